package runtime

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// filterControls is what the runtime adds to every filter.
type filterControls struct {
	mix    float64
	invert bool
	mask   Mask
}

const maskInput = "mask"

func addFilterControls(n *Node) *filterControls {
	f := new(filterControls)
	n.Inputs = append(slices.Clip(n.Inputs), Input{
		Name: maskInput, Into: MaskIn(&f.mask), Optional: true,
		Help: "Where the node acts: its alpha or its luminance, as mask_channel says.",
	})
	channel := f.mask.Knob(maskInput)
	channel.Input = maskInput
	n.Knobs = append(slices.Clip(n.Knobs),
		Knob{Name: "mix", Into: Number(&f.mix), Default: "1", Max: 1, Help: "Blends from the input (0) to the full effect (1)."},
		Knob{Name: "invert_mask", Into: Switch(&f.invert), Default: "false", Input: maskInput, Help: "Acts where the mask is dark."},
		channel,
	)
	return f
}

// apply returns lerp(before, after, mix * mask).
func (f *filterControls) apply(w raster.Worker, before, after *raster.Image) *raster.Image {
	if f.mask.Image == nil && f.mix == 1 {
		return after
	}
	format := after.Combined(before.Format)
	before = before.Resample(w, after.Size).Widened(w, format).Premultiplied(w)
	after = after.Widened(w, format).Premultiplied(w)
	mask := f.maskPlane(w, after.Size)
	out := w.NewImage(format)
	w.Parallel(out.Rows(), func(lo, hi int) {
		var room [1024]float32
		for from := lo * out.W; from < hi*out.W; from += len(room) {
			amount := room[:min(len(room), hi*out.W-from)]
			f.fillAmount(amount, mask, from)
			for c := range out.Channels {
				vec.Lerp(out.Plane(c)[from:][:len(amount)], before.Plane(c)[from:], after.Plane(c)[from:], amount)
			}
		}
	})
	out.Unpremultiply(w)
	out.Renormalize(w)
	return out
}

func (f *filterControls) maskPlane(w raster.Worker, size raster.Size) *raster.Image {
	if f.mask.Image == nil {
		return nil
	}
	return f.mask.Plane(w).Resample(w, size)
}

func (f *filterControls) fillAmount(amount []float32, mask *raster.Image, from int) {
	mix := float32(f.mix)
	if mask == nil {
		vec.Fill(amount, mix)
		return
	}
	vec.Clamp(amount, mask.Plane(0)[from:], 0, 1)
	if f.invert {
		vec.ScaleOffset(amount, amount, -mix, mix)
	} else {
		vec.ScaleOffset(amount, amount, mix, 0)
	}
}
