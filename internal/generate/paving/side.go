package paving

import "math"

// Point is a place or a step in pixels, with y running down.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(f float64) Point { return Point{p.X * f, p.Y * f} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) length() float64       { return math.Sqrt(p.dot(p)) }
func (p Point) unit() Point           { return p.times(1 / (p.length() + tiny)) }

// left is p after a quarter turn anticlockwise.
func (p Point) left() Point { return Point{p.Y, -p.X} }

func (p Point) towards(q Point, share float64) Point { return p.plus(q.minus(p).times(share)) }

// tiny keeps a divisor off zero.
const tiny = 1e-12

// A side is a stretch of a tile's outline, which runs clockwise. It is part of a
// line or of an oval: all that lies within radius of a box about centre. That is
// a circle if the box is a point. A stretched pattern gets straight flanks and
// not ellipses, so that distances stay exact.
type side struct {
	from, via, to Point
	// normal points out of a straight side.
	normal Point
	// core is half the box's size.
	centre, core Point
	// radius is zero for a line, and negative where the tile lies outside the oval.
	radius float64
	// stray is how much of the wobble each end has.
	stray [2]float64
}

func line(from, to Point) side {
	return side{from: from, via: from.towards(to, 0.5), to: to, normal: to.minus(from).unit().left()}
}

// arch is the oval that rises from two feet, halfWidth either side of a point, to rise above it.
// Its legs run on down, far past any tile.
func arch(base Point, halfWidth, rise float64) side {
	s := side{from: Point{base.X - halfWidth, base.Y}, via: Point{base.X, base.Y - rise}, to: Point{base.X + halfWidth, base.Y}}
	s.radius = halfWidth
	if rise < halfWidth {
		s.radius = (halfWidth*halfWidth + rise*rise) / (2 * rise)
	}
	const legs = 1 << 16
	s.centre, s.core = Point{base.X, s.via.Y + s.radius + legs}, Point{0, legs}
	return s
}

// between is the part of an oval from one of its points to another, the short way.
func (s side) between(from, to Point) side {
	s.from, s.via, s.to = from, s.nearest(from.towards(to, 0.5)), to
	return s
}

// reversed is the same side as the neighbouring tile has it.
func (s side) reversed() side {
	s.from, s.to, s.normal, s.radius = s.to, s.from, s.normal.times(-1), -s.radius
	return s
}

func (s *side) move(by Point) {
	s.from, s.via, s.to, s.centre = s.from.plus(by), s.via.plus(by), s.to.plus(by), s.centre.plus(by)
}

func (s *side) turnLeft() {
	s.from, s.via, s.to, s.centre, s.normal = s.from.left(), s.via.left(), s.to.left(), s.centre.left(), s.normal.left()
	s.core = Point{s.core.Y, s.core.X}
}

// past is how far v lies beyond the span from -half to half, with its sign.
func past(v, half float64) float64 {
	switch {
	case v > half:
		return v - half
	case v < -half:
		return v + half
	}
	return 0
}

func (s *side) fromCore(p Point) Point {
	return Point{past(p.X-s.centre.X, s.core.X), past(p.Y-s.centre.Y, s.core.Y)}
}

// inside is the distance from the side's whole line or oval, positive on the tile's side of it.
func (s *side) inside(p Point) float64 {
	switch {
	case s.radius == 0:
		return s.from.minus(p).dot(s.normal)
	case s.radius > 0:
		return s.radius - s.fromCore(p).length()
	}
	return s.fromCore(p).length() + s.radius
}

// outwards is the direction in which inside falls.
func (s *side) outwards(p Point) Point {
	if s.radius == 0 {
		return s.normal
	}
	return s.fromCore(p).unit().times(math.Copysign(1, s.radius))
}

func (s *side) nearest(p Point) Point { return p.plus(s.outwards(p).times(s.inside(p))) }

// exit is where a row that runs right from p leaves the tile's side of this one, if it does.
func (s *side) exit(p Point) float64 {
	if s.radius == 0 {
		if s.normal.X > tiny {
			return p.X + s.inside(p)/s.normal.X
		}
		return math.Inf(1)
	}
	rise := s.fromCore(p).Y
	reach := s.core.X + math.Sqrt(max(s.radius*s.radius-rise*rise, 0))
	switch {
	case s.radius > 0:
		return s.centre.X + reach
	case p.X < s.centre.X && math.Abs(rise) < -s.radius:
		return s.centre.X - reach
	}
	return math.Inf(1)
}

// wobble moves the ends inwards by their shares of an amount.
func (s *side) wobble(amount float64) {
	first, last := amount*s.stray[0], amount*s.stray[1]
	if s.radius == 0 {
		*s = line(s.from.minus(s.normal.times(first)), s.to.minus(s.normal.times(last)))
		return
	}
	sign := math.Copysign(1, s.radius)
	s.radius = sign * max(sign*(s.radius-(first+last)/2), tiny)
	s.centre = s.centre.plus(s.to.minus(s.from).unit().times(sign * (first - last) / 2))
}
