package filter

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type warp struct {
	source, by        *raster.Image
	mode              string
	amount, smoothing runtime.Distance
	angle             port.Angle
	middle            float64
	filter            remap.Filter
	slopes            knobs.Slopes
}

func declareWarp() runtime.Node {
	k := new(warp)
	return runtime.Node{
		Type:    "warp",
		Summary: "Push a picture about by another.",
		Help: "Wire a noise to by, to make straight lines wander and clean shapes look natural. In slope mode the picture moves down the slopes of by. " +
			"In direction mode it moves along angle, by amount times (by less middle). In vector mode red less middle moves it right and green less " +
			"middle moves it up, so a normal map or a flow map will do. In turn mode it moves by amount, in a direction that goes once around as by " +
			"goes from 0 to 1.",
		Aliases: port.Called("distort", "displace").Setting("mode", "direction", "directional warp").Setting("mode", "vector", "vector warp", "idistort", "flow map"),
		Caption: "mode",
		Inputs: []runtime.Input{
			port.Moved(&k.source, "The picture to push about."),
			port.Data(port.In("by", &k.by, "What pushes it.")),
		},
		Knobs: []runtime.Knob{
			{Name: "mode", Into: runtime.Choice(&k.mode, "slope", "direction", "vector", "turn"), Default: "slope", Help: "How by is read."},
			port.SignedLength("amount", &k.amount, "0.01", 0.2, 4, "How far the picture moves: on a slope of average steepness, or for a difference of 1."),
			k.angle.Knob("angle", "0", "Turns every move anticlockwise. In slope mode, 90 swirls around the hills."),
			{Name: "middle", Into: runtime.Number(&k.middle), Default: "0.5", Min: -10, Max: 10, Slider: [2]float64{0, 1}, When: port.Is("mode", "direction", "vector"), Help: "The value of by that moves nothing, in direction and vector modes."},
			port.When(port.Is("mode", "slope"), smoothingKnob(&k.smoothing)),
			port.Filter(&k.filter, remap.Linear),
			k.slopes.Knob("the warp"),
		},
		Outputs: port.Out(k.run, "The warped picture."),
		Reach:   runtime.Slices,
		Filter:  true,
		Moving:  &k.slopes.Moving,
	}
}

// piece is how many pixels of a row are worked at a time, in room on the stack.
const piece = 256

// moves returns a function that gives a row's moves, right and down, for an
// amount of one and an angle of zero.
func (k *warp) moves(w raster.Worker) func(right, down []float32, y int) {
	middle := float32(k.middle)
	by := k.by
	if k.mode == "vector" || k.mode == "direction" {
		// What is clear moves nothing. As data, a normal map is not made unit length.
		format := by.Format
		format.Kind = raster.Data
		by = raster.FromPlanes(format, pixel.Planes(by, by.Channels)...).Over(w, [4]float32{middle, middle, middle})
	}
	if k.mode == "vector" {
		return func(right, down []float32, y int) {
			vec.ScaleOffset(right, by.Row(0, y), 1, -middle)
			vec.ScaleOffset(down, by.Row(min(1, by.Colors()-1), y), -1, middle)
		}
	}
	if k.mode == "slope" {
		return uphill(w, by, k.smoothing, -1)
	}
	grey := by.Flattened(w).Luminance(w)
	if k.mode == "direction" {
		return func(right, down []float32, y int) {
			vec.ScaleOffset(right, grey.Row(0, y), 1, -middle)
			clear(down)
		}
	}
	return func(right, down []float32, y int) {
		var turns, sines [piece]float64
		for x := 0; x < len(right); x += piece {
			n := min(piece, len(right)-x)
			double.Widen(turns[:n], grey.Row(0, y)[x:])
			double.Sine(sines[:n], turns[:], 1, 0.25)
			double.Narrow(right[x:x+n], sines[:])
			double.Sine(sines[:n], turns[:], -1, 0)
			double.Narrow(down[x:x+n], sines[:])
		}
	}
}

func (k *warp) run(w raster.Worker) *raster.Image {
	amount, moves, columns := k.amount.Pixels(k.source.W), k.moves(w), remap.Columns(k.source.W)
	alongX, alongY := k.angle.Direction()
	a, b := float32(amount*alongX), float32(amount*alongY)
	shifts := func(xs, ys []float32, y int) {
		moves(xs, ys, y)
		turn(xs, ys, -a, -b)
	}
	out := remap.Premultiplied(w, k.source, k.source.Size, k.filter, func(xs, ys []float32, y int) {
		shifts(xs, ys, y)
		vec.ScaleOffset(ys, ys, 1, float32(y))
		vec.Add(xs, xs, columns)
	})
	pixel.Straighten(w, out)
	out.Tiles &= k.by.Tiles
	if k.slopes.Follow() {
		slopes.CarryShifted(w, out, k.source.Tiles, shifts)
	}
	return out
}

// turn multiplies each (x, y) by (a, b), as complex numbers.
func turn(xs, ys []float32, a, b float32) {
	var turned [piece]float32
	for ; len(xs) > 0; xs, ys = xs[min(piece, len(xs)):], ys[min(piece, len(ys)):] {
		x, y := xs[:min(piece, len(xs))], ys[:min(piece, len(ys))]
		vec.Mix(turned[:len(x)], x, y, a, -b)
		vec.Mix(y, y, x, a, b)
		copy(x, turned[:])
	}
}
