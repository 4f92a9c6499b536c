package pattern

import (
	"math"

	"github.com/tilewright/tilewright/nodes/internal/edge"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type shape struct {
	frame               raster.Size
	outline             string
	size                [2]runtime.Distance
	centre              centre
	angle               port.Angle
	sides               int
	inner, round, bevel float64
	ring                float64
	profile             edge.Profile
}

func declareShape() runtime.Node {
	k := new(shape)
	return runtime.Node{
		Type:    "shape",
		Summary: "Draw one shape, flat or raised: a stamp for scatter, or a mask.",
		Help:    "A bevel raises it into a dome, a stud or a pyramid. What leaves the frame on one side comes back on the other.",
		Aliases: port.Called().
			Setting("shape", "circle", "disc", "ellipse").
			Setting("shape", "box", "square", "rectangle").
			Choices("shape", "circle", "box", "polygon", "star"),
		Caption: "shape",
		Knobs: []runtime.Knob{
			{Name: "shape", Into: runtime.Choice(&k.outline, "circle", "box", "polygon", "star", "leaf"), Default: "circle", Help: "The outline. A leaf comes to a point at its left and right."},
			{Name: "size", Into: runtime.Lengths(k.size[:]), Default: "0.9", Max: 2, Slider: [2]float64{0, 1}, Help: "The width and the height."},
			k.centre.knob(),
			k.angle.Knob("angle", "0", "Turns it anticlockwise."),
			{Name: "sides", Into: runtime.Integer(&k.sides), Default: "6", Min: 3, Max: 64, Slider: [2]float64{3, 16}, When: port.Is("shape", "polygon", "star"), Help: "The corners of a polygon, or the points of a star."},
			port.When(port.Is("shape", "star"), share("inner", &k.inner, "0.5", "How far out a star's inner corners lie.")),
			port.When(port.Is("shape", "box", "polygon", "star"), share("round", &k.round, "0", "Rounds the corners of a box, a polygon or a star.")),
			share("bevel", &k.bevel, "0", "How far in the edge keeps rising. At 1 it rises to the middle: a dome, a cone or a bell."),
			k.profile.Knob(),
			share("hole", &k.ring, "0", "Hollows out the middle, leaving a ring."),
		},
		Outputs: port.Out(k.run, "1 inside and 0 outside, antialiased."),
		Frame:   &k.frame,
		Box:     &runtime.Box{Move: "center", Turn: "angle", Scale: "size", Outline: k.box},
	}
}

// radii are half the width and the height, in pixels.
func (k *shape) radii() (rx, ry float64) {
	half := func(d runtime.Distance) float64 { return min(max(d.Pixels(k.frame.W)/2, 1e-3), float64(k.frame.W)) }
	return half(k.size[0]), half(k.size[1])
}

func (k *shape) box([]raster.Size) (runtime.Outline, error) {
	rx, ry := k.radii()
	x, y := k.centre.pixels(k.frame)
	return port.Bounds{Left: -rx, Top: -ry, Right: rx, Bottom: ry}.Outline(k.frame, x, y, k.angle), nil
}

func (k *shape) run(w raster.Worker) *raster.Image {
	frame, height := k.frame, float64(k.frame.H)
	rx, ry := k.radii()
	inside, depth := k.distance(rx, ry)
	thickness := depth * (1 - k.ring)
	if k.ring > 0 {
		depth = thickness / 2
	}
	bevel := k.profile.Over(k.bevel * depth)
	cx, cy := k.centre.pixels(frame)
	cx = math.Mod(cx, float64(frame.W))
	ys := pixel.Offsets(frame.H, cy, true)
	cos, sin := k.angle.Direction()
	reachX, reachY := math.Abs(cos*rx)+math.Abs(sin*ry)+1, math.Abs(sin*rx)+math.Abs(cos*ry)+1
	first, end := int(math.Ceil(cx-reachX-0.5)), int(math.Ceil(cx+reachX-0.5))
	x, out := float64(first)+0.5-cx, w.NewImage(raster.Grey(frame, raster.XY))
	w.Parallel(frame.H, func(lo, hi int) {
		line := make([]float64, end-first)
		for row := lo; row < hi; row++ {
			for y := ys[row] - height*math.Floor((ys[row]+reachY)/height); y < reachY; y += height {
				inside(line, ray{cos*x + sin*y, cos*y - sin*x, cos, -sin})
				for i := 0; k.ring > 0 && i < len(line); i++ {
					line[i] = -larger(-line[i], line[i]-thickness)
				}
				// Where the shape overlaps its own copies across the wrap, the highest shows.
				for rest, column := line, raster.Edge(first, frame.W, true); len(rest) > 0; column = 0 {
					n := min(frame.W-column, len(rest))
					bevel.Raise(out.Row(0, row)[column:], rest[:n])
					rest = rest[n:]
				}
			}
		}
	})
	return out
}
