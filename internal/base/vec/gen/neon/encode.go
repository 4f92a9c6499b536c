package neon

import "fmt"

// size is that of a lane, as the power of two of its bytes.
type size uint32

const (
	bytes size = iota
	shorts
	singles
	doubles
	quads
)

func (s size) bytes() int     { return 1 << s }
func (s size) bits() int      { return 8 << s }
func (s size) letter() string { return "bhsdq"[s : s+1] }

// whole and half name the lanes of a register, and of its lower 64 bits.
func (s size) whole() string { return fmt.Sprintf("v%%d.%d%s", 16>>s, s.letter()) }
func (s size) half() string  { return fmt.Sprintf("v%%d.%d%s", 8>>s, s.letter()) }

func (s size) lane(i int) string { return fmt.Sprintf("v%%d.%s[%d]", s.letter(), i) }

// opcode is an instruction on lanes of any size. Its bits are those for the smallest.
type opcode struct {
	name string
	bits uint32
}

var (
	add    = opcode{"add", 0x4e208400}
	addp   = opcode{"addp", 0x4e20bc00}
	sub    = opcode{"sub", 0x6e208400}
	mul    = opcode{"mul", 0x4e209c00}
	cmeq   = opcode{"cmeq", 0x6e208c00}
	cmgt   = opcode{"cmgt", 0x4e203400}
	smax   = opcode{"smax", 0x4e206400}
	smin   = opcode{"smin", 0x4e206c00}
	umax   = opcode{"umax", 0x6e206400}
	umaxp  = opcode{"umaxp", 0x6e20a400}
	umin   = opcode{"umin", 0x6e206c00}
	sqadd  = opcode{"sqadd", 0x4e200c00}
	uqsub  = opcode{"uqsub", 0x6e202c00}
	urhadd = opcode{"urhadd", 0x6e201400}
	uabd   = opcode{"uabd", 0x6e207400}
	abs    = opcode{"abs", 0x4e20b800}
	zip1   = opcode{"zip1", 0x4e003800}
	uzp1   = opcode{"uzp1", 0x4e001800}
	uzp2   = opcode{"uzp2", 0x4e005800}
	zip2   = opcode{"zip2", 0x4e007800}

	and = opcode{"and", 0x4e201c00}
	bic = opcode{"bic", 0x4e601c00}
	orr = opcode{"orr", 0x4ea01c00}
	eor = opcode{"eor", 0x6e201c00}
	mvn = opcode{"mvn", 0x6e205800}
	bsl = opcode{"bsl", 0x6e601c00}
	bit = opcode{"bit", 0x6ea01c00}
	bif = opcode{"bif", 0x6ee01c00}

	fadd    = opcode{"fadd", 0x4e20d400}
	fsub    = opcode{"fsub", 0x4ea0d400}
	fmul    = opcode{"fmul", 0x6e20dc00}
	fdiv    = opcode{"fdiv", 0x6e20fc00}
	fmla    = opcode{"fmla", 0x4e20cc00}
	fmls    = opcode{"fmls", 0x4ea0cc00}
	fcmeq   = opcode{"fcmeq", 0x4e20e400}
	fcmge   = opcode{"fcmge", 0x6e20e400}
	fcmgt   = opcode{"fcmgt", 0x6ea0e400}
	fmaxnm  = opcode{"fmaxnm", 0x4e20c400}
	fminnm  = opcode{"fminnm", 0x4ea0c400}
	fsqrt   = opcode{"fsqrt", 0x6ea1f800}
	frsqrte = opcode{"frsqrte", 0x6ea1d800}
	frsqrts = opcode{"frsqrts", 0x4ea0fc00}
	frintn  = opcode{"frintn", 0x4e218800}
	frinta  = opcode{"frinta", 0x6e218800}
	frintm  = opcode{"frintm", 0x4e219800}
	frintp  = opcode{"frintp", 0x4ea18800}
	frintz  = opcode{"frintz", 0x4ea19800}
	fcvtns  = opcode{"fcvtns", 0x4e21a800}
	fcvtzs  = opcode{"fcvtzs", 0x4ea1b800}
	scvtf   = opcode{"scvtf", 0x4e21d800}

	// These take or give lanes of half the size.
	fcvtl = opcode{"fcvtl", 0x0e217800}
	fcvtn = opcode{"fcvtn", 0x0e216800}
	sqxtn = opcode{"sqxtn", 0x0e214800}
	smull = opcode{"smull", 0x0e20c000}

	shl  = opcode{"shl", 0x4f005400}
	ushr = opcode{"ushr", 0x6f000400}
	sshr = opcode{"sshr", 0x4f000400}
)

