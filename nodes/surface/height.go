package surface

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type height struct {
	source    *raster.Image
	depth     runtime.Distance
	autoDepth bool
	green     green
}

func declareHeight() runtime.Node {
	k := new(height)
	depth := port.Length("depth", &k.depth, "auto", 0.2, 4, "The rise that spans black to white, about a mean of mid grey. Auto fits the result from 0 to 1.")
	depth.Auto = &k.autoDepth
	return runtime.Node{
		Type:    "height",
		Summary: "Recover a height from a normal map.",
		Help:    "For a set of maps that came without a height, which layering and displacement need.",
		Credits: "It is the surface whose slopes match best, by the Fourier method of Frankot and Chellappa.",
		Aliases: port.Called("normal to height"),
		Inputs:  port.DataSource(&k.source, "A tangent-space normal map."),
		Knobs:   []runtime.Knob{depth, k.green.knob(greenInputHelp)},
		Outputs: port.Out(k.run, "The height, as grey data."),
		Reach:   runtime.Slices,
	}
}

const greenInputHelp = "Which way the wired normal map's green points: up for OpenGL, down for DirectX."

func (k *height) run(w raster.Worker) *raster.Image {
	out := relief.Height(w, k.green.read(w, k.source))
	least, most := pixel.Range(w, out, 0)
	middle, span := (least+most)/2, most-least
	if !k.autoDepth {
		middle, span = 0, k.depth.Pixels(out.W)
	}
	// A flat map holds only rounding errors, which must not be stretched.
	span = max(span, 1e-4*float64(out.W))
	vec.ScaleOffset(out.Plane(0), out.Plane(0), float32(1/span), float32(0.5-middle/span))
	return out
}
