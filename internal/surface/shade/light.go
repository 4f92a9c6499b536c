package shade

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
)

// Light is the key light. The other lights turn with it.
type Light struct {
	// Azimuth runs anticlockwise from the right of the picture, and Elevation
	// from grazing (0) to square on (90), both in degrees.
	Azimuth, Elevation float64
	// Exposure brightens the picture, in stops.
	Exposure float64

	// Surroundings, unless nil, take the place of a few round lamps. Under the angles of DefaultLight,
	// their key light stands to the left at its own height. Other angles move it from there.
	Surroundings *surroundings.Map
	// Turn turns them further, and Lift raises their key light, in degrees.
	Turn, Lift float64
	// Backdrop shows them behind a mesh.
	Backdrop bool
}

// DefaultLight comes from the upper left.
var DefaultLight = Light{Azimuth: 135, Elevation: 35}

// The lights. A matt plane under DefaultLight shows about its albedo.
var (
	keyColor   = space.V(1.42, 1.33, 1.19)
	skyColor   = space.V(0.14, 0.165, 0.21)
	floorColor = space.V(0.04, 0.035, 0.03)
)

// A softbox is a round light that is seen in reflections and casts no shadow.
type softbox struct {
	towards, color space.Vector
	// size is one less the cosine of its radius, and soft the width of its edge likewise.
	size, soft float32
}

type lighting struct {
	*Surface
	key, keyColor space.Vector
	// keyWidth widens highlights, and penumbra is the angle over which a shadow fades.
	keyWidth, penumbra float32
	// keyShown is how far a mirror shows the key's own shape in the surroundings, in place of a round highlight.
	keyShown float32
	// shadows is nil for a shape that cannot shade itself.
	shadows *shadowMap

	// The rest of the light comes from around, turned by an angle with this sine and cosine, or else from the boxes.
	around   *surroundings.Map
	sin, cos float32
	up       space.Vector
	boxes    [4]softbox
}

// swing is how far a light's angles turn and raise the key light of surroundings.
func swing(shape Shape, light Light) (turn, lift float64) {
	if shape == Ground { // It is lit from the side, or its relief would be lost.
		return DefaultLight.Azimuth - light.Azimuth - 60, light.Elevation - DefaultLight.Elevation
	}
	bearing, height := direction(light.Azimuth, light.Elevation).Angles()
	usualBearing, usualHeight := direction(DefaultLight.Azimuth, DefaultLight.Elevation).Angles()
	return bearing - usualBearing, height - usualHeight
}

func (s *Surface) surrounded(shape Shape, light Light) *lighting {
	const usualBearing = -45
	key := light.Surroundings.Key
	turn, lift := swing(shape, light)
	bearing, height := usualBearing+turn+light.Turn, max(min(key.Height+lift+light.Lift, 90), -90)
	turned := space.Heading(bearing-key.Bearing, 0)
	return &lighting{
		Surface: s, key: space.Heading(bearing, height), keyColor: key.Color, keyWidth: max(0.4*key.Radius, 0.005), penumbra: min(0.1+1.6*key.Radius, 0.7),
		keyShown: 0.97 * tone.Ease((key.Radius-0.05)/0.05), around: light.Surroundings, sin: turned.X, cos: turned.Z,
	}
}

func (st *lighting) unturned(v space.Vector) space.Vector {
	return space.V(v.X*st.cos-v.Z*st.sin, v.Y, v.X*st.sin+v.Z*st.cos)
}

// glossy is what a surface of some roughness mirrors about a direction.
func (st *lighting) glossy(towards space.Vector, roughness float32) space.Vector {
	if st.around != nil {
		return st.around.Glossy(st.unturned(towards), roughness)
	}
	alpha := roughness * roughness
	return st.lamps(towards, min(2.5*alpha*alpha, 1))
}

// matt is what a white matt surface shows, without the key light.
func (st *lighting) matt(normal space.Vector) space.Vector {
	if st.around != nil {
		return st.around.Matt(st.unturned(normal))
	}
	return st.lamps(normal, 1)
}

func (s *Surface) lighting(shape Shape, light Light) *lighting {
	if light.Surroundings != nil {
		return s.surrounded(shape, light)
	}
	st := &lighting{Surface: s, key: direction(light.Azimuth, light.Elevation), keyColor: keyColor, keyWidth: 0.04, penumbra: 0.3, up: direction(90, 15)}
	st.boxes = [4]softbox{
		{direction(light.Azimuth, light.Elevation), space.V(0.55, 0.52, 0.47), 0.1, 0.012},
		{direction(light.Azimuth-140, 15), space.V(0.8, 0.9, 1.1), 0.05, 0.012},
		{direction(light.Azimuth-155, -48), space.V(2.2, 2.4, 2.9), 0.08, 0.012},
		{direction(light.Azimuth+115, 55), space.V(0.34, 0.33, 0.32), 0.07, 0.05},
	}
	if shape == Plane || shape == Ground {
		// A flat shape mirrors little of the environment, so a soft light stands just there.
		st.up = direction(90, 60)
		st.boxes[2] = softbox{direction(light.Azimuth, 76), space.V(0.5, 0.49, 0.47), 0.06, 0.12}
	}
	if shape == Ground {
		// A light from behind would glare off the ground and wash it out.
		st.key = space.V(st.key.X, st.key.Y*0.45, st.key.Z*0.8).Unit()
		st.boxes[0].towards = st.key
		st.boxes[2] = softbox{direction(90, 38).Plus(space.Vector{X: 0.3 * st.key.X}).Unit(), space.V(0.8, 0.8, 0.8), 0.05, 0.1}
		st.up = space.Vector{Z: 1}
		st.boxes[1].color = st.boxes[1].color.Times(0.5)
	}
	return st
}

// lamps is the light from a direction, blurred over a cone of about
// that size, where 1 is the light on a matt surface.
func (st *lighting) lamps(towards space.Vector, blur float32) space.Vector {
	rise := towards.Dot(st.up)
	// The sky is brightest at the horizon, which gives polished things a line to mirror.
	low, spread := 1-tone.Abs(rise), tone.Sqrt(blur)
	haze := 1 + 2.2*(1-spread)*(low*low*low-0.2)
	light := floorColor.Towards(skyColor, tone.Ease(0.5+rise/(0.03+2.6*spread))).Times(haze)
	for i := range st.boxes {
		box := &st.boxes[i]
		// As it spreads, it dims by as much, so that it sheds the same light.
		size := box.size + 0.55*blur
		edge := box.soft + min(2.2*spread*tone.Sqrt(box.size)+0.6*blur, 2*size)
		if t := 0.5 + (towards.Dot(box.towards)-1+size)/edge; t > 0 {
			light = light.Plus(box.color.Times(tone.Ease(t) * box.size / size))
		}
	}
	return light
}
