package corner

import (
	"image"

	"github.com/tilewright/tilewright/internal/tiling/mincut"
)

const (
	// units turn costs into the whole numbers that the cut takes, and certain outweighs them all.
	units, certain = 256, 1 << 27
	// harshest bounds the cost of one step of a cut.
	harshest = 200
)

// join is a piece that has been cut to fit its opening.
type join struct {
	match
	taken []bool
	// links holds the cost of a cut to the right of each cell, and below it.
	links [][2]float32
	// cost is that of all joins that show in the window with the piece on it.
	cost float32
}

func (j join) harm() float32 { return (j.cost + 1) * (1 + 2*j.shunned) * (0.5 + max(j.score, 0)) }

// join finds the cut that shows least, and that hides the worst of the older ones (Kwatra and others 2003).
func (c *canvas) join(o *opening, m match, g *mincut.Grid) join {
	j := join{match: m, links: c.links(o, m.place), taken: make([]bool, len(o.shown))}
	width, height := o.width, len(o.shown)/o.width
	g.Reset(width, height)
	for i, allowed := range o.allowed {
		x, y := i%width, i/width
		switch {
		case o.forced[i]:
			g.Favour(x, y, certain)
		case !allowed:
			g.Favour(x, y, -certain)
		}
		for axis, next := range [2]image.Point{{x + 1, y}, {x, y + 1}} {
			if k := next.Y*width + next.X; next.X < width && next.Y < height && (allowed || o.allowed[k]) {
				link := j.links[i][axis]
				half := min(o.shown[i].seams[axis]/2, link)
				g.Link(x, y, axis == 1, int32((link-half)*units))
				g.Favour(x, y, int32(half*units))
				g.Favour(next.X, next.Y, int32(half*units))
			}
		}
	}
	g.Solve()
	for i := range j.taken {
		j.taken[i] = g.Taken(i%width, i/width)
	}
	for axis, by := range [2]int{1, width} {
		for i, is := range j.taken[:len(j.taken)-by] {
			if is != j.taken[i+by] {
				j.cost += j.links[i][axis]
			} else if !is {
				j.cost += o.shown[i].seams[axis]
			}
		}
	}
	return j
}

// links is how much a cut would show between each cell and the next on each axis.
func (c *canvas) links(o *opening, place image.Point) [][2]float32 {
	s := c.stock
	mismatch, next := make([]float32, len(o.shown)), make([]int, len(o.shown))
	c.eachCell(func(i int, cell image.Point) { next[i] = s.index(place.Add(cell)) })
	for ch := range s.Look.Channels {
		plane := s.Look.Plane(ch)
		for i, under := range o.shown {
			if under.source != 0 {
				gap := plane[next[i]] - plane[under.source-1]
				mismatch[i] += gap * gap
			}
		}
	}
	links := make([][2]float32, len(o.shown))
	for axis, by := range [2]int{1, o.width} {
		// A cell's visibility is that of the step into it.
		visibility := s.Visibility.Plane(axis)
		for i := by; i < len(links); i++ {
			if under := o.shown[i].source; under != 0 && o.shown[i-by].source != 0 {
				cost := (s.BaseCost + (mismatch[i]+mismatch[i-by])/2) * (visibility[next[i]] + visibility[under-1])
				if !(cost < harshest) {
					cost = harshest
				}
				links[i-by][axis] = cost + 0.01
			}
		}
	}
	return links
}
