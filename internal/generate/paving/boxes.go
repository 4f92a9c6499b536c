package paving

import (
	"iter"

	"github.com/tilewright/tilewright/internal/generate/bond"
	"github.com/tilewright/tilewright/raster"
)

// Standing says how U and V lie on an upright brick.
type Standing string

// The ways for them to lie. Turned and Mirrored both run U down the brick.
const (
	Level    Standing = "level"
	Turned   Standing = "turned"
	Mirrored Standing = "mirrored"
)

// Boxes is the Layout of some bricks. The upright ones are the alternate ones.
type Boxes struct {
	Bricks   bond.Layout
	Frame    raster.Size
	Standing Standing
}

// At makes t the brick at a point.
func (l Boxes) At(p Point, t *Tile) { l.tile(l.Bricks(p.X, p.Y), t) }

// All gives each brick once.
func (l Boxes) All() iter.Seq[*Tile] {
	return func(yield func(*Tile) bool) {
		var t Tile
		for b := range l.Bricks.All(l.Frame) {
			if l.tile(b, &t); !yield(&t) {
				return
			}
		}
	}
}

func (l Boxes) tile(b bond.Brick, t *Tile) {
	least, most := Point{b.Left, b.Top}, Point{b.Right, b.Bottom}
	size := most.minus(least)
	edge := func(from, to, normal Point, first, last int) side {
		return side{from: from, to: to, normal: normal, stray: [2]float64{b.Seed.At(first).Unit(), b.Seed.At(last).Unit()}}
	}
	// The sides stray as the height of bricks draws them.
	*t = Tile{
		sides: append(t.sides[:0],
			edge(least, Point{b.Right, b.Top}, Point{0, -1}, 6, 7), edge(Point{b.Right, b.Top}, most, Point{1, 0}, 4, 5),
			edge(most, Point{b.Left, b.Bottom}, Point{0, 1}, 9, 8), edge(Point{b.Left, b.Bottom}, least, Point{-1, 0}, 3, 2)),
		bounds: box{least, most}, Middle: least.towards(most, 0.5), Alternate: b.Upright, Seed: b.Seed,
		U: Ramp{Point{1 / size.X, 0}, -b.Left / size.X}, V: Ramp{Point{0, 1 / size.Y}, -b.Top / size.Y},
	}
	if b.Upright && l.Standing != Level {
		t.U, t.V = t.V, t.U
	}
	if b.Upright && l.Standing == Turned {
		t.V = Ramp{t.V.Slope.times(-1), 1 - t.V.Start}
	}
}
