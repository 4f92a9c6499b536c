package neon

import (
	"math"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/operand"
)

// laneWords are those in which each half of the result comes from the same half of the sources.
func laneWords() map[string]word {
	words := map[string]word{
		"VPAND": plain(and, bytes), "VPOR": plain(orr, bytes), "VPXOR": exclusiveOr, "VPANDN": swapped(bic, bytes),
		"VPMULLD": plain(mul, singles), "VPHADDD": plain(addp, singles), "VPAVGB": plain(urhadd, bytes), "VPSUBUSB": plain(uqsub, bytes),
		"VCVTDQ2PS": ofOne(scvtf, singles), "VCVTPS2DQ": ofOne(fcvtns, singles), "VCVTTPS2DQ": ofOne(fcvtzs, singles),
		"ROUNDAWAY": ofOne(frinta, doubles), "VPSRAD": shifted(sshr, singles), "VRSQRTPS": lanewise(inverseRoot), "VPSADBW": lanewise(sumDifferences),
		"VPMADDUBSW": lanewise(multiplyBytePairs), "VPMADDWD": lanewise(multiplyShortPairs),
	}
	for suffix, s := range map[string]size{"PS": singles, "PD": doubles} {
		for name, w := range map[string]word{
			"VADD": plain(fadd, s), "VSUB": plain(fsub, s), "VMUL": plain(fmul, s), "VDIV": plain(fdiv, s), "VSQRT": ofOne(fsqrt, s),
			"VMIN": extreme(fminnm, s), "VMAX": extreme(fmaxnm, s), "VROUND": round(s), "VCMP": compare(s), "VBLENDV": blend(s),
			"VAND": plain(and, bytes), "VOR": plain(orr, bytes), "VXOR": exclusiveOr, "VANDN": swapped(bic, bytes),
			"VFMADD132": fused(fmla, s, 1), "VFMADD213": fused(fmla, s, 0), "VFMADD231": fused(fmla, s, 2),
			"VFNMADD132": fused(fmls, s, 1), "VFNMADD213": fused(fmls, s, 0), "VFNMADD231": fused(fmls, s, 2),
		} {
			words[name+suffix] = w
		}
	}
	for suffix, s := range map[string]size{"B": bytes, "W": shorts, "D": singles, "Q": doubles} {
		words["VPADD"+suffix], words["VPSUB"+suffix] = plain(add, s), plain(sub, s)
		words["VPCMPEQ"+suffix], words["VPCMPGT"+suffix] = plain(cmeq, s), plain(cmgt, s)
		if s != bytes {
			words["VPSLL"+suffix], words["VPSRL"+suffix] = shifted(shl, s), shifted(ushr, s)
		}
		if s != doubles {
			words["VPMINS"+suffix], words["VPMAXS"+suffix] = plain(smin, s), plain(smax, s)
			words["VPMINU"+suffix], words["VPMAXU"+suffix], words["VPABS"+suffix] = plain(umin, s), plain(umax, s), ofOne(abs, s)
		}
	}
	return words
}

// A recipe gives one half of a result from that of each source, in Go's order.
type recipe func(t *translator, v []register) register

func (t *translator) eachHalf(r recipe, to operand.Op, from ...operand.Op) {
	var sources [2][]register
	for _, op := range from {
		v := t.vector(op, isWide(to))
		sources[0], sources[1] = append(sources[0], v[0]), append(sources[1], v[1])
	}
	t.set(to, halves{r(t, sources[0]), r(t, sources[1])})
}

func lanewise(r recipe) word {
	return func(t *translator, ops []operand.Op) { t.eachHalf(r, ops[len(ops)-1], ops[:len(ops)-1]...) }
}

func ofOne(o opcode, s size) word {
	return lanewise(func(t *translator, v []register) register { return t.unary(o, s, v[0]) })
}

func plain(o opcode, s size) word {
	return lanewise(func(t *translator, v []register) register { return t.binary(o, s, v[1], v[0]) })
}

func swapped(o opcode, s size) word {
	return lanewise(func(t *translator, v []register) register { return t.binary(o, s, v[0], v[1]) })
}

func exclusiveOr(t *translator, ops []operand.Op) {
	if same(ops[0], ops[1]) {
		t.setBoth(ops[2], t.zero())
	} else {
		plain(eor, bytes)(t, ops)
	}
}

// fused adds the product of two operands to the third, which is number addend.
func fused(o opcode, s size, addend int) word {
	return func(t *translator, ops []operand.Op) {
		t.eachHalf(func(t *translator, v []register) register {
			return t.onto(o, s, v[addend], v[(addend+1)%3], v[(addend+2)%3])
		}, ops[2], ops...)
	}
}

func shifted(o opcode, s size) word {
	return func(t *translator, ops []operand.Op) {
		by := t.number(ops[0])
		if by >= s.bits() {
			t.refuse()
		}
		t.eachHalf(func(t *translator, v []register) register {
			if by == 0 {
				return v[0]
			}
			return t.shift(o, s, v[0], by)
		}, ops[2], ops[1])
	}
}

func round(s size) word {
	return func(t *translator, ops []operand.Op) {
		const asThreadIsSet = 4
		direction := t.number(ops[0])
		if direction&asThreadIsSet != 0 {
			direction = 0
		}
		ofOne([]opcode{frintn, frintm, frintp, frintz}[direction&3], s)(t, ops[1:])
	}
}

