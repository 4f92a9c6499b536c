package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("internal/filter/distance/sweeps",
		Kernel{"markReaching", "func(dst []int32, values []float32, level float32)", func(a *Asm) {
			dst, values, level, zero, one := a.Base("dst"), a.Base("values"), a.Scalar("level"), a.Zero(), a.Bits(1)
			a.Each(a.Len("dst"), func(b Block) { b.Store(a.Pick(level, isLessOrEqual, b.Load(values), one, zero), dst) })
		}},
		Kernel{"sweepDown", "func(row, last, first []int32, y int32)", func(a *Asm) {
			row, lasts, firsts, y, zero := a.Base("row"), a.Base("last"), a.Base("first"), a.Scalar("y"), a.Zero()
			a.Each(a.Len("row"), func(b Block) {
				marked, first := b.Load(row), b.Load(firsts)
				last := pickWhole(a, zero, marked, y, b.Load(lasts))
				b.Store(pickWhole(a, zero, marked, a.Of(a.VPMINSD, first, y), first), firsts)
				b.Store(last, lasts)
				b.Store(last, row)
			})
		}},
		Kernel{"sweepUp", "func(row, wrapped, below []int32, y int32)", func(a *Asm) {
			row, wrapped, below, y := a.Base("row"), a.Base("wrapped"), a.Base("below"), a.Scalar("y")
			a.Each(a.Len("row"), func(b Block) {
				last := b.Load(row)
				next, above := pickWhole(a, last, y, b.Load(below), y), a.Of(a.VPMAXSD, last, b.Load(wrapped))
				b.Store(pickWhole(a, a.Of(a.VPSUBD, next, y), a.Of(a.VPSUBD, y, above), next, above), row)
				b.Store(next, below)
			})
		}},
	)
}

// pickWhole returns yes in the lanes where the integer x is less than y, and no in the others. x - y must not overflow.
func pickWhole(a *Asm, x, y, yes, no reg.VecVirtual) reg.VecVirtual {
	less := a.Of(a.VPSUBD, x, y)
	a.VPSRAD(operand.U8(31), less, less)
	return a.Of(a.VXORPS, no, a.Of(a.VANDPS, less, a.Of(a.VXORPS, yes, no)))
}
