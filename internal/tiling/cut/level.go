package cut

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// hiding is how large a step, in units of the roughness beside it, goes unseen.
const hiding = 1.5

// findAnchors lists the pixels beside the cut, from the second picture's share of each.
func findAnchors(mask *raster.Image) (anchors []int) {
	for y := range mask.H {
		above, row, below := mask.Row(0, max(y-1, 0)), mask.Row(0, y), mask.Row(0, min(y+1, mask.H-1))
		for x, m := range row {
			if [4]float32{above[x], below[x], row[max(x-1, 0)], row[min(x+1, len(row)-1)]} != [4]float32{m, m, m, m} {
				anchors = append(anchors, y*mask.W+x)
			}
		}
	}
	return anchors
}

// exposure is, for each anchor, the share of the step between two looks that
// would be seen. An outline hides the rest, and levelling that would only add a
// halo. Each map has its own, as a smooth height shows what a rough colour hides.
func exposure(anchors []int, first, second *raster.Image) []float32 {
	roughnessAt := func(x, y int) float64 {
		var sum float32
		for c := range first.Channels {
			sum += max(roughness(first, c, x, y), roughness(second, c, x, y))
		}
		return math.Sqrt(float64(sum))
	}
	// Grain that is everywhere hides little: the eye follows a step right through it.
	samples := make([]float64, min(48, first.Pixels()))
	for i := range samples {
		samples[i] = roughnessAt(i*37%len(samples)*first.W/len(samples), i*first.H/len(samples))
	}
	slices.Sort(samples)
	grain := 1.3 * samples[len(samples)/4]
	exposed := make([]float32, len(anchors))
	for i, at := range anchors {
		var step float32
		for c := range first.Channels {
			gap := first.Plane(c)[at] - second.Plane(c)[at]
			step += gap * gap
		}
		if seen := 1 - hiding*max(roughnessAt(at%first.W, at/first.W)-grain, grain/10)/math.Sqrt(float64(step)+1e-18); seen > 0 {
			exposed[i] = float32(seen)
		}
	}
	return exposed
}

// roughness is the square of the sharpest bend near a pixel. A mere slope hides no step.
func roughness(m *raster.Image, c, x, y int) float32 {
	var across, down [5]float32
	for i := range across {
		across[i], down[i] = m.At(c, x+i-2, y), m.At(c, x, y+i-2)
	}
	var most float32
	for i := 1; i < 4; i++ {
		for _, bend := range [2]float32{across[i-1] - 2*across[i] + across[i+1], down[i-1] - 2*down[i] + down[i+1]} {
			if bend *= bend; bend > most {
				most = bend
			}
		}
	}
	return most
}

// difference is second minus first, over the whole overlap and at the anchors'
// scale: their broad difference, bent to take in the steps that the cut exposes.
func (s *seam) difference(w raster.Worker, first, second view.View) *raster.Image {
	a, b := scrubbed(w, first).Shrink(w, s.anchorFactor), scrubbed(w, second).Shrink(w, s.anchorFactor)
	exposed := exposure(s.anchors, view.Whole(a).Look(w, 1).Tiling(s.wraps), view.Whole(b).Look(w, 1).Tiling(s.wraps))
	for i, at := range s.anchors {
		if s.joints != nil && s.joints.Plane(0)[at] > 0 {
			exposed[i] = 0
		}
	}
	format := raster.Grey(a.Size, s.wraps)
	weights := w.NewImage(format)
	format.Channels = a.Colors()
	broad, steps := w.NewImage(format), w.NewImage(format)
	for c := range format.Channels {
		rest := b.Plane(c)
		vec.Sub(rest, rest, a.Plane(c))
		if a.Alpha { // what cannot be seen has no brightness to match
			vec.Mul(rest, rest, a.Plane(a.Colors()))
			vec.Mul(rest, rest, b.Plane(a.Colors()))
		}
	}
	for c := range format.Channels {
		rest, sigma := b.Plane(c), float64(min(a.W, a.H))
		if copy(broad.Plane(c), rest); s.alike == nil {
			removeBroad(w, b.Channel(c).Tiling(s.wraps), sigma)
			vec.Sub(broad.Plane(c), broad.Plane(c), rest)
		} else {
			weightedBroad(w, broad.Channel(c), s.alike, sigma)
			vec.Sub(rest, rest, broad.Plane(c))
		}
		for i, at := range s.anchors {
			weights.Plane(0)[at], steps.Plane(c)[at] = 1, exposed[i]*rest[at]
		}
	}
	if spread(w, steps, weights, 4); s.softness > 0 { // a wide feather takes care of the finer steps
		steps = gauss.Blur(w, steps, s.softness)
	}
	for c := range format.Channels {
		vec.Add(broad.Plane(c), broad.Plane(c), steps.Plane(c))
	}
	return broad
}

// scrubbed keeps a view's hidden colour out of the means that are taken of it.
func scrubbed(w raster.Worker, v view.View) view.View {
	if !v.Image.Alpha {
		return v
	}
	return view.Whole(view.Crop(w, v.Image, v.Rectangle).Scrubbed(w))
}

// spread fills the gaps between weighted samples, in place: each pixel leans on
// a reduced copy as far as it lacks weight of its own. It is the pull-push of
// Gortler and others, and comes close to a membrane stretched over the samples.
func spread(w raster.Worker, sums, weights *raster.Image, trust float32) *raster.Image {
	var coarse view.Enlarged
	last := sums.W*sums.H == 1
	if !last {
		// Samples lie along a line, so a pixel twice as wide holds half their
		// density and twice their number.
		coarse = view.Enlarge(w, spread(w, halved(w, sums), halved(w, weights), 4*trust), sums.W, sums.H)
	}
	w.Parallel(sums.H, func(lo, hi int) {
		lean, total := make([]float32, sums.W), make([]float32, sums.W)
		for y := lo; y < hi; y++ {
			vec.ScaleOffset(total, weights.Row(0, y), trust, 1)
			for c := range sums.Channels {
				if !last {
					coarse.Row(lean, c, y)
				}
				row := sums.Row(c, y)
				vec.Mix(row, row, lean, trust, 1)
				vec.Div(row, row, total)
			}
		}
	})
	return sums
}

// halved is a picture at half its size and, unlike Shrink, loses no odd row or column.
func halved(w raster.Worker, m *raster.Image) *raster.Image {
	out := w.NewImage(view.Sized(m, (m.W+1)/2, (m.H+1)/2)).Tiling(m.Tiles)
	w.Parallel(out.H, func(lo, hi int) {
		pair := make([]float32, 2*out.W)
		for c := range out.Channels {
			for y := lo; y < hi; y++ {
				vec.Mix(pair[:m.W], m.Row(c, 2*y), m.Row(c, min(2*y+1, m.H-1)), 0.25, 0.25)
				pair[len(pair)-1] = pair[m.W-1]
				row := out.Row(c, y)
				for x := range row {
					row[x] = pair[2*x] + pair[2*x+1]
				}
			}
		}
	})
	return out
}
