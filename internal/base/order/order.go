// Package order finds an order for the steps of a graph in which few results
// wait in memory. The best is hard to find (Sethi), so it anneals.
package order

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
)

// Step makes one result.
type Step struct {
	// Needs holds the places of earlier steps.
	Needs []int
	// Size is the memory of the result, and Scratch what more it takes to make.
	Size, Scratch float64
	// Fuses says that the step can share a pass with its like. A result that is
	// used only inside its pass takes no memory.
	Fuses bool
	// Kept says that the result outlives all the steps.
	Kept bool
}

// Pass is one step, or several that fuse.
type Pass struct {
	Steps []int
	// Load is all the memory in use during the pass, and Takes the part that it allocates.
	Load, Takes float64
}

// longestPass bounds the results that a pass has in the processor's cache.
const longestPass = 32

// Find starts from the order given, and returns the best that so many tries find.
// The same arguments give the same passes.
func Find(steps []Step, tries int) []Pass {
	const mostWork = 4 << 20
	n := len(steps)
	if n == 0 {
		return nil
	}
	tries = min(tries, mostWork/n, 8*n*n)
	s := &search{steps: steps, lastUse: make([]int, n), marks: make([]int, n)}
	now := sequence{order: make([]int, n), breaks: make([]bool, n)}
	for i := range now.order {
		now.order[i] = i
	}
	best, next := now.clone(), now.clone()
	cost := s.cost(now, nil)
	least := cost
	for try := range tries {
		dice := hash.Seed(0).At(try)
		next.set(now)
		s.change(next, dice)
		const heat = 0.2
		if c := s.cost(next, nil); c-cost <= -heat*(1-float64(try)/float64(tries))*math.Log(1-dice.At(0).Unit()) {
			now, next, cost = next, now, c
		}
		if cost < least {
			best.set(now)
			least = cost
		}
	}
	var passes []Pass
	s.cost(best, func(p Pass) { passes = append(passes, p) })
	return passes
}

// sequence is an order. breaks marks the steps that start a pass even if they could join one.
type sequence struct {
	order  []int
	breaks []bool
}

func (q sequence) clone() sequence { return sequence{slices.Clone(q.order), slices.Clone(q.breaks)} }

func (q sequence) set(from sequence) {
	copy(q.order, from.order)
	copy(q.breaks, from.breaks)
}

type search struct {
	steps []Step
	// lastUse holds, for each step, the last place in the order that needs it.
	lastUse []int
	// A step is marked if marks holds the present mark.
	marks []int
	mark  int
	moved []int
}

// cost weighs a sequence, and shows each pass to visit if that is set.
func (s *search) cost(q sequence, visit func(Pass)) float64 {
	for place, i := range q.order {
		s.lastUse[i] = place
		for _, need := range s.steps[i].Needs {
			s.lastUse[need] = place
		}
	}
	var held, peak, powers, traffic float64
	for start := 0; start < len(q.order); {
		end := s.passEnd(q, start)
		var made, scratch, freed float64
		s.mark++
		for _, i := range q.order[start:end] {
			step := &s.steps[i]
			for _, need := range step.Needs {
				if s.marks[need] == s.mark {
					continue
				}
				s.marks[need], traffic = s.mark, traffic+s.steps[need].Size
				if s.lastUse[need] < end && !s.steps[need].Kept {
					freed += s.steps[need].Size
				}
			}
			s.marks[i], scratch = s.mark, scratch+step.Scratch
			if step.Kept || s.lastUse[i] >= end {
				made += step.Size
			}
		}
		load := held + made + scratch
		if visit != nil {
			visit(Pass{q.order[start:end], load, made + scratch})
		}
		held, traffic = held+made-freed, traffic+made
		peak, powers = max(peak, load), powers+load*load*load*load
		start = end
	}
	// The powers give a slope where the peak is flat. Reading and writing cost time.
	return peak + math.Sqrt(math.Sqrt(powers))/2 + traffic/16
}

func (s *search) passEnd(q sequence, start int) int {
	end := start + 1
	if s.steps[q.order[start]].Fuses {
		for end < min(len(q.order), start+longestPass) && s.steps[q.order[end]].Fuses && !q.breaks[q.order[end]] {
			end++
		}
	}
	return end
}

// change moves one step, with all that must stay on its side of it, or turns a break.
func (s *search) change(q sequence, dice hash.Seed) {
	from, to := dice.At(1).Below(len(q.order)), dice.At(2).Below(len(q.order))
	i := q.order[from]
	switch dice.At(3).Below(8) {
	case 0:
		q.breaks[i] = s.steps[i].Fuses && !q.breaks[i]
		return
	case 1, 2: // as late as it can go alone
		for to = from; to+1 < len(q.order) && !slices.Contains(s.steps[q.order[to+1]].Needs, i); {
			to++
		}
	case 3, 4: // as early
		for to = from; to > 0 && !slices.Contains(s.steps[i].Needs, q.order[to-1]); {
			to--
		}
	}
	s.mark++
	s.marks[i] = s.mark
	if to < from {
		s.advance(q.order[to : from+1])
	} else {
		s.delay(q.order[from : to+1])
	}
}

func (s *search) marked(i int) bool { return s.marks[i] == s.mark }

// advance brings the marked step, and what it needs, to the front of a span.
func (s *search) advance(span []int) {
	for _, i := range slices.Backward(span) {
		if s.marked(i) {
			for _, need := range s.steps[i].Needs {
				s.marks[need] = s.mark
			}
		}
	}
	s.sendBack(span, false)
}

// delay sends the marked step, and what needs it, to the back of a span.
func (s *search) delay(span []int) {
	for _, i := range span {
		if slices.ContainsFunc(s.steps[i].Needs, s.marked) {
			s.marks[i] = s.mark
		}
	}
	s.sendBack(span, true)
}

// sendBack moves the marked steps of a span, or else the others, to its end in their order.
func (s *search) sendBack(span []int, marked bool) {
	front := span[:0]
	s.moved = s.moved[:0]
	for _, i := range span {
		if s.marked(i) == marked {
			s.moved = append(s.moved, i)
		} else {
			front = append(front, i)
		}
	}
	copy(span[len(front):], s.moved)
}
