package tilesearch

import (
	"math"

	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

// Room is the part of a photo of some size that a tile is cut from: the largest
// that stays clear of a grey mask, which may be nil. A trim keeps the whole of the
// axis that is not joined. Of the request, only Axes and Aspect count.
func Room(w raster.Worker, mask *raster.Image, size raster.Size, request Request) (avoid.Part, error) {
	part := avoid.New(w, mask, size, avoid.Fine).Best(func(across, down float64) float64 {
		if !request.Axes.Has(raster.X) && across < 1 || !request.Axes.Has(raster.Y) && down < 1 {
			return 0
		}
		width, height, aspect := across*float64(size.W), down*float64(size.H), request.Aspect
		if aspect == 0 {
			aspect = float64(size.W) / float64(size.H)
		}
		// A sliver repeats more than a square of its area does.
		return min(width, height*aspect) * math.Sqrt(width*height)
	})
	return part, part.Check()
}
