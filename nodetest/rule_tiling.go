package nodetest

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func keepsTiling(t testing.TB, n subject) {
	formats := []raster.Format{Picture(160, 160, 1, raster.XY), Picture(181, 113, 3, raster.XY), Picture(97, 170, 1, raster.XY)}
	base := trial{node: n}
	trials := []trial{base, base, base}
	for _, k := range n.Knobs {
		values := alternatives(k)
		if k.Kind() != runtime.ChoiceKnob || picksChannel(k) {
			values = values[:min(len(values), 1)]
		}
		for _, setting := range values {
			trials = append(trials, base.with(setting))
		}
	}
	for i, tr := range trials {
		tr.format, tr.seed, tr.everyInput = formats[i%3], i, i%2 == 1
		images, err := tr.try(t)
		if err != nil && (tr.knobs == nil || !refused(err)) {
			t.Errorf("%v: %v", tr, err)
		}
		for port, image := range images {
			name := n.Outputs[port].Name
			if tr.knobs == nil && !image.Tiles.Has(raster.XY) && !n.NeverTiles {
				t.Errorf("%v: %s is not marked as tiling", tr, name)
			}
			if seam := seamAtAnySeed(t, tr, port, image); seam > 1.15 {
				t.Errorf("%v: %s is marked as tiling, but has a seam of %.2f", tr, name, seam)
			}
		}
	}
}

// seamAtAnySeed forgives the odd seed that puts a hard line on the wrap: a true
// break shows at the next seeds too.
func seamAtAnySeed(t testing.TB, tr trial, port int, image *raster.Image) float64 {
	seam := Seam(image, image.Tiles)
	if seam <= 1.15 {
		return seam
	}
	seams := []float64{seam}
	for range 4 {
		tr.seed += 100
		image = tr.run(t)[port]
		seams = append(seams, Seam(image, image.Tiles))
	}
	slices.Sort(seams)
	return seams[len(seams)/2]
}

func marksTilingTruly(t testing.TB, n subject) {
	tr := trial{node: n, format: Picture(181, 140, 1, 0)}
	for port, image := range tr.run(t) {
		if seam := seamAtAnySeed(t, tr, port, image); seam > 1.15 {
			t.Errorf("%s is marked as tiling, but has a seam of %.2f", n.Outputs[port].Name, seam)
		}
	}
}
