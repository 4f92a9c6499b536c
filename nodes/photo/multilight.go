package photo

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/surface/lamps"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const anticlockwise, clockwise = "anticlockwise", "clockwise"

type multilight struct {
	photos [lamps.Most]runtime.Map
	first  port.Angle
	turn   string
	setup  lamps.Setup
}

func declareMultilight() runtime.Node {
	k := new(multilight)
	inputs := make([]runtime.Input, lamps.Most)
	for i := range inputs {
		inputs[i] = runtime.Input{
			Name: fmt.Sprint("input", i), Into: runtime.MapIn(&k.photos[i]), Optional: i >= lamps.Fewest, Spare: i > lamps.Fewest,
			Help: "The photo with the lamp one step further round.",
		}
	}
	inputs[0].Help = "The photo with the lamp at first_angle. All have one size and one exposure."
	return runtime.Node{
		Type:    "multilight",
		Summary: "Measure true normals and albedo from 3 to 8 photos under a moved lamp.",
		Help: "The camera stays still, and the lamp goes once round in even steps: a quarter turn each for four photos. Shadows and glints are left " +
			"out. docs/lamps.md says how to shoot a series.",
		Credits: "The photometric stereo of Woodham (1980).",
		Aliases: port.Called("multi angle to normal", "multi angle to albedo", "photometric stereo"),
		Inputs:  inputs,
		Knobs: []runtime.Knob{
			k.first.Knob("first_angle", "0", "Where the light of input0 comes from, anticlockwise from the right: 90 is the top of the picture."),
			{
				Name: "elevation", Into: runtime.Number(&k.setup.Elevation), Default: "45", Min: 10, Max: 80, Unit: "degrees",
				Help: "How high the lamp stands, seen from the middle of the surface. Too high a value makes the relief too deep.",
			},
			{Name: "turn", Into: runtime.Choice(&k.turn, anticlockwise, clockwise), Default: anticlockwise, Help: "Which way the lamp goes round, as the picture shows it."},
			{
				Name: "calibrate", Into: runtime.Switch(&k.setup.Correct), Default: "true",
				Help: "Finds how strong and how near the lamp was in each photo. Turn it off for an object that is far from level, under equal and distant lamps.",
			},
		},
		Outputs: []runtime.Output{
			{Name: "out", From: runtime.MaterialOut(k.material), Help: "A material with the albedo, the normals, and their height at its true depth."},
			{Name: "normal", From: runtime.MapOut(k.normal), Help: "The normal map, with green up."},
			{Name: "albedo", From: runtime.MapOut(k.albedo), Help: "The colour without shading. A level part is as bright as in the photos."},
		},
		Unscaled: true,
	}
}

func (k *multilight) material(c *runtime.Composer) runtime.Material {
	normal := k.normal(c)
	risen := integrated.Apply(c, struct{}{}, normal)
	return runtime.Material{
		Albedo: k.albedo(c), Normal: normal, Height: heightOfRise.Apply(c, struct{}{}, risen), Depth: depthOfRise.Apply(c, struct{}{}, risen),
		Roughness: runtime.Uniform(shade.Clay.Roughness), Metallic: runtime.Uniform(0),
	}
}

func (k *multilight) solved(c *runtime.Composer) runtime.Map {
	setup := k.setup
	setup.First, setup.Clockwise = float64(k.first), k.turn == clockwise
	photos := k.photos
	for i := range photos {
		photos[i] = photos[i].AsItIs()
	}
	return solving.Apply(c, setup, photos[:]...)
}

func (k *multilight) normal(c *runtime.Composer) runtime.Map {
	return halfOfSolved.Apply(c, raster.Normal, k.solved(c))
}

func (k *multilight) albedo(c *runtime.Composer) runtime.Map {
	return halfOfSolved.Apply(c, raster.Color, k.solved(c))
}

