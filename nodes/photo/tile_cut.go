package photo

import (
	"cmp"

	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/tilesearch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type tileCut struct {
	joins
	axes, size string
	keep       [2]float64
	plan       cut.Plan
}

func declareTileCut() runtime.Node {
	k := new(tileCut)
	return runtime.Node{
		Type:    "tile_cut",
		Summary: "Make a photo tile by cutting around its features, with no blending.",
		Help: "The first choice for stones, bricks and all with distinct shapes. Searches for the crop whose opposite ends join best, lays each end " +
			"over the other, and cuts along the closed path that shows least: round stones, along cracks and mortar. Brightness is evened across the " +
			"cut. With a guide, the source is first brought to the guide's size.",
		Credits: "The cut is that of Efros and Freeman (2001), drawn to outlines as by Kwatra and others (2003).",
		Aliases: port.Called("make it tile", "make seamless", "seamless", "smart auto tile"),
		Inputs:  k.inputs(knobs.ByCropping + " keep is then a share of that."),
		Knobs: append([]runtime.Knob{
			{Name: "axes", Into: runtime.Choice(&k.axes, "xy", "x", "y"), Default: "xy", Help: "The axes to make seamless. One is enough for a trim or a border."},
			{
				Name: "keep", Into: runtime.Vector(k.keep[:]), Default: "0.66", Min: 0.3, Max: 0.95,
				Help: "The least share of the width, and of the height, to keep. Less leaves more room for a good cut. A pattern that would fall out of step, or large stones, may take more away.",
			},
			{
				Name: "size", Into: runtime.Choice(&k.size, "source", "graph"), Default: "source",
				Help: "`source` keeps the photo's pixels, in a tile as large as the cut allows. `graph` picks a crop of the graph's shape, and scales it to the graph's size.",
			},
		}, k.knobs()...),
		Outputs:  []runtime.Output{{Name: "out", Help: "The tile.", From: runtime.ImageOut(k.run)}},
		Search:   runtime.SearchInto(&k.plan, k.find),
		Unscaled: true,
		Refine:   k.addDetail,
		Frame:    &k.frame,
		Zoom:     k.zoom,
	}
}

func (k *tileCut) zoom(_ raster.Worker, result raster.Size) float64 {
	if k.size == "graph" { // only the search knows how much of the source that holds
		result = k.plan.Guided.Size
	}
	return float64(cmp.Or(k.guide, k.source).W) / float64(result.W)
}

func (k *tileCut) run(c *runtime.Context) (*raster.Image, error) {
	tile, guide := k.plan.Guided, cmp.Or(k.guide, k.source)
	if !guidesItself(k.source, k.guide) {
		tile = k.plan.Apply(c, registered(c, k.source, k.guide))
	}
	k.warn(c, k.plan.Breaks, "lower keep, or use a photo that shows more of it square on")
	if k.size == "source" {
		return tile, nil
	}
	// One side must be cropped to the shape, so the other tells what was lost.
	const littleKept = 0.5
	if kept := max(float64(tile.W)/float64(guide.W), float64(tile.H)/float64(guide.H)); k.thorough() && kept < littleKept {
		c.Warnf("a tile of this shape keeps only %d x %d of the photo's %d x %d pixels; `size: source` keeps more", tile.W, tile.H, guide.W, guide.H)
	}
	return tile.Resample(c, k.frame), nil
}

func (k *tileCut) addDetail(c *runtime.Context, enlarged, sharp *raster.Image) (*raster.Image, error) {
	width := k.frame.W
	if k.size == "source" {
		width = 0
	}
	return k.refine(c, enlarged, sharp, k.plan, tilesearch.SmallestSide, width), nil
}

func (k *tileCut) find(w *runtime.Context) (cut.Plan, error) {
	guide := searched(w, k.source)
	request := tilesearch.Request{Style: k.style(), Axes: axesOf(k.axes), Keep: k.keep}
	if k.size == "graph" {
		request.Aspect = float64(k.frame.W) / float64(k.frame.H)
	}
	mask := k.avoid.Plane(w)
	room, err := tilesearch.Room(w, mask, guide.Size, request)
	if err != nil {
		return cut.Plan{}, err
	}
	// The whole photo shows more periods of a pattern than the room does.
	request.Lattice = k.findLattice(w, avoid.New(w, mask, guide.Size, avoid.Fine).Blanked(w, guide))
	plan := tilesearch.Tile(w, room.Of(w, guide), request)
	plan.Before = cut.Steps{room.Of}.Then(plan.Before...)
	return plan, nil
}
