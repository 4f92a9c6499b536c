package expression

import (
	"math"
	"math/bits"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec/double"
)

// power gives 0 where there is no real result.
func power(base, exponent float64) float64 {
	switch {
	case exponent == 2:
		return base * base
	case exponent == 3:
		return base * base * base
	case exponent == 4:
		return base * base * (base * base)
	case base == 0:
		return truth(exponent == 0)
	case base < 0 && exponent != math.Floor(exponent):
		return 0
	}
	return math.Pow(base, exponent)
}

// powers is power for rows. It goes by logarithms, but for whole exponents,
// whose results should be exact, and for values beyond the kernels' range.
func powers(out, bases, exponents []float64) {
	const least, most = 1e-300, 1e43
	double.Log(out, bases, least)
	double.Mul(out, out, exponents)
	double.Exp(out, out)
	for i, v := range out {
		if exponent := exponents[i]; bases[i] <= least || v > most || exponent == math.Floor(exponent) {
			out[i] = power(bases[i], exponent)
		}
	}
}

// fixedPower is power for an exponent that is the same throughout a row. A
// fractional one is worked in single precision, and its results are bounded.
var fixedPower = binary("", func(out, bases, exponents []float64) {
	const highestWhole = 1 << 16
	switch exponent := exponents[0]; {
	case exponent > 0 && exponent != math.Floor(exponent):
		var room [span]float32
		row := room[:len(out)]
		double.NarrowWithin(row, bases, 0, math.MaxFloat32)
		tone.Pow(row, row, float32(exponent))
		double.Widen(out, row)
	case exponent > 0 && exponent <= highestWhole:
		// Square and multiply, from the second highest bit down.
		copy(out, bases)
		for bit := bits.Len(uint(exponent)) - 2; bit >= 0; bit-- {
			if double.Mul(out, out, out); uint(exponent)>>bit&1 == 1 {
				double.Mul(out, out, bases)
			}
		}
	default:
		powers(out, bases, exponents)
	}
})
