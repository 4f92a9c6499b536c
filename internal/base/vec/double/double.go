// Package double holds vector kernels for float64 slices, under the rules of
// package vec. Exp, Log and Atan2 agree between levels to 1e-13. The others fuse
// no multiply with an add, so on one processor every level gives the same bits.
package double

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
)

// fit cuts s to the length of dst, and panics if it is shorter, as the assembly checks nothing.
func fit(s, dst []float64) []float64 { return s[:len(dst):len(s)] }

// pick is "if" with no branch.
func pick(first bool, a, b float64) float64 {
	bits, other := math.Float64bits(b), math.Float64bits(a)
	if first {
		bits = other
	}
	return math.Float64frombits(bits)
}

// limit keeps v between lo and hi. NaN becomes lo.
func limit(v, lo, hi float64) float64 {
	v = pick(v > lo, v, lo)
	return pick(v < hi, v, hi)
}

// unit is limit(v, 0, 1) in fewer steps: from zero up, floats are ordered like their bits.
func unit(v float64) float64 {
	const one, infinity = 0x3ff << 52, 0x7ff << 52
	bits := math.Float64bits(v)
	if bits > infinity {
		bits = 0
	}
	return math.Float64frombits(min(bits, one))
}

// Add sets dst[i] = a[i] + b[i].
func Add(dst, a, b []float64) { add(dst, fit(a, dst), fit(b, dst)) }

func addGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	i := 0
	for ; i < len(dst)-3; i += 4 {
		dst[i], dst[i+1], dst[i+2], dst[i+3] = a[i]+b[i], a[i+1]+b[i+1], a[i+2]+b[i+2], a[i+3]+b[i+3]
	}
	for ; i < len(dst); i++ {
		dst[i] = a[i] + b[i]
	}
}

// Sub sets dst[i] = a[i] - b[i].
func Sub(dst, a, b []float64) { sub(dst, fit(a, dst), fit(b, dst)) }

func subGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	i := 0
	for ; i < len(dst)-3; i += 4 {
		dst[i], dst[i+1], dst[i+2], dst[i+3] = a[i]-b[i], a[i+1]-b[i+1], a[i+2]-b[i+2], a[i+3]-b[i+3]
	}
	for ; i < len(dst); i++ {
		dst[i] = a[i] - b[i]
	}
}

// Mul sets dst[i] = a[i] * b[i].
func Mul(dst, a, b []float64) { mul(dst, fit(a, dst), fit(b, dst)) }

func mulGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	i := 0
	for ; i < len(dst)-3; i += 4 {
		dst[i], dst[i+1], dst[i+2], dst[i+3] = a[i]*b[i], a[i+1]*b[i+1], a[i+2]*b[i+2], a[i+3]*b[i+3]
	}
	for ; i < len(dst); i++ {
		dst[i] = a[i] * b[i]
	}
}

// Quotient sets dst[i] = a[i] / b[i], or 0 where b[i] is 0.
func Quotient(dst, a, b []float64) { quotient(dst, fit(a, dst), fit(b, dst)) }

func quotientGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		if b[i] == 0 {
			dst[i] = 0
		} else {
			dst[i] = a[i] / b[i]
		}
	}
}

// Min sets dst[i] to a[i] if that is less than b[i], else to b[i].
func Min(dst, a, b []float64) { lesser(dst, fit(a, dst), fit(b, dst)) }

func lesserGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = pick(a[i] < b[i], a[i], b[i])
	}
}

// Max sets dst[i] to a[i] if that is greater than b[i], else to b[i].
func Max(dst, a, b []float64) { greater(dst, fit(a, dst), fit(b, dst)) }

func greaterGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = pick(a[i] > b[i], a[i], b[i])
	}
}

// Less sets dst[i] to 1 if a[i] < b[i], else to 0.
func Less(dst, a, b []float64) { less(dst, fit(a, dst), fit(b, dst)) }

func lessGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = pick(a[i] < b[i], 1, 0)
	}
}

// LessOrEqual sets dst[i] to 1 if a[i] <= b[i], else to 0.
func LessOrEqual(dst, a, b []float64) { lessOrEqual(dst, fit(a, dst), fit(b, dst)) }

func lessOrEqualGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = pick(a[i] <= b[i], 1, 0)
	}
}

// Equal sets dst[i] to 1 if a[i] == b[i], else to 0.
func Equal(dst, a, b []float64) { equal(dst, fit(a, dst), fit(b, dst)) }

func equalGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = pick(a[i] == b[i], 1, 0)
	}
}

// Unequal sets dst[i] to 1 if a[i] != b[i], else to 0.
func Unequal(dst, a, b []float64) { unequal(dst, fit(a, dst), fit(b, dst)) }

func unequalGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = pick(a[i] != b[i], 1, 0)
	}
}

