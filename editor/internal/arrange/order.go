package arrange

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

const (
	sweeps, siftRounds = 2, 3
	// effort over the number of items gives the further tries, up to mostTries.
	effort, mostTries = 3000, 20
	// siftReach is how many neighbours an item may pass in one move.
	siftReach = 12
)

// order keeps the best of several tries. Each shakes the best so far, the same way
// each time, and then sorts rows by their neighbours while that uncrosses wires.
func (l *layout) order(seed uint64) (crossings int) {
	items := l.walk()
	best, fewest := l.snapshot(), l.crossings()
	random := rand.New(rand.NewPCG(seed, 1))
	for try := 0; try <= min(effort/items, mostTries) && fewest > 0; try++ {
		if try > 0 {
			l.shake(random)
		}
		for sweep := range sweeps {
			l.sweep((sweep+try)%2 == 0)
			if count := l.crossings(); count < fewest {
				best, fewest = l.snapshot(), count
			}
		}
		l.restore(best)
	}
	return fewest
}

// walk fills the rows from the end nodes up, which keeps each branch together. It returns the count of items.
func (l *layout) walk() int {
	l.rows = make([][]*item, l.root.last+1)
	seen, met := map[*item]bool{}, 0
	var visit func(*item)
	visit = func(it *item) {
		if seen[it] {
			return
		}
		seen[it], l.rows[it.rank] = true, append(l.rows[it.rank], it)
		for _, up := range it.above {
			visit(up.to)
		}
		for c := it.cluster; c != nil && c.order == 0; c = c.parent {
			met++
			c.order = met
		}
	}
	for _, n := range l.nodes {
		if len(n.below) == 0 {
			visit(n)
		}
	}
	for _, c := range slices.Backward(l.clusters) {
		for rank := c.first; rank <= c.last; rank++ {
			if !slices.ContainsFunc(l.rows[rank], func(it *item) bool { return !it.lane && it.cluster.within(c.depth) == c }) {
				l.rows[rank] = append(l.rows[rank], &item{cluster: c, standIn: true, rank: rank})
			}
		}
	}
	for _, row := range l.rows {
		l.gather(row)
	}
	return len(seen)
}

type ordering struct {
	rows     [][]*item
	clusters []int
}

func (l *layout) snapshot() (o ordering) {
	for _, row := range l.rows {
		o.rows = append(o.rows, slices.Clone(row))
	}
	for _, c := range l.clusters {
		o.clusters = append(o.clusters, c.order)
	}
	return o
}

func (l *layout) restore(o ordering) {
	for i, row := range l.rows {
		copy(row, o.rows[i])
		number(row)
	}
	for i, c := range l.clusters {
		c.order = o.clusters[i]
	}
}

// shake swaps a few groups, or else shuffles some rows.
func (l *layout) shake(random *rand.Rand) {
	swaps := random.IntN(min(len(l.clusters), 3) + 1)
	for range swaps {
		a, b := l.clusters[random.IntN(len(l.clusters))], l.clusters[random.IntN(len(l.clusters))]
		a.order, b.order = b.order, a.order
	}
	for _, row := range l.rows {
		if swaps == 0 && random.IntN(3) > 0 {
			random.Shuffle(len(row), func(a, b int) { row[a], row[b] = row[b], row[a] })
		}
		l.gather(row)
	}
}

func (l *layout) sweep(upwards bool) {
	for i := range l.rows {
		row, links := l.rows[i], func(it *item) []link { return it.above }
		if upwards {
			row, links = l.rows[len(l.rows)-1-i], func(it *item) []link { return it.below }
		}
		sortRow(row, links)
		l.gather(row)
	}
	// Moves that gain nothing in one row let a long wire slip past another, row by row.
	for round := range siftRounds {
		for i := range l.rows {
			if upwards == (round%2 == 0) {
				i = len(l.rows) - 1 - i
			}
			sift(l.rows[i], round < siftRounds-1)
		}
	}
}

