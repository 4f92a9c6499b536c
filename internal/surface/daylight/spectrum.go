package daylight

import (
	"math"
	"math/cmplx"

	"github.com/tilewright/tilewright/internal/filter/fourier"
	"github.com/tilewright/tilewright/raster"
)

// transform gives the spectrum of a layer's shapes. Along an axis that does
// not tile, level ground follows, so that the two ends do not see each other.
func transform(a layer) *fourier.Spectrum {
	const margin = 64
	size := a.Size
	if !a.Tiles.Has(raster.X) {
		size.W = fourier.FastLength(size.W + margin)
	}
	if !a.Tiles.Has(raster.Y) {
		size.H = fourier.FastLength(size.H + margin)
	}
	shapes, padded := a.minus(a.blurred(64)).centred(), a.w.NewImage(raster.Grey(size, raster.XY))
	for y := range a.H {
		copy(padded.Row(0, y), shapes.Row(0, y))
	}
	return fourier.Of(a.w, padded, 0)
}

// frequency is that of a coefficient, in cycles a pixel: to the right, and imaginary to the top.
func frequency(s *fourier.Spectrum, x, y int) complex128 {
	return complex(float64(x)/float64(s.W), -float64(fourier.Frequency(y, s.H))/float64(s.H))
}

// leaning says along which axis a layer's waves are strongest, as a number of
// twice that angle. It averages the log of the power, so that the few strong
// waves of a regular pattern count for no more than the rest.
func leaning(a layer) complex128 {
	const longest, shortest, rings = 64, 5, 20
	defer a.w.mark().release()
	s := transform(a)
	power := layer{a.w, a.w.NewImage(raster.Grey(raster.Size{W: s.Columns, H: s.H, D: 1}, raster.Y))}
	for i := range power.values() {
		power.values()[i] = s.Re[i]*s.Re[i] + s.Im[i]*s.Im[i]
	}
	// Below this floor lie rounding errors, which are no waves.
	power = power.blurred(1).log(1e-6 * float64(a.Pixels()))
	var sums [rings]struct {
		weight, power  float64
		turn, weighted complex128
	}
	for y := range s.H {
		for x, p := range power.Row(0, y) {
			f := frequency(s, x, y)
			r := math.Sqrt(real(f)*real(f) + imag(f)*imag(f))
			if r <= 1./longest || r >= 1./shortest {
				continue
			}
			ring := &sums[min(int(rings*math.Log(r*longest)/math.Log(longest/float64(shortest))), rings-1)]
			weight := 1 / (r * math.Sqrt(r))
			if x == 0 {
				weight /= 2
			}
			turn := f * f * complex(weight/(r*r), 0)
			ring.weight, ring.power = ring.weight+weight, ring.power+weight*float64(p)
			ring.turn, ring.weighted = ring.turn+turn, ring.weighted+turn*complex(float64(p), 0)
		}
	}
	sum, weight := 0i, 1e-9
	for _, ring := range sums {
		if ring.weight > 0 {
			sum, weight = sum+ring.weighted-ring.turn*complex(ring.power/ring.weight, 0), weight+ring.weight
		}
	}
	return sum / complex(weight, 0)
}

// integrated reads a layer as the slope that faces a light, and gives the
// height: the linear shape from shading of Pentland (1990).
func integrated(a layer, light complex128) layer {
	// Waves across the light cast no shade, so what the photo has of them is paint.
	const acrossDamping = 0.2
	// Long waves are mostly paint too, so they get less than their due.
	const longest, falloff = 250.0, 0.85
	m := a.w.mark()
	s := transform(a)
	a.w.Parallel(s.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			re, im := s.Row(y)
			for x := range re {
				f := frequency(s, x, y)
				square := real(f)*real(f) + imag(f)*imag(f) + 1e-12
				facing := real(f*cmplx.Conj(light)) / math.Sqrt(square)
				gain := float32(facing / (facing*facing + acrossDamping) * math.Exp(-falloff/2*math.Log(square*longest*longest+1)-16*square))
				re[x], im[x] = -im[x]*gain, re[x]*gain
			}
		}
	})
	padded, out := a.w.NewImage(raster.Grey(raster.Size{W: s.W, H: s.H, D: 1}, raster.XY)), a.blank()
	s.Inverse(a.w, padded.Plane(0))
	for y := range out.H {
		copy(out.Row(0, y), padded.Row(0, y))
	}
	return m.only(out)
}
