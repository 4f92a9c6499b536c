package mincut_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/tiling/mincut"
)

func TestNoSplitIsCheaper(t *testing.T) {
	const width, height = 4, 3
	var g mincut.Grid
	for trial := range 150 {
		seed := hash.Seed(1).At(trial)
		gain := func(x, y int) int { return (seed.At(0).At(x).At(y).Below(41) - 20) * seed.At(3).At(x).At(y).Below(2) }
		link := func(x, y, axis int) int { return seed.At(1 + axis).At(x).At(y).Below(12) }
		each := func(cell func(x, y int), pair func(x, y, axis int)) {
			for i := range width * height {
				x, y := i%width, i/width
				cell(x, y)
				for axis, inside := range []bool{x+1 < width, y+1 < height} {
					if inside {
						pair(x, y, axis)
					}
				}
			}
		}
		cost := func(taken func(x, y int) bool) (sum int) {
			each(func(x, y int) {
				if taken(x, y) {
					sum -= gain(x, y)
				}
			}, func(x, y, axis int) {
				if taken(x, y) != taken(x+1-axis, y+axis) {
					sum += link(x, y, axis)
				}
			})
			return sum
		}
		g.Reset(width, height)
		each(func(x, y int) { g.Favour(x, y, int32(gain(x, y))) }, func(x, y, axis int) { g.Link(x, y, axis == 1, int32(link(x, y, axis))) })
		g.Solve()
		least := math.MaxInt
		for split := range 1 << (width * height) {
			least = min(least, cost(func(x, y int) bool { return split>>(y*width+x)&1 == 1 }))
		}
		if got := cost(g.Taken); got != least {
			t.Fatalf("trial %d costs %d, but %d is possible", trial, got, least)
		}
	}
}
