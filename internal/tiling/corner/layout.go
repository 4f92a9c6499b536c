package corner

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/measure/joints"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

// The pitch is the distance between pieces, and a piece is up to twice as wide.
// Pitches are shares of the source's side.
const (
	// usualPitch holds whole stones, and leaves a choice of places to take them from.
	usualPitch = 0.27
	// The widest are for large stones and bricks, in a photo and in a source that tiles.
	widestPitch, widestTilingPitch = 0.36, 0.5
	// mostPieces along a tile's side bounds the time.
	mostPieces = 5
	// leastSpan of the source's shorter side is shown by a tile, unless less is asked for.
	leastSpan = 0.25
	// leastFeatures is how many stones or repeats a tile holds on a side, if the source has as many.
	leastFeatures = 3
)

// layout is the shape of a tile: how much of the source it covers, and the grid of cells on which it is cut.
type layout struct {
	// tile is in pixels of the source.
	tile lattice.Vector
	// pieces counts those along each side of a tile, and pitch the cells between them.
	pieces, pitch image.Point
	// blur softens a cut. It is in cells, and wider in a soft picture.
	blur float64
}

// cells counts those of a tile.
func (l layout) cells() image.Point { return image.Pt(l.pieces.X*l.pitch.X, l.pieces.Y*l.pitch.Y) }

// window is the cells that a piece may touch, from its centre.
func (l layout) window() image.Rectangle { return image.Rectangle{l.pitch.Mul(-1), l.pitch} }

// guard is how many cells a piece blends to either side of its cut.
func (l layout) guard() int { return 1 + int(math.Ceil(1.5*l.blur)) }

// newLayout sizes the tile to whole steps of the pattern. The fit straightens a source that does not tile.
func newLayout(w raster.Worker, guide *raster.Image, room avoid.Part, r Request) (layout, lattice.Fit) {
	side := lattice.Vector{X: float64(guide.W), Y: float64(guide.H)}
	widest := func(axis raster.Axes, side, clear float64) float64 {
		if guide.Tiles.Has(axis) && clear == 1 {
			return widestTilingPitch * side
		}
		return min(widestPitch, 0.42*clear) * side
	}
	most := lattice.Vector{X: widest(raster.X, side.X, room.Right-room.Left), Y: widest(raster.Y, side.Y, room.Bottom-room.Top)}

	pattern, wraps := r.Lattice, guide.Tiles.Has(raster.XY)
	pattern.Band = 0
	var block lattice.Vector
	if wraps {
		pattern = pattern.Fit(w, guide, guide.Size).Lattice
		block.X, block.Y = pattern.BlockOf(guide.Size)
	} else {
		block.X, block.Y = pattern.Block()
	}
	feature := joints.Find(w, guide).Spacing
	if pattern.Rank > 0 {
		feature = pattern.Steps[pattern.Rank-1].Length()
	}

	shape, width := float64(r.Tile.H)/float64(r.Tile.W), r.Span*side.X
	if shorter := min(side.X, side.Y/shape); r.Span == 0 {
		width = max(float64(r.Tile.W), leastSpan*shorter, min(leastFeatures*feature, 2*most.X, 2*most.Y/shape))
	}
	limit := lattice.Vector{X: mostPieces * min(most.X, usualPitch*side.X), Y: mostPieces * min(most.Y, usualPitch*side.Y)}
	l := layout{tile: inSteps(min(width, limit.X, limit.Y/shape), shape, block, limit)}
	fit := lattice.Fit{Lattice: pattern}
	if !wraps && pattern.Rank > 0 {
		frame := raster.Size{W: max(round(l.tile.X), 1), H: max(round(l.tile.Y), 1), D: 1}
		l.tile, fit = lattice.Vector{X: float64(frame.W), Y: float64(frame.H)}, pattern.FitLevel(w, guide, frame)
	}

	count := func(tile, side, most float64) int {
		return max(2, int(math.Ceil(tile/min(max(usualPitch*side, 1.5*feature), most)-1e-9)))
	}
	l.pieces = image.Pt(count(l.tile.X, side.X, most.X), count(l.tile.Y, side.Y, most.Y))
	l.pitch = cellsOfPitch(l.tile.X/float64(l.pieces.X), l.tile.Y/float64(l.pieces.Y), l.pieces.X*l.pieces.Y)
	return l, fit
}

// inSteps is the tile of whole blocks that is nearest to a width and, above all, to a shape.
func inSteps(width, shape float64, block, limit lattice.Vector) (best lattice.Vector) {
	const shapeWeight, tries = 12, 64
	whole := func(length, step float64) float64 {
		if step <= 1 {
			return length
		}
		return step * max(math.Round(length/step), 1)
	}
	least := math.Inf(1)
	for i := -tries; i <= tries; i++ {
		tile := lattice.Vector{X: whole(width*math.Exp2(float64(i)/tries), block.X)}
		if tile.Y = whole(tile.X*shape, block.Y); block.X <= 1 {
			tile.X = tile.Y / shape
		}
		fault := math.Abs(math.Log(tile.X/width)) + shapeWeight*math.Abs(math.Log(tile.Y/tile.X/shape))
		if tile.X > 1.001*limit.X || tile.Y > 1.001*limit.Y {
			fault += shapeWeight
		}
		if fault < least {
			best, least = tile, fault
		}
	}
	return best
}

// cellsOfPitch divides a pitch of some pixels into cells: as fine as the time for so many pieces allows.
func cellsOfPitch(across, down float64, pieces int) image.Point {
	const fewest, finest = 24, 88
	side := math.Sqrt(across * down)
	cells := min(side, finest/math.Pow(float64(pieces)/4, 0.4))
	along := func(pixels float64) int { return min(max(round(cells*pixels/side), fewest), 2*finest) }
	return image.Pt(along(across), along(down))
}

func round(v float64) int { return int(math.Round(v)) }
