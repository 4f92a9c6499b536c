package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("internal/filter/remap/gather",
		Kernel{"indices", "func(dst []int32, whole []float32, offset, period, last float32, stride int32)", func(a *Asm) {
			dst, whole := a.Base("dst"), a.Base("whole")
			offset, period, last, stride := a.Scalar("offset"), a.Scalar("period"), a.Scalar("last"), a.Scalar("stride")
			zero, half, count := a.Zero(), a.Constant(0.5), a.Constant(1)
			a.VADDPS(last, count, count)
			a.Each(a.Len("dst"), func(b Block) {
				at, laps := b.Load(whole), a.Vector()
				a.VADDPS(offset, at, at)
				a.VADDPS(half, at, laps)
				a.VDIVPS(count, laps, laps)
				roundDown(a, laps)
				a.VFNMADD231PS(laps, period, at)
				a.VMAXPS(zero, at, at)
				a.VMINPS(last, at, at)
				a.VCVTTPS2DQ(at, at)
				a.VPMULLD(stride, at, at)
				b.Store(at, dst)
			})
		}},
		Kernel{"straddle", "func(before, after []int32, shares, at []float32, period, last float32, stride int32)", straddleKernel},
		Kernel{"bilinear", "func(dst, topLeft, topRight, bottomLeft, bottomRight, u, v, soon, alsoSoon []float32)", func(a *Asm) {
			dst, u, v, one := a.Base("dst"), a.Base("u"), a.Base("v"), a.Constant(1)
			topLeft, topRight, bottomLeft, bottomRight := a.Base("topLeft"), a.Base("topRight"), a.Base("bottomLeft"), a.Base("bottomRight")
			soon, alsoSoon := a.Base("soon"), a.Base("alsoSoon")
			between := func(from, to, t reg.VecVirtual) reg.VecVirtual {
				sum := a.Of(a.VMULPS, from, a.Of(a.VSUBPS, one, t))
				a.VFMADD231PS(to, t, sum)
				return sum
			}
			a.Each(a.Len("dst"), func(b Block) {
				a.PREFETCHT0(b.At(soon))
				a.PREFETCHT0(b.At(alsoSoon))
				across := b.Load(u)
				b.Store(between(between(b.Load(topLeft), b.Load(topRight), across), between(b.Load(bottomLeft), b.Load(bottomRight), across), b.Load(v)), dst)
			})
		}},
		Kernel{"gatherAdd", "func(dst, plane []float32, rows, columns []int32, weights []float32)", func(a *Asm) {
			dst, plane, rows, columns, weights := a.Base("dst"), a.Base("plane"), a.Base("rows"), a.Base("columns"), a.Base("weights")
			a.Each(a.Len("dst"), func(b Block) {
				// Lanes past the end have the index zero, which is safe to read.
				index, sum := b.Load(rows), b.Load(dst)
				a.VPADDD(b.Load(columns), index, index)
				a.VFMADD231PS(b.Load(weights), a.Gather(plane, index), sum)
				b.Store(sum, dst)
			})
		}},
	)
}

func straddleKernel(a *Asm) {
	const farthest, notAbove = 1 << 22, 2
	before, after, shares, at := a.Base("before"), a.Base("after"), a.Base("shares"), a.Base("at")
	period, last, stride := a.Scalar("period"), a.Scalar("last"), a.Scalar("stride")
	zero, half, one, least, most := a.Zero(), a.Constant(0.5), a.Constant(1), a.Constant(-farthest), a.Constant(farthest)
	count := a.Of(a.VADDPS, last, one)
	a.Each(a.Len("before"), func(b Block) {
		store := func(whole reg.VecVirtual, to operand.Mem) {
			index := a.Of(a.VMINPS, a.Of(a.VMAXPS, whole, zero), last)
			a.VCVTTPS2DQ(index, index)
			b.Store(a.Of(a.VPMULLD, index, stride), to)
		}
		position := a.Of(a.VMINPS, a.Of(a.VMAXPS, b.Load(at), least), most)
		whole := a.Of(a.VADDPS, position, zero)
		roundDown(a, whole)
		b.Store(a.Of(a.VSUBPS, position, whole), shares)
		laps := a.Of(a.VDIVPS, a.Of(a.VADDPS, whole, half), count)
		roundDown(a, laps)
		a.VFNMADD231PS(laps, period, whole)
		store(whole, before)
		next := a.Of(a.VADDPS, whole, one)
		store(a.Pick(next, notAbove, last, next, a.Of(a.VSUBPS, next, period)), after)
	})
}