// sized gives the bits for lanes of one size. Floats have only two.
func (o opcode) sized(s size) uint32 {
	if o.name[0] == 'f' || o == scvtf {
		s -= singles
	}
	return o.bits | uint32(s)<<22
}

func (o opcode) unary(s size, d, n register) instruction {
	return encoded(o.sized(s), fmt.Sprintf("%s %s, %[2]s", o.name, s.whole()), out(d, fieldD), in(n, fieldN))
}

func (o opcode) binary(s size, d, n, m register) instruction {
	return encoded(o.sized(s), fmt.Sprintf("%s %s, %[2]s, %[2]s", o.name, s.whole()), out(d, fieldD), in(n, fieldN), in(m, fieldM))
}

// onto is binary for an instruction that reads its destination too.
func (o opcode) onto(s size, d, n, m register) instruction {
	i := o.binary(s, d, n, m)
	i.slots[0].reads = true
	return i
}

func (o opcode) shift(s size, d, n register, by int) instruction {
	field := 2*s.bits() - by
	if o == shl {
		field = s.bits() + by
	}
	return encoded(o.bits|uint32(field)<<16, fmt.Sprintf("%s %s, %[2]s, #%d", o.name, s.whole(), by), out(d, fieldD), in(n, fieldN))
}

// part picks the lower or upper half of the register with the narrow lanes.
func (o opcode) part(wide size, upper bool) (name, lanes string, bits uint32) {
	bits = o.sized(wide - 1)
	if o.name[0] == 'f' {
		bits = o.sized(wide)
	}
	if upper {
		return o.name + "2", (wide - 1).whole(), bits | 1<<30
	}
	return o.name, (wide - 1).half(), bits
}

func (o opcode) widening(wide size, upper bool, d register, sources ...register) instruction {
	name, narrow, bits := o.part(wide, upper)
	i := encoded(bits, name+" "+wide.whole(), out(d, fieldD))
	for k, source := range sources {
		i.text, i.slots = i.text+", "+narrow, append(i.slots, in(source, []int{fieldN, fieldM}[k]))
	}
	return i
}

// narrowing clears the upper half, or keeps the lower.
func (o opcode) narrowing(wide size, upper bool, d, n register) instruction {
	name, narrow, bits := o.part(wide, upper)
	return encoded(bits, name+" "+narrow+", "+wide.whole(), slot{d, fieldD, upper, true}, in(n, fieldN))
}

// addPairs adds neighbouring unsigned lanes into ones of twice the size.
func addPairs(s size, d, n register) instruction {
	return encoded(0x6e202800|uint32(s)<<22, "uaddlp "+(s+1).whole()+", "+s.whole(), out(d, fieldD), in(n, fieldN))
}

func zeroed(d register) instruction { return encoded(0x6f00e400, "movi v%d.2d, #0x0", out(d, fieldD)) }

// laneField names a lane and its size at once.
func laneField(s size, lane int) uint32 { return uint32(2*lane+1) << s << 16 }

func duplicate(s size, d, n register, lane int) instruction {
	return encoded(0x4e000400|laneField(s, lane), "dup "+s.whole()+", "+s.lane(lane), out(d, fieldD), in(n, fieldN))
}

func insert(s size, d register, to int, n register, from int) instruction {
	return encoded(0x6e000400|laneField(s, to)|uint32(from)<<s<<11, "mov "+s.lane(to)+", "+s.lane(from), inOut(d, fieldD), in(n, fieldN))
}

// lookUp picks bytes of table, and gives zero for an index past its end.
func lookUp(d, table, indices register) instruction {
	return encoded(0x4e000000, "tbl v%d.16b, {v%d.16b}, v%d.16b", out(d, fieldD), in(table, fieldN), in(indices, fieldM))
}

// lookUpMore keeps d's byte for an index past the end.
func lookUpMore(d, table, indices register) instruction {
	return encoded(0x4e001000, "tbx v%d.16b, {v%d.16b}, v%d.16b", inOut(d, fieldD), in(table, fieldN), in(indices, fieldM))
}

// lookUpInTwo needs a table whose registers follow one another.
func lookUpInTwo(d register, table halves, indices register) instruction {
	return encoded(0x4e002000, "tbl v%d.16b, {v%d.16b, v%d.16b}, v%d.16b",
		out(d, fieldD), in(table[0], fieldN), in(table[1], noField), in(indices, fieldM))
}
