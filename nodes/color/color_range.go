package color

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const mostPicks = 5

type colorRange struct {
	source                         *raster.Image
	picks                          [mostPicks][4]float32
	given                          [mostPicks]bool
	tolerance, softness, lightness float64
}

func declareColorRange() runtime.Node {
	k := new(colorRange)
	knobs := []runtime.Knob{{Name: "color", Into: runtime.Color(&k.picks[0]), Default: "0.5", Help: "The colour to select."}}
	for i := 1; i < mostPicks; i++ {
		knobs = append(knobs, runtime.Knob{Name: fmt.Sprint("color", i+1), Into: runtime.Color(&k.picks[i]), Given: &k.given[i], Default: "0", Help: "A further colour. It counts only once it is set."})
	}
	return runtime.Node{
		Type:    "color_range",
		Summary: "Make a mask of what is near one of some picked colours.",
		Help: "Use it to pick out the moss, the mortar or the paint of a photo. Black and white lie 1 apart, and two colours that can just be told " +
			"apart about 0.02.",
		Credits: "Distances are measured in Björn Ottosson's Oklab.",
		Aliases: port.Called("color to mask", "chroma key", "keyer", "color key"),
		Inputs:  port.Source(&k.source, "The picture. What is clear is not selected."),
		Knobs: append(knobs,
			runtime.Knob{Name: "tolerance", Into: runtime.Number(&k.tolerance), Default: "0.05", Max: 2, Slider: [2]float64{0, 0.4}, Help: "The distance up to which a colour is wholly selected."},
			runtime.Knob{Name: "softness", Into: runtime.Number(&k.softness), Default: "0.05", Max: 2, Slider: [2]float64{0, 0.4}, Help: "The further distance over which the mask fades out."},
			runtime.Knob{Name: "lightness", Into: runtime.Number(&k.lightness), Default: "1", Max: 1, Help: "How much lightness counts. At 0 a colour is selected in sun and in shade alike."},
		),
		Outputs:  port.Out(k.run, "A grey mask."),
		Reach:    runtime.Pixels,
		Reusable: true,
	}
}

// A labRow is Oklab's lightness and two colour axes.
type labRow [3][]float32

func newLabRow(width int) labRow {
	return labRow{make([]float32, width), make([]float32, width), make([]float32, width)}
}

var (
	linearToCones = [3][3]float32{{0.4122214708, 0.5363325363, 0.0514459929}, {0.2119034982, 0.6806995451, 0.1073969566}, {0.0883024619, 0.2817188376, 0.6299787005}}
	conesToLab    = [3][3]float32{{0.2104542553, 0.7936177850, -0.0040720468}, {1.9779984951, -2.4285922050, 0.4505937099}, {0.0259040371, 0.7827717662, -0.8086757660}}
)

// read converts rows of sRGB.
func (lab labRow) read(rgb [3][]float32, spare labRow) {
	for c, values := range rgb {
		tone.ToLinear(lab[c], values)
	}
	for c := range spare {
		vec.WeightedSum(spare[c], lab[:], linearToCones[c][:])
		vec.Clamp(spare[c], spare[c], 0, tone.Huge)
		tone.Pow(spare[c], spare[c], 1.0/3)
	}
	for c := range lab {
		vec.WeightedSum(lab[c], spare[:], conesToLab[c][:])
	}
}

func (k *colorRange) picked() (picks [][3]float32) {
	lab, spare := newLabRow(1), newLabRow(1)
	for i, rgb := range k.picks {
		if i == 0 || k.given[i] {
			lab.read([3][]float32{rgb[0:1], rgb[1:2], rgb[2:3]}, spare)
			picks = append(picks, [3]float32{lab[0][0], lab[1][0], lab[2][0]})
		}
	}
	return picks
}

// darkest is the lightness below which a colour is too dark to tell its hue.
const darkest = 0.15

// nearer lowers each squared distance to that from a pick. Less light scales all
// three axes alike, so to ignore it is to compare with the pick at the pixel's lightness.
func (k *colorRange) nearer(least []float32, lab, spare labRow, pick [3]float32) {
	counts, gain, square, part := float32(k.lightness), spare[0], spare[1], spare[2]
	vec.Clamp(gain, lab[0], darkest, tone.Huge)
	vec.ScaleOffset(gain, gain, (1-counts)/max(pick[0], darkest), counts)
	vec.ScaleOffset(part, lab[0], counts, -counts*pick[0])
	vec.Mul(square, part, part)
	for c := 1; c < 3; c++ {
		vec.Div(part, lab[c], gain)
		vec.ScaleOffset(part, part, 1, -pick[c])
		vec.MulAdd(square, part, part)
	}
	vec.Min(least, least, square)
}

func (k *colorRange) run(w raster.Worker) *raster.Image {
	source, picks := pixel.RGB(w, k.source), k.picked()
	out := w.NewImage(raster.Grey(source.Size, source.Tiles))
	// A pick selects itself even with no tolerance, whatever the rounding.
	middle := float32(k.tolerance+k.softness/2) + 1e-4
	w.Parallel(out.Rows(), func(lo, hi int) {
		lab, spare := newLabRow(out.W), newLabRow(out.W)
		for y := lo; y < hi; y++ {
			lab.read([3][]float32{source.Row(0, y), source.Row(1, y), source.Row(2, y)}, spare)
			row := out.Row(0, y)
			vec.Fill(row, math.MaxFloat32)
			for _, pick := range picks {
				k.nearer(row, lab, spare, pick)
			}
			tone.Root(row, row)
			tone.Step(row, row, middle, float32(k.softness))
			if vec.ScaleOffset(row, row, -1, 1); source.Alpha {
				vec.Mul(row, row, source.Row(source.Colors(), y))
			}
		}
	})
	return out
}
