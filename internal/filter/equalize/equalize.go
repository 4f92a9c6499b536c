// Package equalize measures and removes the broad changes of brightness, colour
// and contrast that show as a grid of patches once a picture is repeated.
package equalize

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

const (
	// black is added to both sides of a ratio, so that shadows are not blown up.
	black = 0.04
	// mostGain bounds how much contrast is raised or lowered.
	mostGain = 3
)

// Method is a way to tell light from the surface.
type Method string

const (
	// Light takes for light only what changes smoothly within a material.
	Light Method = "light"
	// Calm evens what would give a tile's repeat away from afar, unless it is so strong as to be a material.
	Calm Method = "calm"
	// Broad takes every broad change for light, that from one material to another too.
	Broad Method = "broad"
)

// Options says what to even out.
type Options struct {
	// Method must be set.
	Method Method
	// Sigma is the size in pixels of the smallest change that counts as light.
	Sigma float64
	// Color and Contrast run from 0, which leaves casts or uneven contrast
	// alone, to 1, which removes them.
	Color, Contrast float64
}

// Equalize returns the picture under even light. Each pixel keeps its distance
// from the local mean, scaled as light would scale it, and is moved onto the
// mean of the whole. A normal map loses its broad tilt instead.
func Equalize(w raster.Worker, m *raster.Image, options Options) *raster.Image {
	if m.Kind == raster.Normal || m.Colors()%2 == 0 { // neither is a photo
		options.Method = Broad
	}
	small := reduce(w, m, options)
	local, broadEnergy := small.unevenness(w, options.Method)
	gain := w.NewImage(raster.Grey(local.Size, m.Tiles))
	vec.Fill(gain.Plane(0), 1)
	coloured := m.Kind != raster.Normal && local.Channels == 3
	if coloured {
		keepCasts(local, small.mean, float32(1-options.Color))
	}
	if m.Kind != raster.Normal {
		evenBrightness(gain.Plane(0), local, small.mean)
	}
	var colour *tint
	if coloured {
		colour = newTint(w, m.Size, gain, local, small.mean, options.Method)
	}
	if options.Contrast > 0 && m.Kind != raster.Normal {
		detail := small.visible // a repeat shows by the detail that is seen from afar
		if options.Method != Calm {
			detail = m.Scrubbed(w)
		}
		lightGain := slices.Clone(gain.Plane(0))
		if evenContrast(w, gain, detail, broadEnergy, options.Contrast); options.Method != Broad {
			pivotOn(local, smooth(w, small.visible, max(small.sigma/2, 0.5), false), lightGain, gain.Plane(0))
		}
	}
	// out = in * gain + offset, with the offset in place of the local mean.
	for c := range local.Channels {
		vec.Mul(local.Plane(c), local.Plane(c), gain.Plane(0))
		vec.ScaleOffset(local.Plane(c), local.Plane(c), -1, float32(small.mean[c]))
	}
	out := apply(w, m, gain, local, colour)
	if coloured && options.Method == Light {
		keepPalette(w, out, small.cells, view.Whole(out.Premultiplied(w)).Shrink(w, small.factor))
	}
	if coloured && options.Method != Broad && m.Kind == raster.Color {
		keepBelowWhite(w, out, m)
	}
	return out
}

// reduced is the small copy of a picture on which its unevenness is measured.
type reduced struct {
	// cells is premultiplied. visible has only the colours, and the mean where there is nothing to see.
	cells, visible *raster.Image
	mean           [4]float64
	factor         int
	sigma          float64
}

func reduce(w raster.Worker, m *raster.Image, options Options) reduced {
	r := reduced{factor: max(1, min(int(options.Sigma/5), m.W/16, m.H/16), view.Factor(m.Size, 400))}
	switch options.Method {
	case Light:
		r.factor = view.Factor(m.Size, lightSide)
	case Calm:
		r.factor = view.Factor(m.Size, calmSide)
	}
	r.sigma = max(options.Sigma/float64(r.factor), 0.5)
	r.cells = view.Whole(m.Premultiplied(w)).Shrink(w, r.factor).Tiling(m.Tiles)
	r.mean = r.cells.Mean(w)
	format := raster.Grey(r.cells.Size, m.Tiles)
	format.Channels = m.Colors()
	r.visible = w.NewImage(format)
	for c := range r.visible.Channels {
		plane := r.visible.Plane(c)
		if copy(plane, r.cells.Plane(c)); m.Alpha {
			r.mean[c] = average(plane) / max(average(r.cells.Plane(m.Colors())), 1e-12)
			vec.AddScaled(plane, r.cells.Plane(m.Colors()), -float32(r.mean[c]))
			vec.ScaleOffset(plane, plane, 1, float32(r.mean[c]))
		}
	}
	if options.Method == Calm {
		before := r.visible.Mean(w)
		r.visible = withoutStripes(w, r.visible)
		for c, after := range r.visible.Mean(w) {
			r.mean[c] += after - before[c]
		}
	}
	return r
}

// unevenness is the local mean that a method would even out, and its like for the energy of detail.
func (r reduced) unevenness(w raster.Worker, method Method) (*raster.Image, energyShape) {
	switch method {
	case Light:
		var seen []float32
		if r.cells.Alpha {
			seen = r.cells.Plane(r.cells.Colors())
		}
		fit := fitLight(w, r.visible, seen, r.sigma)
		return fit.local(w, r.visible), fit.energy
	case Calm:
		calm := newCalming(w, r.visible, r.mean, r.sigma)
		return calm.local, calm.energy
	}
	return Trend(w, r.visible, r.sigma), func(w raster.Worker, energy *raster.Image) *raster.Image { return smooth(w, energy, r.sigma, false) }
}

