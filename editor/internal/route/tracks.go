package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

const trackGap = 9

// bus is the runs from one source that touch on a level, and so share a track.
type bus struct {
	lo, hi float64
	runs   []*run
	// ups and downs are where drops meet it from above and from below.
	ups, downs []float64
	track      int
}

func (b *bus) add(r *run) {
	b.lo, b.hi, b.runs = min(b.lo, r.from, r.to), max(b.hi, r.from, r.to), append(b.runs, r)
	meet := func(x float64, fromAbove bool) {
		side := &b.downs
		if fromAbove {
			side = &b.ups
		}
		if !slices.Contains(*side, x) {
			*side = append(*side, x)
		}
	}
	meet(r.from, !r.climbsIn)
	meet(r.to, r.climbsOut)
}

func (b *bus) touches(other *bus) bool { return b.lo < other.hi+laneGap && other.lo < b.hi+laneGap }

// over is the cost of b's lying above another: their crossings, and far more for drops that would overlap.
func (b *bus) over(other *bus) (cost int) {
	for _, x := range b.downs {
		if x > other.lo && x < other.hi {
			cost++
		}
		if slices.ContainsFunc(other.ups, func(up float64) bool { return math.Abs(up-x) < 4 }) {
			cost += 10
		}
	}
	for _, x := range other.ups {
		if x > b.lo && x < b.hi {
			cost++
		}
	}
	return cost
}

// spread gives each level's runs heights of their own.
func (ls levels) spread() {
	for i, l := range ls {
		buses := busesOf(l.runs)
		for len(buses) > 0 {
			count, hi := 1, buses[0].hi
			for ; count < len(buses) && buses[count].lo < hi+laneGap; count++ {
				hi = max(hi, buses[count].hi)
			}
			ls.stack(i, buses[:count], buses[0].lo, hi)
			buses = buses[count:]
		}
	}
}

// busesOf lists them from the left.
func busesOf(runs []*run) (buses []*bus) {
	slices.SortStableFunc(runs, func(a, b *run) int { return cmp.Compare(min(a.from, a.to), min(b.from, b.to)) })
	latest := map[geom.Point]*bus{}
	for _, r := range runs {
		if b := latest[r.source]; b == nil || b.hi < min(r.from, r.to) {
			latest[r.source] = &bus{lo: r.from, hi: r.from}
			buses = append(buses, latest[r.source])
		}
		latest[r.source].add(r)
	}
	return buses
}

// stack orders buses that overlap for few crossings, and spaces them within the room that a level has from lo to hi.
func (ls levels) stack(index int, buses []*bus, lo, hi float64) {
	var stacked []*bus
	for _, b := range buses {
		best, least, cost := 0, 0, 0
		for i, other := range stacked {
			if b.touches(other) {
				cost += other.over(b) - b.over(other)
			}
			if cost < least {
				best, least = i+1, cost
			}
		}
		stacked = slices.Insert(stacked, best, b)
	}
	tracks := 1
	for i, b := range stacked {
		for _, above := range stacked[:i] {
			if b.touches(above) {
				b.track = max(b.track, above.track+1)
			}
		}
		tracks = max(tracks, b.track+1)
	}
	top, bottom := ls.room(index, lo, hi)
	gap := min(trackGap, (bottom-top)/float64(tracks+1))
	half, inset := gap*float64(tracks-1)/2, min(17, (bottom-top-gap*float64(tracks-1))/2)
	middle := geom.Clamp(ls[index].y, top+half+inset, bottom-half-inset)
	for _, b := range stacked {
		for _, r := range b.runs {
			r.y = middle - half + gap*float64(b.track)
		}
	}
}

// room is the heights around a level that no card or rule takes from lo to hi.
func (ls levels) room(index int, lo, hi float64) (top, bottom float64) {
	y := ls[index].y
	top, bottom = y-100, y+100
	if index > 0 {
		top = max(top, ls[index-1].y)
	}
	if index+1 < len(ls) {
		bottom = min(bottom, ls[index+1].y)
	}
	for _, l := range ls[max(index-1, 0) : index+1] {
		for _, boxes := range [][]geom.Rect{l.Cards, l.Rules} {
			for _, r := range boxes {
				switch {
				case r.X > hi+SideRoom || r.Right() < lo-SideRoom-1:
				case r.Bottom() <= y:
					top = max(top, r.Bottom())
				case r.Y >= y:
					bottom = min(bottom, r.Y)
				}
			}
		}
	}
	return top, bottom
}
