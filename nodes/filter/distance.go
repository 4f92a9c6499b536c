package filter

import (
	"cmp"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type distanceField struct {
	source runtime.Mask
	fill   *raster.Image
	level  float64
	reach  runtime.Distance
	mode   string
}

func declareDistance() runtime.Node {
	k := new(distanceField)
	return runtime.Node{
		Type:    "distance",
		Summary: "Measure how far each pixel is from the edge of a mask: bevels, glows, grown cells.",
		Help: "Use it to raise a flat mask into a height with sloping sides. The edge is traced between pixels, so an antialiased mask gives a smooth " +
			"bevel.",
		Credits: "The nearest edge is found with the linear-time transform of Felzenszwalb and Huttenlocher.",
		Aliases: port.Called("bevel", "distance field", "sdf").Setting("mode", "outside", "glow"),
		Caption: "mode",
		Inputs: []runtime.Input{
			maskSource(&k.source),
			port.Optional("fill", &k.fill, "The picture that the output nearest spreads. Without it, the source."),
		},
		Knobs: []runtime.Knob{
			{
				Name: "mode", Into: runtime.Choice(&k.mode, "inside", "outside", "both"), Default: "inside",
				Help: "Inside rises from 0 at the edge to 1 at range within the shapes. Outside falls from 1 at the edge to 0 at range from them. Both passes through 0.5 at the edge.",
			},
			port.Length("range", &k.reach, "0.05", 0.25, 2, "The distance that the ramp covers."),
			levelKnob(&k.level),
			k.source.Knob("source"),
		},
		Outputs: []runtime.Output{
			port.Output("out", k.run, "Grey data from 0 to 1."),
			port.Output("nearest", k.spread, "Each pixel outside the shapes takes the fill's value at the nearest one inside, past any that the edge half covers."),
		},
		Reach:  runtime.Slices,
		Filter: true,
	}
}

func maskSource(into *runtime.Mask) runtime.Input {
	return runtime.Input{Name: "source", Into: runtime.MaskIn(into), Help: "The mask: its alpha or its luminance, as source_channel says."}
}

func levelKnob(into *float64) runtime.Knob {
	return runtime.Knob{Name: "level", Into: runtime.Number(into), Default: "0.5", Min: -100, Max: 100, Slider: [2]float64{0, 1}, Help: "Values from here up are inside."}
}

func (k *distanceField) run(w raster.Worker) *raster.Image {
	reach := float32(max(k.reach.Pixels(k.source.Image.W), 1e-3))
	out := distance.Distance(w, k.source.Plane(w), float32(k.level), reach)
	gain, offset := 1/reach, float32(0)
	switch k.mode {
	case "outside":
		offset = 1
	case "both":
		gain, offset = gain/2, 0.5
	}
	w.Parallel(out.H, func(lo, hi int) {
		values := out.Strip(lo, hi).Plane(0)
		tone.Scale(values, values, gain, offset, 0, 1)
	})
	return out
}

func (k *distanceField) spread(w raster.Worker) *raster.Image {
	fill, mask := cmp.Or(k.fill, k.source.Image), k.source.Plane(w)
	found := distance.Reaching(w, mask, float32(k.level))
	if found.At(0) == distance.None {
		return fill
	}
	found.PastEdges(w, mask, float32(k.level))
	format := fill.Format
	format.Tiles &= k.source.Image.Tiles
	return pixel.Fill(w, format, func(out pixel.Row, y int) {
		for c := range fill.Channels {
			plane := fill.Plane(c)
			for x := range out[c] {
				out[c][x] = plane[found.At(y*fill.W+x)]
			}
		}
	})
}
