package ink

import (
	"image"
	"math"
	"slices"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// segment is a straight piece to measure from.
type segment struct {
	from, step outline.Point
	// perSquare is one over the square of its length, or zero.
	perSquare float64
	// shift is how far it was moved, round the frame, from the piece that has this index.
	shift outline.Point
	index int
}

func newSegment(from, to outline.Point, index int) segment {
	s := segment{from: from, step: to.Minus(from), index: index}
	if square := s.step.Dot(s.step); square > 1e-24 {
		s.perSquare = 1 / square
	}
	return s
}

// share is how far along the segment's line a point lies: from 0 to 1 if it is beside it.
func (s *segment) share(p outline.Point) float64 { return p.Minus(s.from).Dot(s.step) * s.perSquare }

// offset leads to a point from the nearest one of the segment.
func (s *segment) offset(p outline.Point) outline.Point {
	share := s.share(p)
	if share < 0 {
		share = 0
	} else if share > 1 {
		share = 1
	}
	return p.Minus(s.from).Minus(s.step.Times(share))
}

// segmentsOf numbers the pieces of the lines in order. A dot is one piece.
func segmentsOf(lines outline.Lines) (list []segment) {
	for _, l := range lines {
		last := len(l.Vertices) - 1
		for i := range max(last, 1) {
			list = append(list, newSegment(l.Vertices[i].Point, l.Vertices[min(i+1, last)].Point, len(list)))
		}
	}
	return list
}

// eachCopy visits every copy of the segments that may be the nearest to a pixel of a frame that wraps.
func eachCopy(segments []segment, size raster.Size, reach float64, visit func(segment)) {
	frame := outline.Point{X: float64(size.W), Y: float64(size.H)}
	laps := func(middle, step, side float64) (first, last float64) {
		margin := min(reach, side/2) + math.Abs(step)/2
		return math.Ceil((-margin - middle) / side), math.Floor((side + margin - middle) / side)
	}
	for _, s := range segments {
		// A long one is cut up, or its copies would grow as the square of its length.
		parts := max(math.Ceil(max(math.Abs(s.step.X)/frame.X, math.Abs(s.step.Y)/frame.Y)), 1)
		for i := 0.0; i < parts; i++ {
			part := newSegment(s.from.Plus(s.step.Times(i/parts)), s.from.Plus(s.step.Times((i+1)/parts)), s.index)
			from, middle := part.from, part.from.Plus(part.step.Times(0.5))
			for y, lastY := laps(middle.Y, part.step.Y, frame.Y); y <= lastY; y++ {
				for x, lastX := laps(middle.X, part.step.X, frame.X); x <= lastX; x++ {
					part.shift = outline.Point{X: x * frame.X, Y: y * frame.Y}
					part.from = from.Plus(part.shift)
					visit(part)
				}
			}
		}
	}
}

const (
	// searchTile is the side of the blocks that threads share out, and searchLeaf that of the smallest.
	searchTile = 256
	searchLeaf = 4
)

// search finds each pixel's nearest segment. It halves a block again and again, and
// keeps for each half only the segments that can be the nearest somewhere in it.
type search struct {
	segments []segment
	reach    float64
	// within, if set, is above zero at the pixels that matter.
	within *raster.Image
	// visit is handed each block that matters, with at least one candidate.
	visit func(block image.Rectangle, candidates []*segment)
}

func (s search) run(w raster.Worker, size raster.Size) {
	count := 0
	eachCopy(s.segments, size, s.reach, func(segment) { count++ })
	budget.Reserve(w, count*int(unsafe.Sizeof(segment{})+32))
	copies, all := make([]segment, 0, count), make([]*segment, count)
	eachCopy(s.segments, size, s.reach, func(c segment) { copies = append(copies, c) })
	for i := range copies {
		all[i] = &copies[i]
	}
	across, frame := (size.W+searchTile-1)/searchTile, image.Rect(0, 0, size.W, size.H)
	w.Parallel(across*((size.H+searchTile-1)/searchTile), func(lo, hi int) {
		var stack []*segment
		for i := lo; i < hi; i++ {
			tile := image.Rect(0, 0, searchTile, searchTile).Add(image.Pt(i%across, i/across).Mul(searchTile))
			stack = s.descend(tile.Intersect(frame), all, stack)
		}
	})
}

// descend keeps its candidates on top of a stack, and returns that as it was.
func (s search) descend(block image.Rectangle, candidates, stack []*segment) []*segment {
	if block.Empty() || len(candidates) == 0 || !s.matters(block) {
		return stack
	}
	base := len(stack)
	stack = s.narrow(block, candidates, stack)
	switch kept, side := stack[base:], max(block.Dx(), block.Dy()); {
	case len(kept) == 0:
	case side <= searchLeaf || side <= 2*searchLeaf && len(kept) <= 3 || side <= 4*searchLeaf && len(kept) == 1:
		s.visit(block, kept)
	default:
		middle := block.Min.Add(block.Max).Div(2)
		for _, corner := range [...]image.Point{block.Min, {block.Max.X, block.Min.Y}, {block.Min.X, block.Max.Y}, block.Max} {
			stack = s.descend(image.Rect(corner.X, corner.Y, middle.X, middle.Y), kept, stack)
		}
	}
	return stack[:base]
}

func (s search) matters(block image.Rectangle) bool {
	for y := block.Min.Y; s.within != nil && y < block.Max.Y; y++ {
		if slices.ContainsFunc(s.within.Row(0, y)[block.Min.X:block.Max.X], func(v float32) bool { return v > 0 }) {
			return true
		}
	}
	return s.within == nil
}

func centreOf(x, y int) outline.Point { return outline.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5} }

