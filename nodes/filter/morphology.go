package filter

import (
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type morphology struct {
	source    *raster.Image
	operation string
	shape     morph.Shape
	radius    runtime.Distance
}

func declareMorphology() runtime.Node {
	k := new(morphology)
	return runtime.Node{
		Type:    "morphology",
		Summary: "Grow or shrink the light parts of a picture.",
		Help:    "Use it to thicken or thin a mask. open removes specks, and close fills pinholes. It works on grey levels, channel by channel.",
		Credits: "The disc is a 16-gon built of periodic lines (Adams; Jones and Soille).",
		Aliases: port.Called().
			Setting("operation", "dilate", "grow", "expand").
			Setting("operation", "erode", "shrink", "choke").
			Choices("operation", "dilate", "erode"),
		Caption: "operation",
		Inputs:  port.Source(&k.source, "The picture or mask."),
		Knobs: []runtime.Knob{
			{
				Name: "operation", Into: runtime.Choice(&k.operation, "dilate", "erode", "open", "close"), Default: "dilate",
				Help: "Dilate grows what is light and erode shrinks it. Open removes light specks and rounds corners; close fills dark ones.",
			},
			port.Length("radius", &k.radius, "4px", 0.05, 0.5, "How far edges move."),
			{Name: "shape", Into: runtime.Choice(&k.shape, morph.Disc, morph.Square, morph.Diamond), Default: "disc", Help: "What a point grows into."},
		},
		Outputs: port.Out(k.run, "The result."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func (k *morphology) run(w raster.Worker) *raster.Image {
	radius := k.radius.Pixels(k.source.W)
	first, second := morph.Dilate, morph.Erode
	if k.operation == "erode" || k.operation == "open" {
		first, second = second, first
	}
	return pixel.Filtered(w, k.source, func(m *raster.Image) *raster.Image {
		if m = first(w, m, k.shape, radius); k.operation == "open" || k.operation == "close" {
			return second(w, m, k.shape, radius)
		}
		return m
	})
}
