package color

import (
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type luminance struct {
	source *raster.Image
	mode   string
}

func declareLuminance() runtime.Node {
	k := new(luminance)
	return runtime.Node{
		Type:    "luminance",
		Summary: "Turn colour into grey data.",
		Help:    "Use it to make a mask or a height from a colour picture.",
		Aliases: port.Called("grayscale conversion", "grayscale", "greyscale", "desaturate", "rgb to bw"),
		Inputs:  port.Source(&k.source, "The image to turn grey. Its alpha is kept."),
		Knobs: []runtime.Knob{{
			Name: "mode", Into: runtime.Choice(&k.mode, "rec709", "average", "max", "min"), Default: "rec709",
			Help: "How red, green and blue combine. rec709 weighs them as the eye does.",
		}},
		Outputs:  port.Out(k.run, "One channel of data."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *luminance) run(w raster.Worker) *raster.Image {
	if k.mode == "rec709" || k.source.Colors() < 3 {
		return pixel.Grey(w, k.source)
	}
	combine := func(r, g, b float32) float32 { return (r + g + b) / 3 }
	switch k.mode {
	case "max":
		combine = func(r, g, b float32) float32 { return max(r, g, b) }
	case "min":
		combine = func(r, g, b float32) float32 { return min(r, g, b) }
	}
	return pixel.Recolor(w, k.source, 1, raster.Data, func(out, in pixel.Row) {
		for x := range out[0] {
			out[0][x] = combine(in[0][x], in[1][x], in[2][x])
		}
	})
}
