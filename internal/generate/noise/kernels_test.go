package noise

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
)

// Splatting and probing share no arithmetic, so each checks the other.
func TestSplatAndProbeAgreeAtEveryWidth(t *testing.T) {
	const height, step, frequency = 5, 1.0 / 50, 17
	o := &NewSimplex(frequency, fractal(2, FBM, 9)).octaves[1]
	line, slice, circle := path{dimensions: 1, step: step}, path{dimensions: 2, step: step, depth: 0.3}, path{dimensions: 2, step: step, period: 50}
	p := new(painter)
	columns, rows := &p.splatter.columns, &p.splatter.rows
	blank := func(width int) *sheet {
		s := new(sheet)
		s.resize(width, height)
		return s
	}
	vectest.EachLevel(t, func(t *testing.T) {
		for _, paths := range [][2]path{{line, line}, {line, slice}, {circle, line}, {line, circle}, {circle, circle}} {
			for width := 1; width <= 4*widestVector; width++ {
				columns.lay(paths[0], sampleRun{first: -width, stride: 1, n: width}, frequency, o.shift[:])
				rows.lay(paths[1], sampleRun{first: width, stride: 1, n: height}, frequency, o.shift[2:])
				want, splatted, probed := blank(width), blank(width), blank(width)
				level := vec.Use(vec.Off)
				p.prober.add(want, columns, rows, o, 0.7)
				vec.Use(level)
				p.splatter.add(splatted, o, 0.7)
				p.prober.add(probed, columns, rows, o, 0.7)
				for y := range height {
					for x, v := range want.row(y) {
						a, b := splatted.row(y)[x], probed.row(y)[x]
						if !(max(magnitude(a-v), magnitude(b-v)) < 3e-5) {
							t.Fatalf("%v, width %d, at %d, %d: splatted %v, probed %v, want %v", paths, width, x, y, a, b, v)
						}
					}
				}
			}
		}
	})
}

func TestEnlargeReproducesAPolynomial(t *testing.T) {
	polynomial := func(x, y int) float64 {
		u, v := float64(x)/40-1, float64(y)/8-0.5
		return u*u*u*u*u - u*v + v*v*v*v*v
	}
	vectest.EachLevel(t, func(t *testing.T) {
		for width := 1; width <= 5*widestVector; width++ {
			x, y := sampleRun{0, 1, width}.coarser(), sampleRun{0, 1, 1 + width%7}.coarser()
			var coarse, fine sheet
			coarse.resize(x.n, y.n)
			for j := range y.n {
				for i := range x.n {
					coarse.row(j)[i] = float32(polynomial(x.first+i*x.stride, y.first+j*y.stride))
				}
			}
			fine.resize(width, 1+width%7)
			fine.enlarge(&coarse)
			for j := range fine.height {
				for i, got := range fine.row(j) {
					if want := polynomial(i, j); !(math.Abs(float64(got)-want) < 2e-6) {
						t.Fatalf("width %d, at %d, %d: got %v, want %v", width, i, j, got, want)
					}
				}
			}
		}
	})
}

func TestRowKernelsMatchTheirTwins(t *testing.T) {
	for _, kernel := range []vectest.Kernel{
		func(dst []float32, s [4][]float32) { curve{linear: 0.5, abs: -2, square: 1}.terms(0.7).add(dst, s[0]) },
		func(dst []float32, s [4][]float32) {
			addBlend(dst, s[0], s[1], s[2], s[3], &[4]float32{0.1, -0.2, 0.3, 0.4}, 0.5, -0.7, 0.3)
		},
		func(dst []float32, s [4][]float32) {
			addBlend(dst, s[0], s[1], s[2], s[3], &[4]float32{0.1, -0.2, 0.3, 0.4}, 0.5, 0, 0)
		},
	} {
		vectest.Twin(t, 1e-6, kernel)
		vectest.AnyStrip(t, kernel)
	}
}
