package surface

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// fitEmission prepares an emission map for a file of integers, which would clip
// each channel on its own and so turn orange to yellow. It returns the map, and
// what an engine must multiply its light by.
func (e encoding) fitEmission(c *runtime.Context, glow *raster.Image) (_ *raster.Image, strength float32) {
	// Less is the overshoot of a filter, and not worth a step on import.
	const worthAWarning = 1.1
	var peak float32
	for channel := range glow.Colors() {
		peak = max(peak, slices.Max(glow.Plane(channel)))
	}
	file, strength := e.files[mapset.Emission], raster.ToLinear(peak)
	switch {
	case e.hasStrength && peak > 255.5/255:
	case peak <= worthAWarning:
		return glow, 1
	case e.brightEmission == "clip":
		c.Warnf("%s clips an emission that reaches %.3g, which changes its hue; set bright_emission: scale, or write an EXR", file, peak)
		return glow, 1
	default:
		c.Warnf("%s is dimmed to fit the file; in the engine, set the emission's strength to %.4g", file, strength)
	}
	return pixel.Map(c, glow, func(_ int, out, in []float32) {
		tone.ToLinear(out, in)
		vec.ScaleOffset(out, out, 1/strength, 0)
		tone.ToSRGB(out, out)
	}), strength
}
