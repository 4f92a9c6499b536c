package heal

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/raster"
)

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
