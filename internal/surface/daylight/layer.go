package daylight

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/surface/relief"
	"github.com/tilewright/tilewright/raster"
)

// A layer is one channel of the working copy. Its methods return new layers, but for mix.
type layer struct {
	w *scratch
	*raster.Image
}

func (a layer) values() []float32 { return a.Plane(0) }

func (a layer) blank() layer { return layer{a.w, a.w.NewImage(raster.Grey(a.Size, a.Tiles))} }

func (a layer) each(f func(float32) float32) layer {
	out := a.blank()
	a.w.Parallel(a.H, func(lo, hi int) {
		to := out.values()[lo*a.W : hi*a.W]
		for i, v := range a.values()[lo*a.W : hi*a.W] {
			to[i] = f(v)
		}
	})
	return out
}

func (a layer) combined(b layer, kernel func(dst, a, b []float32)) layer {
	out := a.blank()
	kernel(out.values(), a.values(), b.values())
	return out
}

func (a layer) mixed(own float64, b layer, other float64) layer {
	return a.combined(b, func(dst, a, b []float32) { vec.Mix(dst, a, b, float32(own), float32(other)) })
}

// mix is mixed in place, for layers of the photo's own size.
func (a layer) mix(own float64, b layer, other float64) {
	vec.Mix(a.values(), a.values(), b.values(), float32(own), float32(other))
}

func (a layer) plus(b layer, share float64) layer { return a.mixed(1, b, share) }
func (a layer) minus(b layer) layer               { return a.combined(b, vec.Sub) }
func (a layer) times(b layer) layer               { return a.combined(b, vec.Mul) }

// over divides by a layer that is never negative, plus a little.
func (a layer) over(b layer, little float64) layer {
	return a.w.mark().only(a.combined(b.clamped(0, tone.Huge).scaled(1, little), vec.Div))
}

func (a layer) scaled(gain, offset float64) layer {
	out := a.blank()
	vec.ScaleOffset(out.values(), a.values(), float32(gain), float32(offset))
	return out
}

func (a layer) clamped(lo, hi float64) layer {
	out := a.blank()
	vec.Clamp(out.values(), a.values(), float32(lo), float32(hi))
	return out
}

func (a layer) root() layer {
	out := a.clamped(0, tone.Huge)
	tone.Root(out.values(), out.values())
	return out
}

// log takes the logarithm of the values plus a floor, which keeps the noise of black from counting.
func (a layer) log(floor float64) layer {
	out := a.scaled(1, floor)
	logs(out.values())
	return out
}

func (a layer) exp() layer {
	out := a.scaled(1, 0)
	exponentials(out.values())
	return out
}

// step eases from 0 at one level to 1 at another.
func (a layer) step(from, to float64) layer {
	return a.each(func(v float32) float32 { return tone.Ease(tone.Unit((v - float32(from)) / float32(to-from))) })
}

// within shortens a reach that a small photo has no room for.
func (a layer) within(reach float64) float64 { return min(reach, float64(max(a.W, a.H)/4+1)) }

func (a layer) blurred(sigma float64) layer {
	return a.w.mark().only(layer{a.w, gauss.Smooth(a.w, a.Image, a.within(sigma))})
}

// band keeps the shapes between two blurs.
func (a layer) band(fine, coarse float64) layer {
	return a.w.mark().only(a.blurred(fine).minus(a.blurred(coarse)))
}

func (a layer) dilated(radius float64) layer {
	return a.w.mark().only(layer{a.w, morph.Dilate(a.w, a.Image, morph.Disc, a.within(radius))})
}

func (a layer) eroded(radius float64) layer {
	return a.w.mark().only(layer{a.w, morph.Erode(a.w, a.Image, morph.Disc, a.within(radius))})
}

// opened loses what is light and thinner than twice the radius, and closed what is dark.
func (a layer) opened(radius float64) layer { return a.w.mark().only(a.eroded(radius).dilated(radius)) }
func (a layer) closed(radius float64) layer { return a.w.mark().only(a.dilated(radius).eroded(radius)) }

// levelled loses both, and keeps the edges of all that is wider as sharp as they were.
func (a layer) levelled(radius float64) layer {
	return a.w.mark().only(a.opened(radius).closed(radius).mixed(0.5, a.closed(radius).opened(radius), 0.5))
}

func (a layer) openedByLines(reach float64) layer {
	return a.w.mark().only(layer{a.w, morph.OpenByLines(a.w, a.Image, reach)})
}

// slopes gives the rise to the right and to the top.
func (a layer) slopes() (right, up layer) {
	right, up = a.blank(), a.blank()
	a.w.Parallel(a.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			relief.SlopeRow(right.Row(0, y), up.Row(0, y), a.Image, 0, y)
			vec.ScaleOffset(up.Row(0, y), up.Row(0, y), -1, 0)
		}
	})
	return right, up
}

func (a layer) squaredSlope() layer {
	m := a.w.mark()
	right, up := a.slopes()
	vec.Mul(right.values(), right.values(), right.values())
	vec.MulAdd(right.values(), up.values(), up.values())
	return m.only(right)
}

func (a layer) mean() float64 { return a.Mean(a.w)[0] }

func (a layer) centred() layer { return a.scaled(1, -a.mean()) }

func (a layer) covariance(b layer) float64 {
	defer a.w.mark().release()
	a, b, sum := a.centred(), b.centred(), 0.0
	for y := range a.H {
		sum += float64(vec.Dot(a.Row(0, y), b.Row(0, y)))
	}
	return sum / float64(a.Pixels())
}

func (a layer) deviation() float64 { return math.Sqrt(a.covariance(a)) }

// quantile reads a histogram, which does not depend on where the picture starts as a sample would.
func (a layer) quantile(share float64) float64 {
	const bins = 4096
	least, most := slices.Min(a.values()), slices.Max(a.values())
	width := (float64(most) - float64(least)) / bins
	if width == 0 {
		return float64(least)
	}
	var counts [bins + 1]float64
	for _, v := range a.values() {
		counts[min(int((float64(v)-float64(least))/width), bins)]++
	}
	left := share * float64(a.Pixels())
	for i, count := range counts {
		if left < count {
			return float64(least) + (float64(i)+left/count)*width
		}
		left -= count
	}
	return float64(most)
}

// usual is the deviation from zero of all but the outliers.
func (a layer) usual() float64 {
	defer a.w.mark().release()
	return a.each(tone.Abs).quantile(0.87) / 1.5
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

func limit(v, lo, hi float64) float64 { return min(max(v, lo), hi) }

func (a layer) resized(size raster.Size) layer { return layer{a.w, a.Resample(a.w, size)} }
