package remap_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestReadsMatchTheirDefinitionsAtEveryLevel(t *testing.T) {
	weights := map[remap.Filter]func(d float64) float64{
		remap.Nearest: func(d float64) float64 { return max(math.Ceil(0.5-d), 0) },
		remap.Linear:  func(d float64) float64 { return max(1-d, 0) },
		remap.Cubic: func(d float64) float64 {
			if d < 1 {
				return 1.5*d*d*d - 2.5*d*d + 1
			}
			return -0.5*d*d*d + 2.5*d*d - 4*d + 2
		},
	}
	vectest.EachLevel(t, func(t *testing.T) {
		for filter, weight := range weights {
			for width := 1; width < 600; width += 1 + width/40*250 {
				source, size := nodetest.Random(nodetest.Picture(1+width%7, 5, 1, raster.Axes(width%4)), 1), raster.Size{W: width, H: 2, D: 1}
				places := nodetest.Random(raster.Format{Size: size, Channels: 2}, width)
				at := func(c, x, y int) float32 { return 60*places.At(c, x, y) - 30 }
				got := remap.Image(raster.Serial{}, source, size, filter, func(xs, ys []float32, y int) {
					for x := range xs {
						xs[x], ys[x] = at(0, x, y), at(1, x, y)
					}
				})
				nodetest.Near(t, got, nodetest.Make(got.Format, func(_, x, y int) (sum float64) {
					u, v := float64(at(0, x, y)), float64(at(1, x, y))
					for i := range 16 {
						column, row := int(math.Floor(u))+i%4-1, int(math.Floor(v))+i/4-1
						sum += weight(math.Abs(u-float64(column))) * weight(math.Abs(v-float64(row))) * float64(source.At(0, column, row))
					}
					return sum
				}), 1e-5)
			}
		}
	})
}

func TestWildPositionsStayInside(t *testing.T) {
	wild := []float32{float32(math.NaN()), float32(math.Inf(1)), -1e30, 3e9}
	vectest.EachLevel(t, func(t *testing.T) {
		for _, tiles := range []raster.Axes{0, raster.XY} {
			flat := nodetest.Flat(nodetest.Picture(4, 3, 1, tiles), 0.5)
			for _, filter := range []remap.Filter{remap.Nearest, remap.Linear, remap.Cubic} {
				nodetest.Near(t, remap.Image(raster.Serial{}, flat, flat.Size, filter, func(xs, ys []float32, _ int) {
					copy(xs, wild)
					copy(ys, wild)
				}), flat, 1e-6)
			}
		}
	})
}
