package relief

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// Curvature is positive on ridges and negative in creases, seen at a blur of
// sigma. A hard ridge gives the change in the normal across it, whatever the sigma.
// It reads only the first two channels of the normals.
func Curvature(w raster.Worker, normals *raster.Image, sigma, scale float64) *raster.Image {
	tilt := raster.FromPlanes(raster.Format{Size: normals.Size, Channels: 2, Tiles: normals.Tiles}, normals.Plane(0), normals.Plane(1))
	gain, smooth := float32(2*StepWidth(sigma, scale)), gauss.SmoothRows(w, tilt, sigma)
	out, tilesY := w.NewImage(raster.Grey(tilt.Size, tilt.Tiles)), tilt.Tiles.Has(raster.Y)
	w.Parallel(out.H, func(lo, hi int) {
		fill, row := smooth.Filler(), func() []float32 { return make([]float32, out.W) }
		above, level, below, scratch := row(), row(), row(), row()
		fill(level, 1, raster.Edge(lo-1, out.H, tilesY))
		fill(below, 1, lo)
		for y := lo; y < hi; y++ {
			above, level, below = level, below, above
			fill(below, 1, raster.Edge(y+1, out.H, tilesY))
			fill(scratch, 0, y)
			slopeAcross(out.Row(0, y), scratch, tilt.Tiles.Has(raster.X))
			vec.Mix(scratch, below, above, share(y, out.H, tilesY), -share(y, out.H, tilesY))
			vec.Mix(out.Row(0, y), out.Row(0, y), scratch, gain, -gain)
		}
	})
	return out
}
