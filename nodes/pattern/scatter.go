package pattern

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/generate/stamp"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/nodes/surface"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type scatter struct {
	frame, proportions             raster.Size
	sources, guides                [4]*raster.Image
	base, density                  *raster.Image
	sizeMap, angleMap, tintMap     *raster.Image
	atlas                          atlasLayout
	atlasGrid                      [2]float64
	scale, mapAngle                float64
	align                          bool
	varySize, varyAngle, varyValue variation
	decal                          surface.Decal
	points                         runtime.Points
	cells                          grid
	size                           runtime.Distance
	edges                          string
	fitted, shade                  bool
	angle                          port.Angle
	stagger, jitter, amount        float64
	lift                           float64
	merge                          stamp.Merge
	slopes                         knobs.Slopes
	seed                           hash.Seed
}

// A variation is how much the stamps differ at random.
type variation struct {
	amount, usual float64
	auto          bool
}

func (v *variation) knob(name string, usual, most float64, unit, help string) runtime.Knob {
	v.usual = usual
	return runtime.Knob{
		Name: name, Into: runtime.Number(&v.amount), Default: fmt.Sprint(usual), Defaults: map[int]string{2: "auto"}, Auto: &v.auto, Max: most, Unit: unit,
		Help: fmt.Sprintf("%s Auto is %v, but 0 on points that carry angles and sizes.", help, usual),
	}
}

func (v variation) on(posed bool) float64 {
	switch {
	case !v.auto:
		return v.amount
	case posed:
		return 0
	}
	return v.usual
}

type atlasLayout string

const (
	noAtlas      atlasLayout = "none"
	gridAtlas    atlasLayout = "grid"
	islandsAtlas atlasLayout = "islands"
)

