package tilesearch

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// axis is a reduced photograph, turned so that its rows run along the axis to be joined.
type axis struct {
	costMap cut.CostMap
	lattice lattice.Lattice
	// focus is the sharpness at each column of the cost map.
	focus []float32
	hues  hues
	// length is that of the photograph itself, which is factor times larger.
	length, factor int
	thorough       bool
}

// crops lists spans for an axis that is not joined: all of it, or any length.
func (a axis) crops(shortest, longest float64, anyLength bool) []span {
	if !anyLength {
		return []span{{period: a.length, score: 1, mismatch: 1}}
	}
	var spans []span
	for period := max(1, int(longest)); period >= max(1, int(shortest)); period-- {
		spans = append(spans, span{start: (a.length - period) / 2, period: period, score: longest / float64(period), mismatch: 1})
	}
	return spans
}

// candidates scores the spans whose period lies in a range.
func (a axis) candidates(w raster.Worker, shortest, longest float64) []span {
	lo, hi := a.periods(shortest, longest)
	spans := a.propose(lo, hi)
	if !a.anyInStep(spans) { // a smaller tile is better than broken courses
		spans = a.propose(max(2, lo*2/3), hi)
	}
	a.score(w, spans, func(s span) float64 { return a.penalty(s, hi) })
	return spans
}

// periods reduces a range of periods, and leaves room for an overlap.
func (a axis) periods(shortest, longest float64) (lo, hi int) {
	hi = min(max(int(longest)/a.factor, 2), a.costMap.Look.W-2)
	lo = min(max(int(math.Ceil(shortest/float64(a.factor))), 2), hi)
	if a.costMap.HasJoints() { // the overlap must hold a way round whole pieces
		lo = max(2, lo*4/5)
	}
	return lo, hi
}

// score scores reduced spans by their cuts and a penalty, and brings them to the photograph's size.
func (a axis) score(w raster.Worker, spans []span, penalty func(span) float64) {
	odd := a.costMap.OddCost()
	w.Parallel(len(spans), func(first, end int) {
		var finder cut.Finder
		for i := first; i < end; i++ {
			s := &spans[i]
			o := a.overlap(*s)
			s.mismatch = o.Mismatch(1)
			// What lies between the ends shows wherever they are cut.
			cost := finder.Cost(&o)
			for _, column := range odd[s.start+s.overlap*9/10 : max(s.start+s.period+s.overlap/10, s.start+s.overlap*9/10)] {
				cost += float64(column) / float64(o.Height)
			}
			s.score = cost * math.Sqrt(s.mismatch+0.02) * penalty(*s) * a.hues.penalty(*s)
			if !(s.score > 0) { // a picture of NaN
				s.score = 1
			}
			s.start, s.period, s.overlap, s.drift = s.start*a.factor, s.period*a.factor, s.overlap*a.factor, s.drift*a.factor
		}
	})
}

func (a axis) propose(lo, hi int) []span {
	width, height := a.costMap.Look.W, a.costMap.Look.H
	var spans []span
	for period := lo; period <= hi; period++ {
		overlap := min(width-period, max(period*2/3, 2))
		drifts := []int{0}
		if x, y := a.lattice.Snap(float64(period), 0); math.Abs(x-float64(period)) < 1 && math.Abs(y) > 0.5 && math.Abs(y) < float64(min(period, height))/6 && !a.tiltsRows(x, y) {
			drifts = append(drifts, int(math.Round(y)))
		}
		// A tile much shorter than the photograph may lie anywhere in it.
		room := width - period - overlap
		places := min(8, 1+4*room/period)
		for place := range places {
			for _, drift := range drifts {
				spans = append(spans, span{start: room * (2*place + 1) / (2 * places), period: period, overlap: overlap, drift: drift})
			}
		}
	}
	return spans
}

// tiltsRows reports whether a drift would lead each level row of a pattern into the next.
func (a axis) tiltsRows(period, drift float64) bool {
	return a.thorough && a.lattice.CrossesRows(period, drift)
}

