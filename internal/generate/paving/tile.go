// Package paving covers a torus with tiles whose sides are lines and arcs. A tile
// is what lies inside all its sides, so its distance from the outline is the least
// of their distances, which is exact.
package paving

import (
	"iter"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
)

// Layout is the tiles of a frame. Its methods are safe to call side by side.
type Layout interface {
	// At makes t the tile at a point of the frame, reusing its memory.
	At(p Point, t *Tile)
	// All gives each tile once. A tile lasts until the next is given.
	All() iter.Seq[*Tile]
}

// Tile is the room that one tile has, its half of the joints included. It may
// reach past the frame's edges.
type Tile struct {
	sides  []side
	bounds box
	// taper is how much less room there may be at an end than in the middle, after Wobble.
	taper float64
	// Middle is the centre of the largest circle that it holds, or close to that.
	Middle Point
	// U and V run from 0 to 1 along and across it.
	U, V Ramp
	// Alternate marks the second of a pattern's two kinds of tile.
	Alternate bool
	// Endless marks a part of a tile that winds on, and so has no one plane to tilt in.
	Endless bool
	// Seed is the same wherever the tile shows, on both sides of the wrap.
	Seed hash.Seed
}

// Ramp is a value that changes evenly over the frame.
type Ramp struct {
	Slope Point
	Start float64
}

// At is the value at a point.
func (r Ramp) At(p Point) float64 { return r.Start + r.Slope.dot(p) }

// rampOver rises from 0 to 1 over some points, in a direction.
func rampOver(points []Point, direction Point) Ramp {
	least, most := extent(points, direction)
	return Ramp{direction.times(1 / (most - least + tiny)), -least / (most - least + tiny)}
}

func extent(points []Point, direction Point) (least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	for _, p := range points {
		least, most = min(least, p.dot(direction)), max(most, p.dot(direction))
	}
	return least, most
}

type box struct{ least, most Point }

func (b box) moved(by Point) box { return box{b.least.plus(by), b.most.plus(by)} }

func (b box) holds(p Point) bool {
	return p.X >= b.least.X && p.X <= b.most.X && p.Y >= b.least.Y && p.Y <= b.most.Y
}

// polygon is the convex tile with some corners, given clockwise.
func polygon(along Point, corners ...Point) Tile {
	var middle Point
	sides := make([]side, len(corners))
	for i, corner := range corners {
		sides[i], middle = line(corner, corners[(i+1)%len(corners)]), middle.plus(corner.times(1/float64(len(corners))))
	}
	return outlined(middle, along, sides...)
}

// outlined is the tile within some sides, whose U runs in a direction.
func outlined(middle, along Point, sides ...side) Tile {
	t := Tile{sides: sides, Middle: middle}
	outline := t.outline(arcSteps)
	along = along.unit()
	t.U, t.V = rampOver(outline, along), rampOver(outline, along.left().times(-1))
	return t
}

// arcSteps is enough for the bounds of a tile.
const arcSteps = 8

// outline lists points of the outline: the corners, and so many on each half of an arc.
func (t *Tile) outline(steps float64) (points []Point) {
	for _, s := range t.sides {
		points = append(points, s.from)
		for i := 1.0; s.radius != 0 && i < 2*steps; i++ {
			chord := s.from.towards(s.via, i/steps)
			if i > steps {
				chord = s.via.towards(s.to, i/steps-1)
			}
			points = append(points, s.nearest(chord))
		}
	}
	return points
}

func (t *Tile) turnLeft() {
	for i := range t.sides {
		t.sides[i].turnLeft()
	}
	t.Middle, t.U.Slope, t.V.Slope = t.Middle.left(), t.U.Slope.left(), t.V.Slope.left()
}

// become makes t a copy of a model, moved by a step.
func (t *Tile) become(model *Tile, by Point, seed hash.Seed) {
	sides := t.sides[:0]
	sides = append(sides, model.sides...)
	for i := range sides {
		sides[i].move(by)
		sides[i].stray = [2]float64{seed.At(-2*i - 1).Unit(), seed.At(-2*i - 2).Unit()}
	}
	*t = *model
	t.sides, t.bounds, t.Middle, t.Seed = sides, t.bounds.moved(by), t.Middle.plus(by), seed
	t.U.Start -= t.U.Slope.dot(by)
	t.V.Start -= t.V.Slope.dot(by)
}

