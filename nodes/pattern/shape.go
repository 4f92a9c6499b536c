package pattern

import (
	"math"
	"slices"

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
	frame, width, height := k.frame, float64(k.frame.W), float64(k.frame.H)
	rx, ry := k.radii()
	inside, depth := k.distance(rx, ry)
	thickness := depth * (1 - k.ring)
	if k.ring > 0 {
		depth = thickness / 2
	}
	bevel := k.profile.Over(k.bevel * depth)
	cx, cy := k.centre.pixels(frame)
	xs, ys := pixel.Offsets(frame.W, cx, true), pixel.Offsets(frame.H, cy, true)
	cos, sin := k.angle.Direction()
	reachX, reachY := math.Abs(cos*rx)+math.Abs(sin*ry)+1, math.Abs(sin*rx)+math.Abs(cos*ry)+1
	// Where the shape overlaps its own copies across the wrap, the highest shows.
	return pixel.Fill(w, raster.Grey(frame, raster.XY), func(out pixel.Row, row int) {
		for y := ys[row] - height*math.Floor((ys[row]+reachY)/height); y < reachY; y += height {
			for column, dx := range xs {
				for x := dx - width*math.Floor((dx+reachX)/width); x < reachX; x += width {
					d := inside(cos*x+sin*y, cos*y-sin*x)
					if k.ring > 0 {
						d = min(d, thickness-d)
					}
					if v := bevel.Height(d); v > out[0][column] {
						out[0][column] = v
					}
				}
			}
		}
	})
}

// distance returns the distance in pixels inside the outline, and its greatest value.
func (k *shape) distance(rx, ry float64) (inside func(x, y float64) float64, depth float64) {
	least := min(rx, ry)
	switch k.outline {
	case "box":
		radius := k.round * least
		return func(x, y float64) float64 {
			return radius - edge.OutsideBox(math.Abs(x)-rx+radius, math.Abs(y)-ry+radius)
		}, least
	case "circle":
		return func(x, y float64) float64 { return least * (1 - math.Sqrt(x*x/(rx*rx)+y*y/(ry*ry))) }, least
	case "leaf":
		return func(x, y float64) float64 { return least * (1 - x*x/(rx*rx) - math.Abs(y)/ry) }, least
	}
	// One side, mirrored around the middle, runs from a corner straight above it
	// to the next valley, which for a polygon is the middle of the side.
	sector := math.Pi / float64(k.sides)
	valley := math.Cos(sector)
	if k.outline == "star" {
		valley = max(k.inner, 0.01)
	}
	core := max(1-k.round*math.Min(valley, 1), 1e-6)
	sideX, sideY := core*valley*math.Sin(sector), core*(valley*math.Cos(sector)-1)
	fold, perSide := folder(k.sides), 1/(sideX*sideX+sideY*sideY)
	unit := func(x, y float64) float64 {
		x, y = fold(x, -y)
		y -= core
		t := -larger(-larger((x*sideX+y*sideY)*perSide, 0), -1)
		dx, dy := x-t*sideX, y-t*sideY
		return 1 - core + math.Copysign(math.Sqrt(dx*dx+dy*dy), x*sideY-y*sideX)
	}
	return func(x, y float64) float64 { return least * unit(x/rx, y/ry) }, least * unit(0, 0)
}

// folder returns a function that mirrors a point into the half side that starts
// on the y axis, as a sheet is folded in half again and again.
func folder(sides int) func(x, y float64) (float64, float64) {
	var creases [][2]float64
	for halves := 1; halves < sides; halves *= 2 {
		sin, cos := math.Sincos(math.Pi * float64(halves) / float64(sides))
		creases = slices.Insert(creases, 0, [2]float64{cos, -sin})
	}
	return func(x, y float64) (float64, float64) {
		x = math.Abs(x)
		for _, normal := range creases {
			if beyond := 2 * (x*normal[0] + y*normal[1]); beyond > 0 {
				x, y = x-beyond*normal[0], y-beyond*normal[1]
			}
		}
		return x, y
	}
}
