package combine

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type heightBlend struct {
	b, a, heightB, heightA *raster.Image
	offset, softness       float64
	weighAlpha             bool
}

func declareHeightBlend() runtime.Node {
	k := new(heightBlend)
	return runtime.Node{
		Type:    "height_blend",
		Summary: "Show whichever of two surfaces is higher: sand between stones, moss in cracks.",
		Help: "For two pictures with a height each. For whole materials, use layer. Where one layer is clear, the other shows. To blend a material's " +
			"other maps alike, wire coverage to the mask of a merge for each.",
		Aliases: port.Called("height mix"),
		Inputs: []runtime.Input{
			port.In("b", &k.b, "The lower layer: the main pipe."),
			port.In("a", &k.a, "The layer that shows where it is higher."),
			port.Data(port.Optional("b_height", &k.heightB, "B's height. Without it, B's own luminance.")),
			port.Data(port.Optional("a_height", &k.heightA, "A's height. Without it, A's own luminance.")),
		},
		Knobs: []runtime.Knob{
			{Name: "offset", Into: runtime.Number(&k.offset), Default: "0", Min: -2, Max: 2, Slider: [2]float64{-1, 1}, Help: "Raises A, so that more of it shows."},
			{Name: "softness", Into: runtime.Number(&k.softness), Default: "0.1", Max: 2, Slider: [2]float64{0, 1}, Help: "The span of height over which one gives way to the other."},
			{
				Name: "weigh_alpha", Into: runtime.Switch(&k.weighAlpha), Default: "false", Defaults: map[int]string{2: "true"},
				Help: "In the outputs height and coverage, counts a layer by its alpha. Off, it counts in full wherever it is not wholly clear.",
			},
		},
		Outputs: []runtime.Output{
			port.Output("out", k.blend, "A where it is higher, B elsewhere."),
			port.Output("height", k.height, "The higher of the two heights, with the offset, rounded where they meet."),
			port.Output("coverage", k.coverage, "White where A shows."),
		},
		Reach:    runtime.Pixels,
		Reusable: true,
		Filter:   true,
	}
}

// compare makes a grey image from the two heights.
func (k *heightBlend) compare(w raster.Worker, kernel func(out, a, b []float32, y int)) *raster.Image {
	heightOf := func(layer, height *raster.Image) *raster.Image {
		if height == nil {
			return layer.Luminance(w) // its alpha is counted as the layer's
		}
		return height.Flattened(w).Luminance(w)
	}
	a, b := heightOf(k.a, k.heightA), heightOf(k.b, k.heightB)
	return pixel.Fill(w, a.Combined(b.Format), func(out pixel.Row, y int) { kernel(out[0], a.Row(0, y), b.Row(0, y), y) })
}

// eachSheer visits the pixels of a row with each layer's alpha, if either has any.
// Heights compete only where both layers are present.
func (k *heightBlend) eachSheer(y int, visit func(x int, alphaA, alphaB float32)) {
	alpha := func(m *raster.Image, x int) float32 {
		if !m.Alpha {
			return 1
		}
		return m.Row(m.Colors(), y)[x]
	}
	for x := 0; x < k.b.W && (k.a.Alpha || k.b.Alpha); x++ {
		visit(x, alpha(k.a, x), alpha(k.b, x))
	}
}

// eachCounted is eachSheer for the outputs that have no alpha.
func (k *heightBlend) eachCounted(y int, visit func(x int, alphaA, alphaB float32)) {
	k.eachSheer(y, func(x int, alphaA, alphaB float32) {
		if !k.weighAlpha {
			alphaA, alphaB = tone.Pick(alphaA > 0, 1, 0), tone.Pick(alphaB > 0, 1, 0)
		}
		visit(x, alphaA, alphaB)
	})
}

// onTop fills a row with how far A lies above B, from 0 to 1.
func (k *heightBlend) onTop(out, a, b []float32, _ int) {
	vec.Sub(out, a, b)
	tone.Step(out, out, float32(-k.offset), float32(k.softness))
}

// shown is the share of a pixel that a layer takes, when it is this far on top.
func shown(alpha, otherAlpha, onTop float32) float32 { return alpha * (1 - (1-onTop)*otherAlpha) }

func (k *heightBlend) coverage(w raster.Worker) *raster.Image {
	return k.compare(w, func(out, a, b []float32, y int) {
		k.onTop(out, a, b, y)
		k.eachCounted(y, func(x int, alphaA, alphaB float32) { out[x] = shown(alphaA, alphaB, out[x]) })
	})
}

func (k *heightBlend) height(w raster.Worker) *raster.Image {
	offset, span := float32(k.offset), max(float32(k.softness)/2, 1e-9)
	return k.compare(w, func(out, a, b []float32, y int) {
		for x := range out {
			gap := tone.Abs(a[x] + offset - b[x])
			near := max(span-gap, 0)
			out[x] = (a[x]+offset+b[x]+gap)/2 + near*near/(4*span)
		}
		k.eachCounted(y, func(x int, alphaA, alphaB float32) {
			out[x] = alphaA*alphaB*out[x] + alphaA*(1-alphaB)*(a[x]+offset) + alphaB*(1-alphaA)*b[x]
		})
	})
}

func (k *heightBlend) blend(w raster.Worker) *raster.Image {
	onTop, format := k.compare(w, k.onTop), k.b.Combined(k.a.Format)
	format.Tiles &= onTop.Tiles
	a, b := k.a.Widened(w, format), k.b.Widened(w, format)
	out := pixel.Fill(w, format, func(out pixel.Row, y int) {
		share := onTop.Row(0, y)
		if format.Alpha {
			k.eachSheer(y, func(x int, alphaA, alphaB float32) {
				alpha := alphaA + alphaB*(1-alphaA)
				if out[format.Colors()][x] = alpha; alpha > 0 {
					share[x] = shown(alphaA, alphaB, share[x]) / alpha
				}
			})
		}
		for c := range format.Colors() {
			vec.Lerp(out[c], b.Row(c, y), a.Row(c, y), share)
		}
	})
	out.Renormalize(w)
	return out
}