// sortRow orders items by the mean place of their neighbours. One that has none
// stays beside the item before it.
func sortRow(row []*item, links func(*item) []link) {
	previous := 0.0
	for _, it := range row {
		if neighbours := links(it); len(neighbours) > 0 {
			previous = 0
			for _, l := range neighbours {
				previous += l.end() / float64(len(neighbours))
			}
		}
		it.key = previous
	}
	slices.SortStableFunc(row, func(a, b *item) int { return cmp.Compare(a.key, b.key) })
}

// gather brings each group's nodes together, the groups in their order, and numbers the row. Lanes keep their places.
func (l *layout) gather(row []*item) {
	if number(row); len(l.clusters) == 0 {
		return
	}
	nodes := gathered(slices.DeleteFunc(slices.Clone(row), func(it *item) bool { return it.lane }), l.root)
	for i, it := range row {
		if !it.lane {
			row[i], nodes = nodes[0], nodes[1:]
		}
	}
	number(row)
}

// gathered orders the nodes of one row and cluster. The clusters within it take the places of their middle nodes.
func gathered(nodes []*item, c *cluster) []*item {
	var inner []*cluster
	for _, it := range nodes {
		if own := it.cluster.within(c.depth + 1); own != c && !slices.Contains(inner, own) {
			inner = append(inner, own)
		}
	}
	if inner == nil {
		return nodes
	}
	slices.SortFunc(inner, func(a, b *cluster) int { return a.order - b.order })
	members, middles := make([][]*item, len(inner)), make([]*item, len(inner))
	for i, own := range inner {
		members[i] = slices.DeleteFunc(slices.Clone(nodes), func(it *item) bool { return it.cluster.within(own.depth) != own })
		middles[i] = members[i][len(members[i])/2]
	}
	var ordered []*item
	for _, it := range nodes {
		if it.cluster == c {
			ordered = append(ordered, it)
		} else if slices.Contains(middles, it) {
			ordered, members, inner = append(ordered, gathered(members[0], inner[0])...), members[1:], inner[1:]
		}
	}
	return ordered
}

// sift moves each item to where its wires cross fewest. A node stays among those of its group.
func sift(row []*item, onTies bool) {
	for _, it := range slices.Clone(row) {
		best, most := it.order, 0
		for _, step := range []int{-1, 1} {
			saved := 0
			for i := it.order + step; i >= max(0, it.order-siftReach) && i < min(len(row), it.order+siftReach); i += step {
				other := row[i]
				if !it.lane && !other.lane && it.cluster != other.cluster {
					break
				}
				above, below := saving(it.above, other.above), saving(it.below, other.below)
				if saved += step * (above + below); saved > most || onTies && saved == most && above != 0 && step > 0 {
					best, most = i, saved
				}
			}
		}
		for it.order != best {
			other := row[it.order+cmp.Compare(best, it.order)]
			row[it.order], row[other.order], it.order, other.order = other, it, other.order, it.order
		}
	}
}

// saving is how many fewer crossings two items have the other way round.
func saving(left, right []link) (crossings int) {
	for _, l := range left {
		for _, r := range right {
			crossings += l.weight() * r.weight() * cmp.Compare(l.end(), r.end())
		}
	}
	return crossings
}

func number(row []*item) {
	for i, it := range row {
		it.order = i
	}
}

// weight makes a crossing of a pipe count for more, as the pipe must then bend.
func (l link) weight() int {
	if l.pipe {
		return 3
	}
	return 1
}

// end is where along its row a link's other end lies.
func (l link) end() float64 { return float64(l.to.order) + l.far/1e5 }

// crossings counts the pairs of wires that cross, by their weights.
func (l *layout) crossings() (count int) {
	var passed []link
	for _, row := range l.rows {
		passed = passed[:0]
		for _, it := range row {
			slices.SortFunc(it.below, func(a, b link) int { return cmp.Or(cmp.Compare(a.near, b.near), cmp.Compare(a.end(), b.end())) })
			for _, down := range it.below {
				at := len(passed)
				for ; at > 0 && passed[at-1].end() > down.end(); at-- {
					count += down.weight() * passed[at-1].weight()
				}
				passed = slices.Insert(passed, at, down)
			}
		}
	}
	return count
}
