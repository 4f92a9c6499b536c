package raster

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
)

const leastAlpha = tone.LeastAlpha

// Premultiplied returns the image with its colours weighted by alpha, for a
// filter to work on. An image without alpha is returned as it is.
func (m *Image) Premultiplied(w Worker) *Image {
	if !m.Alpha {
		return m
	}
	out := w.NewImage(m.Format)
	eachRow(w, m.Rows(), func(y int) {
		alpha := out.Row(m.Colors(), y)
		vec.Clamp(alpha, m.Row(m.Colors(), y), leastAlpha, math.MaxFloat32)
		for c := range m.Colors() {
			vec.Mul(out.Row(c, y), m.Row(c, y), alpha)
		}
	})
	return out
}

// Unpremultiply undoes Premultiplied in place, on a result that the caller made.
// A pixel on which nothing was drawn becomes Empty.
func (m *Image) Unpremultiply(w Worker) {
	if !m.Alpha {
		return
	}
	empty := m.Empty()
	eachRow(w, m.Rows(), func(y int) {
		alpha := m.Row(m.Colors(), y)
		for x := 0; x < m.W; {
			drawn, end := alpha[x] > leastAlpha/4, x+1
			for end < m.W && (alpha[end] > leastAlpha/4) == drawn {
				end++
			}
			for c := range m.Colors() {
				if run := m.Row(c, y)[x:end]; drawn {
					vec.Div(run, run, alpha[x:])
				} else {
					vec.Fill(run, empty[c])
				}
			}
			x = end
		}
		for x, a := range alpha {
			if a < 2*leastAlpha {
				alpha[x] = 0
			}
		}
	})
}

// Empty is the colour of nothing: flat for a normal map, and otherwise black.
func (f Format) Empty() [4]float32 {
	if f.Kind == Normal && f.Colors() > 1 {
		return [4]float32{0.5, 0.5, 1}
	}
	return [4]float32{}
}

// Over returns the image laid on a ground of one colour, and so without alpha.
// An image without alpha is returned as it is.
func (m *Image) Over(w Worker, ground [4]float32) *Image {
	if !m.Alpha {
		return m
	}
	format := m.Format
	format.Channels, format.Alpha = m.Colors(), false
	out := w.NewImage(format)
	eachRow(w, m.Rows(), func(y int) {
		alpha := m.Row(m.Colors(), y)
		for c := range out.Channels {
			row := out.Row(c, y)
			for x, v := range m.Row(c, y) {
				row[x] = v*alpha[x] + ground[c]*(1-alpha[x])
			}
		}
	})
	out.Renormalize(w)
	return out
}

// Flattened is Over the Empty colour. It is how to read a height, a density or a
// normal map for a result that does not carry the alpha on.
func (m *Image) Flattened(w Worker) *Image { return m.Over(w, m.Empty()) }

// Scrubbed returns the image with the colour under zero alpha replaced by the
// visible mean, or by flat in a normal map. It is for a search or a measure that
// hidden colour must not steer. An image with none is returned as it is.
func (m *Image) Scrubbed(w Worker) *Image {
	if !m.Alpha || !slices.Contains(m.Plane(m.Colors()), 0) {
		return m
	}
	fill := m.Empty()
	if m.Kind != Normal {
		for c, mean := range m.Mean(w) {
			fill[c] = float32(mean)
		}
	}
	out := m.Clone(w)
	eachRow(w, m.Rows(), func(y int) {
		for c := range m.Colors() {
			row := out.Row(c, y)
			for x, alpha := range m.Row(m.Colors(), y) {
				if alpha == 0 {
					row[x] = fill[c]
				}
			}
		}
	})
	return out
}
