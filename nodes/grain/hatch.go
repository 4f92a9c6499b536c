package grain

import (
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/generate/cells"
	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type hatchMerge string

const (
	byZBuffer hatchMerge = "zbuffer"
	bySum     hatchMerge = "sum"
)

type hatch struct {
	masks      *cells.Masks
	wavelength runtime.Distance
	wave       grain.Wave
	merge      hatchMerge
	preserve   blend.Preserve
	seed       hash.Seed
}

func declareHatch() runtime.Node {
	k := new(hatch)
	preserve := port.When(port.Is("merge", bySum), knobs.Preserve(&k.preserve, blend.Variance))
	preserve.Help += " Only a sum blends."
	return runtime.Node{
		Type:    "hatch",
		Summary: "Fill each cell with stripes at an angle of its own.",
		Help:    "For pen shading, or metal brushed in patches. Each angle is as far as it can be from those of the neighbours.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("crosshatch"),
		Inputs:  []runtime.Input{{Name: "masks", Into: runtime.MasksIn(&k.masks), Instead: "wire a voronoi_masks", Help: "The cells."}},
		Knobs: []runtime.Knob{
			wavelengthKnob(&k.wavelength, "The distance from one stripe to the next."),
			{
				Name: "wave", Into: runtime.Choice(&k.wave, grain.Sine, grain.Triangle, grain.Round), Default: string(grain.Sine),
				Help: "The cross-section of a stripe.",
			},
			{
				Name: "merge", Into: runtime.Choice(&k.merge, byZBuffer, bySum), Default: string(byZBuffer),
				Help: "In a z-buffer the stripes of two cells run into each other like fingers. Their sum looks like rolled clay.",
			},
			preserve,
			runtime.Seed(&k.seed),
		},
		Outputs: port.Out(k.run, "Grey stripes that tile."),
	}
}

func (k *hatch) run(w raster.Worker) *raster.Image {
	wavelength := k.wavelength.Pixels(k.masks.Size().W)
	if k.merge == byZBuffer {
		k.preserve = blend.None
	}
	space := blend.NewSpace(w, k.wave.Picture(w, wavelength), k.preserve)
	stripes := grain.Stripes(k.masks, space.Image, wavelength, grain.HatchAngles(k.masks.Diagram, k.seed))
	if k.merge == bySum {
		return k.masks.Crossfade(w, space, stripes)
	}
	return cells.ZMerge{Masks: k.masks, Heights: stripes}.Merge(w, space, stripes)
}
