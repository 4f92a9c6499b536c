package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// maskError is how far a mask's edge may lie from the shadow's.
const maskError = 14

// withoutShadow gives what lies under a mask the light of its surroundings.
func withoutShadow(w raster.Worker, photo, mask *raster.Image) *raster.Image {
	visible := photo.Scrubbed(w)
	s := reduce(w, visible)
	marked := layer{s.w, mask.Resample(s.w, s.deep.Size).Tiling(s.deep.Tiles)}.clamped(0, 1)
	solid := marked.step(0.3, 0.7)
	inside, outside := solid.eroded(maskError), solid.dilated(maskError).scaled(-1, 1)
	if inside.mean() < solid.mean()/10 {
		inside = solid
	}
	outside = outside.times(solid.dilated(5 * maskError))
	if inside.mean() == 0 || outside.mean() == 0 {
		return photo
	}
	within := func(a, part layer) float64 { return a.times(part).mean() / part.mean() }
	var depths [3]float64
	for c, light := range s.linear {
		depths[c] = max(math.Log((within(light, outside)+1e-5)/(within(light, inside)+1e-5)), 0)
	}
	depth := math.Log((within(s.luminance, outside) + 1e-5) / (within(s.luminance, inside) + 1e-5))
	if depth < 0.02 {
		return photo
	}

	// Near the mask's edge, what stays darker or lighter than the texture could be is the mask's own error.
	left := s.luminance.times(marked.scaled(depth, 0).exp()).blurred(0.7).log(deepFloor * s.level).levelled(4)
	left = left.scaled(1, -within(left, outside))
	texture := math.Sqrt(within(left.times(left), outside))
	sure := left.each(func(v float32) float32 { return max(v, -v) }).step(texture+0.01, 2.5*texture+0.03).dilated(2).blurred(1)
	edge := solid.dilated(maskError).minus(solid.eroded(maskError)).blurred(2)
	matte := view.Enlarge(w, marked.plus(left.times(sure).times(edge), -1/depth).clamped(0, 1).Image, photo.W, photo.H)
	return relit(w, photo, visible, func() rowLight {
		share, gain := make([]float32, photo.W), make([]float32, photo.W)
		return func(rgb [][]float32, y int) {
			matte.Row(share, 0, y)
			for c, row := range rgb {
				vec.ScaleOffset(gain, share, float32(depths[c]), 0)
				exponentials(gain)
				vec.Mul(row, row, gain)
			}
		}
	})
}
