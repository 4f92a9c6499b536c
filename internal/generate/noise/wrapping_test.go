package noise

import (
	"fmt"
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/raster"
)

func same(frequency float64) [3]float64 { return [3]float64{frequency, frequency, frequency} }

// The frames cover one cell in all, a cell a pixel and more.
var frames = []struct {
	size      raster.Size
	frequency [3]float64
}{
	{raster.Size{W: 67, H: 41, D: 1}, same(6)},
	{raster.Size{W: 35, H: 70, D: 1}, [3]float64{3, 13, 1}},
	{raster.Size{W: 49, H: 20, D: 1}, same(49)},
	{raster.Size{W: 30, H: 20, D: 1}, same(41)},
	{raster.Size{W: 33, H: 90, D: 1}, [3]float64{1, 0.6, 1}},
	{raster.Size{W: 17, H: 9, D: 1}, same(1)},
	{raster.Size{W: 1, H: 1, D: 1}, same(3)},
	{raster.Size{W: 19, H: 11, D: 7}, same(5)},
	{raster.Size{W: 20, H: 7, D: 4}, same(16)},
}

// checkSampler compares a basis with its definition, at every level and for
// rows taken out of order too.
func checkSampler(t *testing.T, basis Basis, definition func(l *lattice, cell [3]int, within [3]float64) float64) {
	t.Helper()
	var lattices []*lattice
	add := func(size raster.Size, frequency [3]float64) {
		if l := newLattice(size, size, frequency, octave{zoom: 1, seed: 3}, basis.limit() == 0); l.cellsPerPixel() <= max(basis.limit(), 1) {
			lattices = append(lattices, l)
		}
	}
	for _, f := range frames {
		add(f.size, f.frequency)
	}
	for width := 2; width < 2+2*widestVector; width++ {
		add(raster.Size{W: width, H: 3, D: 1}, same(float64(min(width, 7))))
	}
	wants := make([][]float64, len(lattices))
	for n, l := range lattices {
		w, h := l.axes[0].pixels, l.axes[1].pixels
		for i := range w * h * l.axes[2].pixels {
			var cell [3]int
			var within [3]float64
			for axis, pixel := range []int{i % w, i / w % h, i / (w * h)} {
				cell[axis], within[axis] = l.axes[axis].place(pixel)
			}
			wants[n] = append(wants[n], definition(l, cell, within))
		}
	}
	vectest.EachLevel(t, func(t *testing.T) {
		for n, l := range lattices {
			sample, w, h := basis.sampler(l), len(l.cell), l.axes[1].pixels
			rows := len(wants[n]) / w
			var sum sheet
			check := func(top, height int) {
				sum.resize(w, min(height, h-top%h))
				vec.Fill(sum.values, 1)
				sample(&sum, top%h, top/h, terms{linear: 1, abs: -0.5, square: 0.25})
				for y := range sum.height {
					for x, got := range sum.row(y) {
						noise := wants[n][(top+y)*w+x]
						if want := 1 + noise - math.Abs(noise)/2 + noise*noise/4; !(math.Abs(float64(got)-want) < 2e-5) {
							t.Fatalf("%v: column %d of row %d is %v, want %v", l.axes, x, top+y, got, want)
						}
					}
				}
			}
			for top := 0; top < rows; top += h {
				check(top, h)
			}
			for i := range 20 {
				check(i*37%rows, 1+i%7)
			}
		}
	})
}

// blendedCorners is the textbook form: each corner's plane, weighed by the fades.
func blendedCorners(flat, solid *cornerTable) func(*lattice, [3]int, [3]float64) float64 {
	return func(l *lattice, cell [3]int, within [3]float64) (sum float64) {
		table, dimensions := flat, 2
		if l.volume {
			table, dimensions = solid, 3
		}
		for side := range 1 << dimensions {
			c := table.pick(l.rowSeed(cell[1]+side>>1&1, cell[2]+side>>2&1).At(l.axes[0].wrap(cell[0] + side&1)))
			plane, weight := float64(c[3]), 1.0
			for axis := range dimensions {
				d := within[axis] - float64(side>>axis&1)
				t := math.Abs(d)
				plane, weight = plane+float64(c[axis])*d, weight*(1-(6*math.Pow(t, 5)-15*math.Pow(t, 4)+10*t*t*t))
			}
			sum += weight * plane
		}
		return sum
	}
}

func TestPerlinMatchesItsDefinition(t *testing.T) {
	checkSampler(t, Perlin{}, blendedCorners(flatGradients(), solidGradients()))
}

func TestValueMatchesItsDefinition(t *testing.T) {
	checkSampler(t, Value{}, blendedCorners(flatLevels(), flatLevels()))
}

func TestWhiteMatchesItsDefinition(t *testing.T) {
	checkSampler(t, White{}, func(l *lattice, cell [3]int, _ [3]float64) float64 {
		return float64(int64(l.rowSeed(cell[1], cell[2]).At(l.axes[0].wrap(cell[0])))) / (1 << 63)
	})
}

// bruteForce tries every point for several cells around.
func (n Worley) bruteForce(l *lattice, cell [3]int, within [3]float64) float64 {
	type point struct{ distance, id float64 }
	dimensions, layers := 2, 0
	if l.volume {
		dimensions, layers = 3, 3
	}
	points := [2]point{{distance: math.Inf(1)}, {distance: math.Inf(1)}}
	for k := -layers; k <= layers; k++ {
		for j := -3; j <= 3; j++ {
			seed := l.rowSeed(cell[1]+j, cell[2]+k)
			for i := -2; i <= 2; i++ {
				bits := seed.At(l.axes[0].wrap(cell[0] + i))
				var d [3]float64
				for axis, offset := range []int{i, j, k}[:dimensions] {
					a, across := l.axes[axis], l.axes[0]
					scale := min(max(a.wanted/float64(a.cells)*float64(across.cells)/across.wanted, 1/1.5), 1.5)
					d[axis] = scale * math.Abs(float64(offset)+0.5+n.Jitter*(float64(uint16(bits>>(16*axis)))/65536-0.5)-within[axis])
				}
				p := point{math.Sqrt(d[0]*d[0] + d[1]*d[1] + d[2]*d[2]), float64(bits>>48) / 65535}
				switch n.Metric {
				case Manhattan:
					p.distance = d[0] + d[1] + d[2]
				case Chebyshev:
					p.distance = max(d[0], d[1], d[2])
				}
				if p.distance < points[1].distance {
					points[1] = p
				}
				if p.distance < points[0].distance {
					points[0], points[1] = p, points[0]
				}
			}
		}
	}
	f1, f2 := min(points[0].distance, farthest), min(points[1].distance, farthest)
	if n.Metric == Squared {
		f1, f2 = f1*f1, f2*f2
	}
	return 2*map[Feature]float64{F1: f1, F2: f2, Walls: f2 - f1, ID: points[0].id}[n.Feature] - 1
}

func TestWorleyMatchesBruteForce(t *testing.T) {
	for _, n := range []Worley{
		{F1, Euclidean, 1}, {F2, Euclidean, 1}, {ID, Euclidean, 1}, {Walls, Squared, 0.4},
		{F1, Manhattan, 1}, {Walls, Manhattan, 1}, {ID, Manhattan, 0.7},
		{F1, Chebyshev, 0}, {F2, Chebyshev, 1}, {ID, Chebyshev, 1},
	} {
		t.Run(fmt.Sprint(n), func(t *testing.T) { checkSampler(t, n, n.bruteForce) })
	}
}
