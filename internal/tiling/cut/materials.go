package cut

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/raster"
)

// likeness weighs each pixel of a difference by how likely it is to be one of light
// alone. Where a leaf lies over a stone it is not, and evening that would tint both.
// Light would show in so many of the channels.
func likeness(w raster.Worker, difference *raster.Image, channels int) *raster.Image {
	const mostLight = 0.09
	weights := w.NewImage(raster.Grey(difference.Size, difference.Tiles))
	squares := weights.Plane(0)
	for c := range difference.Colors() {
		vec.MulAdd(squares, difference.Plane(c), difference.Plane(c))
	}
	for i, v := range squares {
		v /= mostLight * mostLight * float32(channels)
		squares[i] = 1 / (1 + v*v*v)
	}
	return weights
}

// sameMaterial is the likeness of two views of a guide, at a reduction.
func sameMaterial(w raster.Worker, first, second view.View, factor int) *raster.Image {
	a, b := scrubbed(w, first).Shrink(w, factor), scrubbed(w, second).Shrink(w, factor)
	for c := range b.Colors() {
		vec.Sub(b.Plane(c), b.Plane(c), a.Plane(c))
	}
	return likeness(w, b, b.Colors())
}

// weightedBroad replaces a picture by its broad, weighted mean, which falls to zero where little has weight.
func weightedBroad(w raster.Worker, m, weights *raster.Image, sigma float64) {
	const little = 0.03
	vec.Mul(m.Plane(0), m.Plane(0), weights.Plane(0))
	sums, totals, total := broadOf(w, m, sigma), broadOf(w, weights, sigma), make([]float32, m.W)
	for y := range m.H {
		sums.Row(m.Row(0, y), 0, y)
		totals.Row(total, 0, y)
		vec.ScaleOffset(total, total, 1-little, little)
		vec.Div(m.Row(0, y), m.Row(0, y), total)
	}
}

// materials is the part of a look's broad changes that is too large to be light,
// such as the step from paint to rust. It uses the look up.
func materials(w raster.Worker, look *raster.Image, sigma float64) *raster.Image {
	broad := broadOf(w, look, sigma)
	for i := range look.Channels * look.H {
		broad.Row(look.Row(i/look.H, i%look.H), i/look.H, i%look.H)
	}
	unlike := likeness(w, look, 1).Plane(0)
	vec.ScaleOffset(unlike, unlike, -1, 1)
	for c := range look.Channels {
		vec.Mul(look.Plane(c), look.Plane(c), unlike)
	}
	return look
}

// removeLight is removeBroad for two looks that are to be compared. What tells their materials apart stays.
func removeLight(w raster.Worker, first, second *raster.Image, sigma float64) {
	gap := w.NewImage(first.Format)
	for c := range gap.Channels {
		vec.Sub(gap.Plane(c), second.Plane(c), first.Plane(c))
	}
	gap = materials(w, gap, sigma)
	for i, look := range [2]*raster.Image{first, second} {
		removeBroad(w, look, sigma)
		for c := range gap.Channels {
			vec.AddScaled(look.Plane(c), gap.Plane(c), float32(i)-0.5)
		}
	}
}

// NewMaterialCostMap is NewCostMap with a look that still tells materials apart.
func NewMaterialCostMap(w raster.Worker, m *raster.Image, factor int, l lattice.Lattice) CostMap {
	look := view.Whole(m).Look(w, factor)
	broad, centred, mean := math.Sqrt(float64(look.Pixels()))/8, w.NewImage(look.Format), look.Mean(w)
	for c := range look.Channels {
		vec.ScaleOffset(centred.Plane(c), look.Plane(c), 1, float32(-mean[c]))
	}
	kept := materials(w, centred, broad)
	removeBroad(w, look, broad)
	for c := range look.Channels {
		vec.Add(look.Plane(c), look.Plane(c), kept.Plane(c))
	}
	return newCostMaps(w, broad, 1-l.Strength*l.Strength, look)[0]
}
