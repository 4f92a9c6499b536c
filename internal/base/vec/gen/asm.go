package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/tilewright/tilewright/internal/base/vec/gen/neon"
)

// level is a set of instructions, as the names of kernels end.
type level string

const (
	levelNEON   level = "NEON"
	levelAVX2   level = "AVX2"
	levelAVX512 level = "AVX512"
)

// Asm emits one kernel at one level. It has all of avo's instructions, whose
// operands come in Go's order, with the destination last. NEON takes those of
// AVX2 that package neon lists.
type Asm struct {
	*build.Context
	// Lanes counts the float32 values in a vector: 16 for AVX-512, and 8 for AVX2 and for NEON, where it is two registers.
	Lanes    int
	level    level
	function *ir.Function
	labels   int
	// whyPlain is set if the kernel has no NEON version.
	whyPlain string
}

// Wide reports whether the level is AVX-512.
func (a *Asm) Wide() bool { return a.level == levelAVX512 }

// NEON reports whether the level is arm64's, for a kernel that does better there in another way.
func (a *Asm) NEON() bool { return a.level == levelNEON }

// PlainOnARM leaves a kernel to its plain twin on arm64, and says why.
func (a *Asm) PlainOnARM(why string) { a.whyPlain = why }

// Vector returns a new register of the level's width.
func (a *Asm) Vector() reg.VecVirtual {
	if a.Wide() {
		return a.ZMM()
	}
	return a.YMM()
}

// Zero returns a vector of zeros.
func (a *Asm) Zero() reg.VecVirtual {
	v := a.Vector()
	a.VXORPS(v, v, v)
	return v
}

// Constant returns a vector with value in every lane.
func (a *Asm) Constant(value float32) reg.VecVirtual { return a.Bits(math.Float32bits(value)) }

// Bits returns a vector with these bits in every lane.
func (a *Asm) Bits(bits uint32) reg.VecVirtual {
	scalar, v := a.GP32(), a.Vector()
	if a.NEON() {
		a.Instruction(neon.Constant(uint64(bits)<<32|uint64(bits), v))
		return v
	}
	a.MOVL(operand.U32(bits), scalar)
	a.VMOVD(scalar, v.AsX())
	a.VPBROADCASTD(v.AsX(), v)
	return v
}

// Spread returns a vector with the 32 bits at from in every lane.
func (a *Asm) Spread(from operand.Mem) reg.VecVirtual {
	v := a.Vector()
	a.VBROADCASTSS(from, v)
	return v
}

// Scalar returns a vector with a 32-bit parameter in every lane.
func (a *Asm) Scalar(param string) reg.VecVirtual {
	place, err := a.Param(param).Resolve()
	if err != nil {
		panic(err)
	}
	return a.Spread(place.Addr)
}

// Base returns the address of a slice parameter's first element.
func (a *Asm) Base(param string) operand.Mem {
	return operand.Mem{Base: a.Load(a.Param(param).Base(), a.GP64())}
}

// Len returns the length of a slice parameter.
func (a *Asm) Len(param string) reg.Register { return a.Load(a.Param(param).Len(), a.GP64()) }

// Int returns an int parameter.
func (a *Asm) Int(param string) reg.Register { return a.Load(a.Param(param), a.GP64()) }

// Copy returns a new 64-bit register with the value of a register or of memory.
func (a *Asm) Copy(from operand.Op) reg.GPVirtual {
	r := a.GP64()
	a.MOVQ(from, r)
	return r
}

// NewLabel returns a label that no other in the kernel shares. Place it with Mark.
func (a *Asm) NewLabel(name string) operand.LabelRef {
	a.labels++
	return operand.LabelRef(fmt.Sprint(name, a.labels))
}

// Mark places a label.
func (a *Asm) Mark(label operand.LabelRef) { a.Label(string(label)) }

// Repeat emits a loop that runs count times, which must be at least once.
func (a *Asm) Repeat(count operand.Op, body func()) {
	left, again := a.Copy(count), a.NewLabel("repeat")
	a.Mark(again)
	body()
	a.DECQ(left)
	a.JNZ(again)
}

// Total adds up a vector's lanes, as Reduce does.
func (a *Asm) Total(v reg.VecVirtual) reg.Register { return a.Reduce(v, a.VADDPS) }

// Reduce combines a vector's lanes, which it spoils, with an instruction such as
// VMAXPS. It returns a register with the result in its first lane.
func (a *Asm) Reduce(v reg.VecVirtual, combine func(...operand.Op)) reg.Register {
	other := a.YMM()
	if a.Wide() {
		a.VEXTRACTF64X4(operand.U8(1), v, other)
		combine(other, v.AsY(), v.AsY())
	}
	a.VEXTRACTF128(operand.U8(1), v.AsY(), other.AsX())
	combine(other.AsX(), v.AsX(), v.AsX())
	const swapNeighbours, swapPairs = 0xb1, 0x4e
	for _, swap := range []operand.U8{swapNeighbours, swapPairs} {
		a.VPERMILPS(swap, v.AsX(), other.AsX())
		combine(other.AsX(), v.AsX(), v.AsX())
	}
	return v.AsX()
}

// Return stores the first lane of a register as the kernel's float32 result.
func (a *Asm) Return(x reg.Register) {
	place, err := a.ReturnIndex(0).Resolve()
	if err != nil {
		panic(err)
	}
	a.VMOVSS(x, place.Addr)
}

// Of returns a new vector with x op y.
func (a *Asm) Of(op func(...operand.Op), x, y reg.VecVirtual) reg.VecVirtual {
	v := a.Vector()
	op(y, x, v)
	return v
}

// Gather returns a vector of the 32-bit elements at these indices of a slice.
func (a *Asm) Gather(base operand.Mem, indices reg.VecVirtual) reg.VecVirtual {
	values, from := a.Zero(), operand.Mem{Base: base.Base, Disp: base.Disp, Index: indices, Scale: 4}
	if a.Wide() {
		bits, all := a.GP32(), a.K()
		a.MOVL(operand.U32(0xffff), bits)
		a.KMOVW(bits, all)
		a.VGATHERDPS(from, all, values)
	} else {
		a.VGATHERDPS(a.Bits(1<<31), from, values)
	}
	return values
}

// Pick returns a new vector with yes in the lanes where the comparison of x
// with y holds, and no in the others.
func (a *Asm) Pick(x reg.VecVirtual, comparison operand.U8, y, yes, no reg.VecVirtual) reg.VecVirtual {
	v := a.Vector()
	if a.Wide() {
		holds := a.K()
		a.VCMPPS(comparison, y, x, holds)
		a.VBLENDMPS(yes, no, holds, v)
	} else {
		a.VCMPPS(comparison, y, x, v)
		a.VBLENDVPS(v, yes, no, v)
	}
	return v
}
