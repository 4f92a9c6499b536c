// Package outline is the geometry of drawing: paths of curves, the lines that
// they flatten to, dashes and strokes. It knows no pixels. Its y runs down.
package outline

import "math"

// Point is a position or a direction.
type Point struct{ X, Y float64 }

// Plus adds q.
func (p Point) Plus(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Minus subtracts q.
func (p Point) Minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times scales the point.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Towards is the point a share of the way to q.
func (p Point) Towards(q Point, share float64) Point { return p.Plus(q.Minus(p).Times(share)) }

// Dot is the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Cross is positive if q points to the right of p, as seen on a picture.
func (p Point) Cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }

// Length is the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.Dot(p)) }

// Unit is the direction at a length of one. That of nothing is to the right.
func (p Point) Unit() Point {
	if length := p.Length(); length > 0 {
		return p.Times(1 / length)
	}
	return Point{X: 1}
}

// Left is the direction a quarter turn anticlockwise.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Matrix is an affine map, in SVG's order: x becomes Ax + Cy + E, and y becomes Bx + Dy + F.
type Matrix struct{ A, B, C, D, E, F float64 }

// Identity changes nothing.
var Identity = Scale(1, 1)

// Move is a translation.
func Move(by Point) Matrix { return Matrix{1, 0, 0, 1, by.X, by.Y} }

// Scale stretches each axis.
func Scale(x, y float64) Matrix { return Matrix{A: x, D: y} }

// Turn is the rotation that takes the x axis to a direction of length one.
func Turn(to Point) Matrix { return Matrix{A: to.X, B: to.Y, C: -to.Y, D: to.X} }

// Heading is the direction at an angle in radians, clockwise from the right.
func Heading(angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{cos, sin}
}

// Apply maps a point.
func (m Matrix) Apply(p Point) Point { return Point{m.A*p.X + m.C*p.Y + m.E, m.B*p.X + m.D*p.Y + m.F} }

// Then is m followed by n.
func (m Matrix) Then(n Matrix) Matrix {
	origin := n.Apply(Point{m.E, m.F})
	return Matrix{n.A*m.A + n.C*m.B, n.B*m.A + n.D*m.B, n.A*m.C + n.C*m.D, n.B*m.C + n.D*m.D, origin.X, origin.Y}
}

// Stretch is the most by which the map lengthens anything.
func (m Matrix) Stretch() float64 {
	return (math.Hypot(m.A+m.D, m.B-m.C) + math.Hypot(m.A-m.D, m.B+m.C)) / 2
}

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Size is the width and the height.
func (r Rect) Size() Point { return r.Max.Minus(r.Min) }

// Middle is the centre.
func (r Rect) Middle() Point { return r.Min.Towards(r.Max, 0.5) }

// Grown moves each side outwards.
func (r Rect) Grown(by float64) Rect {
	return Rect{r.Min.Minus(Point{by, by}), r.Max.Plus(Point{by, by})}
}

// Path runs round the rectangle clockwise.
func (r Rect) Path() (p Path) {
	p.MoveTo(r.Min)
	p.LineTo(Point{r.Max.X, r.Min.Y})
	p.LineTo(r.Max)
	p.LineTo(Point{r.Min.X, r.Max.Y})
	p.Close()
	return p
}
