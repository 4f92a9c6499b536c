package heal

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/distance"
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

// harm keeps a flat or blurred piece, which any cut suits, from winning for that.
func (j join) harm() float32 { return (j.cost + 1) * (0.3 + max(j.score, 0)) }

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
			each(s.window, func(i int, p image.Point) {
				// The middle is to be replaced, so it need not match.
				if d := p.Sub(centre); c.states[c.index(p)].known() {
					s.weights.Plane(0)[i] = min(0.1+2*float32(d.X*d.X+d.Y*d.Y)/float32(half*half), 1)
				}
			})
			matches, _ := c.search(s, (c.tries(c.core)+1)/2)
			if len(matches) == 0 {
				continue
			}
			gain := func(j join) float32 { return j.saved - 1.1*j.cost }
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

// lay puts a piece on the canvas, and on the list.
func (c *canvas) lay(s site, j join) {
	var w raster.Serial
	taken := planes(s.window, 1)
	for i, is := range j.taken {
		if is {
			taken.Plane(0)[i] = 1
		}
	}
	p := piece{window: s.window, cover: softened(taken), anchors: planes(s.window, 1)}
	whole, around := morph.Erode(w, taken, morph.Square, guard), morph.Dilate(w, taken, morph.Square, 1)
	deep := morph.Erode(w, taken, morph.Square, 1)
	each(s.window, func(i int, at image.Point) {
		if c.states[c.index(at)].known() {
			p.anchors.Plane(0)[i] = around.Plane(0)[i] - deep.Plane(0)[i]
		}
	})
	c.fadeOut(p, taken, j.shift)
	p.shift = c.pixelShift(p, j.shift)
	next := c.crop(c.source, s.window.Add(j.shift))
	levels := levelling(c.crop(c.shown, s.window), next, p.anchors)
	for ch := range next.Channels {
		vec.Add(next.Plane(ch), next.Plane(ch), levels.Plane(ch))
	}
	for _, copied := range copies(c.cells, c.tiles) {
		if !s.window.Add(copied).Overlaps(c.Rectangle) && !s.window.Add(copied).Add(j.shift).Overlaps(c.Rectangle) {
			continue
		}
		each(s.window.Add(copied), func(i int, at image.Point) {
			if from := at.Add(j.shift); j.taken[i] && from.In(c.Rectangle) {
				c.used.Plane(0)[c.index(from)]++
			}
			if !j.taken[i] || !at.In(c.Rectangle) {
				return
			}
			// Where the piece fades, some of the hole would still show.
			if k := c.index(at); c.states[k] != empty || whole.Plane(0)[i] > 0 {
				c.states[k], c.shifts[k] = laid, p.shift
				for ch := range next.Channels {
					c.shown.Plane(ch)[k] = next.Plane(ch)[i]
				}
			}
		})
		j.eachChange(s.window, func(axis, _ int, at image.Point, cost float32) {
			if at = at.Add(copied); at.In(c.Rectangle) {
				c.seams.Plane(axis)[c.index(at)] = cost
			}
		})
	}
	c.pieces = append(c.pieces, p)
}

// fadeOut lets a piece of a soft picture fade beyond its cut, as far as there is room.
func (c *canvas) fadeOut(p piece, taken *raster.Image, shift image.Point) {
	fade, inner := c.fade(), c.inner(p.window)
	if fade <= guard {
		return
	}
	cell := func(i int) image.Point { return image.Pt(i%taken.W, i/taken.W).Add(p.window.Min) }
	toPiece := distance.Marked(raster.Serial{}, taken.Format, func(i int) bool { return taken.Plane(0)[i] > 0 })
	toLimit := distance.Marked(raster.Serial{}, taken.Format, func(i int) bool {
		state := c.states[c.index(cell(i))]
		return state == fixed || state == foreign || !cell(i).In(inner) || c.blocked.Plane(0)[c.index(cell(i).Add(shift))] > 0
	})
	each(p.window, func(i int, at image.Point) {
		length := func(to int) float64 {
			if to == distance.None {
				return fade
			}
			return math.Hypot(float64(cell(to).X-at.X), float64(cell(to).Y-at.Y))
		}
		gone := length(toPiece.At(i))
		t := max(1-gone/min(fade, gone+length(toLimit.At(i))+1e-9), 0)
		p.cover.Plane(0)[i] = max(p.cover.Plane(0)[i], float32(t*t*(3-2*t)))
	})
}

// softened rounds the stairs off a mask, and reaches only one cell.
func softened(mask *raster.Image) *raster.Image {
	out := raster.New(mask.Format)
	each(image.Rect(0, 0, mask.W, mask.H), func(i int, p image.Point) {
		for dy := -1; dy <= 1; dy++ {
			row := mask.Row(0, raster.Edge(p.Y+dy, mask.H, false))
			out.Plane(0)[i] += float32(2-dy*dy) / 16 * (row[max(p.X-1, 0)] + 2*row[p.X] + row[min(p.X+1, mask.W-1)])
		}
	})
	return out
}

// pixelShift takes a shift in cells to the pixel at which a piece's rim agrees best, as a weave needs.
func (c *canvas) pixelShift(p piece, cells image.Point) image.Point {
	round := func(cells, per, of int) int { return int(math.Round(float64(cells) * float64(per) / float64(of))) }
	shift, side := image.Pt(round(cells.X, c.pixels.X, c.cells.X), round(cells.Y, c.pixels.Y, c.cells.Y)), c.pixels.X/c.cells.X
	green := min(1, c.guide.Colors()-1)
	var pixels []image.Point
	var shown []float32
	each(p.window, func(i int, cell image.Point) {
		if p.anchors.Plane(0)[i] > 0 {
			at := c.pixelOf(cell).Add(image.Pt(side/2, side/2))
			from := at.Add(c.shifts[c.index(cell)])
			pixels, shown = append(pixels, at), append(shown, c.guide.At(green, from.X, from.Y))
		}
	})
	return descend(shift, min(side/2, (side+3)/4), side/2, func(shift image.Point) float64 {
		var sum, squares float64
		for i, at := range pixels {
			gap := float64(c.guide.At(green, at.X+shift.X, at.Y+shift.Y) - shown[i])
			sum, squares = sum+gap, squares+gap*gap
		}
		return squares - sum*sum/float64(max(len(pixels), 1))
	})
}
