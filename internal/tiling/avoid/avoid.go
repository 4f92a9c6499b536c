// Package avoid answers which rectangles of a source stay clear of a mask.
package avoid

import (
	"errors"
	"image"

	"github.com/tilewright/tilewright/raster"
)

// ErrTooLittle is the fault of a mask that leaves no room.
var ErrTooLittle = errors.New("the mask `avoid` leaves too little of the source to work from: make its white parts smaller, or heal them instead")

// Fine is a count of cells a side that follows a painted outline closely.
const Fine = 256

// Area is the part of a picture that must not be used, rounded outwards to the
// cells of a grid. A nil Area is empty.
type Area struct {
	size          raster.Size
	columns, rows int
	// sums counts the marked cells above and to the left of each corner of the grid.
	sums []int32
}

// New lays a grey mask of any size over a picture, on a grid of up to so many
// cells a side. It returns nil if the mask is nil, or nowhere half white.
func New(w raster.Worker, mask *raster.Image, size raster.Size, cells int) *Area {
	if mask == nil {
		return nil
	}
	a := &Area{size: size, columns: min(cells, size.W), rows: min(cells, size.H)}
	stride := a.columns + 1
	a.sums = make([]int32, stride*(a.rows+1))
	w.Parallel(a.rows, func(lo, hi int) {
		for row := lo; row < hi; row++ {
			marks := a.sums[(row+1)*stride+1:][:a.columns]
			top, bottom := cover(row, row+1, a.rows, mask.H)
			for y := top; y < bottom; y++ {
				for x, v := range mask.Row(0, y) {
					if v >= 0.5 {
						for column, end := cover(x, x+1, mask.W, a.columns); column < end; column++ {
							marks[column] = 1
						}
					}
				}
			}
		}
	})
	for i := stride + 1; i < len(a.sums); i++ {
		if i%stride > 0 {
			a.sums[i] += a.sums[i-1] + a.sums[i-stride] - a.sums[i-stride-1]
		}
	}
	if a.sums[len(a.sums)-1] == 0 {
		return nil
	}
	return a
}

// cover takes a range among some equal parts of a length to the range that
// covers it among another number of parts.
func cover(start, end, parts, others int) (int, int) {
	return start * others / parts, (end*others + parts - 1) / parts
}

func (a *Area) marked(left, top, right, bottom int) int32 {
	stride := a.columns + 1
	return a.sums[bottom*stride+right] - a.sums[bottom*stride+left] - a.sums[top*stride+right] + a.sums[top*stride+left]
}

// Touches reports whether a rectangle of pixels holds any of the area.
func (a *Area) Touches(r image.Rectangle) bool {
	if a == nil {
		return false
	}
	r = r.Intersect(image.Rect(0, 0, a.size.W, a.size.H))
	left, right := cover(r.Min.X, r.Max.X, a.size.W, a.columns)
	top, bottom := cover(r.Min.Y, r.Max.Y, a.size.H, a.rows)
	return a.marked(left, top, right, bottom) > 0
}

// Mask draws the area at the picture's size, with a margin of some pixels.
func (a *Area) Mask(w raster.Worker, margin int) *raster.Image {
	if a == nil {
		return nil
	}
	mask := w.NewImage(raster.Grey(a.size, 0))
	w.Parallel(mask.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			if !a.Touches(image.Rect(0, y, mask.W, y+1).Inset(-margin)) {
				continue
			}
			for x := range mask.W {
				if a.Touches(image.Rect(x, y, x+1, y+1).Inset(-margin)) {
					mask.Row(0, y)[x] = 1
				}
			}
		}
	})
	return mask
}

// Blanked returns a picture with the area in the mean colour of the rest, so
// that what lay there sways no measure of it.
func (a *Area) Blanked(w raster.Worker, m *raster.Image) *raster.Image {
	if a == nil {
		return m
	}
	mask, out := a.Mask(w, 0).Plane(0), m.Clone(w)
	w.Parallel(out.Channels, func(lo, hi int) {
		for c := lo; c < hi; c++ {
			plane, sum, count := out.Plane(c), 0.0, 1e-9
			for i, v := range plane {
				weight := 1.0
				if m.Alpha && c < m.Colors() {
					weight = float64(m.Plane(m.Colors())[i])
				}
				if mask[i] == 0 {
					sum, count = sum+weight*float64(v), count+weight
				}
			}
			for i := range plane {
				if mask[i] != 0 {
					plane[i] = float32(sum / count)
				}
			}
		}
	})
	return out
}

// Best returns the clear rectangle that is worth most, or an empty one if none is
// worth anything. worth takes shares of the picture's sides, and must not fall as they grow.
func (a *Area) Best(worth func(across, down float64) float64) (best Part) {
	if a == nil {
		return Part{0, 0, 1, 1}
	}
	// heights holds the clear cells from each of a row upwards, and rising the
	// columns whose heights rise from left to right.
	heights, most := make([]int, a.columns+1), 0.0
	for row := range a.rows {
		rising := []int{-1}
		for column := range heights {
			if heights[column]++; column == a.columns || a.marked(column, row, column+1, row+1) > 0 {
				heights[column] = 0
			}
			for len(rising) > 1 && heights[rising[len(rising)-1]] >= heights[column] {
				height, left := heights[rising[len(rising)-1]], rising[len(rising)-2]+1
				rising = rising[:len(rising)-1]
				columns, rows := float64(a.columns), float64(a.rows)
				if value := worth(float64(column-left)/columns, float64(height)/rows); height > 0 && value > most {
					most, best = value, Part{float64(left) / columns, float64(row+1-height) / rows, float64(column) / columns, float64(row+1) / rows}
				}
			}
			rising = append(rising, column)
		}
	}
	return best
}
