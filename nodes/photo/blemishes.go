package photo

import (
	"fmt"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/blemish"
	"github.com/tilewright/tilewright/nodes/internal/port"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type blemishes struct {
	source      *raster.Image
	sensitivity float64
	margin      runtime.Distance
}

func declareBlemishes() runtime.Node {
	k := new(blemishes)
	return runtime.Node{
		Type:    "blemishes",
		Summary: "Mark what does not belong in a photo, or would give its repeat away.",
		Help: "Finds a leaf, a hatch, a paint mark or a lone stain: whatever has no like elsewhere in colour or grain, or breaks a regular pattern. " +
			"A second material and a pattern's own features are left. Wire it to the `hole` of `heal`, or to an `avoid`.",
		Aliases: port.Called("defects", "spots"),
		Inputs:  port.Source(&k.source, "The photo."),
		Knobs: []runtime.Knob{
			{
				Name: "sensitivity", Into: runtime.Number(&k.sensitivity), Default: fmt.Sprint(blemish.Usual.Sensitivity), Max: 1,
				Help: "At 0 only glaring objects are marked. Towards 1, faint stains and unusual stones are too.",
			},
			port.Length("margin", &k.margin, fmt.Sprint(blemish.Usual.Margin), 0.05, 0.2, "How much to add around each object, for its shadow."),
		},
		Outputs:  port.Out(k.run, "White on each blemish, at the photo's size."),
		Unscaled: true,
	}
}

func (k *blemishes) run(w raster.Worker) *raster.Image {
	small := blemish.Find(w, k.source, blemish.Options{Sensitivity: k.sensitivity, Margin: k.margin.Pixels(k.source.W) / float64(k.source.W)})
	out, enlarged := w.NewImage(raster.Grey(k.source.Size, k.source.Tiles)), view.Enlarge(w, small, k.source.W, k.source.H)
	steepness := max(float32(out.W)/float32(small.W)/2, 1)
	w.Parallel(out.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row := out.Row(0, y)
			enlarged.Row(row, 0, y)
			vec.ScaleOffset(row, row, steepness, 0.5-steepness/2)
			vec.Clamp(row, row, 0, 1)
		}
	})
	return out
}
