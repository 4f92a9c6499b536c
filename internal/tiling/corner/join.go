package corner

import (
	"image"

	"github.com/tilewright/tilewright/internal/tiling/mincut"
)

const (
	// units turn costs into the whole numbers that the cut takes.
	units = 1024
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
	j, width := join{match: m, links: c.links(o, m.place)}, o.width
	cells, novelty := make([]mincut.Cell, len(o.shown)), c.novelty(o, j.links)
	for axis, by := range [2]int{1, width} {
		for i := range len(cells) - by {
			// An old join stays if both cells are kept, and goes if both are taken.
			link := j.links[i][axis]
			half := min(o.shown[i].seams[axis]/2, link)
			cells[i].Links[axis] = int32((link - half) * units)
			cells[i].Gain += int32(half * units)
			cells[i+by].Gain += int32(half * units)
		}
	}
	c.eachCell(func(i int, cell image.Point) {
		switch source := c.stock.index(m.place.Add(cell)); {
		case o.forced[i]:
			cells[i].Gain = mincut.Certain
		case !o.allowed[i] || c.stock.blocked.Plane(0)[source] > 0:
			cells[i].Gain = -mincut.Certain
		case c.pieces[o.shown[i].laid-1].copies > len(o.centres):
			// What stands out is better left than shown once more.
			cells[i].Gain += int32(units * novelty * min(max(2.5-c.stock.standing.Plane(0)[source], -4), 1))
		}
	})
	j.taken = g.Banded(cells, width, min(max(min(c.pitch.X, c.pitch.Y)/12, 1), 3))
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

// novelty is the gain of covering a cell that would recur more often. It about makes up
// for the length of a wider cut, which would otherwise shrink each piece to its core.
func (c *canvas) novelty(o *opening, links [][2]float32) float32 {
	var sum, count float32
	for i, link := range links {
		if o.allowed[i] && !o.forced[i] {
			sum, count = sum+min(link[0], link[1]), count+1
		}
	}
	return 1.2 * sum / max(count, 1) / float32(c.pitch.X+c.pitch.Y)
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
