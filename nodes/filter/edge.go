package filter

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type edge struct {
	source      *raster.Image
	sigma       runtime.Distance
	gain, scale float64
}

func declareEdge() runtime.Node {
	k := new(edge)
	return runtime.Node{
		Type:    "edge",
		Summary: "Draw lines where the picture changes.",
		Help: "For outlines, or the joints between cells of different shades. The result is the steepest slope of any channel after a blur, scaled so " +
			"that a step from black to white gives about 1 at any sigma.",
		Aliases: port.Called("edge detect", "sobel", "outline", "find edges"),
		Inputs:  port.Source(&k.source, "The picture whose edges to find."),
		Knobs: []runtime.Knob{
			port.Length("sigma", &k.sigma, "1px", 0.02, 1, "The width of the lines, and of the grain to ignore."),
			{Name: "gain", Into: runtime.Number(&k.gain), Default: "1", Max: 1000, Slider: [2]float64{0, 20}, Help: "Brightens weak edges."},
		},
		Outputs: port.Out(k.run, "Grey data from 0 to 1: white lines on black."),
		Reach:   runtime.Slices,
		Filter:  true,
		Scale:   &k.scale,
	}
}

func (k *edge) run(w raster.Worker) *raster.Image {
	sigma := k.sigma.Pixels(k.source.W)
	smooth, gain := gauss.Smooth(w, k.source.Premultiplied(w), sigma), float32(k.gain*relief.StepWidth(sigma, k.scale))
	out := w.NewImage(raster.Grey(smooth.Size, smooth.Tiles))
	w.Parallel(out.H, func(lo, hi int) {
		dx, dy := make([]float32, out.W), make([]float32, out.W)
		for y := lo; y < hi; y++ {
			row := out.Row(0, y)
			for c := range smooth.Channels {
				relief.SlopeRow(dx, dy, smooth, c, y)
				vec.Mul(dx, dx, dx)
				vec.MulAdd(dx, dy, dy)
				vec.Max(row, row, dx)
			}
			tone.Root(row, row)
			tone.Scale(row, row, gain, 0, 0, 1)
		}
	})
	return out
}
