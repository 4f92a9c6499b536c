package heal

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/tiling/mincut"
	"github.com/tilewright/tilewright/raster"
)

const (
	// outlineDiscount is how much less a cut shows along an outline of usual strength.
	outlineDiscount = 2
	// spareCost is that of covering a cell outside the hole, so that a cut strays only for a gain.
	spareCost = 0.004
	// crampedCost is that of covering a cell of a soft picture beyond which there is no room to fade.
	crampedCost = 0.5
	// units turn costs into the whole numbers that the cut takes, and certain outweighs them all.
	units, certain = 256, 1 << 28
)

// join is a piece that has been cut to fit its site.
type join struct {
	match
	taken []bool
	// links holds the cost of a cut to the right of each cell, and below it.
	links *raster.Image
	// cost is that of the new cuts, and saved that of the old ones which the piece covers.
	cost, saved float32
	// unlike is 1 for a piece as sharp as its place, and else more. Any cut suits a blurred one, which must not win for that.
	unlike float32
}

// join finds the cut that shows least between a source and what a site shows.
func (c *canvas) join(s site, m match, g *mincut.Grid) join {
	j := join{match: m, links: c.links(s, m), taken: make([]bool, s.window.Dx()*s.window.Dy())}
	width, inner := s.window.Dx(), c.inner(s.window)
	cramped := c.cramped(s, m.shift)
	g.Reset(width, s.window.Dy())
	each(s.window, func(i int, p image.Point) {
		x, y, at := i%width, i/width, c.index(p)
		switch state := c.states[at]; {
		case s.forced.Plane(0)[i] > 0:
			g.Favour(x, y, certain)
		case c.barred(p, m.shift, inner):
			g.Favour(x, y, -certain)
		case cramped != nil && cramped.Plane(0)[i] > 0:
			g.Favour(x, y, -crampedCost*units)
		case state == spare:
			g.Favour(x, y, -int32(math.Round(spareCost*units)))
		}
		for axis, step := range axisSteps {
			if !p.Add(step).In(s.window) {
				continue
			}
			// An old join stays if both cells are kept, and goes if both are taken.
			link := j.links.Plane(axis)[i]
			half := min(c.seams.Plane(axis)[at]/2, link)
			g.Link(x, y, axis == 1, int32((link-half)*units))
			g.Favour(x, y, int32(half*units))
			g.Favour(x+step.X, y+step.Y, int32(half*units))
		}
	})
	g.Solve()
	for i := range j.taken {
		j.taken[i] = g.Taken(i%width, i/width)
	}
	j.eachChange(s.window, func(axis int, p image.Point, cost float32) {
		j.cost += cost
		j.saved += c.seams.Plane(axis)[c.index(p)]
	})
	var off, count float32
	each(s.window, func(i int, p image.Point) {
		if j.taken[i] {
			off, count = off+c.sharpness.Plane(0)[c.index(p.Add(m.shift))]-c.wanted.Plane(0)[c.index(p)], count+1
		}
	})
	j.unlike = float32(math.Exp(3 * float64(abs(off/max(count, 1)))))
	return j
}

// barred reports whether a piece from a shift may not take a cell.
func (c *canvas) barred(cell, shift image.Point, inner image.Rectangle) bool {
	state := c.states[c.index(cell)]
	return state == fixed || state == foreign || !cell.In(inner) || c.blocked.Plane(0)[c.index(cell.Add(shift))] > 0
}

// cramped marks the cells that lie too near a barred one to fade out from. It is nil in a sharp picture.
func (c *canvas) cramped(s site, shift image.Point) *raster.Image {
	if c.fade() <= guard {
		return nil
	}
	barred, inner := planes(s.window, 1), c.inner(s.window)
	each(s.window, func(i int, p image.Point) {
		if c.barred(p, shift, inner) {
			barred.Plane(0)[i] = 1
		}
	})
	return morph.Dilate(raster.Serial{}, barred, morph.Square, math.Round(0.7*c.fade()))
}

