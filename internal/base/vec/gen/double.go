package main

import (
	"math"
	"strings"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/tilewright/tilewright/internal/base/vec/gen/neon"
)

// A formula emits the work on one block of each source, and returns the result.
type formula func(v []reg.VecVirtual) reg.VecVirtual

func init() {
	Kernels("internal/base/vec/double/kernels",
		arithmetic("add", (*Asm).VADDPD),
		arithmetic("sub", (*Asm).VSUBPD),
		arithmetic("mul", (*Asm).VMULPD),
		arithmetic("lesser", (*Asm).VMINPD),
		arithmetic("greater", (*Asm).VMAXPD),
		comparison("less", isLess),
		comparison("lessOrEqual", isLessOrEqual),
		comparison("equal", isEqual),
		comparison("unequal", isUnequal),
		rounding("floor", downward),
		rounding("ceil", upward),
		doubles("round", "a", roundFormula),
		doubles("quotient", "a, b", func(a *Asm) formula {
			zero := a.Zero()
			return func(v []reg.VecVirtual) reg.VecVirtual {
				return a.PickDoubles(v[1], isEqual, zero, zero, a.Of(a.VDIVPD, v[0], v[1]))
			}
		}),
		doubles("choose", "condition, yes, no", func(a *Asm) formula {
			zero := a.Zero()
			return func(v []reg.VecVirtual) reg.VecVirtual { return a.PickDoubles(v[0], isUnequal, zero, v[1], v[2]) }
		}),
		doubles("abs", "a", func(a *Asm) formula {
			sign := a.Double(math.Copysign(0, -1))
			return func(v []reg.VecVirtual) reg.VecVirtual { return a.Of(a.VANDNPD, sign, v[0]) }
		}),
		doubles("root", "a", func(a *Asm) formula {
			zero := a.Zero()
			return func(v []reg.VecVirtual) reg.VecVirtual {
				root := a.Of(a.VMAXPD, v[0], zero)
				a.VSQRTPD(root, root)
				return root
			}
		}),
		doubles("saturate", "a", func(a *Asm) formula {
			zero, one := a.Zero(), a.Double(1)
			return func(v []reg.VecVirtual) reg.VecVirtual { return a.Of(a.VMINPD, a.Of(a.VMAXPD, v[0], zero), one) }
		}),
		doubles("hypot", "a, b", func(a *Asm) formula {
			return func(v []reg.VecVirtual) reg.VecVirtual {
				sum := a.Of(a.VADDPD, a.Of(a.VMULPD, v[0], v[0]), a.Of(a.VMULPD, v[1], v[1]))
				a.VSQRTPD(sum, sum)
				return sum
			}
		}),
		doubles("lerp", "a, b, t", func(a *Asm) formula {
			one := a.Double(1)
			return func(v []reg.VecVirtual) reg.VecVirtual {
				return a.Of(a.VADDPD, a.Of(a.VMULPD, v[0], a.Of(a.VSUBPD, one, v[2])), a.Of(a.VMULPD, v[1], v[2]))
			}
		}),
		doubles("smoothstep", "from, to, a", smoothstepFormula),
		doubles("exp", "a", expFormula),
		doubles("atan2", "y, x", atan2Formula),
		Kernel{"log", "func(dst, a []float64, least float64)", func(a *Asm) { eachOf(a, "a", logFormula(a)) }},
		Kernel{"scaleOffset", "func(dst, a []float64, scale, offset float64)", func(a *Asm) {
			scale, offset := a.DoubleScalar("scale"), a.DoubleScalar("offset")
			eachOf(a, "a", func(v []reg.VecVirtual) reg.VecVirtual { return a.Of(a.VADDPD, a.Of(a.VMULPD, v[0], scale), offset) })
		}},
		Kernel{"sine", "func(dst, a []float64, scale, offset float64)", func(a *Asm) { eachOf(a, "a", sineFormula(a)) }},
		Kernel{"widen", "func(dst []float64, src []float32)", func(a *Asm) {
			dst, src := a.Base("dst"), a.Base("src")
			a.EachMixed(a.Len("dst"), func(b Block) {
				v := a.Vector()
				// A formula reads many images a little at a time, which the processor does not foresee.
				a.PREFETCHT0(b.HalfAt(src).Offset(2048))
				a.VCVTPS2PD(b.HalfAt(src), v)
				b.Store(v, dst)
			})
		}},
		Kernel{"narrow", "func(dst []float32, src []float64, lo, hi float64)", func(a *Asm) {
			dst, src, zero, lo, hi := a.Base("dst"), a.Base("src"), a.Zero(), a.DoubleScalar("lo"), a.DoubleScalar("hi")
			a.EachMixed(a.Len("dst"), func(b Block) {
				v := b.Load(src)
				a.VMOVUPS(a.Narrowed(a.Of(a.VMINPD, a.Of(a.VMAXPD, a.PickDoubles(v, isEqual, v, v, zero), lo), hi)), b.HalfAt(dst))
			})
		}},
	)
}

