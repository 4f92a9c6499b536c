package tilesearch_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/tilesearch"
	"github.com/tilewright/tilewright/raster"
)

func TestARepeatingPictureIsCutAtWholePeriods(t *testing.T) {
	const across, down = 23, 17
	photo := raster.New(raster.Grey(raster.Size{W: 150, H: 131, D: 1}, 0))
	for y := range photo.H {
		for x := range photo.W {
			photo.Row(0, y)[x] = float32(hash.Seed(1).At(x % across).At(y % down).Unit())
		}
	}
	request := tilesearch.Request{Style: cut.Style{Feather: 2, Even: 1}, Axes: raster.XY, Keep: [2]float64{0.7, 0.7}}
	tile := tilesearch.Tile(raster.Serial{}, photo, request).Guided
	if tile.W%across != 0 || tile.H%down != 0 || tile.W < 105 || tile.H < 92 || tile.Tiles != raster.XY {
		t.Fatalf("got %d x %d, tiling on %v; want 0.7 of the photo or more, in periods of %d x %d", tile.W, tile.H, tile.Tiles, across, down)
	}
	for y := range tile.H {
		for x, got := range tile.Row(0, y) {
			if next := tile.At(0, x+across, y+down); math.Abs(float64(got-next)) > 0.02 {
				t.Fatalf("(%d, %d) is %g, but %g a period further on", x, y, got, next)
			}
		}
	}
}
