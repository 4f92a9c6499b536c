package corner

import "image"

// Side counts the tiles along each side of the atlas.
const Side = 4

// Corners holds the colours, 0 or 1, at a tile's four corners.
type Corners struct{ TopLeft, TopRight, BottomLeft, BottomRight int }

// Color is that of a lattice point of the atlas, with y down. The points form a de
// Bruijn torus: each tile occurs once, and matches its neighbours around the wrap too.
func Color(x, y int) int {
	ring := [Side]int{0, 1, 1, 0}
	if (x+y)&1 == 1 {
		return ring[x&(Side-1)]
	}
	return ring[y&(Side-1)]
}

// CornersAt gives the corners of the tile in a column and a row of a lattice whose points have colours.
func CornersAt(color func(x, y int) int, tile image.Point) Corners {
	return Corners{color(tile.X, tile.Y), color(tile.X+1, tile.Y), color(tile.X, tile.Y+1), color(tile.X+1, tile.Y+1)}
}

// Slots lists the atlas's columns and rows in reading order.
func Slots() (slots [Side * Side]image.Point) {
	for i := range slots {
		slots[i] = image.Pt(i%Side, i/Side)
	}
	return slots
}

// Slot is the column and the row of the atlas that hold the tile with these corners.
func (c Corners) Slot() image.Point {
	for _, slot := range Slots() {
		if CornersAt(Color, slot) == c {
			return slot
		}
	}
	return image.Point{}
}
