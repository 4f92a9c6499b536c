package outline

import (
	"math"
	"sort"
)

// Point is a place or a step in pixels, with y downwards.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point     { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point    { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(by float64) Point { return Point{p.X * by, p.Y * by} }
func (p Point) cross(q Point) float64  { return p.X*q.Y - p.Y*q.X }
func (p Point) dot(q Point) float64    { return p.X*q.X + p.Y*q.Y }
func (p Point) length() float64        { return math.Sqrt(p.dot(p)) }

type vertex struct {
	Point
	// along is the length of the line up to here.
	along float64
}

// Loop is a closed outline, with the inside on its right.
type Loop struct {
	// vertices ends with the first again, one lap on.
	vertices []vertex
	// lap is how far one round leads: nowhere, unless the outline closes across the wrap.
	lap Point
}

// Polygon is the loop through some corners, given clockwise.
func Polygon(corners ...Point) *Loop {
	l := new(Loop)
	for _, p := range corners {
		l.add(p)
	}
	l.add(corners[0])
	return l
}

func (l *Loop) add(p Point) {
	v := vertex{Point: p}
	if n := len(l.vertices); n > 0 {
		v.along = l.vertices[n-1].along + p.minus(l.vertices[n-1].Point).length()
	}
	l.vertices = append(l.vertices, v)
}

// Length is that of one round, in pixels.
func (l *Loop) Length() float64 { return l.vertices[len(l.vertices)-1].along }

// at is the point so far along, in any round.
func (l *Loop) at(along float64) Point {
	laps := math.Floor(along / l.Length())
	along -= laps * l.Length()
	i := sort.Search(len(l.vertices)-2, func(i int) bool { return l.vertices[i+1].along > along })
	from, to := l.vertices[i], l.vertices[i+1]
	share := (along - from.along) / max(to.along-from.along, 1e-12)
	return from.plus(to.minus(from.Point).times(share)).plus(l.lap.times(laps))
}

// middle is the mean of the line.
func (l *Loop) middle() (sum Point) {
	if l.Length() == 0 {
		return l.vertices[0].Point
	}
	for i, v := range l.vertices[1:] {
		sum = sum.plus(v.plus(l.vertices[i].Point).times((v.along - l.vertices[i].along) / 2))
	}
	return sum.times(1 / l.Length())
}

// start is where marks begin on a loop with no corner. It does not depend on where the
// tracing began: straight above the middle or, across the wrap, at the picture's edge.
func (l *Loop) start() (along float64) {
	line, across := l.middle().X, func(p Point) float64 { return p.X }
	if first := l.vertices[0]; l.lap.X != 0 {
		line = math.Abs(l.lap.X) * math.Ceil(min(first.X, first.X+l.lap.X)/math.Abs(l.lap.X))
	} else if l.lap.Y != 0 {
		line, across = math.Abs(l.lap.Y)*math.Ceil(min(first.Y, first.Y+l.lap.Y)/math.Abs(l.lap.Y)), func(p Point) float64 { return p.Y }
	}
	top := math.Inf(1)
	for i, to := range l.vertices[1:] {
		from := l.vertices[i]
		if a, b := across(from.Point)-line, across(to.Point)-line; a*b <= 0 && a != b && from.Y < top {
			top, along = from.Y, from.along+(to.along-from.along)*a/(a-b)
		}
	}
	return along
}
