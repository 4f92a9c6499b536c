package shade

import "github.com/tilewright/tilewright/internal/base/space"

// Studio is the lights around a shape, for another renderer to light it alike.
// Colours are linear, and directions have z towards the viewer, or up from the ground.
type Studio struct {
	Key, Up                        [3]float32
	KeyColor, SkyColor, FloorColor [3]float32
	Boxes                          []Softbox
	EmissionGain                   float32
}

// Softbox is a round light that is seen in reflections and casts no shadow.
type Softbox struct {
	Towards, Color [3]float32
	// Size is one less the cosine of its radius, and Soft the width of its edge likewise.
	Size, Soft float32
}

// StudioFor gives the lights that Render uses.
func StudioFor(shape Shape, light Light) Studio {
	st := new(Surface).lighting(shape, light)
	three := func(v space.Vector) [3]float32 { return [3]float32{v.X, v.Y, v.Z} }
	studio := Studio{
		Key: three(st.key), Up: three(st.up), KeyColor: three(keyColor), SkyColor: three(skyColor), FloorColor: three(floorColor), EmissionGain: emissionGain,
	}
	for _, box := range st.boxes {
		studio.Boxes = append(studio.Boxes, Softbox{three(box.towards), three(box.color), box.size, box.soft})
	}
	return studio
}
