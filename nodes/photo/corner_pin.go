package photo

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type cornerPin struct {
	source   *raster.Image
	corners  [4][2]runtime.Distance
	size     [2]float64
	autoSize bool
	scale    float64
	green    string
	slopes   knobs.Slopes
}

func declareCornerPin() runtime.Node {
	k := new(cornerPin)
	corner := func(i int, name, place, words string) runtime.Knob {
		return runtime.Knob{
			Name: name, Into: runtime.Position(&k.corners[i]), Default: place, Min: -1, Max: 2, Slider: [2]float64{0, 1},
			Help: "The point of the source that becomes the " + words + " corner: x of the width and y of the height, or pixels.",
		}
	}
	return runtime.Node{
		Type:    "corner_pin",
		Summary: "Straighten a photo taken at an angle.",
		Help: "Put the four corners on something that is a rectangle in life, such as a block of bricks. " +
			"That shape fills the result, as if seen square on. Normals turn with the picture.",
		Aliases: port.Called("perspective correction", "quad transform", "keystone"),
		Inputs:  []runtime.Input{port.Moved(&k.source, "The photo to straighten.")},
		Knobs: []runtime.Knob{
			corner(0, "top_left", "[0, 0]", "top left"),
			corner(1, "top_right", "[1, 0]", "top right"),
			corner(2, "bottom_right", "[1, 1]", "bottom right"),
			corner(3, "bottom_left", "[0, 1]", "bottom left"),
			{
				Name: "size", Into: runtime.Vector(k.size[:]), Auto: &k.autoSize, Default: "auto", Min: 1, Max: 16384, Slider: [2]float64{16, 4096}, Unit: "pixels",
				Help: "The result's width and height at scale 1. `auto` takes the mean lengths of opposite sides, which keeps the detail.",
			},
			{
				Name: "green", Into: runtime.Choice(&k.green, "opengl", "directx"), Default: "opengl",
				Help: "For a normal map, which way its green points: up for OpenGL, down for DirectX.",
			},
			k.slopes.Knob("the change of view"),
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "What lies between the corners, as a rectangle."}},
		Reach:   runtime.Slices,
		Scale:   &k.scale,
		Moving:  &k.slopes.Moving,
		Zoom:    func(raster.Worker, raster.Size) float64 { return k.zoom() },
	}
}

func (k *cornerPin) quad() (quad homography.Quad) {
	for i, corner := range k.corners {
		quad[i] = homography.Point{X: corner[0].Pixels(k.source.W), Y: corner[1].Pixels(k.source.H)}
	}
	return quad
}

func (k *cornerPin) zoom() float64 { return float64(k.source.W) / float64(k.quad().Size().W) }

func (k *cornerPin) run(c *runtime.Context) (*raster.Image, error) {
	quad := k.quad()
	if err := quad.Check(); err != nil {
		return nil, runtime.Blame(&k.corners[0][0], err)
	}
	size := quad.Size()
	if !k.autoSize {
		size = raster.Size{W: int(math.Round(k.size[0])), H: int(math.Round(k.size[1])), D: 1}.Scaled(k.scale)
	}
	if err := size.Check(); err != nil {
		return nil, runtime.Blame(&k.size[0], err)
	}
	width, height := float64(k.source.W), float64(k.source.H)
	if quad == (homography.Quad{{}, {X: width}, {X: width, Y: height}, {Y: height}}) {
		out := k.source.Resample(c, size)
		if k.slopes.Follow() {
			out = slopes.Steepened(c, out, 1, height/float64(size.H)*float64(size.W)/width)
		}
		return out, nil
	}
	green := homography.GreenUp
	if k.green == "directx" {
		green = homography.GreenDown
	}
	view := quad.From(float64(size.W), float64(size.H))
	if !k.slopes.Follow() {
		return homography.Warp(c, k.source, view, size, green), nil
	}
	// At the auto size it crops, and the depth stays in pixels. At any other, the depth stays a share of the width.
	depth := 1.0
	if !k.autoSize {
		depth = float64(size.W) / width * k.slopes.Deepened(k.zoom())
	}
	return homography.Reshape(c, k.source, view, size, green, depth), nil
}
