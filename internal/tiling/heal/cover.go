package heal

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/tiling/mincut"
	"github.com/tilewright/tilewright/raster"
)

// leastCore is that of the smallest piece that still holds some texture.
const leastCore = 4

// cover fills the hole from its rim inwards, with pieces as large as there is a
// choice of. It reports false if even the smallest has no source.
func (c *canvas) cover(core int) bool {
	least := min(core, max(leastCore, c.core/6))
	queue := slices.DeleteFunc(slices.Clone(c.own), func(i int) bool { return !c.onRim(i) })
	for queue = append(queue, c.own...); len(queue) > 0; {
		if c.w.Parallel(0, nil); c.states[queue[0]] != empty {
			queue = queue[1:]
			continue
		}
		s := c.siteAt(c.point(queue[0]), core)
		matches, choices := c.search(s, c.tries(core))
		if core > least && choices < core*core {
			core = max(core*2/3, least)
			continue
		}
		if len(matches) == 0 {
			return false
		}
		c.lay(s, slices.MinFunc(c.joins(s, matches), func(a, b join) int { return cmp.Compare(a.harm(), b.harm()) }))
		if c.states[queue[0]] == empty { // the picture is too small for a window
			return false
		}
	}
	return true
}

func (j join) harm() float32 { return (j.cost + 1) * (0.3 + max(j.score, 0)) * j.unlike }

// tries is how many sources are cut to fit. A speck is not worth many.
func (c *canvas) tries(core int) int {
	if c.crowded {
		return 1
	}
	return min(1+core/9, 5)
}

func (c *canvas) onRim(i int) bool {
	return c.states[i-1] == spare || c.states[i+1] == spare || c.states[i-c.Dx()] == spare || c.states[i+c.Dx()] == spare
}

// siteAt is the site that fills an empty cell, and as many others as it can.
func (c *canvas) siteAt(cell image.Point, core int) site {
	centre, room := cell, c.window(cell, core+guard+guard)
	// A window that would meet itself across the wrap holds a smaller core.
	for core > 0 && (c.tiles.Has(raster.X) && room.Dx() <= 2*(core+2*guard) || c.tiles.Has(raster.Y) && room.Dy() <= 2*(core+2*guard)) {
		core--
	}
	for range 6 {
		var sum image.Point
		count := 0
		each(c.window(centre, core), func(_ int, p image.Point) {
			if c.states[c.index(p)] == empty {
				sum, count = sum.Add(p.Sub(cell)), count+1
			}
		})
		if mean := sum.Div(max(count, 1)); max(mean.X, -mean.X, mean.Y, -mean.Y) <= core {
			centre = cell.Add(mean)
		}
	}
	s := site{window: c.window(centre, c.half(core))}
	s.forced, s.weights = planes(s.window, 1), planes(s.window, 1)
	heart, inner := c.window(centre, core), c.inner(s.window)
	each(s.window, func(i int, p image.Point) {
		if c.states[c.index(p)] == empty && p.In(heart) {
			s.forced.Plane(0)[i] = 1
		}
	})
	near := morph.Dilate(raster.Serial{}, s.forced, morph.Square, float64(min(c.margin, core)/2+2*guard))
	s.forced = morph.Dilate(raster.Serial{}, s.forced, morph.Square, guard)
	each(s.window, func(i int, p image.Point) {
		if c.states[c.index(p)].known() {
			s.weights.Plane(0)[i] = 0.3 + 0.7*near.Plane(0)[i]
		}
		if !p.In(inner) {
			s.forced.Plane(0)[i] = 0
		}
	})
	if s.needed = s.forced; c.fade() > guard && core > leastCore {
		s.needed = morph.Dilate(raster.Serial{}, s.forced, morph.Disc, math.Round(min(c.fade(), float64(core))))
	}
	return s
}

func (c *canvas) joins(s site, matches []match) []join {
	joins := make([]join, len(matches))
	c.w.Parallel(len(matches), func(lo, hi int) {
		var g mincut.Grid
		for i := lo; i < hi; i++ {
			joins[i] = c.join(s, matches[i], &g)
		}
	})
	return joins
}

// mend lays ever smaller pieces over the joins that show most.
func (c *canvas) mend() {
	if c.crowded {
		return
	}
	// About as many joins are looked at as a round hole of that area has.
	discs := max(float64(len(c.own))/(2*float64(c.core*c.core)), 1)
	for _, share := range []float64{0.8, 0.55, 0.35} {
		half := int(share * float64(c.core))
		if half < 5*guard {
			return
		}
		spots := c.worstJoins(half)
		for _, centre := range spots[:min(len(spots), int(discs*3/share))] {
			s := site{window: c.window(centre, half+guard)}
			s.forced, s.weights = planes(s.window, 1), planes(s.window, 1)
			s.needed = s.forced
			each(s.window, func(i int, p image.Point) {
				// A piece's middle is to be replaced, and so need not match. What the picture leads up to the join must carry on.
				d := p.Sub(centre)
				out := float32(d.X*d.X+d.Y*d.Y) / float32(half*half)
				switch c.states[c.index(p)] {
				case laid:
					s.weights.Plane(0)[i] = min(0.05+2*out*out, 1)
				case fixed, spare:
					s.weights.Plane(0)[i] = 1 + 6*max(1-4*out, 0)
				case foreign, empty:
				}
			})
			matches, _ := c.search(s, (c.tries(c.core)+1)/2)
			if len(matches) == 0 {
				continue
			}
			gain := func(j join) float32 { return j.saved - j.cost*max(1.1, j.unlike) }
			if best := slices.MaxFunc(c.joins(s, matches), func(a, b join) int { return cmp.Compare(gain(a), gain(b)) }); gain(best) > 1 {
				c.lay(s, best)
			}
		}
	}
}

// worstJoins lists the middle of the joins in each square of a side, the costliest first.
func (c *canvas) worstJoins(side int) (centres []image.Point) {
	type spot struct{ cost, x, y float64 }
	across := c.Dx()/side + 1
	spots := make([]spot, across*(c.Dy()/side+1))
	corner := c.point(c.own[0])
	for _, i := range c.own {
		corner.X = min(corner.X, c.point(i).X)
	}
	corner = corner.Sub(image.Pt(c.margin+2*guard, c.margin+2*guard))
	each(image.Rectangle{corner, corner.Add(c.cells.Mul(2))}.Intersect(c.Rectangle), func(_ int, p image.Point) {
		d, i := p.Sub(corner), c.index(p)
		if c.tiles.Has(raster.X) && d.X >= c.cells.X || c.tiles.Has(raster.Y) && d.Y >= c.cells.Y {
			return
		}
		// One harsh step shows more than many slight ones.
		cost := math.Pow(float64(c.seams.Plane(0)[i]+c.seams.Plane(1)[i]), 2)
		at := p.Sub(c.Min).Div(side)
		s := &spots[at.Y*across+at.X]
		s.cost, s.x, s.y = s.cost+cost, s.x+cost*float64(p.X), s.y+cost*float64(p.Y)
	})
	spots = slices.DeleteFunc(spots, func(s spot) bool { return s.cost < 0.1*float64(side) })
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(b.cost, a.cost) })
	for _, s := range spots {
		centres = append(centres, image.Pt(int(math.Round(s.x/s.cost)), int(math.Round(s.y/s.cost))))
	}
	return centres
}
