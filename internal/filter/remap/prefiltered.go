package remap

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/pool"
	"github.com/tilewright/tilewright/raster"
)

// Row says what each pixel of a row reads. Every pair is x and y in the source's pixels.
type Row struct {
	// At is the position, from the source's top left corner.
	At [2][]float32
	// Right and Down are how far that moves for a pixel of the result.
	Right, Down [2][]float32
	// Cover is how much of what is read shows. The rest is empty.
	Cover []float32
}

// NewRow returns a row of n pixels.
func NewRow(n int) *Row {
	pair := func() [2][]float32 { return [2][]float32{make([]float32, n), make([]float32, n)} }
	return &Row{At: pair(), Right: pair(), Down: pair(), Cover: make([]float32, n)}
}

// Prefiltered is Image for a source that may shrink by any amount at any pixel: it
// is read through a filter as wide as the steps. place fills a Row, and may be called
// more than once for it. Channels are read as they are, so premultiply first.
func Prefiltered(w raster.Worker, source *raster.Image, size raster.Size, filter Filter, place func(r *Row, y int)) *raster.Image {
	format := source.Format
	format.Size = size
	out, levels := w.NewImage(format), newRipMap(source)
	readers := pool.New(func() *levelReader { return newLevelReader(levels, size.W, filter) })
	// A row that needs a level which is not there asks for it, and is read again. A
	// few rows go first, so that the others seldom have to.
	const scouts = 16
	done := make([]bool, size.H)
	for stride := scouts; slices.Contains(done, false); stride = 1 {
		w.Parallel(size.H, func(lo, hi int) {
			r := readers.Get()
			defer readers.Put(r)
			for y := lo; y < hi; y++ {
				if y%stride == 0 && !done[y] {
					place(r.row, y)
					done[y] = r.read(out, y)
				}
			}
		})
		for l := range levels.wanted {
			levels.build(w, l)
		}
	}
	return out
}
