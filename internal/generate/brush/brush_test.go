package brush_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tilewright/tilewright/internal/generate/brush"
	"github.com/tilewright/tilewright/internal/text/strokes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// nearest tries every piece of a stroke on every copy of the picture.
func nearest(s strokes.Stroke, f raster.Format, x, y float64) float64 {
	copies := func(axis raster.Axes) []float64 {
		if f.Tiles.Has(axis) {
			return []float64{-2, -1, 0, 1, 2}
		}
		return []float64{0}
	}
	least, w, h := math.Inf(1), float64(f.W), float64(f.H)
	for i, to := range s.Points {
		from := s.Points[max(i-1, 0)]
		dx, dy := (to[0]-from[0])*w, (to[1]-from[1])*h
		for _, across := range copies(raster.X) {
			for _, down := range copies(raster.Y) {
				px, py := x-(from[0]+across)*w, y-(from[1]+down)*h
				along := min(max((px*dx+py*dy)/max(dx*dx+dy*dy, 1e-30), 0), 1)
				least = min(least, math.Hypot(px-along*dx, py-along*dy))
			}
		}
	}
	return least
}

func TestPaintMatchesBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		f := nodetest.Picture(20+trial%13, 9+trial%17, 1, raster.Axes(trial%4))
		list := make([]strokes.Stroke, 4)
		for i := range list {
			list[i].Brush = strokes.Brush{Size: 0.06 + 0.6*random.Float64(), Hardness: 1, Opacity: random.Float64(), Erases: i == 2}
			for range 1 + random.IntN(4) {
				list[i].Points = append(list[i].Points, [2]float64{2*random.Float64() - 0.5, 2*random.Float64() - 0.5})
			}
		}
		got := nodetest.Flat(f, 0.25)
		brush.Paint(raster.Serial{}, got, list, f.Tiles)
		nodetest.Near(t, got, nodetest.Make(f, func(_, x, y int) float64 {
			v := 0.25
			for _, s := range list {
				cover := s.Opacity * min(max(s.Size*float64(f.W)/2+0.5-nearest(s, f, float64(x)+0.5, float64(y)+0.5), 0), 1)
				if v *= 1 - cover; !s.Erases {
					v += cover
				}
			}
			return v
		}), 1e-4)
	}
}

func TestALineCoversItsAreaAtAnySize(t *testing.T) {
	for _, side := range []int{16, 50, 333} {
		for _, hardness := range []float64{1, 0.5, 0} {
			m := nodetest.Flat(nodetest.Picture(side, side, 1, raster.XY), 0)
			size := 0.02 + 0.2*(1-hardness)
			line := strokes.Stroke{Brush: strokes.Brush{Size: size, Hardness: hardness, Opacity: 1}, Points: [][2]float64{{0, 0.31}, {1, 0.31}}}
			brush.Paint(raster.Serial{}, m, []strokes.Stroke{line}, raster.XY)
			// The soft edge is a half, halfway from the core to the rim.
			if got, want := m.Mean(raster.Serial{})[0], size*(1+hardness)/2; math.Abs(got/want-1) > 0.08 {
				t.Errorf("at %d, hardness %v covers %.4f, want %.4f", side, hardness, got, want)
			}
		}
	}
}
