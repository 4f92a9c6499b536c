// Package neon is the generator's back end for arm64. It takes a kernel as avo
// recorded it for eight lanes, and holds each vector in two NEON registers.
//
// The tables in scalars.go, branches.go, lanes.go, moves.go and shuffles.go are the
// vocabulary. Each word gives the bits that it gives on x86, with these exceptions: a
// conversion to integers saturates, an estimate is closer, and a NaN may have other bits.
//
// Go's assembler lacks most of NEON's arithmetic, so that is written as words,
// each with its mnemonic. A test holds them against GNU objdump.
package neon

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Constant is the instruction that repeats 64 bits through a vector.
func Constant(bits uint64, to reg.Register) *ir.Instruction {
	return &ir.Instruction{Opcode: "CONSTANT", Operands: []operand.Op{operand.U64(bits), to}, Outputs: []operand.Op{to}}
}

// LoadFirst is the instruction that reads from one to seven 32-bit lanes, and clears the rest.
func LoadFirst(count reg.Register, from operand.Mem, to reg.Register) *ir.Instruction {
	return &ir.Instruction{Opcode: "LOADFIRST", Operands: []operand.Op{count, from, to}, Outputs: []operand.Op{to}}
}

// StoreFirst is the instruction that writes from one to seven 32-bit lanes.
func StoreFirst(count, from reg.Register, to operand.Mem) *ir.Instruction {
	return &ir.Instruction{Opcode: "STOREFIRST", Operands: []operand.Op{count, from, to}}
}

// RoundAway is the instruction that makes float64 lanes whole, taking halves away from zero.
func RoundAway(from, to reg.Register) *ir.Instruction {
	return &ir.Instruction{Opcode: "ROUNDAWAY", Operands: []operand.Op{from, to}, Outputs: []operand.Op{to}}
}

// Assembly returns a function in the syntax of Go's assembler.
func Assembly(f *ir.Function) (string, error) {
	text, err := assemble(f, true)
	if errors.Is(err, errCrowded) {
		return assemble(f, false)
	}
	return text, err
}

// assemble gives each slice in a loop a pointer of its own if walk is set, which is quicker and takes more registers.
func assemble(f *ir.Function, walk bool) (string, error) {
	t := newTranslator(f)
	if walk {
		t.findWalks()
	}
	if err := t.translate(); err != nil {
		return "", err
	}
	t.code = foldSteps(t.code)
	numbers, err := t.allocate()
	if err != nil {
		return "", err
	}
	var text strings.Builder
	if t.frame > 0 {
		t.frame = localsStart + (t.frame+15)&^15
	}
	fmt.Fprintf(&text, "\n// %s\nTEXT ·%s(SB), NOSPLIT, $%d-%d\n", f.Stub(), f.Name, t.frame, f.ArgumentBytes())
	for _, i := range t.code {
		fmt.Fprintln(&text, i.line(func(r register) int { return numbers[r] }))
	}
	if t.pool.Size > 0 {
		text.WriteString(Data(t.pool))
	}
	return text.String(), nil
}

// Data returns a table of constants in the syntax of Go's assembler.
func Data(g *ir.Global) string {
	var text strings.Builder
	text.WriteString("\n")
	for _, d := range g.Data {
		fmt.Fprintf(&text, "DATA %s+%d(SB)/%d, %s\n", g.Symbol, d.Offset, d.Value.Bytes(), d.Value.Asm())
	}
	fmt.Fprintf(&text, "GLOBL %s(SB), RODATA|NOPTR, $%d\n", g.Symbol, g.Size)
	return text.String()
}
