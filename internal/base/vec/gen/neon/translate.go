package neon

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// halves is a vector of 256 bits, the lower half first.
type halves [2]register

// word translates one instruction. Its operands come in Go's order, with the destination last.
type word func(t *translator, operands []operand.Op)

var vocabulary = map[string]word{}

func init() {
	for _, words := range []map[string]word{scalarWords(), branchWords(), laneWords(), moveWords(), shuffleWords()} {
		maps.Copy(vocabulary, words)
	}
}

// localsStart is where a kernel's own space starts, above the saved return address.
const localsStart = 16

// translator works through one function. It puts each result in a fresh register and
// moves it home, so that no word need mind whether its operands are the same. Allocation removes the moves.
type translator struct {
	program
	nodes []ir.Node
	at    int
	err   error

	homes map[reg.ID]halves
	// derived holds what was worked out from registers since the last label, until they change.
	derived map[derivation]halves
	walks   []walk

	pool             *ir.Global
	pooled           [][16]byte
	poolBase, locals register
	frame, labels    int
	// scratch is where in the frame a gather puts its indices.
	scratch int
}

// derivation is an address from a base and an index, or the indices of bytes from those of lanes.
type derivation struct {
	from, index reg.ID
	scale       int
}

func newTranslator(f *ir.Function) *translator {
	t := &translator{
		program: program{pins: map[register]int{}}, nodes: f.Nodes, homes: map[reg.ID]halves{}, derived: map[derivation]halves{},
		pool: ir.NewStaticGlobal(f.Name + "Constants"), frame: f.LocalSize, scratch: f.LocalSize,
	}
	t.poolBase, t.locals = t.fresh(general), t.fresh(general)
	t.emit(spelled(fmt.Sprintf("MOVD $%s(SB), R%%d", t.pool.Symbol), out(t.poolBase, noField)),
		spelled(fmt.Sprintf("ADD $%d, RSP, R%%d", localsStart), out(t.locals, noField)))
	return t
}

func (t *translator) translate() error {
	for at, node := range t.nodes {
		t.at = at
		switch node := node.(type) {
		case ir.Label:
			t.startWalks()
			clear(t.derived)
			t.emit(mark(string(node)))
		case *ir.Instruction:
			t.instruction(node)
		}
	}
	return t.err
}

func (t *translator) instruction(i *ir.Instruction) {
	translate, known := vocabulary[i.OpcodeWithSuffixes()]
	if !known {
		t.refuse()
		return
	}
	translate(t, i.Operands)
	t.stepWalks()
	for _, r := range i.OutputRegisters() {
		maps.DeleteFunc(t.derived, func(d derivation, _ halves) bool { return d.from == r.ID() || d.index == r.ID() })
	}
}

// refuse records that the instruction in hand has no translation.
func (t *translator) refuse() {
	if t.err == nil {
		i := t.nodes[t.at].(*ir.Instruction)
		t.err = fmt.Errorf("the vocabulary of gen/neon lacks %s, or this form of it", i.OpcodeWithSuffixes())
	}
}

func (t *translator) newLabel() string {
	t.labels++
	return fmt.Sprint("skip", t.labels)
}

// home gives the registers that stand for one of avo's. A general one has only the first.
func (t *translator) home(op operand.Op) halves {
	r, ok := op.(reg.Register)
	if !ok || r.Kind() != reg.KindGP && r.Kind() != reg.KindVector || r.Size() > 32 {
		t.refuse()
		return halves{}
	}
	if _, ok := t.homes[r.ID()]; !ok {
		b := general
		if r.Kind() == reg.KindVector {
			b = vector
		}
		t.homes[r.ID()] = halves{t.fresh(b), t.fresh(b)}
	}
	return t.homes[r.ID()]
}

func isWide(op operand.Op) bool { return operand.IsYMM(op) }

func isVector(op operand.Op) bool { return operand.IsXMM(op) || operand.IsYMM(op) }

// set moves a result home. As on x86, writing a narrow vector clears the upper half.
func (t *translator) set(to operand.Op, v halves) {
	if !isWide(to) {
		v[1] = t.zero()
	}
	home, upper := t.home(to), t.copyOf(v[1])
	t.emit(move(home[0], v[0]), move(home[1], upper))
}

