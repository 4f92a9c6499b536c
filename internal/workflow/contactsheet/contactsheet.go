// Package contactsheet lays out small, labelled copies of pictures in a grid.
package contactsheet

import (
	"image"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"github.com/tilewright/tilewright/raster"
)

const (
	largestCell  = 256
	smallestCell = 8
	widest       = 8192
	gap          = 8
	labelHeight  = 18
	background   = 0.13
	ink          = 0.85
)

// Sheet is a contact sheet being filled.
type Sheet struct {
	image         *raster.Image
	columns, cell int
}

// PutBytes is the most memory that Put takes for its reduced copies.
const PutBytes = 3 * 16 * largestCell * largestCell

// layout picks the largest cell with which a sheet stays within room bytes, or else the smallest.
func layout(count int, room int64) (columns, cell int) {
	columns = int(math.Ceil(math.Sqrt(float64(count))))
	for cell = max(min(largestCell, widest/columns-gap), smallestCell); ; cell-- {
		if format(count, columns, cell).Bytes() <= room || cell == smallestCell {
			return columns, cell
		}
	}
}

func format(count, columns, cell int) raster.Format {
	rows := (count + columns - 1) / columns
	return raster.Format{Size: raster.Size{W: gap + columns*(cell+gap), H: gap + rows*(cell+labelHeight+gap), D: 1}, Channels: 3, Kind: raster.Color}
}

// Bytes is the memory of the sheet that New makes.
func Bytes(count int, room int64) int64 {
	columns, cell := layout(count, room)
	return format(count, columns, cell).Bytes()
}

// New returns an empty sheet, about square, for count pictures. They are made
// as small as it takes to stay within room bytes, down to a limit.
func New(w raster.Worker, count int, room int64) *Sheet {
	columns, cell := layout(count, room)
	return Grid(w, count, columns, cell)
}

// Grid returns an empty sheet of some columns, whose cells are so many pixels each way.
func Grid(w raster.Worker, count, columns, cell int) *Sheet {
	s := &Sheet{image: w.NewImage(format(count, columns, cell)), columns: columns, cell: cell}
	for c := range 3 {
		plane := s.image.Plane(c)
		for i := range plane {
			plane[i] = background
		}
	}
	return s
}

// Put draws a picture, or a volume's first slice, in place i.
func (s *Sheet) Put(w raster.Worker, i int, picture *raster.Image, label string) {
	left, top := gap+i%s.columns*(s.cell+gap), gap+i/s.columns*(s.cell+labelHeight+gap)
	picture = picture.Slice(0)
	small := picture.Resample(w, picture.Scaled(float64(s.cell)/float64(max(picture.W, picture.H))))
	small = small.Widened(w, raster.Format{Channels: 4, Alpha: true})
	for c := range 3 {
		for y := range small.H {
			row, alpha := s.image.Row(c, top+y+(s.cell-small.H)/2)[left+(s.cell-small.W)/2:], small.Row(3, y)
			for x, v := range small.Row(c, y) {
				row[x] += (v - row[x]) * alpha[x]
			}
		}
	}
	s.write(label, left, top+s.cell)
}

// Fits reports whether a label shows whole.
func (s *Sheet) Fits(label string) bool {
	return font.MeasureString(basicfont.Face7x13, label).Ceil() <= s.cell
}

func (s *Sheet) write(label string, left, top int) {
	letters := image.NewAlpha(image.Rect(0, 0, s.cell, labelHeight))
	pen := font.Drawer{Dst: letters, Src: image.Opaque, Face: basicfont.Face7x13, Dot: fixed.P(0, labelHeight-4)}
	pen.DrawString(label)
	for i, covered := range letters.Pix {
		for c := 0; c < 3 && covered > 0; c++ {
			s.image.Row(c, top+i/s.cell)[left+i%s.cell] = ink
		}
	}
}

// Image returns the sheet.
func (s *Sheet) Image() *raster.Image { return s.image }
