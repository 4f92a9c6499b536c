package equalize

import (
	"slices"

	"github.com/tilewright/tilewright/raster"
)

// keepBelowWhite takes back, in place, as much of each pixel's change as raised it past white.
// A file would clip it, and so turn a sunlit leaf among shadows into a blank blot.
// A photo of high dynamic range has no such limit.
func keepBelowWhite(w raster.Worker, out, photo *raster.Image) {
	const mostOvershoot = 1.5 // of a filter or a join, in a photo that had a limit
	for c := range photo.Colors() {
		if slices.ContainsFunc(photo.Plane(c), func(v float32) bool { return v > mostOvershoot }) {
			return
		}
	}
	w.Parallel(out.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			now := [3][]float32{out.Row(0, y), out.Row(1, y), out.Row(2, y)}
			was := [3][]float32{photo.Row(0, y), photo.Row(1, y), photo.Row(2, y)}
			for x := range out.W {
				share := float32(1)
				for c := range now {
					if from, to := was[c][x], now[c][x]; to > 1 && to > from {
						share = min(share, max(1-from, 0)/(to-from))
					}
				}
				for c := 0; c < len(now) && share < 1; c++ {
					now[c][x] = was[c][x] + share*(now[c][x]-was[c][x])
				}
			}
		}
	})
}
