package surface

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type occlusion struct {
	source        *raster.Image
	depth, radius runtime.Distance
	strength      float64
}

func declareOcclusion() runtime.Node {
	k := new(occlusion)
	return runtime.Node{
		Type:    "occlusion",
		Summary: "Darken the hollows of a height by how much of the sky they lose.",
		Help:    "For an occlusion map, or inverted as a mask of where dirt gathers.",
		Credits: "It finds the horizon in twelve directions, after Bavoil, Sainz and Dimitrov.",
		Aliases: port.Called("ambient occlusion", "ao", "hbao"),
		Inputs:  port.DataSource(&k.source, heightHelp),
		Knobs: []runtime.Knob{
			depthKnob(&k.depth),
			port.Length("radius", &k.radius, "0.05", 0.25, 1, "How far to look for higher ground."),
			{Name: "strength", Into: runtime.Number(&k.strength), Default: "1", Min: 0.01, Max: 20, Slider: [2]float64{0.1, 4}, Help: "The power to which the result is raised."},
		},
		Outputs: port.Out(k.run, "Grey data: 1 in the open, 0 where all the sky is hidden."),
		Reach:   runtime.Slices,
	}
}

func (k *occlusion) run(w raster.Worker) *raster.Image {
	out := relief.Occlusion(w, k.source.Flattened(w).Luminance(w), k.depth.Pixels(k.source.W), k.radius.Pixels(k.source.W))
	tone.Pow(out.Plane(0), out.Plane(0), float32(k.strength))
	return out
}
