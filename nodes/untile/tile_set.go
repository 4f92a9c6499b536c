package untile

import (
	"cmp"

	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type tileSet struct {
	source, guide *raster.Image
	frame         raster.Size
	span          float64
	autoSpan      bool
	lattice       knobs.Lattice
	avoid         knobs.Avoid
	request       corner.Request
	plan          *corner.Plan
}

func declareTileSet() runtime.Node {
	k := new(tileSet)
	return runtime.Node{
		Type:    "tile_set",
		Summary: "Make 16 tiles that join in any legal order, so that a level of any size never repeats.",
		Help: "For the ground of a 2D game. Each corner of a tile has one of two colours, and tiles join where their corners agree. The result is an " +
			"atlas of 4 x 4, which itself tiles. The source need not tile, and bricks keep their courses. `write_tiles` writes the tiles for a map " +
			"editor.",
		Credits: "The corner tiles of Lagae and Dutré (2006), packed after Wei (2004), and joined by the cuts of Kwatra and others (2003).",
		Aliases: port.Called("wang tiles", "corner tiles"),
		Inputs: []runtime.Input{
			port.Moved(&k.source, "A photo or a tile. Even out a photo's light first, with equalize."),
			knobs.Guide(&k.guide), k.avoid.Input("Pieces are made smaller until they fit between them."),
		},
		Knobs: append(append([]runtime.Knob{{
			Name: "span", Into: runtime.Number(&k.span), Auto: &k.autoSpan, Default: "auto", Min: 0.1, Max: 1.35, Slider: [2]float64{0.2, 1},
			Help: "How much of the source's width one tile shows, to the nearest whole repeat of a pattern. " +
				"`auto` keeps pixel for pixel, unless a tile would show under a quarter of the source, or only a few stones.",
		}}, k.lattice.Knobs(knobs.LatticeAuto)...), k.avoid.Knob(), runtime.Seed(&k.request.Seed)),
		Outputs:  port.Out(k.run, "The atlas. It has the graph's size, rounded down to a multiple of 4 pixels."),
		Search:   runtime.SearchInto(&k.plan, k.find),
		Unscaled: true,
		Refine:   k.runSharp,
		Frame:    &k.frame,
		Zoom:     k.zoom,
	}
}

func (k *tileSet) find(c *runtime.Context) (*corner.Plan, error) {
	guide := cmp.Or(k.guide, k.source)
	k.request.Tile, k.request.Avoid = corner.TileSize(k.frame), k.avoid.Plane(c)
	k.request.Lattice = k.lattice.Examine(c, avoid.New(c, k.request.Avoid, guide.Size, avoid.Fine).Blanked(c, guide.Scrubbed(c)))
	if !k.autoSpan {
		k.request.Span = k.span
	}
	return corner.Find(c, guide, k.request)
}

func (k *tileSet) run(w raster.Worker) *raster.Image {
	return k.plan.Apply(w, k.source, corner.TileSize(k.frame))
}

// runSharp lays the same pieces from the source as a larger render has it.
func (k *tileSet) runSharp(c *runtime.Context, enlarged, sharp *raster.Image) (*raster.Image, error) {
	return k.plan.Apply(c, sharp, corner.TileSize(enlarged.Size)).Resample(c, enlarged.Size), nil
}

func (k *tileSet) zoom(raster.Worker, raster.Size) float64 {
	across, _ := k.plan.Span()
	return 1 / (corner.Side * across)
}