// Choose sets dst[i] to no[i] where condition[i] is 0, else to yes[i].
func Choose(dst, condition, yes, no []float64) {
	choose(dst, fit(condition, dst), fit(yes, dst), fit(no, dst))
}

func chooseGo(dst, condition, yes, no []float64) {
	condition, yes, no = condition[:len(dst)], yes[:len(dst)], no[:len(dst)]
	for i := range dst {
		dst[i] = pick(condition[i] != 0, yes[i], no[i])
	}
}

// Floor rounds down.
func Floor(dst, a []float64) { floor(dst, fit(a, dst)) }

func floorGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = math.Floor(a[i])
	}
}

// Ceil rounds up.
func Ceil(dst, a []float64) { ceil(dst, fit(a, dst)) }

func ceilGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = math.Ceil(a[i])
	}
}

// Round rounds to the nearest whole number, and halves away from zero.
func Round(dst, a []float64) { round(dst, fit(a, dst)) }

func roundGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = math.Round(a[i])
	}
}

// Abs drops the sign.
func Abs(dst, a []float64) { abs(dst, fit(a, dst)) }

func absGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = math.Abs(a[i])
	}
}

// Root takes the square root, which is 0 below zero.
func Root(dst, a []float64) { root(dst, fit(a, dst)) }

func rootGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = math.Sqrt(pick(a[i] > 0, a[i], 0))
	}
}

// Saturate keeps values between 0 and 1.
func Saturate(dst, a []float64) { saturate(dst, fit(a, dst)) }

func saturateGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = unit(a[i])
	}
}

// Hypot sets dst[i] to the length of (a[i], b[i]).
func Hypot(dst, a, b []float64) { hypot(dst, fit(a, dst), fit(b, dst)) }

func hypotGo(dst, a, b []float64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = math.Sqrt(a[i]*a[i] + b[i]*b[i])
	}
}

// Lerp sets dst[i] = a[i] * (1 - t[i]) + b[i] * t[i].
func Lerp(dst, a, b, t []float64) { lerp(dst, fit(a, dst), fit(b, dst), fit(t, dst)) }

func lerpGo(dst, a, b, t []float64) {
	a, b, t = a[:len(dst)], b[:len(dst)], t[:len(dst)]
	for i := range dst {
		dst[i] = float64(a[i]*(1-t[i])) + float64(b[i]*t[i])
	}
}

// Smoothstep eases from 0 to 1 as a[i] goes from from[i] to to[i]. If those are
// equal, it steps there.
func Smoothstep(dst, from, to, a []float64) {
	smoothstep(dst, fit(from, dst), fit(to, dst), fit(a, dst))
}

func smoothstepGo(dst, from, to, a []float64) {
	from, to, a = from[:len(dst)], to[:len(dst)], a[:len(dst)]
	for i := range dst {
		t := unit((a[i] - from[i]) / (to[i] - from[i]))
		dst[i] = pick(from[i] == to[i], pick(from[i] <= a[i], 1, 0), t*t*(3-2*t))
	}
}

// Exp raises e to a[i], which it keeps between -700 and 100.
func Exp(dst, a []float64) { exp(dst, fit(a, dst)) }

func expGo(dst, a []float64) {
	a = a[:len(dst)]
	for i := range dst {
		dst[i] = math.Exp(limit(a[i], -700, 100))
	}
}

// Log takes the natural logarithm of a[i], or of least if that is more.
func Log(dst, a []float64, least float64) { log(dst, fit(a, dst), least) }

func logGo(dst, a []float64, least float64) {
	for i, v := range a {
		dst[i] = math.Log(pick(v > least, v, least))
	}
}

// Atan2 sets dst[i] to the angle of (x[i], y[i]), from -pi to pi.
func Atan2(dst, y, x []float64) { atan2(dst, fit(y, dst), fit(x, dst)) }

func atan2Go(dst, y, x []float64) {
	y, x = y[:len(dst)], x[:len(dst)]
	for i := range dst {
		dst[i] = math.Atan2(y[i], x[i])
	}
}

// ScaleOffset sets dst[i] = scale * a[i] + offset.
func ScaleOffset(dst, a []float64, scale, offset float64) {
	scaleOffset(dst, fit(a, dst), scale, offset)
}

func scaleOffsetGo(dst, a []float64, scale, offset float64) {
	for i, v := range a {
		dst[i] = float64(v*scale) + offset
	}
}

// Sine sets dst[i] to the sine of scale * a[i] + offset whole turns, good to 1e-9.
func Sine(dst, a []float64, scale, offset float64) { sine(dst, fit(a, dst), scale, offset) }

func sineGo(dst, a []float64, scale, offset float64) {
	dst = dst[:len(a)]
	for i, v := range a {
		dst[i] = tone.Sine(float64(v*scale) + offset)
	}
}
