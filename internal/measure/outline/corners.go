package outline

import (
	"cmp"
	"math"
	"slices"
)

type corner struct {
	Point
	// along is its place on the loop, which is bent for reach on either side.
	along, reach float64
}

// turn is the angle between the chords that end and start at a place, positive to the right.
func (l *Loop) turn(along, reach float64) float64 {
	here := l.at(along)
	in, out := here.minus(l.at(along-reach)), l.at(along+reach).minus(here)
	return math.Atan2(in.cross(out), in.dot(out))
}

// corners lists, in order, where the loop turns sharply at some scale from a few pixels to a part of the spacing.
func (l *Loop) corners(s Spacing) (found []corner) {
	widest := max(s.Gap/3, 4*math.Abs(s.Inset))
	for reach := s.Finest; 12*reach <= l.Length() && (reach == s.Finest || reach <= widest); reach *= 2 {
		finer := found
		for _, along := range l.bends(reach, s.LeastTurn) {
			if l.near(finer, along, 2*reach) {
				continue
			}
			c := corner{l.at(along), along, reach}
			// Pixels blunt any corner, and an inset rounds those that it goes round the outside of.
			if reach == s.Finest || l.turn(along, reach)*s.Inset < 0 {
				c.Point = l.mitre(c)
			}
			found = append(found, c)
		}
		slices.SortFunc(found, func(a, b corner) int { return cmp.Compare(a.along, b.along) })
	}
	return l.merged(found, s.crowded())
}

// near reports whether one of some sorted corners is within a distance along the loop.
func (l *Loop) near(sorted []corner, along, distance float64) bool {
	if len(sorted) == 0 {
		return false
	}
	next, _ := slices.BinarySearchFunc(sorted, along, func(c corner, along float64) int { return cmp.Compare(c.along, along) })
	return slices.ContainsFunc([]int{next, next - 1 + len(sorted)}, func(i int) bool {
		return math.Abs(math.Remainder(sorted[i%len(sorted)].along-along, l.Length())) < distance
	})
}

// bends finds the peaks of the turn that are corners. On an arc, twice the reach gives twice the turn; at a corner, the same.
func (l *Loop) bends(reach, leastTurn float64) (places []float64) {
	const perReach = 4
	count := int(perReach * l.Length() / reach)
	step := l.Length() / float64(count)
	turnAt := func(i int) float64 { return math.Abs(l.turn(float64((i+count)%count)*step, reach)) }
	for i := range count {
		// A step may fall beside the peak.
		turn := turnAt(i)
		peak := turn >= 0.8*leastTurn
		for d := 1; peak && d <= perReach; d++ {
			peak = turn > turnAt(i-d) && turn >= turnAt(i+d)
		}
		if !peak {
			continue
		}
		along := float64(i) * step
		for nudge := step / 2; nudge > step/10; nudge /= 2 {
			for _, to := range [2]float64{along - nudge, along + nudge} {
				if t := math.Abs(l.turn(to, reach)); t > turn {
					along, turn = to, t
				}
			}
		}
		if wider := math.Abs(l.turn(along, 2*reach)); min(turn, wider) >= 0.8*leastTurn && wider >= leastTurn && turn >= 0.75*wider {
			places = append(places, along)
		}
	}
	return places
}

// mitre is where the sides of a blunt corner would meet, if that is close by.
func (l *Loop) mitre(c corner) Point {
	before, after := l.at(c.along-c.reach), l.at(c.along+c.reach)
	in, out := before.minus(l.at(c.along-2*c.reach)), l.at(c.along+2*c.reach).minus(after)
	meeting := before.plus(in.times(after.minus(before).cross(out) / in.cross(out)))
	if meeting.minus(c.Point).length() < c.reach {
		return meeting
	}
	return c.Point
}

// merged makes one corner of each two that are too close for a mark each, such as those of a small chamfer.
func (l *Loop) merged(corners []corner, within float64) (kept []corner) {
	join := func(a, b corner) corner {
		return corner{a.plus(b.Point).times(0.5), (a.along + b.along) / 2, (b.along-a.along)/2 + max(a.reach, b.reach)}
	}
	for _, c := range corners {
		if last := len(kept) - 1; last >= 0 && c.along-kept[last].along < within {
			kept[last] = join(kept[last], c)
		} else {
			kept = append(kept, c)
		}
	}
	if last := len(kept) - 1; last > 0 && l.nextLap(kept[0]).along-kept[last].along < within {
		return append(kept[1:last], join(kept[last], l.nextLap(kept[0])))
	}
	return kept
}

func (l *Loop) nextLap(c corner) corner { return corner{c.plus(l.lap), c.along + l.Length(), c.reach} }
