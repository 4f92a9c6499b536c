package neon

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// moveWords are those that load, store, spread and gather vectors.
func moveWords() map[string]word {
	words := map[string]word{
		"VMOVSS": moveLane(singles), "VMOVD": moveLane(singles), "VMOVSD": moveLane(doubles), "VMOVQ": moveLane(doubles),
		"VBROADCASTSS": spread(singles), "VPBROADCASTD": spread(singles), "VBROADCASTSD": spread(doubles), "VPBROADCASTQ": spread(doubles),
		"VBROADCASTF128": spreadHalf, "VBROADCASTI128": spreadHalf,
		"VGATHERDPS": gather(singles), "VPGATHERDD": gather(singles), "VGATHERDPD": gather(doubles), "VPGATHERDQ": gather(doubles),
		"LOADFIRST": loadFirst, "STOREFIRST": storeFirst,
		"CONSTANT": func(t *translator, ops []operand.Op) { t.setBoth(ops[1], t.repeated(uint64(ops[0].(operand.U64)))) },
	}
	for _, name := range []string{"VMOVUPS", "VMOVAPS", "VMOVUPD", "VMOVAPD", "VMOVDQU", "VMOVDQA"} {
		words[name] = moveVector
	}
	return words
}

func (t *translator) freshHalves() halves { return halves{t.fresh(vector), t.fresh(vector)} }

func (t *translator) setBoth(to operand.Op, r register) { t.set(to, halves{r, r}) }

// vector gives an operand's registers, and loads them if it is in memory.
func (t *translator) vector(op operand.Op, wide bool) halves {
	if !operand.IsMem(op) {
		return t.home(op)
	}
	v := t.freshHalves()
	t.reachVector(loading, op, v, wide)
	return v
}

func (t *translator) reachVector(how transfer, place operand.Op, v halves, wide bool) {
	if wide {
		t.reach(how, quads, place, v[:]...)
	} else {
		t.reach(how, quads, place, v[0])
	}
}

func moveVector(t *translator, ops []operand.Op) {
	if from, to := ops[0], ops[1]; operand.IsMem(to) {
		t.reachVector(storing, to, t.home(from), isWide(from))
	} else {
		t.set(to, t.vector(from, isWide(to)))
	}
}

// lane gives a register whose first lane is an operand's.
func (t *translator) lane(op operand.Op, s size) register {
	if !operand.IsMem(op) {
		return t.home(op)[0]
	}
	d := t.fresh(vector)
	t.reach(loading, s, op, d)
	return d
}

func moveLane(s size) word {
	return func(t *translator, ops []operand.Op) {
		from, to, name := ops[0], ops[1], []string{"FMOVS", "FMOVD"}[s-singles]
		switch {
		case operand.IsMem(to):
			t.reach(storing, s, to, t.home(from)[0])
		case operand.IsMem(from):
			t.setBoth(to, t.lane(from, s))
		case !isVector(to):
			t.emit(spelled(name+" F%d, R%d", in(t.home(from)[0], noField), out(t.home(to)[0], noField)))
		case !isVector(from):
			t.setBoth(to, t.result(func(d register) instruction {
				return spelled(name+" R%d, F%d", in(t.home(from)[0], noField), out(d, noField))
			}))
		default:
			t.refuse()
		}
	}
}

func spread(s size) word {
	return func(t *translator, ops []operand.Op) {
		d := t.fresh(vector)
		if m, ok := ops[0].(operand.Mem); ok && m.Base != reg.FramePointer && m.Disp == 0 {
			t.reach(spreading, s, m, d)
		} else {
			t.emit(duplicate(s, d, t.lane(ops[0], s), 0))
		}
		t.setBoth(ops[1], d)
	}
}

func spreadHalf(t *translator, ops []operand.Op) { t.setBoth(ops[1], t.vector(ops[0], false)[0]) }

// gather loads lane by lane. The indices pass through the frame, from which one load gives two.
// It takes only a mask of all lanes, and leaves that as it is.
func gather(s size) word {
	return func(t *translator, ops []operand.Op) {
		const signs = 1<<63 | 1<<31
		m, isAVX2 := ops[1].(operand.Mem)
		if mask, ok := t.known(ops[0]); !isAVX2 || !ok || mask&signs != signs || !isWide(ops[2]) {
			t.refuse()
			return
		}
		t.frame = t.scratch + 32
		t.reachVector(storing, operand.NewStackAddr(t.scratch), t.home(m.Index), isWide(m.Index))
		base, v, lanes := t.plus(t.base(m), m.Disp), t.freshHalves(), 16/s.bytes()
		for first := 0; first < 2*lanes; first += 2 {
			indices := []register{t.fresh(general), t.fresh(general)}
			t.reach(loadingSigned, singles, operand.NewStackAddr(t.scratch+4*first), indices...)
			for i, index := range indices {
				element, to, lane := t.element(s, base, index, int(m.Scale)), v[first/lanes], (first+i)%lanes
				if lane == 0 {
					t.emit(move(to, element))
				} else {
					t.emit(insert(s, to, lane, element, 0))
				}
			}
		}
		t.set(ops[2], v)
	}
}

func (t *translator) element(s size, base, index register, scale int) register {
	a := access{transfer: loading, size: s, data: []register{t.fresh(vector)}, base: base}
	if scale == 1 || scale == s.bytes() {
		t.emit(a.indexed(index, scale))
	} else {
		a.base = t.fresh(general)
		t.emit(addScaled(a.base, base, index, scale), a.instruction())
	}
	return a.data[0]
}

// ifBit emits code that runs if a bit of count is set.
func (t *translator) ifBit(count register, bit int, code ...instruction) {
	skip := t.newLabel()
	t.emit(branch(fmt.Sprintf("TBZ $%d, R%%d,", bit), skip, in(count, noField)))
	t.emit(append(code, mark(skip))...)
}

// loadFirst works back from the end, in pieces of one, two and four lanes.
func loadFirst(t *translator, ops []operand.Op) {
	count, m := t.home(ops[0])[0], ops[1].(operand.Mem)
	start, end, two := t.plus(t.address(m), m.Disp), t.fresh(general), t.fresh(vector)
	lower, upper := t.zero(), t.zero()
	load := func(s size, to, base register, offset int) instruction {
		return access{transfer: loading, size: s, data: []register{to}, base: base, offset: offset}.instruction()
	}
	t.emit(addScaled(end, start, count, 4))
	t.ifBit(count, 0, advance(end, -4), load(singles, lower, end, 0))
	t.ifBit(count, 1, load(doubles, two, end, -8), zip1.binary(doubles, lower, two, lower))
	t.ifBit(count, 2, move(upper, lower), load(quads, lower, start, 0))
	t.set(ops[2], halves{lower, upper})
}

func storeFirst(t *translator, ops []operand.Op) {
	count, v, m := t.home(ops[0])[0], t.home(ops[1]), ops[2].(operand.Mem)
	at, rest := t.plus(t.address(m), m.Disp), t.copyOf(v[0])
	store := func(s size) instruction {
		return access{transfer: storing, size: s, data: []register{rest}, base: at, step: s.bytes()}.instruction()
	}
	t.ifBit(count, 2, store(quads), move(rest, v[1]))
	t.ifBit(count, 1, store(doubles), duplicate(doubles, rest, rest, 1))
	t.ifBit(count, 0, store(singles))
}
