package main

import "github.com/mmcloughlin/avo/operand"

func init() {
	Kernels("internal/generate/cells/envelope",
		Kernel{"envelope", "func(dst, steps, lines []float32, start, ceiling float32)", func(a *Asm) {
			if !a.NEON() {
				envelopeByBlocks(a)
				return
			}
			short, done := a.NewLabel("short"), a.NewLabel("finished")
			a.CMPQ(a.Len("dst"), operand.U32(a.Lanes))
			a.JL(short)
			envelopeByLines(a)
			a.JMP(done)
			a.Mark(short)
			envelopeByBlocks(a)
			a.Mark(done)
		}},
	)
}

func envelopeByBlocks(a *Asm) {
	dst, steps, lines, count := a.Base("dst"), a.Base("steps"), a.Base("lines"), a.Len("lines")
	start, ceiling, zero := a.Scalar("start"), a.Scalar("ceiling"), a.Zero()
	a.SHRQ(operand.U8(1), count)
	a.Each(a.Len("dst"), func(b Block) {
		x, least, line := b.Load(steps), a.Vector(), operand.Mem{Base: a.Copy(lines.Base)}
		a.VADDPS(start, x, x)
		a.VMOVAPS(ceiling, least)
		a.Repeat(count, func() {
			value := a.Spread(line)
			a.VFMADD231PS(a.Spread(line.Offset(4)), x, value)
			a.VMINPS(value, least, least)
			a.ADDQ(operand.U8(8), line.Base)
		})
		a.VMAXPS(zero, least, least)
		b.Store(least, dst)
	})
}

// envelopeByLines follows each line only up to the ceiling, as envelopeGo does: NEON is too narrow
// to gain by trying every line everywhere. It needs a whole block, since its last overlaps the one before.
func envelopeByLines(a *Asm) {
	dst, steps, line, count, n := a.Base("dst"), a.Base("steps"), a.Base("lines"), a.Len("lines"), a.Len("dst")
	start, ceiling, zero, lanes := a.Scalar("start"), a.Scalar("ceiling"), a.Zero(), operand.U32(a.Lanes)
	a.Each(n, func(b Block) { b.Store(ceiling, dst) })
	a.SHRQ(operand.U8(1), count)
	a.SUBQ(lanes, n)
	a.Repeat(count, func() {
		base, slope, sign := a.Spread(line), a.Spread(line.Offset(4)), a.GP64()
		falling, next := a.NewLabel("falling"), a.NewLabel("next")
		climb := func(from, to operand.Op, step int, keepWithin func(end, at operand.Op)) {
			at, end, again := a.Copy(from), a.Copy(to), a.NewLabel("climb")
			a.Mark(again)
			b, value, reached := Block{a: a, Index: at}, a.Vector(), a.Vector()
			a.VMOVAPS(base, value)
			a.VFMADD231PS(slope, a.Of(a.VADDPS, b.Load(steps), start), value)
			b.Store(a.Of(a.VMINPS, b.Load(dst), a.Of(a.VMAXPS, value, zero)), dst)
			a.VCMPPS(isLessOrEqual, value, ceiling, reached)
			a.VTESTPS(reached, reached)
			a.JNE(next)
			a.CMPQ(at, end)
			a.JEQ(next)
			a.ADDQ(operand.I32(step), at)
			a.CMPQ(at, end)
			keepWithin(end, at)
			a.JMP(again)
		}
		a.MOVLQSX(line.Offset(4), sign)
		a.TESTQ(sign, sign)
		a.JL(falling)
		climb(operand.U32(0), n, a.Lanes, a.CMOVQGT)
		a.Mark(falling)
		climb(n, operand.U32(0), -a.Lanes, a.CMOVQLT)
		a.Mark(next)
		a.ADDQ(operand.U8(8), line.Base)
	})
}
