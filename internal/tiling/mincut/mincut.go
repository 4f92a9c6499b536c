// Package mincut splits a grid of cells in two at the least cost, by the
// maximum flow of Boykov and Kolmogorov (2004).
package mincut

// The directions from a cell. The opposite of d is d ^ 1.
const (
	right = iota
	left
	down
	up
	directions
	// A cell's parent is a direction, or one of these.
	terminal = directions
	orphan   = directions + 1
)

// The search trees.
const (
	free    int8 = 0
	takers  int8 = 1
	keepers int8 = -1
)

type cell struct {
	capacity [directions]int32
	// excess is what is left of the link from the source or, if negative, to the sink.
	excess       int32
	stamp, depth int32
	tree, parent int8
	active       bool
}

// Grid is one problem: each cell is either taken or kept. It keeps its buffers
// from one problem to the next.
type Grid struct {
	// cells has an idle border, so that every cell has four neighbours.
	cells           []cell
	stride          int
	step            [directions]int32
	active, orphans []int32
	time            int32
}

// Reset starts a problem in which nothing costs anything.
func (g *Grid) Reset(width, height int) {
	g.stride = width + 1
	g.cells = append(g.cells[:0], make([]cell, g.stride*(height+2))...)
	g.step = [directions]int32{1, -1, int32(g.stride), -int32(g.stride)}
}

func (g *Grid) at(x, y int) *cell { return &g.cells[(y+1)*g.stride+x] }

// Favour adds to what is gained by taking a cell. A loss is negative.
func (g *Grid) Favour(x, y int, gain int32) { g.at(x, y).excess += gain }

// Link sets the cost of parting a cell from the one to its right, or below it.
func (g *Grid) Link(x, y int, below bool, cost int32) {
	if below {
		g.at(x, y).capacity[down], g.at(x, y+1).capacity[up] = cost, cost
	} else {
		g.at(x, y).capacity[right], g.at(x+1, y).capacity[left] = cost, cost
	}
}

// Taken reports a cell's side after Solve. Where it makes no difference, it is kept.
func (g *Grid) Taken(x, y int) bool { return g.at(x, y).tree == takers }

// Solve finds the split.
func (g *Grid) Solve() {
	g.active, g.time = g.active[:0], 0
	for i := range g.cells {
		if c := &g.cells[i]; c.excess != 0 {
			if c.tree, c.parent, c.depth = takers, terminal, 1; c.excess < 0 {
				c.tree = keepers
			}
			g.activate(int32(i))
		}
	}
	for head := 0; head < len(g.active); head++ {
		i := g.active[head]
		for g.cells[i].tree != free && g.grow(i) {
			g.adopt()
		}
		if g.cells[i].active = false; head > len(g.cells) {
			g.active, head = append(g.active[:0], g.active[head+1:]...), -1
		}
	}
}

func (g *Grid) activate(i int32) {
	if !g.cells[i].active {
		g.cells[i].active, g.active = true, append(g.active, i)
	}
}

// outward is the capacity left between a cell and a neighbour that a tree would reach from it.
func (g *Grid) outward(i int32, d, tree int8) *int32 {
	if tree == takers {
		return &g.cells[i].capacity[d]
	}
	return &g.cells[i+g.step[d]].capacity[d^1]
}

// grow extends a cell's tree to its neighbours. If it meets the other tree, it
// sends flow along that path and reports true.
func (g *Grid) grow(i int32) bool {
	c := &g.cells[i]
	for d := range int8(directions) {
		if *g.outward(i, d, c.tree) == 0 {
			continue
		}
		j := i + g.step[d]
		switch next := &g.cells[j]; {
		case next.tree == free:
			next.tree, next.parent, next.stamp, next.depth = c.tree, d^1, c.stamp, c.depth+1
			g.activate(j)
		case next.tree != c.tree:
			g.augment(i, d)
			return true
		case next.stamp <= c.stamp && next.depth > c.depth:
			next.parent, next.stamp, next.depth = d^1, c.stamp, c.depth+1
		}
	}
	return false
}

// augment saturates the path through the link from a cell to its neighbour in the other tree.
func (g *Grid) augment(i int32, d int8) {
	ends, side := [2]int32{i, i + g.step[d]}, g.cells[i].tree
	flow := *g.outward(i, d, side)
	for _, at := range ends {
		c := &g.cells[at]
		for ; c.parent != terminal; c = &g.cells[at] {
			at += g.step[c.parent]
			flow = min(flow, *g.outward(at, c.parent^1, c.tree))
		}
		flow = min(flow, c.excess*int32(c.tree))
	}
	send := func(from int32, d, tree int8) (saturated bool) {
		*g.outward(from, d, -tree) += flow
		left := g.outward(from, d, tree)
		*left -= flow
		return *left == 0
	}
	send(i, d, side)
	for _, at := range ends {
		c := &g.cells[at]
		for ; c.parent != terminal; c = &g.cells[at] {
			child := at
			if at += g.step[c.parent]; send(at, c.parent^1, c.tree) {
				g.abandon(child)
			}
		}
		if c.excess -= flow * int32(c.tree); c.excess == 0 {
			g.abandon(at)
		}
	}
}

func (g *Grid) abandon(i int32) { g.cells[i].parent, g.orphans = orphan, append(g.orphans, i) }

// adopt finds each orphan the parent nearest to the root, or sets it free.
func (g *Grid) adopt() {
	g.time++
	for head := 0; head < len(g.orphans); head++ { //nolint:intrange // the list grows meanwhile
		i := g.orphans[head]
		c := &g.cells[i]
		parent, least := int8(orphan), int32(0)
		for d := range int8(directions) {
			if j := i + g.step[d]; g.cells[j].tree == c.tree && *g.outward(j, d^1, c.tree) > 0 {
				if depth := g.rooted(j); depth > 0 && (parent == orphan || depth < least) {
					parent, least = d, depth
				}
			}
		}
		if parent != orphan {
			c.parent, c.stamp, c.depth = parent, g.time, least+1
			continue
		}
		for d := range int8(directions) {
			if j := i + g.step[d]; g.cells[j].tree == c.tree {
				if *g.outward(j, d^1, c.tree) > 0 {
					g.activate(j)
				}
				if g.cells[j].parent == d^1 {
					g.abandon(j)
				}
			}
		}
		c.tree = free
	}
	g.orphans = g.orphans[:0]
}

// rooted is a cell's depth in its tree, or 0 if it hangs from an orphan.
func (g *Grid) rooted(i int32) (depth int32) {
	for at := i; ; depth++ {
		c := &g.cells[at]
		if c.parent == orphan {
			return 0
		}
		if c.parent == terminal {
			c.stamp, c.depth = g.time, 1
		}
		if c.stamp == g.time {
			depth += c.depth
			break
		}
		at += g.step[c.parent]
	}
	for left := depth; g.cells[i].stamp != g.time; left-- {
		c := &g.cells[i]
		c.stamp, c.depth = g.time, left
		i += g.step[c.parent]
	}
	return depth
}
