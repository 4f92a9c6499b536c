// Package distance finds, for every pixel, the nearest marked pixel or the
// distance to a contour, across the wrap where the picture tiles.
package distance

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/raster"
)

// Indices holds an index a pixel, plus one, so that zero is None.
type Indices []int32

// None stands for no index.
const None = -1

// newIndices returns a None for each pixel.
func newIndices(w raster.Worker, size raster.Size) Indices {
	return budget.Slice[int32](w, size.Pixels())
}

// At returns the index held for pixel i.
func (s Indices) At(i int) int { return int(s[i]) - 1 }

// set stores an index for pixel i.
func (s Indices) set(i, index int) { s[i] = int32(index + 1) }

// Marked gives each pixel the index of the nearest marked one, exactly and in
// linear time, by the lower envelopes of Felzenszwalb and Huttenlocher.
func Marked(w raster.Worker, f raster.Format, marked func(i int) bool) Indices {
	return markedWithin(w, f, max(f.W, f.H), func(dst Indices, first int) {
		for k := range dst {
			if marked(first + k) {
				dst[k] = 1
			}
		}
	})
}

// Reaching is Marked for the pixels of a grey picture that reach a level.
func Reaching(w raster.Worker, m *raster.Image, level float32) Indices {
	return markedWithin(w, m.Format, max(m.W, m.H), func(dst Indices, first int) {
		markReaching(dst, m.Plane(0)[first:][:len(dst)], level)
	})
}

func markReachingGo(dst []int32, values []float32, level float32) {
	for k, v := range values {
		if v >= level {
			dst[k] = 1
		}
	}
}

// A marker is given zeros for some pixels from the first, and raises those that are marked.
type marker func(dst Indices, first int)

// markedWithin is Marked, but may give None or a farther pixel where the
// nearest is beyond reach.
func markedWithin(w raster.Worker, f raster.Format, reach int, mark marker) Indices {
	found := newIndices(w, f.Size)
	const strip = 512
	w.Parallel((f.W+strip-1)/strip, func(lo, hi int) {
		nearestRows(found, f, lo*strip, min(hi*strip, f.W), mark)
	})
	envelopes := pool.New(func() *envelope { return new(make(envelope, 2*f.W+4)) })
	w.Parallel(f.H, func(lo, hi int) {
		e := envelopes.Get()
		defer envelopes.Put(e)
		for y := lo; y < hi; y++ {
			e.solve(found[y*f.W:(y+1)*f.W], f, y, reach)
		}
	})
	return found
}

// nowhere is a row beyond any reach.
const nowhere = 1 << 29

// nearestRows stores, for columns lo to hi, the nearest marked row. A row across
// the wrap is counted on past either end.
func nearestRows(found Indices, f raster.Format, lo, hi int, mark marker) {
	above, below := slices.Repeat([]int32{-nowhere}, hi-lo), slices.Repeat([]int32{nowhere}, hi-lo)
	for y := range int32(f.H) {
		row := found[int(y)*f.W+lo:][:len(above)]
		mark(row, int(y)*f.W+lo)
		sweepDown(row, above, below, y)
	}
	lap := int32(nowhere)
	if f.Tiles.Has(raster.Y) {
		lap = int32(f.H)
	}
	for k := range above {
		above[k], below[k] = above[k]-lap, below[k]+lap
	}
	for y := int32(f.H) - 1; y >= 0; y-- {
		sweepUp(found[int(y)*f.W+lo:][:len(above)], above, below, y)
	}
}

// sweepDownGo turns the marks of row y into the last marked row so far. It keeps that in last, and the first in first.
func sweepDownGo(row, last, first []int32, y int32) {
	last, first = last[:len(row)], first[:len(row)]
	for k, marked := range row {
		if marked != 0 {
			last[k], first[k] = y, min(first[k], y)
		}
		row[k] = last[k]
	}
}

// sweepUpGo turns that into the nearest marked row. wrapped has the one above the picture, and below keeps the next one down.
func sweepUpGo(row, wrapped, below []int32, y int32) {
	wrapped, below = wrapped[:len(row)], below[:len(row)]
	for k, best := range row {
		next := below[k]
		if best == y {
			next = y
		}
		if best = max(best, wrapped[k]); next-y < y-best {
			best = next
		}
		row[k], below[k] = best, next
	}
}

// A parabola is the squared distance to one marked pixel along a row: level, less
// 2 x column, plus x squared. It is the lowest from x = rise / run on.
type parabola struct {
	level, rise int64
	run, column int32
	// index is that of the pixel, plus one.
	index int32
}

type envelope []parabola

// solve turns a row of nearestRows into indices. No pixel's nearest lies beyond a
// marked one of its own row, so each gap between those is solved by itself.
func (e envelope) solve(row Indices, f raster.Format, y, reach int) {
	first, margin := slices.Index(row, int32(y)), 0
	if f.Tiles.Has(raster.X) {
		margin = min((f.W+1)/2, reach)
	}
	if first < 0 {
		e.build(row, f, y, reach, -margin, f.W+margin).fill(row, 0, f.W)
		return
	}
	last := f.W - 1
	for row[last] != int32(y) {
		last--
	}
	// The ends read each other's rows, so both are built before either is filled.
	start := e.build(row, f, y, reach, max(last-f.W, -margin), first+1)
	rest := e[len(start):]
	rest.build(row, f, y, reach, last, min(first+f.W+1, f.W+margin)).fill(row, last+1, f.W)
	start.fill(row, 0, first)
	for x := first; x < last; x++ {
		from := x
		if row[x+1] != int32(y) {
			x += slices.Index(row[x+1:], int32(y))
			e.build(row, f, y, reach, from, x+2).fill(row, from+1, x+1)
		}
		row.set(from, y*f.W+from)
	}
	row.set(last, y*f.W+last)
}

// build returns the lower envelope of the columns from up to end, in e's memory.
func (e envelope) build(row Indices, f raster.Format, y, reach, from, end int) envelope {
	hull, n := e, 0
	for column := from; column < end; column++ {
		x := around(column, f.W)
		source := int(row[x])
		if uint(source-y+reach) > uint(2*reach) {
			continue
		}
		// The first starts at minus infinity.
		level, rise, run := int64(source-y)*int64(source-y)+int64(column)*int64(column), int64(-1), int64(0)
		for ; n > 0; n-- {
			top := &hull[n-1]
			if rise, run = level-top.level, 2*int64(int32(column)-top.column); rise*int64(top.run) > top.rise*run {
				break
			}
		}
		hull[n] = parabola{level, rise, int32(run), int32(column), int32(around(source, f.H)*f.W + x + 1)}
		n++
	}
	return hull[:n]
}

func (e envelope) fill(row Indices, from, end int) {
	if len(e) == 0 {
		clear(row[from:end])
		return
	}
	for x, i := from, 0; x < end; x++ {
		for i+1 < len(e) && e[i+1].rise < int64(x)*int64(e[i+1].run) {
			i++
		}
		row[x] = e[i].index
	}
}

// around wraps an index that is less than one period out.
func around(i, n int) int {
	switch {
	case i < 0:
		return i + n
	case i >= n:
		return i - n
	}
	return i
}
