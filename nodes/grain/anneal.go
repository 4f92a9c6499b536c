package grain

import (
	"github.com/tilewright/tilewright/internal/generate/grain"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type anneal struct {
	ring
	source *raster.Image
	how    grain.Annealing
}

func declareAnneal() runtime.Node {
	k := new(anneal)
	return runtime.Node{
		Type:    "anneal",
		Summary: "Soften and harden in turn, until a maze of stripes or a field of spots settles.",
		Help:    "Give it noise, for coral, fingerprints or an animal's coat. Each round is a bandpass, which wraps around, and then a steep curve.",
		Credits: "After Mark Zimmer.",
		Aliases: port.Called("reaction diffusion", "turing pattern", "maze"),
		Inputs:  port.Source(&k.source, "What the pattern grows from, by its luminance. Any noise will do."),
		Knobs: append(k.knobs(),
			runtime.Knob{
				Name: "rounds", Into: runtime.Integer(&k.how.Rounds), Default: "12", Min: 1, Max: 200, Slider: [2]float64{1, 50},
				Help: "More rounds give longer and more even stripes.",
			},
			runtime.Knob{
				Name: "hardness", Into: runtime.Number(&k.how.Hardness), Default: "3", Min: 0.1, Max: 20, Slider: [2]float64{0.5, 8},
				Help: "How steep the curve is. Low leaves rolling relief, and high leaves black and white.",
			},
			runtime.Knob{
				Name: "bias", Into: runtime.Number(&k.how.Bias), Default: "0", Min: -1.5, Max: 1.5,
				Help: "At 0 stripes form. Below, they break into light spots; above, into dark ones.",
			},
		),
		Outputs: port.Out(k.run, "A grey pattern."),
		Reach:   runtime.Slices,
		Filter:  true,
	}
}

func (k *anneal) run(w raster.Worker) *raster.Image {
	k.how.Ring = k.at(k.source.W)
	return grain.Anneal(w, k.source, k.how)
}
