package lattice

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Examine is Find with two more cares. It does not take half a repeat for a whole
// one, and it knows a band: a pattern that repeats, or slides, along one axis only.
func Examine(w raster.Worker, m *raster.Image) Lattice {
	pattern, k := study(w, m, 0.88)
	if k == nil {
		return Lattice{}
	}
	l, most := pattern.Lattice, 0.0
	for _, axis := range [2]raster.Axes{raster.X, raster.Y} {
		if band, score := k.band(axis); score > most && (!k.explains(pattern.Lattice, band, score) || score > clearRepeat && pattern.turnsAcross(w, m, band)) {
			l, most = band, score
		}
	}
	l = k.completed(l, most)
	const crisp = 0.75
	if l.Rank == 2 && k.holds(l.Steps[0]) && k.holds(l.Steps[1]) && min(k.between(l.Steps[0]), k.between(l.Steps[1])) > crisp {
		return l.Scaled(float64(pattern.factor)).exact(w, m)
	}
	return l.Scaled(float64(pattern.factor))
}

const (
	// A band's repeat scores at least faintestRepeat, and one that only slides faintestSlide.
	faintestRepeat, faintestSlide = 0.17, 0.16
	// Among the many shifts of a lattice, a few match up to clearRepeat by chance.
	clearRepeat = 0.34
	// steepestBand is the slope up to which a band passes for running along an axis.
	steepestBand = 0.08
)

// band proposes one along an axis, and scores it by the mean correlation in step.
// The score is 0 for none.
func (k *correlation) band(axis raster.Axes) (band Lattice, score float64) {
	along := Vector{X: 1}
	if axis == raster.Y {
		along = Vector{Y: 1}
	}
	var proposals []proposal
	for distance := float64(shortestStep); k.holds(along.times(distance)); distance++ {
		for aside := -math.Floor(steepestBand * distance); aside <= steepestBand*distance; aside++ {
			step := along.times(distance).plus(along.across().times(aside))
			if k.holds(step) && k.isPeak(int(step.X), int(step.Y)) && k.between(step) > faintestRepeat {
				proposals = append(proposals, k.judgeRepeat(k.sharpened(step)))
			}
		}
	}
	// Only long shifts count: at short ones, anything matches itself.
	var slid weightedMean
	for distance := 0.15 * along.dot(Vector{float64(k.size.W), float64(k.size.H)}); k.holds(along.times(distance)); distance++ {
		slid.add(k, along.times(distance))
	}
	switch best := finest(proposals, 0.8); {
	case best.score > faintestRepeat && best.hold > 0.4*best.score:
		best.Band, best.Strength = axis, min(best.hold, 1)
		return best.Lattice, best.score
	case slid.mean() > faintestSlide:
		return Lattice{Band: axis}, slid.mean()
	}
	return Lattice{}, 0
}

// completed makes a grid of a band that has a second repeat, too long for study to admit.
func (k *correlation) completed(band Lattice, score float64) Lattice {
	if band.Band == 0 || band.Rank == 0 {
		return band
	}
	step, across, side := band.Steps[0], Vector{Y: 1}, float64(k.size.H)
	if band.Band == raster.Y {
		across, side = Vector{X: 1}, float64(k.size.W)
	}
	grid, best := band, 0.92*score
	for distance := math.Floor(0.9 * longestStep * side); distance < farthest*side; distance++ {
		for aside := -math.Ceil(step.Length() / 2); aside <= step.Length()/2; aside++ {
			shift := across.times(distance).plus(across.across().times(aside))
			if k.holds(shift) && k.between(shift) > best && k.isPeak(int(shift.X), int(shift.Y)) {
				grid, best = Lattice{Rank: 2, Steps: shortest(step, k.summit(shift)), Strength: band.Strength}, k.between(shift)
			}
		}
	}
	return grid
}

// turnsAcross reports whether lines slant one way in some rows of a band and the
// other way in others, more slowly than the lattice repeats. So it is in a
// herringbone, whose planks match a half step away, but in the wrong row.
func (p *Pattern) turnsAcross(w raster.Worker, m *raster.Image, band Lattice) bool {
	brightness := view.Whole(m).Brightness(w, p.factor)
	_, reach := p.Reach()
	if band.Band == raster.Y {
		brightness = view.Transposed(w, brightness)
		reach, _ = p.Reach()
	}
	format := raster.Grey(raster.Size{W: brightness.H - 2, H: 1, D: 1}, 0)
	format.Channels = 2
	sums, dx, dy := w.NewImage(format), make([]float32, brightness.W-2), make([]float32, brightness.W-2)
	for y := range sums.W {
		vec.Sub(dx, brightness.Row(0, y+1)[2:], brightness.Row(0, y+1))
		vec.Sub(dy, brightness.Row(0, y+2)[1:], brightness.Row(0, y)[1:])
		sums.Plane(0)[y], sums.Plane(1)[y] = 2*vec.Dot(dx, dy), vec.Dot(dx, dx)+vec.Dot(dy, dy)+1e-9
	}
	sums = gauss.Blur(w, sums, max(0.8*reach, float64(sums.W)/20))
	// The ends are left out, where the blur repeats one row.
	slant := sums.Plane(0)[sums.W/6 : sums.W-sums.W/6]
	vec.Div(slant, slant, sums.Plane(1)[sums.W/6:])
	const clearSlant = 0.15
	return band.Rank == 1 && min(slices.Max(slant), -slices.Min(slant)) > clearSlant
}

// judgeRepeat averages the correlation over the multiples of one step.
func (k *correlation) judgeRepeat(step Vector) proposal {
	var in, out weightedMean
	for n := 1.0; step.Length() > shortestStep/2 && k.holds(step.times(n)); n++ {
		in.add(k, step.times(n))
		for _, back := range [3]float64{0.25, 0.45, 0.7} {
			out.add(k, step.times(n-back))
		}
	}
	return proposal{Lattice{Rank: 1, Steps: [2]Vector{step}}, in.mean(), in.mean() - out.mean(), 2 * in.weight, step.Length()}
}

// explains reports whether a lattice does nearly as well as a band, with the shifts
// that leave the band's line. It has more of them, and so gives more variety.
func (k *correlation) explains(l, band Lattice, score float64) bool {
	across := Vector{Y: 1}
	if band.Band == raster.Y {
		across = Vector{X: 1}
	}
	var off weightedMean
	switch l.Rank {
	case 0:
		return false
	case 1:
		step := l.Steps[0]
		if math.Abs(step.dot(across)) > 0.98*step.Length() { // the band is one of its courses
			return true
		}
		for n := 0.0; k.holds(step.times(n)); n++ {
			line := k.parallel(step.times(n), step.across().times(1/step.Length()))
			off.sum, off.weight = off.sum+line.sum, off.weight+line.weight
		}
	case 2:
		if band.Rank == 0 {
			return true
		}
		for _, shift := range k.shiftsOf(l) {
			if math.Abs(shift.dot(across)) > 2*steepestBand*shift.Length() {
				off.add(k, shift)
			}
		}
	}
	return score < clearRepeat || off.mean() > 0.6*score
}
