package grain

import (
	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type bandpass struct {
	ring
	source    *raster.Image
	deviation float64
	unscaled  bool
}

func declareBandpass() runtime.Node {
	k := new(bandpass)
	return runtime.Node{
		Type:    "bandpass",
		Summary: "Keep the features of one size: a ring of the Fourier plane.",
		Help:    "Noise comes out as ripples, or with a direction as grain.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("fft filter", "frequency filter"),
		Inputs:  port.Source(&k.source, "The picture to filter. Its mean and its alpha are kept."),
		Knobs: append(k.knobs(), runtime.Knob{
			Name: "deviation", Into: runtime.Number(&k.deviation), Auto: &k.unscaled, Default: "auto", Min: 0.001, Max: 1, Slider: [2]float64{0.001, 0.3},
			Help: "Scales the result to this standard deviation; 0.15 about fills black to white. Auto leaves it as strong as it was in the source.",
		}),
		Outputs: port.Out(k.run, "The mean, plus the waves in the ring."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func (k *bandpass) run(w raster.Worker) *raster.Image {
	if k.unscaled {
		k.deviation = 0
	}
	return grain.Bandpass(w, k.source, k.at(k.source.W), k.deviation)
}