var axisSteps = [2]image.Point{{X: 1}, {Y: 1}}

// eachChange visits the links that a piece cuts or covers, with their new cost.
func (j join) eachChange(window image.Rectangle, visit func(axis int, p image.Point, cost float32)) {
	each(window, func(i int, p image.Point) {
		for axis, step := range axisSteps {
			if !p.Add(step).In(window) {
				continue
			}
			if here, next := j.taken[i], j.taken[i+step.X+step.Y*window.Dx()]; here != next {
				visit(axis, p, j.links.Plane(axis)[i])
			} else if here {
				visit(axis, p, 0)
			}
		}
	})
}

// inner is the part of a window that a piece may take and still blend inside it.
func (c *canvas) inner(window image.Rectangle) image.Rectangle {
	inner, picture := image.Rectangle{window.Min.Add(image.Pt(guard, guard)), window.Max.Sub(image.Pt(guard, guard))}, c.picture()
	// At the picture's border there is nothing to blend with.
	for _, side := range [4][3]*int{
		{&inner.Min.X, &window.Min.X, &picture.Min.X}, {&inner.Min.Y, &window.Min.Y, &picture.Min.Y},
		{&inner.Max.X, &window.Max.X, &picture.Max.X}, {&inner.Max.Y, &window.Max.Y, &picture.Max.Y},
	} {
		if *side[1] == *side[2] {
			*side[0] = *side[1]
		}
	}
	return inner
}

// links is how much a cut would show between each cell and the next on each axis.
func (c *canvas) links(s site, m match) *raster.Image {
	var w raster.Serial
	old, next := c.crop(c.shown, s.window), c.crop(c.source, s.window.Add(m.shift))
	known := planes(s.window, 1)
	each(s.window, func(i int, p image.Point) {
		if c.states[c.index(p)].known() {
			known.Plane(0)[i] = 1
		}
	})
	// Levelling will take out the broad part of the difference.
	gaps := planes(s.window, old.Channels+1)
	weights := gaps.Plane(old.Channels)
	each(s.window.Add(m.shift), func(i int, p image.Point) { weights[i] = known.Plane(0)[i] * (1 - c.blocked.Plane(0)[c.index(p)]) })
	for ch := range old.Channels {
		vec.Sub(gaps.Plane(ch), old.Plane(ch), next.Plane(ch))
		vec.Mul(gaps.Plane(ch), gaps.Plane(ch), weights)
	}
	broad := gauss.Blur(w, gaps, float64(c.core)/3)
	// Loose things agree only by chance, and a cut there would fuse two into one.
	base := 0.05 + 0.6*min(max(m.score, 0), 1)
	mismatch := make([]float32, old.Pixels())
	for ch := range old.Channels {
		a, b, sums, total := old.Plane(ch), next.Plane(ch), broad.Plane(ch), broad.Plane(old.Channels)
		for i := range mismatch {
			gap := a[i] - b[i] - 0.8*sums[i]/max(total[i], 1e-3)
			mismatch[i] += gap * gap
		}
	}
	links, a, b := planes(s.window, 2), old.Plane(0), next.Plane(0)
	for i, square := range mismatch {
		// They stand out in the light, and the gaps between them lie in shadow.
		body := min(max(1+0.8*max(a[i], b[i]), 0.4), 2.5)
		mismatch[i] = min(0.6*float32(math.Sqrt(float64(square)))+0.4*square, 12) + base*body
	}
	for axis, by := range [2]int{1, old.W} {
		out := links.Plane(axis)
		for i := range len(out) - by {
			if known.Plane(0)[i]*known.Plane(0)[i+by] > 0 {
				stepA, stepB := abs(a[i+by]-a[i]), abs(b[i+by]-b[i])
				outline := 0.25*(stepA+stepB) + 0.5*min(stepA, stepB)
				out[i] = (mismatch[i] + mismatch[i+by]) / (1 + outlineDiscount*min(outline/c.steepness, 3))
			}
		}
	}
	return links
}

func abs(v float32) float32 { return max(v, -v) }
