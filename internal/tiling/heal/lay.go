package heal

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/raster"
)

// lay puts a piece on the canvas, and on the list.
func (c *canvas) lay(s site, j join) {
	var w raster.Serial
	taken := planes(s.window, 1)
	for i, is := range j.taken {
		if is {
			taken.Plane(0)[i] = 1
		}
	}
	p := piece{window: s.window, cover: softened(taken), anchors: planes(s.window, 1)}
	whole, around := morph.Erode(w, taken, morph.Square, guard), morph.Dilate(w, taken, morph.Square, 1)
	deep := morph.Erode(w, taken, morph.Square, 1)
	each(s.window, func(i int, at image.Point) {
		if c.states[c.index(at)].known() {
			p.anchors.Plane(0)[i] = around.Plane(0)[i] - deep.Plane(0)[i]
		}
	})
	c.fadeOut(p, taken, j.shift)
	p.shift = c.pixelShift(p, j.shift)
	next := c.crop(c.source, s.window.Add(j.shift))
	levels := Levelling(c.crop(c.shown, s.window), next, p.anchors)
	for ch := range next.Channels {
		vec.Add(next.Plane(ch), next.Plane(ch), levels.Plane(ch))
	}
	for _, copied := range copies(c.cells, c.tiles) {
		if !s.window.Add(copied).Overlaps(c.Rectangle) && !s.window.Add(copied).Add(j.shift).Overlaps(c.Rectangle) {
			continue
		}
		each(s.window.Add(copied), func(i int, at image.Point) {
			if from := at.Add(j.shift); j.taken[i] && from.In(c.Rectangle) {
				c.used.Plane(0)[c.index(from)]++
			}
			if !j.taken[i] || !at.In(c.Rectangle) {
				return
			}
			// Where the piece fades, some of the hole would still show.
			if k := c.index(at); c.states[k] != empty || whole.Plane(0)[i] > 0 {
				c.states[k], c.shifts[k] = laid, p.shift
				for ch := range next.Channels {
					c.shown.Plane(ch)[k] = next.Plane(ch)[i]
				}
			}
		})
		j.eachChange(s.window, func(axis int, at image.Point, cost float32) {
			if at = at.Add(copied); at.In(c.Rectangle) {
				c.seams.Plane(axis)[c.index(at)] = cost
			}
		})
	}
	c.pieces = append(c.pieces, p)
}

// fadeOut lets a piece of a soft picture fade beyond its cut, as far as there is room.
func (c *canvas) fadeOut(p piece, taken *raster.Image, shift image.Point) {
	fade, inner := c.fade(), c.inner(p.window)
	if fade <= guard {
		return
	}
	cell := func(i int) image.Point { return image.Pt(i%taken.W, i/taken.W).Add(p.window.Min) }
	toPiece := distance.Marked(raster.Serial{}, taken.Format, func(i int) bool { return taken.Plane(0)[i] > 0 })
	toLimit := distance.Marked(raster.Serial{}, taken.Format, func(i int) bool { return c.barred(cell(i), shift, inner) })
	each(p.window, func(i int, at image.Point) {
		length := func(to int) float64 {
			if to == distance.None {
				return fade
			}
			return math.Hypot(float64(cell(to).X-at.X), float64(cell(to).Y-at.Y))
		}
		gone := length(toPiece.At(i))
		t := max(1-gone/min(fade, gone+length(toLimit.At(i))+1e-9), 0)
		p.cover.Plane(0)[i] = max(p.cover.Plane(0)[i], float32(t*t*(3-2*t)))
	})
}

// softened rounds the stairs off a mask, and reaches only one cell.
func softened(mask *raster.Image) *raster.Image {
	out := raster.New(mask.Format)
	each(image.Rect(0, 0, mask.W, mask.H), func(i int, p image.Point) {
		for dy := -1; dy <= 1; dy++ {
			row := mask.Row(0, raster.Edge(p.Y+dy, mask.H, false))
			out.Plane(0)[i] += float32(2-dy*dy) / 16 * (row[max(p.X-1, 0)] + 2*row[p.X] + row[min(p.X+1, mask.W-1)])
		}
	})
	return out
}

// pixelShift takes a shift in cells to the pixel at which a piece's rim agrees best, as a weave needs.
func (c *canvas) pixelShift(p piece, cells image.Point) image.Point {
	round := func(cells, per, of int) int { return int(math.Round(float64(cells) * float64(per) / float64(of))) }
	shift, side := image.Pt(round(cells.X, c.pixels.X, c.cells.X), round(cells.Y, c.pixels.Y, c.cells.Y)), c.pixels.X/c.cells.X
	green := min(1, c.guide.Colors()-1)
	var pixels []image.Point
	var shown []float32
	each(p.window, func(i int, cell image.Point) {
		if p.anchors.Plane(0)[i] > 0 {
			at := c.pixelOf(cell).Add(image.Pt(side/2, side/2))
			from := at.Add(c.shifts[c.index(cell)])
			pixels, shown = append(pixels, at), append(shown, c.guide.At(green, from.X, from.Y))
		}
	})
	return descend(shift, min(side/2, (side+3)/4), side/2, func(shift image.Point) float64 {
		var sum, squares float64
		for i, at := range pixels {
			gap := float64(c.guide.At(green, at.X+shift.X, at.Y+shift.Y) - shown[i])
			sum, squares = sum+gap, squares+gap*gap
		}
		return squares - sum*sum/float64(max(len(pixels), 1))
	})
}
