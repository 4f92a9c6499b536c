package transform

import (
	"errors"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/generate/skyline"
	"github.com/tilewright/tilewright/internal/generate/stamp"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// designed is the frame at scale 1.
func (k *atlas) designed() raster.Size {
	width := max(math.Round(float64(k.frame.W)/k.renderScale), 1)
	return raster.Size{W: int(width), H: max(int(math.Round(width*float64(k.proportions.H)/float64(k.proportions.W))), 1), D: 1}
}

// gap is the padding in pixels at scale 1, made even so that each decal has half.
func (k *atlas) gap() int {
	pixels := k.padding.Pixels(0)/k.renderScale + k.padding.Pixels(k.designed().W) - k.padding.Pixels(0)
	return 2 * int(math.Ceil(pixels/2-1e-6))
}

// arrange drops the loose inputs, and finds the others' rectangles at the largest scale that fits.
func (k *atlas) arrange(w raster.Worker) error {
	k.decals = slices.DeleteFunc(k.decals, func(d *decal) bool { return d.image == nil })
	for _, d := range k.decals {
		if stamp.LiesOnBlack(d.original) {
			d.original, d.onBlack = stamp.CutOut(w, d.original, d.original), true
		}
		if d.from = image.Rect(0, 0, d.original.W, d.original.H); k.trims && d.original.Alpha {
			d.from = visible(w, d.original)
		}
	}
	fitting, failing := 0.0, 1.0
	if k.enlarge {
		failing = float64(max(k.designed().W, k.designed().H))
	}
	if k.fits(failing) {
		return nil
	}
	for range 32 {
		w.Parallel(0, nil)
		if scale := (fitting + failing) / 2; k.fits(scale) {
			fitting = scale
		} else {
			failing = scale
		}
	}
	if !k.fits(fitting) {
		return runtime.Blame(&k.padding, errors.New("the padding leaves no room for the decals: make it smaller, or the graph larger"))
	}
	return nil
}

// fits lays the decals out at a scale, if they fit.
func (k *atlas) fits(scale float64) bool {
	frame, gap := image.Pt(k.designed().W, k.designed().H), k.gap()
	sizes := make([]image.Point, len(k.decals))
	for i, d := range k.decals {
		side := func(n int) int { return max(int(math.Round(float64(n)*scale)), 1) + gap }
		sizes[i] = image.Pt(side(d.from.Dx()), side(d.from.Dy()))
	}
	pack := skyline.Pack
	if k.layout == "grid" {
		pack = inCells
	}
	corners, fits := pack(sizes, frame)
	for i, corner := range corners {
		k.decals[i].to = image.Rectangle{corner, corner.Add(sizes[i])}.Inset(gap / 2)
	}
	return fits
}

// inCells centres each rectangle in a cell of a square grid.
func inCells(sizes []image.Point, frame image.Point) (corners []image.Point, fits bool) {
	across := int(math.Ceil(math.Sqrt(float64(len(sizes)))))
	for i, size := range sizes {
		column, row := i%across, i/across
		cell := image.Rect(column*frame.X/across, row*frame.Y/across, (column+1)*frame.X/across, (row+1)*frame.Y/across)
		if size.X > cell.Dx() || size.Y > cell.Dy() {
			return nil, false
		}
		corners = append(corners, cell.Min.Add(cell.Size().Sub(size).Div(2)))
	}
	return corners, true
}

// visible bounds what a file of 8 bits would show of a picture with alpha. If that is nothing, it is one pixel.
func visible(w raster.Worker, m *raster.Image) (bounds image.Rectangle) {
	shows := func(alpha float32) bool { return alpha >= 0.5/255 }
	rows := make([]image.Rectangle, m.H)
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			alpha := m.Row(m.Colors(), y)
			if first, end := slices.IndexFunc(alpha, shows), m.W; first >= 0 {
				for !shows(alpha[end-1]) {
					end--
				}
				rows[y] = image.Rect(first, y, end, y+1)
			}
		}
	})
	for _, row := range rows {
		bounds = bounds.Union(row)
	}
	if bounds.Empty() {
		return image.Rect(0, 0, 1, 1)
	}
	return bounds
}
