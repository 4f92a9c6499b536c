package expression

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec/double"
)

// A function fills a row from others, none of which is shorter or overlaps it.
type function struct {
	name string
	// takes counts the arguments. One that folds takes that many or more.
	takes int
	folds bool
	run   func(out, a, b, c []float64)
	// runWith takes run's place in those that simplify makes.
	runWith func(out, a, b []float64, k *numbers)
}

var operators = []function{
	binary("+", double.Add), binary("-", double.Sub), binary("*", double.Mul), binary("/", double.Quotient),
	binary("%", modulo), binary("^", powers), binary("**", powers),
	binary("<", double.Less), binary(">", swapped(double.Less)),
	binary("<=", double.LessOrEqual), binary(">=", swapped(double.LessOrEqual)),
	binary("==", double.Equal), binary("!=", double.Unequal),
	binary("&&", both), binary("and", both), binary("||", either), binary("or", either),
	ternary("?", double.Choose),
}

var functions = []function{
	unary("abs", double.Abs), unary("floor", double.Floor), unary("ceil", double.Ceil), unary("round", double.Round),
	unary("fract", func(out, a []float64) {
		double.Floor(out, a)
		double.Sub(out, a, out)
	}),
	unary("sign", each(func(v float64) float64 { return float64(cmp.Compare(v, 0)) })),
	unary("sqrt", double.Root), unary("exp", double.Exp),
	unary("log", func(out, a []float64) { double.Log(out, a, 1e-30) }),
	unary("sin", func(out, a []float64) { double.Sine(out, a, 0.5/math.Pi, 0) }),
	unary("cos", func(out, a []float64) { double.Sine(out, a, 0.5/math.Pi, 0.25) }),
	unary("tan", each(math.Tan)), unary("atan", each(math.Atan)),
	unary("asin", each(func(v float64) float64 { return math.Asin(min(max(v, -1), 1)) })),
	unary("acos", each(func(v float64) float64 { return math.Acos(min(max(v, -1), 1)) })),
	unary("saturate", double.Saturate),
	binary("atan2", double.Atan2), binary("pow", powers), binary("mod", modulo),
	binary("step", double.LessOrEqual),
	folding(binary("min", double.Min)), folding(binary("max", double.Max)),
	folding(binary("hypot", double.Hypot)), folding(binary("random", random)),
	ternary("clamp", func(out, a, lo, hi []float64) {
		double.Max(out, a, lo)
		double.Min(out, out, hi)
	}),
	ternary("mix", double.Lerp), ternary("lerp", double.Lerp), ternary("smoothstep", double.Smoothstep),
}

func lookup(table []function, name string) *function {
	if i := slices.IndexFunc(table, func(f function) bool { return f.name == name }); i >= 0 {
		return &table[i]
	}
	return nil
}

func unary(name string, f func(out, a []float64)) function {
	return function{name: name, takes: 1, run: func(out, a, _, _ []float64) { f(out, a) }}
}

func binary(name string, f func(out, a, b []float64)) function {
	return function{name: name, takes: 2, run: func(out, a, b, _ []float64) { f(out, a, b) }}
}

func ternary(name string, f func(out, a, b, c []float64)) function {
	return function{name: name, takes: 3, run: f}
}

func folding(f function) function {
	f.folds = true
	return f
}

// each serves the functions that have no vector kernel.
func each(f func(float64) float64) func(out, a []float64) {
	return func(out, a []float64) {
		for i := range out {
			out[i] = f(a[i])
		}
	}
}

func swapped(f func(out, a, b []float64)) func(out, a, b []float64) {
	return func(out, a, b []float64) { f(out, b, a) }
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

var zeros [span]float64

func both(out, a, b []float64) {
	double.Choose(out, a, b, a)
	double.Unequal(out, out, zeros[:])
}

func either(out, a, b []float64) {
	double.Choose(out, a, a, b)
	double.Unequal(out, out, zeros[:])
}

// modulo takes the sign of b, so that a pattern goes on across zero.
func modulo(out, a, b []float64) {
	double.Quotient(out, a, b)
	double.Floor(out, out)
	double.Mul(out, out, b)
	double.Sub(out, a, out)
	double.Choose(out, b, out, zeros[:])
}

// random hashes in single precision, so that rounding in a formula seldom matters.
// Its keys are mostly ids, so it hashes once for each run of equal ones.
func random(out, a, b []float64) {
	const stride = 16
	a, b = a[:len(out)], b[:len(out)]
	for i := 0; i < len(out); {
		seed, key := math.Float64bits(a[i]), b[i]
		// Minus zero and NaN count as zero.
		var bits uint32
		if narrow := float32(key); narrow < 0 || narrow > 0 {
			bits = math.Float32bits(narrow)
		}
		v, start := hash.Seed(seed).At(int(bits)).Unit(), i
		out[i] = v
		for i++; i+stride <= len(out) && b[i+stride-1] == key && isLevel(b[i-1:i+stride]) && isLevel(a[i-1:i+stride]); {
			i += stride
		}
		if i > start+1 {
			double.Fill(out[start:i], v)
		}
		for ; i < len(out) && b[i] == key && math.Float64bits(a[i]) == seed; i++ {
			out[i] = v
		}
	}
}
