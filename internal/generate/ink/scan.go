package ink

import (
	"cmp"
	"math"
	"slices"
)

const (
	// scanlines is how many cross each row. Along them, coverage is exact.
	scanlines = 16
	// touching is the gap in pixels across which two spans are one.
	touching = 1e-6
	// noEdge ends a span that the frame has cut.
	noEdge = -1
)

// crossing is where a scanline meets an edge.
type crossing struct {
	x         float64
	edge, lap int32
}

func (a crossing) compare(b crossing) int {
	switch {
	case a.lap != b.lap:
		return int(a.lap - b.lap)
	case a.x < b.x:
		return -1
	case a.x > b.x:
		return 1
	}
	return 0
}

// span is a stretch of a scanline that is inside.
type span struct{ from, to crossing }

// scan holds the buffers with which one thread fills rows.
type scan struct {
	active, crossings []crossing
	spans             []span
	levels, steps     []float64
}

// start finds the edges in a row, in about the order in which its scanlines meet them.
func (s *scan) start(t *table, row int) {
	top := float64(row)
	s.active = s.active[:0]
	for _, i := range t.band(row) {
		if e := &t.edges[i]; e.top < top+1 && e.bottom > top {
			s.active = append(s.active, crossing{e.at((max(e.top, top) + min(e.bottom, top+1)) / 2), i, e.lap})
		}
	}
	slices.SortFunc(s.active, crossing.compare)
}

// spansAt lists what is inside on a scanline of the started row, from left to right.
func (s *scan) spansAt(t *table, y float64) []span {
	s.crossings, s.spans = s.crossings[:0], s.spans[:0]
	sorted := true
	for _, c := range s.active {
		if e := &t.edges[c.edge]; e.top <= y && y < e.bottom {
			c.x = e.at(y)
			sorted = sorted && (len(s.crossings) == 0 || s.crossings[len(s.crossings)-1].compare(c) <= 0)
			s.crossings = append(s.crossings, c)
		}
	}
	if !sorted {
		slices.SortFunc(s.crossings, crossing.compare)
	}
	var entry crossing
	winding, cuts, wasInside := 0, 0, false
	for _, c := range s.crossings {
		if e := &t.edges[c.edge]; e.cut {
			cuts += int(e.winding)
		} else {
			winding += int(e.winding)
		}
		inside := cuts == 0 && winding != 0 && (!t.evenOdd || winding&1 != 0)
		if inside && !wasInside {
			entry = c
		} else if wasInside && !inside && c.x-entry.x > touching {
			s.addSpan(t, span{entry, c})
		}
		wasInside = inside
	}
	return s.united(t)
}

// addSpan brings a span into the frame.
func (s *scan) addSpan(t *table, p span) {
	left, right := crossing{edge: noEdge}, crossing{x: float64(t.width), edge: noEdge}
	if t.layout&wrapping != 0 && (p.from.x < 0 || p.to.x > right.x) {
		shift := math.Floor(p.from.x/right.x) * right.x
		p.from.x, p.to.x = p.from.x-shift, p.to.x-shift
		if rest := p.to; rest.x > right.x {
			rest.x = min(rest.x-right.x, right.x)
			s.spans = append(s.spans, span{left, rest})
		}
	}
	if p.from.x < 0 {
		p.from = left
	}
	if p.to.x > right.x {
		p.to = right
	}
	if p.from.x < p.to.x {
		s.spans = append(s.spans, p)
	}
}

func (s *scan) united(t *table) []span {
	if len(s.spans) == 0 {
		return nil
	}
	for i := 1; i < len(s.spans); i++ {
		if s.spans[i].from.x < s.spans[i-1].from.x {
			slices.SortFunc(s.spans, func(a, b span) int { return cmp.Compare(a.from.x, b.from.x) })
			break
		}
	}
	list := s.spans[:1]
	for _, p := range s.spans[1:] {
		if last := &list[len(list)-1]; p.from.x > last.to.x+touching {
			list = append(list, p)
		} else if p.to.x > last.to.x {
			last.to = p.to
		}
	}
	if first, last := &list[0].from, &list[len(list)-1].to; last.x-first.x > float64(t.width)-touching {
		first.edge, last.edge = noEdge, noEdge
	}
	return list
}

// strips lists the heights that part a row into one strip for each scanline. A level
// edge parts it too, so that a thin rule has its true weight wherever it falls.
func (s *scan) strips(t *table, row int) []float64 {
	s.levels = s.levels[:0]
	upright := true
	for _, c := range s.active {
		e := &t.edges[c.edge]
		upright = upright && e.slope == 0 && e.top <= float64(row) && e.bottom >= float64(row+1)
		if e.bottom-e.top < touching && len(s.levels) < scanlines && !slices.Contains(s.levels, e.top) {
			s.levels = append(s.levels, max(e.top, float64(row)))
		}
	}
	if upright {
		return append(s.levels, float64(row), float64(row+1))
	}
	for i := range scanlines + 1 {
		s.levels = append(s.levels, float64(row)+float64(i)/scanlines)
	}
	slices.Sort(s.levels)
	return s.levels
}

// cover writes a row's coverage from lo to hi. The rest is not covered, and is left alone.
func (s *scan) cover(t *table, row int, out []float32) (lo, hi int) {
	if s.start(t, row); len(s.active) == 0 {
		return 0, 0
	}
	if len(s.steps) < t.width+2 {
		s.steps = make([]float64, t.width+2)
	}
	step := func(x, by float64) {
		i := int(x)
		late := by * (x - float64(i))
		s.steps[i] += by - late
		s.steps[i+1] += late
	}
	lo = t.width
	levels := s.strips(t, row)
	for i, bottom := range levels[1:] {
		spans, height := s.spansAt(t, (levels[i]+bottom)/2), bottom-levels[i]
		for _, p := range spans {
			step(p.from.x, height)
			step(p.to.x, -height)
		}
		if len(spans) > 0 {
			lo, hi = min(lo, int(spans[0].from.x)), max(hi, min(int(spans[len(spans)-1].to.x)+1, t.width))
		}
	}
	if lo >= hi {
		return 0, 0
	}
	sum, level := 0.0, float32(0)
	for x, change := range s.steps[lo:hi] {
		if change != 0 {
			// Rounding must not leave a trace where nothing is covered, or all.
			sum += change
			level = float32(math.Round(sum*(1<<20)) / (1 << 20))
		}
		out[lo+x] = level
	}
	clear(s.steps[lo : hi+2])
	return lo, hi
}
