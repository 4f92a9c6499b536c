package remap

import (
	"math"
	"slices"
	"sync"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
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
	readers := sync.Pool{New: func() any { return newLevelReader(levels, size.W, filter) }}
	// A row that needs a level which is not there asks for it, and is read again. A
	// few rows go first, so that the others seldom have to.
	const scouts = 16
	done := make([]bool, size.H)
	for stride := scouts; slices.Contains(done, false); stride = 1 {
		w.Parallel(size.H, func(lo, hi int) {
			r := readers.Get().(*levelReader)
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

// piece is the most pixels that are read at a time, so that their taps stay in the processor's cache.
const piece = 256

type levelReader struct {
	*ripMap
	filter Filter
	row    *Row
	// widths holds how many of the source's pixels each pixel spans, across and down.
	widths        [2][]float32
	taps          [2][]tap
	first, second []float32
}

func newLevelReader(levels *ripMap, n int, filter Filter) *levelReader {
	taps := NewReader(raster.Format{}, piece, Cubic)
	if filter == Nearest {
		taps = NewReader(raster.Format{}, piece, Nearest)
	}
	return &levelReader{
		ripMap: levels, filter: filter, row: NewRow(n), widths: [2][]float32{make([]float32, n), make([]float32, n)},
		taps: [2][]tap{taps.columns, taps.rows}, first: taps.X, second: taps.Y,
	}
}

// read fills a row, and reports whether it had all the levels for that.
func (r *levelReader) read(out *raster.Image, y int) (whole bool) {
	for axis, widths := range r.widths {
		vec.Mul(widths, r.row.Right[axis], r.row.Right[axis])
		vec.MulAdd(widths, r.row.Down[axis], r.row.Down[axis])
		tone.Root(widths, widths)
	}
	whole = true
	for x, cover := 0, r.row.Cover; x < out.W; x++ {
		if cover[x] == 0 {
			continue
		}
		l, end := r.stretch(x)
		if m := r.levels[l]; m == nil {
			r.want(l)
			whole = false
		} else if whole {
			r.gather(m, r.size(l), out, x, end, y)
		}
		x = end - 1
	}
	if whole {
		r.fade(out, y)
	}
	return whole
}

// stretch picks the level for a pixel, and finds how far along the row it serves.
func (r *levelReader) stretch(x int) (l level, end int) {
	// A width that hovers at a power of two must not change level at every pixel.
	const slack = 1.02
	least, most := [2]float32{}, [2]float32{math.MaxFloat32, math.MaxFloat32}
	for axis, n := range [2]int{r.source.W, r.source.H} {
		for r.filter != Nearest && halved(n, l.halvings[axis]) > 1 {
			next := float32(n) / float32(halved(n, l.halvings[axis]+1))
			if !(r.widths[axis][x]*slack >= next) {
				most[axis] = next
				break
			}
			l.halvings[axis], least[axis] = l.halvings[axis]+1, next/(slack*slack)
		}
	}
	across, down, cover := r.widths[0], r.widths[1], r.row.Cover
	end = x + 1
	for last := min(x+piece, len(cover)); end < last; end++ {
		if cover[end] == 0 || across[end] < least[0] || across[end] > most[0] || down[end] < least[1] || down[end] > most[1] {
			break
		}
	}
	steep := 8*tone.Abs(r.row.Right[1][x]) > across[x]
	l.padded = steep && r.size(l).W%512 == 0
	return l, end
}

func (r *levelReader) gather(m *raster.Image, size raster.Size, out *raster.Image, x, end, y int) {
	n := end - x
	r.seek(0, x, end, size.W, r.source.W, 1)
	r.seek(1, x, end, size.H, r.source.H, m.W)
	sum := r.first[:n]
	for c := range out.Channels {
		dst, plane := out.Row(c, y)[x:end], m.Plane(c)
		clear(dst)
		for _, row := range r.taps[1] {
			clear(sum)
			for _, column := range r.taps[0] {
				gatherAdd(sum, plane, row.indices[:n], column.indices[:n], column.weights[:n])
			}
			vec.MulAdd(dst, sum, row.weights[:n])
		}
	}
}

// seek sets the taps of one axis, on which the level has n pixels and the source has full.
func (r *levelReader) seek(axis, x, end, n, full, stride int) {
	scale, count := float32(n)/float32(full), end-x
	var room [4]tap
	taps, t, scratch := room[:len(r.taps[axis])], r.row.At[axis][x:end], r.first[:count]
	for k, whole := range r.taps[axis] {
		taps[k] = tap{whole.indices[:count], whole.weights[:count]}
	}
	vec.ScaleOffset(t, t, scale, -0.5)
	(&Reader{scratch: scratch}).seek(taps, t, n, stride, r.source.Tiles.Has(raster.X<<axis))
	if r.filter == Nearest {
		return
	}
	if r.filter == Linear {
		clear(taps[0].weights)
		clear(taps[3].weights)
		weigh(taps[1:3], t, scratch)
	}
	// As a pixel grows to two of the level's, the filter becomes a tent that wide,
	// which is close to the next level's filter. So no line shows between levels.
	share := r.second[:count]
	vec.Clamp(scratch, r.widths[axis][x:end], 1/scale, 2/scale)
	vec.Fill(share, -2/scale)
	vec.Div(share, share, scratch)
	vec.ScaleOffset(share, share, 1, 2)
	for k, tent := range [4][2]float32{{-0.25, 0.25}, {-0.25, 0.5}, {0.25, 0.25}, {0.25, 0}} {
		vec.ScaleOffset(scratch, t, tent[0], tent[1])
		vec.Lerp(taps[k].weights, taps[k].weights, scratch, share)
	}
}

// fade takes a premultiplied row towards nothing where its cover is below 1.
func (r *levelReader) fade(out *raster.Image, y int) {
	empty, ground := out.Empty(), r.widths[0]
	if out.Alpha {
		empty = [4]float32{}
	}
	for c := range out.Channels {
		vec.Fill(ground, empty[c])
		vec.Lerp(out.Row(c, y), ground, out.Row(c, y), r.row.Cover)
	}
}
