package paving

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// Pattern names the shapes of a floor's tiles.
type Pattern string

// The patterns.
const (
	Hexagons  Pattern = "hexagons"
	Triangles Pattern = "triangles"
	Octagons  Pattern = "octagons"
	Scales    Pattern = "scales"
	Fans      Pattern = "fans"
	Chevrons  Pattern = "chevrons"
	Truchet   Pattern = "truchet"
)

// Floor describes the tiles of a frame.
type Floor struct {
	Pattern Pattern
	// Count is the repeats along a row, to the length of the frame's width.
	Count int
	// Stretch lengthens the tiles across their rows.
	Stretch float64
	// Turns is how many quarter turns the pattern makes anticlockwise.
	Turns int
	// Courses is the arcs of a fan, or the planks of a chevron to a zigzag's width.
	Courses int
	Seed    hash.Seed
}

// mostRepeats bounds the work in a frame that is far longer than wide.
const mostRepeats = 4096

// Lay fits a whole number of repeats to the frame, with no joint along the wrap.
// They are counted by proportions, which is the frame's shape before it was rounded to pixels.
func (f Floor) Lay(w raster.Worker, frame, proportions raster.Size) Layout {
	tallness := 1.0
	switch f.Pattern {
	case Hexagons, Triangles:
		tallness = math.Sqrt(3)
	case Chevrons:
		tallness = 1 / float64(f.Courses)
	}
	g, shape := grid{}, float64(proportions.H)/float64(proportions.W)
	if f.Turns%2 == 0 {
		g.across, g.down = fit(float64(f.Count), shape/(tallness*f.Stretch))
	} else {
		g.down, g.across = fit(float64(f.Count)*shape, 1/(shape*tallness*f.Stretch))
	}
	cellIn := func(size raster.Size) Point {
		return Point{float64(size.W) / float64(g.across), float64(size.H) / float64(g.down)}
	}
	if g.cell = cellIn(frame); f.Pattern == Truchet {
		return layTruchet(w, g, f.Seed)
	}
	models := f.models(g.cell, cellIn(proportions))
	for range f.Turns {
		for i := range models {
			models[i].turnLeft()
		}
	}
	return repeated(g, models, f.Seed)
}

// models lists the tiles of one cell, before any turn.
func (f Floor) models(cell, designed Point) []Tile {
	if f.Turns%2 == 1 {
		cell, designed = Point{cell.Y, cell.X}, Point{designed.Y, designed.X}
	}
	switch f.Pattern {
	case Hexagons:
		return hexagons(cell)
	case Triangles:
		return triangles(cell)
	case Octagons:
		return octagons(cell)
	case Chevrons:
		return f.chevrons(cell)
	case Scales:
		f.Courses = 1
	}
	return staggered(cell, scale(cell.times(0.5)).fan(f.Courses, scale(designed)))
}

// fit rounds the repeats along a row, and then takes the number of rows that
// distorts them least. rowsEach is the rows that would fit for each repeat along one.
// A frame too low for even one row gets more repeats along it.
func fit(count, rowsEach float64) (along, rows int) {
	whole := func(n float64) float64 { return min(max(math.Round(n), 1), mostRepeats) }
	if count = whole(count); count*rowsEach < 0.5 {
		count = whole(1 / rowsEach)
	}
	ideal := count * rowsEach
	fewer := math.Floor(ideal)
	if ideal*ideal > fewer*(fewer+1) {
		fewer++
	}
	return int(count), int(whole(fewer))
}

var rightwards = Point{1, 0}

// staggered adds to some tiles their copies half a cell along and down, which are the alternate ones.
func staggered(cell Point, tiles []Tile) []Tile {
	for i := range tiles {
		var twin Tile
		twin.become(&tiles[i], cell.times(0.5), 0)
		twin.Alternate = true
		tiles = append(tiles, twin)
	}
	return tiles
}

func hexagons(cell Point) []Tile {
	x, y := cell.X/2, cell.Y/6
	return staggered(cell, []Tile{polygon(rightwards, Point{0, -2 * y}, Point{x, -y}, Point{x, y}, Point{0, 2 * y}, Point{-x, y}, Point{-x, -y})})
}

func triangles(cell Point) []Tile {
	x, y := cell.X/2, cell.Y/4
	tiles := staggered(cell, []Tile{
		polygon(rightwards, Point{0, -y}, Point{x, y}, Point{-x, y}),
		polygon(Point{-1, 0}, Point{x, y}, Point{0, -y}, Point{2 * x, -y}),
	})
	for i := range tiles {
		tiles[i].Alternate = i%2 == 1
	}
	return tiles
}

func octagons(cell Point) []Tile {
	x, y, cut := cell.X/2, cell.Y/2, min(cell.X, cell.Y)/(2+math.Sqrt2)
	square := polygon(Point{1, -1}, Point{x, y - cut}, Point{x + cut, y}, Point{x, y + cut}, Point{x - cut, y})
	square.Alternate = true
	return []Tile{polygon(rightwards,
		Point{cut - x, -y}, Point{x - cut, -y}, Point{x, cut - y}, Point{x, y - cut},
		Point{x - cut, y}, Point{cut - x, y}, Point{-x, y - cut}, Point{-x, cut - y},
	), square}
}

func (f Floor) chevrons(cell Point) []Tile {
	x, rise := cell.X/4, cell.Y*float64(f.Courses)/2
	rising := polygon(Point{2 * x, -rise}, Point{-x, 0}, Point{x, -rise}, Point{x, cell.Y - rise}, Point{-x, cell.Y})
	falling := polygon(Point{2 * x, rise}, Point{x, -rise}, Point{3 * x, 0}, Point{3 * x, cell.Y}, Point{x, cell.Y - rise})
	falling.Alternate = true
	return []Tile{rising, falling}
}