// Exit is where a row that runs right from a point of the tile leaves it.
func (t *Tile) Exit(p Point) float64 {
	exit := t.bounds.most.X
	for i := range t.sides {
		exit = min(exit, t.sides[i].exit(p))
	}
	return exit
}

// Wobble moves each side inwards and askew at random, by at most an amount.
func (t *Tile) Wobble(amount float64) {
	t.taper = amount / 2
	for i := 0; amount > 0 && i < len(t.sides); i++ {
		t.sides[i].wobble(amount)
	}
}

// Inside is how far a point lies within the outline.
func (t *Tile) Inside(p Point) float64 {
	least := math.Inf(1)
	for i := range t.sides {
		if d := t.sides[i].inside(p); d < least {
			least = d
		}
	}
	return least
}

// Face is a tile without its half of the joints, and with round corners.
type Face struct {
	tile          *Tile
	joint, radius float64
}

// Face takes joint off each side. The corners' radius is at most what the whole tile
// holds, as a larger one would cut off its narrow end.
func (t *Tile) Face(joint, radius float64) Face {
	return Face{t, joint, max(min(radius, t.Inside(t.Middle)-joint-t.taper), 0)}
}

// MostSides is the most sides and corners of a tile: an octagon's.
const MostSides = 8

// Inside is how far a point lies within the face. That is all within the radius of a
// smaller tile, whose nearest point lies on one side or where two meet. Arcs count
// as their tangents there.
func (f Face) Inside(p Point) float64 {
	var near [MostSides]*side
	var gaps [MostSides]float64
	count, farthest := 0, math.Inf(-1)
	for i := range f.tile.sides {
		s := &f.tile.sides[i]
		gap := f.joint + f.radius - s.inside(p)
		if gap > farthest {
			farthest = gap
		}
		if gap > -f.radius-1 {
			near[count], gaps[count] = s, gap
			count++
		}
	}
	for i := 1; farthest > 0 && i < count; i++ {
		for j := range i {
			a, b, cos := gaps[i], gaps[j], near[i].outwards(p).dot(near[j].outwards(p))
			// Sides that face each other, or run on as one, make no corner.
			if a > cos*b && b > cos*a && cos*cos < 1-1e-9 {
				farthest = max(farthest, math.Sqrt((a*a+b*b-2*a*b*cos)/(1-cos*cos)))
			}
		}
	}
	return f.radius - farthest
}

// Corners gives the points that lie inset within each corner of the face, with
// the direction of the corner from there. One that the face has no room for is left out.
func (f Face) Corners(inset float64) iter.Seq2[Point, Point] {
	return func(yield func(at, outwards Point) bool) {
		sides, depth := f.tile.sides, max(inset, f.radius)
		for i := range sides {
			a, b := &sides[i], &sides[(i+1)%len(sides)]
			at := meeting(a, b, f.joint+depth, b.from.towards(f.tile.Middle, 0.5))
			outwards := a.outwards(at).plus(b.outwards(at)).unit()
			at = at.plus(outwards.times(depth - inset))
			if f.Inside(at) > 0.99*inset-0.02*f.radius-1e-4 && f.tile.bounds.holds(at) && !yield(at, outwards) {
				return
			}
		}
	}
}

// meeting finds the point at a depth inside two sides, by Newton's method from a guess.
func meeting(a, b *side, depth float64, p Point) Point {
	for range 24 {
		first, second, toA, toB := a.outwards(p), b.outwards(p), a.inside(p)-depth, b.inside(p)-depth
		det := first.cross(second)
		if math.Abs(toA)+math.Abs(toB) < 1e-7 || math.Abs(det) < 1e-9 {
			break
		}
		p = p.plus(second.left().times(toA / det)).minus(first.left().times(toB / det))
	}
	return p
}
