package main

import "github.com/mmcloughlin/avo/reg"

func init() {
	Kernels("internal/base/vec/double/constants",
		Kernel{"fill", "func(dst []float64, v float64)", func(a *Asm) {
			dst, v := a.Base("dst"), a.DoubleScalar("v")
			a.EachDouble(a.Len("dst"), func(b Block) { b.Store(v, dst) })
		}},
		Kernel{"line", "func(dst, a []float64, shift, scale, offset float64)", func(a *Asm) {
			shift, scale, offset := a.DoubleScalar("shift"), a.DoubleScalar("scale"), a.DoubleScalar("offset")
			eachOf(a, "a", func(v []reg.VecVirtual) reg.VecVirtual {
				return a.Of(a.VADDPD, a.Of(a.VMULPD, a.Of(a.VADDPD, v[0], shift), scale), offset)
			})
		}},
		Kernel{"mix", "func(dst, a, b []float64, weightA, weightB, offset float64)", func(a *Asm) {
			weightA, weightB, offset := a.DoubleScalar("weightA"), a.DoubleScalar("weightB"), a.DoubleScalar("offset")
			eachOf(a, "a, b", func(v []reg.VecVirtual) reg.VecVirtual {
				return a.Of(a.VADDPD, a.Of(a.VADDPD, a.Of(a.VMULPD, v[0], weightA), a.Of(a.VMULPD, v[1], weightB)), offset)
			})
		}},
		Kernel{"ease", "func(dst, a []float64, shift, scale float64)", func(a *Asm) {
			shift, scale, zero, one, three := a.DoubleScalar("shift"), a.DoubleScalar("scale"), a.Zero(), a.Double(1), a.Double(3)
			eachOf(a, "a", func(v []reg.VecVirtual) reg.VecVirtual {
				t := a.Of(a.VMINPD, a.Of(a.VMAXPD, a.Of(a.VMULPD, a.Of(a.VADDPD, v[0], shift), scale), zero), one)
				return a.Of(a.VMULPD, a.Of(a.VMULPD, t, t), a.Of(a.VSUBPD, three, a.Of(a.VADDPD, t, t)))
			})
		}},
	)
}
