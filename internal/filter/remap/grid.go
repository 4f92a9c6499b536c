package remap

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Grid is Image for a picture that is only moved and stretched: the pixel in
// column x of row y is read at (xs[x], ys[y]). It spoils neither slice.
func Grid(w raster.Worker, source *raster.Image, filter Filter, xs, ys []float32) *raster.Image {
	format := source.Format
	format.W, format.H = len(xs), len(ys)
	out := w.NewImage(format)
	columns := axis{source.W, 1, source.Tiles.Has(raster.X)}.tapsAt(xs, filter)
	rows := axis{source.H, source.W, source.Tiles.Has(raster.Y)}.tapsAt(ys, filter)
	firstRow := make([]int32, len(xs))
	w.Parallel(out.H, func(lo, hi int) {
		line := make([]float32, source.W)
		for y := lo; y < hi; y++ {
			for c := range out.Channels {
				clear(line)
				for _, row := range rows {
					vec.AddScaled(line, source.Plane(c)[row.indices[y]:], row.weights[y])
				}
				for _, column := range columns {
					gatherAdd(out.Row(c, y), line, firstRow, column.indices, column.weights)
				}
			}
		}
	})
	return out
}

func (a axis) tapsAt(positions []float32, filter Filter) []tap {
	n := len(positions)
	taps := make([]tap, 1<<slices.Index([]Filter{Nearest, Linear, Cubic}, filter))
	for k := range taps {
		taps[k] = tap{make([]int32, n), make([]float32, n)}
	}
	a.seek(taps, slices.Clone(positions), make([]float32, n))
	return taps
}
