package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// chains is how many sums run side by side, to hide the latency of each add.
const chains = 4

func init() {
	Kernels("internal/base/vec/sums",
		reduction("dot", func(a *Asm, x, y, sum reg.Register) { a.VFMADD231PS(x, y, sum) }),
		reduction("squaredDistance", func(a *Asm, x, y, sum reg.Register) {
			a.VSUBPS(y, x, x)
			a.VFMADD231PS(x, x, sum)
		}),
		Kernel{"fir", "func(dst, src, taps []float32)", func(a *Asm) {
			weighRows(a, false, "src", "taps", 4, func(next operand.Mem) operand.Mem { return next })
		}},
		weighedRowsKernel("weightedSum", false),
		weighedRowsKernel("addWeighted", true),
	)
}

func reduction(name string, accumulate func(a *Asm, x, y, sum reg.Register)) Kernel {
	return Kernel{name, "func(a, b []float32) float32", func(a *Asm) {
		first, second, sums := a.Base("a"), a.Base("b"), zeros(a, chains)
		a.Unrolled(a.Len("a"), chains, func(blocks []Block) {
			for i, b := range blocks {
				accumulate(a, b.Load(first), b.Load(second), sums[i])
			}
		})
		for _, sum := range sums[1:] {
			a.VADDPS(sum, sums[0], sums[0])
		}
		a.Return(a.Total(sums[0]))
	}}
}

func weighedRowsKernel(name string, adds bool) Kernel {
	return Kernel{name, "func(dst []float32, rows [][]float32, weights []float32)", func(a *Asm) {
		const sliceHeader = 24
		weighRows(a, adds, "rows", "weights", sliceHeader, func(next operand.Mem) operand.Mem { return operand.Mem{Base: a.Copy(next)} })
	}}
}

// weighRows fills dst with a weighted sum of rows, or adds that to it. The parameter source has an
// entry every stride bytes, from which row finds where that row starts.
func weighRows(a *Asm, adds bool, source, weights string, stride int, row func(entry operand.Mem) operand.Mem) {
	dst, count := a.Base("dst"), a.Len(weights)
	a.Unrolled(a.Len("dst"), chains, func(blocks []Block) {
		entry, weight, sums := a.Base(source), a.Base(weights), make([]reg.VecVirtual, len(blocks))
		for i, b := range blocks {
			if adds {
				sums[i] = b.Load(dst)
			} else {
				sums[i] = a.Zero()
			}
		}
		a.Repeat(count, func() {
			from, w := row(entry), a.Spread(weight)
			for i, b := range blocks {
				a.VFMADD231PS(b.Load(from), w, sums[i])
			}
			a.ADDQ(operand.U32(stride), entry.Base)
			a.ADDQ(operand.U32(4), weight.Base)
		})
		for i, b := range blocks {
			b.Store(sums[i], dst)
		}
	})
}

func zeros(a *Asm, n int) []reg.VecVirtual {
	vectors := make([]reg.VecVirtual, n)
	for i := range vectors {
		vectors[i] = a.Zero()
	}
	return vectors
}
