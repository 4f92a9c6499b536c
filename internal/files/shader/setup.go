// Package shader writes shaders that hide a material's repeat while it is drawn.
//
// Each method is written once, in source/, in the part of GLSL that Godot and HLSL
// share but for spelling: no matrices, no struct constructors, no name that hides
// another. A method only chooses taps. The files beside it read every map with them.
package shader

import (
	"math"

	"github.com/tilewright/tilewright/internal/files/mapset"
)

// Method is a way to hide the repeat.
type Method string

// The methods. None draws plain repeats through the same entry.
const (
	None      Method = "none"
	Hex       Method = "hex"
	Voronoi   Method = "voronoi"
	Grid      Method = "grid"
	Variation Method = "variation"
	Corner    Method = "corner"
)

// Taps is the most reads of one map for a pixel.
func (m Method) Taps() int {
	switch m {
	case Variation:
		return 2
	case Hex, Voronoi:
		return 3
	case Grid:
		return 4
	}
	return 1
}

// Blends reports whether the method lays patches that overlap.
func (m Method) Blends() bool { return m.Taps() > 1 }

// Step is a shift in widths of the material, with Y down.
type Step struct{ X, Y float64 }

// Setup is all that a shader is written from. One unit of its uv is one repeat of the material.
type Setup struct {
	// Set must hold an albedo. Its title also starts every name in GLSL and HLSL,
	// so that one shader can hold several materials.
	mapset.Set
	Method Method
	// Tone is how far broad clouds lighten and darken the albedo, in stops.
	Tone float64
	// Atlas is how many repeats of the material its maps span, across and down, if they
	// are an atlas of corner tiles. Depth is then still a share of one repeat's width.
	Atlas [2]float64

	// The rest is for the methods that blend.

	// PatchSize is the distance between patches, in widths.
	PatchSize float64
	// Turn is the most that a patch turns either way, in degrees.
	Turn float64
	// Steps are the two shifts of which every patch's shift is a sum.
	Steps [2]Step
	// Levels are measured from each map.
	Levels [mapset.Kinds]Levels
}

// StepCount is how many multiples of each step a patch picks from.
const StepCount = 256

// KeepsToPattern reports whether patches are kept from some shifts, so that a pattern stays in line.
func (s Setup) KeepsToPattern() bool {
	a, b := s.Steps[0], s.Steps[1]
	cells := math.Abs(a.X*b.Y-a.Y*b.X) * StepCount * StepCount * float64(s.Aspect())
	return s.Method.Blends() && math.Abs(cells-1) > 0.5
}

func (s Setup) isAtlas() bool { return s.Atlas[0] > 0 }

// guide is the map whose high parts win at a join, and the channel that is read.
func (s Setup) guide() (kind mapset.Kind, channel int) {
	if s.Has(mapset.Height) {
		return mapset.Height, 0
	}
	return mapset.Albedo, 1
}

func isColor(kind mapset.Kind) bool { return kind == mapset.Albedo || kind == mapset.Emission }
