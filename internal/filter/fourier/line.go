package fourier

import (
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
)

// Line transforms complex sequences of one length in n log n time. It holds
// scratch space, so each goroutine needs its own.
type Line struct {
	fft *fourier.CmplxFFT
	// radix takes the place of fft for a power of two.
	radix *radix4
	// Bluestein's method writes an awkward length's transform as a convolution
	// with a chirp, done at a padded length. These are nil for other lengths.
	chirp, kernel, padded []complex128
}

// slowestDirect bounds the sum of a length's prime factors above 5. gonum's
// cost a sample grows with that sum, and beyond it Bluestein's method is faster.
const slowestDirect = 40

// NewLine prepares transforms of length n.
func NewLine(n int) *Line {
	if bits.OnesCount(uint(n)) == 1 {
		return &Line{radix: newRadix4(n)}
	}
	if awkwardFactors(n) <= slowestDirect {
		return &Line{fft: fourier.NewCmplxFFT(n)}
	}
	size := FastLength(2*n - 1)
	l := &Line{
		fft:   fourier.NewCmplxFFT(size),
		chirp: make([]complex128, n), kernel: make([]complex128, size), padded: make([]complex128, size),
	}
	for i := range n {
		l.chirp[i] = cmplx.Rect(1, -math.Pi*float64(int64(i)*int64(i)%int64(2*n))/float64(n))
		l.kernel[i] = cmplx.Conj(l.chirp[i]) / complex(float64(size), 0)
		l.kernel[(size-i)%size] = l.kernel[i]
	}
	l.fft.Coefficients(l.kernel, l.kernel)
	return l
}

// Forward replaces v by its transform, with a negative exponent and no scaling.
func (l *Line) Forward(v []complex128) {
	if l.radix != nil {
		l.radix.forward(v)
		return
	}
	if l.chirp == nil {
		l.fft.Coefficients(v, v)
		return
	}
	for i, c := range l.chirp {
		l.padded[i] = v[i] * c
	}
	clear(l.padded[len(v):])
	l.fft.Coefficients(l.padded, l.padded)
	for i, k := range l.kernel {
		l.padded[i] *= k
	}
	l.fft.Sequence(l.padded, l.padded)
	for i, c := range l.chirp {
		v[i] = l.padded[i] * c
	}
}

// Inverse undoes Forward.
func (l *Line) Inverse(v []complex128) {
	for i, c := range v {
		v[i] = cmplx.Conj(c)
	}
	l.Forward(v)
	scale := 1 / float64(len(v))
	for i, c := range v {
		v[i] = complex(real(c)*scale, -imag(c)*scale)
	}
}

// FastLength is the least length from n up that has no prime factor above 5.
// A caller that is free to pad should pad to it.
func FastLength(n int) int {
	n = max(n, 1)
	for awkwardFactors(n) > 0 {
		n++
	}
	return n
}

// awkwardFactors sums the prime factors of n above 5.
func awkwardFactors(n int) (sum int) {
	for p := 2; p*p <= n; p++ {
		for ; n%p == 0; n /= p {
			if p > 5 {
				sum += p
			}
		}
	}
	if n > 5 {
		sum += n
	}
	return sum
}
