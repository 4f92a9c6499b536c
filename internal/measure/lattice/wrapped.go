package lattice

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// Wrapped makes the lattice of a picture that tiles exact, since both sides of the
// picture must be steps of it. It is none if that is far from so.
func (l Lattice) Wrapped(size raster.Size) Lattice {
	if l.Band != 0 {
		if l.Rank == 0 {
			return l
		}
		side := Vector{X: float64(size.W)}
		if l.Band == raster.Y {
			side = Vector{Y: float64(size.H)}
		}
		l.Steps[0] = side.times(1 / max(1, math.Round(side.Length()/l.Steps[0].Length())))
		return l
	}
	whole, fits := l.wholeWaves(size)
	if !fits || l.Rank == 2 && math.Abs(whole[0].cross(whole[1])) < 1e-12 {
		return Lattice{}
	}
	l.Steps = dual(l.Rank, whole)
	return l
}

// Shifts returns two whose sums all keep the pattern in step. Where it may slide,
// count of them span the picture.
func (l Lattice) Shifts(size raster.Size, count int) [2]Vector {
	free := [2]Vector{{X: float64(size.W) / float64(count)}, {Y: float64(size.H) / float64(count)}}
	switch {
	case l.Band != 0 && l.Rank > 0:
		return [2]Vector{l.Steps[0]}
	case l.Band == raster.X:
		return [2]Vector{free[0]}
	case l.Band == raster.Y:
		return [2]Vector{free[1]}
	case l.Rank == 1:
		return [2]Vector{l.Steps[0], l.Steps[0].across().times(max(free[0].X, free[1].Y) / l.Steps[0].Length())}
	case l.Rank == 2:
		return l.Steps
	}
	return free
}
