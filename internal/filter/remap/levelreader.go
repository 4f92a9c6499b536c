package remap

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

type levelReader struct {
	*ripMap
	filter Filter
	row    *Row
	// widths holds how many of the source's pixels each pixel spans, across and down.
	widths [2][]float32
	taps
	first, second [piece]float32
}

func newLevelReader(levels *ripMap, n int, filter Filter) *levelReader {
	return &levelReader{ripMap: levels, filter: filter, row: NewRow(n), widths: [2][]float32{make([]float32, n), make([]float32, n)}}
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
			r.gather(m, out, x, end, y)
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
		for r.filter != Nearest && halved(n, l[axis]) > 1 {
			next := float32(n) / float32(halved(n, l[axis]+1))
			if !(r.widths[axis][x]*slack >= next) {
				most[axis] = next
				break
			}
			l[axis], least[axis] = l[axis]+1, next/(slack*slack)
		}
	}
	across, down, cover := r.widths[0], r.widths[1], r.row.Cover
	end = x + 1
	for last := min(x+piece, len(cover)); end < last; end++ {
		if cover[end] == 0 || across[end] < least[0] || across[end] > most[0] || down[end] < least[1] || down[end] > most[1] {
			break
		}
	}
	return l, end
}

func (r *levelReader) gather(m, out *raster.Image, x, end, y int) {
	n := end - x
	r.seek(0, x, end, m.W, r.source.W, 1)
	r.seek(1, x, end, m.H, r.source.H, m.W)
	if r.filter == Nearest {
		for c := range out.Channels {
			dst := out.Row(c, y)[x:end]
			clear(dst)
			gatherAdd(dst, m.Plane(c), r.indices[1][:n], r.indices[0][:n], r.weights[0][:n])
		}
		return
	}
	r.findEdges(n)
	for c := range out.Channels {
		r.weighCubic(out.Row(c, y)[x:end], m.Plane(c))
	}
}

// seek sets the taps of one axis, on which the level has n pixels and the source has full.
func (r *levelReader) seek(along, x, end, n, full, stride int) {
	scale, count := float32(n)/float32(full), end-x
	room := r.along(along, count)
	taps, t, scratch := room[:], r.row.At[along][x:end], r.first[:count]
	if r.filter == Nearest {
		taps = room[:1]
	}
	vec.ScaleOffset(t, t, scale, -0.5)
	axis{n, stride, r.source.Tiles.Has(raster.X << along)}.seek(taps, t, scratch)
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
	vec.Clamp(scratch, r.widths[along][x:end], 1/scale, 2/scale)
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