// series returns the wired photos, if they follow each other and have one size.
func series(inputs []*raster.Image) ([]*raster.Image, error) {
	count := slices.Index(append(inputs, nil), nil)
	for i, photo := range inputs {
		switch first := inputs[0]; {
		case photo == nil:
		case i > count:
			return nil, fmt.Errorf("input%d is wired but input%d is not: wire the photos in the lamp's order, with no gap", i, count)
		case raster.Size{W: photo.W, H: 2 * photo.H, D: 1}.Check() != nil:
			return nil, fmt.Errorf("input%d is %v, and the most is 8192 rows: resize or crop the photos", i, photo.Size)
		case photo.Size != first.Size:
			return nil, fmt.Errorf("input%d is %v but input0 is %v: the photos must have one size, and match pixel for pixel", i, photo.Size, first.Size)
		}
	}
	return inputs[:count], nil
}

// solving gives the normals above the albedo, so that one step makes both.
var solving = runtime.Operation[lamps.Setup]{Name: "lamps", Run: func(c *runtime.Context, setup lamps.Setup, inputs []*raster.Image) (*raster.Image, error) {
	photos, err := series(inputs)
	if err != nil {
		return nil, err
	}
	format, rows := raster.Format{Size: photos[0].Size, Channels: 3, Kind: raster.Data, Tiles: raster.XY}, photos[0].H
	colors := make([]*raster.Image, len(photos))
	for i, photo := range photos {
		colors[i], format.Tiles, format.Alpha = opaque(c, photo), format.Tiles&photo.Tiles, format.Alpha || photo.Alpha
	}
	if format.H *= 2; format.Alpha {
		format.Channels++
	}
	both := c.NewImage(format)
	if shown := lamps.Solve(c, colors, setup, both.Strip(0, rows), both.Strip(rows, 2*rows)); shown != setup {
		turn := anticlockwise
		if shown.Clockwise {
			turn = clockwise
		}
		c.Warnf("the photos fit a surface far better with turn: %s and first_angle: %.0f, or %.0f if bumps then come out as pits", turn, shown.First, shown.First+180)
	}
	if format.Alpha { // only what every photo shows is known
		vec.Fill(both.Plane(3), 1)
		for _, photo := range photos {
			for _, half := range [][]float32{both.Strip(0, rows).Plane(3), both.Strip(rows, 2*rows).Plane(3)} {
				if photo.Alpha {
					vec.Min(half, half, photo.Plane(photo.Colors()))
				}
			}
		}
	}
	return both, nil
}}

var halfOfSolved = runtime.Operation[raster.Kind]{Name: "half of lamps", Run: func(c *runtime.Context, kind raster.Kind, maps []*raster.Image) (*raster.Image, error) {
	both, top := maps[0], 0
	if kind == raster.Color {
		top = both.H / 2
	}
	half := both.Strip(top, top+both.H/2).Clone(c)
	if half.Kind, half.Tiles = kind, both.Tiles; kind == raster.Normal && half.Alpha {
		half = half.Flattened(c)
		half.Renormalize(c)
	}
	return half, nil
}}

// These find the height in pixels, and split it into a map from 0 to 1 and a depth.
var (
	integrated = runtime.Operation[struct{}]{Name: "rise of normals", Run: func(c *runtime.Context, _ struct{}, maps []*raster.Image) (*raster.Image, error) {
		return relief.Height(c, maps[0]), nil
	}}
	heightOfRise = runtime.Operation[struct{}]{Name: "height of rise", Run: func(c *runtime.Context, _ struct{}, maps []*raster.Image) (*raster.Image, error) {
		middle, span := extent(c, maps[0])
		return pixel.Map(c, maps[0], func(_ int, out, in []float32) { vec.ScaleOffset(out, in, float32(1/span), float32(0.5-middle/span)) }), nil
	}}
	depthOfRise = runtime.Operation[struct{}]{Name: "depth of rise", Run: func(c *runtime.Context, _ struct{}, maps []*raster.Image) (*raster.Image, error) {
		_, span := extent(c, maps[0])
		depth := c.NewImage(raster.Grey(raster.Size{W: 1, H: 1, D: 1}, raster.XY))
		depth.Plane(0)[0] = float32(span / float64(maps[0].W))
		return depth, nil
	}}
)

// extent does not stretch the rounding errors of a flat surface.
func extent(w raster.Worker, rise *raster.Image) (middle, span float64) {
	least, most := pixel.Range(w, rise, 0)
	return (least + most) / 2, max(most-least, 1e-4*float64(rise.W))
}
