package combine

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
)

// An operation of merge works on premultiplied colours A and B, whose alphas
// are a and b. It has either weights or blend.
type operation struct {
	name string
	// weights gives the factors of A and B, which apply to alpha too.
	weights func(a, b float32) (ofA, ofB float32)
	// blend combines rows of colours, of one length. Alpha is then as merge's knob says.
	blend func(out, a, b []float32)
}

var operations = []operation{
	{name: "over", weights: over},
	{name: "under", weights: func(_, b float32) (float32, float32) { return 1 - b, 1 }},
	{name: "in", weights: func(_, b float32) (float32, float32) { return b, 0 }},
	{name: "out", weights: func(_, b float32) (float32, float32) { return 1 - b, 0 }},
	{name: "mask", weights: func(a, _ float32) (float32, float32) { return 0, a }},
	{name: "stencil", weights: func(a, _ float32) (float32, float32) { return 0, 1 - a }},
	{name: "atop", weights: func(a, b float32) (float32, float32) { return b, 1 - a }},
	{name: "xor", weights: func(a, b float32) (float32, float32) { return 1 - b, 1 - a }},
	// Matte is over for a straight A, and every A is stored straight.
	{name: "matte", weights: over},
	{name: "copy", weights: func(_, _ float32) (float32, float32) { return 1, 0 }},
	{name: "disjoint_over", weights: disjointOver},
	{name: "conjoint_over", weights: conjointOver},
	{name: "average", weights: func(_, _ float32) (float32, float32) { return 0.5, 0.5 }},
	{name: "plus", blend: vec.Add},
	{name: "minus", blend: vec.Sub},
	{name: "from", blend: func(out, a, b []float32) { vec.Sub(out, b, a) }},
	{name: "multiply", blend: multiplyRow},
	{name: "divide", blend: each(divide)},
	{name: "screen", blend: screenRow},
	{name: "difference", blend: each(func(a, b float32) float32 { return tone.Abs(a - b) })},
	{name: "min", blend: vec.Min},
	{name: "max", blend: vec.Max},
	{name: "overlay", blend: overlayRow},
	{name: "hard_light", blend: func(out, a, b []float32) { overlayRow(out, b, a) }},
	{name: "soft_light", blend: softLight},
	{name: "nuke_soft_light", blend: each(nukeSoftLight)},
	{name: "color_dodge", blend: each(colorDodge)},
	{name: "color_burn", blend: each(func(a, b float32) float32 { return 1 - colorDodge(1-a, 1-b) })},
	{name: "exclusion", blend: each(func(a, b float32) float32 { return a + b - 2*a*b })},
	{name: "geometric", blend: each(func(a, b float32) float32 { return quotient(2*a*b, a+b) })},
	{name: "hypot", blend: hypot},
}

var commonOperations = []string{"over", "plus", "multiply", "screen", "overlay", "soft_light", "max", "min", "from", "minus", "difference", "average"}

func each(formula func(a, b float32) float32) func(out, a, b []float32) {
	return func(out, a, b []float32) {
		a, b = a[:len(out)], b[:len(out)]
		for x := range out {
			out[x] = formula(a[x], b[x])
		}
	}
}

func multiplyRowGo(out, a, b []float32) { each(multiply)(out, a, b) }
func screenRowGo(out, a, b []float32)   { each(screen)(out, a, b) }
func overlayRowGo(out, a, b []float32)  { each(overlay)(out, a, b) }

// alpha is that of the result.
func (op operation) alpha(a, b float32) float32 {
	if op.weights == nil {
		return a + b - a*b
	}
	ofA, ofB := op.weights(a, b)
	return ofA*a + ofB*b
}

func over(a, _ float32) (float32, float32) { return 1, 1 - a }

func disjointOver(a, b float32) (float32, float32) {
	if a+b < 1 {
		return 1, 1
	}
	return 1, quotient(1-a, b)
}

func conjointOver(a, b float32) (float32, float32) {
	if a > b {
		return 1, 0
	}
	return 1, 1 - quotient(a, b)
}

func quotient(a, b float32) float32 {
	if b == 0 {
		return 0
	}
	return a / b
}

func multiply(a, b float32) float32 {
	return tone.Pick(a < 0, tone.Pick(b < 0, a, a*b), a*b)
}

func divide(a, b float32) float32 {
	if a < 0 && b < 0 {
		return 0
	}
	return quotient(a, b)
}

func screen(a, b float32) float32 {
	if a > 1 && b > 1 {
		return max(a, b)
	}
	return a + b - float32(a*b)
}

func hypot(out, a, b []float32) {
	vec.Mul(out, a, a)
	vec.MulAdd(out, b, b)
	tone.Root(out, out)
}

func overlay(a, b float32) float32 { return tone.Pick(b < 0.5, multiply(a, 2*b), screen(a, 2*b-1)) }

// softLight, like colorDodge, is that of the W3C's compositing standard.
func softLight(out, a, b []float32) {
	tone.Root(out, b)
	for x, root := range out {
		a, b := a[x], b[x]
		lighter := tone.Pick(b <= 0.25, ((16*b-12)*b+4)*b, root) - b
		out[x] = b + (2*a-1)*tone.Pick(a <= 0.5, b*(1-b), lighter)
	}
}

// nukeSoftLight is the formula of Nuke's manual. Unlike softLight, it brightens B under a mid-grey A.
func nukeSoftLight(a, b float32) float32 { return tone.Pick(a*b < 1, b*(2*a+b*(1-a*b)), 2*a*b) }

func colorDodge(a, b float32) float32 { return tone.Pick(b <= 0, 0, tone.Pick(b >= 1-a, 1, b/(1-a))) }
