package photo

import (
	"github.com/tilewright/tilewright/internal/surface/daylight"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type delighter struct {
	source, height *raster.Image
	shadow         runtime.Mask
	removal        daylight.Removal
}

func declareDelight() runtime.Node {
	k := new(delighter)
	return runtime.Node{
		Type:    "delight",
		Summary: "Remove the shading and shadows from a photo, and keep its paint.",
		Help:    "What is left is an albedo, which can be lit from any side.",
		Inputs: []runtime.Input{
			port.In("source", &k.source, "The photo. Its alpha is kept."),
			{Name: "height", Into: runtime.ImageIn(&k.height), Optional: true, Data: true, Help: "The surface's height. Without it, one is guessed as `relief` does."},
			{Name: "shadow", Into: runtime.MaskIn(&k.shadow), Optional: true, Help: "White on a large cast shadow, such as the photographer's."},
		},
		Knobs: []runtime.Knob{
			lightAngle(&k.removal.Hints),
			{Name: "amount", Into: runtime.Number(&k.removal.Amount), Default: "1", Max: 2, Help: "How much of the light that was found to remove."},
			port.Channel("shadow", &k.shadow),
		},
		Outputs: port.Out(k.run, "The albedo."),
		Reach:   runtime.Slices,
	}
}

func (k *delighter) run(w raster.Worker) *raster.Image {
	if k.height != nil {
		k.removal.Height = k.height.Flattened(w).Luminance(w)
	}
	if k.shadow.Image != nil {
		k.removal.Shadow = k.shadow.Plane(w)
	}
	return daylight.Delight(w, k.source, k.removal)
}
