package paving

import (
	"iter"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// grid cuts the frame into equal cells.
type grid struct {
	cell         Point
	across, down int
	// origin is a corner of the first cell.
	origin Point
}

// find returns a point's cell, and its place within that.
func (g grid) find(p Point) (column, row int, within Point) {
	p = p.minus(g.origin)
	i, j := math.Floor(p.X/g.cell.X), math.Floor(p.Y/g.cell.Y)
	return int(i), int(j), Point{p.X - i*g.cell.X, p.Y - j*g.cell.Y}
}

func (g grid) corner(column, row int) Point {
	return Point{g.origin.X + float64(column)*g.cell.X, g.origin.Y + float64(row)*g.cell.Y}
}

// index numbers the cells, alike on both sides of the wrap.
func (g grid) index(column, row int) int {
	return raster.Edge(row, g.down, true)*g.across + raster.Edge(column, g.across, true)
}

// periodic repeats some model tiles in every cell of a grid.
type periodic struct {
	grid
	models []Tile
	// reaching lists the tiles of any cell that reach into the first.
	reaching []reach
	seed     hash.Seed
}

type reach struct {
	bounds             box
	model, column, row int
}

func repeated(g grid, models []Tile, seed hash.Seed) *periodic {
	l := &periodic{grid: g, models: models, seed: seed}
	for i := range models {
		outline, b := models[i].outline(arcSteps), &models[i].bounds
		b.least.X, b.most.X = extent(outline, Point{1, 0})
		b.least.Y, b.most.Y = extent(outline, Point{0, 1})
		// An arc bulges a little between its points.
		margin := b.most.minus(b.least).length() / 100
		b.least, b.most = b.least.minus(Point{margin, margin}), b.most.plus(Point{margin, margin})
		for row := math.Ceil(-b.most.Y / g.cell.Y); row <= 1-b.least.Y/g.cell.Y; row++ {
			for column := math.Ceil(-b.most.X / g.cell.X); column <= 1-b.least.X/g.cell.X; column++ {
				l.reaching = append(l.reaching, reach{b.moved(Point{column * g.cell.X, row * g.cell.Y}), i, int(column), int(row)})
			}
		}
	}
	return l
}

func (l *periodic) At(p Point, t *Tile) {
	column, row, within := l.find(p)
	// On a joint, rounding may leave a point just outside both tiles.
	best, deepest := &l.reaching[0], math.Inf(-1)
	for i := 0; i < len(l.reaching) && deepest <= 0; i++ {
		if r := &l.reaching[i]; r.bounds.holds(within) {
			if d := l.models[r.model].Inside(within.minus(Point{float64(r.column) * l.cell.X, float64(r.row) * l.cell.Y})); d > deepest {
				best, deepest = r, d
			}
		}
	}
	l.tile(best.model, column+best.column, row+best.row, t)
}

func (l *periodic) tile(model, column, row int, t *Tile) {
	t.become(&l.models[model], l.corner(column, row), l.seed.At(model).At(l.index(column, row)))
}

func (l *periodic) All() iter.Seq[*Tile] {
	return func(yield func(*Tile) bool) {
		var t Tile
		for cell := range l.across * l.down {
			for model := range l.models {
				if l.tile(model, cell%l.across, cell/l.across, &t); !yield(&t) {
					return
				}
			}
		}
	}
}
