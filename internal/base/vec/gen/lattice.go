package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func init() {
	Kernels("internal/generate/noise/lattice",
		Kernel{"blendCorners", "func(level, slope []float32, cell []int32, within, slopesX, slopesY, levels []float32)", blendCorners},
	)
}

// cellReader returns a function that reads table[cells[lane] + offset] for each
// lane. The lanes' cells lie within one vector, so a permutation does for a gather.
func cellReader(a *Asm, b Block, cells operand.Mem) func(table operand.Mem, offset int) reg.VecVirtual {
	first, lanes := a.GP64(), b.Load(cells)
	a.MOVLQSX(b.At(cells), first)
	a.VPSUBD(a.Spread(b.At(cells)), lanes, lanes)
	return func(table operand.Mem, offset int) reg.VecVirtual {
		v := a.Vector()
		a.VPERMPS(table.Idx(first, 4).Offset(4*offset), lanes, v)
		return v
	}
}

func blendCorners(a *Asm) {
	level, slope, cell, within := a.Base("level"), a.Base("slope"), a.Base("cell"), a.Base("within")
	slopesX, slopesY, levels := a.Base("slopesX"), a.Base("slopesY"), a.Base("levels")
	one, six, minus15, ten := a.Constant(1), a.Constant(6), a.Constant(-15), a.Constant(10)
	a.Each(a.Len("cell"), func(b Block) {
		read, u, fade := cellReader(a, b, cell), b.Load(within), a.Vector()
		a.VMOVAPS(minus15, fade)
		a.VFMADD231PS(six, u, fade)
		a.VFMADD213PS(ten, u, fade)
		for range 3 {
			a.VMULPS(u, fade, fade)
		}
		blend := func(left, right reg.Register, dst operand.Mem) {
			a.VSUBPS(left, right, right)
			a.VFMADD231PS(fade, right, left)
			b.Store(left, dst)
		}
		left, right := read(levels, 0), read(levels, 1)
		a.VFMADD231PS(read(slopesX, 0), u, left)
		a.VSUBPS(one, u, u)
		a.VFMADD231PS(read(slopesX, 1), u, right)
		blend(left, right, level)
		blend(read(slopesY, 0), read(slopesY, 1), slope)
	})
}

// eachCode emits body once for each value, below count, of an int parameter.
func eachCode(a *Asm, param string, count int, body func(code int)) {
	done := a.NewLabel("done")
	for code := range count {
		next := a.NewLabel("next")
		a.CMPQ(a.Int(param), operand.U32(code))
		a.JNE(next)
		body(code)
		a.JMP(done)
		a.Mark(next)
	}
	a.Mark(done)
	// avo needs an instruction between two labels.
	a.NOP()
}
