package noise

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type constant struct {
	color [4]float32
	frame raster.Size
}

func declareConstant() runtime.Node {
	k := new(constant)
	return runtime.Node{
		Type:    "constant",
		Summary: "Fill the frame with one colour or level.",
		Help:    "For a plain ground to merge onto, or one level for a whole map.",
		Aliases: port.Called("uniform color", "uniform", "solid color", "fill color", "rgb"),
		Caption: "color",
		Knobs: []runtime.Knob{{
			Name: "color", Into: runtime.Color(&k.color), Default: "0.5",
			Help: "The colour. A grey gives one channel of data, and there is alpha only if it is not 1.",
		}},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "The flat image."}},
		Reach:    runtime.Volumes,
		Reusable: true,
		PerPixel: func() bool { return true },
		Frame:    &k.frame,
	}
}

func (k *constant) run(c *runtime.Context) (*raster.Image, error) {
	red, green, blue, alpha := k.color[0], k.color[1], k.color[2], k.color[3]
	format, levels := raster.Grey(k.frame, k.frame.Axes()), []float32{red}
	if red != green || red != blue {
		format.Kind, levels = raster.Color, append(levels, green, blue)
	}
	if alpha != 1 {
		format.Alpha, levels = true, append(levels, min(max(alpha, 0), 1))
	}
	format.Channels = len(levels)
	out := c.NewImage(format)
	c.Parallel(out.Rows(), func(lo, hi int) {
		for channel, level := range levels {
			vec.Fill(out.Strip(lo, hi).Plane(channel), level)
		}
	})
	return out, nil
}
