package lattice

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// AlongRows is the part of a lattice that moves nothing up or down, as upright
// courses. It is none if the rows have no repeat within a width.
func (l Lattice) AlongRows(width int) Lattice {
	period := math.Inf(1)
	switch a := l.Steps[0]; l.Rank {
	case 1:
		period = a.dot(a) / math.Abs(a.X)
	case 2:
		if step, found := l.levelStep(); found {
			period = step.X
		}
	}
	if !(period < 0.6*float64(width)) {
		return Lattice{}
	}
	return Lattice{Rank: 1, Steps: [2]Vector{{X: period}}, Strength: l.Strength}
}

// Onto is the stretch that gives a picture of this lattice another, which was
// seen in a second photo of the same pattern, perhaps from nearer or further.
// It stretches nothing if the two are unlike.
func (l Lattice) Onto(w raster.Worker, guide *raster.Image, other Lattice) Fit {
	if l.Rank != other.Rank || l.Rank == 0 {
		return Fit{}
	}
	zoom := l.Steps[0].Length() / other.Steps[0].Length()
	if l.Rank == 2 {
		zoom = math.Sqrt(math.Abs(l.Steps[0].cross(l.Steps[1]) / other.Steps[0].cross(other.Steps[1])))
	}
	for i, own := 0, l; i < l.Rank; i++ {
		wanted := other.Steps[i].times(zoom)
		l.Steps[i].X, l.Steps[i].Y = own.Snap(wanted.X, wanted.Y)
		if l.Rank == 1 {
			l.Steps[0] = own.Steps[0].times(math.Copysign(1, wanted.dot(own.Steps[0])))
		}
		// A zoom of two is as likely a second repeat of one pattern.
		if l.Steps[i].minus(wanted).Length() > 0.15*wanted.Length() || zoom > 1.7 || zoom < 1/1.7 {
			return Fit{}
		}
	}
	return l.stretchTo(w, guide, dual(other.Rank, other.Steps), zoom)
}

// Phase is the place in a second picture of this lattice that is in step with the corner of a first.
func (l Lattice) Phase(w raster.Worker, first, second *raster.Image) (phase image.Point) {
	reachX, reachY := l.Reach()
	factor := max(1, min(int(max(reachX, reachY)/20), first.W/16, first.H/16, second.W/16, second.H/16))
	a, _ := featuresOf(w, view.Whole(first).Shrink(w, factor), 1)
	b, _ := featuresOf(w, view.Whole(second).Shrink(w, factor), 1)
	across, down := min(int(2*reachX)/factor, b.W/2), min(int(2*reachY)/factor, b.H/2)
	width, height := min(a.W, b.W-across, searchSide), min(a.H, b.H-down, searchSide)
	most := float32(math.Inf(-1))
	for i := range (across + 1) * (down + 1) {
		w.Parallel(0, nil)
		x, y, match := i%(across+1), i/(across+1), float32(0)
		for row := range featureCount * height {
			match += vec.Dot(a.Row(row/height, row%height)[:width], b.Row(row/height, row%height+y)[x:][:width])
		}
		if match > most {
			most, phase = match, image.Pt(x, y).Mul(factor)
		}
	}
	return phase
}
