package view

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Enlarged reads a small, smooth picture at a larger size, a row at a time,
// with no need to hold the large one.
type Enlarged struct {
	wide   *raster.Image
	height int
}

// Enlarge interpolates bilinearly, around the axes on which the picture tiles.
func Enlarge(w raster.Worker, small *raster.Image, width, height int) Enlarged {
	if small.W == width {
		return Enlarged{small, height}
	}
	format := small.Format
	format.W = width
	wide := w.NewImage(format)
	type tap struct {
		left, right int32
		share       float32
	}
	taps := make([]tap, width)
	for x := range taps {
		left, right, share := between(x, width, small.W, small.Tiles.Has(raster.X))
		taps[x] = tap{int32(left), int32(right), share}
	}
	w.Parallel(wide.H, func(lo, hi int) {
		for c := range wide.Channels {
			for y := lo; y < hi; y++ {
				from, to := small.Row(c, y), wide.Row(c, y)
				for x, t := range taps {
					to[x] = from[t.left] + t.share*(from[t.right]-from[t.left])
				}
			}
		}
	})
	return Enlarged{wide, height}
}

// Bytes is the memory that it holds.
func (e Enlarged) Bytes() int64 { return e.wide.Bytes() }

// Row fills dst with row y of a channel.
func (e Enlarged) Row(dst []float32, c, y int) {
	upper, lower, share := between(y, e.height, e.wide.H, e.wide.Tiles.Has(raster.Y))
	vec.Mix(dst, e.wide.Row(c, upper), e.wide.Row(c, lower), 1-share, share)
}

// between finds the two of n small samples around large sample i, and the second's share.
func between(i, large, n int, tiles bool) (first, second int, share float32) {
	at := (float64(i)+0.5)*float64(n)/float64(large) - 0.5
	floor := math.Floor(at)
	return raster.Edge(int(floor), n, tiles), raster.Edge(int(floor)+1, n, tiles), float32(at - floor)
}
