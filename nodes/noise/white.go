package noise

import (
	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

func declareWhite() runtime.Node {
	k, everyPixel := new(wrapping), false
	frequency := k.frequencyKnob()
	frequency.Default, frequency.Auto = "auto", &everyPixel
	frequency.Help = "Blocks to the length of the frame's width, as one number or one for each axis; auto gives every pixel its own level. " +
		"No block is smaller than a pixel, so [1, 16384] gives one level a row."
	return k.complete(runtime.Node{
		Type:    "white",
		Summary: "A random level for each pixel or block, as a picture or a volume.",
		Help: "For sand, grit and film grain. Levels are spread evenly from 0 to 1. Octaves stop at the size of a pixel, where more of them give a " +
			"bell-shaped spread. The noise is made at the graph's declared size, and scaled with the render.",
		Aliases:  port.Called("white noise", "random", "grain", "static"),
		Knobs:    []runtime.Knob{frequency},
		Unscaled: true,
	}, "1", func() noise.Basis {
		if everyPixel {
			k.noise.Frequency = [3]float64{mostFrequency, mostFrequency, mostFrequency}
		}
		return noise.White{}
	})
}
