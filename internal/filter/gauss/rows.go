package gauss

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Rows is a blurred picture that is made a row at a time, for a caller that never needs all of it at once.
type Rows struct {
	from   *raster.Image
	axis   raster.Axes
	stage  stage
	across *rowBlur
}

// BlurRows has the rows of Blur, for a picture.
func BlurRows(w raster.Worker, m *raster.Image, sigma float64) *Rows {
	return rowsOf(w, m, sigma, reach)
}

// SmoothRows has the rows of Smooth, for a picture.
func SmoothRows(w raster.Worker, m *raster.Image, sigma float64) *Rows {
	return rowsOf(w, m, sigma, smoothReach)
}

func rowsOf(w raster.Worker, m *raster.Image, sigma, upReach float64) *Rows {
	across := newRowBlur(sigma, m.W, m.Tiles.Has(raster.X), upReach)
	down, up := stages(sigma, m.H, m.Tiles.Has(raster.Y), upReach)
	if up == nil {
		return &Rows{from: m, axis: raster.Y, stage: down, across: across}
	}
	return &Rows{from: mixRows(w, m, raster.Y, down, across), axis: raster.Y, stage: up}
}

// Filler returns a function that fills dst with row y of channel c. It serves one goroutine.
func (r *Rows) Filler() func(dst []float32, c, y int) {
	var (
		rows    [][]float32
		scratch *rowScratch
	)
	if r.across != nil {
		scratch = r.across.newScratch()
	}
	m := r.from
	return func(dst []float32, c, y int) {
		along, base, length, stride := y%len(r.stage), y/len(r.stage)*m.H, m.H, 1
		if r.axis == raster.Z {
			along, base, length, stride = y/m.H, y%m.H, m.D, m.H
		}
		taps := r.stage[along]
		rows = rows[:0]
		for k := range taps.weights {
			rows = append(rows, m.Row(c, base+stride*((taps.first+k)%length)))
		}
		if r.across == nil {
			vec.WeightedSum(dst, rows, taps.weights)
			return
		}
		vec.WeightedSum(scratch.row, rows, taps.weights)
		r.across.apply(dst, scratch)
	}
}
