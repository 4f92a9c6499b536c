package vec

import "math"

// fit cuts s to n elements. Unlike s[:n] it panics if s is shorter than that,
// as the assembly checks nothing.
func fit(s []float32, n int) []float32 { return s[:n:len(s)] }

// Fill sets dst[i] = v.
func Fill(dst []float32, v float32) { fill(dst, v) }

func fillGo(dst []float32, v float32) {
	for i := range dst {
		dst[i] = v
	}
}

// Add sets dst[i] = a[i] + b[i].
func Add(dst, a, b []float32) { add(dst, fit(a, len(dst)), fit(b, len(dst))) }

func addGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] + b[i]
	}
}

// Sub sets dst[i] = a[i] - b[i].
func Sub(dst, a, b []float32) { sub(dst, fit(a, len(dst)), fit(b, len(dst))) }

func subGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] - b[i]
	}
}

// Mul sets dst[i] = a[i] * b[i].
func Mul(dst, a, b []float32) { mul(dst, fit(a, len(dst)), fit(b, len(dst))) }

func mulGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] * b[i]
	}
}

// Div sets dst[i] = a[i] / b[i].
func Div(dst, a, b []float32) { div(dst, fit(a, len(dst)), fit(b, len(dst))) }

func divGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i] / b[i]
	}
}

// Min sets dst[i] to a[i] if that is less than b[i], else to b[i].
func Min(dst, a, b []float32) { lesser(dst, fit(a, len(dst)), fit(b, len(dst))) }

func lesserGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		v := b[i]
		if a[i] < v {
			v = a[i]
		}
		dst[i] = v
	}
}

// Max sets dst[i] to a[i] if that is greater than b[i], else to b[i].
func Max(dst, a, b []float32) { greater(dst, fit(a, len(dst)), fit(b, len(dst))) }

func greaterGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		v := b[i]
		if a[i] > v {
			v = a[i]
		}
		dst[i] = v
	}
}

// Clamp sets dst[i] to src[i] kept within lo and hi. NaN becomes lo.
func Clamp(dst, src []float32, lo, hi float32) { clamp(dst, fit(src, len(dst)), lo, hi) }

func clampGo(dst, src []float32, lo, hi float32) {
	dst = dst[:len(src)]
	least, most := math.Float32bits(min(lo, hi)), math.Float32bits(hi)
	for i, v := range src {
		// Bits are chosen with no branch, which noise would make unpredictable.
		bits := math.Float32bits(v)
		if !(v > lo) {
			bits = least
		}
		if v > hi {
			bits = most
		}
		dst[i] = math.Float32frombits(bits)
	}
}

// AddScaled sets dst[i] += scale * src[i].
func AddScaled(dst, src []float32, scale float32) { addScaled(dst, fit(src, len(dst)), scale) }

func addScaledGo(dst, src []float32, scale float32) {
	dst = dst[:len(src)]
	for i, v := range src {
		dst[i] += scale * v
	}
}

// ScaleOffset sets dst[i] = scale * src[i] + offset.
func ScaleOffset(dst, src []float32, scale, offset float32) {
	scaleOffset(dst, fit(src, len(dst)), scale, offset)
}

func scaleOffsetGo(dst, src []float32, scale, offset float32) {
	dst = dst[:len(src)]
	for i, v := range src {
		dst[i] = scale*v + offset
	}
}

// MulAdd sets dst[i] += a[i] * b[i].
func MulAdd(dst, a, b []float32) { mulAdd(dst, fit(a, len(dst)), fit(b, len(dst))) }

func mulAddGo(dst, a, b []float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] += a[i] * b[i]
	}
}

// Lerp sets dst[i] = a[i] * (1 - t[i]) + b[i] * t[i], which is exact at both ends.
func Lerp(dst, a, b, t []float32) { lerp(dst, fit(a, len(dst)), fit(b, len(dst)), fit(t, len(dst))) }

func lerpGo(dst, a, b, t []float32) {
	a, b, t = a[:len(dst)], b[:len(dst)], t[:len(dst)]
	for i := range dst {
		dst[i] = a[i]*(1-t[i]) + b[i]*t[i]
	}
}

// Mix sets dst[i] = a[i] * weightA + b[i] * weightB.
func Mix(dst, a, b []float32, weightA, weightB float32) {
	mix(dst, fit(a, len(dst)), fit(b, len(dst)), weightA, weightB)
}

func mixGo(dst, a, b []float32, weightA, weightB float32) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = a[i]*weightA + b[i]*weightB
	}
}
