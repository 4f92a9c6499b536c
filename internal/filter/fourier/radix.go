package fourier

import (
	"math"
	"math/cmplx"
)

// radix4 transforms a length that is a power of two, as most textures have, in
// Stockham's self-sorting passes. It is several times quicker than gonum's.
type radix4 struct {
	// turns holds the powers of e^(-2 pi i / n).
	turns, spare []complex128
}

func newRadix4(n int) *radix4 {
	r := &radix4{turns: make([]complex128, n), spare: make([]complex128, n)}
	for i := range r.turns {
		r.turns[i] = cmplx.Rect(1, -2*math.Pi*float64(i)/float64(n))
	}
	return r
}

func (r *radix4) forward(v []complex128) {
	from, to, quarter := v, r.spare, len(v)/4
	// Each pass splits stride interleaved transforms into four times as many.
	stride := 1
	for ; stride <= quarter; stride *= 4 {
		a, b, c, d := from[:quarter], from[quarter:][:quarter], from[2*quarter:][:quarter], from[3*quarter:][:quarter]
		for first := 0; first < quarter; first += stride {
			once, twice, thrice := r.turns[first], r.turns[2*first], r.turns[3*first]
			out := to[4*first:][:4*stride]
			for k := range stride {
				i := first + k
				sum, difference, otherSum, other := a[i]+c[i], a[i]-c[i], b[i]+d[i], b[i]-d[i]
				turned := complex(imag(other), -real(other))
				out[k], out[stride+k] = sum+otherSum, once*(difference+turned)
				out[2*stride+k], out[3*stride+k] = twice*(sum-otherSum), thrice*(difference-turned)
			}
		}
		from, to = to, from
	}
	if stride == len(v) {
		copy(v, from)
		return
	}
	for k, a := range from[:stride] {
		b := from[stride+k]
		v[k], v[stride+k] = a+b, a-b
	}
}
