// Package tone has the curves that are applied to every pixel: powers, the
// sRGB curve, clamps and soft steps. In each row function dst may be src.
package tone

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// Huge bounds results that could grow without limit, so that later products
// stay finite.
const Huge = 1 << 30

// LeastAlpha stands in for zero alpha while premultiplied. Hidden colour then
// weighs nothing beside visible colour, yet survives where all is hidden.
const LeastAlpha = 1.0 / (1 << 24)

// Limit keeps v between lo and hi.
func Limit(v, lo, hi float32) float32 {
	if v < lo {
		return lo
	}
	if v > hi {
		return hi
	}
	return v
}

// Unit keeps v between 0 and 1.
func Unit(v float32) float32 { return Limit(v, 0, 1) }

// UnitOfNoise is Unit with no branch, for values that cannot be foreseen: from zero up, floats are ordered like their bits.
func UnitOfNoise(v float32) float32 {
	const one = 0x7f << 23
	return math.Float32frombits(uint32(min(max(int32(math.Float32bits(v)), 0), one)))
}

// Ease rises smoothly from 0 to 1 as t does.
func Ease(t float32) float32 {
	t = Unit(t)
	return t * t * (3 - 2*t)
}

// Sqrt is the square root in single precision.
func Sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }

// Abs is the absolute value in single precision.
func Abs(v float32) float32 { return math.Float32frombits(math.Float32bits(v) &^ (1 << 31)) }

// Pick is "if" with no branch, for a condition that noise makes unpredictable.
func Pick(first bool, a, b float32) float32 {
	bits, other := math.Float32bits(b), math.Float32bits(a)
	if first {
		bits = other
	}
	return math.Float32frombits(bits)
}

// Sine is the sine of a count of whole turns, good to 1e-9.
func Sine(turns float64) float64 {
	halves := math.RoundToEven(2 * turns)
	r := (2*turns - halves) * math.Pi
	r = math.Float64frombits(math.Float64bits(r) ^ uint64(int64(halves))<<63)
	s := r * r
	return r * (1 - s*(1./6-s*(1./120-s*(1./5040-s*(1./362880-s*(1./39916800-s*(1./6227020800)))))))
}

// Scale sets dst to gain*src + offset, kept between lo and hi.
func Scale(dst, src []float32, gain, offset, lo, hi float32) {
	vec.ScaleOffset(dst, src, gain, offset)
	vec.Clamp(dst, dst, lo, hi)
}

// Step sets dst to 0 below level and 1 from it on, easing over a span of softness.
func Step(dst, src []float32, level, softness float32) {
	if softness < 1e-6 {
		for i, v := range src[:len(dst)] {
			dst[i] = Pick(v >= level, 1, 0)
		}
		return
	}
	Scale(dst, src, 1/softness, 0.5-level/softness, 0, 1)
	for i, t := range dst {
		dst[i] = t * t * (3 - 2*t)
	}
}
