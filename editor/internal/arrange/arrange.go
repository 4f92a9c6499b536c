// Package arrange lays a graph out in rows that flow downwards, by the method of
// Sugiyama, Tagawa and Toda: rank the nodes, order each row for few crossings, and
// then place them for straight wires. Ranks and places are both optimal for their
// costs, after Gansner, Koutsofios, North and Vo.
package arrange

import (
	"math"

	"github.com/tilewright/tilewright/editor/internal/geom"
)

// Node is something to place.
type Node struct {
	// Box is the room that it needs, around its middle.
	Box geom.Rect
	// Group is the innermost one that it is in, or nil.
	Group *Group
}

// Group keeps nodes together, in a rectangle that no other node enters.
type Group struct{ Parent *Group }

// A Group's rectangle is Margin wider than its contents all round, and has a Header on top.
const (
	Margin = 20
	Header = 32
)

// Wire joins two nodes, given by index.
type Wire struct {
	From, To int
	// Out and In say how far right of each node's middle its port lies.
	Out, In float64
	// Main marks the pipe, which stays straight where other wires bend. A Hidden wire gets no lanes.
	Main, Hidden bool
}

// mostLanes bounds the work on a huge graph, whose other long wires get no room.
const mostLanes = 4000

// item is a node, the lane that a long wire takes through a row, or a group's
// stand-in in a row where it has no node.
type item struct {
	box           geom.Rect
	cluster       *cluster
	lane, standIn bool
	rank, order   int
	// index is its variable among the springs.
	index        int
	key, x       float64
	above, below []link
}

type link struct {
	to *item
	// far and near are the ports' places on the other item and on this one.
	far, near float64
	// pipe marks a main wire that is the only one from its node.
	main, pipe bool
}

// cluster is a Group, or the whole graph.
type cluster struct {
	parent *cluster
	depth  int
	// order puts clusters that share a row in the same order in each.
	order int
	// first and last are its rows. index and the next are its two ends among the springs.
	first, last, index int
}

// within is the cluster around c, or c itself, that has a depth.
func (c *cluster) within(depth int) *cluster {
	for c.depth > depth {
		c = c.parent
	}
	return c
}

func common(a, b *cluster) *cluster {
	for a, b = a.within(b.depth), b.within(a.depth); a != b; {
		a, b = a.parent, b.parent
	}
	return a
}

// layout is the work on one graph. Its clusters leave out the root.
type layout struct {
	nodes    []*item
	root     *cluster
	clusters []*cluster
	rows     [][]*item
}

// Layout returns the middle of each node. Wires should be in the order of the
// ports that they enter. Those that close a loop are ignored.
func Layout(nodes []Node, wires []Wire) []geom.Point {
	if len(nodes) == 0 {
		return nil
	}
	wires = withoutLoops(len(nodes), wires)
	var best []geom.Point
	least := math.Inf(1)
	// A small graph is laid out several times, with groups side by side or stacked.
	for try, besideCost := range besideCosts[:geom.Clamp(500/len(nodes), 1, len(besideCosts))] {
		l := newLayout(nodes)
		l.rank(wires, besideCost)
		l.connect(wires)
		crossings := l.order(uint64(try))
		l.placeAcross()
		middles, places := l.rowMiddles(), make([]geom.Point, len(nodes))
		for i, n := range l.nodes {
			places[i] = geom.Pt(n.x, middles[n.rank])
		}
		if cost := crossingCost*float64(crossings) + sprawl(places, wires); cost < least {
			best, least = places, cost
		}
		if crossings == 0 && len(l.clusters) == 0 {
			break
		}
	}
	return best
}

// crossingCost is how much more wire is worth a crossing less.
const crossingCost = 400

// sprawl is the length of the wires, of which the way sideways counts double, and more for the graph's width and height.
func sprawl(places []geom.Point, wires []Wire) (length float64) {
	for _, w := range wires {
		span := places[w.To].Sub(places[w.From])
		length += 2*math.Abs(span.X) + span.Y
	}
	var all geom.Rect
	for _, p := range places {
		all = all.Union(geom.Around(p, 1, 1))
	}
	return length + float64(len(places))/4*(all.W+all.H)
}

func newLayout(nodes []Node) *layout {
	l := &layout{root: &cluster{}}
	clusters := map[*Group]*cluster{nil: l.root}
	var clusterOf func(*Group) *cluster
	clusterOf = func(g *Group) *cluster {
		if clusters[g] == nil {
			parent := clusterOf(g.Parent)
			clusters[g] = &cluster{parent: parent, depth: parent.depth + 1}
			l.clusters = append(l.clusters, clusters[g])
		}
		return clusters[g]
	}
	for _, n := range nodes {
		l.nodes = append(l.nodes, &item{box: n.Box, cluster: clusterOf(n.Group)})
	}
	return l
}

func (l *layout) drawn(w Wire) bool { return !w.Hidden || l.nodes[w.From].rank+1 == l.nodes[w.To].rank }

// connect links the items of neighbouring rows. The long wires from one port share their lanes, as a bus.
func (l *layout) connect(wires []Wire) {
	join := func(upper, lower *item, out, in float64, main, pipe bool) {
		upper.below = append(upper.below, link{lower, in, out, main, pipe})
		lower.above = append(lower.above, link{upper, out, in, main, pipe})
	}
	type exit struct {
		from *item
		port float64
	}
	lanes, readers := map[exit]*item{}, make([]int, len(l.nodes))
	for _, w := range wires {
		if l.drawn(w) {
			readers[w.From]++
		}
	}
	for _, w := range wires {
		if !l.drawn(w) {
			continue
		}
		at, to := exit{l.nodes[w.From], w.Out}, l.nodes[w.To]
		for at.from.rank+1 < to.rank && len(lanes) < mostLanes {
			if lanes[at] == nil {
				lanes[at] = &item{rank: at.from.rank + 1, lane: true}
				join(at.from, lanes[at], at.port, 0, false, false)
			}
			at = exit{lanes[at], 0}
		}
		if at.from.rank+1 == to.rank {
			join(at.from, to, at.port, w.In, w.Main, w.Main && readers[w.From] == 1 && !at.from.lane)
		}
	}
}
