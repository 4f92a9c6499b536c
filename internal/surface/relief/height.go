package relief

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/fourier"
	"github.com/tilewright/tilewright/raster"
)

// Height returns the surface, in pixels about a mean of zero, whose slopes best
// match a normal map's, by the Fourier method of Frankot and Chellappa.
func Height(w raster.Worker, normals *raster.Image) *raster.Image {
	field := divergence(w, mirroredSlopes(w, normals), 1, 1)
	spectrum := fourier.Of(w, field, 0)
	// response is what two central differences do to a frequency, and how fine it is.
	response := func(i, n int) (gain, fineness float64) {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		return sin * sin, 2 - 2*cos
	}
	gains, finenesses := make([]float64, spectrum.Columns), make([]float64, spectrum.Columns)
	for x := range gains {
		gains[x], finenesses[x] = response(x, field.W)
	}
	w.Parallel(field.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			gain, fineness := response(y, field.H)
			re, im := spectrum.Row(y)
			for x := range re {
				// Central differences are blind to the finest stripes, so those are damped.
				fine, scale := fineness+finenesses[x], float32(0)
				if x > 0 || y > 0 {
					scale = float32(-1 / (gain + gains[x] + 0.01*fine*fine))
				}
				re[x], im[x] = re[x]*scale, im[x]*scale
			}
		}
	})
	spectrum.Inverse(w, field.Plane(0))
	out := w.NewImage(raster.Grey(normals.Size, normals.Tiles))
	for y := range out.H {
		copy(out.Row(0, y), field.Row(0, y))
	}
	return out
}

// mirroredSlopes gives the rise rightwards and downwards. Along an axis that
// does not tile, the mirror image follows, so that the two together do.
func mirroredSlopes(w raster.Worker, normals *raster.Image) *raster.Image {
	format := raster.Format{Size: normals.Size, Channels: 2, Tiles: raster.XY}
	if !normals.Tiles.Has(raster.X) {
		format.W *= 2
	}
	if !normals.Tiles.Has(raster.Y) {
		format.H *= 2
	}
	slopes := w.NewImage(format)
	w.Parallel(slopes.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			from, sign := y, float32(1)
			if y >= normals.H {
				from, sign = slopes.H-1-y, -1
			}
			dx, dy := slopes.Row(0, y), slopes.Row(1, y)
			r, g, b := normals.Row(0, from), normals.Row(1, from), normals.Row(2, from)
			for x := range r {
				// A wall, or a vector that points inwards, counts as a slope of 50.
				scale := 1 / max(b[x]-0.5, 0.01)
				dx[x], dy[x] = (0.5-r[x])*scale, (g[x]-0.5)*scale*sign
			}
			// Beside its mirror image, a pixel's central difference is half its slope.
			if slopes.W > normals.W {
				dx[0], dx[normals.W-1] = dx[0]/2, dx[normals.W-1]/2
			}
			if slopes.H > normals.H && (from == 0 || from == normals.H-1) {
				vec.ScaleOffset(dy, dy, 0.5, 0)
			}
			for x := normals.W; x < slopes.W; x++ {
				dx[x], dy[x] = -dx[slopes.W-1-x], dy[slopes.W-1-x]
			}
		}
	})
	return slopes
}

// divergence sums the weighted slopes of channel 0 rightwards and channel 1 downwards.
func divergence(w raster.Worker, field *raster.Image, across, down float32) *raster.Image {
	out := w.NewImage(raster.Grey(field.Size, field.Tiles))
	w.Parallel(out.H, func(lo, hi int) {
		dy, unused := make([]float32, out.W), make([]float32, out.W)
		for y := lo; y < hi; y++ {
			row := out.Row(0, y)
			SlopeRow(row, unused, field, 0, y)
			SlopeRow(unused, dy, field, 1, y)
			vec.Mix(row, row, dy, across, down)
		}
	})
	return out
}
