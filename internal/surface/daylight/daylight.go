// Package daylight tells a surface's relief from its paint, in one photo.
//
// All that is decided is decided on a working copy, a study. The photo at its
// own size then only adds its detail. docs/relief.md gives the method.
package daylight

import (
	"math"
	"math/cmplx"

	"github.com/tilewright/tilewright/raster"
)

// Hints is what the user says of a photo.
type Hints struct {
	// Angle is where the light comes from, unless FindAngle is set.
	Angle     float64
	FindAngle bool
	// LightJoints says whether the joints are lighter than what they part, unless FindJoints is set.
	LightJoints, FindJoints bool
	// High and Low are colours that lie high and low, or nil.
	High, Low *[4]float32
}

// Findings is what a photo shows of its light and relief.
type Findings struct {
	// Sunny says that the light comes from one side, and Angle from where, in degrees anticlockwise from the right.
	Sunny bool
	Angle float64
	// LightJoints says that light lines were taken for joints.
	LightJoints bool
	// Depth is a plausible depth for Height's result, as a share of the width.
	Depth float64
	// Flat says that the photo shows no relief at all.
	Flat bool
}

// Examine says what Height and Delight will take a photo for.
func Examine(w raster.Worker, photo *raster.Image, hints Hints) Findings {
	r := read(reduce(w, photo.Scrubbed(w)), hints)
	form, lightJoints := r.form(hints)
	return Findings{
		Sunny: r.sunniness() > 0.5, Angle: math.Mod(cmplx.Phase(r.light)*180/math.Pi+360, 360),
		LightJoints: lightJoints, Depth: r.depth(form, lightJoints), Flat: r.contrast < faintestRelief/2,
	}
}

// depth makes a height as steep as the photo's contrast suggests, leaving out what its hues explain.
func (r *reading) depth(form layer, lightJoints bool) float64 {
	const gentlest, steepest, shallowest, deepest = 0.06, 0.65, 0.002, 0.05
	slope := 2.5 * r.soft.minus(r.paint(r.soft)).band(1, 8).deviation()
	// With neither sun nor dark clefts to show for it, the contrast is more likely paint.
	slope *= max(r.sunniness(), limit(-2*r.lightness()-0.2, 0.35, 1))
	if lightJoints {
		// Mortar says nothing of its depth, and is seldom raked out far.
		slope = 0.3
	}
	slope = limit(slope, gentlest, steepest)
	return limit(slope/(math.Sqrt(form.blurred(1).squaredSlope().mean())+1e-9)/float64(form.W), shallowest, deepest)
}
