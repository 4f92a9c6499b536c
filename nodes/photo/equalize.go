package photo

import (
	"github.com/tilewright/tilewright/internal/filter/equalize"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type equalizer struct {
	source  *raster.Image
	size    runtime.Distance
	options equalize.Options
}

func declareEqualize() runtime.Node {
	k := new(equalizer)
	return runtime.Node{
		Type:    "equalize",
		Summary: "Remove uneven light and colour casts, and keep the texture.",
		Help: "Light that varies across a photo shows as a grid of patches once the photo repeats. This fits the light, " +
			"right up to the borders, and divides it out. The mean colour stays. A normal map loses its broad tilt instead.",
		Aliases: port.Called("color equalizer", "lighting cancel", "luminance highpass", "flat field"),
		Inputs:  port.Source(&k.source, "The photo. Its alpha is kept, and what is hidden does not count."),
		Knobs: []runtime.Knob{
			{
				Name: "size", Into: runtime.Length(&k.size), Default: "0.1", Min: 0.005, Max: 1, Slider: [2]float64{0.02, 0.3},
				Help: "The size of the largest feature to keep. Broader changes are taken for light.",
			},
			{Name: "color", Into: runtime.Number(&k.options.Color), Default: "1", Max: 1, Help: "How much of the colour casts to remove. At 0 only brightness is evened."},
			{Name: "contrast", Into: runtime.Number(&k.options.Contrast), Default: "0", Max: 1, Help: "How much to even out contrast too, for haze, glare or a soft corner."},
			{
				Name: "method", Into: runtime.Choice(&k.options.Method, equalize.Light, equalize.Calm, equalize.Broad), Default: "broad", Defaults: map[int]string{2: "light"},
				Help: "What counts as light. light is what changes smoothly within one material, so each keeps its colour. " +
					"calm is for a finished tile: the faint bands and blotches that give its repeat away. broad is every broad change, even from one material to another.",
			},
		},
		Outputs: port.Out(k.run, "The photo under even light."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func (k *equalizer) run(w raster.Worker) *raster.Image {
	k.options.Sigma = k.size.Pixels(k.source.W)
	return equalize.Equalize(w, k.source, k.options)
}
