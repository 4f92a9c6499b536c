// Package lattice finds the repeat of a regular pattern such as bricks or
// checks, fits it to a frame, and snaps shifts to it so that courses line up.
package lattice

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// Vector is a shift in pixels, or a wave in cycles a pixel.
type Vector struct{ X, Y float64 }

func (v Vector) dot(o Vector) float64   { return v.X*o.X + v.Y*o.Y }
func (v Vector) cross(o Vector) float64 { return v.X*o.Y - v.Y*o.X }
func (v Vector) times(s float64) Vector { return Vector{v.X * s, v.Y * s} }
func (v Vector) plus(o Vector) Vector   { return Vector{v.X + o.X, v.Y + o.Y} }
func (v Vector) minus(o Vector) Vector  { return Vector{v.X - o.X, v.Y - o.Y} }
func (v Vector) across() Vector         { return Vector{-v.Y, v.X} }

// Length is the distance from zero.
func (v Vector) Length() float64 { return math.Hypot(v.X, v.Y) }

// Lattice is the set of shifts that put a pattern back in step with itself.
// The zero value is no lattice: every shift will do.
type Lattice struct {
	// Rank is 1 for courses, such as planks, which may slide along themselves,
	// and 2 for a grid, such as checks or a running bond.
	Rank int
	// Steps holds Rank shifts, of which every other is a sum.
	Steps [2]Vector
	// Strength is how much better, up to about 1, the pattern matches itself in
	// step than out of step.
	Strength float64
	// Band, if set, is the only axis along which the pattern may be shifted: by
	// Steps[0], or with Rank 0 by any distance.
	Band raster.Axes
}

// New is the lattice of two steps. A step under two pixels long is ignored, and
// so is a second one along the first.
func New(first, second Vector) Lattice {
	if first.Length() < 2 {
		first, second = second, Vector{}
	}
	if first.Length() < 2 {
		return Lattice{}
	}
	if math.Abs(first.cross(second)) >= 2*first.Length() {
		if steps := shortest(first, second); steps[0].Length() >= 2 {
			return Lattice{Rank: 2, Steps: steps, Strength: 1}
		}
	}
	return Lattice{Rank: 1, Steps: [2]Vector{first}, Strength: 1}
}

// shortest is Lagrange's reduction: the two shortest vectors of the same lattice.
func shortest(a, b Vector) [2]Vector {
	for {
		b = b.minus(a.times(math.Round(a.dot(b) / a.dot(a))))
		if b.dot(b) >= a.dot(a) {
			return [2]Vector{a, b}
		}
		a, b = b, a
	}
}

// dual turns steps into waves and waves into steps: each of the result has one
// cycle along its own vector and none along the other.
func dual(rank int, v [2]Vector) [2]Vector {
	switch rank {
	case 1:
		return [2]Vector{v[0].times(1 / v[0].dot(v[0]))}
	case 2:
		area := v[0].cross(v[1])
		return [2]Vector{v[1].across().times(-1 / area), v[0].across().times(1 / area)}
	}
	return [2]Vector{}
}

// Snap returns the nearest shift that keeps the pattern in step. Give it the
// whole shift from the result to the source, not the position of a patch.
func (l Lattice) Snap(x, y float64) (snappedX, snappedY float64) {
	shift := Vector{x, y}
	waves := dual(l.Rank, l.Steps)
	for i, wave := range waves[:l.Rank] {
		cycles := wave.dot(Vector{x, y})
		shift = shift.minus(l.Steps[i].times(cycles - math.Round(cycles)))
	}
	return shift.X, shift.Y
}

// Miss is how far a shift is out of step, from 0 to half a period.
func (l Lattice) Miss(x, y float64) float64 {
	miss := 0.0
	for _, wave := range dual(l.Rank, l.Steps) {
		cycles := wave.dot(Vector{x, y})
		miss = max(miss, math.Abs(cycles-math.Round(cycles)))
	}
	return miss
}

// Periods gives the distance between upright lines of the pattern, and between
// level ones. Each is 0 if the pattern has no such lines.
func (l Lattice) Periods() (across, down float64) {
	waves := dual(l.Rank, l.Steps)
	for _, wave := range [4]Vector{waves[0].minus(waves[1]), waves[0].plus(waves[1]), waves[1], waves[0]} {
		if x, y := math.Abs(wave.X), math.Abs(wave.Y); x > nearAxis*y {
			across = 1 / x
		} else if y > nearAxis*x {
			down = 1 / y
		}
	}
	return across, down
}

// A line that runs nearAxis times further on one axis than on the other, which
// is within about 3 degrees, is taken to be level or upright.
const nearAxis = 18

// Transposed is the lattice of the picture with rows for columns.
func (l Lattice) Transposed() Lattice {
	l.Steps = [2]Vector{{l.Steps[0].Y, l.Steps[0].X}, {l.Steps[1].Y, l.Steps[1].X}}
	if l.Band != 0 {
		l.Band ^= raster.XY
	}
	return l
}

// Reach is the most that Snap moves a shift on each axis.
func (l Lattice) Reach() (x, y float64) {
	a, b := l.Steps[0], l.Steps[1]
	return (math.Abs(a.X) + math.Abs(b.X)) / 2, (math.Abs(a.Y) + math.Abs(b.Y)) / 2
}

// Scaled is the lattice of the picture enlarged by a factor.
func (l Lattice) Scaled(factor float64) Lattice {
	l.Steps = [2]Vector{l.Steps[0].times(factor), l.Steps[1].times(factor)}
	return l
}