// evenBrightness sets one gain for all channels, so that highlights keep their hue.
func evenBrightness(gain []float32, local *raster.Image, mean [4]float64) {
	weights := lumaOf(local)
	for i := range gain {
		var whole, here float32 = black, black
		for c, weight := range weights {
			whole, here = whole+weight*max(float32(mean[c]), 0), here+weight*max(local.Plane(c)[i], 0)
		}
		gain[i] = bounded(whole / here)
	}
}

// lumaOf weighs a picture's channels for its brightness.
func lumaOf(m *raster.Image) []float32 {
	if m.Channels < 3 {
		return []float32{1}
	}
	return luma[:]
}

func bounded(gain float32) float32 { return min(max(gain, 1.0/mostGain), mostGain) }

func average(values []float32) float64 {
	sum := 0.0
	for _, v := range values {
		sum += float64(v)
	}
	return sum / float64(len(values))
}

// keepCasts moves local colours towards the mean colour at their own
// brightness, so that a share of the cast is not seen as light.
func keepCasts(local *raster.Image, mean [4]float64, share float32) {
	r, g, b := local.Plane(0), local.Plane(1), local.Plane(2)
	whole := float32(max(mean[0]+mean[1]+mean[2], 0)) + 3*black
	for i := range r {
		brightness := (r[i] + g[i] + b[i] + 3*black) / whole
		for c, plane := range [3][]float32{r, g, b} {
			plane[i] += share * ((float32(mean[c])+black)*brightness - black - plane[i])
		}
	}
}

// pivotOn moves the local mean so that what the gain has over the light's alone
// stretches values about those nearby, and so leaves each material its own tone.
func pivotOn(local, nearby *raster.Image, lightGain, gain []float32) {
	vec.Div(lightGain, lightGain, gain)
	for c := range local.Channels {
		vec.Lerp(local.Plane(c), nearby.Plane(c), local.Plane(c), lightGain)
	}
}

// energyShape picks, from the energy of detail in each place, the changes that are to be evened.
type energyShape func(w raster.Worker, energy *raster.Image) *raster.Image

// evenContrast scales the gain so that detail is about as strong everywhere, and
// on the whole as strong as it was.
func evenContrast(w raster.Worker, gain, m *raster.Image, broad energyShape, amount float64) {
	middle := min(1, m.Colors()-1) // green stands for brightness
	energy := w.NewImage(raster.Grey(gain.Size, gain.Tiles))
	w.Parallel(energy.H, func(lo, hi int) {
		step, sums := make([]float32, m.W), make([]float32, m.W)
		for y := lo; y < hi; y++ {
			clear(sums)
			top, bottom := y*m.H/energy.H, (y+1)*m.H/energy.H
			for line := top; line < bottom; line++ {
				for _, to := range [2][2]int{{1, line}, {0, line + 1}} {
					m.ReadRow(step, middle, to[0], to[1])
					if vec.Sub(step, step, m.Row(middle, line)); m.Alpha {
						vec.Mul(step, step, m.Row(m.Colors(), line))
					}
					vec.MulAdd(sums, step, step)
				}
			}
			for x := range energy.W {
				energy.Row(0, y)[x] = float32(average(sums[x*m.W/energy.W:(x+1)*m.W/energy.W])) / float32(bottom-top)
			}
		}
	})
	original := average(energy.Plane(0)) + 1e-12
	vec.Mul(energy.Plane(0), energy.Plane(0), gain.Plane(0))
	vec.Mul(energy.Plane(0), energy.Plane(0), gain.Plane(0))
	before, after := average(energy.Plane(0))+1e-12, 1e-12
	scales := broad(w, energy).Plane(0)
	for i, v := range scales {
		scales[i] = bounded(float32(math.Pow(before/(float64(v)+1e-12), amount/2)))
		after += float64(scales[i]*scales[i]*energy.Plane(0)[i]) / float64(len(scales))
	}
	level := float32(math.Sqrt((before + amount*(original-before)) / after))
	for i, scale := range scales {
		gain.Plane(0)[i] = bounded(gain.Plane(0)[i] * scale * level)
	}
}

// apply scales and offsets each channel. With a tint, only the brightness of that is kept.
func apply(w raster.Worker, m, gain, offset *raster.Image, colour *tint) *raster.Image {
	gains, offsets := view.Enlarge(w, gain, m.W, m.H), view.Enlarge(w, offset, m.W, m.H)
	out := w.NewImage(m.Format)
	w.Parallel(m.H, func(lo, hi int) {
		row, scratch := make([]float32, m.W), make([]float32, tintRows*m.W)
		for y := lo; y < hi; y++ {
			gains.Row(row, 0, y)
			for c := range m.Colors() {
				offsets.Row(out.Row(c, y), c, y)
				vec.MulAdd(out.Row(c, y), m.Row(c, y), row)
			}
			if colour != nil {
				colour.paint(out, m, y, scratch)
			}
			if m.Alpha {
				copy(out.Row(m.Colors(), y), m.Row(m.Colors(), y))
			}
		}
	})
	out.Renormalize(w)
	return out
}
