package untile

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/internal/tiling/patches"
	"github.com/tilewright/tilewright/internal/tiling/swatch"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	mostCells = 512
	// leastCell is the smallest cell, in pixels at scale 1.
	leastCell = 4
)

// cover is what the untile nodes have in common.
type cover struct {
	source, guide *raster.Image
	designed      knobs.Designed
	avoid         knobs.Avoid

	tiling                float64
	cells                 int
	autoTiling, autoCells bool
	variation             swatch.Variation
	joins                 patches.Joins
	preserve              blend.Preserve
	light                 patches.Light
	lattice               knobs.Lattice
	slopes                knobs.Slopes
	seed                  hash.Seed

	frame, proportions raster.Size
	scale              float64
}

// declare completes a node. Its own knobs come after those for the sizes.
func (k *cover) declare(n runtime.Node, cellsHelp string, run func(raster.Worker) *raster.Image) runtime.Node {
	source := port.Moved(&k.source, "The picture to take patches from. It need not tile.")
	source.OwnSize = true
	source, guide := k.designed.Inputs(source, knobs.Guide(&k.guide))
	n.Inputs = slices.Concat([]runtime.Input{source, guide}, n.Inputs, []runtime.Input{k.avoid.Input(knobs.ByCropping)})
	n.Outputs = slices.Concat([]runtime.Output{k.output("out", run, "A tiling picture of the graph's size.")}, n.Outputs)
	n.Frame, n.Scale, n.Proportions = &k.frame, &k.scale, &k.proportions
	n.Moving, n.Zoom = &k.slopes.Moving, func(_ raster.Worker, result raster.Size) float64 {
		return k.zoom() * float64(k.guideOrSource().W) / float64(result.W)
	}
	n.Knobs = slices.Concat([]runtime.Knob{
		{
			Name: "tiling", Into: runtime.Number(&k.tiling), Auto: &k.autoTiling, Default: "auto",
			Min: 0.25, Max: 256, Slider: [2]float64{1, 16}, Unit: "repeats",
			Help: "How many widths of the source span the frame. Auto keeps its pixels as they are.",
		},
		{
			Name: "cells", Into: runtime.Integer(&k.cells), Auto: &k.autoCells, Default: "auto",
			Min: 1, Max: mostCells, Slider: [2]float64{1, 32}, Unit: "cells", Help: cellsHelp,
		},
	}, n.Knobs, []runtime.Knob{
		{
			Name: "sharpness", Into: runtime.Number(&k.joins.Sharpness), Auto: &k.joins.AutoSharpness, Default: "auto", Min: 1, Max: 8,
			Help: "Narrows the fades, so that hard edges do not show through each other. 1 is the method's plain blend; auto is as crisp as the guide's own edges.",
		},
		{
			Name: "interlock", Into: runtime.Number(&k.joins.Interlock), Default: "0.7", Max: 2,
			Help: "Lets the guide's bright shapes win in a fade, so that joins run around stones and leaves. At 0 they are straight.",
		},
		knobs.Preserve(&k.preserve, blend.Histogram),
		{
			Name: "light", Into: runtime.Choice(&k.light, patches.MottleLight, patches.EvenLight, patches.KeepLight),
			Default: string(patches.MottleLight),
			Help: "Uneven light in the source makes cells show from afar. Even takes it out; mottle gives it back as soft clouds, " +
				"so that all the source's tones remain; keep leaves it in the patches.",
		},
	}, k.lattice.Knobs(knobs.LatticeOff), []runtime.Knob{k.slopes.Knob("a set tiling, or a patch's own scale"), k.avoid.Knob(), runtime.Seed(&k.seed)})
	return n
}

func (k *cover) output(name string, kernel func(raster.Worker) *raster.Image, help string) runtime.Output {
	return k.avoid.Output(name, kernel, help, &k.source, &k.guide, &k.designed)
}

// guideOrSource is the image whose size and tiling axes count.
func (k *cover) guideOrSource() *raster.Image { return cmp.Or(k.guide, k.source) }

