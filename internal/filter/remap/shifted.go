package remap

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Shifted hands fn a row's worth of channel c from (x, y) rightwards, inside the
// picture or beyond. It comes in a few pieces, each with its place in the row,
// and is not copied, so that fn can be a vector kernel.
func Shifted(m *raster.Image, c, x, y int, fn func(at int, piece []float32)) {
	row := m.Row(c, raster.Edge(y, m.H, m.Tiles.Has(raster.Y)))
	if m.Tiles.Has(raster.X) {
		x = raster.Edge(x, m.W, true)
		fn(0, row[x:])
		fn(m.W-x, row[:x])
		return
	}
	if x = min(max(x, -m.W), m.W); x >= 0 {
		fn(0, row[x:])
		repeated(m.W-x, m.W, row[m.W-1], fn)
	} else {
		repeated(0, -x, row[0], fn)
		fn(-x, row[:m.W+x])
	}
}

func repeated(from, to int, v float32, fn func(at int, piece []float32)) {
	same := make([]float32, min(to-from, 64))
	vec.Fill(same, v)
	for ; from < to; from += len(same) {
		fn(from, same[:min(len(same), to-from)])
	}
}
