package arrange

import "math"

// What a row costs: of a wire, shared among all from its node; of a wire within a
// group besides; and of a group's height.
const wireCost, innerCost, heightCost = 240, 60, 900

// besideCosts are the costs to try of a row that a group shares with one that it feeds.
var besideCosts = []int{300, 0, 2000, 100, 800}

// withoutLoops leaves out the wires that close a loop.
func withoutLoops(count int, wires []Wire) (kept []Wire) {
	consumers := make([][]int, count)
	for _, w := range wires {
		consumers[w.From] = append(consumers[w.From], w.To)
	}
	finished, seen, clock := make([]int, count), make([]bool, count), 0
	var visit func(int)
	visit = func(n int) {
		if seen[n] {
			return
		}
		seen[n] = true
		for _, c := range consumers[n] {
			visit(c)
		}
		finished[n], clock = clock, clock+1
	}
	for n := range count {
		visit(n)
	}
	for _, w := range wires {
		if finished[w.From] > finished[w.To] {
			kept = append(kept, w)
		}
	}
	return kept
}

// rank gives the nodes their rows, so that wires and groups are short. A source
// thus sits just above its first use.
func (l *layout) rank(wires []Wire, besideCost int) {
	top := len(l.nodes)
	readers, fed := make([]int, top), make([]bool, top)
	for _, w := range wires {
		readers[w.From]++
		fed[w.To] = true
	}
	var springs []spring
	for i, c := range l.clusters {
		c.index, c.first, c.last = top+1+2*i, math.MaxInt, 0
		springs = append(springs, spring{c.index, c.index + 1, 0, rigid, heightCost})
	}
	for i, n := range l.nodes {
		if !fed[i] {
			springs = append(springs, spring{top, i, 0, rigid, 1})
		}
		for c := n.cluster; c != l.root; c = c.parent {
			springs = append(springs, spring{c.index, i, 0, rigid, 0}, spring{i, c.index + 1, 0, rigid, 0})
		}
	}
	for _, w := range wires {
		cost, from, to := 8+wireCost/readers[w.From], l.nodes[w.From].cluster, l.nodes[w.To].cluster
		if w.Main {
			cost += cost / 4
		}
		if from == to && from != l.root {
			cost += innerCost
		}
		if shared := common(from, to); from != shared && to != shared {
			springs = append(springs, spring{from.within(shared.depth+1).index + 1, to.within(shared.depth + 1).index, 1, besideCost, 0})
		}
		springs = append(springs, spring{w.From, w.To, 1, rigid, cost})
	}
	ranks := relax(top+1+2*len(l.clusters), springs)
	for i, n := range l.nodes {
		n.rank = ranks[i] - ranks[top]
		for c := n.cluster; c != nil; c = c.parent {
			c.first, c.last = min(c.first, n.rank), max(c.last, n.rank)
		}
	}
}
