package lattice

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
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

// Truest picks the shifts for pictures of one surface that tiles: one of the lattices
// proposed, a slide along one axis, or none. A lattice that is only roughly true,
// as among planks of uneven widths, would break the courses that a slide keeps.
func Truest(w raster.Worker, pictures []*raster.Image, proposed []Lattice) (truest Lattice) {
	// A lattice gives more variety than shifts along one axis, and so may match a little worse.
	const clearMatch, bandHandicap = 0.08, 0.8
	var features []*raster.Image
	for _, m := range pictures {
		if min(m.W, m.H) >= 16 {
			small, _ := featuresOf(w, m, view.Factor(m.Size, searchSide))
			features = append(features, small)
		}
	}
	best := clearMatch
	for _, l := range slices.Concat(proposed, []Lattice{{Band: raster.X}, {Band: raster.Y}}) {
		match := 0.0
		for _, small := range features {
			match += l.wrappedMatch(small, pictures[0].Size) / float64(len(features))
		}
		if l.Band != 0 {
			match *= bandHandicap
		}
		if match > best {
			truest, best = l, match
		}
	}
	return truest
}

// wrappedMatch is the mean correlation of features with themselves, over the shifts
// of a lattice that was measured at another size.
func (l Lattice) wrappedMatch(features *raster.Image, size raster.Size) float64 {
	const tries, count, near = 48, 256, 0.04
	steps := l.Shifts(size, count)
	var sum, power float64
	for i := range tries {
		luck := hash.Seed(0).At(i)
		shift := steps[0].times(float64(luck.At(0).Below(count))).plus(steps[1].times(float64(luck.At(1).Below(count))))
		x, y := math.Remainder(shift.X/float64(size.W), 1), math.Remainder(shift.Y/float64(size.H), 1)
		if math.Hypot(x, y) < near { // anything matches itself there
			continue
		}
		dx, dy := raster.Edge(int(math.Round(x*float64(features.W))), features.W, true), int(math.Round(y*float64(features.H)))
		for c := range features.Channels {
			for y := range features.H {
				here, there := features.Row(c, y), features.Row(c, raster.Edge(y+dy, features.H, true))
				sum += float64(vec.Dot(there[dx:], here) + vec.Dot(there[:dx], here[features.W-dx:]))
				power += float64(vec.Dot(here, here))
			}
		}
	}
	return sum / (power + 1e-9)
}
