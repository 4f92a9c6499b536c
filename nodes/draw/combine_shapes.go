package draw

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/nodes/internal/edge"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type combineShapes struct {
	b, a                runtime.Mask
	operation           string
	smooth, grow, bevel runtime.Distance
	profile             edge.Profile
}

func declareCombineShapes() runtime.Node {
	k := new(combineShapes)
	return runtime.Node{
		Type:    "combine_shapes",
		Summary: "Join two shapes or cut one out of the other, with fillets, and bevel the result.",
		Help: "A shape is any flat mask: from shape, text, path, paint or a file. With only b, it bevels, grows or shrinks that one. The bevel is " +
			"measured from the combined outline, so it runs round the joins without a crease.",
		Credits: "The fillet is Quilez's smooth minimum.",
		Aliases: port.Called("boolean", "fillet", "smooth union").Choices("operation", "union", "intersect"),
		Caption: "operation",
		Inputs: []runtime.Input{
			{Name: "b", Into: runtime.MaskIn(&k.b), Help: "The first shape: where it is above a half."},
			{Name: "a", Into: runtime.MaskIn(&k.a), Optional: true, Help: "The shape to add to b, or to cut out of it."},
		},
		Knobs: []runtime.Knob{
			{
				Name: "operation", Into: runtime.Choice(&k.operation, "union", "cut", "intersect"), Default: "union", Input: "a",
				Help: "Keeps what is in either, what is in b and not in a, or what is in both.",
			},
			port.About("a", port.Length("smooth", &k.smooth, "0", 0.2, 1, "The radius of the fillets where the two outlines meet.")),
			port.SignedLength("grow", &k.grow, "0", 0.05, 1, "Moves the outline outwards, or below zero inwards."),
			port.Length("bevel", &k.bevel, "0", 0.1, 1, "How far in from its outline the shape reaches its full height."),
			k.profile.Knob(),
			port.Newest(k.b.Knob("b")),
			port.Channel("a", &k.a),
		},
		Outputs: port.Out(k.run, "1 inside and 0 outside, antialiased."),
		Reach:   runtime.Slices,
	}
}

func (k *combineShapes) run(w raster.Worker) *raster.Image {
	width := k.b.Image.W
	longest := float64(width + k.b.Image.H)
	grow, bevel := min(max(k.grow.Pixels(width), -longest), longest), min(k.bevel.Pixels(width), longest)
	inside, sign := k.depths(w, float32(min(k.smooth.Pixels(width), longest)), float32(max(bevel-grow, grow)+2))
	profile := k.profile.Over(bevel)
	return pixel.Fill(w, inside.Format, func(out pixel.Row, y int) {
		for x, d := range inside.Row(0, y) {
			out[0][x] = profile.Height(float64(sign*d) + grow)
		}
	})
}

// depths gives each pixel's distance inside the combined outline, up to a limit, once it is multiplied by sign.
func (k *combineShapes) depths(w raster.Worker, radius, limit float32) (_ *raster.Image, sign float32) {
	if k.a.Image == nil {
		return distance.FromCoverage(w, k.b.Plane(w), limit), 1
	}
	// A cut and an intersection are unions, with insides and outsides changed over.
	b := distance.Shape{Mask: k.b.Plane(w), Sign: tone.Pick(k.operation == "union", 1, -1)}
	a := distance.Shape{Mask: k.a.Plane(w), Sign: tone.Pick(k.operation == "intersect", -1, 1)}
	return distance.Union(w, b, a, radius, limit), b.Sign
}
