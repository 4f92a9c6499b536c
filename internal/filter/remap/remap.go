// Package remap reads a picture at positions that vary from pixel to pixel, and
// smears one along a line or a flow.
package remap

import (
	"github.com/tilewright/tilewright/internal/base/pool"
	"github.com/tilewright/tilewright/raster"
)

// Filter says how to read between pixel centres.
type Filter string

// The filters. Cubic is Catmull and Rom's.
const (
	Cubic   Filter = "cubic"
	Linear  Filter = "linear"
	Nearest Filter = "nearest"
)

// Image makes a picture by reading source, for each row y, at the positions
// that place gives. They are in pixels, with the first centre at 0. Channels are
// read as they are, so premultiply first.
func Image(w raster.Worker, source *raster.Image, size raster.Size, filter Filter, place func(xs, ys []float32, y int)) *raster.Image {
	return readAll(w, source, size, filter, place, func(r *reader, out *raster.Image, x, end, y int) {
		for c := range out.Channels {
			r.read(out.Row(c, y)[x:end], source.Plane(c))
		}
	})
}

// Premultiplied is Image of the premultiplied source, of which it seldom needs a copy.
func Premultiplied(w raster.Worker, source *raster.Image, size raster.Size, filter Filter, place func(xs, ys []float32, y int)) *raster.Image {
	if !source.Alpha || filter == Cubic {
		return Image(w, source.Premultiplied(w), size, filter, place)
	}
	return readAll(w, source, size, filter, place, func(r *reader, out *raster.Image, x, end, y int) {
		r.readAlpha(out.Row(out.Colors(), y)[x:end], source.Plane(out.Colors()))
		for c := range out.Colors() {
			r.readWeighed(out.Row(c, y)[x:end], source.Plane(c))
		}
	})
}

func readAll(w raster.Worker, source *raster.Image, size raster.Size, filter Filter, place func(xs, ys []float32, y int),
	read func(r *reader, out *raster.Image, x, end, y int),
) *raster.Image {
	format := source.Format
	format.Size = size
	out := w.NewImage(format)
	readers := pool.New(func() *reader { return newReader(source.Format, size.W, filter) })
	w.Parallel(out.H, func(lo, hi int) {
		r := readers.Get()
		defer readers.Put(r)
		for y := lo; y < hi; y++ {
			place(r.xs, r.ys, y)
			r.eachPiece(func(x, end int) { read(r, out, x, end, y) })
		}
	})
	return out
}

// Columns returns the positions of n pixels in a row: 0, 1, 2 and so on.
func Columns(n int) []float32 {
	columns := make([]float32, n)
	for x := range columns {
		columns[x] = float32(x)
	}
	return columns
}