// doubles is dst[i] = a formula of the sources at i. prepare emits its constants.
func doubles(name, sources string, prepare func(a *Asm) formula) Kernel {
	return Kernel{name, "func(dst, " + sources + " []float64)", func(a *Asm) { eachOf(a, sources, prepare(a)) }}
}

func eachOf(a *Asm, sources string, f formula) {
	var bases []operand.Mem
	for _, source := range strings.Split(sources, ", ") {
		bases = append(bases, a.Base(source))
	}
	dst := a.Base("dst")
	a.EachDouble(a.Len("dst"), func(b Block) {
		var v []reg.VecVirtual
		for _, base := range bases {
			v = append(v, b.Load(base))
		}
		b.Store(f(v), dst)
	})
}

func arithmetic(name string, op func(*Asm, ...operand.Op)) Kernel {
	return doubles(name, "a, b", func(a *Asm) formula {
		return func(v []reg.VecVirtual) reg.VecVirtual {
			op(a, v[1], v[0], v[0])
			return v[0]
		}
	})
}

func comparison(name string, test operand.U8) Kernel {
	return doubles(name, "a, b", func(a *Asm) formula {
		zero, one := a.Zero(), a.Double(1)
		return func(v []reg.VecVirtual) reg.VecVirtual { return a.PickDoubles(v[0], test, v[1], one, zero) }
	})
}

func rounding(name string, direction operand.U8) Kernel {
	return doubles(name, "a", func(a *Asm) formula {
		return func(v []reg.VecVirtual) reg.VecVirtual { return a.RoundDoubles(direction, v[0]) }
	})
}

// roundFormula adds just under a half, so that only a true half is carried away from zero.
func roundFormula(a *Asm) formula {
	if a.NEON() {
		return func(v []reg.VecVirtual) reg.VecVirtual {
			a.Instruction(neon.RoundAway(v[0], v[0]))
			return v[0]
		}
	}
	sign, half := a.Double(math.Copysign(0, -1)), a.Double(math.Nextafter(0.5, 0))
	return func(v []reg.VecVirtual) reg.VecVirtual {
		return a.RoundDoubles(toZero, a.Of(a.VADDPD, v[0], a.Of(a.VORPD, a.Of(a.VANDPD, v[0], sign), half)))
	}
}

func smoothstepFormula(a *Asm) formula {
	zero, one, three := a.Zero(), a.Double(1), a.Double(3)
	return func(v []reg.VecVirtual) reg.VecVirtual {
		from, to, x := v[0], v[1], v[2]
		t := a.Of(a.VDIVPD, a.Of(a.VSUBPD, x, from), a.Of(a.VSUBPD, to, from))
		t = a.Of(a.VMINPD, a.Of(a.VMAXPD, t, zero), one)
		eased := a.Of(a.VMULPD, a.Of(a.VMULPD, t, t), a.Of(a.VSUBPD, three, a.Of(a.VADDPD, t, t)))
		return a.PickDoubles(from, isEqual, to, a.PickDoubles(from, isLessOrEqual, x, one, zero), eased)
	}
}
