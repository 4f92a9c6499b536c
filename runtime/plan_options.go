package runtime

import (
	"math"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
)

// Options varies a graph for one plan. The zero value takes it as written.
type Options struct {
	// Size renders at another size, as the graph scaled by the ratio of the
	// widths. A zero height or depth keeps the graph's proportions.
	Size raster.Size
	// Seed replaces the graph's seed.
	Seed *int
	// Variant picks one of the graph's named sets of parameter values.
	Variant string
	// Set replaces parameters and knobs, after the variant has.
	Set []Override
	// Export replaces the graph's write nodes with a single one.
	Export *Export
	// Callers, if set, plans the graph as the subgraph of a node, with that node's
	// inputs, parameters and seed. They run from the outermost graph inwards, and the
	// options above apply to the first. Such a plan writes only an Export, with no recipe.
	Callers []Caller
	// NoRecipe leaves the graph out of the files that are written.
	NoRecipe bool
	// Lenient lets Image work in spite of mistakes outside the nodes it needs.
	Lenient bool
	// Cache, if set, is a folder in which results last beyond the process, and which
	// many may share. Image and Render load from it; Render and Persist add to it.
	Cache string
	// Observe is told of each node's progress, from the goroutine that called
	// Image, Render or Batch.
	Observe func(Event)
}

// Export asks for one output in one file.
type Export struct {
	// From is the output to write: if zero, that of the graph's only end node.
	// A write node lends its other knobs, such as the bit depth.
	From graph.Output
	// File is a path inside the output folder.
	File string
}

// view is the size and scale at which nodes are evaluated.
type view struct {
	frame raster.Size
	scale float64
	// proportions has the frame's shape, before that was rounded to pixels.
	proportions raster.Size
}

func (v view) times(share float64) view {
	return view{v.frame.Scaled(share), v.scale * share, v.proportions}
}

// views returns the view that was asked for, and the same frame at scale 1.
func views(declared, asked raster.Size) (scaled, unit view) {
	unit = view{frame: declared, scale: 1, proportions: declared}
	if asked.W == 0 {
		return unit, unit
	}
	scale := float64(asked.W) / float64(declared.W)
	scaled = view{frame: declared.Scaled(scale), scale: scale, proportions: declared}
	scaled.frame.W = asked.W
	unscale := func(side, least int) int { return max(least, int(math.Round(float64(side)/scale))) }
	if asked.H != 0 && asked.H != scaled.frame.H {
		scaled.frame.H, unit.frame.H = asked.H, unscale(asked.H, 1)
	}
	if asked.D != 0 && asked.D != scaled.frame.D {
		scaled.frame.D, unit.frame.D = asked.D, 1
		if asked.D > 1 {
			unit.frame.D = unscale(asked.D, 2)
		}
	}
	if kept := declared.Scaled(scale); scaled.frame.H != kept.H || scaled.frame.D != kept.D {
		scaled.proportions, unit.proportions = scaled.frame, unit.frame
	}
	return scaled, unit
}
