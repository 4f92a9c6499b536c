package tilesearch

import (
	"image"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/raster"
)

// firstJoints is how far to roll a tile so that its borders lie on joints, and it starts with a
// whole course as a drawn one would. x and y are the spans that it was cut from.
func firstJoints(w raster.Worker, guide *raster.Image, l lattice.Lattice, x, y span) (by image.Point) {
	factor := view.Factor(guide.Size, 500)
	// Beyond the overlaps, the tile is the guide itself.
	own := view.At(guide, x.start+x.overlap, y.start+y.overlap, x.period-x.overlap, y.period-y.overlap)
	if l.Rank == 0 || min(own.Dx(), own.Dy()) < 8*factor {
		return by
	}
	look := own.Brightness(w, factor)
	across, down := l.Periods()
	if down > 0 && y.overlap > 0 {
		by.Y = y.overlap + factor*lattice.JointRow(w, look, down/float64(factor))
	}
	if across > 0 && x.overlap > 0 {
		by.X = x.overlap + factor*lattice.JointRow(w, view.Transposed(w, look), across/float64(factor))
	}
	return by
}
