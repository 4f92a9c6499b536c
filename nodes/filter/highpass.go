package filter

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type highpass struct {
	source *raster.Image
	sigma  runtime.Distance
	gain   float64
	base   string
}

func declareHighpass() runtime.Node {
	k := new(highpass)
	return runtime.Node{
		Type:    "highpass",
		Summary: "Keep the detail and drop the broad changes, such as uneven light.",
		Help:    "Use it to take the fine grain from a photo, and lay that on something else.",
		Aliases: port.Called("frequency separation"),
		Inputs:  port.Source(&k.source, "The image to flatten. Its alpha is kept."),
		Knobs: []runtime.Knob{
			port.Length("sigma", &k.sigma, "0.02", 0.2, 1, "What a blur of this width leaves is taken away."),
			{Name: "gain", Into: runtime.Number(&k.gain), Default: "1", Max: 100, Slider: [2]float64{0, 8}, Help: "Multiplies the detail."},
			{Name: "base", Into: runtime.Choice(&k.base, "grey", "mean", "zero"), Default: "grey", Help: "What the detail is laid on: mid grey (flat, for normals), the source's mean colour, or nothing."},
		},
		Outputs: port.Out(k.run, "The detail on its base."),
		Reach:   runtime.Volumes,
		Filter:  true,
	}
}

func (k *highpass) run(w raster.Worker) *raster.Image {
	var base [4]float64
	switch {
	case k.base == "mean":
		base = k.source.Mean(w)
	case k.source.Kind == raster.Normal:
		base = [4]float64{0.5, 0.5, 1}
	case k.base == "grey":
		base = [4]float64{0.5, 0.5, 0.5, 0.5}
	}
	return detail(w, k.source, k.sigma, k.gain, func(row []float32, c, _ int) { vec.ScaleOffset(row, row, 1, float32(base[c])) })
}
