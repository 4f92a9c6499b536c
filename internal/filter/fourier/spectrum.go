// Package fourier transforms real pictures of any size, prime sides included.
package fourier

import (
	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/raster"
)

// Spectrum is the transform of a real W x H plane. It stores the columns of
// frequency 0 to W/2 only, since the rest mirror them, and so takes about the
// memory of the plane. One Spectrum serves any number of transforms in turn.
type Spectrum struct {
	W, H int
	// Columns is W/2 + 1, the length of a row of Re and Im.
	Columns int
	// Re and Im hold the coefficients row after row. Column x has x cycles
	// across the width, and row y has Frequency(y, H) down the height.
	Re, Im []float32

	rows, columns *pool.Pool[*workspace]
}

// columnBatch columns are moved at once, so that each cache line is read once.
const columnBatch = 16

// workspace is what one thread needs to transform along one axis.
type workspace struct {
	*Line
	values []complex128
}

// New returns an empty spectrum for planes of width x height.
func New(w raster.Worker, width, height int) *Spectrum {
	s := &Spectrum{W: width, H: height, Columns: width/2 + 1}
	store := w.NewImage(raster.Format{Size: raster.Size{W: s.Columns, H: height, D: 1}, Channels: 2, Kind: raster.Data})
	s.Re, s.Im = store.Plane(0), store.Plane(1)
	s.rows = pool.New(func() *workspace { return &workspace{NewLine(width), make([]complex128, width)} })
	s.columns = pool.New(func() *workspace { return &workspace{NewLine(height), make([]complex128, columnBatch*height)} })
	return s
}

// Of returns the spectrum of one channel of a picture.
func Of(w raster.Worker, m *raster.Image, channel int) *Spectrum {
	s := New(w, m.W, m.H)
	s.Forward(w, m.Plane(channel))
	return s
}

// Frequency is the signed count of cycles at index i of n.
func Frequency(i, n int) int {
	if i > n/2 {
		return i - n
	}
	return i
}

// Row returns the coefficients of one row, to read or to change.
func (s *Spectrum) Row(y int) (re, im []float32) {
	return s.Re[y*s.Columns:][:s.Columns], s.Im[y*s.Columns:][:s.Columns]
}

// At returns the coefficient of any frequency, negative ones too.
func (s *Spectrum) At(fx, fy int) complex64 {
	x, sign := raster.Edge(fx, s.W, true), float32(1)
	if x >= s.Columns {
		x, fy, sign = s.W-x, -fy, -1
	}
	i := raster.Edge(fy, s.H, true)*s.Columns + x
	return complex(s.Re[i], sign*s.Im[i])
}

// Forward fills the spectrum from a plane, with a negative exponent and no
// scaling: the coefficient of frequency zero is the plane's sum.
func (s *Spectrum) Forward(w raster.Worker, plane []float32) {
	s.eachRowPair(w, func(space *workspace, upper, lower int) {
		v, second := space.values, plane[lower*s.W:][:s.W]
		for x, first := range plane[upper*s.W:][:s.W] {
			v[x] = complex(float64(first), float64(second[x]))
		}
		space.Forward(v)
		upperRe, upperIm := s.Row(upper)
		lowerRe, lowerIm := s.Row(lower)
		for x := range upperRe {
			here, mirror := v[x], v[0]
			if x > 0 {
				mirror = v[s.W-x]
			}
			upperRe[x], upperIm[x] = float32(real(here)+real(mirror))/2, float32(imag(here)-imag(mirror))/2
			lowerRe[x], lowerIm[x] = float32(imag(here)+imag(mirror))/2, float32(real(mirror)-real(here))/2
		}
	})
	s.transformColumns(w, (*Line).Forward)
}

// Inverse undoes Forward into a plane. It uses up the spectrum's contents.
func (s *Spectrum) Inverse(w raster.Worker, plane []float32) {
	s.transformColumns(w, (*Line).Inverse)
	s.eachRowPair(w, func(space *workspace, upper, lower int) {
		v := space.values
		upperRe, upperIm := s.Row(upper)
		lowerRe, lowerIm := s.Row(lower)
		for x := range upperRe {
			a, b, c, d := float64(upperRe[x]), float64(upperIm[x]), float64(lowerRe[x]), float64(lowerIm[x])
			if x == 0 || 2*x == s.W {
				// A frequency that is its own mirror has no imaginary part.
				v[x] = complex(a, c)
				continue
			}
			v[x], v[s.W-x] = complex(a-d, b+c), complex(a+d, c-b)
		}
		space.Inverse(v)
		first, second := plane[upper*s.W:][:s.W], plane[lower*s.W:][:s.W]
		for x, c := range v {
			first[x], second[x] = float32(real(c)), float32(imag(c))
		}
	})
}

// eachRowPair visits rows in twos, because one complex transform does two real
// ones. An odd last row pairs with itself.
func (s *Spectrum) eachRowPair(w raster.Worker, fn func(space *workspace, upper, lower int)) {
	w.Parallel((s.H+1)/2, func(lo, hi int) {
		space := s.rows.Get()
		defer s.rows.Put(space)
		for pair := lo; pair < hi; pair++ {
			fn(space, 2*pair, min(2*pair+1, s.H-1))
		}
	})
}

func (s *Spectrum) transformColumns(w raster.Worker, transform func(*Line, []complex128)) {
	w.Parallel((s.Columns+columnBatch-1)/columnBatch, func(lo, hi int) {
		space := s.columns.Get()
		defer s.columns.Put(space)
		for left := lo * columnBatch; left < min(hi*columnBatch, s.Columns); left += columnBatch {
			count, v := min(columnBatch, s.Columns-left), space.values
			for y := range s.H {
				re, im := s.Re[y*s.Columns+left:][:count], s.Im[y*s.Columns+left:][:count]
				for i := range re {
					v[i*s.H+y] = complex(float64(re[i]), float64(im[i]))
				}
			}
			for i := range count {
				transform(space.Line, v[i*s.H:][:s.H])
			}
			for y := range s.H {
				re, im := s.Re[y*s.Columns+left:][:count], s.Im[y*s.Columns+left:][:count]
				for i := range re {
					re[i], im[i] = float32(real(v[i*s.H+y])), float32(imag(v[i*s.H+y]))
				}
			}
		}
	})
}
