package pattern

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type gradient struct {
	frame    raster.Size
	shape    string
	centre   centre
	angle    port.Angle
	length   runtime.Distance
	spanning bool
}

func declareGradient() runtime.Node {
	k := new(gradient)
	length := port.Length("length", &k.length, "auto", 2, 16, "From end to end: the whole ramp, or both slopes. Auto spans the frame.")
	length.Auto = &k.spanning
	return runtime.Node{
		Type:    "gradient",
		Summary: "Fade from black to white.",
		Help: "For a slope in a height, or a mask that fades an effect out. Radial and square tile, and so does reflected at a right angle. Linear " +
			"tiles only along its level lines. For a slanted ramp that tiles, use waves.",
		Aliases: port.Called().
			Setting("shape", "linear", "ramp", "gradient linear", "linear gradient").
			Setting("shape", "radial", "radial", "gradient radial", "gradient circular").
			Setting("shape", "angular", "gradient angular"),
		Caption: "shape",
		Knobs: []runtime.Knob{
			{
				Name: "shape", Into: runtime.Choice(&k.shape, "reflected", "linear", "radial", "square", "angular"), Default: "reflected",
				Help: "Linear rises towards the angle, and angular round from it. The others are white at the centre and fall away.",
			},
			port.When(port.IsNot("shape", "radial"), k.angle.Knob("angle", "0", "The direction, anticlockwise from the right.")),
			k.centre.knob(),
			port.When(port.IsNot("shape", "angular"), length),
		},
		Outputs: port.Out(k.run, "Grey data from 0 to 1."),
		Frame:   &k.frame,
	}
}

// tiles says on which axes the gradient joins itself.
func (k *gradient) tiles(cos, sin float64) (axes raster.Axes) {
	square := cos == 0 || sin == 0
	switch {
	case k.shape == "radial" || square && (k.shape == "square" || k.shape == "reflected"):
		return raster.XY
	case k.shape == "linear" && cos == 0:
		return raster.X
	case k.shape == "linear" && sin == 0:
		return raster.Y
	}
	return 0
}

// level returns the gradient, of offsets from the centre in lengths.
func (k *gradient) level() func(along, across float64) float64 {
	switch k.shape {
	case "linear":
		return func(along, _ float64) float64 { return 0.5 + along }
	case "radial":
		return func(along, across float64) float64 { return 1 - 2*math.Sqrt(along*along+across*across) }
	case "square":
		return func(along, across float64) float64 { return 1 - 2*larger(math.Abs(along), math.Abs(across)) }
	case "angular":
		return func(along, across float64) float64 { return 0.5 + math.Atan2(across, -along)/(2*math.Pi) }
	}
	return func(along, _ float64) float64 { return 1 - 2*math.Abs(along) }
}

func (k *gradient) run(w raster.Worker) *raster.Image {
	cos, sin := k.angle.Direction()
	width, height := float64(k.frame.W), float64(k.frame.H)
	length := max(k.length.Pixels(k.frame.W), 1e-6)
	if k.spanning {
		if length = math.Abs(cos*width) + math.Abs(sin*height); k.shape == "radial" || k.shape == "square" {
			length = min(width, height)
		}
	}
	level := k.level()
	tiles := k.tiles(cos, sin)
	cx, cy := k.centre.pixels(k.frame)
	xs, ys := pixel.Offsets(k.frame.W, cx, tiles == raster.XY), pixel.Offsets(k.frame.H, cy, tiles == raster.XY)
	cos, sin = cos/length, sin/length
	return pixel.Fill(w, raster.Grey(k.frame, tiles), func(out pixel.Row, row int) {
		y := ys[row]
		for i, x := range xs {
			out[0][i] = float32(level(cos*x+sin*y, cos*y-sin*x))
		}
		vec.Clamp(out[0], out[0], 0, 1)
	})
}
