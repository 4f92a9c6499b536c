package noise

import (
	"github.com/tilewright/tilewright/internal/generate/noise"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/runtime"
)

func declareWorley() runtime.Node {
	k, cells := new(wrapping), new(noise.Worley)
	return k.complete(runtime.Node{
		Type:    "worley",
		Summary: "Cellular noise that tiles, as a picture or a volume.",
		Help: "For pebbles, scales, foam and dried mud. Distances are in cells and stop at 1.5, so the largest pass 1. Invert f1 for bubbles and " +
			"clouds; f2-f1 gives cracks.",
		Credits: "Steven Worley's noise, with one random point in each cell of a lattice that wraps.",
		Aliases: port.Called("voronoi", "cells", "cellular", "voronoi texture").Setting("feature", "f2-f1", "crackle", "crystal"),
		Caption: "feature",
		Knobs: []runtime.Knob{
			k.frequencyKnob(),
			{
				Name: "feature", Into: runtime.Choice(&cells.Feature, noise.F1, noise.F2, noise.Walls, noise.ID), Default: string(noise.F1),
				Help: "The distance to the nearest point (f1) or to the next (f2), their difference, or a random level for the nearest point (id).",
			},
			{
				Name: "distance", Into: runtime.Choice(&cells.Metric, noise.Euclidean, noise.Squared, noise.Manhattan, noise.Chebyshev),
				Default: string(noise.Euclidean),
				Help:    "How distance is measured, which shapes the cells: cones, domes (squared), diamonds (manhattan) or squares (chebyshev).",
			},
			{
				Name: "jitter", Into: runtime.Number(&cells.Jitter), Default: "1", Max: 1,
				Help: "How far the points stray, from a regular grid (0) to anywhere in their cells (1).",
			},
		},
	}, "1", func() noise.Basis { return *cells })
}
