package outline

import (
	"math"
	"slices"
	"sort"
)

// Vertex is a point of a line.
type Vertex struct {
	Point
	// Smooth says that it lies within a curve, and so is no corner.
	Smooth bool
}

// Line is a chain of straight pieces. With one vertex it is a dot.
type Line struct {
	Vertices []Vertex
	// Loop says that the line carries on from its last vertex as from its first.
	// They are the same point, or the same point of a frame that wraps.
	Loop bool
	// Facing is the direction of a dot, if it has one.
	Facing Point
}

// Lines is a flattened path.
type Lines []Line

// add leaves out a step so far below the tolerance that its direction is only rounding.
func (l *Line) add(v Vertex, tolerance float64) {
	if n := len(l.Vertices); n > 0 && v.Minus(l.Vertices[n-1].Point).Length() <= tolerance*1e-3 {
		l.Vertices[n-1].Smooth = l.Vertices[n-1].Smooth && v.Smooth
		return
	}
	l.Vertices = append(l.Vertices, v)
}

// Shift leads from the first vertex to the last.
func (l Line) Shift() Point { return l.Vertices[len(l.Vertices)-1].Minus(l.Vertices[0].Point) }

// Direction is that of the piece after vertex i. A loop's pieces go round, and another's stop at its ends.
func (l Line) Direction(i int) Point {
	pieces := len(l.Vertices) - 1
	switch {
	case pieces == 0:
		return l.Facing.Unit()
	case l.Loop:
		i = (i + pieces) % pieces
	default:
		i = min(max(i, 0), pieces-1)
	}
	return l.Vertices[i+1].Minus(l.Vertices[i].Point).Unit()
}

// gentle is the cosine of the sharpest turn that is taken for a part of a curve: 8 degrees.
const gentle = 0.99

// Tangents are the directions of the curve at the start and the end of the piece after vertex i.
func (l Line) Tangents(i int) (start, end Point) {
	own := l.Direction(i)
	shared := func(other Point) Point {
		if own.Dot(other) < gentle {
			return own
		}
		return own.Plus(other).Unit()
	}
	return shared(l.Direction(i - 1)), shared(l.Direction(i + 1))
}

// Pieces counts the vertices.
func (lines Lines) Pieces() (n int) {
	for _, l := range lines {
		n += len(l.Vertices)
	}
	return n
}

// Map moves every vertex, in place.
func (lines Lines) Map(move func(Point) Point) {
	for _, l := range lines {
		for i := range l.Vertices {
			l.Vertices[i].Point = move(l.Vertices[i].Point)
		}
	}
}

// Mapped is Map on a copy.
func (lines Lines) Mapped(move func(Point) Point) Lines {
	moved := slices.Clone(lines)
	for i := range moved {
		moved[i].Vertices = slices.Clone(moved[i].Vertices)
	}
	moved.Map(move)
	return moved
}

// Bounds is the least rectangle that holds the lines, or the origin if there are none.
func (lines Lines) Bounds() (r Rect) {
	for i, l := range lines {
		if i == 0 {
			r = Rect{l.Vertices[0].Point, l.Vertices[0].Point}
		}
		for _, v := range l.Vertices {
			r = Rect{Point{min(r.Min.X, v.X), min(r.Min.Y, v.Y)}, Point{max(r.Max.X, v.X), max(r.Max.Y, v.Y)}}
		}
	}
	return r
}

// JoinAcross marks as loops the lines that end where they start in another copy of a frame.
func (lines Lines) JoinAcross(frame Point, tolerance float64) {
	for i, l := range lines {
		shift := l.Shift()
		miss := Point{math.Remainder(shift.X, frame.X), math.Remainder(shift.Y, frame.Y)}
		if miss.Length() <= tolerance && shift.Length() > 2*tolerance {
			last := &l.Vertices[len(l.Vertices)-1]
			last.Point, lines[i].Loop = last.Minus(miss), true
		}
	}
}

// Ruler finds places on a line by the distance along it.
type Ruler struct {
	Line
	// Along holds that distance for each vertex.
	Along []float64
}

// Measure makes the line's ruler.
func (l Line) Measure() Ruler {
	along := make([]float64, len(l.Vertices))
	for i := 1; i < len(along); i++ {
		along[i] = along[i-1] + l.Vertices[i].Minus(l.Vertices[i-1].Point).Length()
	}
	return Ruler{l, along}
}

// Length is that of the whole line.
func (r Ruler) Length() float64 { return r.Along[len(r.Along)-1] }

// piece is the index of the vertex at or before a distance, short of the last.
func (r Ruler) piece(distance float64) int {
	return sort.Search(len(r.Along)-2, func(i int) bool { return r.Along[i+1] > distance })
}

// At is the point at a distance, and the direction of the curve there.
func (r Ruler) At(distance float64) (at, tangent Point) {
	if r.Length() == 0 {
		return r.Vertices[0].Point, r.Direction(0)
	}
	i := r.piece(distance)
	share := min(max((distance-r.Along[i])/max(r.Along[i+1]-r.Along[i], math.SmallestNonzeroFloat64), 0), 1)
	start, end := r.Tangents(i)
	return r.Vertices[i].Towards(r.Vertices[i+1].Point, share), start.Towards(end, share).Unit()
}

// Part is the line between two distances. On a loop the second may lie one round on.
func (r Ruler) Part(from, to float64) Line {
	length := r.Length()
	start, facing := r.At(from)
	part := Line{Vertices: []Vertex{{Point: start}}, Facing: facing}
	follow := func(from, to float64, shift Point) {
		for i := r.piece(from) + 1; i < len(r.Along) && r.Along[i] < to; i++ {
			part.add(Vertex{r.Vertices[i].Plus(shift), r.Vertices[i].Smooth}, length*1e-6)
		}
		end, _ := r.At(to)
		part.add(Vertex{Point: end.Plus(shift)}, length*1e-6)
	}
	if follow(from, min(to, length), Point{}); to > length {
		follow(0, to-length, r.Shift())
	}
	return part
}
