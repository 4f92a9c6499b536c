package inspect

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// farSide is about how many pixels wide a tile is, with eight of them across a screen.
const farSide = 96

// distant is a tile as it looks from afar.
type distant struct {
	// look holds brightness, colour and contrast, less their means and what recurs evenly within the tile.
	look *raster.Image
	// busy is the strength of the detail, which hides faint changes.
	busy float64
}

func distantOf(w raster.Worker, img *raster.Image, repeated raster.Axes) distant {
	size := img.Scaled(min(1, farSide/math.Sqrt(float64(img.Pixels()))))
	size.W, size.H = max(size.W, 16), max(size.H, 16)
	small := view.Whole(img).Look(w, view.Factor(img.Size, 4*farSide)).Tiling(raster.XY).Resample(w, size)
	format, mean := raster.Grey(size, raster.XY), small.Mean(w)
	format.Channels = small.Channels + 1
	d := distant{look: w.NewImage(format)}
	// The eye goes by ratios, until it is too dark to.
	scale := float32(1 / (max(mean[0], 0) + 0.2))
	for c := range small.Channels {
		vec.ScaleOffset(d.look.Plane(c), small.Plane(c), scale, -scale*float32(mean[c]))
	}
	contrast, sum := d.look.Plane(small.Channels), 0.0
	vec.Sub(contrast, d.look.Plane(0), gauss.Blur(w, d.look.Channel(0), 3).Plane(0))
	for i, v := range contrast {
		contrast[i] = abs(v)
		sum += float64(contrast[i])
	}
	d.busy = sum / float64(len(contrast))
	vec.ScaleOffset(contrast, contrast, 1, -float32(d.busy))
	for _, axis := range axes[:2] {
		// What changes only across this axis would recur along it at any shift.
		across := d.profile(w, axis^raster.XY)
		addScaled(d.look, across, -1)
		dropPattern(w, d.look, axis)
		if repeated.Has(axis ^ raster.XY) { // the rows of a trim do not repeat
			addScaled(d.look, across, 1)
		}
	}
	return d
}

func addScaled(m, other *raster.Image, scale float32) {
	for c := range m.Channels {
		vec.AddScaled(m.Plane(c), other.Plane(c), scale)
	}
}

// dropPattern takes out what recurs a few times along an axis, such as stripes, as it says nothing of where the tile ends.
func dropPattern(w raster.Worker, m *raster.Image, axis raster.Axes) {
	const mostRepeats, recurs = 6, 0.6
	way := image.Pt(m.W, 0)
	if axis == raster.Y {
		way = image.Pt(0, m.H)
	}
	for repeats := mostRepeats; repeats >= 2; repeats-- {
		moved := func(i int) *raster.Image {
			nearest := way.Mul(2 * i).Add(image.Pt(repeats, repeats)).Div(2 * repeats)
			return view.Crop(w, m, image.Rect(0, 0, m.W, m.H).Add(nearest))
		}
		// A broad shape matches itself at any short shift, but only a pattern does at a long one too.
		likeness := func(other *raster.Image) float32 {
			return vec.Dot(m.Plane(0), other.Plane(0)) / vec.Dot(m.Plane(0), m.Plane(0))
		}
		if !(min(likeness(moved(1)), likeness(moved(repeats/2))) > recurs) {
			continue
		}
		pattern := m.Clone(w)
		for i := 1; i < repeats; i++ {
			addScaled(pattern, moved(i), 1)
		}
		addScaled(m, pattern, -1/float32(repeats))
		return
	}
}

// profile is the look with only what changes along an axis.
func (d *distant) profile(w raster.Worker, axis raster.Axes) *raster.Image {
	size := d.look.Size
	if axis.Has(raster.X) {
		size.H = 1
	} else {
		size.W = 1
	}
	means := view.Whole(d.look).ShrinkBy(w, d.look.W/size.W, d.look.H/size.H)
	out := w.NewImage(d.look.Format)
	for c := range out.Channels {
		for i := range out.Plane(c) {
			out.Plane(c)[i] = means.Plane(c)[i/out.W%size.H*size.W+i%out.W%size.W]
		}
	}
	return out
}
