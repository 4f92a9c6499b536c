package daylight

import (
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
	within := func(a, part layer) float64 { return a.times(part).mean()/part.mean() + 1e-5 }
	lit, shaded := within(s.luminance, outside), within(s.luminance, inside)
	if shaded > 0.98*lit {
		return photo
	}
	var losses [3]float32
	for c, light := range s.linear {
		losses[c] = float32(limit(1-within(light, inside)/within(light, outside), 0, 0.99))
	}

	// Near its edge the photo shows the shadow too, though with the texture's noise.
	// It is believed if the mask errs by more than that noise.
	seen := s.luminance.blurred(1).levelled(3).scaled(-1/(lit-shaded), lit/(lit-shaded))
	seen = seen.scaled(1, -within(seen, outside))
	seen = seen.scaled(1/max(within(seen, inside), 0.1), 0).clamped(0, 1)
	edge, miss := solid.dilated(maskError).minus(solid.eroded(maskError)), seen.minus(marked)
	squared := miss.times(miss)
	noise := (within(squared, inside) + within(squared, outside)) / 2
	doubt := limit(within(squared, edge)/(noise+1e-3)/2-1, 0, 1)
	matte := view.Enlarge(w, marked.plus(miss.times(edge.blurred(3)), doubt).Image, photo.W, photo.H)
	return relit(w, photo, visible, func() rowLight {
		share, light := make([]float32, photo.W), make([]float32, photo.W)
		return func(rgb [][]float32, y int) {
			matte.Row(share, 0, y)
			for c, row := range rgb {
				vec.ScaleOffset(light, share, -losses[c], 1)
				vec.Div(row, row, light)
			}
		}
	})
}
