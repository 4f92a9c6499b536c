package distance

import (
	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/raster"
)

type point struct{ x, y float32 }

// A segment is the piece of contour in a cell: the square whose top left corner
// is the centre of the pixel of that index.
type segment struct {
	from, along point
	// inverse is one over the squared length.
	inverse float32
	// sides are those of the cell on which it ends, and links the segments there.
	sides [2]uint8
	links [2]int32
	// twin says that the next segment shares its cell.
	twin bool
}

type contour struct {
	segments []segment
	// first holds each cell's first segment.
	first Indices
	// period is the size on an axis that tiles, else endless.
	period point
	// near is a squared distance within which no way round is shorter.
	near float32
}

// corners go clockwise; side i leads from corner i to the next.
var (
	corners = [5]point{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}
	across  = [4][2]int{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}
)

func traceContour(w raster.Worker, m *raster.Image, level float32) *contour {
	const endless = 1e9
	c := &contour{first: newIndices(w, m.Size), period: point{endless, endless}}
	if m.Tiles.Has(raster.X) {
		c.period.x = float32(m.W)
	}
	if m.Tiles.Has(raster.Y) {
		c.period.y = float32(m.H)
	}
	c.near = min(c.period.x, c.period.y) * min(c.period.x, c.period.y) / 5
	// The cells are counted first, so that the segments are allocated once. Later
	// passes look only between each row's first and last.
	starts, spans := make([]int, m.H+1), make([][2]int, m.H)
	eachCrossed(w, m, level, nil, func(x, y int, v *[5]float32) {
		if starts[y+1] == 0 {
			spans[y][0] = x
		}
		spans[y][1] = x + 1
		starts[y+1]++
		if isSaddle(v) {
			starts[y+1]++
		}
	})
	for y := range m.H {
		starts[y+1] += starts[y]
	}
	c.segments = budget.Slice[segment](w, starts[m.H])
	eachCrossed(w, m, level, spans, func(x, y int, v *[5]float32) {
		c.first.set(y*m.W+x, starts[y])
		starts[y] += cut(c.segments[starts[y]:], point{float32(x), float32(y)}, v)
	})
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for x := spans[y][0]; x < spans[y][1]; x++ {
				if c.first.At(y*m.W+x) != None {
					c.link(m.Format, x, y)
				}
			}
		}
	})
	return c
}

// eachCrossed visits the cells that the contour crosses, with their corners less the
// level. If there are spans, it looks only in each row's.
func eachCrossed(w raster.Worker, m *raster.Image, level float32, spans [][2]int, visit func(x, y int, v *[5]float32)) {
	w.Parallel(m.H, func(lo, hi int) {
		upper, lower, v := make([]float32, m.W+1), make([]float32, m.W+1), new([5]float32)
		for y := lo; y < hi; y++ {
			span := [2]int{0, m.W}
			if spans != nil {
				span = spans[y]
			}
			m.ReadRow(upper, 0, 0, y)
			m.ReadRow(lower, 0, 0, y+1)
			for x := span[0]; x < span[1]; x++ {
				if below := upper[x] < level; below != (upper[x+1] < level) || below != (lower[x] < level) || below != (lower[x+1] < level) {
					*v = [5]float32{upper[x] - level, upper[x+1] - level, lower[x+1] - level, lower[x] - level, upper[x] - level}
					visit(x, y, v)
				}
			}
		}
	})
}

func isSaddle(v *[5]float32) bool {
	return (v[0] < 0) == (v[2] < 0) && (v[1] < 0) == (v[3] < 0)
}

// cut stores a cell's one or two segments, and counts them.
func cut(into []segment, origin point, v *[5]float32) int {
	var ends [4]point
	var sides [4]uint8
	n := 0
	for side := range uint8(4) {
		if a, b := v[side], v[side+1]; (a < 0) != (b < 0) {
			t, from, to := a/(a-b), corners[side], corners[side+1]
			ends[n], sides[n] = point{from.x + t*(to.x-from.x), from.y + t*(to.y-from.y)}, side
			n++
		}
	}
	for i := 0; i < n; i += 2 {
		along := point{ends[i+1].x - ends[i].x, ends[i+1].y - ends[i].y}
		into[i/2] = segment{
			from: point{origin.x + ends[i].x, origin.y + ends[i].y}, along: along, inverse: 1 / (along.x*along.x + along.y*along.y + 1e-12),
			sides: [2]uint8{sides[i], sides[i+1]}, twin: i+2 < n,
		}
	}
	return n / 2
}

// link joins a cell's segments to their neighbours. One with none links to itself.
func (c *contour) link(f raster.Format, x, y int) {
	for i, more := c.first.At(y*f.W+x), true; more; i++ {
		s := &c.segments[i]
		for end, side := range s.sides {
			beyond := raster.Edge(y+across[side][1], f.H, f.Tiles.Has(raster.Y))*f.W + raster.Edge(x+across[side][0], f.W, f.Tiles.Has(raster.X))
			other := c.first.At(beyond)
			if other == None {
				other = i
			} else if o := &c.segments[other]; o.twin && o.sides[0] != side^2 && o.sides[1] != side^2 {
				other++
			}
			s.links[end] = int32(other)
		}
		more = s.twin
	}
}
