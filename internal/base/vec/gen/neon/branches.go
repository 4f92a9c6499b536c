package neon

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

// conditions pairs Go's name for each on x86 with that on arm64.
var conditions = map[string]string{
	"EQ": "EQ", "NE": "NE", "LT": "LT", "LE": "LE", "GT": "GT", "GE": "GE", "CS": "LO", "LS": "LS", "HI": "HI", "CC": "HS",
}

// jumpAliases are Intel's names, which avo has too.
var jumpAliases = map[string]string{
	"JE": "JEQ", "JZ": "JEQ", "JNZ": "JNE", "JL": "JLT", "JG": "JGT", "JB": "JCS", "JBE": "JLS", "JA": "JHI", "JAE": "JCC",
}

// branchWords are those that test, and those that act on a test.
func branchWords() map[string]word {
	nothing := func(*translator, []operand.Op) {}
	words := map[string]word{
		"CMPQ":    func(t *translator, ops []operand.Op) { t.compute("CMP", ops[1], in(t.scalar(ops[0]), noField)) },
		"TESTQ":   func(t *translator, ops []operand.Op) { t.compute("TST", ops[0], in(t.scalar(ops[1]), noField)) },
		"VTESTPS": testSigns,
		"JMP":     func(t *translator, ops []operand.Op) { t.emit(branch("B", ops[0].Asm())) },
		"RET":     func(t *translator, _ []operand.Op) { t.emit(instruction{text: "RET", leaves: true, needed: true}) },
		// A prefetch is tuned by timing, and that on x86 says nothing of ARM.
		"NOP": nothing, "PREFETCHT0": nothing, "PREFETCHT1": nothing,
	}
	for x86, arm := range conditions {
		words["J"+x86] = func(t *translator, ops []operand.Op) {
			t.checkFlags(arm)
			t.emit(branch("B"+arm, ops[0].Asm()))
		}
		words["CMOVQ"+x86] = func(t *translator, ops []operand.Op) {
			t.checkFlags(arm)
			d := t.home(ops[1])[0]
			t.emit(spelled("CSEL "+arm+", R%d, R%d, R%d", in(t.scalar(ops[0]), noField), in(d, noField), out(d, noField)))
		}
	}
	for alias, name := range jumpAliases {
		words[alias] = words[name]
	}
	return words
}

// testSigns finds whether any lane has its top bit set in both operands.
func testSigns(t *translator, ops []operand.Op) {
	v := t.home(ops[1])
	if !same(ops[0], ops[1]) {
		for i, other := range t.vector(ops[0], isWide(ops[1])) {
			v[i] = t.binary(and, bytes, v[i], other)
		}
	}
	if isWide(ops[1]) {
		v[0] = t.binary(orr, bytes, v[0], v[1])
	}
	signs := t.fresh(general)
	t.emit(spelled("FMOVD F%d, R%d", in(t.binary(umaxp, singles, v[0], v[0]), noField), out(signs, noField)),
		spelled("TST $0x8000000080000000, R%d", in(signs, noField)).kept())
}

func startsWith(i *ir.Instruction, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(i.Opcode, prefix) })
}

func readsFlags(i *ir.Instruction) bool { return i.IsConditional || startsWith(i, "CMOV") }

// keepsFlags reports whether x86's flags outlast an instruction. No translation of these touches arm64's.
func keepsFlags(i *ir.Instruction) bool {
	return readsFlags(i) || i.Opcode != "VTESTPS" && startsWith(i, "V", "MOV", "LEA", "PREFETCH", "CONSTANT", "LOADFIRST", "STOREFIRST")
}

// isTested reports whether anything reads the flags that the instruction in hand sets.
func (t *translator) isTested() bool {
	for _, node := range t.nodes[t.at+1:] {
		if i, ok := node.(*ir.Instruction); !ok || !keepsFlags(i) || readsFlags(i) {
			return ok && readsFlags(i)
		}
	}
	return false
}

// checkFlags refuses a condition on flags from before a label, or on flags that were not translated.
func (t *translator) checkFlags(condition string) {
	for _, node := range slices.Backward(t.nodes[:t.at]) {
		i, ok := node.(*ir.Instruction)
		if ok && keepsFlags(i) {
			continue
		}
		if !ok || !gives(i, condition) {
			t.refuse()
		}
		return
	}
}

func gives(i *ir.Instruction, condition string) bool {
	switch condition {
	case "EQ", "NE":
		return i.Opcode != "NEGQ"
	case "LO", "LS", "HI", "HS":
		return startsWith(i, "CMPQ", "SUBQ")
	}
	return startsWith(i, "CMPQ", "SUBQ", "DECQ", "ADDQ", "INCQ", "TESTQ", "ANDQ")
}
