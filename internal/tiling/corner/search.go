package corner

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/raster"
)

const (
	// candidates is how many places are looked at for a large piece, and finalists how many are then aligned.
	candidates, finalists = 1500, 10
	// roughProbes and fineProbes are about how many cells stand for its window in each.
	roughProbes, fineProbes = 220, 600
	// nudge is how many cells a finalist may move.
	nudge = 2
	// twinCost counts against a piece that lies in its tile just as an earlier one does, beside a mismatch of 0 to 1.
	twinCost = 0.3
)

// effort scales a count down for a small window, which holds less to match.
func (l layout) effort(count int) int {
	const large = 64 * 64
	return int(math.Ceil(float64(count) * min(math.Pow(float64(l.pitch.X*l.pitch.Y)/large, 0.75), 1)))
}

// useWeight is what it counts against a cell that a piece with so many copies shows it.
// Where the atlas must show every cell many times over, each showing counts for less.
func (s *stock) useWeight(copies int) float32 {
	showings := float32(Side*Side*s.layout.cells().X*s.layout.cells().Y) / float32(s.cells.X*s.cells.Y)
	return s.variety() * 0.08 * float32(copies) * min(4/showings, 1)
}

// standingWeight is that of what stands out, which is worse the more often it recurs.
func (s *stock) standingWeight(copies int) float32 { return s.variety() * 0.04 * float32(copies) }

// variety is less among courses, where joints that fail to meet would make bricks of odd lengths.
func (s *stock) variety() float32 {
	if s.pattern.Rank == 1 {
		return 0.3
	}
	return 1
}

// match is a source for a piece: its centre in the stock, how badly it suits, and the part of that which no cut can mend.
type match struct {
	place          image.Point
	score, shunned float32
}

func byScore(a, b match) int { return cmp.Compare(a.score, b.score) }

// probes is a sample of a window's cells, as offsets in the stock from a place.
type probes struct {
	look    *raster.Image
	offsets []int
	// values holds what those cells show, for each channel.
	values [][]float32
	energy float32
}

// sample takes about count of the cells that pass a test, evenly spread.
func (c *canvas) sample(count int, test func(i int) bool) (cells, offsets []int) {
	total, seen := 0, 0
	for i := range c.window().Dx() * c.window().Dy() {
		if test(i) {
			total++
		}
	}
	share := float64(count) / float64(max(total, 1))
	c.eachCell(func(i int, cell image.Point) {
		if test(i) {
			// The golden ratio falls in step with no pattern.
			if seen++; float64(seen)*math.Phi-math.Floor(float64(seen)*math.Phi) < share {
				cells, offsets = append(cells, i), append(offsets, c.stock.index(cell))
			}
		}
	})
	return cells, offsets
}

// probe samples the cells through which a cut may run.
func (c *canvas) probe(o *opening, look *raster.Image, count int) probes {
	inside := c.grown(o.forced, -c.guard())
	cells, offsets := c.sample(c.effort(count), func(i int) bool { return o.allowed[i] && !inside[i] && o.shown[i].source != 0 })
	p := probes{look: look, offsets: offsets, values: make([][]float32, look.Channels)}
	for ch := range p.values {
		for _, i := range cells {
			v := look.Plane(ch)[o.shown[i].source-1]
			p.values[ch], p.energy = append(p.values[ch], v), p.energy+v*v
		}
	}
	return p
}

// mismatch is 0 where a place agrees with the probes, and 1 where they are unrelated.
// It is over the energy of both, or a flat place would be the best match for anything.
func (p probes) mismatch(at int) float32 {
	const calm = 0.02
	var shared, energy float32
	for ch, values := range p.values {
		plane := p.look.Plane(ch)
		for k, offset := range p.offsets {
			v := plane[at+offset]
			shared, energy = shared+v*values[k], energy+v*v
		}
	}
	floor := calm * float32(len(p.offsets)+1)
	return 1 - (2*shared+floor)/(energy+p.energy+floor)
}

func meanAt(m *raster.Image, at int, offsets []int) (mean float32) {
	plane := m.Plane(0)
	for _, offset := range offsets {
		mean += plane[at+offset]
	}
	return mean / float32(max(len(offsets), 1))
}

