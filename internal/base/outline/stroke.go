package outline

import (
	"math"
	"slices"
)

// Cap is the shape of a stroke's end.
type Cap string

// The caps. Round and square reach past the end by half the width.
const (
	ButtCap   Cap = "butt"
	RoundCap  Cap = "round"
	SquareCap Cap = "square"
)

// Join is the shape of the outside of a stroke's corner.
type Join string

// The joins.
const (
	MiterJoin Join = "miter"
	RoundJoin Join = "round"
	BevelJoin Join = "bevel"
)

// Pen gives lines a width.
type Pen struct {
	Width float64
	Cap   Cap
	Join  Join
	// MiterLimit is the longest mitre, in widths. A longer one is bevelled.
	MiterLimit float64
}

// Stroke returns polygons whose fill, by the nonzero rule, is what the pen covers.
func (p Pen) Stroke(lines Lines, tolerance float64) (Lines, error) {
	if !(p.Width > 0) {
		return nil, nil
	}
	polygons, total := make(Lines, 0, len(lines)), 0
	for _, line := range lines {
		s := stroker{Pen: p, radius: p.Width / 2, room: MostPieces - total}
		s.arcStep = min(max(math.Sqrt(8*tolerance/s.radius), math.Pi/finestCurve), math.Pi/4)
		vertices := slices.Clone(line.Vertices)
		if line.Loop && len(vertices) > 1 {
			// Going over the first piece again makes the last join, and hides both ends.
			vertices, s.Cap = append(vertices, Vertex{Point: vertices[1].Plus(line.Shift())}), ButtCap
		}
		s.side(vertices, line.Direction(0))
		slices.Reverse(vertices)
		s.side(vertices, line.Direction(0).Times(-1))
		if total += len(s.polygon); total > MostPieces {
			return nil, ErrIntricate
		}
		polygons = append(polygons, Line{Vertices: s.polygon})
	}
	return polygons, nil
}

type stroker struct {
	Pen
	radius, arcStep float64
	room            int
	polygon         []Vertex
}

func (s *stroker) add(at, direction Point) {
	s.polygon = append(s.polygon, Vertex{Point: at.Plus(direction.Times(s.radius))})
}

// side runs down the left of the vertices, and round their end.
func (s *stroker) side(vertices []Vertex, facing Point) {
	last := len(vertices) - 1
	piece := func(i int) Point { return vertices[i+1].Minus(vertices[i].Point) }
	if last > 0 {
		facing = piece(0).Unit()
	}
	s.add(vertices[0].Point, facing.Left())
	for i := 1; i < last && len(s.polygon) <= s.room; i++ {
		next := piece(i).Unit()
		s.join(vertices[i], facing, next, min(piece(i-1).Length(), piece(i).Length()))
		facing = next
	}
	end, left := vertices[last].Point, facing.Left()
	s.add(end, left)
	switch s.Cap {
	case RoundCap:
		s.arc(end, left, math.Pi)
	case SquareCap:
		s.add(end, facing.Plus(left))
		s.add(end, facing.Minus(left))
	}
}

func (s *stroker) join(v Vertex, in, out Point, shorter float64) {
	sin, cos := in.Cross(out), in.Dot(out)
	inner, turn := sin < 0, math.Abs(math.Atan2(sin, cos))
	join := s.Join
	if v.Smooth {
		join = RoundJoin
	}
	mitred := turn <= s.arcStep && join == RoundJoin || join == MiterJoin && (1+cos)*s.MiterLimit*s.MiterLimit >= 2
	if inner {
		// The two edges cross within their pieces, unless those are short.
		mitred = -2*s.radius*sin < shorter*(1+cos)
	}
	if mitred {
		s.add(v.Point, in.Left().Plus(out.Left()).Times(1/(1+cos)))
		return
	}
	s.add(v.Point, in.Left())
	switch {
	case inner:
		s.add(v.Point, Point{})
	case join == RoundJoin:
		s.arc(v.Point, in.Left(), turn)
	}
	s.add(v.Point, out.Left())
}

// arc adds the points within a clockwise arc.
func (s *stroker) arc(centre, from Point, angle float64) {
	pieces := math.Ceil(angle / s.arcStep)
	step := Turn(Heading(angle / pieces))
	for ; pieces > 1; pieces-- {
		from = step.Apply(from)
		s.add(centre, from)
	}
}
