package arrange

import "math"

// spring wants the value of to to be rest more than that of from. Each unit that it
// is shorter costs short, and each that it is longer costs long.
type spring struct{ from, to, rest, short, long int }

// rigid is a cost that nothing outweighs.
const rigid = math.MaxInt32 / 2

// arc is a spring seen from the dual problem, a flow of least cost.
type arc struct {
	from, to             int
	cost, capacity, flow int64
}

// vertex is a place in the spanning tree. Children are a linked list, which -1 ends.
type vertex struct {
	parent, arc, depth    int
	child, next, previous int
	value                 int64
}

type network struct {
	arcs     []arc
	vertices []vertex
}

// relax finds the values, up to a common shift, at which the springs cost least. Costs that grow
// linearly leave most springs exactly at rest. It is the network simplex method.
func relax(count int, springs []spring) []int {
	n := newNetwork(count, springs)
	block := max(int(math.Sqrt(float64(len(n.arcs)))), 16)
	entering, gain, looked := -1, int64(0), 0
	for i, idle := 0, 0; idle < len(n.arcs) || entering >= 0; i = (i + 1) % len(n.arcs) {
		a := &n.arcs[i]
		if slack := n.slack(a); -slack > gain && a.flow < a.capacity || slack > gain && a.flow > 0 {
			entering, gain = i, max(slack, -slack)
		}
		if idle, looked = idle+1, looked+1; entering >= 0 && looked >= block {
			n.pivot(entering)
			entering, gain, idle, looked = -1, 0, 0, 0
		}
	}
	values := make([]int, count)
	for i := range values {
		values[i] = int(n.vertices[i].value - n.vertices[0].value)
	}
	return values
}

// newNetwork starts with every vertex hanging from a root, by an arc too dear to stay in use.
func newNetwork(count int, springs []spring) *network {
	const dear = 1 << 40
	n := &network{vertices: make([]vertex, count+1)}
	excess := make([]int64, count)
	for _, s := range springs {
		n.arcs = append(n.arcs, arc{from: s.from, to: s.to, cost: int64(-s.rest), capacity: int64(s.short + s.long)})
		excess[s.from] += int64(s.long)
		excess[s.to] -= int64(s.long)
	}
	n.vertices[count] = vertex{parent: -1, child: -1}
	for v, e := range excess {
		a, value := arc{v, count, dear, math.MaxInt64, e}, int64(dear)
		if e < 0 {
			a, value = arc{count, v, dear, math.MaxInt64, -e}, -dear
		}
		n.vertices[v] = vertex{child: -1, depth: 1, value: value}
		n.hang(v, count, len(n.arcs))
		n.arcs = append(n.arcs, a)
	}
	return n
}

func (n *network) slack(a *arc) int64 {
	return a.cost + n.vertices[a.to].value - n.vertices[a.from].value
}

// pivot pushes flow round the cycle that an arc closes in the tree, and swaps it for the arc that fills.
func (n *network) pivot(entering int) {
	in, vs := &n.arcs[entering], n.vertices
	first, second, sign := in.from, in.to, int64(1)
	if in.flow > 0 {
		first, second, sign = second, first, -1
	}
	top := first
	for other := second; top != other; {
		if vs[top].depth < vs[other].depth {
			top, other = other, top
		}
		top = vs[top].parent
	}
	// Flow goes down to first, and up from second. Of arcs that fill together the last leaves, or pivots could cycle.
	amount, leaving, side := in.capacity, -1, first
	for _, end := range []int{first, second} {
		for v := end; v != top; v = vs[v].parent {
			a := &n.arcs[vs[v].arc]
			room := a.flow
			if (a.from == v) == (end == second) {
				room = a.capacity - a.flow
			}
			if room < amount || room == amount && end == second {
				amount, leaving, side = room, v, end
			}
		}
	}
	in.flow += sign * amount
	for _, end := range []int{first, second} {
		for v := end; v != top && amount > 0; v = vs[v].parent {
			if a := &n.arcs[vs[v].arc]; (a.from == v) == (end == second) {
				a.flow += amount
			} else {
				a.flow -= amount
			}
		}
	}
	if leaving >= 0 {
		n.rehang(side, leaving, entering)
	}
}

// rehang cuts the tree above leaving, and hangs that part from its vertex v by the entering arc.
func (n *network) rehang(v, leaving, entering int) {
	in, vs := &n.arcs[entering], n.vertices
	parent, shift := in.to, n.slack(in)
	if v == in.to {
		parent, shift = in.from, -shift
	}
	for at, by := v, entering; ; {
		was := vs[at]
		n.unhang(at)
		if n.hang(at, parent, by); at == leaving {
			break
		}
		parent, at, by = at, was.parent, was.arc
	}
	for at := v; ; at = vs[at].next {
		for {
			vs[at].value, vs[at].depth = vs[at].value+shift, vs[vs[at].parent].depth+1
			if vs[at].child < 0 {
				break
			}
			at = vs[at].child
		}
		for at != v && vs[at].next < 0 {
			at = vs[at].parent
		}
		if at == v {
			return
		}
	}
}

func (n *network) hang(v, parent, by int) {
	vs := n.vertices
	vs[v].parent, vs[v].arc, vs[v].next, vs[v].previous = parent, by, vs[parent].child, -1
	if vs[v].next >= 0 {
		vs[vs[v].next].previous = v
	}
	vs[parent].child = v
}

func (n *network) unhang(v int) {
	vs := n.vertices
	if vs[v].previous >= 0 {
		vs[vs[v].previous].next = vs[v].next
	} else {
		vs[vs[v].parent].child = vs[v].next
	}
	if vs[v].next >= 0 {
		vs[vs[v].next].previous = vs[v].previous
	}
}
