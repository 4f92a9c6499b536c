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
	within := func(a, part layer) float64 { return a.times(part).mean()/part.mean() + 1e-5 }
	lit, shaded := within(s.luminance, outside), within(s.luminance, inside)
	if shaded > 0.98*lit {
		return photo
	}
	var losses [3]float32
	for c, light := range s.linear {
		losses[c] = float32(limit(1-within(light, inside)/within(light, outside), 0, 0.99))
	}

	marked = refitted(marked, solid, s.luminance.scaled(1/lit, 0), shaded/lit)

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

// refitted gives a mask the shadow's own edge, if it is too wide, narrow, hard or soft all round. Along
// each contour of the mask the texture averages out, and leaves the light, which goes from 1 down to dimmest.
func refitted(mask, solid, light layer, dimmest float64) layer {
	const contours = 32
	depth := solid.blurred(maskError/2).clamped(0, 1).scaled(contours, 0)
	var counts, seen, said [contours + 1]float64
	for i, v := range depth.values() {
		contour := int(v + 0.5)
		counts[contour]++
		seen[contour] += (1 - float64(light.values()[i])) / (1 - dimmest)
		said[contour] += float64(mask.values()[i])
	}
	// A mask that fades over more than these contours is believed.
	if said[1] > 0.1*counts[1] || said[contours-1] < 0.9*counts[contours-1] {
		return mask
	}
	// The shadow only deepens inwards. The mean of two running bounds says so without bias.
	var rising, falling [contours + 1]float64
	rising[contours], falling[contours] = 1, 1
	for i := 1; i < contours; i++ {
		if rising[i] = rising[i-1]; counts[i] > 0 {
			rising[i] = limit(seen[i]/counts[i], rising[i-1], 1)
		}
		j := contours - i
		if falling[j] = falling[j+1]; counts[j] > 0 {
			falling[j] = limit(seen[j]/counts[j], 0, falling[j+1])
		}
	}
	var shares [contours + 1]float64
	var worst float64
	logLight := func(share float64) float64 { return math.Log(1 - share*(1-dimmest)) }
	for i := range shares {
		if shares[i] = (rising[i] + falling[i]) / 2; counts[i] > 0 {
			worst = max(worst, math.Abs(logLight(shares[i])-logLight(said[i]/counts[i])))
		}
	}
	// A mask that misses the light by less than this may be right, and the texture uneven.
	const slight, plain = 0.15, 0.3
	wrong := limit((worst-slight)/(plain-slight), 0, 1)
	return mask.mixed(1-wrong, depth.each(func(v float32) float32 {
		i := min(int(v), contours-1)
		return float32(shares[i] + (shares[i+1]-shares[i])*(float64(v)-float64(i)))
	}), wrong)
}
