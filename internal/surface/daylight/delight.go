package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Removal says what Delight takes out.
type Removal struct {
	Hints
	// Height is the surface's, and Shadow white on a large cast shadow. Each is grey, or nil.
	Height, Shadow *raster.Image
	// Amount scales all but the removal of Shadow.
	Amount float64
}

// Delight returns a photo without its light.
func Delight(w raster.Worker, photo *raster.Image, removal Removal) *raster.Image {
	if removal.Shadow != nil {
		photo = withoutShadow(w, photo, removal.Shadow)
	}
	if removal.Amount == 0 {
		return photo
	}
	visible := photo.Scrubbed(w)
	r := read(reduce(w, visible), removal.Hints)
	var height *layer
	if removal.Height != nil {
		height = &layer{r.w, removal.Height.Resample(r.w, r.deep.Size).Tiling(r.deep.Tiles)}
	}
	return r.correction(height, removal.Amount).apply(w, photo, visible)
}

// A correction is the light that was found in the working copy.
type correction struct {
	// shade is the log of the light. Each unit by which the photo's own log luminance
	// exceeds deep adds follows to it, so that it has the photo's sharp edges.
	shade, deep, follows layer
	floor                float64
	// tint is the share of shade by which blue light varies less than the mean, and red more.
	tint float64
	// lost marks where the hue is that of a glint or of noise, and hue is that of the surroundings.
	lost layer
	hue  [3]layer
}

func (r *reading) correction(height *layer, amount float64) correction {
	m := r.w.mark()
	whole, shade := r.whole, r.shade()
	if height != nil {
		shade = r.shadeOf(*height, shade)
	}
	excess, glints := whole.glints()
	depth, black := whole.crevices()
	// In a crevice, what the sun's share has lifted is not lifted again.
	shade = shade.minus(depth.plus(shade.clamped(-tone.Huge, 0), 1).clamped(0, tone.Huge))
	shade = shade.plus(excess.minus(shade.clamped(0, tone.Huge)).clamped(0, tone.Huge), 1).scaled(amount, 0)
	// Without its shadows a photo is lighter, but only a little of that is kept, so that it does not clip.
	before := whole.deep.exp()
	shade = shade.scaled(1, 0.75*math.Log(before.times(shade.scaled(-1, 0).exp()).mean()/before.mean()))
	m.release(shade, glints, black)
	c := correction{shade: shade, deep: whole.deep, floor: deepFloor * whole.level, tint: r.skyTint() * r.sunniness() / 2}

	fineShade, fineTone := shade.minus(shade.blurred(1.5)), whole.deep.minus(whole.deep.blurred(1.5))
	c.follows = fineShade.times(fineTone).blurred(2).over(fineTone.times(fineTone).blurred(2), 1e-4).clamped(0, 0.8*amount)

	c.lost = glints.combined(black, vec.Max).scaled(min(amount, 1), 0)
	m.release(c.shade, c.follows, c.lost)
	known := c.lost.scaled(-1, 1.001)
	around := whole.luminance.times(known).blurred(5).plus(known.blurred(5), 1e-6)
	for channel, light := range whole.linear {
		c.hue[channel] = r.w.mark().only(light.scaled(1, 1e-6).times(known).blurred(5).over(around, 1e-12))
	}
	return c
}

func (c correction) apply(w raster.Worker, photo, visible *raster.Image) *raster.Image {
	enlarged := func(a layer) view.Enlarged { return view.Enlarge(w, a.Image, photo.W, photo.H) }
	shade, deep, follows, lost := enlarged(c.shade), enlarged(c.deep), enlarged(c.follows), enlarged(c.lost)
	hues := [3]view.Enlarged{enlarged(c.hue[0]), enlarged(c.hue[1]), enlarged(c.hue[2])}
	return relit(w, photo, visible, func() rowLight {
		rows := threeRows(photo.W)
		gain, part, share := rows[0], rows[1], rows[2]
		return func(rgb [][]float32, y int) {
			vec.WeightedSum(gain, rgb, luma)
			vec.ScaleOffset(gain, gain, 1, float32(c.floor))
			logs(gain)
			deep.Row(part, 0, y)
			follows.Row(share, 0, y)
			vec.Sub(gain, gain, part)
			shade.Row(part, 0, y)
			vec.MulAdd(part, gain, share)
			// shade was measured above the floor, so black is lifted too.
			for channel, row := range rgb {
				vec.ScaleOffset(gain, part, float32(c.tint*float64(channel-1)-1), 0)
				exponentials(gain)
				vec.ScaleOffset(row, row, 1, float32(c.floor))
				vec.Mul(row, row, gain)
				vec.ScaleOffset(row, row, 1, float32(-c.floor))
				vec.Clamp(row, row, 0, tone.Huge)
			}
			vec.WeightedSum(gain, rgb, luma)
			lost.Row(share, 0, y)
			for channel, row := range rgb {
				hues[channel].Row(part, 0, y)
				vec.Mul(part, part, gain)
				vec.Lerp(row, row, part, share)
			}
		}
	})
}

// A rowLight changes one row of linear light in place.
type rowLight func(rgb [][]float32, y int)

// relit runs a photo's rows through a change of light, of which each thread gets its own. The alpha is kept.
func relit(w raster.Worker, photo, visible *raster.Image, newChange func() rowLight) *raster.Image {
	format := photo.Format
	format.Channels, format.Alpha = lightChannels(photo), false
	colors := w.NewImage(format)
	w.Parallel(photo.H, func(lo, hi int) {
		rgb, most, change := threeRows(photo.W), make([]float32, photo.W), newChange()
		for y := lo; y < hi; y++ {
			linearRows(rgb, visible, y)
			change(rgb, y)
			if colors.Channels == 1 {
				copy(rgb[0], rgb[1])
			}
			for c := range colors.Channels {
				row := colors.Row(c, y)
				tone.ToSRGB(row, rgb[c])
				// Nothing is pushed past white.
				vec.Clamp(most, visible.Row(c, y), 1, tone.Huge)
				vec.Min(row, row, most)
			}
		}
	})
	planes := make([][]float32, photo.Channels)
	for c := range planes {
		if planes[c] = photo.Plane(c); c < colors.Channels {
			planes[c] = colors.Plane(c)
		}
	}
	return raster.FromPlanes(photo.Format, planes...)
}
