package route

import (
	"math"
	"slices"
)

// What a path costs, as lengths of wire.
const (
	bendCost     = 60
	crossingCost = 160
	cardCost     = 20000
	// These multiply a length: beside another drop, along a rule, along other runs in a gap one unit high, and along a wire of the same source.
	overlapCost, ruleCost, crowdCost, sharedCost = 12, 2, 14, 0.4
	// climbCost multiplies the cost of going up, which reads against the flow.
	climbCost = 6
	// A level in a gap that is less than roomy is dearer.
	roomy = 28
	// postGap is the nearest that a drop comes to a post without seeming part of it.
	postGap = 6
	// reach is how far beside its ends a wire may go.
	reach = 520
)

// The ways in which a wire can come to a stop.
const (
	down = iota
	sideways
	up
	ways
)

// search holds the grid that one wire may use: the levels from top on, at each of xs.
type search struct {
	levels levels
	work   int
	// haste is the cost that each unit of the way left is guessed to have. Over sharedCost, it settles for a dearer path sooner.
	haste float64

	top int
	xs  []float64
	// along is the cost from each stop to the next on its level, and across that to the level below.
	along, across []float64
	// priced says which levels have those costs yet.
	priced []bool
	// cost and before are kept for each stop and way.
	cost   []float64
	before []int
	open   queue
}

// find gives the stops of the cheapest path.
func (s *search) find(e ends) []stop {
	if e.first == e.last && s.levels[e.first].clear(e.from.X, e.to.X) {
		return slices.Compact([]stop{{e.from.X, e.first}, {e.to.X, e.last}})
	}
	s.lay(e)
	width := len(s.xs)
	start, goal := (e.first-s.top)*width+s.column(e.from.X), (e.last-s.top)*width+s.column(e.to.X)
	s.cost[start*ways+down], s.before[start*ways+down] = 0, -1
	s.open = append(s.open[:0], entry{start*ways + down, 0, 0})
	for {
		next := s.open.pop()
		if next.state == goal*ways+down {
			return s.stopsTo(next.state)
		}
		if next.cost == s.cost[next.state] {
			s.expand(e, next.state, goal)
		}
	}
}

func (s *search) expand(e ends, state, goal int) {
	width, at, way := len(s.xs), state/ways, state%ways
	row, column := at/width, at%width
	s.work += 12
	step := func(to, newWay int, cost float64) {
		if cost += s.cost[state]; newWay != way {
			cost += bendCost
		}
		if next := to*ways + newWay; cost < s.cost[next] {
			s.cost[next], s.before[next] = cost, state
			left := math.Abs(s.xs[to%width]-e.to.X) + math.Abs(s.levels[s.top+to/width].y-s.levels[e.last].y)
			s.open.push(entry{next, cost, cost + s.haste*left})
		}
	}
	if s.price(e, row); at == goal && way == sideways {
		step(at, down, 0)
	}
	if column > 0 {
		step(at-1, sideways, s.along[at-1])
	}
	if column+1 < width {
		step(at+1, sideways, s.along[at])
	}
	if row+1 < len(s.priced) && way != up {
		step(at+width, down, s.across[at])
	}
	if row > 0 && way != down {
		s.price(e, row-1)
		step(at-width, up, climbCost*s.across[at-width])
	}
}

func (s *search) stopsTo(state int) (stops []stop) {
	for ; state >= 0; state = s.before[state] {
		at := state / ways
		stops = append(stops, stop{s.xs[at%len(s.xs)], s.top + at/len(s.xs)})
	}
	slices.Reverse(stops)
	return slices.Compact(stops)
}

// lay makes the grid around a wire's ends, with a column beside each card and each drop.
func (s *search) lay(e ends) {
	const spare = 3
	s.top = max(min(e.first, e.last)-spare, 0)
	near := s.levels[s.top:min(max(e.first, e.last)+spare+1, len(s.levels))]
	lo, hi := min(e.from.X, e.to.X)-reach, max(e.from.X, e.to.X)+reach
	s.xs = append(s.xs[:0], e.from.X, e.to.X, lo, hi)
	offer := func(left, right float64) {
		if left < hi && right > lo {
			s.xs = append(s.xs, left, right)
		}
	}
	for _, l := range near {
		for _, r := range l.Cards {
			offer(math.Round(r.X-clearance), math.Round(r.Right()+clearance))
		}
		for _, r := range l.Posts {
			offer(r.X-2*postGap, r.Right()+2*postGap)
		}
		for _, d := range l.drops {
			if d.source == e.from {
				offer(d.x, d.x)
			} else if d.top && d.bottom {
				offer(d.x-laneGap, d.x+laneGap)
			}
		}
	}
	s.work += len(s.xs)
	slices.Sort(s.xs)
	s.xs = slices.Compact(s.xs)
	stops := len(near) * len(s.xs)
	s.work += stops
	s.along, s.across, s.priced = filled(s.along, stops, 0), filled(s.across, stops, 0), filled(s.priced, len(near), false)
	s.cost, s.before = filled(s.cost, stops*ways, math.Inf(1)), filled(s.before, stops*ways, 0)
}

