package cut

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Style says how joins are made.
type Style struct {
	// Feather is the width in pixels over which one sharp picture gives way to the other.
	Feather float64
	// Even, from 0 to 1, is how much of the difference in brightness is shared out.
	Even float64
	// Thorough keeps large structure: see the knob search. A join then evens out light, and not materials.
	Thorough bool
	// Marks steers the cuts.
	Marks Marks
	// side is about that of the guide, in pixels.
	side float64
	// factor is the reduction at which cuts are found.
	factor int
	// flow is the least blur of broad shades, in pixels.
	flow float64
	// mindFocus keeps cuts away from where sharp would meet blurred.
	mindFocus bool
}

// seam is the join of two pictures, decided on a guide and good for any map of it.
type seam struct {
	// axis is the one along which the first picture gives way to the second.
	axis raster.Axes
	// wraps is the axis along which the cut closes on itself, if it does.
	wraps raster.Axes
	// second is the second picture's share of each pixel.
	second view.Enlarged
	// anchors, at a reduction by anchorFactor, are where the two pictures are made to meet.
	anchors      []int
	anchorFactor int
	even         float32
	// alike, at that reduction, weighs the pixels that tell a difference in light. At nil all do.
	alike *raster.Image
	// joints, at that reduction too, is where a joint hides any step. It is nil if none does.
	joints *raster.Image
	// softness, in the pixels that the cut was found at, is 0 for a sharp photograph.
	softness float64
	// wide is nil unless the feather is so wide that it would fade the picture.
	wide   *wideFeather
	report Report
}

func (s *seam) bytes() int64 {
	bytes := s.second.Bytes() + 8*int64(cap(s.anchors))
	for _, m := range []*raster.Image{s.alike, s.joints} {
		if m != nil {
			bytes += m.Bytes()
		}
	}
	if s.wide != nil {
		bytes += s.wide.crisp.Bytes()
	}
	return bytes
}

// findSeam cuts between two views of a guide, and of its marks if it has any. A cut between the upper and the
// lower (axis Y) runs around a strip that already wraps, so it is closed.
func findSeam(w raster.Worker, first, second view.View, marks [2]view.View, axis raster.Axes, style Style) *seam {
	s := &seam{axis: axis, anchorFactor: 2 * style.factor, even: float32(style.Even)}
	a, b := first.Look(w, style.factor), second.Look(w, style.factor)
	thickness := a.W
	if axis == raster.Y {
		s.wraps, thickness = raster.X, a.H
	}
	a.Tiles, b.Tiles = s.wraps, s.wraps
	broad := float64(thickness) / 2
	if style.Thorough {
		removeLight(w, a, b, broad)
		s.alike = sameMaterial(w, first, second, s.anchorFactor).Tiling(s.wraps)
	} else {
		removeBroad(w, a, broad)
		removeBroad(w, b, broad)
	}
	mismatch := partMismatch(a, b, view.Whole(a).Rectangle)
	s.report = newReport(a, b, axis, style.factor)
	costMaps := newCostMaps(w, broad, min(1, 1.5*mismatch*mismatch), a, b)
	widest := float64(thickness) / 5
	blur := min(softness(a), widest)
	s.softness = max(blur, min(style.flow/float64(style.factor), widest))
	for i, t := range costMaps {
		if costMaps[i] = t.Marked(w, marks[i], style.factor, style.side); costMaps[i].hasJoints {
			s.softness = blur // shades do not flow across a joint
		}
	}
	mask := s.divide(w, costMaps[0], costMaps[1], style.mindFocus)
	if costMaps[0].hasJoints || costMaps[1].hasJoints {
		const widestJoint = 0.012 // of the side
		side, found := style.side/float64(style.factor), mask.Clone(w)
		kept := keepJoints(w, mask, costMaps[0], costMaps[1], math.Ceil(widestJoint*side))
		s.report.LooseEnds = looseEnds(found, kept, costMaps[0], costMaps[1], side)
		s.joints = view.Whole(kept).Shrink(w, 2)
	}
	s.anchors = findAnchors(view.Whole(mask).Shrink(w, 2))
	shares := func(softness float64) view.Enlarged {
		sigma := min(style.Feather/2.5/float64(style.factor)+softness, widest)
		return view.Enlarge(w, feather(w, mask, axis, sigma), first.Dx(), first.Dy())
	}
	s.second = shares(s.softness)
	// A flowing picture may be sharp, and then has much finer grain than a blurred one.
	scale, flowing := float64(style.factor), s.softness/10
	if grain := scale * max(blur/3, flowing); grain > 0.5 {
		s.wide = &wideFeather{grain: grain, shapes: 2 * scale * s.softness, crisp: shares(max(blur/4, flowing)), mismatch: float32(min(mismatch, 1))}
	}
	return s
}

