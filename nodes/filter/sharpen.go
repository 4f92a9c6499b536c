package filter

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type sharpen struct {
	source *raster.Image
	sigma  runtime.Distance
	amount float64
}

func declareSharpen() runtime.Node {
	k := new(sharpen)
	return runtime.Node{
		Type:    "sharpen",
		Summary: "Strengthen fine detail with an unsharp mask.",
		Help:    "Use it to crisp up a soft photo, or a picture that was enlarged.",
		Aliases: port.Called("unsharp mask"),
		Inputs:  port.Source(&k.source, "The image to sharpen. Its alpha is kept."),
		Knobs: []runtime.Knob{
			{Name: "amount", Into: runtime.Number(&k.amount), Default: "1", Max: 20, Slider: [2]float64{0, 4}, Help: "How many times the detail is added again."},
			port.Length("sigma", &k.sigma, "1px", 0.02, 1, "The size of the detail."),
		},
		Outputs: port.Out(k.run, "The sharpened image, not clamped."),
		Reach:   runtime.Volumes,
		Filter:  true,
	}
}

func (k *sharpen) run(w raster.Worker) *raster.Image {
	return detail(w, k.source, k.sigma, k.amount, func(row []float32, c, y int) { vec.Add(row, row, k.source.Row(c, y)) })
}
