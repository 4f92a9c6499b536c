package stamp

import (
	"iter"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// placed is a stamp ready to draw.
type placed struct {
	Stamp
	image, heights *raster.Image
	// columns is the width of those before they were paired.
	columns            int
	cos, sin           float64
	halfWidth, halfTop float64
	// slabs bound what it draws: along its two axes, and its diagonals.
	slabs [4]slab
	// top and bottom bound its rows, before they wrap.
	top, bottom int
}

// A slab is the space between two parallel lines. The row through a stamp's middle
// crosses it from left to right of that, and each row further down a drift further on.
type slab struct{ left, right, drift float64 }

// newSlab holds the offsets from the middle for which perX x + perY y lies within a range.
func newSlab(perX, perY float64, within [2]float64) slab {
	// A level slab leans a hair, so that every row crosses it somewhere.
	perX = math.Copysign(max(math.Abs(perX), 1e-9), perX)
	a, b := within[0]/perX, within[1]/perX
	return slab{min(a, b), max(a, b), -perY / perX}
}

// A cutout is a premultiplied copy of a source.
type cutout struct {
	image *raster.Image
	// heights, if there is a guide, is its premultiplied luminance.
	heights *raster.Image
	// columns and rows give the first and the last that are not empty.
	columns, rows [2]int
	// sums and differences do the same for column plus row, and column less row.
	sums, differences [2]int
	// width is that of the image before it was paired.
	width int
}

func newCutout(m *raster.Image) *cutout {
	none := [2]int{math.MaxInt, math.MinInt}
	cut := &cutout{image: m, columns: none, rows: none, sums: none, differences: none}
	if m.Kind == raster.Normal {
		// With no alpha, even its zeros cover.
		cut.include(0, m.W-1, 0)
		cut.include(0, m.W-1, m.H-1)
		return cut
	}
	for c := range m.Channels {
		for y := range m.H {
			row := m.Row(c, y)
			first, last := slices.IndexFunc(row, func(v float32) bool { return v != 0 }), m.W-1
			if first < 0 {
				continue
			}
			for row[last] == 0 {
				last--
			}
			cut.include(first, last, y)
		}
	}
	return cut
}

func (c *cutout) include(first, last, y int) {
	widen := func(bounds *[2]int, lo, hi int) { *bounds = [2]int{min(bounds[0], lo), max(bounds[1], hi)} }
	widen(&c.columns, first, last)
	widen(&c.rows, y, y)
	widen(&c.sums, first+y, last+y)
	widen(&c.differences, first-y, last-y)
}

// reach returns the distances from a stamp's middle between which it draws, if
// only the filled ones of its size pixels are not empty.
func reach(filled [2]int, size int, half float64) [2]float64 {
	within, perPixel := [2]float64{-half - 0.5, half + 0.5}, 2*half/float64(size)
	// Interpolation spreads a pixel to its neighbours' centres.
	if filled[0] > 0 {
		within[0] = (float64(filled[0])-0.5)*perPixel - half
	}
	if filled[1] < size-1 {
		within[1] = (float64(filled[1])+1.5)*perPixel - half
	}
	return within
}

// originals are pictures that are each resampled to many sizes, and so premultiplied only once.
type originals struct{ straight, weighted []*raster.Image }

func newOriginals(pictures []*raster.Image) originals {
	return originals{pictures, make([]*raster.Image, len(pictures))}
}

func (o originals) resampled(w raster.Worker, i int, size raster.Size) *raster.Image {
	m := o.straight[i].Tiling(0)
	if !m.Alpha || m.Size == size {
		return m.Resample(w, size)
	}
	if o.weighted[i] == nil {
		o.weighted[i] = m.Premultiplied(w).Tiling(0)
		o.weighted[i].Alpha, o.weighted[i].Kind = false, raster.Data
	}
	out := o.weighted[i].Resample(w, size)
	out.Alpha, out.Kind = true, m.Kind
	out.Unpremultiply(w)
	vec.Clamp(out.Plane(out.Colors()), out.Plane(out.Colors()), 0, 1)
	out.Renormalize(w)
	return out
}

// place gives each stamp a copy of its source that is at most a half octave larger than it shows.
func (s Sheet) place(w raster.Worker, format raster.Format) iter.Seq[placed] {
	type level struct{ source, step int }
	copies := map[level]*cutout{}
	sources, guides := newOriginals(s.Sources), newOriginals(s.Guides)
	return func(yield func(placed) bool) {
		for st := range s.Stamps {
			if st.Width < 1e-3 {
				continue
			}
			source := s.Sources[st.Source]
			at := level{st.Source, max(int(2*math.Log2(float64(source.W)/max(st.Width, 1))), 0)}
			if s.Smooth && st.Width > float64(source.W) {
				// No copy has many more pixels than the frame.
				most := math.Sqrt(float64(s.Frame.Pixels()) / float64(source.Pixels()))
				at.step = -max(int(math.Ceil(2*math.Log2(min(st.Width/float64(source.W), most))-1e-6)), 0)
			}
			cut := copies[at]
			if cut == nil {
				small := sources.resampled(w, st.Source, source.Scaled(math.Exp2(-float64(at.step)/2)))
				cut = newCutout(small.Widened(w, format).Premultiplied(w))
				if s.Guides != nil {
					cut.heights = paired(w, guides.resampled(w, st.Source, small.Size).Premultiplied(w).Luminance(w))
				}
				cut.width, cut.image = small.W, paired(w, cut.image)
				copies[at] = cut
			}
			if cut.rows[0] <= cut.rows[1] && !yield(cut.placed(st, s.height(st))) {
				return
			}
		}
	}
}

func (c *cutout) placed(st Stamp, height float64) placed {
	p := placed{Stamp: st, image: c.image, heights: c.heights, columns: c.width, halfWidth: st.Width / 2, halfTop: height / 2}
	p.sin, p.cos = math.Sincos(st.Angle)
	along, down := reach(c.columns, c.width, p.halfWidth), reach(c.rows, c.image.H, p.halfTop)
	p.slabs[0], p.slabs[1] = newSlab(p.cos, -p.sin, along), newSlab(p.sin, p.cos, down)
	scaleX, scaleY := float64(c.width)/st.Width, float64(c.image.H)/height
	// Interpolation spreads a pixel by one on each axis, and the edge by half a pixel of the frame.
	margin := 2 + (scaleX+scaleY)/2
	for i, filled := range [2][2]int{c.sums, c.differences} {
		sign := float64(1 - 2*i)
		centre := (float64(c.width-1) + sign*float64(c.image.H-1)) / 2
		p.slabs[2+i] = newSlab(scaleX*p.cos+sign*scaleY*p.sin, sign*scaleY*p.cos-scaleX*p.sin,
			[2]float64{float64(filled[0]) - centre - margin, float64(filled[1]) - centre + margin})
	}
	middle := p.Y + (p.cos*(down[0]+down[1])-p.sin*(along[0]+along[1]))/2
	radius := (math.Abs(p.cos)*(down[1]-down[0]) + math.Abs(p.sin)*(along[1]-along[0])) / 2
	p.top, p.bottom = int(math.Floor(middle-radius)), int(math.Ceil(middle+radius))
	return p
}
