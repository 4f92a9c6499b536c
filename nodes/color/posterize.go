package color

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type posterize struct {
	source   *raster.Image
	steps    int
	softness float64
}

func declarePosterize() runtime.Node {
	k := new(posterize)
	return runtime.Node{
		Type:    "posterize",
		Summary: "Reduce each colour to a few levels, or a height to terraces.",
		Help:    "For rock strata, or the flat colours of a print.",
		Aliases: port.Called("quantize", "terrace"),
		Caption: "steps",
		Inputs:  port.Source(&k.source, "The image to reduce. Its alpha is kept."),
		Knobs: []runtime.Knob{
			{Name: "steps", Into: runtime.Integer(&k.steps), Default: "4", Min: 2, Max: 256, Slider: [2]float64{2, 32}, Help: "The count of levels from 0 to 1. Each value goes to the nearest."},
			{Name: "softness", Into: runtime.Number(&k.softness), Default: "0", Max: 1, Help: "The share of each step that slopes."},
		},
		Outputs:  port.Out(k.run, "The image in steps."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *posterize) run(w raster.Worker) *raster.Image {
	rises := float32(k.steps - 1)
	return pixel.Map(w, k.source, func(_ int, out, in []float32) {
		var room [256]float32
		for from := 0; from < len(out); from += len(room) {
			rise := out[from:min(from+len(room), len(out))]
			below := room[:len(rise)]
			vec.ScaleOffset(rise, in[from:], rises, 0)
			tone.Floor(below, rise)
			vec.Sub(rise, rise, below)
			tone.Step(rise, rise, 0.5, float32(k.softness))
			vec.Mix(rise, rise, below, 1/rises, 1/rises)
		}
	})
}
