package expression

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec/double"
)

// These stand for several operations with constants, which a step holds as its numbers.
var (
	// line is (a + shift) * scale + offset.
	line = function{takes: 1, runWith: func(out, a, _ []float64, k *numbers) { double.Line(out, a, k.shift, k.scale, k.offset) }}
	// weightedSum is a * scale + b * otherScale + offset.
	weightedSum = function{takes: 2, runWith: func(out, a, b []float64, k *numbers) { double.Mix(out, a, b, k.scale, k.otherScale, k.offset) }}
	// ease is the smoothstep of (a + shift) * scale.
	ease = function{takes: 1, runWith: func(out, a, _ []float64, k *numbers) { double.Ease(out, a, k.shift, k.scale) }}
)

type numbers struct{ shift, scale, otherScale, offset float64 }

// nothing is the one number that changes no other when added: zero would change minus zero.
var nothing = math.Copysign(0, -1)

func isNothing(v float64) bool { return v == 0 && math.Signbit(v) }

// simplify works out what is constant, and joins operations with constants to their
// neighbours. Sums and products keep their order, and so their rounding: a floor or a
// comparison may hang on the last bit. Steps that are no longer needed stay in the list.
func (p *program) simplify() {
	var room [4][1]float64
	for i := range p.steps {
		s := &p.steps[i]
		switch {
		case s.function == nil:
		case s.varies == 0:
			for k, arg := range s.args {
				room[k][0] = p.steps[arg].constant
			}
			s.function.run(room[3][:], room[0][:], room[1][:], room[2][:])
			*s = step{constant: room[3][0]}
		default:
			varies := s.varies
			*s = p.simpler(*s)
			s.varies = varies
		}
	}
}

func (p *program) simpler(s step) step {
	x, y := p.steps[s.args[0]], p.steps[s.args[1]]
	name, sign := s.function.name, 1.0
	if name == "-" {
		sign = -1
	}
	switch sum := name == "+" || name == "-"; {
	case sum && y.varies == 0:
		return p.plus(s.args[0], 1, sign*y.constant)
	case sum && x.varies == 0:
		return p.plus(s.args[1], sign, x.constant)
	case sum:
		a, scale := p.factors(s.args[0])
		b, otherScale := p.factors(s.args[1])
		if args := [3]int{a, b}; args != s.args {
			return step{function: &weightedSum, args: args, numbers: numbers{scale: scale, otherScale: sign * otherScale, offset: nothing}}
		}
	case name == "*" && y.varies == 0:
		return p.times(s.args[0], y.constant)
	case name == "*" && x.varies == 0:
		return p.times(s.args[1], x.constant)
	case s.function == &fixedPower && y.varies == 0 && y.constant == 2:
		return step{function: lookup(operators, "*"), args: [3]int{s.args[0], s.args[0]}}
	case name == "smoothstep" && x.varies|y.varies == 0:
		if width := y.constant - x.constant; math.Abs(width) > 1e-30 && math.Abs(width) < 1e30 {
			scale := 1 / width
			if scale*width < 1 {
				// The upper edge must give exactly one.
				scale = math.Nextafter(scale, 2*scale)
			}
			return step{function: &ease, args: [3]int{s.args[2]}, numbers: numbers{shift: -x.constant, scale: scale}}
		}
	}
	return s
}

// plus is a step times a sign, plus a constant.
func (p *program) plus(i int, sign, constant float64) step {
	s := p.steps[i]
	switch {
	case isNothing(s.offset) && (s.function == &line || s.function == &weightedSum && sign > 0):
		s.scale, s.offset = sign*s.scale, constant
		return s
	case sign > 0:
		return step{function: &line, args: [3]int{i}, numbers: numbers{shift: constant, scale: 1, offset: nothing}}
	}
	return step{function: &line, args: [3]int{i}, numbers: numbers{shift: nothing, scale: -1, offset: constant}}
}

func (p *program) times(i int, constant float64) step {
	s := p.steps[i]
	if s.function != &line || s.scale != 1 || !isNothing(s.offset) {
		s = step{function: &line, args: [3]int{i}, numbers: numbers{shift: nothing, offset: nothing}}
	}
	s.scale = constant
	return s
}

// factors splits a step into another and a constant that multiplies it.
func (p *program) factors(i int) (int, float64) {
	if s := &p.steps[i]; s.function == &line && isNothing(s.shift) && isNothing(s.offset) {
		return s.args[0], s.scale
	}
	return i, 1
}
