package heal

import (
	"image"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// state is what may become of a cell.
type state uint8

const (
	// fixed cells stay as they are.
	fixed state = iota
	// foreign cells lie in another hole, and say nothing.
	foreign
	// spare cells lie in the margin, and still show the picture.
	spare
	// laid cells show a piece.
	laid
	// empty cells are yet to be filled.
	empty
)

func (s state) known() bool { return s != empty && s != foreign }

// canvas is one hole while it is being filled. Its pictures cover the grid.
type canvas struct {
	grid
	w     raster.Worker
	guide *raster.Image
	seed  hash.Seed
	// source is the picture's look, scaled to a contrast of 1 around the hole. shown is that with the pieces on it.
	source, shown *raster.Image
	// sharpness is the logarithm of how steep the pixels are, and wanted is that carried across the holes.
	sharpness, wanted *raster.Image
	// blocked marks what no piece may come from, and used counts how often one has.
	blocked, used *raster.Image
	// crowded says that so little is left to choose from that choosing with care is wasted.
	crowded bool
	// steepness is the usual step from one cell to the next, and softness that over the usual bend.
	steepness, softness float32
	states              []state
	// own lists the hole's cells, each once.
	own []int
	// shifts lead from each cell to its source, in pixels.
	shifts []image.Point
	// seams holds the cost of the join to the right of each cell, and below it.
	seams   *raster.Image
	pieces  []piece
	reduced map[int]*haystack
}

func newCanvas(w raster.Worker, guide *raster.Image, r Request, h hole, g grid) *canvas {
	c := &canvas{
		grid: g, w: w, guide: guide, seed: r.Seed, states: make([]state, g.Dx()*g.Dy()), shifts: make([]image.Point, g.Dx()*g.Dy()),
		seams: planes(g.Rectangle, 2), used: planes(g.Rectangle, 1), reduced: map[int]*haystack{},
	}
	holes := g.touched(w, r.Hole)
	c.markCells(h, holes)
	c.source = view.Whole(reduce(w, guide, g.Rectangle, g.cells, image.Point{})).Look(w, 1)
	c.measureSharpness(holes)
	picture := g.picture()
	each(g.Rectangle, func(i int, p image.Point) {
		if !p.In(picture) {
			holes.Plane(0)[i] = 1
		}
	})
	if r.Avoid != nil {
		vec.Max(holes.Plane(0), holes.Plane(0), g.touched(w, r.Avoid).Plane(0))
	}
	c.blocked = morph.Dilate(w, holes, morph.Square, guard)
	c.crowded = c.crop(c.blocked, picture).Mean(w)[0] > 0.7
	c.normalize()
	c.shunStandouts()
	c.shown = c.source.Clone(w)
	return c
}

// copy returns a canvas to lay other pieces on.
func (c *canvas) copy() *canvas {
	d := *c
	d.shown, d.used, d.seams = c.shown.Clone(c.w), c.used.Clone(c.w), c.seams.Clone(c.w)
	d.states, d.shifts, d.pieces = slices.Clone(c.states), slices.Clone(c.shifts), slices.Clone(c.pieces)
	return &d
}

// harshness sums the squared costs of all joins, as one harsh step shows more than many slight ones.
func (c *canvas) harshness() (sum float64) {
	for axis := range 2 {
		for y := range c.seams.H {
			sum += float64(vec.Dot(c.seams.Row(axis, y), c.seams.Row(axis, y)))
		}
	}
	return sum
}

// touched marks the cells in which any pixel of a mask is white.
func (g grid) touched(w raster.Worker, mask *raster.Image) *raster.Image {
	columns := spans(g.Min.X, g.Max.X, g.cells.X, mask.W, 0, mask.W, g.tiles.Has(raster.X))
	rows := spans(g.Min.Y, g.Max.Y, g.cells.Y, mask.H, 0, mask.H, g.tiles.Has(raster.Y))
	out := planes(g.Rectangle, 1)
	w.Parallel(out.H, func(lo, hi int) {
		most := make([]float32, mask.W)
		for y := lo; y < hi; y++ {
			row := mask.Row(0, rows[y][0])
			for _, at := range rows[y][1:] {
				vec.Max(most, row, mask.Row(0, at))
				row = most
			}
			marks := out.Row(0, y)
			for x, list := range columns {
				for _, at := range list {
					if row[at] >= level {
						marks[x] = 1
					}
				}
			}
		}
	})
	return out
}

// markCells sets the states, given the cells of all holes.
func (c *canvas) markCells(h hole, holes *raster.Image) {
	shifts, picture := copies(c.cells, c.tiles), c.picture()
	for _, r := range h.runs {
		cells := image.Rectangle{c.cellOf(image.Pt(r.x, r.y)), c.cellOf(image.Pt(r.end-1, r.y)).Add(image.Pt(1, 1))}
		for _, shift := range shifts {
			each(cells.Add(shift).Intersect(picture), func(_ int, p image.Point) { c.states[c.index(p)] = empty })
		}
	}
	corner := c.cellOf(h.bounds.Min)
	once := image.Rectangle{corner, corner.Add(c.cells)}
	nearest := distance.Marked(c.w, holes.Format, func(i int) bool { return c.states[i] == empty })
	room := c.margin + 2*guard - 1
	each(c.Rectangle, func(i int, p image.Point) {
		switch d := c.point(nearest.At(i)).Sub(p); {
		case c.states[i] == empty:
			if p.In(once) {
				c.own = append(c.own, i)
			}
		case holes.Plane(0)[i] > 0:
			c.states[i] = foreign
		case d.X*d.X+d.Y*d.Y <= room*room:
			c.states[i] = spare
		}
	})
}

// crop copies a window of one of the canvas's pictures.
func (c *canvas) crop(m *raster.Image, window image.Rectangle) *raster.Image {
	return view.Crop(raster.Serial{}, m, window.Sub(c.Min))
}
