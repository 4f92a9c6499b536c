// Package overlay finishes what a node has drawn on a clear frame: it lays a
// picture on another, or makes a map of a material of it.
package overlay

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Operation says what a picture makes of the colours that it covers.
type Operation string

// The operations.
const (
	Over     Operation = "over"
	Plus     Operation = "plus"
	Minus    Operation = "from"
	Multiply Operation = "multiply"
	Max      Operation = "max"
	Min      Operation = "min"
)

var kernels = map[Operation]func(dst, under, top []float32){Plus: vec.Add, Minus: vec.Sub, Multiply: vec.Mul, Max: vec.Max, Min: vec.Min}

// Lay puts top on a ground of its size, as far as it is opaque. Where the ground is clear, top shows as it is.
func Lay(w raster.Worker, ground, top *raster.Image, op Operation) *raster.Image {
	format := ground.Combined(top.Format)
	if top.Kind == raster.Color && ground.Colors() == 1 {
		format.Kind = raster.Color
	}
	if format.Colors() == 4 || ground.Colors() == 4 {
		return layChannels(w, ground, top, op)
	}
	top = top.Widened(w, format)
	format.Channels, format.Alpha = format.Colors(), ground.Alpha
	if ground.Alpha {
		format.Channels++
	}
	ground = ground.Widened(w, format)
	out, kernel := w.NewImage(format), kernels[op]
	w.Parallel(out.H, func(lo, hi int) {
		whole, share := make([]float32, out.W), make([]float32, out.W)
		vec.Fill(whole, 1)
		for y := lo; y < hi; y++ {
			cover := whole
			if top.Alpha {
				cover = top.Row(top.Colors(), y)
			}
			if out.Alpha {
				alpha := out.Row(out.Colors(), y)
				vec.Lerp(alpha, ground.Row(out.Colors(), y), whole, cover)
				vec.Clamp(share, alpha, 1e-12, 1)
				vec.Div(share, cover, share)
				cover = share
			}
			for c := range out.Colors() {
				row, under, laid := out.Row(c, y), ground.Row(c, y), top.Row(c, y)
				if kernel != nil {
					if kernel(row, under, laid); out.Alpha {
						vec.Lerp(row, laid, row, ground.Row(out.Colors(), y))
					}
					laid = row
				}
				vec.Lerp(row, under, laid, cover)
			}
		}
	})
	out.Renormalize(w)
	return out
}

// layChannels is Lay for four channels of data, which leave no room for alpha.
func layChannels(w raster.Worker, ground, top *raster.Image, op Operation) *raster.Image {
	format := raster.Format{Size: ground.Size, Channels: 4, Kind: raster.Data, Tiles: ground.Tiles & top.Tiles}
	under, planes := ground.Flattened(w).Widened(w, format), make([][]float32, 4)
	colors := Opaque(top).Widened(w, format)
	for c := range planes {
		planes[c] = Lay(w, under.Channel(c), pixel.WithAlphaOf(colors.Channel(c), top), op).Plane(0)
	}
	return raster.FromPlanes(format, planes...)
}

// Opaque returns the colours of a picture without its alpha.
func Opaque(m *raster.Image) *raster.Image {
	format := m.Format
	format.Channels, format.Alpha = m.Colors(), false
	return raster.FromPlanes(format, pixel.Planes(m, m.Colors())...)
}

// AsMap makes a map of a material of a picture with clear gaps. Only the albedo keeps them.
// If it is to be laid on a ground, so does the height, and the others keep their levels to the very edge, as those two alphas then blend them.
func AsMap(w raster.Worker, drawn *raster.Image, name runtime.MapName, grounded bool) *raster.Image {
	switch {
	case name == runtime.AlbedoMap, name == runtime.HeightMap && grounded:
		return drawn
	case grounded:
		return Opaque(drawn)
	case name == runtime.OcclusionMap:
		return drawn.Over(w, [4]float32{1})
	case name == runtime.RoughnessMap, name == runtime.MetallicMap: // so that a soft edge has no shiny rim
		return drawn.Over(w, [4]float32{float32(drawn.Mean(w)[0])})
	}
	return drawn.Flattened(w)
}
