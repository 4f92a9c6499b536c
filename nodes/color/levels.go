package color

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type levels struct {
	source                                        *raster.Image
	black, white, gamma, outBlack, outWhite, clip float64
	auto, clamp                                   bool
}

func declareLevels() runtime.Node {
	k := new(levels)
	return runtime.Node{
		Type:    "levels",
		Summary: "Stretch one range of values over another.",
		Help:    "Use it to give a mask more contrast, or to fit a height or a roughness into a range.",
		Aliases: port.Called("map range", "histogram range", "tones", "remap").Setting("auto", "true", "auto levels", "normalize", "auto tones"),
		Inputs:  port.Source(&k.source, "The image to adjust. Its alpha is kept."),
		Knobs: []runtime.Knob{
			{Name: "auto", Into: runtime.Switch(&k.auto), Default: "false", Role: runtime.StretchRole, Help: "First stretches the darkest value to 0 and the lightest to 1, all colours alike."},
			{Name: "clip", Into: runtime.Number(&k.clip), Default: "0", Max: 0.45, Slider: [2]float64{0, 0.05}, Role: runtime.ClipRole, When: port.Is("auto", "true"), Help: "The share of values at each end that auto ignores."},
			levelKnob("black", runtime.BlackRole, &k.black, "0", "The input value that becomes out_black."),
			levelKnob("white", runtime.WhiteRole, &k.white, "1", "The input value that becomes out_white."),
			{Name: "gamma", Into: runtime.Number(&k.gamma), Default: "1", Min: 0.01, Max: 100, Slider: [2]float64{0.2, 5}, Role: runtime.GammaRole, Help: "Above 1 moves the middle towards out_white."},
			levelKnob("out_black", runtime.OutBlackRole, &k.outBlack, "0", "What black becomes."),
			levelKnob("out_white", runtime.OutWhiteRole, &k.outWhite, "1", "What white becomes."),
			{Name: "clamp", Into: runtime.Switch(&k.clamp), Default: "true", Help: "Keeps the result between out_black and out_white."},
		},
		Outputs:  port.Out(k.run, "The adjusted image."),
		Reach:    runtime.Volumes,
		Reusable: true,
		PerPixel: func() bool { return !k.auto },
		Filter:   true,
	}
}

// levelKnob declares a pixel value, which as a rule lies from 0 to 1.
func levelKnob(name string, role runtime.Role, into *float64, initial, help string) runtime.Knob {
	return runtime.Knob{Name: name, Into: runtime.Number(into), Default: initial, Min: -100, Max: 100, Slider: [2]float64{0, 1}, Role: role, Help: help}
}

func (k *levels) run(w raster.Worker) *raster.Image {
	black, white := k.black, k.white
	if k.auto {
		// A flat image has no range to stretch.
		if least, most := pixel.Range(w, k.source, k.clip); most-least > 1e-6 {
			black, white = least+black*(most-least), least+white*(most-least)
		}
	}
	slope := 1 / nonZero(white-black)
	lo, hi := float32(-tone.Huge), float32(tone.Huge)
	if k.clamp {
		lo, hi = 0, 1
	}
	return pixel.Map(w, k.source, func(_ int, out, in []float32) {
		tone.Scale(out, in, float32(slope), float32(-black*slope), lo, hi)
		tone.Pow(out, out, float32(1/k.gamma))
		tone.Scale(out, out, float32(k.outWhite-k.outBlack), float32(k.outBlack), -tone.Huge, tone.Huge)
	})
}
