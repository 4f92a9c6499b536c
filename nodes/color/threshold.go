package color

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type threshold struct {
	source          *raster.Image
	level, softness float64
}

func declareThreshold() runtime.Node {
	k := new(threshold)
	return runtime.Node{
		Type:    "threshold",
		Summary: "Make a mask of what is lighter than a level.",
		Help:    "Move the level to grow or shrink the mask, and raise softness to feather its edge.",
		Aliases: port.Called("histogram scan", "step", "tones step", "smoothstep", "greater than", "luma key"),
		Caption: "level",
		Inputs:  port.Source(&k.source, "Its luminance is compared. Its alpha is kept."),
		Knobs: []runtime.Knob{
			levelKnob("level", runtime.LevelRole, &k.level, "0.5", "Values from here up become white."),
			{Name: "softness", Into: runtime.Number(&k.softness), Default: "0", Max: 2, Slider: [2]float64{0, 1}, Help: "The span of values, centred on the level, over which black eases into white."},
		},
		Outputs:  port.Out(k.run, "A grey mask."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *threshold) run(w raster.Worker) *raster.Image {
	return pixel.Map(w, pixel.Grey(w, k.source), func(_ int, out, in []float32) {
		tone.Step(out, in, float32(k.level), float32(k.softness))
	})
}
