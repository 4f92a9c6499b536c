package outline

import "math"

// Spacing says how to mark a loop. Its lengths are in pixels.
type Spacing struct {
	// Gap is the distance between marks, before it is stretched to fit.
	Gap float64
	// Inset is that at which the loop was traced.
	Inset float64
	// LeastTurn, in radians, makes a corner. Finest is the least length that a turn is measured over.
	LeastTurn, Finest float64
	// OnlyCorners leaves the sides bare.
	OnlyCorners bool
}

// crowded is the distance within which two marks are better one.
func (s Spacing) crowded() float64 { return min(s.Gap/3, math.Abs(s.Inset)) }

// count rounds a little off the half, which round lengths would often hit exactly.
func (s Spacing) count(length float64) int { return max(int(length/s.Gap+0.53), 1) }

// Mark is a place on a loop.
type Mark struct {
	At Point
	// Heading is the way in which the loop goes on, and Gap how far it is to the next mark.
	Heading Point
	Gap     float64
}

// Marks visits one on each corner of the loop, and others evenly between them.
func (l *Loop) Marks(s Spacing, visit func(Mark)) {
	if l.lap == (Point{}) && l.Length() < max(4*s.crowded(), 4*s.Finest) {
		// A shape that the inset has all but used up keeps one mark. With no inset, it is a speck.
		if s.Inset > 0 {
			visit(Mark{l.middle(), Point{1, 0}, s.Gap})
		}
		return
	}
	corners := l.corners(s)
	for i, from := range corners {
		to := l.nextLap(corners[0])
		if i+1 < len(corners) {
			to = corners[i+1]
		}
		l.markSide(s, from, to, visit)
	}
	if len(corners) > 0 || s.OnlyCorners {
		return
	}
	count, start := s.count(l.Length()), l.start()
	gap := l.Length() / float64(count)
	if l.lap != (Point{}) {
		start += gap / 2
	}
	for i := range count {
		along := start + float64(i)*gap
		visit(Mark{l.at(along), l.at(along + s.Finest).minus(l.at(along - s.Finest)), gap})
	}
}

// markSide marks from one corner up to the next. Next to either, the way is straight.
func (l *Loop) markSide(s Spacing, from, to corner, visit func(Mark)) {
	half := (to.along - from.along) / 2
	first, last := from.along+min(from.reach, half), to.along-min(to.reach, half)
	lead, tail := l.at(first).minus(from.Point), to.minus(l.at(last))
	length := lead.length() + last - first + tail.length()
	at := func(along float64) Point {
		if short := lead.length() - along; short > 0 {
			return l.at(first).minus(lead.times(short / max(lead.length(), 1e-9)))
		}
		along += first - lead.length()
		return l.at(min(along, last)).plus(tail.times(max(along-last, 0) / max(tail.length(), 1e-9)))
	}
	count := s.count(length)
	if s.OnlyCorners {
		count = 1
	}
	gap := length / float64(count)
	// A rounded corner's own slant is left out of its heading.
	visit(Mark{from.Point, at(min(lead.length()+2*s.Finest, length)).minus(at(min(lead.length(), length/4))), gap})
	for i := 1; i < count; i++ {
		along := float64(i) * gap
		visit(Mark{at(along), at(min(along+s.Finest, length)).minus(at(max(along-s.Finest, 0))), gap})
	}
}
