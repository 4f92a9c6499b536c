package avoid_test

import (
	"image"
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

func TestTheBestPartIsThatOfATrialOfAll(t *testing.T) {
	size := raster.Size{W: 13, H: 9, D: 1}
	for seed := range 30 {
		mask := raster.New(raster.Grey(size, 0))
		var white []image.Point
		for i := range 1 + seed/3 {
			at := image.Pt(hash.Seed(seed).At(2*i).Below(size.W), hash.Seed(seed).At(2*i+1).Below(size.H))
			mask.Row(0, at.Y)[at.X], white = 1, append(white, at)
		}
		area, largest := avoid.New(raster.Serial{}, mask, size, avoid.Fine), 0
		for i := range size.Pixels() * size.Pixels() {
			a, b := i%size.Pixels(), i/size.Pixels()
			r := image.Rect(a%size.W, a/size.W, b%size.W, b/size.W)
			r.Max = r.Max.Add(image.Pt(1, 1))
			touches := false
			for _, at := range white {
				touches = touches || at.In(r)
			}
			if area.Touches(r) != touches {
				t.Fatalf("seed %d: Touches(%v) is not %t", seed, r, touches)
			}
			if !touches {
				largest = max(largest, r.Dx()*r.Dy())
			}
		}
		best := area.Best(func(across, down float64) float64 { return across * down }).In(size)
		if area.Touches(best) || best.Dx()*best.Dy() != largest {
			t.Errorf("seed %d: got %v, want %d clear pixels", seed, best, largest)
		}
	}
}

func TestAHairInALargerMaskStillCounts(t *testing.T) {
	mask := raster.New(raster.Grey(raster.Size{W: 1000, H: 700, D: 1}, 0))
	mask.Row(0, 350)[255] = 1
	area := avoid.New(raster.Serial{}, mask, raster.Size{W: 100, H: 50, D: 1}, avoid.Fine)
	part := area.Best(func(across, down float64) float64 { return across * down })
	if !area.Touches(image.Rect(25, 25, 26, 26)) || math.Abs(part.Left-0.26) > 1e-9 {
		t.Errorf("the best part is %v", part)
	}
}
