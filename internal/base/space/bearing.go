package space

import "math"

// Heading is the direction at a bearing and a height, in degrees, where y is up.
// The bearing runs from z towards x.
func Heading(bearing, height float64) Vector {
	sin, cos := math.Sincos(bearing * math.Pi / 180)
	rise, run := math.Sincos(height * math.Pi / 180)
	return Vector{float32(sin * run), float32(rise), float32(cos * run)}
}

// Angles is the inverse of Heading, for a vector of any length.
func (a Vector) Angles() (bearing, height float64) {
	x, y, z := float64(a.X), float64(a.Y), float64(a.Z)
	return math.Atan2(x, z) * 180 / math.Pi, math.Atan2(y, math.Sqrt(x*x+z*z)) * 180 / math.Pi
}
