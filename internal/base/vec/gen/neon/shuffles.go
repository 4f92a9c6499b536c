package neon

import (
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// shuffleWords are those that move values from lane to lane, or change their size.
func shuffleWords() map[string]word {
	return map[string]word{
		"VUNPCKLPS": plain(zip1, singles), "VUNPCKHPS": plain(zip2, singles), "VUNPCKLPD": plain(zip1, doubles), "VUNPCKHPD": plain(zip2, doubles),
		"VPUNPCKLDQ": plain(zip1, singles), "VPUNPCKHDQ": plain(zip2, singles), "VPUNPCKLQDQ": plain(zip1, doubles), "VPUNPCKHQDQ": plain(zip2, doubles),
		"VEXTRACTF128": extractHalf, "VEXTRACTI128": extractHalf, "VINSERTF128": insertHalf, "VINSERTI128": insertHalf,
		"VPERM2F128": pickHalves, "VPERM2I128": pickHalves, "VPERMPS": permute, "VPERMD": permute,
		"VPERMILPS": permuteHalves, "VPSHUFD": permuteHalves, "VSHUFPS": shuffleTwo, "VBLENDPS": blendFixed, "VPERMQ": permuteDoubles, "VPERMPD": permuteDoubles,
		"VPSHUFB": shuffleBytes, "VINSERTPS": insertLane,
		"VMOVHLPS": swapped(zip2, doubles), "VADDSS": addFirst,
		"VMOVSHDUP": lanewise(func(t *translator, v []register) register { return t.pickLanes(v, [4]int{1, 1, 3, 3}) }),
		"VCVTPS2PD": widen, "VCVTPD2PSY": narrow(fcvtn), "VCVTTPD2DQY": narrow(sqxtn),
	}
}

func extractHalf(t *translator, ops []operand.Op) {
	if half := t.home(ops[1])[t.number(ops[0])&1]; operand.IsMem(ops[2]) {
		t.reach(storing, quads, ops[2], half)
	} else {
		t.setBoth(ops[2], half)
	}
}

func insertHalf(t *translator, ops []operand.Op) {
	v := t.home(ops[2])
	v[t.number(ops[0])&1] = t.vector(ops[1], false)[0]
	t.set(ops[3], v)
}

func pickHalves(t *translator, ops []operand.Op) {
	const clears = 0x88
	order, second, first := t.number(ops[0]), t.vector(ops[1], true), t.home(ops[2])
	if order&clears != 0 {
		t.refuse()
	}
	all := slices.Concat(first[:], second[:])
	t.set(ops[3], halves{all[order&3], all[order>>4&3]})
}

// byteIndices turns the indices of 32-bit lanes in a table of so many into those of their bytes.
func (t *translator) byteIndices(op operand.Op, lanes int) halves {
	const everyLane = 1<<32 | 1
	r, ok := op.(reg.Register)
	if !ok {
		t.refuse()
		return halves{}
	}
	key := derivation{r.ID(), r.ID(), lanes}
	indices, ok := t.derived[key]
	if !ok {
		last, stride, within := t.repeated(uint64(lanes-1)*everyLane), t.repeated(0x04040404*everyLane), t.repeated(0x03020100*everyLane)
		for i, half := range t.home(op) {
			indices[i] = t.binary(add, singles, t.binary(mul, singles, t.binary(and, bytes, half, last), stride), within)
		}
		t.derived[key] = indices
	}
	return indices
}

func permute(t *translator, ops []operand.Op) {
	indices, table, v := t.byteIndices(ops[1], 8), t.freshHalves(), t.freshHalves()
	t.pins[table[0]], t.pins[table[1]] = 30, 31
	if operand.IsMem(ops[0]) {
		t.reachVector(loading, ops[0], table, true)
	} else {
		t.emit(move(table[0], t.home(ops[0])[0]), move(table[1], t.home(ops[0])[1]))
	}
	t.emit(lookUpInTwo(v[0], table, indices[0]), lookUpInTwo(v[1], table, indices[1]))
	t.set(ops[2], v)
}

func permuteHalves(t *translator, ops []operand.Op) {
	if order, ok := immediate(ops[0]); ok {
		t.eachHalf(func(t *translator, v []register) register { return t.pickLanes(v, fourLanes(order)) }, ops[2], ops[1])
		return
	}
	indices, table, v := t.byteIndices(ops[0], 4), t.home(ops[1]), t.freshHalves()
	t.emit(lookUp(v[0], table[0], indices[0]), lookUp(v[1], table[1], indices[1]))
	t.set(ops[2], v)
}

func fourLanes(order int) [4]int {
	return [4]int{order & 3, order >> 2 & 3, order >> 4 & 3, order >> 6 & 3}
}

func shuffleTwo(t *translator, ops []operand.Op) {
	lanes := fourLanes(t.number(ops[0]))
	lanes[2], lanes[3] = lanes[2]+4, lanes[3]+4
	t.eachHalf(func(t *translator, v []register) register {
		switch lanes {
		case [4]int{0, 2, 4, 6}:
			return t.binary(uzp1, singles, v[0], v[1])
		case [4]int{1, 3, 5, 7}:
			return t.binary(uzp2, singles, v[0], v[1])
		}
		return t.pickLanes(v, lanes)
	}, ops[3], ops[2], ops[1])
}

func blendFixed(t *translator, ops []operand.Op) {
	taken, yes, v := t.number(ops[0]), t.vector(ops[1], isWide(ops[3])), t.home(ops[2])
	for half := range v {
		v[half] = t.copyOf(v[half])
		for lane := range 4 {
			if taken>>(4*half+lane)&1 != 0 {
				t.emit(insert(singles, v[half], lane, yes[half], lane))
			}
		}
	}
	t.set(ops[3], v)
}

func permuteDoubles(t *translator, ops []operand.Op) {
	lanes, from, v := fourLanes(t.number(ops[0])), t.vector(ops[1], true), t.freshHalves()
	for half := range v {
		first, second := lanes[2*half], lanes[2*half+1]
		if first%2 == second%2 {
			t.emit([]opcode{zip1, zip2}[first%2].binary(doubles, v[half], from[first/2], from[second/2]))
		} else {
			t.emit(duplicate(doubles, v[half], from[first/2], first%2), insert(doubles, v[half], 1, from[second/2], second%2))
		}
	}
	t.set(ops[2], v)
}

// pickLanes makes a register of four 32-bit lanes, which are counted through all the sources.
func (t *translator) pickLanes(sources []register, lanes [4]int) register {
	d, look := t.fresh(vector), lookUp
	for k, source := range sources {
		indices, used := [16]byte{}, false
		for i := range indices {
			indices[i] = byte(4*(lanes[i/4]-4*k) + i%4)
			used = used || indices[i] < 16
		}
		if used {
			t.emit(look(d, source, t.constant(indices)))
			look = lookUpMore
		}
	}
	return d
}

// shuffleBytes drops the bits of an index that x86 ignores. The top one gives zero on both.
func shuffleBytes(t *translator, ops []operand.Op) {
	heeded := t.repeated(0x8f8f8f8f8f8f8f8f)
	t.eachHalf(func(t *translator, v []register) register {
		indices := t.binary(and, bytes, v[0], heeded)
		return t.result(func(d register) instruction { return lookUp(d, v[1], indices) })
	}, ops[2], ops[:2]...)
}

func insertLane(t *translator, ops []operand.Op) {
	order, d := t.number(ops[0]), t.copyOf(t.home(ops[2])[0])
	if order&^0x30 != 0 {
		t.refuse()
	}
	t.emit(insert(singles, d, order>>4&3, t.lane(ops[1], singles), 0))
	t.setBoth(ops[3], d)
}

func addFirst(t *translator, ops []operand.Op) {
	sum, d := t.binary(fadd, singles, t.home(ops[1])[0], t.lane(ops[0], singles)), t.copyOf(t.home(ops[1])[0])
	t.emit(insert(singles, d, 0, sum, 0))
	t.setBoth(ops[2], d)
}

func widen(t *translator, ops []operand.Op) {
	if !isWide(ops[1]) {
		t.refuse()
	}
	from, v := t.vector(ops[0], false)[0], t.freshHalves()
	t.emit(fcvtl.widening(doubles, false, v[0], from), fcvtl.widening(doubles, true, v[1], from))
	t.set(ops[1], v)
}

func narrow(o opcode) word {
	return func(t *translator, ops []operand.Op) {
		d := t.fresh(vector)
		for i, half := range t.vector(ops[0], true) {
			if o == sqxtn {
				half = t.unary(fcvtzs, doubles, half)
			}
			t.emit(o.narrowing(doubles, i == 1, d, half))
		}
		t.setBoth(ops[1], d)
	}
}
