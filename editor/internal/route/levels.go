package route

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

// level is a height at which wires run sideways, and the band from there down to the next.
type level struct {
	// room is the height of the gap that it lies in.
	y, room float64
	// Obstacles are those that reach into the band.
	Obstacles
	runs []*run
	// drops are the wires that come down in the band.
	drops []drop
}

type levels []level

// drop is a wire's way through a band. One that leads to or from a port may touch only the band's top or its bottom.
type drop struct {
	x           float64
	source      geom.Point
	top, bottom bool
}

// run is a wire's way along a level. climbsIn and climbsOut say that it meets the run from below, and leaves it upwards.
type run struct {
	from, to, y         float64
	source              geom.Point
	climbsIn, climbsOut bool
}

// findLevels puts one wherever the bottom of a box is followed by the top of the
// next. No other height is clear of more boxes. A wide gap gets one at each side.
func findLevels(o Obstacles) (found levels) {
	const hug = 22
	type edge struct {
		y   float64
		top bool
	}
	edges := []edge{{math.Inf(-1), false}, {math.Inf(1), true}}
	for _, r := range slices.Concat(o.Cards, o.Rules) {
		edges = append(edges, edge{r.Y - 2, true}, edge{r.Bottom() + 2, false})
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(a.y, b.y) })
	for i, below := range edges[1:] {
		if above := edges[i]; !above.top && below.top {
			for _, y := range slices.Compact(heightsBetween(above.y, below.y, hug)) {
				if !math.IsInf(y, 0) {
					found = append(found, level{y: y, room: min(below.y-above.y, 4*hug)})
				}
			}
		}
	}
	found.enter(o.Cards, func(l *level) *[]geom.Rect { return &l.Cards })
	found.enter(o.Rules, func(l *level) *[]geom.Rect { return &l.Rules })
	found.enter(o.Posts, func(l *level) *[]geom.Rect { return &l.Posts })
	return found
}

// enter lists each box in the bands that it reaches into.
func (ls levels) enter(boxes []geom.Rect, list func(*level) *[]geom.Rect) {
	for _, r := range boxes {
		for i := ls.above(r.Y); i < len(ls) && ls[i].y < r.Bottom(); i++ {
			*list(&ls[i]) = append(*list(&ls[i]), r)
		}
	}
}

func heightsBetween(above, below, hug float64) []float64 {
	if below-above > 7*hug {
		return []float64{above + hug, below - hug}
	}
	return []float64{(above + below) / 2}
}

// above is the last level above a height, or the first of all.
func (ls levels) above(y float64) int {
	return max(sort.Search(len(ls), func(i int) bool { return ls[i].y >= y })-1, 0)
}

// ends says where a wire meets the levels. It is not found if its cards all but touch.
type ends struct {
	from, to    geom.Point
	first, last int
	found       bool
}

// attach keeps a wire's first and last drops free for it.
func (ls levels) attach(w Wire) ends {
	e := ends{from: w.From, to: w.entry(), first: ls.above(w.From.Y) + 1}
	e.last = ls.above(e.to.Y)
	if e.found = e.first < len(ls) && (e.first <= e.last || e.to.Y < e.from.Y || math.Abs(e.to.X-e.from.X) > beside); e.found {
		ls[e.first-1].add(drop{e.from.X, e.from, false, true})
		ls[e.last].add(drop{e.to.X, e.from, true, false})
	}
	return e
}

func (l *level) add(d drop) {
	if !slices.Contains(l.drops, d) {
		l.drops = append(l.drops, d)
	}
}

// stop is a place on a level that a wire passes.
type stop struct {
	x     float64
	level int
}

// claim records a wire's way for those that come later, and gives its runs.
func (ls levels) claim(e ends, stops []stop) (runs []*run) {
	var open *run
	climbed := false
	for i, to := range stops[1:] {
		from := stops[i]
		if from.level != to.level {
			ls[min(from.level, to.level)].add(drop{to.x, e.from, true, true})
			if climbed = to.level < from.level; open != nil {
				open.climbsOut, open = climbed, nil
			}
			continue
		}
		if open == nil {
			open = &run{from: from.x, y: ls[to.level].y, source: e.from, climbsIn: climbed}
			runs, ls[to.level].runs = append(runs, open), append(ls[to.level].runs, open)
		}
		open.to = to.x
	}
	return runs
}

// release forgets the ways that a source's wires have claimed.
func (ls levels) release(source geom.Point) {
	for i := range ls {
		ls[i].runs = slices.DeleteFunc(ls[i].runs, func(r *run) bool { return r.source == source })
		ls[i].drops = slices.DeleteFunc(ls[i].drops, func(d drop) bool { return d.source == source && d.top && d.bottom })
	}
}
