package cut

import (
	"image"

	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/raster"
)

// Report measures the joins of a result.
type Report struct {
	// Length is that of all cuts in pixels, and Unmatched that of the stretches between pictures that are unalike.
	Length, Unmatched float64
	// LooseEnds is about how many joints stop at a cut.
	LooseEnds float64
}

func (r *Report) add(other Report) {
	r.Length, r.Unmatched, r.LooseEnds = r.Length+other.Length, r.Unmatched+other.Unmatched, r.LooseEnds+other.LooseEnds
}

// Breaks says how far a result fails to keep the structure of its photo.
type Breaks struct {
	// OutOfStep is the share of the cuts at which a pattern does not carry on.
	OutOfStep float64
	// LooseEnds is the joints that stop short, for each piece that a cut passes.
	LooseEnds float64
}

// Breaks weighs the report for a photo's lattice, and for the width of the pieces
// between its marked joints, which is 0 if it has none.
func (r Report) Breaks(l lattice.Lattice, piece float64) Breaks {
	// A fainter pattern differs from itself even in step.
	const clearPattern = 0.3
	switch {
	case r.Length == 0:
	case piece > 0:
		return Breaks{LooseEnds: r.LooseEnds * piece / r.Length}
	case l.Strength > clearPattern:
		return Breaks{OutOfStep: r.Unmatched / r.Length}
	}
	return Breaks{}
}

// newReport compares two looks, which give way along an axis, a stretch at a time.
func newReport(first, second *raster.Image, axis raster.Axes, factor int) (r Report) {
	const unrelated = 0.95
	length, thickness := first.H, first.W
	if axis == raster.Y {
		length, thickness = thickness, length
	}
	for i, n := 0, max(1, length/(3*thickness)); i < n; i++ {
		start, end := i*length/n, (i+1)*length/n
		part := image.Rect(0, start, thickness, end)
		if axis == raster.Y {
			part = image.Rect(start, 0, end, thickness)
		}
		if r.Length += float64(factor * (end - start)); partMismatch(first, second, part) > unrelated {
			r.Unmatched += float64(factor * (end - start))
		}
	}
	return r
}

// looseEnds counts the joints that a cut, which a mask gives, crosses or leaves
// with none to carry them on. kept is where joints are.
func looseEnds(mask, kept *raster.Image, first, second CostMap, side float64) float64 {
	var sum float32
	for _, at := range findAnchors(mask) {
		gap := first.marks.Plane(nearJoint)[at] - second.marks.Plane(nearJoint)[at]
		sum += max(gap, -gap) * (1 - kept.Plane(0)[at])
	}
	const both = 2 // sides of the cut have anchors
	return float64(sum) / (both * looseEnd * side)
}
