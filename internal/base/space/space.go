// Package space is arithmetic on three numbers.
package space

import "github.com/tilewright/tilewright/internal/base/tone"

// A Vector is a direction, a point or a linear colour.
type Vector struct{ X, Y, Z float32 }

// V makes a vector.
func V(x, y, z float32) Vector { return Vector{x, y, z} }

// Grey has one value three times.
func Grey(v float32) Vector { return Vector{v, v, v} }

// Plus is the sum.
func (a Vector) Plus(b Vector) Vector { return Vector{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Minus is the difference.
func (a Vector) Minus(b Vector) Vector { return Vector{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Times scales.
func (a Vector) Times(s float32) Vector { return Vector{a.X * s, a.Y * s, a.Z * s} }

// Tinted multiplies part by part.
func (a Vector) Tinted(b Vector) Vector { return Vector{a.X * b.X, a.Y * b.Y, a.Z * b.Z} }

// Dot is the scalar product.
func (a Vector) Dot(b Vector) float32 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross is the right-handed vector product.
func (a Vector) Cross(b Vector) Vector {
	return Vector{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Length is Euclidean.
func (a Vector) Length() float32 { return tone.Sqrt(a.Dot(a)) }

// Unit has length one. Zero stays zero.
func (a Vector) Unit() Vector { return a.Times(1 / tone.Sqrt(a.Dot(a)+1e-20)) }

// Towards goes a share of the way to b.
func (a Vector) Towards(b Vector, t float32) Vector {
	return Vector{a.X + t*(b.X-a.X), a.Y + t*(b.Y-a.Y), a.Z + t*(b.Z-a.Z)}
}

// Across is the part of a that is square to a unit vector.
func (a Vector) Across(unit Vector) Vector { return a.Minus(unit.Times(a.Dot(unit))) }

// Square gives two unit vectors that are square to a unit vector and to each other, so that right x up = a.
func (a Vector) Square() (right, up Vector) {
	helper := Vector{Y: 1}
	if tone.Abs(a.Y) > 0.99 {
		helper = Vector{Z: -1}
	}
	right = helper.Cross(a).Unit()
	return right, a.Cross(right)
}

// Luminance weighs a linear colour by Rec. 709.
func (a Vector) Luminance() float32 { return a.Dot(Vector{0.2126, 0.7152, 0.0722}) }
