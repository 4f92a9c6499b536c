package filter

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type blur struct {
	source *raster.Image
	sigma  [3]runtime.Distance
	linear pixel.Linear
}

func declareBlur() runtime.Node {
	k := new(blur)
	return runtime.Node{
		Type:    "blur",
		Summary: "Blur with a Gaussian, at the same cost for any width.",
		Help:    "Use it to soften a mask, or to round off a height. A picture that tiles still does.",
		Aliases: port.Called("gaussian blur", "blur hq", "soften", "defocus"),
		Caption: "sigma",
		Inputs:  port.Source(&k.source, "The picture or volume to blur."),
		Knobs: []runtime.Knob{
			{Name: "sigma", Into: runtime.Lengths(k.sigma[:]), Default: "4px", Max: 4, Slider: [2]float64{0, 0.05}, Help: "The standard deviation: one length, or one for each axis."},
			k.linear.Knob(),
		},
		Outputs: port.Out(k.run, "The blurred image."),
		Reach:   runtime.Volumes,
		Filter:  true,
	}
}

func (k *blur) run(w raster.Worker) *raster.Image {
	var sigma [3]float64
	for axis, length := range k.sigma {
		sigma[axis] = length.Pixels(k.source.W)
	}
	if sigma == [3]float64{} {
		return k.source
	}
	return k.linear.Encode(w, pixel.Filtered(w, k.linear.Decode(w, k.source), func(m *raster.Image) *raster.Image {
		return gauss.SmoothAxes(w, m, sigma)
	}))
}

// blurred is m blurred with its alpha respected.
func blurred(w raster.Worker, m *raster.Image, sigma runtime.Distance) *raster.Image {
	out := gauss.Smooth(w, m.Premultiplied(w), sigma.Pixels(m.W))
	out.Unpremultiply(w)
	return out
}

// detail returns gain times (m less its blur), plus base. Alpha is kept.
func detail(w raster.Worker, m *raster.Image, sigma runtime.Distance, gain float64, base func(row []float32, c, y int)) *raster.Image {
	out := blurred(w, m, sigma)
	w.Parallel(out.Rows(), func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for c := range m.Colors() {
				vec.Mix(out.Row(c, y), m.Row(c, y), out.Row(c, y), float32(gain), float32(-gain))
				base(out.Row(c, y), c, y)
			}
			if m.Alpha {
				copy(out.Row(m.Colors(), y), m.Row(m.Colors(), y))
			}
		}
	})
	out.Renormalize(w)
	return out
}
