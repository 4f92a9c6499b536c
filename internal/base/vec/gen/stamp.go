package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("internal/generate/stamp/kernels",
		Kernel{"locate", "func(index []int32, right, down, inside []float32, steps []float64, c *[18]float64)", locateKernel},
		Kernel{"interpolate", "func(dst, plane, below []float32, index []int32, right, down []float32)", interpolateKernel},
		Kernel{"weigh", "func(dst, x, y, by []float32, weightX, weightY float32)", func(a *Asm) {
			dst, x, y, by, weightX, weightY := a.Base("dst"), a.Base("x"), a.Base("y"), a.Base("by"), a.Scalar("weightX"), a.Scalar("weightY")
			a.Each(a.Len("dst"), func(b Block) {
				b.Store(a.Of(a.VMULPS, a.Of(a.VADDPS, a.Of(a.VMULPS, b.Load(x), weightX), a.Of(a.VMULPS, b.Load(y), weightY)), b.Load(by)), dst)
			})
		}},
		Kernel{"layOver", "func(dst, values, cover []float32)", func(a *Asm) {
			dst, values, cover, one := a.Base("dst"), a.Base("values"), a.Base("cover"), a.Constant(1)
			a.Each(a.Len("dst"), func(b Block) { b.Store(over(a, b.Load(values), b.Load(cover), b.Load(dst), one), dst) })
		}},
		Kernel{"layAmong", "func(dst, values, cover, alpha, levels, depth []float32)", func(a *Asm) {
			dst, values, cover, alpha, one := a.Base("dst"), a.Base("values"), a.Base("cover"), a.Base("alpha"), a.Constant(1)
			levels, depth := a.Base("levels"), a.Base("depth")
			a.Each(a.Len("dst"), func(b Block) {
				old, v := b.Load(dst), b.Load(values)
				b.Store(a.Pick(b.Load(depth), isLess, b.Load(levels), over(a, v, b.Load(cover), old, one), over(a, old, b.Load(alpha), v, one)), dst)
			})
		}},
		Kernel{"replaceHigher", "func(dst, values, levels, depth []float32)", func(a *Asm) {
			dst, values, levels, depth := a.Base("dst"), a.Base("values"), a.Base("levels"), a.Base("depth")
			a.Each(a.Len("dst"), func(b Block) {
				b.Store(a.Pick(b.Load(depth), isLess, b.Load(levels), b.Load(values), b.Load(dst)), dst)
			})
		}},
	)
}

func over(a *Asm, top, cover, under, one reg.VecVirtual) reg.VecVirtual {
	return a.Of(a.VADDPS, top, a.Of(a.VMULPS, under, a.Of(a.VSUBPS, one, cover)))
}

// locateKernel follows locateGo step by step.
func locateKernel(a *Asm) {
	// The places of internal/generate/stamp/sample.go.
	const (
		start = iota
		step
		edge
		most
		scale
		middle
		last
		lastPair
		stride
		count
	)
	index, inside, fractions := a.Base("index"), a.Base("inside"), []operand.Mem{a.Base("right"), a.Base("down")}
	steps, course, zero, sign := a.Base("steps"), operand.Mem{Base: a.Int("c")}, a.Zero(), a.Double(math.Copysign(0, -1))
	within := func(v, hi reg.VecVirtual) reg.VecVirtual { return a.Of(a.VMINPD, a.Of(a.VMAXPD, v, zero), hi) }
	spread := func(at int) reg.VecVirtual {
		v := a.Vector()
		a.VBROADCASTSD(course.Offset(8*at), v)
		return v
	}
	// NEON has the registers to keep them all, and takes two instructions to load one.
	var kept [2 * count]reg.VecVirtual
	if a.NEON() {
		for at := range kept {
			kept[at] = spread(at)
		}
	}
	a.EachMixed(a.Len("steps"), func(b Block) {
		var shares, wholes [2]reg.VecVirtual
		for axis, fraction := range fractions {
			number := func(at int) reg.VecVirtual {
				if a.NEON() {
					return kept[axis*count+at]
				}
				return spread(axis*count + at)
			}
			offset := a.Of(a.VADDPD, number(start), a.Of(a.VMULPD, b.Load(steps), number(step)))
			shares[axis] = within(a.Of(a.VSUBPD, number(edge), a.Of(a.VANDNPD, sign, offset)), number(most))
			at := within(a.Of(a.VADDPD, a.Of(a.VMULPD, offset, number(scale)), number(middle)), number(last))
			wholes[axis] = a.Of(a.VMINPD, a.RoundDoubles(downward, at), number(lastPair))
			a.VMOVUPS(a.Narrowed(a.Of(a.VSUBPD, at, wholes[axis])), b.HalfAt(fraction))
			if axis == 1 {
				a.VMULPD(number(stride), wholes[axis], wholes[axis])
			}
		}
		a.VMOVUPS(a.Narrowed(a.Of(a.VMULPD, shares[0], shares[1])), b.HalfAt(inside))
		at, whole := a.Of(a.VADDPD, wholes[0], wholes[1]), a.Half()
		if a.Wide() {
			a.VCVTTPD2DQ(at, whole)
		} else {
			a.VCVTTPD2DQY(at, whole)
		}
		a.VMOVUPS(whole, b.HalfAt(index))
	})
}

// interpolateKernel takes four pixels at a time at every level. It loads
// neighbours in pairs, which is several times as quick as gathering them.
func interpolateKernel(a *Asm) {
	const evens, odds = operand.U8(0x88), operand.U8(0xdd)
	dst, index, right, down := a.Base("dst"), a.Base("index"), a.Base("right"), a.Base("down")
	planes, n, pixel := []operand.Mem{a.Base("plane"), a.Base("below")}, a.Len("dst"), a.GP64()
	between := func(from, to reg.VecVirtual, share operand.Mem) reg.VecVirtual {
		a.VSUBPS(from, to, to)
		a.VMULPS(share.Idx(pixel, 4), to, to)
		a.VADDPS(to, from, from)
		return from
	}
	a.XORQ(pixel, pixel)
	a.While(pixel, n, 4, func() {
		var at [4]reg.Register
		scale := uint8(4)
		for i := range at {
			at[i] = a.GP64()
			a.MOVLQSX(index.Idx(pixel, 4).Offset(4*i), at[i])
			if a.NEON() {
				// It scales an index only by the size of what it loads.
				a.SHLQ(operand.U8(2), at[i])
				scale = 1
			}
		}
		var rows []reg.VecVirtual
		for _, plane := range planes {
			pairs, lefts, rights := [2]reg.VecVirtual{a.XMM(), a.XMM()}, a.XMM(), a.XMM()
			for i, pair := range pairs {
				next := a.XMM()
				a.VMOVSD(plane.Idx(at[2*i], scale), pair)
				a.VMOVSD(plane.Idx(at[2*i+1], scale), next)
				a.VUNPCKLPD(next, pair, pair)
			}
			a.VSHUFPS(evens, pairs[1], pairs[0], lefts)
			a.VSHUFPS(odds, pairs[1], pairs[0], rights)
			rows = append(rows, between(lefts, rights, right))
		}
		a.VMOVUPS(between(rows[0], rows[1], down), dst.Idx(pixel, 4))
	})
}
