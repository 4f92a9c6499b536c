package lattice

import "github.com/tilewright/tilewright/raster"

// Block is the smallest upright rectangle whose sides are steps of the lattice, or
// nearly so. A side is 0 where any length will do, or where no short one does.
func (l Lattice) Block() (width, height float64) {
	if l.Rank < 2 {
		return l.Periods()
	}
	if across, level := l.levelStep(); level {
		width = across.X
	}
	if down, upright := l.Transposed().levelStep(); upright {
		height = down.X
	}
	return width, height
}

// BlockOf is Block for a lattice that wraps around a frame. It is exact at any
// slant, since the frame's own sides are steps.
func (l Lattice) BlockOf(frame raster.Size) (width, height float64) {
	shortest := func(l Lattice, side int) float64 {
		const exact = 1e-6
		for parts := side; parts > 1; parts-- {
			if step := float64(side) / float64(parts); l.Miss(step, 0) < exact {
				return step
			}
		}
		return float64(side)
	}
	return shortest(l, frame.W), shortest(l.Transposed(), frame.H)
}
