package noise

import (
	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

func declarePerlin() runtime.Node {
	k := new(wrapping)
	return k.complete(runtime.Node{
		Type:    "perlin",
		Summary: "Smooth fractal noise that tiles, as a picture or a volume.",
		Help: "The usual start for clouds, stains and uneven ground. More octaves add finer detail, and a frequency for each axis draws it out into " +
			"streaks. Values stay within 0 to 1.",
		Credits: "Ken Perlin's gradient noise, with his quintic fade, on a lattice that wraps.",
		Aliases: port.Called("clouds", "fbm", "noise texture", "perlin noise", "fractal sum", "gaussian noise", "musgrave").
			Setting("fractal", "billow", "turbulence").
			Choices("fractal", "ridged", "billow"),
		Caption: "fractal",
		Knobs:   []runtime.Knob{k.frequencyKnob()},
	}, "4", func() noise.Basis { return noise.Perlin{} })
}
