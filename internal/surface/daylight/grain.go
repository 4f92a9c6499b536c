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
func (r *reading) withGrain(w raster.Worker, form layer, photo *raster.Image) *raster.Image {
	zoom := float64(photo.W) / float64(form.W)
	m := r.w.mark()
	soft := logLuminance(r.w, photo, softFloor*r.level)
	// A finer octave is lower in proportion, and so just as steep.
	grain := m.only(soft.blurred(0.6).mixed(1/zoom, soft.blurred(0.6*zoom), 1-1/zoom).minus(soft.blurred(1.5 * zoom)))
	// What stands far above the usual grain is the edge of something, which the cues have judged.
	bound := 2 * grain.usual()
	vec.Clamp(grain.values(), grain.values(), float32(-bound), float32(bound))
	sunny := r.sunniness()
	right, up := grain.slopes()
	grain = m.only(grain.scaled(1-0.7*sunny, 0).plus(right.mixed(real(r.light), up, imag(r.light)), 0.7*sunny*zoom))

	// The grain is as steep beside the form as it is plain in the photo, up to a point.
	plain := min(r.soft.band(0.6, 1.5).usual()/(r.contrast+1e-6), 0.4)
	gain := plain * math.Sqrt(form.squaredSlope().mean()/(grain.squaredSlope().mean()*zoom*zoom+1e-12))
	out := w.NewImage(raster.Grey(photo.Size, photo.Tiles))
	vec.Mix(out.Plane(0), form.resized(photo.Size).values(), grain.values(), 1, float32(gain))
	vec.Clamp(out.Plane(0), out.Plane(0), 0, 1)
	return out
}