func (t *translator) copyOf(r register) register {
	d := t.fresh(r.bank())
	t.emit(move(d, r))
	return d
}

// result emits an instruction that writes a fresh vector register, and returns that.
func (t *translator) result(build func(d register) instruction) register {
	d := t.fresh(vector)
	t.emit(build(d))
	return d
}

func (t *translator) zero() register { return t.result(zeroed) }

func (t *translator) unary(o opcode, s size, n register) register {
	return t.result(func(d register) instruction { return o.unary(s, d, n) })
}

func (t *translator) binary(o opcode, s size, n, m register) register {
	return t.result(func(d register) instruction { return o.binary(s, d, n, m) })
}

func (t *translator) onto(o opcode, s size, start, n, m register) register {
	d := t.copyOf(start)
	t.emit(o.onto(s, d, n, m))
	return d
}

func (t *translator) shift(o opcode, s size, n register, by int) register {
	return t.result(func(d register) instruction { return o.shift(s, d, n, by) })
}

// constant loads 16 bytes from the function's table.
func (t *translator) constant(value [16]byte) register {
	if value == [16]byte{} {
		return t.zero()
	}
	if !slices.Contains(t.pooled, value) {
		t.pooled = append(t.pooled, value)
		t.pool.Append(operand.U64(binary.LittleEndian.Uint64(value[:])))
		t.pool.Append(operand.U64(binary.LittleEndian.Uint64(value[8:])))
	}
	d := t.fresh(vector)
	t.transfer(access{transfer: loading, size: quads, data: []register{d}, base: t.poolBase, offset: 16 * slices.Index(t.pooled, value)})
	return d
}

func (t *translator) repeated(bits uint64) register {
	return t.constant([16]byte(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint64(nil, bits), bits)))
}

func writesTo(node ir.Node, op operand.Op) bool {
	i, isInstruction := node.(*ir.Instruction)
	r, isRegister := op.(reg.Register)
	return isInstruction && isRegister && slices.ContainsFunc(i.OutputRegisters(), func(o reg.Register) bool { return o.ID() == r.ID() })
}

// origin returns the instruction that gave a register its value, or an empty one if that is not certain.
func (t *translator) origin(op operand.Op) *ir.Instruction {
	writers := t.writers(op)
	for _, node := range slices.Backward(t.nodes[:t.at]) {
		if _, isLabel := node.(ir.Label); isLabel && writers > 1 {
			break
		}
		if writesTo(node, op) {
			return node.(*ir.Instruction)
		}
	}
	return &ir.Instruction{}
}

func (t *translator) writers(op operand.Op) (count int) {
	for _, node := range t.nodes {
		if writesTo(node, op) {
			count++
		}
	}
	return count
}

// known returns the 64 bits that a vector repeats, if it is a constant.
func (t *translator) known(op operand.Op) (bits uint64, ok bool) {
	switch i := t.origin(op); {
	case i.Opcode == "CONSTANT":
		return uint64(i.Operands[0].(operand.U64)), true
	case i.Opcode == "VXORPS" && same(i.Operands[0], i.Operands[1]):
		return 0, true
	case i.Opcode == "VPCMPEQD" && same(i.Operands[0], i.Operands[1]):
		return 1<<64 - 1, true
	}
	return 0, false
}

func same(x, y operand.Op) bool {
	a, aIsRegister := x.(reg.Register)
	b, bIsRegister := y.(reg.Register)
	return aIsRegister && bIsRegister && a.ID() == b.ID()
}

// immediate returns the value of an operand that is a whole number.
func immediate(op operand.Op) (value int, ok bool) {
	switch op := op.(type) {
	case operand.U8:
		return int(op), true
	case operand.I8:
		return int(op), true
	case operand.U32:
		return int(op), true
	case operand.I32:
		return int(op), true
	case operand.U64:
		return int(op), true
	case operand.I64:
		return int(op), true
	}
	return 0, false
}

// number is immediate for an operand that must be one.
func (t *translator) number(op operand.Op) int {
	value, ok := immediate(op)
	if !ok {
		t.refuse()
	}
	return value
}
