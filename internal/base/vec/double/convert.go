package double

import "math"

// block is the count of elements that the kernels here take at a time, with no tail.
const block = 8

// Widen copies float32 values into dst.
func Widen(dst []float64, src []float32) {
	src = src[:len(dst):len(src)]
	whole := len(dst) / block * block
	widen(dst[:whole], src[:whole])
	widenGo(dst[whole:], src[whole:])
}

func widenGo(dst []float64, src []float32) {
	dst = dst[:len(src)]
	for ; len(src) >= 4 && len(dst) >= 4; dst, src = dst[4:], src[4:] {
		dst[0], dst[1], dst[2], dst[3] = float64(src[0]), float64(src[1]), float64(src[2]), float64(src[3])
	}
	for i, v := range src {
		dst[i] = float64(v)
	}
}

// Narrow rounds values to float32. NaN becomes 0.
func Narrow(dst []float32, src []float64) { NarrowWithin(dst, src, math.Inf(-1), math.Inf(1)) }

// NarrowWithin is Narrow of the values kept between lo and hi, which must have 0 within them.
func NarrowWithin(dst []float32, src []float64, lo, hi float64) {
	src = src[:len(dst):len(src)]
	whole := len(dst) / block * block
	narrow(dst[:whole], src[:whole], lo, hi)
	narrowGo(dst[whole:], src[whole:], lo, hi)
}

func narrowGo(dst []float32, src []float64, lo, hi float64) {
	dst = dst[:len(src)]
	for i, v := range src {
		switch {
		case v > lo && v < hi:
			dst[i] = float32(v)
		case v <= lo:
			dst[i] = float32(lo)
		case v >= hi:
			dst[i] = float32(hi)
		default:
			dst[i] = 0
		}
	}
}
