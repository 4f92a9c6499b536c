package blemish

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// scale is one size at which places are compared. Lengths are shares of the picture's side.
type scale struct {
	sigma, stride float64
	withGrain     bool
	levels
}

var scales = []scale{
	{sigma: 0.008, stride: 0.016, levels: levels{clear: 6.4, edge: 2.8}},
	{sigma: 0.022, stride: 0.024, levels: levels{clear: 5.1, edge: 2.6}},
	{sigma: 0.016, stride: 0.016, withGrain: true, levels: levels{clear: 3.4, edge: 2.1}},
	{sigma: 0.035, stride: 0.03, withGrain: true, levels: levels{clear: 2.8, edge: 1.8}},
}

const (
	// witnesses is how many places each is compared with, and likes how many of them must resemble it.
	witnesses, likes = 600, 3
	// apart is how far off a like must be, as a share of the side, so that an object does not vouch for itself.
	apart = 0.28
)

// rarity is how far each place is from its likes elsewhere, over the distance
// at which most have found theirs. What is already found is left out.
func (s survey) rarity(w raster.Worker, by scale, found *raster.Image) *raster.Image {
	stride := max(1, int(math.Round(by.stride*s.side)))
	traits, size := s.traits(w, by.sigma*s.side, stride, by.withGrain, found), strided(s.color.Size, stride)
	total := size.Pixels()
	var xs, ys []int
	rows := make([][]float32, len(traits)+1)
	for i := range min(witnesses, total) {
		at := scattered(i, min(witnesses, total), total)
		xs, ys = append(xs, at%size.W), append(ys, at/size.W)
		var square float32
		for t, trait := range traits {
			rows[t], square = append(rows[t], trait[at]), square+trait[at]*trait[at]
		}
		rows[len(traits)] = append(rows[len(traits)], square)
	}
	out, near := w.NewImage(raster.Grey(size, s.color.Tiles)), int(apart*apart*float64(total))
	between := func(a, b, n int, axis raster.Axes) int {
		d := max(a-b, b-a)
		if s.color.Tiles.Has(axis) {
			d = min(d, n-d)
		}
		return d * d
	}
	w.Parallel(size.H, func(lo, hi int) {
		distances, weights := make([]float32, len(xs)), make([]float32, len(rows))
		for at := lo * size.W; at < hi*size.W; at++ {
			var square float32
			for t, trait := range traits {
				weights[t], square = -2*trait[at], square+trait[at]*trait[at]
			}
			weights[len(traits)] = 1
			vec.WeightedSum(distances, rows, weights)
			const none = math.MaxFloat32
			x, y, nearest := at%size.W, at/size.W, [likes]float32{none, none, none}
			for i, d := range distances {
				if d < nearest[2] && between(x, xs[i], size.W, raster.X)+between(y, ys[i], size.H, raster.Y) > near {
					nearest = [likes]float32{min(nearest[0], d), min(nearest[1], max(nearest[0], d)), max(nearest[1], d)}
				}
			}
			if nearest[2] < none {
				out.Plane(0)[at] = float32(math.Sqrt(float64(max(nearest[2]+square, 0))))
			}
		}
	})
	usual := quantiles(out.Plane(0), 0.7)[0] + 0.15*float32(math.Sqrt(float64(max(len(traits), 3))))
	vec.ScaleOffset(out.Plane(0), out.Plane(0), 1/usual, 0)
	return dampedAtBorders(w, out.Resample(w, s.color.Size), by.sigma*s.side)
}
