package relief

import (
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec/vectest"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

func TestWindowHasTheRowsOfTheWholeBlur(t *testing.T) {
	size := raster.Size{W: 21, H: 2*bandHeight + 45, D: 1}
	for tiles := range raster.XY + 1 {
		height := raster.FromPlanes(raster.Grey(size, tiles), vectest.Values(1, size.Pixels()))
		for _, reach := range []int{1, 12, 30, 200} {
			sigma := float64(reach) / 10
			v, whole := newWindow(raster.Serial{}, height, sigma, reach), gauss.Blur(raster.Serial{}, height, sigma)
			for top := 0; top < size.H; top += bandHeight {
				bottom := min(top+bandHeight, size.H)
				slide(raster.Serial{}, []*window{v}, bottom)
				for y := top - reach; y < bottom+reach; y++ {
					for _, left := range []int{-reach, -reach / 2, 0, reach / 3, reach} {
						for x, got := range v.row(left, y) {
							if want := whole.At(0, left+x, y); got != want {
								t.Fatalf("tiling %v, reach %d: (%d, %d) is %v, want %v", tiles, reach, left+x, y, got, want)
							}
						}
					}
				}
			}
		}
	}
}
