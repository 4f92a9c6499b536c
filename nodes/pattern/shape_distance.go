package pattern

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/nodes/internal/edge"
)

// A ray is a row of pixels on a shape's own axes: the first, and the step to each next.
type ray struct{ x, y, stepX, stepY float64 }

func (r ray) at(i int) (x, y float64) { return r.x + float64(i)*r.stepX, r.y + float64(i)*r.stepY }

func (r ray) over(rx, ry float64) ray { return ray{r.x / rx, r.y / ry, r.stepX / rx, r.stepY / ry} }

// distance returns a function that fills a row with the distance in pixels inside the outline, and its greatest value.
func (k *shape) distance(rx, ry float64) (inside func(dst []float64, r ray), depth float64) {
	least := min(rx, ry)
	switch k.outline {
	case "box":
		radius := k.round * least
		return func(dst []float64, r ray) {
			for i := range dst {
				x, y := r.at(i)
				dst[i] = radius - edge.OutsideBox(math.Abs(x)-rx+radius, math.Abs(y)-ry+radius)
			}
		}, least
	case "circle":
		return func(dst []float64, r ray) {
			r = r.over(rx, ry)
			for i := range dst {
				x, y := r.at(i)
				dst[i] = least * (1 - math.Sqrt(x*x+y*y))
			}
		}, least
	case "leaf":
		return func(dst []float64, r ray) {
			r = r.over(rx, ry)
			for i := range dst {
				x, y := r.at(i)
				dst[i] = least * (1 - x*x - math.Abs(y))
			}
		}, least
	}
	p := k.polygon(least)
	depth, _ = p.at(0, 0)
	return func(dst []float64, r ray) { p.fill(dst, r.over(rx, ry)) }, depth
}

// A polygon is one side, mirrored around the middle. That runs from a corner straight
// above the middle to the next valley, which but for a star is halfway along a side.
type polygon struct {
	// creases mirror a point to that side, as a sheet is folded in half again and again.
	creases                     [][2]float64
	core, sideX, sideY, perSide float64
	// pixels is the length of its unit, on the shorter axis.
	pixels float64
}

func (k *shape) polygon(pixels float64) *polygon {
	sector := math.Pi / float64(k.sides)
	valley := math.Cos(sector)
	if k.outline == "star" {
		valley = max(k.inner, 0.01)
	}
	p := &polygon{core: max(1-k.round*math.Min(valley, 1), 1e-6), pixels: pixels}
	p.sideX, p.sideY = p.core*valley*math.Sin(sector), p.core*(valley*math.Cos(sector)-1)
	p.perSide = 1 / (p.sideX*p.sideX + p.sideY*p.sideY)
	for halves := 1; halves < k.sides; halves *= 2 {
		sin, cos := math.Sincos(math.Pi * float64(halves) / float64(k.sides))
		p.creases = slices.Insert(p.creases, 0, [2]float64{cos, -sin})
	}
	return p
}

// curved is the facet of the points that are nearest to a corner.
const curved = -1

// at gives the distance inside, and names a facet: a convex part of the plane in which that changes evenly.
func (p *polygon) at(x, y float64) (inside float64, facet int) {
	if y = -y; x < 0 {
		x, facet = -x, 1
	}
	for _, normal := range p.creases {
		facet *= 2
		if beyond := 2 * (x*normal[0] + y*normal[1]); beyond > 0 {
			x, y, facet = x-beyond*normal[0], y-beyond*normal[1], facet+1
		}
	}
	y -= p.core
	t := (x*p.sideX + y*p.sideY) * p.perSide
	if t < 0 {
		t, facet = 0, curved
	} else if t > 1 {
		t, facet = 1, curved
	}
	dx, dy := x-t*p.sideX, y-t*p.sideY
	return p.pixels * (1 - p.core + math.Copysign(math.Sqrt(dx*dx+dy*dy), x*p.sideY-y*p.sideX)), facet
}

// fill halves a row until both ends of a part lie on one facet. What is well outside comes out as -1.
func (p *polygon) fill(dst []float64, r ray) {
	type sample struct {
		i, facet int
		inside   float64
	}
	take := func(i int) sample {
		inside, facet := p.at(r.at(i))
		return sample{i, facet, inside}
	}
	var between func(from, to sample)
	between = func(from, to sample) {
		switch part := dst[from.i:to.i]; {
		case from.facet == to.facet && from.facet != curved:
			double.Count(part, 0, (to.inside-from.inside)/float64(len(part)), from.inside)
		case from.inside+to.inside+float64(len(part)) < -2: // a distance changes by at most a pixel for each
			double.Fill(part, -1)
		case len(part) <= 4 || from.facet == to.facet && len(part) <= 16:
			part[0] = from.inside
			for i := 1; i < len(part); i++ {
				part[i] = take(from.i + i).inside
			}
		default:
			middle := take((from.i + to.i) / 2)
			between(from, middle)
			between(middle, to)
		}
	}
	between(take(0), take(len(dst)))
}
