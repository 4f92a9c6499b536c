package color

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/filter/ramp"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type gradientMap struct {
	source        *raster.Image
	stops         [][5]float32
	interpolation ramp.Interpolation
	weighAlpha    bool
}

func declareGradientMap() runtime.Node {
	k := new(gradientMap)
	return runtime.Node{
		Type:    "gradient_map",
		Summary: "Colour a grey image by looking it up in a gradient.",
		Help:    "The usual way from a height or a noise to an albedo. Black takes the gradient's left end, and white its right.",
		Aliases: port.Called("colorize", "color ramp", "colormap"),
		Inputs:  port.Source(&k.source, "Its luminance picks the colour."),
		Knobs: []runtime.Knob{
			{Name: "gradient", Into: runtime.Gradient(&k.stops), Default: `[[0, "#000000"], [1, "#ffffff"]]`, Help: "Stops as [position, colour]. Two at one position make a hard edge."},
			interpolationKnob(&k.interpolation, ramp.Linear),
			{
				Name: "weigh_alpha", Into: runtime.Switch(&k.weighAlpha), Default: "false", Defaults: map[int]string{2: "true"},
				Help: "Weighs each stop's colour by its alpha, so that a fade to a clear stop keeps its colour. Off, the clear stop's colour tints the fade.",
			},
		},
		Outputs:  []runtime.Output{{Name: "out", From: runtime.ImageOut(k.run), Help: "Colour, with alpha if the source or a stop has any."}},
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *gradientMap) run(c *runtime.Context) (*raster.Image, error) {
	warnOfPercent(c, "gradient", float64(k.stops[len(k.stops)-1][0]))
	return k.lookUp(c), nil
}

func (k *gradientMap) lookUp(w raster.Worker) *raster.Image {
	gradient, grey := ramp.Gradient(k.stops, k.interpolation), pixel.Grey(w, k.source)
	if !slices.ContainsFunc(k.stops, func(stop [5]float32) bool { return stop[4] != 1 }) {
		return pixel.Recolor(w, grey, 3, raster.Color, func(out, in pixel.Row) { gradient.MapColors(out, in[0]) })
	}
	format := raster.Format{Size: grey.Size, Channels: 4, Kind: raster.Color, Alpha: true, Tiles: grey.Tiles}
	if k.weighAlpha {
		gradient = ramp.Gradient(ramp.Weighed(k.stops), k.interpolation)
	}
	return pixel.Fill(w, format, func(out pixel.Row, y int) {
		in := pixel.RowOf(grey, y)
		gradient.MapColors(out, in[0])
		if k.weighAlpha {
			ramp.Unweigh(out)
		}
		tone.Scale(out[3], out[3], 1, 0, 0, 1)
		for x, alpha := range in[1] {
			out[3][x] *= alpha
		}
	})
}