// divide finds the cut, and returns a mask that is 1 on the second picture's side.
func (s *seam) divide(w raster.Worker, first, second CostMap, mindFocus bool) *raster.Image {
	mask := w.NewImage(raster.Grey(first.Look.Size, s.wraps))
	if s.axis == raster.Y {
		first, second = first.Transposed(w), second.Transposed(w)
	}
	o := &Overlap{First: first, Second: second, Width: first.Look.W, Height: first.Look.H, feather: int(1.5 * s.softness)}
	if sigma := float64(o.Width) / 10; mindFocus {
		o.Penalties = FocusPenalties(Focus(w, first.Look, sigma), Focus(w, second.Look, sigma))
	}
	if s.axis == raster.X {
		for y, x := range new(Finder).Open(o) {
			vec.Fill(mask.Row(0, y)[x:], 1)
		}
		return mask
	}
	path := new(Finder).Closed(o)
	for y := range mask.H {
		row := mask.Row(0, y)
		for x, top := range path {
			if y >= top {
				row[x] = 1
			}
		}
	}
	return mask
}

// join fills dst from two views of one map. With D their difference on the cut,
// spread smoothly over the overlap, the first picture gains a rising share of D
// and the second loses the rest. They so meet at the cut, and are as they were
// at the sides.
func (s *seam) join(w raster.Worker, dst, first, second view.View) {
	width, height, format := dst.Dx(), dst.Dy(), dst.Image.Format
	difference := view.Enlarge(w, s.difference(w, first, second), width, height)
	w.Parallel(height, func(lo, hi int) {
		buffer := make([]float32, 4*width)
		share, ramp, lift, spread := buffer[:width], buffer[width:2*width], buffer[2*width:3*width], buffer[3*width:]
		for x := range ramp {
			ramp[x] = smoothstep(x, width)
		}
		for y := lo; y < hi; y++ {
			s.second.Row(share, 0, y)
			if s.axis == raster.Y {
				vec.Fill(ramp, smoothstep(y, height))
			}
			if format.Alpha {
				joinAlpha(share, dst.Row(format.Colors(), y), first.Row(format.Colors(), y), second.Row(format.Colors(), y))
			}
			vec.Mix(lift, ramp, share, s.even, -s.even)
			for c := range format.Colors() {
				difference.Row(spread, c, y)
				vec.Lerp(dst.Row(c, y), first.Row(c, y), second.Row(c, y), share)
				vec.MulAdd(dst.Row(c, y), lift, spread)
			}
		}
	})
	// Beside a hole, restoring would raise a halo.
	if s.wide != nil && isOpaque(first) && isOpaque(second) {
		s.restoreGrain(w, dst, first, second)
		s.restoreContrast(w, dst)
	}
}

// pick is join for values that must stay exact: each pixel is that of one view.
func (s *seam) pick(w raster.Worker, dst, first, second view.View) {
	w.Parallel(dst.Dy(), func(lo, hi int) {
		share := make([]float32, dst.Dx())
		for y := lo; y < hi; y++ {
			s.second.Row(share, 0, y)
			for c := range dst.Image.Channels {
				out, a, b := dst.Row(c, y), first.Row(c, y), second.Row(c, y)
				for x, t := range share {
					out[x] = tone.Pick(t < 0.5, a[x], b[x])
				}
			}
		}
	})
}

// joinAlpha blends a row of alpha, and turns share into that of the colours.
func joinAlpha(share, dst, first, second []float32) {
	for x, t := range share {
		if dst[x] = min(first[x]*(1-t)+second[x]*t, 1); dst[x] > 0 {
			share[x] = second[x] * t / dst[x]
		}
	}
}

func smoothstep(i, n int) float32 {
	t := (float32(i) + 0.5) / float32(n)
	return t * t * (3 - 2*t)
}
