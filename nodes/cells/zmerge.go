package cells

import (
	"github.com/tilewright/tilewright/internal/generate/cells"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type zmerge struct {
	swatches
	unmask   bool
	softness float64
	preserve blend.Preserve
}

func declareZMerge() runtime.Node {
	k := new(zmerge)
	return runtime.Node{
		Type:    "zmerge",
		Summary: "Fill each cell with a swatch of the source, and let the brightest win where they overlap.",
		Help: "For strewn things such as gravel or leaves, which a fade would blur. Each pixel goes to the cell whose mask times the guide's luminance " +
			"is greatest, so the walls wander with the texture and nothing ghosts.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("z combine", "depth merge"),
		Inputs:  k.inputs(),
		Knobs: k.knobs(
			runtime.Knob{
				Name: "unmask", Into: runtime.Switch(&k.unmask), Default: "false",
				Help: "Hides the walls, by leaving the winner as it is. Otherwise its mask darkens it, unless it is a normal map or a material.",
			},
			runtime.Knob{
				Name: "softness", Into: runtime.Number(&k.softness), Default: "0.15", Max: 1,
				Help: "Blends in cells that lose by less than this share of the winner's depth, which smooths the change of winner.",
			},
			port.When(port.IsNot("softness", "0"), knobs.Preserve(&k.preserve, blend.Variance)),
		),
		Outputs: []runtime.Output{
			k.output("out", k.run, "A picture of the masks' size that tiles."),
			k.output("id", k.winners, "The winning cell's grey level, as in the id of voronoi_masks."),
		},
		Reach:       runtime.Slices,
		Scale:       &k.scale,
		Proportions: &k.proportions,
		Moving:      &k.slopes.Moving,
		Zoom:        knobs.PixelForPixel(&k.guide, &k.source),
	}
}

func (k *zmerge) run(w raster.Worker) *raster.Image {
	if k.softness == 0 {
		// Nothing blends, so the winner's values stay exact.
		k.preserve = blend.None
	}
	placed := k.place(w)
	space, colors := placed.colors(w, k.preserve)
	return cells.ZMerge{Masks: k.masks, Heights: placed.heights(w), Softness: k.softness, Unmask: k.unmask || k.slopes.Moving != ""}.Merge(w, space, colors)
}

func (k *zmerge) winners(w raster.Worker) *raster.Image {
	return cells.ZMerge{Masks: k.masks, Heights: k.place(w).heights(w)}.Winners(w)
}
