package color

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type invert struct {
	source   *raster.Image
	channels string
}

func declareInvert() runtime.Node {
	k := new(invert)
	return runtime.Node{
		Type:    "invert",
		Summary: "Turn dark into light and light into dark.",
		Help: "Use it to swap what a mask covers, or to turn gloss into roughness. To change a normal map between OpenGL and DirectX, invert only " +
			"green.",
		Aliases: port.Called("negate", "one minus", "negative"),
		Inputs:  port.Source(&k.source, "The image to invert."),
		Knobs: []runtime.Knob{{
			Name: "channels", Into: runtime.Choice(&k.channels, "colors", "red", "green", "blue", "alpha"), Default: "colors",
			Help: "What to invert. Green alone turns an OpenGL normal map into a DirectX one, and back.",
		}},
		Outputs:  port.Out(k.run, "One minus each chosen channel."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *invert) run(w raster.Worker) *raster.Image {
	flip := func(_ int, out, in []float32) { tone.Scale(out, in, -1, 1, -tone.Huge, tone.Huge) }
	if k.channels == "colors" {
		return pixel.Map(w, k.source, flip)
	}
	source, channel := k.source, slices.Index([]string{"red", "green", "blue"}, k.channels)
	if channel >= 0 {
		source = pixel.RGB(w, source)
	} else {
		source = source.Widened(w, source.Combined(raster.Format{Channels: 2, Alpha: true}))
		channel = source.Channels - 1
	}
	planes := pixel.Planes(source, source.Channels)
	planes[channel] = pixel.Map(w, source.Channel(channel), flip).Plane(0)
	return raster.FromPlanes(source.Format, planes...)
}
