package outline

import (
	"fmt"
	"math"
)

// Path is a drawing of curves. Build it with its methods, starting with MoveTo.
type Path []Subpath

// Subpath is what the pen draws without lifting.
type Subpath struct {
	start  Point
	curves []cubic
	closed bool
}

// cubic is a Bézier curve from the end of the one before. A straight one has no controls.
type cubic struct {
	first, second, to Point
	straight          bool
}

// Pen is where the next curve starts.
func (p Path) Pen() Point {
	if len(p) == 0 {
		return Point{}
	}
	last := p[len(p)-1]
	if last.closed || len(last.curves) == 0 {
		return last.start
	}
	return last.curves[len(last.curves)-1].to
}

// MoveTo lifts the pen.
func (p *Path) MoveTo(to Point) { *p = append(*p, Subpath{start: to}) }

func (p *Path) add(c cubic) {
	if len(*p) == 0 || (*p)[len(*p)-1].closed {
		p.MoveTo(p.Pen())
	}
	last := &(*p)[len(*p)-1]
	last.curves = append(last.curves, c)
}

// LineTo draws a straight line.
func (p *Path) LineTo(to Point) { p.add(cubic{to: to, straight: true}) }

// CubicTo draws a Bézier curve with two controls.
func (p *Path) CubicTo(first, second, to Point) { p.add(cubic{first: first, second: second, to: to}) }

// QuadTo draws a Bézier curve with one control.
func (p *Path) QuadTo(control, to Point) {
	p.CubicTo(p.Pen().Towards(control, 2.0/3), to.Towards(control, 2.0/3), to)
}

// Close draws back to the subpath's start, and joins it there.
func (p *Path) Close() {
	if n := len(*p); n > 0 && !(*p)[n-1].closed {
		p.LineTo((*p)[n-1].start)
		(*p)[n-1].closed = true
	}
}

// ArcTo draws a part of an ellipse, whose x axis is turned clockwise by tilt, in
// radians. As in SVG, radii that are too small to reach grow until they do.
func (p *Path) ArcTo(radii Point, tilt float64, large, clockwise bool, to Point) {
	from, axis := p.Pen(), Heading(tilt)
	if from == to {
		return
	}
	// Seen through the inverse of the ellipse, the arc is one of a unit circle.
	radii = Point{math.Abs(radii.X), math.Abs(radii.Y)}
	half := Turn(Point{axis.X, -axis.Y}).Then(Scale(1/radii.X, 1/radii.Y)).Apply(to.Minus(from).Times(0.5))
	reach := half.Length()
	if !(reach > 1e-9 && reach < 1e18) {
		p.LineTo(to)
		return
	}
	if reach > 1 {
		radii, half, reach = radii.Times(reach), half.Times(1/reach), 1
	}
	sweep, centre := 2*math.Asin(reach), half.Unit().Left().Times(math.Sqrt(1-reach*reach))
	if large != clockwise {
		centre = centre.Times(-1)
	}
	if large {
		sweep = 2*math.Pi - sweep
	}
	if !clockwise {
		sweep = -sweep
	}
	ellipse := Move(centre).Then(Scale(radii.X, radii.Y)).Then(Turn(axis)).Then(Move(from.Towards(to, 0.5)))
	// A cubic follows an eighth of a circle to four millionths of its radius.
	pieces := math.Ceil(math.Abs(sweep) / (math.Pi / 4))
	step, handle := Turn(Heading(sweep/pieces)), 4.0/3*math.Tan(sweep/pieces/4)
	at := half.Plus(centre).Times(-1)
	for ; pieces > 0; pieces-- {
		next := step.Apply(at)
		end := ellipse.Apply(next)
		if pieces == 1 {
			end = to
		}
		p.CubicTo(ellipse.Apply(at.Minus(at.Left().Times(handle))), ellipse.Apply(next.Plus(next.Left().Times(handle))), end)
		at = next
	}
}

// MostPieces is how many straight pieces a drawing may come to.
const MostPieces = 2_000_000

// ErrIntricate refuses a drawing of more than MostPieces.
var ErrIntricate = fmt.Errorf("it is too intricate: its curves, dashes and strokes come to more than %d straight pieces", MostPieces)

// finestCurve bounds the pieces of one curve, which may be vast and mostly out of sight.
const finestCurve = 1024

// Flatten maps the path, and follows it with straight pieces that stray from it by at
// most the tolerance. A subpath that is only a move is left out.
func (p Path) Flatten(m Matrix, tolerance float64) (Lines, error) {
	lines, total := make(Lines, 0, len(p)), 0
	for _, sub := range p {
		if len(sub.curves) == 0 {
			continue
		}
		from := m.Apply(sub.start)
		line := Line{Vertices: []Vertex{{Point: from}}, Loop: sub.closed}
		for _, c := range sub.curves {
			to := m.Apply(c.to)
			if !c.straight {
				a, b := m.Apply(c.first), m.Apply(c.second)
				// Wang's bound on the distance between a cubic and its chords.
				bend := max(from.Plus(b).Minus(a.Times(2)).Length(), a.Plus(to).Minus(b.Times(2)).Length())
				pieces := min(math.Ceil(math.Sqrt(0.75*bend/tolerance)), finestCurve)
				for i := 1.0; i < pieces; i++ {
					line.add(Vertex{cubicAt(from, a, b, to, i/pieces), true}, tolerance)
				}
			}
			line.add(Vertex{Point: to}, tolerance)
			if from = to; total+len(line.Vertices) > MostPieces {
				return nil, ErrIntricate
			}
		}
		lines, total = append(lines, line), total+len(line.Vertices)
	}
	return lines, nil
}

// Bounds is the least rectangle that holds what the path draws.
func (p Path) Bounds() Rect {
	var extremes Line
	for _, sub := range p {
		from := sub.start
		for _, c := range sub.curves {
			extremes.Vertices = append(extremes.Vertices, Vertex{Point: from}, Vertex{Point: c.to})
			for _, axis := range []Point{{X: 1}, {Y: 1}} {
				// The roots of the derivative, in the form that is sound when it is nearly linear.
				d0, d1, d2 := c.first.Minus(from).Dot(axis), c.second.Minus(c.first).Dot(axis), c.to.Minus(c.second).Dot(axis)
				q := d0 - d1 + math.Copysign(math.Sqrt(d1*d1-d0*d2), d0-d1)
				for _, t := range []float64{q / (d0 - 2*d1 + d2), d0 / q} {
					if !c.straight && t > 0 && t < 1 {
						extremes.Vertices = append(extremes.Vertices, Vertex{Point: cubicAt(from, c.first, c.second, c.to, t)})
					}
				}
			}
			from = c.to
		}
	}
	if extremes.Vertices == nil {
		return Rect{}
	}
	return Lines{extremes}.Bounds()
}

func cubicAt(from, first, second, to Point, t float64) Point {
	middle := first.Towards(second, t)
	return from.Towards(first, t).Towards(middle, t).Towards(middle.Towards(second.Towards(to, t), t), t)
}
