// Package edge turns the distance inside an outline into an antialiased height.
package edge

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

// Profile is the cross-section of a bevel.
type Profile string

// The profiles.
const (
	Straight Profile = "straight"
	Round    Profile = "round"
	Smooth   Profile = "smooth"
)

// Knob declares the knob "profile".
func (p *Profile) Knob() runtime.Knob {
	return runtime.Knob{
		Name: "profile", Into: runtime.Choice(p, Round, Straight, Smooth), Default: string(Round), When: port.IsNot("bevel", "0"),
		Help: "The bevel's cross-section: a quarter circle, a ramp, or an S.",
	}
}

// Bevel turns the distance inside an outline into a height.
type Bevel struct {
	profile Profile
	width   float64
}

// Over returns the profile over a width in pixels. Under one pixel it only antialiases.
func (p Profile) Over(width float64) Bevel { return Bevel{p, width} }

// Height is 0 outside and 1 past the bevel, at so many pixels inside the outline.
func (b Bevel) Height(inside float64) float32 {
	switch {
	case inside >= b.width+0.5:
		return 1
	case inside <= -0.5:
		return 0
	}
	return b.rise(inside)
}

func (b Bevel) rise(inside float64) float32 {
	t := float32((inside + 0.5) / (b.width + 1))
	shaped := t
	switch b.profile {
	case Round:
		// A circle starts upright, so its first pixel is faded in.
		shaped = tone.Sqrt(t*(2-t)) * tone.Unit(float32(inside+0.5))
	case Smooth:
		shaped = tone.Ease(t)
	}
	return t + (shaped-t)*tone.Unit(float32(b.width))
}

// Raise lifts each pixel to the Height at its distance, if it is lower.
func (b Bevel) Raise(row []float32, distances []float64) {
	row = row[:len(distances)]
	for i, inside := range distances {
		if inside <= -0.5 {
			continue
		}
		height := float32(1)
		if inside < b.width+0.5 {
			height = b.rise(inside)
		}
		if height > row[i] {
			row[i] = height
		}
	}
}

// OutsideBox is the signed distance from a box, given the distance outside it on each axis.
func OutsideBox(dx, dy float64) float64 {
	if dx > 0 && dy > 0 {
		return math.Sqrt(dx*dx + dy*dy)
	}
	if dx > dy {
		return dx
	}
	return dy
}
