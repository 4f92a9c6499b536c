package pattern

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type waves struct {
	frame, proportions                 raster.Size
	distort                            *raster.Image
	shape                              string
	frequency, phase, duty, distortion float64
	angle                              port.Angle
}

func declareWaves() runtime.Node {
	k := new(waves)
	return runtime.Node{
		Type:    "waves",
		Summary: "Draw stripes, straight or bent by an image: ripples, wood rings, marble veins.",
		Help: "Wire a noise to distort to bend the stripes. The frequency and the angle are rounded to whole waves on each axis, so that it tiles. At " +
			"frequency 0 the waves are the contour lines of the input.",
		Aliases: port.Called("stripes", "wave texture", "lines", "sine"),
		Caption: "shape",
		Inputs:  []runtime.Input{port.Data(port.Optional("distort", &k.distort, "Moves the waves on by its luminance, less one half."))},
		Knobs: []runtime.Knob{
			{Name: "shape", Into: runtime.Choice(&k.shape, "sine", "triangle", "saw", "square"), Default: "sine", Help: "The form of one wave."},
			{Name: "frequency", Into: runtime.Number(&k.frequency), Default: "8", Max: 4096, Slider: [2]float64{0, 64}, Help: "Waves to the length of the frame's width."},
			k.angle.Knob("angle", "0", "The direction in which the waves follow each other, anticlockwise from the right."),
			{Name: "phase", Into: runtime.Number(&k.phase), Default: "0", Min: -1, Max: 1, Unit: "waves", Help: "Slides the waves along."},
			port.When(port.IsNot("shape", "saw"), share("duty", &k.duty, "0.5", "The share of each wave that rises, or of a square wave that is white.")),
			{Name: "distortion", Into: runtime.Number(&k.distortion), Default: "2", Min: -1000, Max: 1000, Slider: [2]float64{0, 20}, Unit: "waves", When: port.Wired("distort"), Help: "How far white in the input moves the waves against black."},
		},
		Outputs:     port.Out(k.run, "Grey data from 0 to 1, at the size of the input if there is one."),
		Reach:       runtime.Slices,
		Frame:       &k.frame,
		Proportions: &k.proportions,
	}
}

func (k *waves) run(w raster.Worker) *raster.Image {
	format := raster.Grey(k.frame, raster.XY)
	var distort *raster.Image
	if k.distort != nil {
		distort = k.distort.Flattened(w).Luminance(w)
		format = distort.Format
	}
	width, height := float64(format.W), float64(format.H)
	shape := format.Size
	if shape.W == k.frame.W && shape.H == k.frame.H {
		shape = k.proportions
	}
	cos, sin := k.angle.Direction()
	stepX, stepY := math.Round(k.frequency*cos)/width, math.Round(k.frequency*sin*float64(shape.H)/float64(shape.W))/height
	out, columns := w.NewImage(format), make([]float64, format.W)
	for x := range columns {
		columns[x] = float64(x)
	}
	w.Parallel(out.H, func(lo, hi int) {
		row := func() []float64 { return make([]float64, out.W) }
		at, span, spare, slopeX, slopeY := row(), row(), row(), make([]float32, out.W), make([]float32, out.W)
		double.ScaleOffset(span, span, 0, math.Hypot(stepX, stepY))
		// distorted sets dst to an offset, plus how far these values of the input move the waves.
		distorted := func(dst []float64, values []float32, offset float64) []float64 {
			double.Widen(dst, values)
			double.ScaleOffset(dst, dst, k.distortion, offset)
			return dst
		}
		for y := lo; y < hi; y++ {
			double.ScaleOffset(at, columns, stepX, stepX/2+stepY*(float64(y)+0.5)-k.phase)
			if distort != nil {
				relief.SlopeRow(slopeX, slopeY, distort, 0, y)
				double.Hypot(span, distorted(span, slopeX, stepX), distorted(spare, slopeY, stepY))
				double.Add(at, at, distorted(spare, distort.Row(0, y), -k.distortion/2))
			}
			k.means(at, span)
			double.Narrow(out.Row(0, y), at)
		}
	})
	return out
}

// means replaces each point by the mean of the wave over a span around it, both in waves.
// The span is one pixel, so edges are antialiased and waves too fine to show go grey.
func (k *waves) means(at, span []float64) {
	rise := k.duty
	switch k.shape {
	case "square":
		squareMeans(at, at, span, k.duty)
		return
	case "saw":
		rise = 1
	}
	triangleMeans(at, at, span, min(max(rise, 1e-6), 1-1e-6))
	if k.shape == "sine" {
		double.Sine(at, at, 0.5, -0.25)
		double.ScaleOffset(at, at, 0.5, 0.5)
	}
}
