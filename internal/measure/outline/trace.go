// Package outline follows the outlines of a mask, finds their corners, and spaces marks along them.
package outline

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/filter/distance"
	"github.com/tilewright/tilewright/raster"
)

// Trace visits each outline that lies inset pixels within where a grey picture
// reaches a level. Where the picture does not tile, its edge is an outline too.
// A loop is valid only during the visit.
func Trace(w raster.Worker, mask *raster.Image, level float32, inset float64, visit func(*Loop) (more bool)) {
	t := tracer{w: w, field: mask, level: level, seen: budget.Slice[uint32](w, mask.Pixels()/8+1)}
	if inset != 0 {
		t.field, t.level = insetField(w, mask, level, float32(inset)), float32(inset)
	}
	for crack := range t.cracks {
		if t.visited(crack) {
			continue
		}
		if t.follow(crack); !visit(&t.loop) {
			return
		}
	}
}

// insetField is the distance into the mask, right as far as the inset.
func insetField(w raster.Worker, mask *raster.Image, level, inset float32) *raster.Image {
	field := distance.Distance(w, mask, level, max(inset, -inset)+2)
	if mask.Tiles.Has(raster.XY) {
		return field
	}
	toEdge := func(i, n int, axis raster.Axes) float32 {
		if mask.Tiles.Has(axis) {
			return math.MaxFloat32
		}
		return float32(min(i, n-1-i)) + 0.5
	}
	w.Parallel(field.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row, down := field.Row(0, y), toEdge(y, field.H, raster.Y)
			for x := range row {
				row[x] = min(row[x], down, toEdge(x, field.W, raster.X))
			}
		}
	})
	return field
}

// A crack is one side of a pixel that is inside, where the next is not.
type crack struct {
	pixel image.Point
	side  int
}

// outwards goes clockwise from the top.
var outwards = [4]image.Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}

type tracer struct {
	w     raster.Worker
	field *raster.Image
	level float32
	// seen has a bit for each side of each pixel.
	seen []uint32
	loop Loop
}

// value is the field less the level, if the pixel is in the picture.
func (t *tracer) value(p image.Point) (v float32, within bool) {
	m := t.field
	if !m.Tiles.Has(raster.X) && (p.X < 0 || p.X >= m.W) || !m.Tiles.Has(raster.Y) && (p.Y < 0 || p.Y >= m.H) {
		return 0, false
	}
	return m.At(0, p.X, p.Y) - t.level, true
}

func (t *tracer) inside(p image.Point) bool {
	v, within := t.value(p)
	return within && v >= 0
}

// cracks yields at least one of each outline. One with no top or bottom crosses the first row.
func (t *tracer) cracks(yield func(crack) bool) {
	offer := func(x, y, side int) bool {
		p := image.Pt(x, y)
		return !t.inside(p) || t.inside(p.Add(outwards[side])) || yield(crack{p, side})
	}
	for x := range t.field.W {
		if !offer(x, 0, 0) || !offer(x, 0, 1) || !offer(x, 0, 3) || !offer(x, t.field.H-1, 2) {
			return
		}
	}
	for y := 1; y < t.field.H; y++ {
		t.w.Parallel(0, nil)
		above := t.field.Row(0, y-1)
		for x, v := range t.field.Row(0, y) {
			if (v >= t.level) != (above[x] >= t.level) && (!offer(x, y, 0) || !offer(x, y-1, 2)) {
				return
			}
		}
	}
}

func (t *tracer) bit(c crack) (word *uint32, mask uint32) {
	i := raster.Edge(c.pixel.Y, t.field.H, true)*t.field.W + raster.Edge(c.pixel.X, t.field.W, true)
	return &t.seen[i/8], 1 << (i%8*4 + c.side)
}

func (t *tracer) visited(c crack) bool {
	word, mask := t.bit(c)
	return *word&mask != 0
}

// follow walks round with the inside on its right, and on past the wrap. Pixels that meet at a corner are apart.
func (t *tracer) follow(start crack) {
	t.loop.vertices = t.loop.vertices[:0]
	c := start
	for !t.visited(c) {
		word, mask := t.bit(c)
		*word |= mask
		out, share := outwards[c.side], float32(0.5)
		if beyond, within := t.value(c.pixel.Add(out)); within {
			here, _ := t.value(c.pixel)
			share = here / (here - beyond)
		}
		if !(share >= 0 && share <= 1) {
			share = 0.5
		}
		t.add(Point{float64(c.pixel.X) + 0.5 + float64(share)*float64(out.X), float64(c.pixel.Y) + 0.5 + float64(share)*float64(out.Y)})
		switch ahead := c.pixel.Add(outwards[(c.side+1)%4]); {
		case !t.inside(ahead):
			c.side = (c.side + 1) % 4
		case t.inside(ahead.Add(out)):
			c = crack{ahead.Add(out), (c.side + 3) % 4}
		default:
			c.pixel = ahead
		}
	}
	lap := c.pixel.Sub(start.pixel)
	t.loop.lap = Point{float64(lap.X), float64(lap.Y)}
	t.add(t.loop.vertices[0].plus(t.loop.lap))
}

func (t *tracer) add(p Point) {
	if v := t.loop.vertices; len(v) == cap(v) {
		t.w.NewImage(raster.Grey(raster.Size{W: 6, H: 2*len(v) + 1, D: 1}, 0)) // so that the budget counts them
		t.loop.vertices = slices.Grow(v, len(v)+1)
	}
	t.loop.add(p)
}
