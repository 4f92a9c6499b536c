package tilesearch_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/tilesearch"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// The stone repeats exactly, so the easiest join leaves the leaves out.
func TestATileKeepsThePhotosMixOfMaterials(t *testing.T) {
	photo := nodetest.Make(nodetest.Picture(200, 60, 3, 0), func(c, x, y int) float64 {
		if x < 40 {
			return [3]float64{0.1, 0.5, 0.1}[c] + 0.1*hash.Seed(2).At(x).At(y).Unit()
		}
		return 0.4 + 0.1*hash.Seed(1).At(x%10).At(y).Unit()
	})
	tile := tilesearch.Tile(raster.Serial{}, photo, tilesearch.Request{Style: cut.Style{Feather: 2, Thorough: true}, Axes: raster.X, Keep: [2]float64{0.6, 0.6}}).Guided
	green := func(m *raster.Image) float64 { mean := m.Mean(raster.Serial{}); return (mean[1] - mean[0]) / 0.4 }
	if got, want := green(tile), green(photo); math.Abs(got-want) > 0.1 {
		t.Errorf("%.2f of the tile is green, and %.2f of the photo", got, want)
	}
}
