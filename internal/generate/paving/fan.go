package paving

import "math"

// A scale is an arch about the origin, of half width X and rise Y, less the two arches below it.
type scale Point

func (s scale) flanks() (left, right side) {
	return arch(Point{-s.X, s.Y}, s.X, s.Y).reversed(), arch(Point(s), s.X, s.Y).reversed()
}

// rim is the arch whose top lies a share of the way from the scale's tip to its own top.
// In a round scale it is a circle through the tip, which meets the flanks at right angles.
func (s scale) rim(share float64) side {
	if share == 1 {
		return arch(Point{}, s.X, s.Y)
	}
	_, flank := s.flanks()
	x := s.X * 2 * share * share / (1 + share*share)
	foot := flank.centre.Y - flank.core.Y - math.Sqrt(max(flank.radius*flank.radius-(s.X-x)*(s.X-x), 0))
	return arch(Point{0, foot}, x, max(foot-s.Y*(1-2*share), x*share/4))
}

// setts is how many roughly square ones fit between two rims.
func (s scale) setts(outerShare, innerShare float64) int {
	outer, inner := s.rim(outerShare), s.rim(innerShare)
	depth := (outer.via.minus(inner.via).length() + outer.to.minus(inner.to).length()) / 2
	const most = 48
	return int(min(max(math.Round((outer.length()+inner.length())/2/depth), 1), most))
}

// fan cuts the scale into courses of setts, which thin towards the flanks as pavers
// lay them. With one course it stays whole. Setts are counted on the scale as it was
// designed, before the frame was rounded to pixels.
func (s scale) fan(courses int, designed scale) (tiles []Tile) {
	// The tail is too thin for setts, so the last course is one longer stone.
	const tail = 1.8
	pitch, tip := 1/(float64(courses-1)+tail), Point{0, s.Y}
	left, right := s.flanks()
	outer := s.rim(1)
	for course := 1.0; course < float64(courses); course++ {
		inner, setts := s.rim(1-course*pitch), designed.setts(1-(course-1)*pitch, 1-course*pitch)
		for i := range setts {
			from, to := float64(i)/float64(setts), float64(i+1)/float64(setts)
			top, bottom := outer.part(from, to), inner.part(from, to).reversed()
			first, last := line(bottom.to, top.from), line(top.to, bottom.from)
			if i == 0 {
				first = left.between(bottom.to, top.from)
			}
			if i == setts-1 {
				last = right.between(top.to, bottom.from)
			}
			tiles = append(tiles, outlined(top.via.towards(bottom.via, 0.5), top.to.minus(top.from), top, last, bottom, first))
		}
		outer = inner
	}
	last := outlined(Point{}, rightwards, outer, right.between(outer.to, tip), left.between(tip, outer.from))
	// The largest circle touches the rim and both flanks.
	for low, high := outer.via, tip; high.Y-low.Y > s.Y*1e-6; {
		if last.Middle = low.towards(high, 0.5); last.Middle.Y-outer.via.Y < right.inside(last.Middle) {
			low = last.Middle
		} else {
			high = last.Middle
		}
	}
	return append(tiles, last)
}

// length is that of an arch, from foot to foot.
func (s *side) length() float64 { return s.sweep()*s.radius + 2*max(s.to.Y-s.via.Y-s.radius, 0) }

// sweep is the angle of an arch.
func (s *side) sweep() float64 { return 2 * math.Asin(min((s.to.X-s.centre.X)/s.radius, 1)) }

// along is the point at a share of an arch's length.
func (s *side) along(share float64) Point {
	angle := (share - 0.5) * s.length() / s.radius
	onLeg := past(angle, s.sweep()/2)
	sin, cos := math.Sincos(angle - onLeg)
	return Point{s.centre.X + s.radius*sin, s.via.Y + s.radius*(1-cos+math.Abs(onLeg))}
}

// part is the stretch of an arch between two shares of its length.
func (s side) part(from, to float64) side {
	s.from, s.via, s.to = s.along(from), s.along((from+to)/2), s.along(to)
	return s
}
