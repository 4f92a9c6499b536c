package filter

import (
	"cmp"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type slopeBlur struct {
	source, slope     *raster.Image
	length, smoothing runtime.Distance
	mode              string
}

func declareSlopeBlur() runtime.Node {
	k := new(slopeBlur)
	return runtime.Node{
		Type:    "slope_blur",
		Summary: "Smear down the slopes of a height: chipped edges, erosion, swelling.",
		Help:    "Use it to wear down clean shapes. Wire a noise to slope: min then chips the edges, max makes them swell, and blur melts them.",
		Credits: "Paths are followed by Wyllie's pointer jumping, so twice the length costs one more pass.",
		Aliases: port.Called("erosion", "chip edges", "smudge"),
		Caption: "mode",
		Inputs: []runtime.Input{
			port.In("source", &k.source, "The picture to smear."),
			port.Data(port.Optional("slope", &k.slope, "The height whose slopes lead the way. Without it, the source's own luminance.")),
		},
		Knobs: []runtime.Knob{
			port.SignedLength("length", &k.length, "0.01", 0.05, 1, "How far the picture runs down a slope of average steepness. Below zero it runs up."),
			{Name: "mode", Into: runtime.Choice(&k.mode, "blur", "min", "max"), Default: "blur", Help: "Averages along the path, or takes its least value, which eats into shapes, or its greatest, which grows them."},
			smoothingKnob(&k.smoothing),
		},
		Outputs: port.Out(k.run, "The smeared picture."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func smoothingKnob(into *runtime.Distance) runtime.Knob {
	return port.Length("smoothing", into, "2px", 0.02, 1, "Blurs the height before its slope is taken, so that the finest grain does not rule.")
}

func uphill(w raster.Worker, height *raster.Image, smoothing runtime.Distance, length float64) func(dx, dy []float32, y int) {
	return relief.Uphill(w, blurred(w, height.Flattened(w).Luminance(w), smoothing), length)
}

func (k *slopeBlur) run(w raster.Worker) *raster.Image {
	length := k.length.Pixels(k.source.W)
	if length == 0 {
		return k.source
	}
	combine := func(dst, near, far []float32) { vec.Mix(dst, near, far, 0.5, 0.5) }
	switch k.mode {
	case "min":
		combine = vec.Min
	case "max":
		combine = vec.Max
	}
	// Steps are half a pixel on an average slope, so steep ones leave no gaps.
	passes := min(max(int(math.Ceil(math.Log2(2*math.Abs(length)))), 3), 12)
	slope := cmp.Or(k.slope, k.source)
	field := uphill(w, slope, k.smoothing, length)
	return pixel.Filtered(w, k.source, func(m *raster.Image) *raster.Image { return remap.Flow(w, m, field, slope.Tiles, passes, combine) })
}
