package stamp

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/raster"
)

// black is the most that counts as the ground around a shape.
const black = 0.5 / 255

// CutOut gives a source the outline of a guide, which may be the source itself,
// as its alpha. A guide with no alpha is a shape on black: a pixel on its edge is
// then partly covered, and takes the colour from behind it.
func CutOut(w raster.Worker, source, guide *raster.Image) *raster.Image {
	source, guide = source.Tiling(0).Resample(w, guide.Size), guide.Tiling(0)
	if source.Colors() == 4 {
		return source // no room for alpha
	}
	if guide.Alpha && (!source.Alpha || &source.Plane(source.Colors())[0] == &guide.Plane(guide.Colors())[0]) {
		return withAlpha(source, guide.Plane(guide.Colors()))
	}
	out := w.NewImage(withAlpha(source, source.Plane(0)).Format)
	alpha := out.Plane(out.Colors())
	w.Parallel(out.Pixels(), func(lo, hi int) {
		vec.Fill(alpha[lo:hi], 1)
		for c := range source.Channels {
			copy(out.Plane(c)[lo:hi], source.Plane(c)[lo:])
		}
	})
	if guide.Alpha {
		vec.Min(alpha, alpha, guide.Plane(guide.Colors()))
	}
	if guide.Alpha || guide.Kind == raster.Normal {
		return out
	}
	brightest := guide.Channel(0)
	if guide.Colors() > 1 {
		brightest = brightest.Clone(w)
	}
	values := brightest.Plane(0)
	for c := 1; c < min(guide.Colors(), 3); c++ {
		vec.Max(values, values, guide.Plane(c))
	}
	w.Parallel(out.H, func(lo, hi int) {
		darkest, line := make([]float32, out.W), make([]float32, out.W+2*edgeReach)
		for y := lo; y < hi; y++ {
			darkestAround(darkest, line, brightest, y)
			for x, nearby := range darkest {
				switch i := y*out.W + x; {
				case values[i] <= 0:
					alpha[i] = 0
				case nearby < black:
					behind := distance.Covered(brightest, x, y, black)
					alpha[i] = min(alpha[i], tone.Unit(values[i]/values[behind]))
					for c := range out.Colors() {
						out.Plane(c)[i] = source.Plane(c)[behind]
					}
				}
			}
		}
	})
	return out
}

// LiesOnBlack tells a drawn shape from a picture that fills its frame.
func LiesOnBlack(m *raster.Image) bool {
	lit := func(v float32) bool { return v > 1.0/255 }
	if m.Channels > 1 || slices.ContainsFunc(m.Row(0, 0), lit) || slices.ContainsFunc(m.Row(0, m.H-1), lit) {
		return false
	}
	for y := range m.H {
		if lit(m.Row(0, y)[0]) || lit(m.Row(0, y)[m.W-1]) {
			return false
		}
	}
	return slices.ContainsFunc(m.Plane(0), lit)
}

// edgeReach is how far from black a pixel may be on an edge.
const edgeReach = 2

// darkestAround fills dst with the least value within that reach of each pixel of a row.
func darkestAround(dst, line []float32, m *raster.Image, y int) {
	copy(dst, m.Row(0, y))
	for dy := -edgeReach; dy <= edgeReach; dy++ {
		vec.Min(dst, dst, m.Row(0, raster.Edge(y+dy, m.H, false)))
	}
	vec.Fill(line, tone.Huge)
	copy(line[edgeReach:], dst)
	for dx := range 2*edgeReach + 1 {
		vec.Min(dst, dst, line[dx:][:len(dst)])
	}
}

// withAlpha returns the colours of an image, at most three, under another alpha. It shares the planes.
func withAlpha(m *raster.Image, alpha []float32) *raster.Image {
	format, planes := m.Format, make([][]float32, m.Colors())
	for c := range planes {
		planes[c] = m.Plane(c)
	}
	format.Channels, format.Alpha = len(planes)+1, true
	return raster.FromPlanes(format, append(planes, alpha)...)
}

// Matted gives a shape on black the alpha that draws it as it would be drawn
// without, but with its edge pixels partly covered.
func Matted(w raster.Worker, m *raster.Image) *raster.Image {
	out := CutOut(w, m, m)
	if !out.Alpha {
		return out
	}
	w.Parallel(out.Pixels(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			var brightest float32
			for c := range out.Colors() {
				brightest = max(brightest, out.Plane(c)[i])
			}
			if rise := firstRise * brightest; 0 < rise && rise < 1 {
				out.Plane(out.Colors())[i] *= rise
				for c := range out.Colors() {
					out.Plane(c)[i] /= rise
				}
			}
		}
	})
	return out
}