// placesFor draws places at random, and moves each into step for a site.
func (c *canvas) placesFor(o *opening) (places []image.Point) {
	wanted := c.effort(candidates)
	seed, all, seen := c.seed.At(len(c.pieces)), c.stock.places, make(map[image.Point]bool, wanted)
	for i := 0; i < 3*wanted && len(places) < wanted; i++ {
		_, place := c.stock.inStep(all[seed.At(i).Below(len(all))], o.at)
		if place = c.stock.wrapped(place); !seen[place] && c.stock.holds(place, o.needed) {
			seen[place], places = true, append(places, place)
		}
	}
	if places == nil { // the source has no room for a piece in step
		return []image.Point{c.stock.roomy[seed.Below(len(c.stock.roomy))]}
	}
	return places
}

// twins counts the pieces that lie in a tile as one from a place would. Tiles made of those would not differ.
func (c *canvas) twins(o *opening, place image.Point) (count float32) {
	for _, p := range c.pieces {
		apart := o.at.Sub(p.at)
		gap := c.stock.wrapped(p.place.Add(image.Pt(apart.X*c.pitch.X, apart.Y*c.pitch.Y))).Sub(place)
		if max(abs(gap.X), abs(gap.Y)) <= 2*nudge {
			count++
		}
	}
	return count
}

// rate scores each place, and sorts them from the best.
func (c *canvas) rate(places []image.Point, score func(place image.Point) match) []match {
	matches := make([]match, len(places))
	c.w.Parallel(len(places), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			matches[i] = score(places[i])
		}
	})
	slices.SortStableFunc(matches, byScore)
	return matches
}

// blandest finds a corner's piece. It recurs most, so nothing in it may catch the eye.
func (c *canvas) blandest(o *opening) match {
	const overlapCost = 3
	_, body := c.sample(c.effort(fineProbes), func(i int) bool { return o.forced[i] })
	return c.rate(c.placesFor(o), func(place image.Point) match {
		at := c.stock.index(place)
		used := meanAt(c.stock.shunned, at, body) / c.stock.useWeight(len(o.centres))
		return match{place: place, score: meanAt(c.stock.standing, at, body) + overlapCost*used}
	})[0]
}

// search returns the best few sources for an opening.
func (c *canvas) search(o *opening, count int) []match {
	rough, fine := c.probe(o, c.stock.rough, roughProbes), c.probe(o, c.stock.Look, fineProbes)
	near := c.grown(o.forced, min(c.pitch.X, c.pitch.Y)/4)
	_, body := c.sample(c.effort(roughProbes/2), func(i int) bool { return near[i] && o.allowed[i] })
	rated := c.rate(c.placesFor(o), func(place image.Point) match {
		at := c.stock.index(place)
		shunned := meanAt(c.stock.shunned, at, body) + c.stock.standingWeight(len(o.centres))*meanAt(c.stock.standing, at, body)
		return match{place, rough.mismatch(at) + shunned, shunned}
	})
	var best []match
	aligned := c.effort(finalists)
	for _, m := range rated {
		if len(best) == 2*aligned {
			break
		}
		if !slices.ContainsFunc(best, func(b match) bool { return max(abs(b.place.X-m.place.X), abs(b.place.Y-m.place.Y)) <= 2*nudge }) {
			twins := twinCost * c.stock.variety() * c.twins(o, m.place)
			best = append(best, match{m.place, m.score + twins, m.shunned + twins})
		}
	}
	slices.SortStableFunc(best, byScore)
	best = best[:min(len(best), aligned)]
	c.w.Parallel(len(best), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			m := &best[i]
			place, mismatch := lowest(m.place, nudge, func(place image.Point) float32 {
				if !c.stock.holds(place, o.needed) {
					return math.MaxFloat32
				}
				return fine.mismatch(c.stock.index(place))
			})
			m.place, m.score = place, (m.score+mismatch+m.shunned)/2
		}
	})
	slices.SortStableFunc(best, byScore)
	return best[:min(len(best), count)]
}

// lowest tries every point within a reach. A tie goes to the start.
func lowest(start image.Point, reach int, cost func(image.Point) float32) (best image.Point, least float32) {
	best, least = start, cost(start)
	for y := -reach; y <= reach; y++ {
		for x := -reach; x <= reach; x++ {
			if here := cost(start.Add(image.Pt(x, y))); here < least {
				best, least = start.Add(image.Pt(x, y)), here
			}
		}
	}
	return best, least
}
