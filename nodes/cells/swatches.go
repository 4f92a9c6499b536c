package cells

import (
	"cmp"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/generate/cells"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type swatchChoice string

const (
	randomSwatch swatchChoice = "random"
	sameSwatch   swatchChoice = "same"
)

// swatches holds what decides the part of a source that each cell shows.
type swatches struct {
	source, guide *raster.Image
	masks         *cells.Masks
	designed      knobs.Designed
	avoid         knobs.Avoid
	choice        swatchChoice
	variation     swatch.Variation
	lattice       knobs.Lattice
	slopes        knobs.Slopes
	scale         float64
	proportions   raster.Size
	seed          hash.Seed
}

func (k *swatches) inputs() []runtime.Input {
	source := port.Moved(&k.source, "What the swatches are cut from, pixel for pixel. It need not tile, but should be larger than a cell.")
	source.OwnSize = true
	source, guide := k.designed.Inputs(source, knobs.Guide(&k.guide))
	return []runtime.Input{source, {Name: "masks", Into: runtime.MasksIn(&k.masks), Instead: "wire a voronoi_masks", Help: "The cells."}, guide, k.avoid.Input(knobs.ByCropping)}
}

func (k *swatches) output(name string, kernel func(raster.Worker) *raster.Image, help string) runtime.Output {
	return k.avoid.Output(name, kernel, help, &k.source, &k.guide, &k.designed)
}

// knobs puts a node's own knobs before those that choose the swatches.
func (k *swatches) knobs(own ...runtime.Knob) []runtime.Knob {
	own = append(own, runtime.Knob{
		Name: "swatch", Into: runtime.Choice(&k.choice, randomSwatch, sameSwatch), Default: string(randomSwatch),
		Help: "Random gives each cell a part of the source unlike its neighbours'. Same centres the source on every site.",
	})
	variation := knobs.Variation(&k.variation, swatch.MirrorNone)
	variation[0].When = port.Is("swatch", randomSwatch) // offset
	return slices.Concat(own, variation, k.lattice.Knobs(knobs.LatticeOff),
		[]runtime.Knob{port.When(port.IsNot("scale", "0"), k.slopes.Knob("scale")), k.avoid.Knob(), runtime.Seed(&k.seed)})
}

// placedSwatches is a source and its guide, and the patch of them that each cell shows.
type placedSwatches struct {
	masks         *cells.Masks
	source, guide *raster.Image
	placements    []swatch.Placement
	// correlation is how alike two patches are, for being in step with a pattern.
	correlation float32
}

func (k *swatches) place(w raster.Worker) placedSwatches {
	source, guide := knobs.InRegister(w, k.source, k.guide)
	source, guide, lattice := k.lattice.Fit(w, source, guide, k.masks.Size())
	layout := swatch.Layout{
		Frame: k.masks.Size(), Sites: k.masks.SwatchSites(), Source: source.Format,
		RenderScale: k.scale, Lattice: lattice, Variation: k.variation, Seed: k.seed,
		Proportions: k.proportions, Steepen: k.slopes.Follow(),
	}
	if source.Size == cmp.Or(k.guide, k.source).Size { // no lattice has trimmed it
		layout.Designed = k.designed.Size(k.guide)
	}
	if k.choice == sameSwatch {
		layout.Offset = 0
	}
	return placedSwatches{k.masks, source, guide, swatch.Place(w, layout), float32(lattice.Strength)}
}

// colors readies the source for blending, and fills the cells with it.
func (c placedSwatches) colors(w raster.Worker, preserve blend.Preserve) (*blend.Space, cells.Filling) {
	space := blend.NewSpace(w, c.source, preserve)
	space.Correlation = c.correlation
	return space, c.masks.Swatches(w, space.Image, c.placements)
}

// heights fills the cells with the guide's luminance. Premultiplying puts what
// is transparent at the back.
func (c placedSwatches) heights(w raster.Worker) cells.Filling {
	return c.masks.Swatches(w, c.guide.Premultiplied(w).Luminance(w), c.placements)
}
