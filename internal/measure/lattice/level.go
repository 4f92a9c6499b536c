package lattice

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// levelStep is the shortest step of a grid that passes for level, pointing right.
func (l Lattice) levelStep() (step Vector, found bool) {
	const near, far = 2, 6
	for i := range (2*far + 1) * (2*far + 1) {
		a, b := i%(2*far+1)-far, i/(2*far+1)-far
		sum, flatness := l.Steps[0].times(float64(a)).plus(l.Steps[1].times(float64(b))), float64(nearAxis)
		if max(a, -a, b, -b) > near { // among so many, one is nearly level by chance
			flatness *= 4
		}
		if l.Rank == 2 && sum.X > flatness*math.Abs(sum.Y) && (!found || sum.X < step.X) {
			step, found = sum, true
		}
	}
	return step, found
}

// CrossesRows reports whether a shift leads from one level row of the pattern to another.
func (l Lattice) CrossesRows(x, y float64) bool {
	shift, first := Vector{x, y}, l.Steps[0]
	if step, level := l.levelStep(); level {
		between := math.Abs(first.cross(l.Steps[1])) / step.Length()
		return math.Abs(step.cross(shift))/step.Length() > between/2
	}
	return l.Rank == 1 && math.Abs(first.Y) > nearAxis*math.Abs(first.X) && math.Abs(first.dot(shift)) > first.dot(first)/2
}

// square gives the steps along a grid's rows and down its columns. Where it has
// none, a pixel along the axis stands in.
func (l Lattice) square() (across, down Vector, both bool) {
	across, level := l.levelStep()
	turned, upright := l.Transposed().levelStep()
	if down = (Vector{turned.Y, turned.X}); !upright {
		down = Vector{Y: 1}
	}
	if !level {
		across = Vector{X: 1}
	}
	return across, down, level && upright
}

// squared is the waves of a grid whose rows and columns are made level and upright, with steps of some lengths.
func (l Lattice) squared(across, down Vector, width, height float64) (waves [2]Vector) {
	for i, wave := range dual(2, l.Steps) {
		waves[i] = Vector{wave.dot(across) / width, wave.dot(down) / height}
	}
	return waves
}

// Straighten is the stretch that takes the warp out of a grid, and any slight tilt.
func (l Lattice) Straighten(w raster.Worker, guide *raster.Image) Fit {
	if l.Rank != 2 {
		return Fit{Lattice: l}
	}
	across, down, _ := l.square()
	return l.stretchTo(w, guide, l.squared(across, down, across.X, down.Y), 1)
}

// FitLevel is Fit, but never tilts the rows or the columns of a grid to make it wrap.
func (l Lattice) FitLevel(w raster.Worker, guide *raster.Image, frame raster.Size) Fit {
	across, down, both := l.square()
	columns, rows := math.Round(float64(frame.W)/across.X), math.Round(float64(frame.H)/down.Y)
	if !both || min(columns, rows) < 2 {
		return l.Fit(w, guide, frame)
	}
	return l.stretchTo(w, guide, l.squared(across, down, float64(frame.W)/columns, float64(frame.H)/rows), 1)
}
