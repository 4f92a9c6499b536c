package surface

import (
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type normal struct {
	source *raster.Image
	depth  runtime.Distance
	green  green
}

func declareNormal() runtime.Node {
	k := new(normal)
	return runtime.Node{
		Type:    "normal",
		Summary: "Make a normal map from a height, with the same slopes at any resolution.",
		Help:    "A material derives its own from its height, so use this where the normals need more work.",
		Aliases: port.Called("normal map", "height to normal", "bump", "normal sobel"),
		Inputs:  port.DataSource(&k.source, heightHelp),
		Knobs: []runtime.Knob{
			depthKnob(&k.depth),
			k.green.knob("Green points up for OpenGL and down for DirectX. Other nodes expect OpenGL, and material converts for the engine."),
		},
		Outputs: port.Out(k.run, "A tangent-space normal map."),
		Reach:   runtime.Slices,
	}
}

func depthKnob(into *runtime.Distance) runtime.Knob {
	return port.Length("depth", into, "0.02", 0.2, 4, "How far white stands above black, as a share of the width. Give every node of a material the same.")
}

const heightHelp = "The height: its luminance, with white on top. What is clear lies at the bottom."

func (k *normal) run(w raster.Worker) *raster.Image {
	return k.green.convert(w, relief.Normals(w, k.source.Flattened(w).Luminance(w), k.depth.Pixels(k.source.W)))
}
