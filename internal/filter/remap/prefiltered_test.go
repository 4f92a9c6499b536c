package remap_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestPrefilteredIsImageWhereNothingShrinks(t *testing.T) {
	vectest.EachLevel(t, func(t *testing.T) {
		for _, filter := range []remap.Filter{remap.Nearest, remap.Linear, remap.Cubic} {
			for i, width := range []int{1, 2, 3, 4, 5, 19, 31, 512} {
				source, size := nodetest.Random(nodetest.Picture(width, 5, 3, raster.Axes(i%4)), 1), raster.Size{W: 300 + i, H: 2, D: 1}
				places := nodetest.Random(raster.Format{Size: size, Channels: 2}, width)
				want := remap.Image(raster.Serial{}, source, size, filter, func(xs, ys []float32, y int) {
					vec.ScaleOffset(xs, places.Row(0, y), 60, -20.5)
					vec.ScaleOffset(ys, places.Row(1, y), 60, -20.5)
				})
				nodetest.Near(t, remap.Prefiltered(raster.Serial{}, source, size, filter, func(r *remap.Row, y int) {
					for axis := range 2 {
						vec.ScaleOffset(r.At[axis], places.Row(axis, y), 60, -20)
					}
					vec.Fill(r.Right[1], 1)
					vec.Fill(r.Cover, 1)
				}), want, 1e-4)
			}
		}
	})
}

// A wave is read at steps that grow from row to row, through every level.
func TestContrastFadesEvenlyAsAWaveShrinks(t *testing.T) {
	const period = 32
	source := nodetest.Make(nodetest.Picture(512, 4, 1, raster.XY), func(_, x, _ int) float64 { return math.Sin(2 * math.Pi * float64(x) / period) })
	step := func(y int) float64 { return math.Exp2(float64(y) / 20) }
	got := remap.Prefiltered(raster.Serial{}, source, raster.Size{W: 512, H: 140, D: 1}, remap.Cubic, func(r *remap.Row, y int) {
		copy(r.At[0], remap.Columns(512))
		vec.Fill(r.At[1], 2)
		vec.Fill(r.Right[0], float32(step(y)))
		vec.Fill(r.Cover, 1)
	})
	before := 1.0
	for y := range got.H {
		contrast, pixels := nodetest.Deviation(got.Row(0, y))*math.Sqrt2, period/step(y)
		if pixels >= 8 && contrast < 0.85 || pixels <= 1 && contrast > 0.05 || math.Abs(contrast-before) > 0.17 {
			t.Errorf("a wave of %.2f pixels keeps %.2f of its contrast, after %.2f", pixels, contrast, before)
		}
		before = contrast
	}
}

func TestWildPlacesAndStepsStayInside(t *testing.T) {
	wild := []float32{float32(math.NaN()), float32(math.Inf(1)), -1e30, 3e9}
	vectest.EachLevel(t, func(t *testing.T) {
		for _, tiles := range []raster.Axes{0, raster.XY} {
			flat := nodetest.Flat(nodetest.Picture(4, 3, 1, tiles), 0.5)
			nodetest.Near(t, remap.Prefiltered(raster.Serial{}, flat, flat.Size, remap.Cubic, func(r *remap.Row, y int) {
				copy(r.At[0], wild)
				copy(r.At[1], wild)
				vec.Fill(r.Right[0], wild[y])
				vec.Fill(r.Cover, 1)
			}), flat, 1e-6)
		}
	})
}
