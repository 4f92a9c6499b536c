package color

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type grade struct {
	source                                                      *raster.Image
	blackpoint, whitepoint, lift, gain, multiply, offset, gamma [3]float64
	tint                                                        [4]float32
	reverse, blackClamp, whiteClamp                             bool
	aboveOne                                                    string
	linear                                                      pixel.Linear
}

func declareGrade() runtime.Node {
	k := new(grade)
	level := func(name string, into *[3]float64, initial string, from, to float64, help string) runtime.Knob {
		return runtime.Knob{Name: name, Into: runtime.Vector(into[:]), Default: initial, Min: -100, Max: 100, Slider: [2]float64{from, to}, Help: help}
	}
	return runtime.Node{
		Type:    "grade",
		Summary: "Set black, white and gamma, as Nuke's Grade does.",
		Help: "Use it to brighten, darken or tint a picture. The result is (A in + B) to the power 1/gamma, where A = multiply (gain - lift) / " +
			"(whitepoint - blackpoint) and B = offset + lift - A blackpoint. Each knob takes one number, or [red, green, blue], which makes grey " +
			"into colour. Above 1 the power goes on, as in Natron; for Nuke's result there, set above_one: straight.",
		Aliases: port.Called("color correct", "color balance", "gamma", "exposure", "brightness", "tint"),
		Inputs:  port.Source(&k.source, "The image to grade. Its alpha is kept."),
		Knobs: []runtime.Knob{
			level("blackpoint", &k.blackpoint, "0", -1, 1, "The input value that becomes lift."),
			level("whitepoint", &k.whitepoint, "1", 0, 4, "The input value that becomes gain."),
			level("lift", &k.lift, "0", -1, 1, "What the blackpoint becomes."),
			level("gain", &k.gain, "1", 0, 4, "What the whitepoint becomes."),
			level("multiply", &k.multiply, "1", 0, 4, "Scales the result about the blackpoint."),
			level("offset", &k.offset, "0", -1, 1, "Is added to the result."),
			{Name: "gamma", Into: runtime.Vector(k.gamma[:]), Default: "1", Min: 0.01, Max: 100, Slider: [2]float64{0.2, 5}, Help: "Above 1 brightens the middle. Negative values are left alone."},
			{Name: "above_one", Into: runtime.Choice(&k.aboveOne, "power", "straight"), Default: "power", When: port.IsNot("gamma", "1"), Help: "How gamma goes on above 1. With gamma 2, power turns 4 into 2. Straight follows the curve's tangent at 1, as Nuke does, and gives 2.5."},
			{Name: "tint", Into: runtime.Color(&k.tint), Default: "#ffffff", Help: "A colour that multiplies multiply."},
			{Name: "reverse", Into: runtime.Switch(&k.reverse), Default: "false", Help: "Undoes the grade."},
			{Name: "black_clamp", Into: runtime.Switch(&k.blackClamp), Default: "true", Help: "Raises results below 0 to 0."},
			{Name: "white_clamp", Into: runtime.Switch(&k.whiteClamp), Default: "false", Help: "Lowers results above 1 to 1."},
			k.linear.Knob(),
		},
		Outputs:  port.Out(k.run, "The graded image."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

// gradeCurve is the grade of one channel.
type gradeCurve struct{ slope, offset, power float32 }

func (k *grade) curve(c int) gradeCurve {
	slope := k.multiply[c] * float64(k.tint[c]) * (k.gain[c] - k.lift[c]) / nonZero(k.whitepoint[c]-k.blackpoint[c])
	offset := k.offset[c] + k.lift[c] - slope*k.blackpoint[c]
	if k.reverse {
		return gradeCurve{float32(1 / nonZero(slope)), float32(-offset / nonZero(slope)), float32(k.gamma[c])}
	}
	return gradeCurve{float32(slope), float32(offset), float32(1 / k.gamma[c])}
}

// nonZero makes a range of no width into a very steep one.
func nonZero(span float64) float64 { return math.Copysign(max(math.Abs(span), 1e-6), span) }

// raise applies the gamma curve. out may be in.
func (k *grade) raise(out, in []float32, power float32) {
	if k.aboveOne == "power" || power == 1 {
		tone.Pow(out, in, power)
		return
	}
	excess := make([]float32, len(out))
	tone.Scale(excess, in, power, -power, 0, tone.Huge)
	vec.Clamp(out, in, -tone.Huge, 1)
	tone.Pow(out, out, power)
	vec.Add(out, out, excess)
}

func (k *grade) run(w raster.Worker) *raster.Image {
	curves, source := [3]gradeCurve{k.curve(0), k.curve(1), k.curve(2)}, k.source
	linear := k.linear.Converts(source.Kind)
	if source.Colors() == 1 && (curves[0] != curves[1] || curves[0] != curves[2]) {
		source = pixel.RGB(w, source)
	}
	lo, hi := float32(-tone.Huge), float32(tone.Huge)
	if k.blackClamp {
		lo = 0
	}
	if k.whiteClamp {
		hi = 1
	}
	return pixel.Map(w, source, func(c int, out, in []float32) {
		curve := curves[min(c, 2)]
		if linear {
			tone.ToLinear(out, in)
			in = out
		}
		if k.reverse {
			k.raise(out, in, curve.power)
			in, curve.power = out, 1
		}
		tone.Scale(out, in, curve.slope, curve.offset, lo, hi)
		k.raise(out, out, curve.power)
		if linear {
			tone.ToSRGB(out, out)
		}
	})
}
