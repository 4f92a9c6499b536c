package knobs

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

const (
	mostSamples = 1 << 16
	bins        = 128
	// allColors stands in the place of a channel.
	allColors = -1
)

// Tones is a sample of the visible values of a picture. A nil one is empty.
type Tones struct {
	// each has the values of every colour, and all has them together and sorted.
	each [][]float32
	all  []float32
	// least and most are those of every pixel.
	least, most float64

	// A widget asks for the same histogram in pass after pass.
	counted histogramKey
	heights histogram
}

// MeasureTones returns nil if nothing of the picture is visible.
func MeasureTones(m *raster.Image) *Tones {
	t := &Tones{each: make([][]float32, min(m.Colors(), 3))}
	var alpha []float32
	if m.Alpha {
		alpha = m.Plane(m.Colors())
	}
	least, most := float32(math.MaxFloat32), float32(-math.MaxFloat32)
	for c := range t.each {
		plane := m.Plane(c)
		visible := func(i int) bool {
			return (alpha == nil || alpha[i] > 0) && math.Abs(float64(plane[i])) <= math.MaxFloat32
		}
		for i, v := range plane {
			if (v < least || v > most) && visible(i) {
				least, most = min(least, v), max(most, v)
			}
		}
		// Each run of pixels gives one at random, as a fixed stride could fall in step with a pattern.
		run := (len(plane) + mostSamples - 1) / mostSamples
		for start := 0; start < len(plane); start += run {
			if i := start + hash.Seed(0).At(start).Below(run); i < len(plane) && visible(i) {
				t.each[c] = append(t.each[c], plane[i])
			}
		}
	}
	if t.all = slices.Concat(t.each...); len(t.all) == 0 {
		return nil
	}
	slices.Sort(t.all)
	t.least, t.most = float64(least), float64(most)
	return t
}

// span gives the least and the greatest value, leaving out a share at each end.
func (t *Tones) span(clip float64) (least, most float64) {
	switch {
	case t == nil:
		return 0, 1
	case clip <= 0:
		return t.least, t.most
	}
	skipped := min(int(clip*float64(len(t.all))), (len(t.all)-1)/2)
	return float64(t.all[skipped]), float64(t.all[len(t.all)-1-skipped])
}

// histogram has heights from 0 to 1.
type histogram [bins]float32

// histogramKey asks for the values of a channel from lo to hi. remapped tells one remapping from another.
type histogramKey struct {
	channel  int
	lo, hi   float64
	remapped string
}

// histogram puts what lies beyond the ends into the end bins. remap may be nil.
func (t *Tones) histogram(key histogramKey, remap func(float32) float32) histogram {
	if t == nil {
		return histogram{}
	}
	if key == t.counted {
		return t.heights
	}
	values := t.all
	if key.channel != allColors {
		values = t.each[min(key.channel, len(t.each)-1)]
	}
	// A value is shared between two bins, or the 256 levels of a photo would make a comb.
	var counts histogram
	for _, v := range values {
		if remap != nil {
			v = remap(v)
		}
		at := geom.Clamp((float64(v)-key.lo)/(key.hi-key.lo), 0, 1) * (bins - 1)
		i := min(int(at), bins-2)
		counts[i], counts[i+1] = counts[i]+float32(float64(i+1)-at), counts[i+1]+float32(at-float64(i))
	}
	// A few spikes, such as a mask's black and white, must not flatten the rest.
	const spikes = 4
	sorted := slices.Sorted(slices.Values(counts[:]))
	top := min(sorted[bins-1], cmp.Or(2*sorted[bins-1-spikes], sorted[bins-1]))
	for i, count := range counts {
		if count > 0 {
			counts[i] = min(0.02+0.93*count/top, 1)
		}
	}
	t.counted, t.heights = key, counts
	return counts
}

// draw fills the area under the histogram.
func (h histogram) draw(u *ui.Context, r geom.Rect, ground, ink paint.Color) {
	type look struct {
		histogram
		ground, ink paint.Color
	}
	area := u.Pixels(r)
	u.Shade(r, paint.Identity(look{h, ground, ink}), func(row []paint.Color, x, y int) {
		below := float64(area.Max.Y - 1 - y)
		for i := range row {
			at := (float64(x+i-area.Min.X) + 0.5) / float64(area.Dx()) * (bins - 1)
			bin := geom.Clamp(int(at), 0, bins-2)
			height := float64(h[bin]) + (at-float64(bin))*float64(h[bin+1]-h[bin])
			row[i] = ground.Mix(ink, geom.Clamp(height*float64(area.Dy())-below, 0, 1))
		}
	})
}
