// Package route finds wires a way round the cards, wherever those lie. A wire
// drops straight down, and runs sideways on a level between cards. Each takes the
// path that is cheapest in length, bends and crossings, by the A* search of Hart,
// Nilsson and Raphael. Runs that share a level are then spread over tracks.
package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

// Wire leaves From downwards, and enters To from above, or from the right if it is a Side.
// Wires with one From run together where they can.
type Wire struct {
	From, To geom.Point
	Side     bool
}

const (
	// clearance lies between a drop and a card, and laneGap between two drops.
	clearance, laneGap = 14, 10
	// SideRoom is how far beside a card the wire to a Side comes down.
	SideRoom = 14
	// beside is how far from a port a wire is clear of a usual card.
	beside = 110
	// mostWork bounds the search on a huge graph, whose longest wires then go the Direct way.
	mostWork = 1_500_000
)

// entry is the top of the wire's last drop.
func (w Wire) entry() geom.Point {
	if w.Side {
		return w.To.Add(geom.Pt(SideRoom, -10))
	}
	return w.To
}

// through completes a path from its corners.
func (w Wire) through(corners ...geom.Point) []geom.Point {
	path := append([]geom.Point{w.From}, corners...)
	if w.Side {
		path = append(path, geom.Pt(w.entry().X, w.To.Y))
	}
	return append(path, w.To)
}

// Direct gives the corners of a wire that heeds no card.
func Direct(w Wire) []geom.Point {
	const stub = 18
	from, to := w.From, w.entry()
	if to.Y >= from.Y {
		y := (from.Y + to.Y) / 2
		return w.through(geom.Pt(from.X, y), geom.Pt(to.X, y))
	}
	// A wire that climbs turns round below its source, and goes up between its ends or beside them.
	x := (from.X + to.X) / 2
	if math.Abs(from.X-to.X) < 1.5*beside {
		x = min(from.X, to.X) - beside
	}
	return w.through(geom.Pt(from.X, from.Y+stub), geom.Pt(x, from.Y+stub), geom.Pt(x, to.Y-stub), geom.Pt(to.X, to.Y-stub))
}

// Obstacles are what wires keep clear of.
type Obstacles struct {
	// Cards are never passed if there is a way round nearby.
	Cards []geom.Rect
	// Rules lie level and Posts upright, as the edges of a backdrop do. A wire may cross them, but does not follow them.
	Rules, Posts []geom.Rect
}

// Paths gives the corners of each wire.
func Paths(o Obstacles, wires []Wire) [][]geom.Point {
	if len(wires) == 0 {
		return nil
	}
	s := &search{levels: findLevels(o), haste: geom.Clamp(float64(len(wires))/400, sharedCost, 3)}
	ends := make([]ends, len(wires))
	order := make([]int, len(wires))
	for i, w := range wires {
		order[i], ends[i] = i, s.levels.attach(w)
	}
	// Short wires have the least choice, so they go first.
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(math.Abs(wires[a].To.Y-wires[a].From.Y), math.Abs(wires[b].To.Y-wires[b].From.Y))
	})
	runs := make([][]*run, len(wires))
	searched := make([]bool, len(wires))
	lay := func(i int) {
		if e := ends[i]; e.found {
			runs[i], searched[i] = s.levels.claim(e, s.find(e)), true
		}
	}
	fromSource := map[geom.Point][]int{}
	for _, i := range order {
		if fromSource[wires[i].From] = append(fromSource[wires[i].From], i); s.work < mostWork {
			lay(i)
		}
	}
	// The first wires knew nothing of the later ones, so each source's are laid again, the longest as their trunk.
	for _, i := range order {
		if bus := fromSource[wires[i].From]; bus[0] == i && s.work < mostWork/2 {
			s.levels.release(wires[i].From)
			s.work += len(s.levels)
			for _, i := range slices.Backward(bus) {
				lay(i)
			}
		}
	}
	s.levels.spread()
	paths := make([][]geom.Point, len(wires))
	for i, w := range wires {
		var corners []geom.Point
		for _, r := range runs[i] {
			corners = append(corners, geom.Pt(r.from, r.y), geom.Pt(r.to, r.y))
		}
		if paths[i] = w.through(corners...); !searched[i] {
			paths[i] = Direct(w)
		}
	}
	return paths
}
