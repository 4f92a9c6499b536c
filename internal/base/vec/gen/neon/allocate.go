package neon

import (
	"cmp"
	"errors"
	"maps"
	"slices"
)

// program is a function in virtual registers.
type program struct {
	code  []instruction
	count int
	// pins holds the registers that must have a certain number.
	pins map[register]int
}

func (p *program) fresh(b bank) register {
	p.count++
	return register(p.count<<1 | int(b))
}

func (p *program) emit(code ...instruction) { p.code = append(p.code, code...) }

// usable reports whether a kernel may take a register. Go keeps R27 to R30, and
// Darwin and Windows keep R18. Go's callers save all the others themselves.
func (b bank) usable(number int) bool { return b == vector || number < 27 && number != 18 }

var errCrowded = errors.New("it keeps more values alive than there are registers")

// conflicts holds, for each register, those that hold another value at the same time.
type conflicts map[register]map[register]bool

func (c conflicts) add(x, y register) {
	if x != y && x.bank() == y.bank() {
		c[x][y], c[y][x] = true, true
	}
}

func conflictsIn(code []instruction) conflicts {
	c, f := conflicts{}, follow(code)
	for _, i := range code {
		for _, s := range i.slots {
			c[s.register] = map[register]bool{}
		}
	}
	for at, i := range code {
		for _, s := range i.slots {
			if !s.writes {
				continue
			}
			for _, alive := range f.after[at] {
				if !i.isMove || alive != i.slots[0].register {
					c.add(s.register, alive)
				}
			}
			for _, other := range i.slots {
				if other.writes {
					c.add(s.register, other.register)
				}
			}
		}
	}
	return c
}

// moves lists the moves, those of the innermost loops first.
func (p *program) moves() (moves []int) {
	depth, labels := make([]int, len(p.code)), labelsOf(p.code)
	for at, i := range p.code {
		if i.isMove {
			moves = append(moves, at)
		}
		for inside := labels[i.target]; i.target != "" && inside < at; inside++ {
			depth[inside]++
		}
	}
	slices.SortStableFunc(moves, func(x, y int) int { return cmp.Compare(depth[y], depth[x]) })
	return moves
}

// coalesce makes one register of the two ends of each move, unless they conflict.
// So both halves of a constant come to share one. It reports whether a move went.
func (p *program) coalesce() bool {
	c, same := conflictsIn(p.code), groups[register]{}
	for _, at := range p.moves() {
		from, to := same.leader(p.code[at].slots[0].register), same.leader(p.code[at].slots[1].register)
		_, fromPinned := p.pins[from]
		_, toPinned := p.pins[to]
		if from == to || c[from][to] || fromPinned || toPinned {
			continue
		}
		same.join(from, to)
		for other := range c[to] {
			c.add(from, other)
		}
	}
	for _, i := range p.code {
		for k, s := range i.slots {
			i.slots[k].register = same.leader(s.register)
		}
	}
	p.code = prune(p.code)
	return len(same) > 0
}

// allocate numbers the registers by colouring their conflicts, after Chaitin and Briggs. It never spills.
func (p *program) allocate() (map[register]int, error) {
	p.code = prune(p.code)
	p.separate()
	for again := true; again; {
		again = p.coalesce()
	}
	c, numbers := conflictsIn(p.code), maps.Clone(p.pins)
	for _, r := range c.hardestFirst() {
		if _, pinned := numbers[r]; pinned {
			continue
		}
		var taken [32]bool
		for number := range taken {
			taken[number] = !r.bank().usable(number)
		}
		for other := range c[r] {
			if number, ok := numbers[other]; ok {
				taken[number] = true
			}
		}
		if numbers[r] = slices.Index(taken[:], false); numbers[r] < 0 {
			return nil, errCrowded
		}
	}
	return numbers, nil
}

// hardestFirst takes out the register with the fewest conflicts, again and again, and reverses that order.
func (c conflicts) hardestFirst() (order []register) {
	left, degree := slices.Sorted(maps.Keys(c)), map[register]int{}
	for r := range c {
		degree[r] = len(c[r])
	}
	slices.Reverse(left)
	for len(left) > 0 {
		easiest := slices.MinFunc(left, func(x, y register) int { return cmp.Compare(degree[x], degree[y]) })
		left, order = slices.DeleteFunc(left, func(r register) bool { return r == easiest }), append(order, easiest)
		for other := range c[easiest] {
			degree[other]--
		}
	}
	slices.Reverse(order)
	return order
}
