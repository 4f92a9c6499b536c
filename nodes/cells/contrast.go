package cells

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/generate/cells"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type contrast struct {
	source    *raster.Image
	masks     *cells.Masks
	amount    float64
	pivot     [3]float64
	autoPivot bool
}

func declareContrast() runtime.Node {
	k := new(contrast)
	return runtime.Node{
		Type:    "contrast",
		Summary: "Spread values away from a pivot, or draw them towards it.",
		Help:    "Use it to harden or soften a mask, or to bring back the contrast that blending cells has lost.",
		Aliases: port.Called("brightness contrast", "contrast luminosity"),
		Inputs: []runtime.Input{
			port.In("source", &k.source, "The image or volume. Its alpha is kept."),
			{
				Name: "masks", Into: runtime.MasksIn(&k.masks), Optional: true, Instead: "wire a voronoi_masks here, and an image to mask",
				Help: "The masks of a crossfade with preserve: none. The contrast that their fades took is given back.",
			},
		},
		Knobs: []runtime.Knob{
			{
				Name: "amount", Into: runtime.Number(&k.amount), Default: "1", Min: -100, Max: 100, Slider: [2]float64{0, 4},
				Help: "Multiplies each value's distance from the pivot.",
			},
			{
				Name: "pivot", Into: runtime.Vector(k.pivot[:]), Auto: &k.autoPivot, Default: "auto", Min: -100, Max: 100, Slider: [2]float64{0, 1},
				Help: "The level that stays as it is: one number, or one a colour. Auto is each colour's mean.",
			},
		},
		Outputs:  port.Out(k.run, "pivot + (source - pivot) * amount"),
		Reach:    runtime.Volumes,
		Reusable: true,
		PerPixel: func() bool { return !k.autoPivot },
		Filter:   true,
	}
}

func (k *contrast) run(w raster.Worker) *raster.Image {
	pivot := [4]float64{k.pivot[0], k.pivot[1], k.pivot[2], k.pivot[2]}
	if k.autoPivot {
		pivot = k.source.Mean(w)
	}
	var kept *raster.Image
	if k.masks != nil {
		kept = k.masks.Norms(w).Resample(w, raster.Size{W: k.source.W, H: k.source.H, D: 1})
	}
	format := k.source.Format
	format.Channels, format.Alpha = format.Colors(), false
	out := pixel.Fill(w, format, func(out pixel.Row, y int) {
		for c, row := range out[:format.Channels] {
			vec.ScaleOffset(row, k.source.Row(c, y), 1, float32(-pivot[c]))
			if kept != nil {
				vec.Div(row, row, kept.Row(0, y%kept.H))
			}
			vec.ScaleOffset(row, row, float32(k.amount), float32(pivot[c]))
		}
	})
	out.Renormalize(w)
	return pixel.WithAlphaOf(out, k.source)
}
