package quilt

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/tilesearch"
	"github.com/tilewright/tilewright/raster"
)

// stripes says how trims are stacked to fill a frame.
type stripes struct {
	count, overlap int
	// stagger is how far each lies to the right of the one above, in repeats.
	stagger float64
}

// mostStretch is how far whole bands may be from filling the frame.
const mostStretch = 1.4

// asBand readies a photo whose pattern may be shifted only along its rows. Each
// strip is then a trim of the same rows, chosen so that their end joins their start.
// The count is 0 if the frame is too low for one.
func (p Photo) asBand(w raster.Worker, frame raster.Size) (Photo, stripes) {
	if frame.H < lowestStrip {
		return p, stripes{}
	}
	if step := p.Lattice.Steps[0]; math.Abs(step.Y)*float64(p.Guide.W) > math.Abs(step.X) {
		level, size := homography.Affine(1, 0, step.Y/step.X, 1, homography.Point{}).Inside(p.Guide.Size)
		p = p.changed(w, func(w raster.Worker, m *raster.Image) *raster.Image { return homography.Nudge(w, m, level, nil, size) })
		p.Lattice.Steps[0] = lattice.Vector{X: step.X}
	}
	marks, _ := tilesearch.Mark(w, p.Guide, p.Lattice)
	rows := tilesearch.BestRows(w, p.Guide, marks, p.Lattice.Steps[0].X, frame.H)
	count := rows.Count
	zoom := float64(frame.H) / float64(count*rows.Period)
	if zoom < 1/mostStretch || rows.Period < smallestPatch {
		return p, stripes{}
	}
	overlap := min(max(2, int(zoom*float64(rows.Overlap))), frame.H/count)
	p = p.changed(w, func(w raster.Worker, m *raster.Image) *raster.Image {
		return view.Crop(w, m, image.Rect(0, rows.Start, m.W, rows.Start+rows.Period+rows.Overlap))
	})
	frame.H = (frame.H+count-1)/count + overlap
	return p.asTrim(w, frame), stripes{count, overlap, rows.Stagger}
}

// unrolled repeats a photo by half on the axes on which it tiles, if it holds so few
// periods that a patch would have hardly any choice of places in step.
func (p Photo) unrolled(w raster.Worker) Photo {
	r := view.Whole(p.Guide).Rectangle
	x, y := p.Lattice.Reach()
	if p.Tiles.Has(raster.X) && (p.Lattice.Band != 0 || 8*x > float64(r.Dx())) {
		r.Max.X += r.Dx() / 2
	}
	if p.Tiles.Has(raster.Y) && (p.Lattice.Band != 0 || 8*y > float64(r.Dy())) {
		r.Max.Y += r.Dy() / 2
	}
	if r == view.Whole(p.Guide).Rectangle {
		return p
	}
	return p.changed(w, repeating(r))
}
