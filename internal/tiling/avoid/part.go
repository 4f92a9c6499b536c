package avoid

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Part is a rectangle in shares of a picture's sides, and so holds at any size.
type Part struct{ Left, Top, Right, Bottom float64 }

// leastSide, as a share of the picture's, leaves too little to stand for it.
const leastSide = 0.12

// Check refuses a part that is too small to work from.
func (p Part) Check() error {
	if min(p.Right-p.Left, p.Bottom-p.Top) < leastSide {
		return ErrTooLittle
	}
	return nil
}

// In gives the pixels that lie wholly within the part, and at least one.
func (p Part) In(size raster.Size) image.Rectangle {
	along := func(start, end float64, length int) (int, int) {
		const rounding = 1e-9
		first := min(int(math.Ceil(start*float64(length)-rounding)), length-1)
		return first, max(int(end*float64(length)+rounding), first+1)
	}
	left, right := along(p.Left, p.Right, size.W)
	top, bottom := along(p.Top, p.Bottom, size.H)
	return image.Rect(left, top, right, bottom)
}

// Of crops a picture to the part. It still tiles on an axis that is left whole.
func (p Part) Of(w raster.Worker, m *raster.Image) *raster.Image {
	r, tiles := p.In(m.Size), m.Tiles
	if r.Dx() == m.W && r.Dy() == m.H {
		return m
	}
	if r.Dx() < m.W {
		tiles &^= raster.X
	}
	if r.Dy() < m.H {
		tiles &^= raster.Y
	}
	return view.Crop(w, m, r).Tiling(tiles)
}
