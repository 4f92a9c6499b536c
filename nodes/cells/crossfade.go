package cells

import (
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type crossfade struct {
	swatches
	preserve blend.Preserve
}

func declareCrossfade() runtime.Node {
	k := new(crossfade)
	return runtime.Node{
		Type:        "crossfade",
		Summary:     "Fill each cell with a swatch of the source, and fade them into each other.",
		Help:        "The masked swatches are added, which suits sand, rock and other strewn textures. The guide decides only the lattice.",
		Credits:     "After Mark Zimmer.",
		Aliases:     port.Called("cell blend"),
		Inputs:      k.inputs(),
		Knobs:       k.knobs(knobs.Preserve(&k.preserve, blend.Variance)),
		Outputs:     []runtime.Output{k.output("out", k.run, "A picture of the masks' size that tiles.")},
		Reach:       runtime.Slices,
		Scale:       &k.scale,
		Proportions: &k.proportions,
		Moving:      &k.slopes.Moving,
		Zoom:        knobs.PixelForPixel(&k.guide, &k.source),
	}
}

func (k *crossfade) run(w raster.Worker) *raster.Image {
	space, colors := k.place(w).colors(w, k.preserve)
	return k.masks.Crossfade(w, space, colors)
}
