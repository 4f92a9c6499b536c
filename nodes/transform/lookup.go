package transform

import (
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/uvmap"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type lookup struct {
	source, uv, id *raster.Image
	laying         uvmap.Laying
	rotate         port.Angle
	mirror         swatch.Mirror
	outside        string
	filter         remap.Filter
	slopes         knobs.Slopes
}

func declareLookup() runtime.Node {
	k := new(lookup)
	l := &k.laying
	source := port.Moved(&k.source, "The picture to lay on each tile.")
	source.OwnSize = true
	return runtime.Node{
		Type:    "lookup",
		Summary: "Put a motif, or a different piece of a picture, on each tile, shape or stroke.",
		Help: "It reads the source by the uv of bricks, tiles, panels, flood_fill, scatter or path. As it is, each tile gets the whole source. " +
			"For a different piece on each, set fit to frame and vary_offset to 1. What shrinks does not alias, and normals turn with their tile.",
		Aliases: port.Called("stmap", "map uv", "custom uv", "flood fill mapper", "uv map"),
		Inputs: []runtime.Input{
			source,
			port.Data(port.In("uv", &k.uv, "Red runs from 0 to 1 over the source's width, and green down its height. Blue picks each tile's variation. Where it is clear, so is the result.")),
			port.Data(port.Optional("id", &k.id, "A value for each tile, in place of blue. For flood_fill, wire its main output.")),
		},
		Knobs: []runtime.Knob{
			{
				Name: "fit", Into: runtime.Choice(&l.Fit, uvmap.Stretch, uvmap.Inside, uvmap.Crop, uvmap.Height, uvmap.Frame), Default: "stretch",
				Help: "The source's size on a tile. All but stretch keep its proportions: inside shows it whole, crop covers the tile, height spans it across, and frame makes it as wide as the result.",
			},
			{Name: "scale", Into: runtime.Number(&l.Scale), Default: "1", Min: 0.01, Max: 100, Slider: [2]float64{0.1, 4}, Help: "Enlarges it about each tile's middle."},
			{Name: "repeat", Into: runtime.Vector(l.Repeat[:]), Default: "1", Min: 0.01, Max: 256, Slider: [2]float64{1, 16}, Help: "Fits this many copies across and down in place of one."},
			k.rotate.Knob("rotate", "0", "Turns it anticlockwise on each tile."),
			{Name: "vary_offset", Into: runtime.Number(&l.VaryOffset), Default: "0", Max: 1, Help: "How much of the source the pieces come from. At 1 they lie anywhere, but stay within a source that does not repeat."},
			{Name: "vary_size", Into: runtime.Number(&l.VarySize), Default: "0", Max: 1, Help: "Enlarges each piece at random: at 1, up to twice."},
			{Name: "vary_angle", Into: runtime.Number(&l.VaryAngle), Default: "0", Max: 180, Unit: "degrees", Help: "The most that a piece is turned at random, either way."},
			{Name: "turns", Into: runtime.Choice(&l.Turns, uvmap.NoTurns, uvmap.HalfTurns, uvmap.QuarterTurns), Default: "none", Help: "Turns each piece at random by such steps. Half keeps a wood's grain along its plank."},
			knobs.Mirror(&k.mirror, swatch.MirrorNone),
			{
				Name: "outside", Into: runtime.Choice(&k.outside, "auto", "repeat", "edge", "black", "transparent"), Default: "auto",
				Help: "What lies beyond the source. Auto repeats it where it tiles or is told to repeat, and stretches its edge elsewhere; but it is black for a source that fits inside.",
			},
			port.Filter(&k.filter, remap.Cubic),
			port.Newest(k.slopes.Knob("the lookup")),
			port.When(port.Any(port.IsNot("vary_offset", "0"), port.IsNot("vary_size", "0"), port.IsNot("vary_angle", "0"), port.IsNot("turns", "none"), port.IsNot("mirror", "none")), runtime.Seed(&l.Seed)),
		},
		Outputs: port.Out(func(w raster.Worker) *raster.Image { return k.mapping(w).read(w, k.filter, k.slopes) }, "The tiles, at the size of uv."),
		Reach:   runtime.Pictures,
		Moving:  &k.slopes.Moving,
		Zoom:    func(w raster.Worker, _ raster.Size) float64 { return k.mapping(w).zoom() },
	}
}

// beyond gives the axes on which the source repeats, and those on which it is cut off.
func (k *lookup) beyond() (wraps, cut raster.Axes) {
	for axis, copies := range k.laying.Repeat {
		switch this, auto := raster.X<<axis, k.outside == "auto"; {
		case k.outside == "repeat" || auto && copies > 1:
			wraps |= this
		case k.outside == "black" || k.outside == "transparent" || auto && k.laying.Fit == uvmap.Inside:
			cut |= this
		case auto:
			wraps |= this & k.source.Tiles
		}
	}
	return wraps, cut
}

func (k *lookup) mapping(w raster.Worker) mapping {
	var id *raster.Image
	if k.id != nil {
		id = k.id.Flattened(w).Luminance(w)
	}
	uv, laying := uvmap.New(k.uv, id), k.laying
	wraps, cut := k.beyond()
	laying.Rotate = float64(k.rotate)
	laying.Flips = [2]bool{k.mirror == swatch.MirrorX || k.mirror == swatch.MirrorXY, k.mirror == swatch.MirrorY || k.mirror == swatch.MirrorXY}
	source := k.source.Tiling(wraps)
	return mapping{source: source, size: uv.Size, tiles: uv.Tiles, cut: cut, clear: uv.Alpha || k.outside == "transparent", place: laying.Place(w, uv, source.Format)}
}
