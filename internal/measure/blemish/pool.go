package blemish

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// pool takes local means that count neither what is already found nor what lies beyond a border.
type pool struct {
	sigma           float64
	weights, totals *raster.Image
}

func newPool(w raster.Worker, sigma float64, found *raster.Image) pool {
	p := pool{sigma: sigma, weights: w.NewImage(found.Format)}
	vec.ScaleOffset(p.weights.Plane(0), found.Plane(0), -1, 1)
	p.totals = p.blurred(w, p.weights)
	return p
}

// of pools a picture. Deep inside what is found it leans on the picture's mean.
func (p pool) of(w raster.Worker, m *raster.Image) *raster.Image {
	const lean = 0.01
	weighted := w.NewImage(m.Format)
	for c := range m.Channels {
		vec.Mul(weighted.Plane(c), m.Plane(c), p.weights.Plane(0))
	}
	out, means := p.blurred(w, weighted), weighted.Mean(w)
	for c := range m.Channels {
		for i, total := range p.totals.Plane(0) {
			lacking := max(lean-total, 0)
			out.Plane(c)[i] = (out.Plane(c)[i] + lacking*float32(means[c])) / (total + lacking)
		}
	}
	return out
}

// blurred takes all beyond a border that does not tile as zero.
func (p pool) blurred(w raster.Worker, m *raster.Image) *raster.Image {
	x, y := 1, 1
	if m.Tiles.Has(raster.X) {
		x = 0
	}
	if m.Tiles.Has(raster.Y) {
		y = 0
	}
	framed := w.NewImage(view.Sized(m, m.W+2*x, m.H+2*y)).Tiling(m.Tiles)
	inside := view.At(framed, x, y, m.W, m.H)
	inside.Copy(w, view.Whole(m))
	return view.Crop(w, gauss.Blur(w, framed, p.sigma), inside.Rectangle).Tiling(m.Tiles)
}

// dampedAtBorders lowers a score, in place, where it rests on fewer cells and so is odd by chance.
func dampedAtBorders(w raster.Worker, score *raster.Image, sigma float64) *raster.Image {
	inside := newPool(w, 1.5*sigma, w.NewImage(score.Format)).totals
	vec.ScaleOffset(inside.Plane(0), inside.Plane(0), 0.8, 0.2)
	vec.Mul(score.Plane(0), score.Plane(0), inside.Plane(0))
	return score
}
