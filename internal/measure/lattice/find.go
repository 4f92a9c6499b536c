package lattice

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

const (
	searchSide = 300
	// A step is at least shortestStep pixels of the small copy. It is at most
	// longestStep of each side, since a pattern shows that it is regular from
	// two and a half periods on.
	shortestStep, longestStep = 4, 0.41
	// A correlation below faintest is no pattern, however often it recurs.
	faintest = 0.04
)

// Find returns the lattice of a picture, or the zero Lattice if none is clear.
func Find(w raster.Worker, m *raster.Image) Lattice {
	pattern := Study(w, m)
	return pattern.Scaled(float64(pattern.factor))
}

// Pattern is a small copy of a picture, and the lattice of that copy.
type Pattern struct {
	Lattice
	// Features holds brightness and lines, without their broad changes. It is
	// nil if there is no lattice.
	Features *raster.Image
	factor   int
}

// proposal is a lattice that might be the picture's.
type proposal struct {
	Lattice
	// score is the mean correlation in step: the share of the features that the lattice explains.
	score float64
	// hold is how much of that is lost by sliding the way that loses least.
	hold float64
	// evidence is about how many whole pictures were compared for it.
	evidence float64
	// cell is the area of a grid's cell, or the spacing of courses.
	cell float64
}

// sure is the score, less what chance might have given.
func (p proposal) sure() float64 { return p.score - 0.08/math.Sqrt(p.evidence+1e-9) }

func (p proposal) isClear() bool {
	return p.sure() > faintest && p.hold > max(0.15*p.score, faintest/2)
}

// Study looks for the lattice under which a picture matches itself.
func Study(w raster.Worker, m *raster.Image) *Pattern {
	pattern, _ := study(w, m, 0.8)
	return pattern
}

// study takes the finest lattice that explains a share of what the best does. It
// also returns the correlation, unless the picture is too small for one.
func study(w raster.Worker, m *raster.Image, share float64) (*Pattern, *correlation) {
	if min(m.W, m.H) < 16 {
		return &Pattern{}, nil
	}
	features, factor := featuresOf(w, m, view.Factor(m.Size, searchSide))
	k := correlationOf(w, features)
	sliding := k.slidingDirection()
	courses, grid := finest(k.courses(sliding), 0.8), finest(k.grids(sliding), share)
	best := courses
	if grid.Rank > 0 && grid.sure() > lead(grid.Lattice, courses.Lattice)*courses.score {
		best = grid
	}
	if best.Rank == 0 {
		return &Pattern{factor: factor}, k
	}
	best.Strength = best.strength(features.Channel(brightness))
	return &Pattern{best.Lattice, features, factor}, k
}

// lead is how much more a grid must explain than courses do. Among joints that fall
// at random, those some courses apart may agree by chance, so a tall cell needs more.
func lead(grid, courses Lattice) float64 {
	if courses.Rank == 0 {
		return 1
	}
	spacing := courses.Steps[0]
	for _, step := range grid.Steps {
		if crossed := math.Abs(step.dot(spacing)) / spacing.dot(spacing); crossed > 0.5 && crossed < 2.5 {
			return 1.15
		}
	}
	return 1.3
}

func (k *correlation) admits(step Vector) bool {
	return step.Length() >= shortestStep && k.holds(step) &&
		math.Abs(step.X) <= longestStep*float64(k.size.W) && math.Abs(step.Y) <= longestStep*float64(k.size.H)
}

// finest picks the smallest cell among those that explain a share of what the best does.
// Every multiple of a true lattice explains as much, and by chance a little more.
func finest(proposals []proposal, share float64) (best proposal) {
	most := 0.0
	proposals = slices.DeleteFunc(proposals, func(p proposal) bool { return !p.isClear() })
	for _, p := range proposals {
		most = max(most, p.sure())
	}
	for _, p := range proposals {
		same := p.cell < 1.1*best.cell && best.cell < 1.1*p.cell
		if p.sure() >= share*most && (best.Rank == 0 || same && p.score > best.score || !same && p.cell < best.cell) {
			best = p
		}
	}
	return best
}
