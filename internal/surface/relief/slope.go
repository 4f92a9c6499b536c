// Package relief derives one description of a surface from another: slopes,
// normals, heights, occlusion and curvature. Heights are grey pictures. A depth
// is the height of white above black, in pixels. Normals have green up.
package relief

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// SlopeRow fills dx and dy with the rise per pixel of channel c, rightwards and
// downwards, by central differences.
func SlopeRow(dx, dy []float32, m *raster.Image, c, y int) {
	tiles := m.Tiles.Has(raster.Y)
	vec.Mix(dy, m.Row(c, raster.Edge(y+1, m.H, tiles)), m.Row(c, raster.Edge(y-1, m.H, tiles)), share(y, m.H, tiles), -share(y, m.H, tiles))
	slopeAcross(dx, m.Row(c, y), m.Tiles.Has(raster.X))
}

func slopeAcross(dx, row []float32, tiles bool) {
	n := len(row)
	if n > 2 {
		vec.Mix(dx[1:n-1], row[2:], row, 0.5, -0.5)
	}
	for _, x := range [2]int{0, n - 1} {
		dx[x] = share(x, n, tiles) * (row[raster.Edge(x+1, n, tiles)] - row[raster.Edge(x-1, n, tiles)])
	}
}

// share is one over the distance between the neighbours of i.
func share(i, n int, tiles bool) float32 {
	if !tiles && (i == 0 || i == n-1) {
		return 1
	}
	return 0.5
}

// Uphill returns a function that fills a row with what points up the slope of a
// height, scaled so that its root mean square length is the one given.
func Uphill(w raster.Worker, height *raster.Image, length float64) func(dx, dy []float32, y int) {
	squares := make([]float64, height.H)
	w.Parallel(height.H, func(lo, hi int) {
		dx, dy := make([]float32, height.W), make([]float32, height.W)
		for y := lo; y < hi; y++ {
			SlopeRow(dx, dy, height, 0, y)
			squares[y] = float64(vec.Dot(dx, dx) + vec.Dot(dy, dy))
		}
	})
	total := 0.0
	for _, square := range squares {
		total += square
	}
	// Rounding errors in a flat picture must not be blown up into slopes.
	var scale float32
	if rms := math.Sqrt(total / float64(height.Pixels())); rms > 1e-6 {
		scale = float32(length / rms)
	}
	return func(dx, dy []float32, y int) {
		SlopeRow(dx, dy, height, 0, y)
		vec.ScaleOffset(dx, dx, scale, 0)
		vec.ScaleOffset(dy, dy, scale, 0)
	}
}

// Normals returns the normal map of a height.
func Normals(w raster.Worker, height *raster.Image, depth float64) *raster.Image {
	return normalChannels(w, height, depth, 3)
}

// Tilt is Normals without the blue channel.
func Tilt(w raster.Worker, height *raster.Image, depth float64) *raster.Image {
	return normalChannels(w, height, depth, 2)
}

func normalChannels(w raster.Worker, height *raster.Image, depth float64, channels int) *raster.Image {
	out := w.NewImage(raster.Format{Size: height.Size, Channels: channels, Kind: raster.Normal, Tiles: height.Tiles})
	w.Parallel(out.H, func(lo, hi int) {
		scratch, b := make([]float32, out.W), make([]float32, out.W)
		for y := lo; y < hi; y++ {
			r, g := out.Row(0, y), out.Row(1, y)
			if channels == 3 {
				b = out.Row(2, y)
			}
			SlopeRow(r, g, height, 0, y)
			vec.ScaleOffset(r, r, -float32(depth), 0)
			vec.ScaleOffset(g, g, float32(depth), 0)
			vec.Fill(b, 1)
			Encode([3][]float32{r, g, b}, scratch)
		}
	})
	return out
}

// Encode turns a row of directions of any length but zero into their stored form.
func Encode(xyz [3][]float32, scratch []float32) {
	vec.Fill(scratch, 1e-30)
	for _, row := range xyz {
		vec.MulAdd(scratch, row, row)
	}
	tone.Root(scratch, scratch)
	for _, row := range xyz {
		vec.Div(row, row, scratch)
		tone.Scale(row, row, 0.5, 0.5, 0, 1)
	}
}

// FlipGreen turns an OpenGL normal map into a DirectX one, or back.
func FlipGreen(w raster.Worker, normals *raster.Image) *raster.Image {
	planes := make([][]float32, normals.Channels)
	for c := range planes {
		planes[c] = normals.Plane(c)
	}
	planes[1] = w.NewImage(raster.Grey(normals.Size, 0)).Plane(0)
	vec.ScaleOffset(planes[1], normals.Plane(1), -1, 1)
	return raster.FromPlanes(normals.Format, planes...)
}

// StepWidth is the width over which a hard step spreads once blurred by sigma
// and differenced. A slope times it is the step's height, whatever the sigma.
// It is that of the full-size render, scaled, so that a small one is no brighter.
func StepWidth(sigma, scale float64) float64 { return math.Sqrt(2*math.Pi*sigma*sigma + 4*scale*scale) }
