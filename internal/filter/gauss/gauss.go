// Package gauss blurs images with a Gaussian, at a cost that does not grow
// with its width.
//
// A wide Gaussian is two narrower ones in a row, and between them the image is
// so smooth that a coarse grid holds it. So the first is evaluated only on that
// grid and the second reads only from it: about eight taps a pixel each.
package gauss

import (
	"github.com/tilewright/tilewright/raster"
)

// Blur returns m blurred by sigma pixels on every axis. It wraps where m tiles
// and repeats the edge elsewhere. Channels are blurred as they are, so
// premultiply first. The result is always a new image, which the caller may write to.
//
// It is for measuring, and for pictures whose slopes nobody takes: it leaves
// steps of 1e-4 on the lines of its grid. Smooth has none.
func Blur(w raster.Worker, m *raster.Image, sigma float64) *raster.Image {
	return BlurAxes(w, m, [3]float64{sigma, sigma, sigma})
}

// BlurAxes is Blur with a sigma of its own for x, y and z.
func BlurAxes(w raster.Worker, m *raster.Image, sigma [3]float64) *raster.Image {
	return blur(w, m, sigma, reach)
}

// Smooth is Blur for a result that may serve as a height. It takes three more
// taps a pixel, and its slopes and curvature show no grid.
func Smooth(w raster.Worker, m *raster.Image, sigma float64) *raster.Image {
	return SmoothAxes(w, m, [3]float64{sigma, sigma, sigma})
}

// SmoothAxes is Smooth with a sigma of its own for x, y and z.
func SmoothAxes(w raster.Worker, m *raster.Image, sigma [3]float64) *raster.Image {
	return blur(w, m, sigma, smoothReach)
}

func blur(w raster.Worker, m *raster.Image, sigma [3]float64, upReach float64) *raster.Image {
	across := newRowBlur(sigma[0], m.W, m.Tiles.Has(raster.X), upReach)
	downY, upY := stages(sigma[1], m.H, m.Tiles.Has(raster.Y), upReach)
	downZ, upZ := stages(sigma[2], m.D, m.Tiles.Has(raster.Z), upReach)
	if m.D > 1 {
		m = mixRows(w, m, raster.Z, downZ, nil)
	}
	// Blurring across costs most, so it happens while there are fewest rows.
	m = mixRows(w, m, raster.Y, downY, across)
	if upY != nil {
		m = mixRows(w, m, raster.Y, upY, nil)
	}
	if upZ != nil {
		m = mixRows(w, m, raster.Z, upZ, nil)
	}
	return m
}

// mixRows applies a stage along Y or Z, and then across, if given, to each row.
func mixRows(w raster.Worker, m *raster.Image, axis raster.Axes, s stage, across *rowBlur) *raster.Image {
	format, rows := m.Format, &Rows{from: m, axis: axis, stage: s, across: across}
	if axis == raster.Z {
		format.D = len(s)
	} else {
		format.H = len(s)
	}
	out := w.NewImage(format)
	w.Parallel(out.Rows(), func(lo, hi int) {
		fill := rows.Filler()
		for c := range m.Channels {
			for y := lo; y < hi; y++ {
				fill(out.Row(c, y), c, y)
			}
		}
	})
	return out
}
