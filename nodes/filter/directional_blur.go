package filter

import (
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type directionalBlur struct {
	source  *raster.Image
	length  runtime.Distance
	angle   port.Angle
	falloff string
}

func declareDirectionalBlur() runtime.Node {
	k := new(directionalBlur)
	return runtime.Node{
		Type:    "directional_blur",
		Summary: "Smear along one direction: brushed metal, wood fibre, drips.",
		Help:    "Give it fine noise for a brushed look, or a mask of spots for runs.",
		Aliases: port.Called("motion blur", "anisotropic blur", "streak"),
		Inputs:  port.Source(&k.source, "The picture to smear."),
		Knobs: []runtime.Knob{
			port.Length("length", &k.length, "0.05", 0.5, 2, "How long a point becomes."),
			k.angle.Knob("angle", "0", "The direction, anticlockwise from the right. A trail at -90 runs down."),
			{
				Name: "falloff", Into: runtime.Choice(&k.falloff, "even", "smooth", "trail"), Default: "even",
				Help: "A point becomes an even line, a line that fades at both ends, or one that starts at the point and fades along the angle.",
			},
		},
		Outputs: port.Out(k.run, "The smeared picture."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func (k *directionalBlur) run(w raster.Worker) *raster.Image {
	length := k.length.Pixels(k.source.W)
	if length == 0 {
		return k.source
	}
	x, y := k.angle.Direction()
	x, y = x*length, y*length
	return pixel.Filtered(w, k.source, func(m *raster.Image) *raster.Image {
		switch k.falloff {
		case "smooth":
			return remap.Streak(w, remap.Streak(w, m, x/2, y/2, 0.5, 0), x/2, y/2, 0.5, 0)
		case "trail":
			const decay = 4 // leaves 2% at the far end
			return remap.Streak(w, m, -x, -y, 0, decay)
		}
		return remap.Streak(w, m, x, y, 0.5, 0)
	})
}
