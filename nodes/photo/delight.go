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
		Help: "What is left is an albedo, which can be lit from any side. It removes the sun's shading, the blue of sky-lit shadows, black crevices " +
			"and glints. A photo that shows no sun changes little.",
		Credits: "Changes of hue are taken for paint, after Land and McCann (1971).",
		Aliases: port.Called("delighter", "ao cancellation", "remove shadows"),
		Inputs: []runtime.Input{
			port.In("source", &k.source, "The photo. Its alpha is kept."),
			{
				Name: "height", Into: runtime.ImageIn(&k.height), Optional: true, Data: true, OwnSize: true,
				Help: "The surface's true height, from a scan or a model, which tells light from paint far better than the photo can. One from `relief` adds nothing.",
			},
			{Name: "shadow", Into: runtime.MaskIn(&k.shadow), Optional: true, OwnSize: true, Help: "White on a large cast shadow, such as the photographer's. Its edge may be rough. It is stretched to fit."},
		},
		Knobs: []runtime.Knob{
			port.When(port.IsNot("amount", "0"), lightAngle(&k.removal.Hints)),
			{Name: "amount", Into: runtime.Number(&k.removal.Amount), Default: "1", Max: 2, Help: "How much of the light that was found to remove. At 0, only a marked shadow is."},
			port.Channel("shadow", &k.shadow),
		},
		Outputs:  port.Out(func(w raster.Worker) *raster.Image { return k.albedo(w, k.source) }, "The albedo."),
		Unscaled: true,
		Refine:   sharper(&k.source, infallible(k.albedo)),
	}
}

func (k *delighter) albedo(w raster.Worker, photo *raster.Image) *raster.Image {
	if k.height != nil {
		k.removal.Height = k.height.Flattened(w).Luminance(w)
	}
	if k.shadow.Image != nil {
		k.removal.Shadow = k.shadow.Plane(w)
	}
	return daylight.Delight(w, photo, k.removal)
}
