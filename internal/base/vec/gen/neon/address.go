package neon

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// walk is a pointer that keeps step with base + index * scale through a loop,
// since a load of two registers takes no index.
type walk struct {
	derivation
	place   operand.Mem
	pointer register
	// The loop runs from first to last, and moves the index on by step at stepsAt.
	first, last, stepsAt, step int
}

func derivationOf(m operand.Mem) derivation {
	return derivation{m.Base.ID(), m.Index.ID(), int(m.Scale)}
}

func (t *translator) findWalks() {
	for first, node := range t.nodes {
		last, isLoop := t.loopEnd(node, first)
		if !isLoop {
			continue
		}
		for _, node := range t.nodes[first:last] {
			if i, ok := node.(*ir.Instruction); ok {
				for _, op := range i.Operands {
					if m, ok := op.(operand.Mem); ok && m.Index != nil && m.Index.Kind() == reg.KindGP {
						t.addWalk(m, first, last)
					}
				}
			}
		}
	}
}

// loopEnd finds the last jump back to a label, if the only way into what lies between is to fall in.
func (t *translator) loopEnd(start ir.Node, first int) (last int, isLoop bool) {
	targets := map[int]int{}
	for at, node := range t.nodes {
		if i, ok := node.(*ir.Instruction); ok && i.TargetLabel() != nil {
			targets[at] = slices.Index(t.nodes, ir.Node(*i.TargetLabel()))
			if start == ir.Node(*i.TargetLabel()) {
				last = at
			}
		}
	}
	for from, to := range targets {
		if (from < first || from > last) && to >= first && to <= last {
			return 0, false
		}
	}
	return last, last > first
}

func (t *translator) addWalk(m operand.Mem, first, last int) {
	if t.walkAt(m, first) != nil {
		return
	}
	w := walk{derivation: derivationOf(m), place: m, first: first, last: last}
	for at := first; at < last; at++ {
		if writesTo(t.nodes[at], m.Base) {
			return
		}
		if writesTo(t.nodes[at], m.Index) {
			if w.step != 0 {
				return
			}
			if w.stepsAt, w.step = at, stepOf(t.nodes[at].(*ir.Instruction)); w.step == 0 {
				return
			}
		}
	}
	if w.step != 0 {
		w.pointer = t.fresh(general)
		t.walks = append(t.walks, w)
	}
}

// stepOf gives the constant that an instruction adds, or zero.
func stepOf(i *ir.Instruction) (step int) {
	switch i.Opcode {
	case "INCQ":
		step = 1
	case "ADDQ":
		step, _ = immediate(i.Operands[0])
	}
	return step
}

func (t *translator) walkAt(m operand.Mem, at int) *walk {
	for i, w := range t.walks {
		if w.derivation == derivationOf(m) && at >= w.first && at <= w.last {
			return &t.walks[i]
		}
	}
	return nil
}

func (t *translator) startWalks() {
	for _, w := range t.walks {
		if w.first == t.at {
			t.emit(addScaled(w.pointer, t.base(w.place), t.home(w.place.Index)[0], w.scale))
		}
	}
}

func (t *translator) stepWalks() {
	for _, w := range t.walks {
		if w.stepsAt == t.at {
			t.emit(advance(w.pointer, w.step*w.scale))
		}
	}
}

func addScaled(d, base, index register, scale int) instruction {
	text := fmt.Sprintf("ADD R%%d<<%d, R%%d, R%%d", bits.TrailingZeros(uint(scale)))
	return spelled(text, in(index, noField), in(base, noField), out(d, noField))
}

func advance(r register, step int) instruction {
	i := spelled(fmt.Sprintf("ADD $%d, R%%d", step), inOut(r, noField))
	i.step = step
	return i
}

// plus returns a fresh register.
func (t *translator) plus(base register, offset int) register {
	if offset == 0 {
		return t.copyOf(base)
	}
	d := t.fresh(general)
	t.emit(spelled(fmt.Sprintf("ADD $%d, R%%d, R%%d", offset), in(base, noField), out(d, noField)))
	return d
}

func (t *translator) base(m operand.Mem) register {
	switch m.Base {
	case reg.StackPointer:
		return t.locals
	case reg.StaticBase:
		d := t.fresh(general)
		t.emit(spelled(fmt.Sprintf("MOVD $%s(SB), R%%d", m.Symbol), out(d, noField)))
		return d
	}
	return t.home(m.Base)[0]
}

// address gives a register that holds all of an address but its displacement.
func (t *translator) address(m operand.Mem) register {
	if m.Index == nil {
		return t.base(m)
	}
	if m.Base == reg.StaticBase {
		t.refuse()
	}
	if w := t.walkAt(m, t.at); w != nil {
		return w.pointer
	}
	sum, ok := t.derived[derivationOf(m)]
	if !ok {
		sum[0] = t.fresh(general)
		t.emit(addScaled(sum[0], t.base(m), t.home(m.Index)[0], int(m.Scale)))
		t.derived[derivationOf(m)] = sum
	}
	return sum[0]
}

func (t *translator) transfer(a access) {
	if !a.fits() {
		a.base, a.offset = t.plus(a.base, a.offset), 0
	}
	t.emit(a.instruction())
}

// reach loads or stores one or two registers.
func (t *translator) reach(how transfer, s size, op operand.Op, data ...register) {
	m, ok := op.(operand.Mem)
	a := access{transfer: how, size: s, data: data, offset: m.Disp}
	switch {
	case !ok:
		t.refuse()
	case m.Base == reg.FramePointer:
		t.reachArgument(a, m)
	case m.Index != nil && m.Disp == 0 && len(data) == 1 && how != spreading && t.walkAt(m, t.at) == nil && (m.Scale == 1 || int(m.Scale) == s.bytes()):
		a.base = t.base(m)
		t.emit(a.indexed(t.home(m.Index)[0], int(m.Scale)))
	default:
		a.base = t.address(m)
		t.transfer(a)
	}
}

// reachArgument spells out the name, so that go vet can check it.
func (t *translator) reachArgument(a access, m operand.Mem) {
	if a.size < singles || a.size > doubles {
		t.refuse()
		return
	}
	r := a.data[0]
	name, data := []string{"MOVWU", "MOVD"}[a.size-singles], "R%d"
	if r.bank() == vector {
		name, data = []string{"FMOVS", "FMOVD"}[a.size-singles], "F%d"
	} else if a.transfer != loading && a.size == singles {
		name = "MOVW"
	}
	if a.transfer == storing {
		t.emit(spelled(name+" "+data+", "+m.Asm(), in(r, noField)).kept())
	} else {
		t.emit(spelled(name+" "+m.Asm()+", "+data, out(r, noField)))
	}
}
