package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// logLuminance is that of a whole photo, above a floor.
func logLuminance(w *scratch, photo *raster.Image, floor float64) layer {
	out := layer{w, photo}.blank()
	w.Parallel(out.H, func(lo, hi int) {
		rgb := threeRows(out.W)
		for y := lo; y < hi; y++ {
			row := out.Row(0, y)
			linearRows(rgb, photo, y)
			vec.WeightedSum(row, rgb, luma)
			vec.ScaleOffset(row, row, 1, float32(floor))
			logs(row)
		}
	})
	return out
}

// withGrain enlarges a height to the photo's size, and adds the photo's finest
// detail, which the cues are too coarse or too choosy to show.
func (r *reading) withGrain(form layer, photo *raster.Image) *raster.Image {
	zoom := float64(photo.W) / float64(form.W)
	m := r.w.mark()
	soft := logLuminance(r.w, photo, softFloor*r.level)
	// A finer octave is lower in proportion, and so just as steep.
	grain := soft.blurred(0.6)
	grain.mix(1/zoom, soft.blurred(0.6*zoom), 1-1/zoom)
	m.release(soft, grain)
	grain.mix(1, soft.blurred(1.5*zoom), -1)
	m.release(grain)
	// What stands far above the usual grain is the edge of something, which the cues have judged.
	bound := 2 * grain.usual()
	vec.Clamp(grain.values(), grain.values(), float32(-bound), float32(bound))
	sunny := r.sunniness()
	right, up := grain.slopes()
	right.mix(real(r.light), up, imag(r.light))
	grain.mix(1-0.7*sunny, right, 0.7*sunny*zoom)
	m.release(grain)

	// The grain is as steep beside the form as it is plain in the photo, up to a point.
	plain := min(r.soft.band(0.6, 1.5).usual()/(r.contrast+1e-6), 0.4)
	gain := plain * math.Sqrt(form.squaredSlope().mean()/(grain.squaredSlope().mean()*zoom*zoom+1e-12))
	m.release(grain)
	grain.mix(gain, form.resized(photo.Size), 1)
	vec.Clamp(grain.values(), grain.values(), 0, 1)
	return grain.Image
}
