// Package daylight tells a surface's relief from its paint, in one photo.
package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/fourier"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// Findings is what a photo shows of its light and relief.
type Findings struct {
	// Sunny says that the light comes from one side, and Angle from where, in degrees anticlockwise from the right.
	Sunny bool
	Angle float64
	// Depth is a plausible depth for Height's result, as a share of the width.
	Depth float64
	// Flat says that the photo shows no relief at all.
	Flat bool
}

// Hints is what the user says of a photo.
type Hints struct {
	// Angle is where the light comes from, unless FindAngle is set.
	Angle     float64
	FindAngle bool
	// LightJoints says that the joints are lighter than what they part.
	LightJoints bool
	// High and Low are colours that lie high and low, or nil.
	High, Low *[4]float32
}

// logLuminance is in stops, less its broad changes.
func logLuminance(w raster.Worker, photo *raster.Image) *raster.Image {
	out := photo.Scrubbed(w).Luminance(w).Clone(w)
	w.Parallel(out.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row := out.Row(0, y)
			tone.ToLinear(row, row)
			for x, v := range row {
				row[x] = float32(math.Log2(float64(max(v, 0)) + 0.003))
			}
		}
	})
	vec.Sub(out.Plane(0), out.Plane(0), gauss.Blur(w, out, float64(out.W)/16).Plane(0))
	return out
}

func spread(m *raster.Image) float64 {
	return math.Sqrt(float64(vec.Dot(m.Plane(0), m.Plane(0))) / float64(m.Pixels()))
}

// Examine finds the light from the axis along which the brightness changes most.
func Examine(w raster.Worker, photo *raster.Image) Findings {
	stops := logLuminance(w, photo)
	var xx, yy, xy float64
	for y := 1; y < stops.H; y++ {
		above, row := stops.Row(0, y-1), stops.Row(0, y)
		for x := 1; x < stops.W; x++ {
			dx, dy := float64(row[x]-row[x-1]+above[x]-above[x-1]), float64(above[x]-row[x]+above[x-1]-row[x-1])
			xx, yy, xy = xx+dx*dx, yy+dy*dy, xy+dx*dy
		}
	}
	return Findings{
		Sunny: math.Hypot(xx-yy, 2*xy) > 0.1*(xx+yy), Angle: math.Mod(math.Atan2(2*xy, xx-yy)*90/math.Pi+180, 180),
		Depth: min(0.01+0.03*spread(stops), 0.05), Flat: spread(stops) < 1e-3,
	}
}

// Height integrates the shading along the light, and adds the brightness.
func Height(w raster.Worker, photo *raster.Image, hints Hints) *raster.Image {
	stops := logLuminance(w, photo)
	if hints.FindAngle {
		hints.Angle = Examine(w, photo).Angle
	}
	sin, cos := math.Sincos(hints.Angle * math.Pi / 180)
	spectrum := fourier.Of(w, stops, 0)
	for y := range spectrum.H {
		re, im := spectrum.Row(y)
		for x := range re {
			fx, fy := float64(x)/float64(stops.W), float64(fourier.Frequency(y, stops.H))/float64(stops.H)
			along := cos*fx - sin*fy
			gain := float32(along / (along*along + 0.1*(fx*fx+fy*fy) + 1e-5))
			re[x], im[x] = -im[x]*gain, re[x]*gain
		}
	}
	out := w.NewImage(stops.Format)
	spectrum.Inverse(w, out.Plane(0))
	tone := float32(0.06 / (spread(stops) + 1e-3))
	if hints.LightJoints {
		tone = -2 * tone
	}
	vec.Mix(out.Plane(0), out.Plane(0), stops.Plane(0), float32(0.12/(spread(out)+1e-3)), tone)
	vec.ScaleOffset(out.Plane(0), out.Plane(0), 1, 0.5)
	vec.Clamp(out.Plane(0), out.Plane(0), 0, 1)
	return out
}

// Removal says what Delight takes out.
type Removal struct {
	Hints
	// Height and Shadow have the photo's size, or are nil.
	Height, Shadow *raster.Image
	Amount         float64
}

// Delight lowers the local contrast.
func Delight(w raster.Worker, photo *raster.Image, r Removal) *raster.Image {
	stops, out := logLuminance(w, photo), photo.Clone(w)
	for i, v := range stops.Plane(0) {
		gain := float32(math.Exp2(-0.2 * r.Amount * float64(v)))
		for c := range out.Colors() {
			out.Plane(c)[i] *= gain
		}
	}
	return out
}