// nearestOf returns the nearest candidate, and the square of its distance.
func nearestOf(candidates []*segment, p outline.Point) (nearest *segment, square float64) {
	square = math.Inf(1)
	for _, c := range candidates {
		if offset := c.offset(p); offset.Dot(offset) < square {
			nearest, square = c, offset.Dot(offset)
		}
	}
	return nearest, square
}

// narrow appends the candidates that the one nearest to the block's middle does not beat all over it.
func (s search) narrow(block image.Rectangle, candidates, kept []*segment) []*segment {
	first, last := centreOf(block.Min.X, block.Min.Y), centreOf(block.Max.X-1, block.Max.Y-1)
	middle := first.Towards(last, 0.5)
	best, square := nearestOf(candidates, middle)
	radius, least := last.Minus(middle).Length(), math.Sqrt(square)
	if least-radius > s.reach {
		return kept
	}
	foot := middle.Minus(best.offset(middle))
	var corners corners
	for i, at := range [...]outline.Point{first, {X: last.X, Y: first.Y}, {X: first.X, Y: last.Y}, last} {
		corners[i] = corner{at, best.offset(at).Length() - 1e-9, at.Minus(foot).Dot(at.Minus(foot)) - 1e-6}
	}
	far := min(least+2*radius, s.reach+radius)
	kept = append(kept, best)
	for _, c := range candidates {
		offset := c.offset(middle)
		if c != best && offset.Dot(offset) <= far*far && !corners.beatPlane(middle, offset) && !corners.nearerToFoot(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// corner holds the distance to a block's best segment, and the square of that to
// the segment's foot: its point nearest to the block's middle.
type corner struct {
	at             outline.Point
	toBest, toFoot float64
}

// corners has two comparisons that, if they hold at a block's corners, hold all over it.
type corners [4]corner

// beatPlane compares with the tangent plane of another segment's distance, which is convex and so lies above that.
func (cs *corners) beatPlane(middle, offset outline.Point) bool {
	foot, away := middle.Minus(offset), offset.Unit()
	for i := range cs {
		if cs[i].at.Minus(foot).Dot(away) < cs[i].toBest {
			return false
		}
	}
	return offset.Dot(offset) > 1e-12
}

// nearerToFoot compares with the segment itself. What is nearer to one point than to a segment is convex.
func (cs *corners) nearerToFoot(other *segment) bool {
	for i := range cs {
		if offset := other.offset(cs[i].at); offset.Dot(offset) < cs[i].toFoot {
			return false
		}
	}
	return true
}

// Distance returns how far each pixel is from the lines, up to reach, in a frame that wraps.
func Distance(w raster.Worker, size raster.Size, lines outline.Lines, reach float64) *raster.Image {
	return distances(w, size, segmentsOf(lines), reach, nil)
}

func distances(w raster.Worker, size raster.Size, segments []segment, reach float64, within *raster.Image) *raster.Image {
	out := w.NewImage(raster.Grey(size, raster.XY))
	w.Parallel(size.H, func(lo, hi int) { vec.Fill(out.Strip(lo, hi).Plane(0), float32(reach)) })
	search{segments, reach, within, func(block image.Rectangle, candidates []*segment) {
		for y := block.Min.Y; y < block.Max.Y; y++ {
			row := out.Row(0, y)
			for x := block.Min.X; x < block.Max.X; x++ {
				if _, square := nearestOf(candidates, centreOf(x, y)); square < reach*reach {
					row[x] = float32(math.Sqrt(square))
				}
			}
		}
	}}.run(w, size)
	return out
}
