package corner

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// featureSize is about the width of the things that a picture is made of, in pixels.
func featureSize(w raster.Worker, guide *raster.Image, pattern lattice.Lattice) float64 {
	// A brick is a few courses long, and a stone is some ten times as wide as the blur that halves its contrast.
	const brickLength, stoneWidth = 3, 10
	stones := stoneWidth * halvingBlur(w, guide)
	switch pattern.Rank {
	case 1:
		return max(stones, brickLength*pattern.Steps[0].Length())
	case 2:
		return max(stones, pattern.Steps[1].Length())
	}
	return stones
}

// halvingBlur is the blur, in pixels, that takes half of a picture's variance, light aside.
func halvingBlur(w raster.Worker, guide *raster.Image) float64 {
	const side, steps = 256, 4
	factor := view.Factor(guide.Size, side)
	look := cut.FineLook(w, view.Whole(guide), factor, math.Sqrt(float64(guide.Pixels()))/8)
	energy := func(m *raster.Image) float64 { return float64(vec.Dot(m.Plane(0), m.Plane(0))) }
	whole, sigma, before := energy(look), 0.0, 1.0
	for i := 0; i < steps && whole > 1e-9; i++ {
		next := math.Exp2(float64(i))
		left := energy(gauss.Blur(w, look, next)) / whole
		if left < 0.5 {
			return float64(factor) * (sigma + (next-sigma)*(before-0.5)/(before-left))
		}
		sigma, before = next, left
	}
	return float64(factor) * sigma
}
