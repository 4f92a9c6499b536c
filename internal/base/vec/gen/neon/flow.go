package neon

import "slices"

// set holds registers in rising order.
type set []register

func (s set) has(r register) bool {
	_, found := slices.BinarySearch(s, r)
	return found
}

// flow knows what follows each instruction, and which registers hold a value that will be needed.
type flow struct {
	next          [][]int
	before, after []set
}

func follow(code []instruction) flow {
	f := flow{make([][]int, len(code)), make([]set, len(code)), make([]set, len(code))}
	labels := labelsOf(code)
	for at, i := range code {
		if !i.leaves {
			f.next[at] = append(f.next[at], at+1)
		}
		if i.target != "" {
			f.next[at] = append(f.next[at], labels[i.target])
		}
	}
	for changed := true; changed; {
		changed = false
		for at, i := range slices.Backward(code) {
			var after set
			for _, next := range f.next[at] {
				after = append(after, f.before[next]...)
			}
			slices.Sort(after)
			f.after[at] = slices.Compact(after)
			before := i.needs(f.after[at])
			changed = changed || len(before) != len(f.before[at])
			f.before[at] = before
		}
	}
	return f
}

func labelsOf(code []instruction) map[string]int {
	labels := map[string]int{}
	for at, i := range code {
		labels[i.label] = at
	}
	return labels
}

func (i instruction) writes(r register) bool {
	return slices.ContainsFunc(i.slots, func(s slot) bool { return s.writes && s.register == r })
}

func (i instruction) idle(after set) bool {
	return !i.needed && !slices.ContainsFunc(i.slots, func(s slot) bool { return s.writes && after.has(s.register) })
}

// needs gives what must be alive before the instruction. One that is idle needs
// nothing, so a value that only feeds itself round a loop is dead too.
func (i instruction) needs(after set) set {
	if i.idle(after) {
		return after
	}
	before := slices.DeleteFunc(slices.Clone(after), i.writes)
	for _, s := range i.slots {
		if s.reads {
			before = append(before, s.register)
		}
	}
	slices.Sort(before)
	return slices.Compact(before)
}

// prune drops idle instructions, such as those for the upper half of a narrow vector.
func prune(code []instruction) (kept []instruction) {
	f := follow(code)
	for at, i := range code {
		if !i.idle(f.after[at]) && (!i.isMove || i.slots[0].register != i.slots[1].register) {
			kept = append(kept, i)
		}
	}
	return kept
}

// groups is a union-find structure.
type groups[T comparable] map[T]T

func (g groups[T]) leader(x T) T {
	above, ok := g[x]
	if !ok {
		return x
	}
	g[x] = g.leader(above)
	return g[x]
}

func (g groups[T]) join(x, y T) {
	if x, y = g.leader(x), g.leader(y); x != y {
		g[y] = x
	}
}

// separate gives a register of its own to each value, where a kernel used one for several in turn.
func (p *program) separate() {
	type point struct {
		at int
		register
		written bool
	}
	f, same := follow(p.code), groups[point]{}
	for at, i := range p.code {
		for _, next := range f.next[at] {
			for _, r := range f.before[next] {
				same.join(point{at, r, i.writes(r)}, point{next, r, false})
			}
		}
		for _, s := range i.slots {
			if s.reads && s.writes {
				same.join(point{at, s.register, false}, point{at, s.register, true})
			}
		}
	}
	names := map[point]register{}
	for at, i := range p.code {
		for k, s := range i.slots {
			if _, pinned := p.pins[s.register]; pinned {
				continue
			}
			value := same.leader(point{at, s.register, s.writes})
			if _, ok := names[value]; !ok {
				names[value] = p.fresh(s.bank())
			}
			i.slots[k].register = names[value]
		}
	}
}
