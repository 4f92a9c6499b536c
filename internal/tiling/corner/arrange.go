package corner

import (
	"image"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// TileSize is that of the tiles that fill an atlas of a size, or nearly.
func TileSize(atlas raster.Size) raster.Size {
	return raster.Size{W: max(atlas.W/Side, 1), H: max(atlas.H/Side, 1), D: 1}
}

// Tile views the tile in a slot of an atlas.
func Tile(atlas *raster.Image, slot image.Point) view.View {
	width, height := atlas.W/Side, atlas.H/Side
	return view.At(atlas, slot.X*width, slot.Y*height, width, height)
}

// Arrange lays tiles on a lattice whose points have colours. The result tiles, as the last points take the colours of the first.
func Arrange(w raster.Worker, atlas *raster.Image, columns, rows int, color func(x, y int) int) *raster.Image {
	format := atlas.Format
	format.W, format.H, format.Tiles = columns*(atlas.W/Side), rows*(atlas.H/Side), raster.XY
	out := w.NewImage(format)
	for i := range columns * rows {
		at := image.Pt(i%columns, i/columns)
		tile := Tile(atlas, CornersAt(func(x, y int) int { return color(x%columns, y%rows) }, at).Slot())
		view.At(out, at.X*tile.Dx(), at.Y*tile.Dy(), tile.Dx(), tile.Dy()).Copy(w, tile)
	}
	return out
}
