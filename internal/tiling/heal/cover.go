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
		s.needed = morph.Dilate(raster.Serial{}, s.forced, morph.Disc, math.Round(min(c.fade(), float64(core))/2))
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