func filled[T any](reused []T, count int, value T) []T {
	reused = slices.Grow(reused[:0], count)[:count]
	for i := range reused {
		reused[i] = value
	}
	return reused
}

// column is the first at or after x.
func (s *search) column(x float64) int {
	i, _ := slices.BinarySearch(s.xs, x)
	return i
}

// price works out the costs of one row of the grid, when the search first comes to it.
func (s *search) price(e ends, row int) {
	if s.priced[row] {
		return
	}
	s.priced[row] = true
	width := len(s.xs)
	s.priceAlong(e, s.top+row, s.along[row*width:][:width-1])
	if row+1 < len(s.priced) {
		s.priceAcross(e, s.top+row, s.across[row*width:][:width])
	}
}

func (s *search) priceAlong(e ends, index int, costs []float64) {
	l := &s.levels[index]
	// over adds to each stretch that reaches between two places, so much for its length and so much besides.
	over := func(lo, hi, perLength, fixed float64) {
		for i := max(s.column(lo+1e-6)-1, 0); i < len(costs) && s.xs[i] < hi; i++ {
			costs[i] += perLength*(s.xs[i+1]-s.xs[i]) + fixed
		}
	}
	over(math.Inf(-1), math.Inf(1), 1+max(1-l.room/roomy, 0), 0)
	for _, r := range l.runs {
		if r.source != e.from {
			over(min(r.from, r.to), max(r.from, r.to), crowdCost/max(l.room, 8), 0)
		}
	}
	for _, r := range l.Cards {
		if r.Y < l.y {
			over(r.X-2, r.Right()+2, 0, cardCost)
		}
	}
	for _, r := range l.Rules {
		if r.Y < l.y {
			over(r.X, r.Right(), ruleCost, 0)
		}
	}
	// A drop that only ends on the level is half a crossing: the order of the tracks decides.
	for _, d := range l.drops {
		if d.top && d.source != e.from {
			over(d.x, d.x+1e-3, 0, crossingCost/2)
		}
	}
	for _, d := range s.levels[max(index-1, 0)].drops {
		if d.bottom && d.source != e.from && index > 0 {
			over(d.x, d.x+1e-3, 0, crossingCost/2)
		}
	}
	for _, r := range l.runs {
		if r.source == e.from {
			for i := s.column(min(r.from, r.to)); i < len(costs) && s.xs[i+1] <= max(r.from, r.to); i++ {
				costs[i] = sharedCost * (s.xs[i+1] - s.xs[i])
			}
		}
	}
}

func (s *search) priceAcross(e ends, index int, costs []float64) {
	l, below := &s.levels[index], &s.levels[index+1]
	height := below.y - l.y
	between := func(lo, hi, cost float64) {
		for i := s.column(lo + 1e-6); i < len(costs) && s.xs[i] < hi; i++ {
			costs[i] += cost
		}
	}
	between(math.Inf(-1), math.Inf(1), height)
	for _, d := range l.drops {
		if d.source != e.from {
			between(d.x-laneGap+2, d.x+laneGap-2, overlapCost*height)
		}
	}
	for _, r := range l.Cards {
		between(r.X-4, r.Right()+4, cardCost)
		between(r.X-clearance+1, r.Right()+clearance-1, 3*height)
	}
	for _, r := range l.Posts {
		between(r.X-postGap+1, r.Right()+postGap-1, height)
	}
	for _, runs := range [][]*run{l.runs, below.runs} {
		for _, r := range runs {
			if r.source != e.from {
				between(min(r.from, r.to), max(r.from, r.to), crossingCost/2)
			}
		}
	}
	for _, d := range l.drops {
		if i := s.column(d.x); d.source == e.from && d.top && d.bottom && i < len(costs) && s.xs[i] == d.x {
			costs[i] = sharedCost * height
		}
	}
}

// clear reports whether no card lies on the level between two places.
func (l *level) clear(a, b float64) bool {
	for _, r := range l.Cards {
		if r.Y < l.y && r.X < max(a, b) && r.Right() > min(a, b) {
			return false
		}
	}
	return true
}
