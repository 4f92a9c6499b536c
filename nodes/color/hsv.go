package color

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type hsv struct {
	source                 *raster.Image
	hue, saturation, value float64
}

func declareHSV() runtime.Node {
	k := new(hsv)
	return runtime.Node{
		Type:    "hsv",
		Summary: "Turn the hue, and scale saturation and value.",
		Help:    "Use it to recolour a picture, or to make it duller or more vivid.",
		Credits: "Hue, saturation and value are those of Smith's hexcone.",
		Aliases: port.Called("hsl", "hue saturation", "adjust hsv", "hue shift", "saturation"),
		Inputs:  port.Source(&k.source, "The image to adjust. Its alpha is kept."),
		Knobs: []runtime.Knob{
			{Name: "hue", Into: runtime.Number(&k.hue), Default: "0", Min: -360, Max: 360, Slider: [2]float64{-180, 180}, Unit: "degrees", Help: "120 turns red into green."},
			{Name: "saturation", Into: runtime.Number(&k.saturation), Default: "1", Max: 10, Slider: [2]float64{0, 2}, Help: "Multiplies saturation, up to full. 0 gives grey."},
			{Name: "value", Into: runtime.Number(&k.value), Default: "1", Max: 10, Slider: [2]float64{0, 2}, Help: "Multiplies brightness."},
		},
		Outputs:  port.Out(k.run, "The adjusted image."),
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

func (k *hsv) run(w raster.Worker) *raster.Image {
	turn, saturation, value := float32(math.Mod(k.hue/60+6, 6)), float32(k.saturation), float32(k.value)
	if k.source.Colors() < 3 {
		return pixel.Map(w, k.source, func(_ int, out, in []float32) { tone.Scale(out, in, value, 0, -tone.Huge, tone.Huge) })
	}
	return pixel.Recolor(w, k.source, k.source.Colors(), k.source.Kind, func(out, in pixel.Row) {
		copy(out[3], in[3])
		// The result's rows hold the hexcone's coordinates for a while.
		hue, chroma, top := out[0], out[1], out[2]
		toHexcone(hue, chroma, top, in)
		for x, h := range hue {
			// A colour already past full saturation is not pulled back.
			most, wanted := tone.Pick(top[x] > chroma[x], top[x], chroma[x]), chroma[x]*saturation
			c, v := value*tone.Pick(wanted < most, wanted, most), value*top[x]
			h += turn
			h -= tone.Pick(h >= 6, 6, 0)
			h += tone.Pick(h < 0, 6, 0)
			// Each channel is full within a sixth of its own hue, and empty from two.
			out[0][x] = v - c + c*unit(tone.Abs(h-3)-1)
			out[1][x] = v - c + c*unit(2-tone.Abs(h-2))
			out[2][x] = v - c + c*unit(2-tone.Abs(h-4))
		}
	})
}

// toHexcone gives the hue in sixths of a turn, from -1 to 5.
func toHexcone(hue, chroma, top []float32, rgb pixel.Row) {
	vec.Max(top, rgb[0], rgb[1])
	vec.Max(top, top, rgb[2])
	vec.Min(chroma, rgb[0], rgb[1])
	vec.Min(chroma, chroma, rgb[2])
	vec.Sub(chroma, top, chroma)
	for x, c := range chroma {
		r, g, b := rgb[0][x], rgb[1][x], rgb[2][x]
		hue[x] = tone.Pick(r >= top[x], g-b, tone.Pick(g >= top[x], b-r+2*c, r-g+4*c)) / (c + 1e-30)
	}
}

// unit is tone.Unit with no branch.
func unit(v float32) float32 { return 0.5 * (tone.Abs(v) - tone.Abs(v-1) + 1) }
