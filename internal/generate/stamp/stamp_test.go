package stamp

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/raster"
)

// slowPixel asks every stamp, at every turn of the wrap, what it gives one pixel.
func slowPixel(s Sheet, x, y int) (sum, highest float32) {
	source := s.Sources[0]
	for st := range s.Stamps {
		sin, cos := math.Sincos(st.Angle)
		for turn := range 25 {
			dx, dy := float64(x+(turn%5-2)*s.Frame.W)+0.5-st.X, float64(y+(turn/5-2)*s.Frame.H)+0.5-st.Y
			along, down := cos*dx-sin*dy, sin*dx+cos*dy
			inside := tone.Unit(float32(st.Width/2+0.5-math.Abs(along))) * tone.Unit(float32(s.height(st)/2+0.5-math.Abs(down)))
			v := inside * st.Gain * source.Sample((0.5+along/st.Width)*float64(source.W), (0.5+down/s.height(st))*float64(source.H))[0]
			sum, highest = sum+v, max(highest, v)
		}
	}
	return sum, highest
}

func TestDrawMatchesASlowTwin(t *testing.T) {
	// The source is empty along two sides and touches the others.
	source := raster.New(raster.Grey(raster.Size{W: 9, H: 7, D: 1}, 0))
	for i, v := range vectest.Values(1, source.Pixels()) {
		if i%9 >= 3 && i/9 < 4 {
			source.Plane(0)[i] = 0.6 + 0.4*v
		}
	}
	sheet := Sheet{Frame: raster.Size{W: 53, H: 37, D: 1}, Sources: []*raster.Image{source}}
	var stamps []Stamp
	for i := range 12 {
		seed := hash.Seed(2).At(i)
		stamps = append(stamps, Stamp{
			X: 53 * seed.At(0).Unit(), Y: 37 * seed.At(1).Unit(), Width: 9 + 70*seed.At(2).Unit(), Angle: float64(i) * 0.6, Gain: float32(seed.At(3).Unit()),
		})
	}
	sheet.Stamps = slices.Values(stamps)
	vectest.EachLevel(t, func(t *testing.T) {
		sheet.Merge = Sum
		sums := sheet.Draw(raster.Serial{}, Picture)
		sheet.Merge = ZBuffer
		tops := sheet.Draw(raster.Serial{}, Picture)
		for i := range sums.Pixels() {
			x, y := i%sums.W, i/sums.W
			if sum, top := slowPixel(sheet, x, y); !(tone.Abs(sums.At(0, x, y)-sum) < 1e-5 && tone.Abs(tops.At(0, x, y)-top) < 1e-5) {
				t.Fatalf("at %d, %d the sum is %v and the top %v, want %v and %v", x, y, sums.At(0, x, y), tops.At(0, x, y), sum, top)
			}
		}
	})
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	image := raster.FromPlanes(raster.Grey(raster.Size{W: 7, H: 5, D: 1}, 0), vectest.Values(3, 7*5))
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) {
		var c course
		var at spots
		var values [batch]float32
		setAxis(c[:], 0.07, 3.3, 7, 1)
		setAxis(c[courseNumbers:], -0.013, 0.4, 5, 7)
		c[atStart], c[courseNumbers+atStart] = -4+float64(s[0][0]), 1+float64(s[1][0])
		at.locate(0, len(dst), &c)
		vec.Add(dst, at.read(values[:], len(dst), image, 0), at.inside[:])
	})
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) { weigh(dst, s[0], s[1], s[2], 0.3, 0.9) })
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) { layOver(dst, s[0][:len(dst)], s[1]) })
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) { layAmong(dst, s[0][:len(dst)], s[1], s[2], s[3], s[0][1:]) })
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) {
		replaceHigher(dst, s[0][:len(dst)], s[1][:len(dst)], s[2][:len(dst)])
	})
}

func TestASourceOfOnePixelFillsItsStamp(t *testing.T) {
	source := raster.FromPlanes(raster.Grey(raster.Size{W: 1, H: 1, D: 1}, 0), []float32{0.7})
	stamps := slices.Values([]Stamp{{X: 5, Y: 5, Width: 4, Gain: 1}})
	drawn := Sheet{Frame: raster.Size{W: 10, H: 10, D: 1}, Sources: []*raster.Image{source}, Stamps: stamps, Merge: Sum}.Draw(raster.Serial{}, Picture)
	if got, want := drawn.Row(0, 3), []float32{0, 0, 0, 0.7, 0.7, 0.7, 0.7, 0, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDepthLastsFromOneLoadToTheNext(t *testing.T) {
	source := raster.FromPlanes(raster.Grey(raster.Size{W: 1, H: 1, D: 1}, 0), []float32{1})
	stamps := slices.Repeat([]Stamp{{X: 1, Y: 1, Width: 2, Gain: 0.2}}, mostStamps+1)
	stamps[0].Gain = 0.9
	sheet := Sheet{Frame: raster.Size{W: 2, H: 2, D: 1}, Sources: []*raster.Image{source}, Stamps: slices.Values(stamps), Merge: ZBuffer}
	if got := sheet.Draw(raster.Serial{}, Picture).At(0, 0, 0); got != 0.9 {
		t.Errorf("the top is %v, want the first stamp's 0.9", got)
	}
}
