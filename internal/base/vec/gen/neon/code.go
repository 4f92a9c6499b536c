package neon

import (
	"fmt"
	"strings"
)

// register is a virtual register. Its lowest bit is its bank.
type register int

type bank int

const (
	general bank = iota
	vector
)

func (r register) bank() bank { return bank(r & 1) }

// Where an instruction's word holds the numbers of its registers, by ARM's names for the fields.
const (
	fieldD  = 0
	fieldN  = 5
	fieldT2 = 10
	fieldM  = 16
	noField = -1
)

// slot is one register of an instruction.
type slot struct {
	register
	field         int
	reads, writes bool
}

func in(r register, field int) slot    { return slot{r, field, true, false} }
func out(r register, field int) slot   { return slot{r, field, false, true} }
func inOut(r register, field int) slot { return slot{r, field, true, true} }

// instruction is one line of arm64 assembly, or a label.
type instruction struct {
	// text has a %d for each slot. With bits it is in GNU's syntax, and else in Go's.
	text string
	// bits is the encoding with every register zero.
	bits  uint32
	slots []slot

	label, target string
	// leaves says that the next instruction does not follow.
	leaves bool
	// needed says that it does more than write its registers.
	needed bool
	isMove bool
	// step is the constant that it adds to its one register, if that is all it does.
	step   int
	access *access
}

// encoded is an instruction that Go's assembler is given as a word.
func encoded(bits uint32, text string, slots ...slot) instruction {
	return instruction{text: text, bits: bits, slots: slots}
}

// spelled is an instruction that Go's assembler knows.
func spelled(text string, slots ...slot) instruction { return instruction{text: text, slots: slots} }

func (i instruction) kept() instruction {
	i.needed = true
	return i
}

func mark(label string) instruction { return instruction{label: label, needed: true} }

func branch(text, target string, slots ...slot) instruction {
	return instruction{text: text + " " + target, slots: slots, target: target, leaves: text == "B", needed: true}
}

func move(to, from register) instruction {
	i := spelled("MOVD R%d, R%d", in(from, noField), out(to, noField))
	if to.bank() == vector {
		i.text = "VMOV V%d.B16, V%d.B16"
	}
	i.isMove = true
	return i
}

// line spells the instruction, given each register's number in the processor.
func (i instruction) line(number func(register) int) string {
	if i.label != "" {
		return "\n" + i.label + ":"
	}
	text, bits := i.text, i.bits
	for _, s := range i.slots {
		text = strings.Replace(text, "%d", fmt.Sprint(number(s.register)), 1)
		if s.field != noField {
			bits |= uint32(number(s.register)) << s.field
		}
	}
	if i.bits == 0 {
		return "\t" + text
	}
	return fmt.Sprintf("\tWORD $0x%08x // %s", bits, text)
}
