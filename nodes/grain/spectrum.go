package grain

import (
	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type spectrum struct {
	source         *raster.Image
	decibels, zoom float64
}

func declareSpectrum() runtime.Node {
	k := new(spectrum)
	return runtime.Node{
		Type:    "spectrum",
		Summary: "Show which waves a picture is made of.",
		Help: "Use it to find the size and direction of a grain, before a bandpass. Large features lie near the centre, and stripes show turned by 90 " +
			"degrees.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("fft", "fourier"),
		Inputs:  port.Source(&k.source, "The picture, by its luminance. Edges that do not tile are faded out first."),
		Knobs: []runtime.Knob{
			{
				Name: "range", Into: runtime.Number(&k.decibels), Default: "60", Min: 1, Max: 120, Unit: "decibels",
				Help: "How much weaker than the strongest wave, which is white, a wave is when it is black.",
			},
			{
				Name: "zoom", Into: runtime.Number(&k.zoom), Default: "1", Min: 1, Max: 64, Slider: [2]float64{1, 16},
				Help: "Magnifies the centre.",
			},
		},
		Outputs:  port.Out(k.run, "The centred log magnitude, without the mean. It does not tile."),
		Reach:    runtime.Slices,
		Unscaled: true,
	}
}

func (k *spectrum) run(w raster.Worker) *raster.Image {
	return grain.LogMagnitude(w, k.source, k.decibels, k.zoom)
}
