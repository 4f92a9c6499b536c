package main

import (
	"github.com/mmcloughlin/avo/operand"
)

func init() {
	// Four loads of four neighbours are several times quicker than sixteen gathers.
	Kernels("internal/filter/remap/blocks",
		Kernel{"weighBlocks", "func(dst, plane []float32, lefts, rows []int32, across, down []float32)", func(a *Asm) {
			const tapBytes = 4 * 256 // remap's piece
			dst, plane, lefts, rows, across, down := a.Base("dst"), a.Base("plane"), a.Base("lefts"), a.Base("rows"), a.Base("across"), a.Base("down")
			pixel := a.GP64()
			a.XORQ(pixel, pixel)
			tap := func(base operand.Mem, k int) operand.Mem { return base.Idx(pixel, 4).Offset(k * tapBytes) }
			a.Repeat(a.Len("dst"), func() {
				left, sum, weights := a.GP64(), a.XMM(), a.XMM()
				a.MOVLQSX(tap(lefts, 0), left)
				a.LEAQ(plane.Idx(left, 4), left)
				a.VXORPS(sum, sum, sum)
				a.VMOVSS(tap(across, 0), weights)
				for k := range 4 {
					row, weight := a.GP64(), a.XMM()
					a.MOVLQSX(tap(rows, k), row)
					a.VBROADCASTSS(tap(down, k), weight)
					a.VFMADD231PS(operand.Mem{Base: left, Index: row, Scale: 4}, weight, sum)
					if k > 0 {
						a.VINSERTPS(operand.U8(k<<4), tap(across, k), weights, weights)
					}
				}
				a.VMULPS(weights, sum, sum)
				a.VMOVHLPS(sum, sum, weights)
				a.VADDPS(weights, sum, sum)
				a.VMOVSHDUP(sum, weights)
				a.VADDSS(weights, sum, sum)
				a.VMOVSS(sum, tap(dst, 0))
				a.INCQ(pixel)
			})
		}},
	)
}