func compare(s size) word {
	return func(t *translator, ops []operand.Op) {
		// Bit 4 only says whether a NaN signals.
		predicate := t.number(ops[0]) & 15
		t.eachHalf(func(t *translator, v []register) register {
			x, y := v[1], v[0]
			switch predicate {
			case 0:
				return t.binary(fcmeq, s, x, y)
			case 1:
				return t.binary(fcmgt, s, y, x)
			case 2:
				return t.binary(fcmge, s, y, x)
			case 4:
				return t.unary(mvn, bytes, t.binary(fcmeq, s, x, y))
			case 13:
				return t.binary(fcmge, s, x, y)
			case 14:
				return t.binary(fcmgt, s, x, y)
			}
			t.refuse()
			return x
		}, ops[3], ops[1:3]...)
	}
}

// choose picks bits by a mask. Each of NEON's three ways overwrites another operand, so it takes the one that to stands for.
func (t *translator) choose(mask, yes, no register, to operand.Op) register {
	switch home := t.home(to); {
	case slices.Contains(home[:], no):
		return t.onto(bit, bytes, no, yes, mask)
	case slices.Contains(home[:], yes):
		return t.onto(bif, bytes, yes, no, mask)
	}
	return t.onto(bsl, bytes, mask, yes, no)
}

func blend(s size) word {
	return func(t *translator, ops []operand.Op) {
		// x86 heeds only a lane's top bit.
		isWhole := t.origin(ops[0]).Opcode == map[size]string{singles: "VCMPPS", doubles: "VCMPPD"}[s]
		t.eachHalf(func(t *translator, v []register) register {
			if !isWhole {
				v[0] = t.shift(sshr, s, v[0], s.bits()-1)
			}
			return t.choose(v[0], v[1], v[2], ops[3])
		}, ops[3], ops[:3]...)
	}
}

// extreme gives the limit, which is the first operand, unless the other is beyond it.
// So NaN gives the limit, and that is how kernels keep an index in bounds.
func extreme(o opcode, s size) word {
	return func(t *translator, ops []operand.Op) {
		if t.isPlainLimit(o, s, ops[0]) && t.isQuiet(ops[1]) {
			plain(o, s)(t, ops)
			return
		}
		t.eachHalf(func(t *translator, v []register) register {
			greater, lesser := v[1], v[0]
			if o == fminnm {
				greater, lesser = lesser, greater
			}
			return t.choose(t.binary(fcmgt, s, greater, lesser), v[1], v[0], ops[2])
		}, ops[2], ops[:2]...)
	}
}

// isPlainLimit reports whether NEON's own minimum or maximum treats a limit as x86 does:
// it is no NaN, and no zero that the other zero would pass.
func (t *translator) isPlainLimit(o opcode, s size, op operand.Op) bool {
	bits, ok := t.known(op)
	limit := math.Float64frombits(bits)
	if s == singles {
		limit, ok = float64(math.Float32frombits(uint32(bits))), ok && uint32(bits) == uint32(bits>>32)
	}
	return ok && !math.IsNaN(limit) && (limit != 0 || math.Signbit(limit) == (o == fminnm))
}

// isQuiet reports whether a value cannot be a signalling NaN, which NEON's minimum would pass on.
func (t *translator) isQuiet(op operand.Op) bool {
	i := t.origin(op)
	if startsWith(i, "VMINP", "VMAXP") {
		// A NaN comes only from the limit, which is here written once and for all.
		return !same(i.Operands[0], op) && t.writers(i.Operands[0]) == 1 && t.isPlainLimit(fmaxnm, sizeOf(i.Opcode), i.Operands[0])
	}
	return startsWith(i, "VADDP", "VSUBP", "VMULP", "VDIVP", "VFMADD", "VFNMADD", "VROUNDP")
}

func sizeOf(opcode string) size {
	if strings.HasSuffix(opcode, "PD") {
		return doubles
	}
	return singles
}

// inverseRoot mends NEON's estimate of 8 bits by one of Newton's steps, since x86's has 12.
func inverseRoot(t *translator, v []register) register {
	estimate := t.unary(frsqrte, singles, v[0])
	return t.binary(fmul, singles, estimate, t.binary(frsqrts, singles, v[0], t.binary(fmul, singles, estimate, estimate)))
}

func sumDifferences(t *translator, v []register) register {
	sums := t.binary(uabd, bytes, v[0], v[1])
	for s := bytes; s < doubles; s++ {
		t.emit(addPairs(s, sums, sums))
	}
	return sums
}

// multiplyBytePairs takes the first operand's bytes as signed, and the second's as unsigned.
func multiplyBytePairs(t *translator, v []register) register {
	products := func(signed, unsigned register) register {
		return t.binary(mul, shorts, t.shift(sshr, shorts, signed, 8), t.shift(ushr, shorts, unsigned, 8))
	}
	return t.binary(sqadd, shorts, products(v[0], v[1]), products(t.shift(shl, shorts, v[0], 8), t.shift(shl, shorts, v[1], 8)))
}

func multiplyShortPairs(t *translator, v []register) register {
	lower, upper := t.fresh(vector), t.fresh(vector)
	t.emit(smull.widening(singles, false, lower, v...), smull.widening(singles, true, upper, v...))
	return t.binary(addp, singles, lower, upper)
}
