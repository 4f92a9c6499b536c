package cut

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/joints"
	"github.com/tilewright/tilewright/raster"
)

// Marks says what a cut should follow, and what it should leave out. It is one
// picture of the guide's size, so that it is cropped and joined as any map is: 1 on a
// joint, and down to -1 on what catches the eye. A nil one marks nothing.
type Marks = *raster.Image

// NewMarks marks a guide's joints, if it is given any, and its eye-catching spots.
func NewMarks(w raster.Worker, guide *raster.Image, network joints.Network) Marks {
	odd := oddness(w, guide)
	if odd == nil && network.Mask == nil {
		return nil
	}
	marks := w.NewImage(raster.Grey(guide.Size, 0))
	var enlarged view.Enlarged
	if odd != nil {
		enlarged = view.Enlarge(w, odd, marks.W, marks.H)
	}
	w.Parallel(marks.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row := marks.Row(0, y)
			if odd != nil {
				enlarged.Row(row, 0, y)
				vec.ScaleOffset(row, row, -1, 0)
			}
			if mask := network.Mask; mask != nil {
				on := mask.Row(0, min(y/network.Factor, mask.H-1))
				for x := range row {
					if on[min(x/network.Factor, mask.W-1)] > 0 {
						row[x] = 1
					}
				}
			}
		}
	})
	return marks
}

// oddness is a small picture that rises to 1 where a colour is both rare and far
// from the usual, as seen from afar. It is nil if that is nowhere.
func oddness(w raster.Worker, guide *raster.Image) *raster.Image {
	const side, ordinary, rare = 110, 4.0, 0.015
	look := view.Whole(guide).Look(w, view.Factor(guide.Size, side)).Tiling(0)
	removeBroad(w, look, side/4)
	odd, squares := w.NewImage(raster.Grey(look.Size, 0)), make([]float32, look.Pixels())
	for _, sigma := range [2]float64{1.3, 3} {
		clear(squares)
		for c, blurred := 0, gauss.Blur(w, look, sigma); c < look.Channels; c++ {
			// Two levels in 255 cannot be seen, however even the rest is.
			plane := blurred.Plane(c)
			variance := vec.Dot(plane, plane)/float32(len(plane)) + 0.008*0.008
			vec.Mul(plane, plane, plane)
			vec.AddScaled(squares, plane, 1/variance)
		}
		vec.Max(odd.Plane(0), odd.Plane(0), squares)
	}
	copy(squares, odd.Plane(0))
	slices.Sort(squares)
	level := max(ordinary*ordinary, squares[int((1-rare)*float64(len(squares)-1))])
	if !(squares[len(squares)-1] > 1.3*level) {
		return nil
	}
	vec.ScaleOffset(odd.Plane(0), odd.Plane(0), 0.7/level, -0.7)
	vec.Clamp(odd.Plane(0), odd.Plane(0), 0, 1)
	return morph.Dilate(w, odd, morph.Disc, 2)
}
