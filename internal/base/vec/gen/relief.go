package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("internal/surface/relief/horizon",
		Kernel{"findHorizon", "func(horizon, here, dx, dy []float32, rows [][]float32, probes [][3]float32)", horizonKernel},
		Kernel{"hideSky", "func(sky, horizon, dx, dy []float32, x, y, share float32)", hideSkyKernel},
	)
}

// horizonKernel keeps a few blocks in registers while it goes through all the probes.
func horizonKernel(a *Asm) {
	const sliceHeader, probeSize = 24, 12
	a.Unrolled(a.Len("horizon"), a.Lanes/4, func(blocks []Block) {
		load := func(param string) (vectors []reg.VecVirtual) {
			base := a.Base(param)
			for _, b := range blocks {
				vectors = append(vectors, b.Load(base))
			}
			return vectors
		}
		here, dx, dy, highest := load("here"), load("dx"), load("dy"), zeros(a, len(blocks))
		row, probe := a.Base("rows"), a.Base("probes")
		a.Repeat(a.Len("rows"), func() {
			there, x, y, scale := operand.Mem{Base: a.Copy(row)}, a.Spread(probe), a.Spread(probe.Offset(4)), a.Spread(probe.Offset(8))
			for i, b := range blocks {
				// The processor's own prefetching does not keep up with so many rows.
				if i*a.Lanes%16 == 0 {
					a.PREFETCHT0(b.At(there).Offset(768))
				}
				rise := b.Load(there)
				a.VSUBPS(here[i], rise, rise)
				a.VFNMADD231PS(dx[i], x, rise)
				a.VFNMADD231PS(dy[i], y, rise)
				a.VMULPS(scale, rise, rise)
				a.VMAXPS(highest[i], rise, highest[i])
			}
			a.ADDQ(operand.U32(sliceHeader), row.Base)
			a.ADDQ(operand.U32(probeSize), probe.Base)
		})
		horizon := a.Base("horizon")
		for i, b := range blocks {
			b.Store(highest[i], horizon)
		}
	})
}

// hideSkyKernel takes a rough inverse root, and mends it by one of Newton's steps.
func hideSkyKernel(a *Asm) {
	sky, horizon, dx, dy := a.Base("sky"), a.Base("horizon"), a.Base("dx"), a.Base("dy")
	x, y, share := a.Scalar("x"), a.Scalar("y"), a.Scalar("share")
	one, half, threeHalves, least, most := a.Constant(1), a.Constant(0.5), a.Constant(1.5), a.Constant(-1<<30), a.Constant(1<<30)
	a.Each(a.Len("sky"), func(b Block) {
		tangent, inverse := b.Load(horizon), a.Vector()
		a.VFMADD231PS(b.Load(dx), x, tangent)
		a.VFMADD231PS(b.Load(dy), y, tangent)
		tangent = a.Of(a.VMINPS, a.Of(a.VMAXPS, tangent, least), most)
		square := a.Of(a.VADDPS, a.Of(a.VMULPS, tangent, tangent), one)
		if a.Wide() {
			a.VRSQRT14PS(square, inverse)
		} else {
			a.VRSQRTPS(square, inverse)
		}
		step := a.Of(a.VMULPS, a.Of(a.VMULPS, square, half), inverse)
		a.VFNMADD213PS(threeHalves, inverse, step)
		left := b.Load(sky)
		a.VFNMADD231PS(a.Of(a.VMULPS, a.Of(a.VMULPS, tangent, inverse), step), share, left)
		b.Store(left, sky)
	})
}
