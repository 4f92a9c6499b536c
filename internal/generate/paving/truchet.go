package paving

import (
	"iter"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// truchet draws two quarter circles in each cell, round two opposite corners picked
// at random (Truchet 1704, Smith 1987). A tile is all that lies between the arcs, over
// many cells; its coordinates and its points are those of the cells.
type truchet struct {
	grid
	seed hash.Seed
	// regions has for each corner of the grid the first corner of the same tile.
	regions []int32
	// squares holds the first cell, as it is and after a quarter turn.
	squares [2]Tile
}

func layTruchet(w raster.Worker, g grid, seed hash.Seed) *truchet {
	g.origin = g.cell.times(-0.5)
	l := &truchet{grid: g, seed: seed, regions: budget.Slice[int32](w, g.across*g.down)}
	for i, along := range []Point{rightwards, rightwards.left()} {
		l.squares[i] = polygon(along, Point{}, Point{g.cell.X, 0}, g.cell, Point{0, g.cell.Y})
		l.squares[i].bounds = box{most: g.cell}
	}
	for i := range l.regions {
		l.regions[i] = int32(i)
	}
	first := func(column, row int) int32 {
		i := int32(l.index(column, row))
		for ; l.regions[i] != i; i = l.regions[i] {
			l.regions[i] = l.regions[l.regions[i]]
		}
		return i
	}
	for row := range g.down {
		w.Parallel(0, nil)
		for column := range g.across {
			// The band between the arcs joins the two corners that they leave free.
			turned := l.turned(column, row)
			a, b := first(column+1-turned, row), first(column+turned, row+1)
			l.regions[max(a, b)] = min(a, b)
		}
	}
	for i, earlier := range l.regions {
		l.regions[i] = l.regions[earlier]
	}
	return l
}

// turned is 0 where the arcs go round the top left and the bottom right, else 1.
func (l *truchet) turned(column, row int) int { return l.seed.At(0).At(l.index(column, row)).Below(2) }

func (l *truchet) At(p Point, t *Tile) {
	column, row, _ := l.find(p)
	turned := l.turned(column, row)
	t.become(&l.squares[turned], l.corner(column, row), 0)
	t.sides, t.Endless = t.sides[:0], true
	owner, radius := l.index(column+1-turned, row), min(l.cell.X, l.cell.Y)/2
	for _, corner := range [2][2]int{{column + turned, row}, {column + 1 - turned, row + 1}} {
		arc := side{centre: l.corner(corner[0], corner[1]), core: l.cell.times(0.5).minus(Point{radius, radius}), radius: radius}
		if arc.inside(p) > 0 {
			t.sides, t.Middle, owner = append(t.sides[:0], arc), arc.centre, l.index(corner[0], corner[1])
			break
		}
		t.sides = append(t.sides, arc.reversed())
	}
	region := int(l.regions[owner])
	t.Seed, t.Alternate = l.seed.At(1).At(region), (region/l.across+region%l.across)%2 == 1
	// All the sides of a tile stray alike, or they would not meet from cell to cell.
	stray := t.Seed.At(-1).Unit()
	for i := range t.sides {
		t.sides[i].stray = [2]float64{stray, stray}
	}
}

func (l *truchet) All() iter.Seq[*Tile] {
	return func(yield func(*Tile) bool) {
		var t Tile
		for cell := range l.across * l.down {
			column, row := cell%l.across, cell/l.across
			if t.become(&l.squares[l.turned(column, row)], l.corner(column, row), l.seed.At(2).At(cell)); !yield(&t) {
				return
			}
		}
	}
}
