package neon

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
)

// scalarWords are those for general registers.
func scalarWords() map[string]word {
	return map[string]word{
		"MOVQ": moveScalar(loading, doubles), "MOVL": moveScalar(loading, singles), "MOVLQSX": moveScalar(loadingSigned, singles),
		"ADDQ": arithmetic("ADD"), "SUBQ": arithmetic("SUB"), "IMULQ": arithmetic("MUL"),
		"ANDQ": arithmetic("AND"), "ORQ": arithmetic("ORR"), "XORQ": arithmetic("EOR"),
		"SHLQ": arithmetic("LSL"), "SHRQ": arithmetic("LSR"), "SARQ": arithmetic("ASR"),
		"INCQ": byOne("ADD"), "DECQ": byOne("SUB"),
		"NEGQ": func(t *translator, ops []operand.Op) {
			t.emit(spelled("NEG R%d, R%d", in(t.home(ops[0])[0], noField), out(t.home(ops[0])[0], noField)))
		},
		"LEAQ": func(t *translator, ops []operand.Op) {
			m := ops[0].(operand.Mem)
			t.emit(move(t.home(ops[1])[0], t.plus(t.address(m), m.Disp)))
		},
	}
}

// scalar gives a register with the 64 bits of an operand.
func (t *translator) scalar(op operand.Op) register {
	if operand.IsRegister(op) {
		return t.home(op)[0]
	}
	d := t.fresh(general)
	if value, ok := immediate(op); ok {
		t.emit(spelled(fmt.Sprintf("MOVD $%d, R%%d", value), out(d, noField)))
	} else {
		t.reach(loading, doubles, op, d)
	}
	return d
}

func moveScalar(how transfer, s size) word {
	return func(t *translator, ops []operand.Op) {
		from, to := ops[0], ops[1]
		switch {
		case isVector(from) || isVector(to):
			t.refuse()
		case operand.IsMem(to):
			t.reach(storing, s, to, t.scalar(from))
		case operand.IsMem(from):
			t.reach(how, s, from, t.home(to)[0])
		case s == doubles:
			t.emit(move(t.home(to)[0], t.scalar(from)))
		case how == loadingSigned:
			t.emit(spelled("MOVW R%d, R%d", in(t.scalar(from), noField), out(t.home(to)[0], noField)))
		default:
			t.emit(spelled("MOVWU R%d, R%d", in(t.scalar(from), noField), out(t.home(to)[0], noField)))
		}
	}
}

// compute emits an instruction whose first operand may be a number.
func (t *translator) compute(name string, first operand.Op, second slot) {
	i := spelled(name+" R%d, R%d", slot{}, second)
	if value, ok := immediate(first); ok && name != "MUL" {
		i.text, i.slots = fmt.Sprintf("%s $%d, R%%d", name, value), i.slots[1:]
	} else {
		i.slots[0] = in(t.scalar(first), noField)
	}
	i.needed = !second.writes || name == "SUBS"
	t.emit(i)
}

func arithmetic(name string) word {
	return func(t *translator, ops []operand.Op) {
		if len(ops) != 2 {
			t.refuse()
			return
		}
		d := t.home(ops[1])[0]
		step, isConstant := immediate(ops[0])
		switch tested := t.isTested(); {
		case tested && name == "SUB":
			t.compute("SUBS", ops[0], inOut(d, noField))
		case tested:
			t.compute(name, ops[0], inOut(d, noField))
			t.compute("CMP", operand.U8(0), in(d, noField))
		case name == "ADD" && isConstant:
			t.emit(advance(d, step))
		case name == "EOR" && same(ops[0], ops[1]):
			t.emit(move(d, t.scalar(operand.U8(0))))
		default:
			t.compute(name, ops[0], inOut(d, noField))
		}
	}
}

func byOne(name string) word {
	return func(t *translator, ops []operand.Op) { arithmetic(name)(t, []operand.Op{operand.U8(1), ops[0]}) }
}
