package ink

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/raster"
)

var testSize = raster.Size{W: 23, H: 18, D: 1}

// scribble strays up to half a frame outside.
func scribble(random *rand.Rand, n int) (l outline.Line) {
	for range n {
		l.Vertices = append(l.Vertices, outline.Vertex{Point: outline.Point{X: (2*random.Float64() - 0.5) * float64(testSize.W), Y: (2*random.Float64() - 0.5) * float64(testSize.H)}})
	}
	return l
}

func copiesOf(p outline.Point, size raster.Size) (list [9]outline.Point) {
	for i := range list {
		list[i] = p.Plus(outline.Point{X: float64((i%3 - 1) * size.W), Y: float64((i/3 - 1) * size.H)})
	}
	return list
}

func slowDistance(l outline.Line, p outline.Point, size raster.Size) float64 {
	least := math.Inf(1)
	for _, p := range copiesOf(p, size) {
		for i, to := range l.Vertices[1:] {
			from := l.Vertices[i].Point
			step := to.Minus(from)
			least = min(least, from.Towards(to.Point, min(max(p.Minus(from).Dot(step)/step.Dot(step), 0), 1)).Minus(p).Length())
		}
	}
	return least
}

// wantCover holds a region to the share of a grid of samples in each pixel that is inside.
func wantCover(t *testing.T, r Region, inside func(outline.Point) bool) {
	t.Helper()
	const samples = 8
	cover, sum := r.Cover(raster.Serial{}, testSize), 0.0
	for i, got := range cover.Plane(0) {
		want := 0.0
		for s := range samples * samples {
			if inside(outline.Point{X: float64(i%testSize.W) + (float64(s%samples)+0.5)/samples, Y: float64(i/testSize.W) + (float64(s/samples)+0.5)/samples}) {
				want += 1.0 / samples / samples
			}
		}
		if sum += float64(got) - want; math.Abs(float64(got)-want) > 0.11 {
			t.Fatalf("pixel %d is %g, want %g", i, got, want)
		}
	}
	if math.Abs(sum) > 1 {
		t.Errorf("the area is off by %g", sum)
	}
}

func TestAFillIsTheUnionOfItsCopies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 4 {
		r := Region{Polygons: outline.Lines{scribble(random, 7)}, EvenOdd: trial%2 == 0}
		wantCover(t, r, func(p outline.Point) bool {
			for _, p := range copiesOf(p, testSize) {
				winding := 0
				r.sides(func(from, to outline.Point, _ bool) {
					if side := to.Minus(from).Cross(p.Minus(from)); from.Y <= p.Y && to.Y > p.Y && side > 0 {
						winding++
					} else if from.Y > p.Y && to.Y <= p.Y && side < 0 {
						winding--
					}
				})
				if winding%2 != 0 || winding != 0 && !r.EvenOdd {
					return true
				}
			}
			return false
		})
	}
}

func TestARoundPenCoversWhatIsWithinItsRadius(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 3 {
		line := scribble(random, 4)
		if trial == 2 {
			// The pen is wider than the turns of this one.
			line = outline.Lines{line}.Mapped(outline.Scale(0.1, 0.1).Apply)[0]
		}
		polygons, _ := outline.Pen{Width: 5, Cap: outline.RoundCap, Join: outline.RoundJoin}.Stroke(outline.Lines{line}, 1e-3)
		wantCover(t, Region{Polygons: polygons}, func(p outline.Point) bool { return slowDistance(line, p, testSize) < 2.5 })
	}
}

func boxes(rects ...outline.Rect) (lines outline.Lines) {
	for _, r := range rects {
		box, _ := r.Path().Flatten(outline.Identity, 1e-3)
		lines = append(lines, box...)
	}
	return lines
}

func rect(left, top, right, bottom float64) outline.Rect {
	return outline.Rect{Min: outline.Point{X: left, Y: top}, Max: outline.Point{X: right, Y: bottom}}
}

func TestAHairlineKeepsItsWeight(t *testing.T) {
	for _, top := range []float64{3, 3.3, 3.99} {
		cover := Region{Polygons: boxes(rect(2, top, 9, top+0.02))}.Cover(raster.Serial{}, testSize)
		if got := cover.At(0, 5, 3) + cover.At(0, 5, 4); math.Abs(float64(got)-0.02) > 1e-5 {
			t.Errorf("at %g it covers %g", top, got)
		}
	}
}

func TestDistanceIsThatToTheNearestCopy(t *testing.T) {
	random, size := rand.New(rand.NewPCG(5, 6)), raster.Size{W: 300, H: 37, D: 1}
	for _, reach := range []float64{3, 1000} {
		line := outline.Lines{scribble(random, 12)}.Mapped(outline.Scale(3, 1).Apply)
		for i, got := range Distance(raster.Serial{}, size, line, reach).Plane(0) {
			if want := min(slowDistance(line[0], centreOf(i%size.W, i/size.W), size), reach); math.Abs(float64(got)-want) > 1e-4 {
				t.Fatalf("pixel %d is at %g, want %g", i, got, want)
			}
		}
	}
}

func TestDepthIgnoresEdgesWithinTheRegion(t *testing.T) {
	// Three boxes overlap or abut, also across the wrap, and make one band. A cut narrows it.
	r := Region{Polygons: boxes(rect(0, 2.3, 9, 15), rect(5, 2.3, 14.6, 15), rect(14.6, 2.3, 23, 15)), Cuts: boxes(rect(0, 12.6, 23, 16))}
	depth := r.Depth(raster.Serial{}, r.Cover(raster.Serial{}, testSize), 100)
	for y := 2; y <= 12; y++ {
		for x, got := range depth.Row(0, y) {
			if want := min(float64(y)+0.5-2.3, 12.6-float64(y)-0.5); math.Abs(float64(got)-want) > 1e-4 {
				t.Fatalf("(%d, %d) is %g deep, want %g", x, y, got, want)
			}
		}
	}
}
