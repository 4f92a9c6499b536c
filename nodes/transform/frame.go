package transform

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/raster"
)

// A place is a point or a step, in source widths and heights.
type place [2]float64

// A frame says where the result's top left corner lies in the source, and
// where its width and its height lead from there.
type frame struct{ origin, across, down place }

// closes reports whether a step spans whole tiles, and then makes that exact,
// so that a scale typed as 0.333 tiles as a third does.
func (p *place) closes(tiles raster.Axes) bool {
	whole := place{math.Round(p[0]), math.Round(p[1])}
	for axis, n := range whole {
		if math.Abs(p[axis]-n) > 1.5e-3*min(math.Hypot(whole[0], whole[1]), 10) || n != 0 && !tiles.Has(raster.X<<axis) {
			return false
		}
	}
	*p = whole
	return true
}

// rate is how far a coordinate of the source moves for one pixel of the result, at most.
func (f frame) rate(axis int, size raster.Size) float64 {
	return math.Hypot(f.across[axis]/float64(size.W), f.down[axis]/float64(size.H))
}

// along gives one coordinate of the source at the first pixel of row y, and its step.
func (f frame) along(axis, y int, size raster.Size) (start, step float64) {
	step = f.across[axis] / float64(size.W)
	return f.origin[axis] + f.down[axis]*(float64(y)+0.5)/float64(size.H) + step/2, step
}

// read makes a result of a size from the source m.
func (f frame) read(w raster.Worker, m *raster.Image, size raster.Size, filter remap.Filter) *raster.Image {
	columns := remap.Columns(size.W)
	// positions fills a row with one coordinate, in the source's n pixels.
	positions := func(dst []float32, axis, y, n int) {
		start, step := f.along(axis, y, size)
		vec.ScaleOffset(dst, columns, float32(step*float64(n)), float32(start*float64(n)-0.5))
	}
	if f.across[1] != 0 || f.down[0] != 0 {
		return remap.Image(w, m, size, filter, func(xs, ys []float32, y int) {
			positions(xs, 0, y, m.W)
			positions(ys, 1, y, m.H)
		})
	}
	xs, ys := make([]float32, size.W), make([]float32, size.H)
	positions(xs, 0, 0, m.W)
	for y := range ys {
		positions(ys[y:y+1], 1, y, m.H)
	}
	return remap.Grid(w, m, filter, xs, ys)
}

// cutOut fades a premultiplied result to nothing outside the source, antialiased.
func (f frame) cutOut(w raster.Worker, m *raster.Image) {
	nothing := [4]float32{}
	if m.Kind == raster.Normal && !m.Alpha {
		nothing = [4]float32{0.5, 0.5, 1}
	}
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for axis := range 2 {
				start, step := f.along(axis, y, m.Size)
				rate := f.rate(axis, m.Size)
				for x := range m.W {
					at := start + float64(x)*step
					if cover := tone.Unit(float32(min(at, 1-at)/rate + 0.5)); cover < 1 {
						for c := range m.Channels {
							m.Row(c, y)[x] = m.Row(c, y)[x]*cover + nothing[c]*(1-cover)
						}
					}
				}
			}
		}
	})
}

// clearEdges gives the axes on which a source that is cut out stays off both
// edges of the result, which then tiles.
func (f frame) clearEdges(size raster.Size) (axes raster.Axes) {
	area := f.across[0]*f.down[1] - f.across[1]*f.down[0]
	axes = raster.XY
	for _, corner := range []place{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		x, y := corner[0]-f.origin[0], corner[1]-f.origin[1]
		at := place{(x*f.down[1] - y*f.down[0]) / area, (y*f.across[0] - x*f.across[1]) / area}
		for axis, n := range []int{size.W, size.H} {
			if min(at[axis], 1-at[axis])*float64(n) < 2 {
				axes &^= raster.X << axis
			}
		}
	}
	return axes
}

// plainEdges gives the axes at both ends of which a picture shows nothing but one colour.
func plainEdges(m *raster.Image) (axes raster.Axes) {
	shown := func(c, x, y int) float32 {
		if m.Alpha && c < m.Colors() {
			return m.At(c, x, y) * m.At(m.Colors(), x, y)
		}
		return m.At(c, x, y)
	}
	differs := func(x, y int) bool {
		for c := range m.Channels {
			if tone.Abs(shown(c, x, y)-shown(c, 0, 0)) > 1e-4 {
				return true
			}
		}
		return false
	}
	axes = raster.XY
	for y := range m.H {
		if differs(0, y) || differs(m.W-1, y) {
			axes &^= raster.X
		}
	}
	for x := range m.W {
		if differs(x, 0) || differs(x, m.H-1) {
			axes &^= raster.Y
		}
	}
	return axes
}
