package corner

import (
	"image"
	"math"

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
	// pixelsPerPiece of the source's side are needed for each of them.
	pixelsPerPiece = 100
	// leastSpan of the source's shorter side is shown by a tile, unless less is asked for.
	leastSpan = 0.25
	// leastFeatures is how many stones or repeats a tile holds on a side, if the source has as many.
	leastFeatures = 5
	// mostSpan is the most of a side that a tile covers.
	mostSpan = 1.35
	// Courses are taken one by one if they are so alike, so many pixels high, and so few to a tile.
	alikeCourses, lowestCourse, mostCourses = 0.15, 24, 14.5
)

// layout is the shape of a tile: how much of the source it covers, and the grid of cells on which it is cut.
type layout struct {
	// tile is in pixels of the source.
	tile lattice.Vector
	// pieces counts those along each side of a tile, and pitch the cells between them.
	pieces, pitch image.Point
	// blur softens a cut. It is in cells, and wider in a soft picture.
	blur float64
	// courses is the axis on which each piece is one course, if any.
	courses raster.Axes
}

// cells counts those of a tile.
func (l layout) cells() image.Point { return image.Pt(l.pieces.X*l.pitch.X, l.pieces.Y*l.pitch.Y) }

// window is the cells that a piece may touch, from its centre.
func (l layout) window() image.Rectangle { return image.Rectangle{l.pitch.Mul(-1), l.pitch} }

// leastWindow is the part that its source must have, for a cut to find a way.
func (l layout) leastWindow() image.Rectangle {
	return image.Rectangle{l.pitch.Mul(-3).Div(5), l.pitch.Mul(3).Div(5)}
}

// sharpBlur only rounds the stairs off a cut.
const sharpBlur = 0.65

func (l layout) isSharp() bool { return l.blur <= sharpBlur }

// guard is how many cells a piece blends to either side of its cut.
func (l layout) guard() int { return 1 + int(math.Ceil(1.5*l.blur)) }

// newLayout sizes the tile to whole steps of the pattern. The fit straightens a source that does not tile.
func newLayout(w raster.Worker, guide *raster.Image, room avoid.Part, r Request) (layout, lattice.Fit) {
	pattern, block := patternOf(w, guide, r.Lattice)
	feature := featureSize(w, guide, pattern)
	across := newAxis(guide.W, guide.Tiles.Has(raster.X), room.Right-room.Left, feature)
	down := newAxis(guide.H, guide.Tiles.Has(raster.Y), room.Bottom-room.Top, feature)

	shape, width := float64(r.Tile.H)/float64(r.Tile.W), r.Span*across.side
	if r.Span == 0 {
		roomy := min(leastFeatures*feature, 2*across.widest, 2*down.widest/shape)
		width = max(float64(r.Tile.W), leastSpan*min(across.side, down.side/shape), roomy)
	}
	limit := lattice.Vector{X: across.longest, Y: down.longest}
	l, fit := layout{tile: inSteps(min(width, limit.X, limit.Y/shape), shape, block, limit)}, lattice.Fit{Lattice: pattern}
	if !guide.Tiles.Has(raster.XY) && pattern.Rank > 0 {
		frame := raster.Size{W: max(round(l.tile.X), 1), H: max(round(l.tile.Y), 1), D: 1}
		l.tile, fit = lattice.Vector{X: float64(frame.W), Y: float64(frame.H)}, pattern.FitLevel(w, guide, frame)
	}

	l.pieces = image.Pt(across.pieces(l.tile.X), down.pieces(l.tile.Y))
	// Among courses a piece is long and one course high, so that only one joint has to agree at each end.
	if columns, rows := fit.Periods(); fit.Rank == 1 && fit.Strength > alikeCourses {
		byCourse := func(tile, period float64) bool {
			return period >= lowestCourse && tile/period < mostCourses && tile/period > 1.5
		}
		if byCourse(l.tile.Y, rows) {
			l.pieces.Y, l.courses = round(l.tile.Y/rows), raster.Y
		} else if byCourse(l.tile.X, columns) {
			l.pieces.X, l.courses = round(l.tile.X/columns), raster.X
		}
	}
	shrink := min(float64(r.Tile.W)/l.tile.X, 1)
	l.pitch = cellsOfPitch(shrink*l.tile.X/float64(l.pieces.X), shrink*l.tile.Y/float64(l.pieces.Y), l.pieces.X*l.pieces.Y)
	return l, fit
}

// patternOf gives the lattice that pieces keep to, and its Block.
func patternOf(w raster.Worker, guide *raster.Image, found lattice.Lattice) (pattern lattice.Lattice, block lattice.Vector) {
	if found.Band = 0; !guide.Tiles.Has(raster.XY) {
		block.X, block.Y = found.Block()
		return found, block
	}
	pattern = found.Fit(w, guide, guide.Size).Lattice
	block.X, block.Y = pattern.BlockOf(guide.Size)
	return pattern, block
}

// axis is what the source allows along one of its sides, in pixels.
type axis struct {
	// pitch is the one that suits it, widest the most that leaves a choice, and longest the most for a tile.
	side, pitch, widest, longest float64
	// most bounds the pieces along a tile.
	most float64
}

// newAxis takes the share of the side that is clear of the mask.
func newAxis(pixels int, tiles bool, clear, feature float64) axis {
	a := axis{side: float64(pixels), widest: min(widestPitch, 0.42*clear) * float64(pixels)}
	if tiles && clear == 1 {
		a.widest = widestTilingPitch * a.side
	}
	a.pitch = min(max(usualPitch*a.side, 2*feature), a.widest)
	// A small source has too little to show for many pieces.
	a.most = min(a.side/pixelsPerPiece, mostPieces)
	a.longest = min(max(2*a.widest, a.most*a.pitch), mostSpan*a.side)
	return a
}

// pieces counts those along a tile's side: at about the pitch, and never wider than the widest.
func (a axis) pieces(tile float64) int {
	const leeway, rounding = 0.05, 1e-9
	return max(2, int(math.Ceil(tile/a.widest-rounding)), min(int(math.Ceil(tile/a.pitch-leeway)), int(a.most)))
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
	const fewest, finest = 12, 112
	side := math.Sqrt(across * down)
	cells := min(side*min(side/64, 1), finest/math.Pow(float64(pieces)/4, 0.4))
	along := func(pixels float64) int { return min(max(round(cells*math.Sqrt(pixels/side)), fewest), 2*finest) }
	return image.Pt(along(across), along(down))
}

// round takes a half upwards, however the processor has rounded on the way there.
func round(v float64) int { return int(math.Floor(v + 0.5 + 1e-7)) }