func (a axis) overlap(s span) cut.Overlap {
	return cut.Overlap{
		First: a.costMap, FirstAt: image.Pt(s.start+s.period, max(s.drift, 0)),
		Second: a.costMap, SecondAt: image.Pt(s.start, max(-s.drift, 0)),
		Width: s.overlap, Height: a.costMap.Look.H - max(s.drift, -s.drift),
		Penalties: cut.FocusPenalties(a.focus[s.start+s.period:][:s.overlap], a.focus[s.start:]),
	}
}

// inStep is the share of a period by which ends may miss each other unseen.
const inStep = 0.12

func (a axis) outOfStep(s span) float64 { return a.lattice.Miss(float64(s.period), float64(s.drift)) }

func (a axis) anyInStep(spans []span) bool {
	for _, s := range spans {
		if a.outOfStep(s) < inStep {
			return true
		}
	}
	return false
}

// penalty weighs against a small tile, an overlap too thin to even out, a shear, and a break in the lattice.
func (a axis) penalty(s span, longest int) float64 {
	shear, miss := math.Abs(float64(s.drift))/float64(s.period), a.outOfStep(s)/0.15
	if shear > 0 {
		shear += 0.02
	}
	return math.Sqrt(float64(longest)/float64(s.period)) * (1 + 0.03*float64(s.period)/float64(s.overlap)) * (1 + 5*shear) * (1 + miss*miss)
}

// align moves the end of a span to where it matches the start best, on ever
// larger copies, so that threads and mortar lines meet to the pixel.
func align(w raster.Worker, guide *raster.Image, s span, along raster.Axes, factor int, keepDrift bool) span {
	if s.mismatch >= cut.Alike || s.overlap == 0 {
		return s
	}
	length, breadth := guide.W, guide.H
	if along == raster.Y {
		length, breadth = breadth, length
	}
	// The search drifts by at most reach, and compares the middle of the overlap.
	reach := 3 * factor
	thickness := min(s.overlap-2*reach, length/8)
	inset := reach + max(s.drift, -s.drift)
	if thickness < 2*factor || breadth < 4*inset {
		return s
	}
	look := func(from, offset, grow, scale int) cut.CostMap {
		part := view.At(guide, from-grow, inset+offset-grow, thickness+2*grow, breadth-2*inset+2*grow)
		if along == raster.Y {
			part.Rectangle = image.Rect(part.Min.Y, part.Min.X, part.Max.Y, part.Max.X)
		}
		m := cut.FineLook(w, part, scale, float64(thickness)/2)
		if along == raster.Y {
			m = view.Transposed(w, m)
		}
		return cut.CostMap{Look: m}.Indexed()
	}
	scale := view.Factor(guide.Size, cut.WorkingSide)
	from, steps := s.start+(s.overlap-thickness)/2, reach/scale
	start, end := look(from, 0, 0, scale), look(from+s.period, s.drift, steps*scale, scale)
	scores := make([]float64, (2*steps+1)*(2*steps+1))
	w.Parallel(len(scores), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			o := cut.Overlap{First: end, FirstAt: image.Pt(i%(2*steps+1), i/(2*steps+1)), Second: start, Width: start.Look.W, Height: start.Look.H}
			scores[i] = o.Mismatch(1)
		}
	})
	best, moved := math.Inf(1), s
	for i, score := range scores {
		period, drift := s.period+(i%(2*steps+1)-steps)*scale, s.drift+(i/(2*steps+1)-steps)*scale
		if drift != 0 { // a shear resamples the photograph, so it must earn its place
			score *= 1.12
		}
		// Among equals, as along a plank, stay put.
		score *= 1 + 0.02*math.Hypot(float64(period-s.period), float64(drift-s.drift))/float64(reach)
		if score < best && (!keepDrift || drift == s.drift) {
			best, moved.period, moved.drift = score, period, drift
		}
	}
	if max(moved.drift, -moved.drift) <= scale { // the feather hides as much
		moved.drift = 0
	}
	return moved
}
