package distance

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Distance returns each pixel's distance to the contour of a grey picture at a
// level, up to limit: positive where the picture reaches the level, negative
// elsewhere. The contour runs between pixels, by marching squares, so an
// antialiased edge gives a field with no stair steps.
func Distance(w raster.Worker, m *raster.Image, level, limit float32) *raster.Image {
	c := traceContour(w, m, level)
	cells := markedWithin(w, m.Format, int(min(limit, 1<<20))+3, func(dst Indices, first int) { copy(dst, c.first[first:]) })
	out := w.NewImage(raster.Grey(m.Size, m.Tiles))
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			best, row, nearby := None, out.Row(0, y), cells[y*m.W:][:m.W]
			for x, v := range m.Row(0, y) {
				distance := limit
				if cell := nearby.At(x); cell != None {
					best, distance = c.nearest(point{float32(x), float32(y)}, limit, c.first.At(cell), best)
				}
				if v < level {
					distance = -distance
				}
				row[x] = distance
			}
		}
	})
	return out
}

// nearest starts from the better of two guesses, and walks along the contour
// while that brings it nearer to p.
func (c *contour) nearest(p point, limit float32, first, second int) (best int, distance float32) {
	other := second
	if second == None {
		other = first
	}
	least, square := c.squaredDistances(p, first, other)
	// The guess is the nearest cell, so no segment is nearer by over its diagonal.
	if reach := limit + 2; least > reach*reach {
		return None, limit
	}
	if best = first; c.segments[first].twin {
		if twin, _ := c.squaredDistances(p, first+1, first+1); twin < least {
			best, least = first+1, twin
		}
	}
	if square < least {
		best, least = other, square
	}
	for {
		links := c.segments[best].links
		switch one, two := c.squaredDistances(p, int(links[0]), int(links[1])); {
		case one < least:
			best, least = int(links[0]), one
		case two < least:
			best, least = int(links[1]), two
		default:
			if distance = tone.Sqrt(least); distance > limit {
				return best, limit
			}
			return best, distance
		}
	}
}

// squaredDistances measures to two segments at once, since each step of one must wait for the last.
func (c *contour) squaredDistances(p point, i, j int) (float32, float32) {
	r, s := &c.segments[i], &c.segments[j]
	x, y, u, v := p.x-r.from.x, p.y-r.from.y, p.x-s.from.x, p.y-s.from.y
	if x*x+y*y+(u*u+v*v) > c.near {
		x, y, u, v = shortest(x, c.period.x), shortest(y, c.period.y), shortest(u, c.period.x), shortest(v, c.period.y)
	}
	return r.squaredDistance(x, y), s.squaredDistance(u, v)
}

// squaredDistance takes an offset from the segment's start.
func (s *segment) squaredDistance(x, y float32) float32 {
	t := tone.UnitOfNoise((x*s.along.x + y*s.along.y) * s.inverse)
	x, y = x-t*s.along.x, y-t*s.along.y
	return x*x + y*y
}

func shortest(d, period float32) float32 {
	switch {
	case 2*d > period:
		return d - period
	case 2*d < -period:
		return d + period
	}
	return d
}
