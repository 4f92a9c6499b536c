package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/tilewright/tilewright/internal/base/vec/gen/neon"
)

// Comparisons for VCMPPS and VCMPPD, which treat NaN as Go does.
const (
	isEqual       = operand.U8(0)
	isLess        = operand.U8(1)
	isLessOrEqual = operand.U8(2)
	isUnequal     = operand.U8(4)
)

// Directions for RoundDoubles.
const (
	toEven   = operand.U8(8)
	downward = operand.U8(9)
	upward   = operand.U8(10)
	toZero   = operand.U8(11)
)

// Double returns a vector with a float64 value in every lane.
func (a *Asm) Double(value float64) reg.VecVirtual {
	scalar, v := a.GP64(), a.Vector()
	if a.NEON() {
		a.Instruction(neon.Constant(math.Float64bits(value), v))
		return v
	}
	a.MOVQ(operand.U64(math.Float64bits(value)), scalar)
	a.VMOVQ(scalar, v.AsX())
	a.VPBROADCASTQ(v.AsX(), v)
	return v
}

// DoubleScalar returns a vector with a float64 parameter in every lane.
func (a *Asm) DoubleScalar(param string) reg.VecVirtual {
	place, err := a.Param(param).Resolve()
	if err != nil {
		panic(err)
	}
	v := a.Vector()
	a.VBROADCASTSD(place.Addr, v)
	return v
}

// RoundDoubles returns a new vector with v's float64 lanes made whole.
func (a *Asm) RoundDoubles(direction operand.U8, v reg.VecVirtual) reg.VecVirtual {
	whole := a.Vector()
	if a.Wide() {
		a.VRNDSCALEPD(direction, v, whole)
	} else {
		a.VROUNDPD(direction, v, whole)
	}
	return whole
}

// PickDoubles returns a new vector with yes in the float64 lanes where the
// comparison of x with y holds, and no in the others.
func (a *Asm) PickDoubles(x reg.VecVirtual, comparison operand.U8, y, yes, no reg.VecVirtual) reg.VecVirtual {
	v := a.Vector()
	if a.Wide() {
		holds := a.K()
		a.VCMPPD(comparison, y, x, holds)
		a.VBLENDMPD(yes, no, holds, v)
	} else {
		a.VCMPPD(comparison, y, x, v)
		a.VBLENDVPD(v, yes, no, v)
	}
	return v
}

// Half returns a new register of half the level's width: the float32 side of a conversion.
func (a *Asm) Half() reg.VecVirtual {
	if a.Wide() {
		return a.YMM()
	}
	return a.XMM()
}

// Narrowed returns a Half with v's float64 lanes as float32.
func (a *Asm) Narrowed(v reg.VecVirtual) reg.VecVirtual {
	half := a.Half()
	if a.Wide() {
		a.VCVTPD2PS(v, half)
	} else {
		a.VCVTPD2PSY(v, half)
	}
	return half
}

// EachDouble emits a loop over n float64 elements, one block at a time.
func (a *Asm) EachDouble(n reg.Register, body func(b Block)) {
	a.ADDQ(n, n)
	a.Each(n, body)
}

// EachMixed is EachDouble for a kernel with 32-bit slices too, which it reaches
// by HalfAt. It has no masked block, so n must be a multiple of 8.
func (a *Asm) EachMixed(n reg.Register, body func(b Block)) {
	index := a.GP64()
	a.XORQ(index, index)
	a.ADDQ(n, n)
	if most := a.blocksATurn(body); most > 1 {
		a.wholeBlocks(index, n, most, oneByOne(body))
	}
	a.wholeBlocks(index, n, 1, oneByOne(body))
}

// HalfAt is the address of a block of EachMixed in a slice of 32-bit elements.
func (b Block) HalfAt(base operand.Mem) operand.Mem { return base.Idx(b.Index, 2).Offset(b.offset / 2) }
