package color

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type clamp struct {
	source      *raster.Image
	least, most float64
}

func declareClamp() runtime.Node {
	k := new(clamp)
	return runtime.Node{
		Type:    "clamp",
		Summary: "Keep values within a range.",
		Help:    "Use it after adding or subtracting, or to cut the tops off a height.",
		Aliases: port.Called("limit", "saturate"),
		Inputs:  port.Source(&k.source, "The image to limit. Its alpha is kept."),
		Knobs: []runtime.Knob{
			levelKnob("min", runtime.BlackRole, &k.least, "0", "Lower values are raised to this."),
			levelKnob("max", runtime.WhiteRole, &k.most, "1", "Higher values are lowered to this. It wins over a min above it."),
		},
		Outputs:  port.Out(k.run, "The limited image."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *clamp) run(w raster.Worker) *raster.Image {
	return pixel.Map(w, k.source, func(_ int, out, in []float32) {
		tone.Scale(out, in, 1, 0, float32(min(k.least, k.most)), float32(k.most))
	})
}
