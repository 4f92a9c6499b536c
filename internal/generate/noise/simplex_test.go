package noise

import (
	"math"
	"testing"

	"github.com/ojrac/opensimplex-go"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// libraryTolerance is the promise. The library drops a few small terms that the
// fills keep, which is most of the difference.
const libraryTolerance = 1e-3

func fractal(octaves int, mode Mode, seed hash.Seed) Fractal {
	return Fractal{Octaves: octaves, Lacunarity: 2, Gain: 0.5, Mode: mode, Seed: seed}
}

func grey(w, h, d int) *raster.Image {
	return raster.New(raster.Grey(raster.Size{W: w, H: h, D: d}, 0))
}

// surface is one way to lay an image in the field.
type surface struct {
	name   string
	axes   raster.Axes
	volume bool
}

var (
	torus    = surface{name: "torus", axes: raster.XY}
	flat     = surface{name: "flat"}
	solid    = surface{name: "volume", volume: true}
	surfaces = []surface{torus, {name: "cylinder_x", axes: raster.X}, {name: "cylinder_y", axes: raster.Y}, flat, solid}
	origin   = [3]float64{-0.3, 1.7, 0.2}
)

func (s surface) fill(field *Simplex, m *raster.Image) *raster.Image {
	if s.axes != 0 {
		field.FillTorus(raster.Serial{}, m, s.axes)
	} else {
		field.FillGrid(raster.Serial{}, m, origin, 1/float64(m.W), s.volume)
	}
	return m
}

// point appends where a pixel lies in the field, from the formula in the docs.
func (s surface) point(p []float64, size raster.Size, pixel [3]int) []float64 {
	for axis, n := range []int{size.W, size.H, size.D} {
		at := float64(pixel[axis]) + 0.5
		switch {
		case axis == 2 && !s.volume:
		case s.axes.Has(raster.X << axis):
			radius := float64(n) / float64(size.W) / (2 * math.Pi)
			sin, cos := math.Sincos(2 * math.Pi * at / float64(n))
			p = append(p, radius*cos, radius*sin)
		case s.axes != 0:
			p = append(p, at/float64(size.W))
		default:
			p = append(p, origin[axis]+at/float64(size.W))
		}
	}
	return p
}

// worst is the largest difference from want, over some thousands of pixels
// spread through the image.
func worst(m *raster.Image, want func(pixel [3]int) float64) (largest float64) {
	const most = 3000
	for k := range min(m.Pixels(), most) {
		i := k
		if m.Pixels() > most {
			i = hash.Seed(0).At(k).Below(m.Pixels())
		}
		largest = max(largest, math.Abs(float64(m.Plane(0)[i])-want([3]int{i % m.W, i / m.W % m.H, i / (m.W * m.H)})))
	}
	return largest
}

func TestOneOctaveIsTheLibrarysEval4(t *testing.T) {
	const frequency, seed = 8, hash.Seed(5)
	library := opensimplex.New(int64(seed.At(0)))
	m := torus.fill(NewSimplex(frequency, fractal(1, FBM, seed)), grey(641, 383, 1))
	if d := worst(m, func(pixel [3]int) float64 {
		p := torus.point(nil, m.Size, pixel)
		return 0.5 + 0.5*library.Eval4(frequency*p[0], frequency*p[1], frequency*p[2], frequency*p[3])
	}); !(d <= libraryTolerance) {
		t.Errorf("differs from the library by %g", d)
	}
}

func TestFillsMatchTheLibrary(t *testing.T) {
	cases := []struct {
		w, h      int
		frequency float64
		octaves   int
		mode      Mode
	}{
		{600, 300, 8, 6, FBM}, {300, 270, 40, 1, FBM}, {513, 257, 3, 1, FBM}, {280, 200, 20, 1, FBM},
		{280, 130, 5, 4, Ridged}, {130, 280, 9, 1, Billow}, {200, 100, 14, 1, Ridged},
		{64, 64, 12, 1, FBM}, {97, 61, 70, 1, FBM}, {40, 40, 55, 1, FBM}, {50, 30, 3, 16, Billow},
		{900, 1, 30, 3, FBM}, {1, 300, 0.3, 2, FBM}, {1, 1, 1, 1, FBM}, {3, 2, 0.01, 8, FBM}, {16384, 3, 5000, 1, FBM},
		{300, 40, 0.01, 2, FBM}, {20, 20, 100, 1, Ridged},
	}
	defer vec.Use(vec.Active())
	for i, c := range cases {
		field := NewSimplex(c.frequency, fractal(c.octaves, c.mode, hash.Seed(i)))
		for _, s := range surfaces {
			depth := 1
			if s.volume {
				depth = 2
			}
			vec.Use(vec.Off)
			portable := s.fill(field, grey(c.w, c.h, depth))
			if d := worst(portable, func(pixel [3]int) float64 {
				return float64(field.At(s.point(nil, portable.Size, pixel), 1/float64(c.w)))
			}); !(d <= libraryTolerance) {
				t.Errorf("%v, %s: differs from the library by %g", c, s.name, d)
			}
			for _, level := range vec.Levels()[1:] {
				vec.Use(level)
				if d := apart(s.fill(field, grey(c.w, c.h, depth)), portable); !(d <= 1e-4) {
					t.Errorf("%v, %s: %v differs from plain Go by %g", c, s.name, level, d)
				}
			}
		}
	}
}

func TestStripsMakeTheWhole(t *testing.T) {
	const side, rows = 200, 25
	field := NewSimplex(3, fractal(5, FBM, 2))
	strips := grey(side, side, 1)
	for y := 0; y < side; y += rows {
		from := origin
		from[1] += float64(y) / side
		field.FillGrid(raster.Serial{}, strips.Strip(y, y+rows), from, 1.0/side, false)
	}
	if d := apart(strips, flat.fill(field, grey(side, side, 1))); !(d <= 2e-4) {
		t.Errorf("they differ by %g", d)
	}
}

// apart is the largest difference between two images, over every pixel.
func apart(a, b *raster.Image) (largest float32) {
	for i, v := range a.Plane(0) {
		largest = max(largest, magnitude(v-b.Plane(0)[i]))
	}
	return largest
}
