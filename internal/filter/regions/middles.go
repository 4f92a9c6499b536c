package regions

import (
	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/raster"
)

// Middles gives the centroid of each region of a picture, in pixels. Along an
// axis on which a region has no end, that is the picture's middle.
func Middles(w raster.Worker, found *Map, size raster.Size) [][2]float32 {
	middles, areas := budget.Slice[[2]float32](w, len(found.Regions)), budget.Slice[int32](w, len(found.Regions))
	for y := range size.H {
		for _, run := range found.Row(y) {
			// A running mean keeps its precision, where a sum would not.
			length, middle := run.End-run.X, &middles[run.Region]
			areas[run.Region] += length
			share := float32(length) / float32(areas[run.Region])
			middle[0] += share * (float32(run.X+run.End)/2 + float32(run.Shift[0]) - middle[0])
			middle[1] += share * (float32(y) + 0.5 + float32(run.Shift[1]) - middle[1])
		}
	}
	for i, r := range found.Regions {
		for axis, side := range [2]int{size.W, size.H} {
			if r.Endless.Has(raster.X << axis) {
				middles[i][axis] = float32(side) / 2
			}
		}
	}
	return middles
}
