package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("nodes/pattern/lines",
		Kernel{"drawStroke", "func(dst []float32, stride, rows int, steps []float32, p *[10]float32)", drawStroke},
		Kernel{"threadHeights", "func(dst, offset, share, width, nextWidth, lift, nextLift []float32, pixel, round float32)", threadHeights},
		Kernel{"pickHigher", "func(dst, a, b, ofA, ofB []float32)", func(a *Asm) {
			dst, x, y, ofX, ofY := a.Base("dst"), a.Base("a"), a.Base("b"), a.Base("ofA"), a.Base("ofB")
			a.Each(a.Len("dst"), func(b Block) { b.Store(a.Pick(b.Load(y), isLess, b.Load(x), b.Load(ofX), b.Load(ofY)), dst) })
		}},
	)
}

// numbersAt returns a function that spreads one element of an array parameter.
func numbersAt(a *Asm, param string) func(at int) reg.VecVirtual {
	array := operand.Mem{Base: a.Int(param)}
	return func(at int) reg.VecVirtual { return a.Spread(array.Offset(4 * at)) }
}

// unitRange returns a function that keeps values between 0 and 1, and the one.
func unitRange(a *Asm) (unit func(v reg.VecVirtual) reg.VecVirtual, one reg.VecVirtual) {
	zero, one := a.Zero(), a.Constant(1)
	return func(v reg.VecVirtual) reg.VecVirtual { return a.Of(a.VMINPS, a.Of(a.VMAXPS, v, zero), one) }, one
}

func squareRootOf(a *Asm, v reg.VecVirtual) reg.VecVirtual {
	a.VSQRTPS(v, v)
	return v
}

// plusProduct adds x times y to sum, and returns that.
func plusProduct(a *Asm, sum, x, y reg.VecVirtual) reg.VecVirtual {
	a.VFMADD231PS(x, y, sum)
	return sum
}

// lessProduct takes x times y from a copy of v.
func lessProduct(a *Asm, v, x, y reg.VecVirtual) reg.VecVirtual {
	rest := a.Vector()
	a.VMOVAPS(v, rest)
	a.VFNMADD231PS(x, y, rest)
	return rest
}

func drawStroke(a *Asm) {
	// The places of nodes/pattern/scratches_draw.go.
	const (
		left = iota
		top
		dx
		dy
		perLength
		from
		by
		radius
		halfStrength
		firstRow
	)
	dst, steps, stride, rows, number := a.Base("dst"), a.Base("steps"), a.Int("stride"), a.Int("rows"), numbersAt(a, "p")
	unit, one := unitRange(a)
	a.Each(a.Len("steps"), func(b Block) {
		row, px, down := operand.Mem{Base: a.Copy(dst.Base)}, a.Of(a.VADDPS, b.Load(steps), number(left)), number(firstRow)
		a.Repeat(rows, func() {
			py := a.Of(a.VADDPS, down, number(top))
			along := unit(a.Of(a.VMULPS, plusProduct(a, a.Of(a.VMULPS, px, number(dx)), py, number(dy)), number(perLength)))
			x, y := lessProduct(a, px, along, number(dx)), lessProduct(a, py, along, number(dy))
			square := plusProduct(a, a.Of(a.VMULPS, x, x), y, y)
			t := plusProduct(a, number(from), along, number(by))
			taper := lessProduct(a, one, t, t)
			thick := a.Of(a.VMULPS, taper, number(radius))
			perDrawn := a.Of(a.VDIVPS, one, a.Of(a.VMAXPS, thick, one))
			v := lessProduct(a, one, square, a.Of(a.VMULPS, perDrawn, perDrawn))
			bright := a.Of(a.VMULPS, a.Of(a.VMULPS, a.Of(a.VADDPS, taper, one), number(halfStrength)), a.Of(a.VMINPS, thick, one))
			b.Store(a.Of(a.VMAXPS, a.Of(a.VMULPS, unit(v), bright), b.Load(row)), row)
			a.VADDPS(one, down, down)
			a.LEAQ(row.Idx(stride, 4), row.Base)
		})
	})
}

// threadHeights follows its twin step by step.
func threadHeights(a *Asm) {
	dst, offsets, shares := a.Base("dst"), a.Base("offset"), a.Base("share")
	widths, nextWidths, lifts, nextLifts := a.Base("width"), a.Base("nextWidth"), a.Base("lift"), a.Base("nextLift")
	pixel, round, unsigned := a.Scalar("pixel"), a.Scalar("round"), a.Bits(1<<31-1)
	half, least, rest := a.Constant(0.5), a.Constant(0.6), a.Constant(0.4)
	unit, one := unitRange(a)
	a.Each(a.Len("dst"), func(b Block) {
		between := func(from, to operand.Mem) reg.VecVirtual {
			v := b.Load(from)
			return a.Of(a.VADDPS, v, a.Of(a.VMULPS, b.Load(shares), a.Of(a.VSUBPS, b.Load(to), v)))
		}
		offset, width := b.Load(offsets), between(widths, nextWidths)
		covered := unit(a.Of(a.VADDPS, a.Of(a.VDIVPS, a.Of(a.VSUBPS, width, a.Of(a.VANDPS, offset, unsigned)), pixel), half))
		t := a.Of(a.VDIVPS, offset, width)
		curve := squareRootOf(a, unit(a.Of(a.VSUBPS, one, a.Of(a.VMULPS, t, t))))
		lifted := a.Of(a.VMULPS, between(lifts, nextLifts), a.Of(a.VADDPS, least, a.Of(a.VMULPS, rest, curve)))
		b.Store(a.Of(a.VMULPS, covered, a.Of(a.VADDPS, lifted, a.Of(a.VMULPS, round, curve))), dst)
	})
}
