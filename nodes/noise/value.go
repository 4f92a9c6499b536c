package noise

import (
	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

func declareValue() runtime.Node {
	k := new(wrapping)
	return k.complete(runtime.Node{
		Type:    "value",
		Summary: "Random levels on a grid, smoothly joined, that tile as a picture or a volume.",
		Help:    "It is blockier than perlin and has more contrast, which suits streaks, weaves and planks. Values stay within 0 to 1.",
		Aliases: port.Called("value noise", "anisotropic noise"),
		Caption: "fractal",
		Knobs:   []runtime.Knob{k.frequencyKnob()},
	}, "4", func() noise.Basis { return noise.Value{} })
}
