// Package spread fills the unknown parts of a picture smoothly from the known,
// by the pull and push of Gortler, Grzeszczuk, Szeliski and Cohen.
package spread

import (
	"math/bits"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Fill returns the colours of a picture, without its alpha. Where weight is
// above level they stay as they are. Elsewhere they come from there, across the wrap where the picture tiles.
func Fill(w raster.Worker, m, weight *raster.Image, level float32) *raster.Image {
	format := m.Format
	format.Channels, format.Alpha, format.Tiles = m.Colors(), false, m.Tiles&weight.Tiles
	known := func(dst []float32, y int) {
		for x, v := range weight.Row(0, y) {
			dst[x] = tone.Pick(v > level, min(v, 1), 0)
		}
	}
	out := fill(w, format, m, known, true)
	out.Renormalize(w)
	return out
}

// fill takes straight colours and their weights. If whole, a pixel with any weight keeps its colour.
func fill(w raster.Worker, format raster.Format, m *raster.Image, weights func(dst []float32, y int), whole bool) *raster.Image {
	format.Size = m.Size
	var coarse *raster.Image
	if m.Pixels() > 1 {
		sums, total := halved(w, format, m, weights)
		colors, known := widened(w, sums, total)
		coarse = fill(w, format, colors, func(dst []float32, y int) { copy(dst, known.Row(0, y)) }, known.Pixels() == 1)
	} else {
		coarse = w.NewImage(format)
		for c := range format.Channels {
			coarse.Plane(c)[0] = format.Empty()[c]
		}
	}
	out, around := w.NewImage(format), view.Enlarge(w, coarse, m.W, m.H)
	w.Parallel(m.H, func(lo, hi int) {
		share := make([]float32, m.W)
		for y := lo; y < hi; y++ {
			weights(share, y)
			for c := range format.Channels {
				row, own := out.Row(c, y), m.Row(c, y)
				if around.Row(row, c, y); !whole {
					vec.Lerp(row, row, own, share)
					continue
				}
				for x, weight := range share {
					row[x] = tone.Pick(weight > 0, own[x], row[x])
				}
			}
		}
	})
	return out
}

// smaller is the power of two below a side, so that the coarse levels are the same at any resolution.
func smaller(side int) int { return 1 << max(bits.Len(uint(side-1))-1, 0) }

// halved sums the weighted colours and the weights of blocks of pixels.
func halved(w raster.Worker, format raster.Format, m *raster.Image, weights func(dst []float32, y int)) (colors, known *raster.Image) {
	// A side that is much the shorter waits, so that blocks stay near square.
	if 2*m.W > m.H {
		format.W = smaller(m.W)
	}
	if 2*m.H > m.W {
		format.H = smaller(m.H)
	}
	colors, known = w.NewImage(format), w.NewImage(raster.Grey(format.Size, format.Tiles))
	// A pixel goes to the block that holds its middle.
	first := func(block, blocks, pixels int) int { return (2*block*pixels + blocks - 1) / (2 * blocks) }
	blockOf := make([]int32, m.W)
	for block := range format.W {
		for x := first(block, format.W, m.W); x < m.W && x < first(block+1, format.W, m.W); x++ {
			blockOf[x] = int32(block)
		}
	}
	gather := func(blocks, pixels []float32) {
		for x, v := range pixels {
			blocks[blockOf[x]] += v
		}
		clear(pixels)
	}
	w.Parallel(format.H, func(lo, hi int) {
		weight, sums := make([]float32, m.W), make([]float32, (format.Channels+1)*m.W)
		sum := func(c int) []float32 { return sums[c*m.W:][:m.W] }
		for row := lo; row < hi; row++ {
			for y := first(row, format.H, m.H); y < first(row+1, format.H, m.H); y++ {
				weights(weight, y)
				vec.Add(sum(format.Channels), sum(format.Channels), weight)
				for c := range format.Channels {
					vec.MulAdd(sum(c), m.Row(c, y), weight)
				}
			}
			for c := range format.Channels {
				gather(colors.Row(c, row), sum(c))
			}
			gather(known.Row(0, row), sum(format.Channels))
		}
	})
	return colors, known
}

// widened lends each block a share of its neighbours' sums, or one that starts
// just outside an outline would know nothing of it. It returns the mean colours, and the weights up to 1.
func widened(w raster.Worker, sums, weights *raster.Image) (colors, known *raster.Image) {
	colors, known = w.NewImage(sums.Format), w.NewImage(weights.Format)
	taps := []float32{0.25, 1, 0.25}
	w.Parallel(sums.H, func(lo, hi int) {
		column, line := make([]float32, sums.W+2), make([]float32, sums.W+2)
		around := func(dst []float32, m *raster.Image, c, y int) {
			clear(column)
			for i, tap := range taps {
				m.ReadRow(line, c, -1, y+i-1)
				vec.AddScaled(column, line, tap)
			}
			vec.FIR(dst, column, taps)
		}
		divisor := make([]float32, sums.W)
		for y := lo; y < hi; y++ {
			around(known.Row(0, y), weights, 0, y)
			vec.Clamp(divisor, known.Row(0, y), 1e-20, tone.Huge)
			vec.Clamp(known.Row(0, y), known.Row(0, y), 0, 1)
			for c := range sums.Channels {
				around(colors.Row(c, y), sums, c, y)
				vec.Div(colors.Row(c, y), colors.Row(c, y), divisor)
			}
		}
	})
	return colors, known
}
