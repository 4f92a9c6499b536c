package raster

import "github.com/tilewright/tilewright/internal/base/vec"

// Combined is the format of a result made from this image and another of its
// size: grey with colour is colour, either's alpha counts, and it tiles only
// where both do.
func (f Format) Combined(other Format) Format {
	colors := max(f.Colors(), other.Colors())
	if other.Colors() > f.Colors() {
		f.Kind = other.Kind
	}
	// Four channels of data leave no room for alpha.
	f.Alpha = (f.Alpha || other.Alpha) && colors < 4
	f.Channels = colors
	if f.Alpha {
		f.Channels++
	}
	f.Tiles &= other.Tiles
	return f
}

// Widened returns the image with the channels of a Combined format, sharing
// what planes it can. Grey fills every colour, other missing colours are zero,
// and missing alpha is opaque.
func (m *Image) Widened(w Worker, to Format) *Image {
	wide := &Image{Format: m.Format}
	wide.Channels, wide.Alpha, wide.Kind = to.Channels, to.Alpha, to.Kind
	for c := range to.Colors() {
		switch {
		case c < m.Colors():
			wide.planes[c] = m.planes[c]
		case m.Colors() == 1:
			wide.planes[c] = m.planes[0]
		default:
			wide.planes[c] = filledPlane(w, m.Size, 0)
		}
	}
	switch {
	case to.Alpha && m.Alpha:
		wide.planes[to.Colors()] = m.planes[m.Colors()]
	case to.Alpha:
		wide.planes[to.Colors()] = filledPlane(w, m.Size, 1)
	}
	return wide
}

func filledPlane(w Worker, size Size, value float32) []float32 {
	plane := w.NewImage(Grey(size, 0)).Plane(0)
	vec.Fill(plane, value)
	return plane
}

// Luminance returns the Rec. 709 weighted sum of the stored colours as grey
// data. With fewer than three colours it is the first channel, shared.
func (m *Image) Luminance(w Worker) *Image {
	if m.Colors() < 3 {
		return m.Channel(0)
	}
	grey := w.NewImage(Grey(m.Size, m.Tiles))
	eachRow(w, m.Rows(), func(y int) {
		out, r, g, b := grey.Row(0, y), m.Row(0, y), m.Row(1, y), m.Row(2, y)
		for x := range out {
			out[x] = 0.2126*r[x] + 0.7152*g[x] + 0.0722*b[x]
		}
	})
	return grey
}

// Mean returns each channel's mean. Colours are weighted by alpha, so what
// cannot be seen does not count.
func (m *Image) Mean(w Worker) (mean [4]float64) {
	// Sums are kept by row and added in order, the same for any thread count.
	sums := make([][4]float64, m.Rows())
	eachRow(w, m.Rows(), func(y int) {
		for c := range m.Channels {
			sum := 0.0
			if m.Alpha && c < m.Colors() {
				alpha := m.Row(m.Colors(), y)
				for x, v := range m.Row(c, y) {
					sum += float64(v * alpha[x])
				}
			} else {
				for _, v := range m.Row(c, y) {
					sum += float64(v)
				}
			}
			sums[y][c] = sum
		}
	})
	for _, row := range sums {
		for c, sum := range row {
			mean[c] += sum
		}
	}
	for c := range m.Channels {
		weight := float64(m.Pixels())
		if m.Alpha && c < m.Colors() && mean[m.Colors()] > 0 {
			weight = mean[m.Colors()]
		}
		mean[c] /= weight
	}
	return mean
}