// zoom is the size at which the source shows, over its own.
func (k *cover) zoom() float64 {
	if k.autoTiling {
		return 1
	}
	width, _ := k.exactly(k.guideOrSource().Size, k.designed.Size(k.guide))
	return k.avoid.Kept() * float64(k.frame.W) / (k.tiling * width)
}

// exactly is a size before it was rounded to the render's pixels, if its designed one is known.
func (k *cover) exactly(size, designed raster.Size) (width, height float64) {
	if designed.W == 0 {
		return float64(size.W), float64(size.H)
	}
	return float64(designed.W) * k.scale, float64(designed.H) * k.scale
}

// covering brings the source to its scale, and leaves only the pattern to be set.
func (k *cover) covering(w raster.Worker) patches.Covering {
	source, guide, zoom := k.source, k.guideOrSource(), k.zoom()
	designed := k.designed.Size(k.guide)
	// Shrinking comes first, so that what is measured is what is seen.
	if zoom < 1 {
		if designed.W > 0 {
			designed = designed.Scaled(zoom)
		}
		guide, zoom = guide.Resample(w, guide.Scaled(zoom)), 1
	}
	if k.guide == nil {
		source = guide
	}
	source, guide = knobs.InRegister(w, source, guide)
	whole := source.Size
	source, guide, lattice := k.lattice.Fit(w, source, guide, k.frame.Scaled(1/zoom))
	if source.Size != whole {
		designed = raster.Size{}
	}
	return patches.Covering{
		Source: source, Guide: guide, Preserve: k.preserve, Joins: k.joins, Light: k.light,
		Layout: swatch.Layout{
			Frame: k.frame, RenderScale: k.scale, Zoom: zoom, Lattice: lattice, Variation: k.variation, Seed: k.seed,
			Proportions: k.proportions, Designed: designed, Steepen: k.slopes.Follow(),
		},
	}
}

// paint makes the picture, once the covering has its pattern.
func (k *cover) paint(w raster.Worker, covering patches.Covering) *raster.Image {
	out := covering.Run(w)
	// A material's depth shrinks with it, so its slopes stay.
	if k.autoTiling || !k.slopes.Follow() || k.slopes.Moving != "" {
		return out
	}
	return slopes.Steepened(w, out, k.tiling, k.tiling)
}

// patternSeed is independent of the seeds that place the patches.
func (k *cover) patternSeed() hash.Seed { return k.seed.At(-2) }

const patchCellsHelp = "How many patches lie across the frame. Auto picks as few as leave each one room to move inside the source."

// divide chooses the cells for patches that are patch cells wide, in rows that
// are rowHeight cells apart and come in multiples of rowStep.
func (k *cover) divide(covering *patches.Covering, patch, rowHeight float64, rowStep int) patches.Cells {
	width, height := float64(k.frame.W), float64(k.frame.H)
	columns := float64(k.cells)
	if k.autoCells {
		// A patch takes this share of the source; the rest is its room to move. The
		// odd figures keep usual sizes off the points where the count steps.
		share := 0.613
		if covering.Source.Tiles.Has(raster.XY) {
			share = 0.877
		} else if covering.Layout.Lattice.Rank == 0 {
			turn := min(k.variation.Rotation, 45) * math.Pi / 180
			share /= math.Sqrt((math.Cos(turn) + math.Sin(turn)) * (1 + k.variation.Scale/2))
		}
		cell := share * min(k.exactly(covering.Source.Size, covering.Layout.Designed)) * covering.Layout.Zoom / patch
		columns = min(max(math.Ceil(width/cell), 2), mostCells)
	}
	most := func(length float64) float64 { return max(1, math.Floor(length/k.scale/leastCell+0.3)) }
	columns = min(columns, most(width))
	rows := min(columns*float64(k.proportions.H)/float64(k.proportions.W)/rowHeight, most(height))
	cells := patches.Cells{Frame: k.frame, Columns: int(columns), Rows: rowStep * max(1, int(rows/float64(rowStep)+0.57))}
	// Unless another shape was asked for, the proportions are the frame at scale 1.
	if designed := (raster.Size{W: k.proportions.W, H: k.proportions.H, D: 1}); k.scale != 1 && designed.Scaled(k.scale) == k.frame {
		cells.Designed = designed
	}
	return cells
}
