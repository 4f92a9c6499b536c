package main

import "github.com/mmcloughlin/avo/reg"

func init() {
	Kernels("nodes/pattern/means",
		Kernel{"triangleMeans", "func(dst, at, span []float64, rise float64)", func(a *Asm) {
			rise, zero, half, one, least := a.DoubleScalar("rise"), a.Zero(), a.Double(0.5), a.Double(1), a.Double(1e-4)
			rising, falling := a.Of(a.VDIVPD, one, rise), a.Of(a.VDIVPD, one, a.Of(a.VSUBPD, rise, one))
			// On either side of the peak, twice the area is the distance from it plus a multiple of its square.
			twiceArea := func(at reg.VecVirtual) reg.VecVirtual {
				past := a.Of(a.VSUBPD, a.Of(a.VSUBPD, at, a.RoundDoubles(downward, at)), rise)
				a.VFMADD231PD(a.Of(a.VMULPD, past, past), a.PickDoubles(past, isLess, zero, rising, falling), past)
				return past
			}
			eachOf(a, "at, span", func(v []reg.VecVirtual) reg.VecVirtual {
				return a.Of(a.VMULPD, half, a.Of(a.VADDPD, one, meanOver(a, twiceArea, v[0], a.Of(a.VMAXPD, v[1], least), half)))
			})
		}},
		Kernel{"squareMeans", "func(dst, at, span []float64, duty float64)", func(a *Asm) {
			duty, half, least := a.DoubleScalar("duty"), a.Double(0.5), a.Double(1e-6)
			area := func(at reg.VecVirtual) reg.VecVirtual {
				whole := a.RoundDoubles(downward, at)
				return a.Of(a.VADDPD, a.Of(a.VMULPD, whole, duty), a.Of(a.VMINPD, a.Of(a.VSUBPD, at, whole), duty))
			}
			eachOf(a, "at, span", func(v []reg.VecVirtual) reg.VecVirtual {
				return meanOver(a, area, v[0], a.Of(a.VMAXPD, v[1], least), half)
			})
		}},
	)
}

// meanOver gives a function's mean over a span around a point, from its integral.
func meanOver(a *Asm, area func(at reg.VecVirtual) reg.VecVirtual, at, span, half reg.VecVirtual) reg.VecVirtual {
	reach := a.Of(a.VMULPD, span, half)
	return a.Of(a.VDIVPD, a.Of(a.VSUBPD, area(a.Of(a.VADDPD, at, reach)), area(a.Of(a.VSUBPD, at, reach))), span)
}