func declareScatter() runtime.Node {
	k := new(scatter)
	inputs := []runtime.Input{
		port.Moved(&k.sources[0], "The stamp. It covers where it has alpha or, with none, where it is not black."),
		{Name: "points", Into: runtime.PointsIn(&k.points), Optional: true, Help: "Where the stamps go, in place of the grid."},
		port.Data(port.Optional("density", &k.density, "The chance of a stamp at each place of the frame.")),
		port.Optional("source2", &k.sources[1], "Another stamp. Each place picks one at random."),
		port.Spare("source3", &k.sources[2], "A third stamp."),
		port.Spare("source4", &k.sources[3], "A fourth stamp."),
	}
	for i, name := range []string{"guide", "guide2", "guide3", "guide4"} {
		guide := port.Spare(name, &k.guides[i], fmt.Sprintf("The guide of source%d.", i+1))
		if i == 0 {
			guide = port.Optional(name, &k.guides[0], "Gives the stamp its outline and its height, in place of the source. One guide and one seed keep all the maps of a material in register.")
		}
		guide.Guides, guide.Outlined = strings.Replace(name, "guide", "source", 1), true
		inputs = append(inputs, guide)
	}
	inputs = append(inputs,
		port.Data(port.Optional("size_map", &k.sizeMap, "Shrinks each stamp by the level under its middle: to nothing at black.")),
		port.Data(port.Optional("angle_map", &k.angleMap, "Turns each stamp by the level under its middle. A normal map turns it to point downhill.")),
		port.Optional("tint_map", &k.tintMap, "Multiplies each stamp, or a material's albedo, by the colour under its middle."),
		port.Optional("base", &k.base, "A picture or a material to stamp on, which gives the result its size."),
	)
	for i := range inputs {
		inputs[i].OwnSize = true
		inputs[i].Moved = strings.HasPrefix(inputs[i].Name, "source") || inputs[i].Name == "base"
	}
	size := port.Length("size", &k.size, "auto", 0.5, 2, "The width of the largest stamp. Auto is the size that each point carries, or else the spacing of the places.")
	size.Auto = &k.fitted
	return runtime.Node{
		Type:    "scatter",
		Summary: "Stamp an image on a grid or on points, at random sizes, angles and values.",
		Help: "For pebbles, leaves, rivets and all else that is strewn. Stamps wrap around the frame, and are prefiltered when they shrink. A normal " +
			"map's vectors turn with it, and it is merged by over unless a guide gives zbuffer a height. A material's stamps have the outline of its " +
			"opacity, and the highest shows. A smaller one is lower too; vary_value and lift change only its height. Pictures on a base that is a " +
			"material change only its albedo.",
		Aliases: port.Called("tile sampler", "splatter", "shape splatter", "tiler", "fx map", "atlas scatter", "instance on points", "stamp"),
		Inputs:  inputs,
		Knobs: slices.Concat([]runtime.Knob{
			port.When(port.Loose("points"), k.cells.knob("grid", "8", "Places")),
			port.When(port.Loose("points"), share("stagger", &k.stagger, "0", "How far every other row moves along, in cells.")),
			port.When(port.Loose("points"), share("jitter", &k.jitter, "0.5", "How far a stamp may stray on the grid. At 1 it may be anywhere in its cell.")),
			share("amount", &k.amount, "1", "The share of the places that get a stamp."),
			size,
			{Name: "scale", Into: runtime.Number(&k.scale), Default: "1", Max: 16, Slider: [2]float64{0, 2}, Help: "Multiplies size. With auto, the share of its room that a stamp takes."},
			k.varySize.knob("vary_size", 0.3, 1, "", "How much smaller a stamp may be."),
			k.angle.Knob("angle", "0", "Turns every stamp anticlockwise."),
			{Name: "align", Into: runtime.Switch(&k.align), Default: "true", Input: "points", Help: "Also turns each stamp by the angle that its point carries."},
			{
				Name: "map_angle", Into: runtime.Number(&k.mapAngle), Default: "360", Min: -3600, Max: 3600, Slider: [2]float64{-360, 360}, Unit: "degrees", Input: "angle_map",
				Help: "How far white in angle_map turns a stamp.",
			},
			k.varyAngle.knob("vary_angle", 180, 180, "degrees", "How much further a stamp may turn, either way."),
			k.varyValue.knob("vary_value", 0.3, 1, "", "How much darker, or lower, a stamp may be."),
			{
				Name: "atlas", Into: runtime.Choice(&k.atlas, noAtlas, gridAtlas, islandsAtlas), Default: string(noAtlas),
				Help: "Takes many stamps from each source: the cells of a grid that are not empty, or its separate shapes. Those keep their proportions and their relative sizes, and size is the longest side of any.",
			},
			{Name: "atlas_grid", Into: runtime.Vector(k.atlasGrid[:]), Default: "2", Min: 1, Max: 64, Slider: [2]float64{1, 16}, Unit: "cells", When: port.Is("atlas", "grid"), Help: "For atlas: grid, the columns and the rows."},
			{
				Name: "merge", Into: runtime.Choice(&k.merge, stamp.ZBuffer, stamp.Sum, stamp.Over), Default: string(stamp.ZBuffer),
				Help: "Where stamps overlap: the highest luminance wins, they add up, or they lie on each other in a random order.",
			},
			share("lift", &k.lift, "0", "The share of a stamp's height that is a random base under it, so that stamps lie on top of each other."),
			{
				Name: "edges", Into: runtime.Choice(&k.edges, "hard", "soft"), Default: "hard", Defaults: map[int]string{2: "soft"}, When: port.Is("merge", "over"),
				Help: "For a stamp with no alpha, merged by over: soft takes the dim pixels of its outline as partly covered. Hard lets them cover, as a dark rim.",
			},
			{
				Name: "shade", Into: runtime.Switch(&k.shade), Default: "true", Input: "guide",
				Help: "Lets vary_value and lift change the source's values. Off, they only raise and lower the guide, which suits roughness and colour.",
			},
			k.slopes.Knob("each stamp's size and value"),
		}, k.decal.Knobs("base"), []runtime.Knob{runtime.Seed(&k.seed)}),
		Outputs: []runtime.Output{
			{Name: "out", From: k.output(stamp.Picture), Help: "The stamps, on the base or on black."},
			{Name: "id", From: k.output(stamp.IDs), Help: "A random value for the topmost stamp, and 0 where there is none."},
			{Name: "uv", From: k.output(stamp.Coordinates), Help: "Data: red and green run from 0 to 1 across the topmost stamp. Blue is a second random value."},
		},
		Frame:       &k.frame,
		Proportions: &k.proportions,
		Moving:      &k.slopes.Moving,
		Zoom:        k.zoom,
		Ground:      k.decal.Ground("base"),
	}
}
