package double_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
)

type kernel func(dst, a, b, c []float64)

func one(f func(dst, a []float64)) kernel    { return func(dst, a, _, _ []float64) { f(dst, a) } }
func two(f func(dst, a, b []float64)) kernel { return func(dst, a, b, _ []float64) { f(dst, a, b) } }

// kernels gives each with its result for sources of -2.5, 1.5 and 0.5.
var kernels = map[string]struct {
	run  kernel
	want float64
}{
	"Add": {two(double.Add), -1}, "Sub": {two(double.Sub), -4}, "Mul": {two(double.Mul), -3.75}, "Quotient": {two(double.Quotient), -5. / 3},
	"Min": {two(double.Min), -2.5}, "Max": {two(double.Max), 1.5}, "Hypot": {two(double.Hypot), math.Sqrt(8.5)},
	"Less": {two(double.Less), 1}, "LessOrEqual": {two(double.LessOrEqual), 1}, "Equal": {two(double.Equal), 0}, "Unequal": {two(double.Unequal), 1},
	"Floor": {one(double.Floor), -3}, "Ceil": {one(double.Ceil), -2}, "Round": {one(double.Round), -3}, "Abs": {one(double.Abs), 2.5},
	"Root": {one(double.Root), 0}, "Saturate": {one(double.Saturate), 0}, "Exp": {one(double.Exp), math.Exp(-2.5)},
	"Choose": {double.Choose, 1.5}, "Lerp": {double.Lerp, -0.5}, "Smoothstep": {double.Smoothstep, 0.84375},
	"ScaleOffset": {func(dst, a, _, _ []float64) { double.ScaleOffset(dst, a, 2, 1) }, -4},
	"Fill":        {func(dst, _, _, _ []float64) { double.Fill(dst, 3) }, 3},
	"Line":        {func(dst, a, _, _ []float64) { double.Line(dst, a, 1, 2, 4) }, 1},
	"Mix":         {func(dst, a, b, _ []float64) { double.Mix(dst, a, b, 2, 3, 7) }, 6.5},
	"Ease":        {func(dst, a, _, _ []float64) { double.Ease(dst, a, 3, 0.5) }, 0.15625},
	"Atan2":       {two(double.Atan2), -math.Atan(5. / 3)},
	"Log":         {func(dst, _, b, _ []float64) { double.Log(dst, b, 1e-30) }, math.Log(1.5)},
	"Sine":        {func(dst, a, _, _ []float64) { double.Sine(dst, a, 0.3, 0.1) }, math.Sin(-0.65 * 2 * math.Pi)},
}

// everyTriple returns three rows that hold each combination of some awkward values.
func everyTriple() (a, b, c []float64) {
	values := []float64{0, 1, -1, 0.5, -2.5, math.Nextafter(0.5, 0), 0.3, 0.414, -0.77, 7.25, -800, 1e9 + 0.5}
	for i := range len(values) * len(values) * len(values) {
		n := len(values)
		a, b, c = append(a, values[i%n]), append(b, values[i/n%n]), append(c, values[i/n/n])
	}
	return a, b, c
}

func TestKernels(t *testing.T) {
	a, b, c := everyTriple()
	for name, k := range kernels {
		t.Run(name, func(t *testing.T) {
			want := make([]float64, len(a))
			level := vec.Use(vec.Off)
			k.run(want, a, b, c)
			vec.Use(level)
			vectest.EachLevel(t, func(t *testing.T) {
				got := []float64{0}
				if k.run(got, []float64{-2.5}, []float64{1.5}, []float64{0.5}); !(math.Abs(got[0]-k.want) < 1e-9) {
					t.Errorf("got %v, want %v", got[0], k.want)
				}
				for start := range len(a) - 32 {
					const untouched = 77
					n, dst := start%29, slices.Repeat([]float64{untouched}, 40)
					k.run(dst[start%8:][:n], a[start:], b[start:], c[start:])
					for i, v := range dst {
						expected := float64(untouched)
						if i -= start % 8; i >= 0 && i < n {
							expected = want[start+i]
						}
						if !(math.Abs(v-expected) <= 1e-13*math.Abs(expected)) {
							t.Fatalf("length %d from %d: element %d is %v, and %v in plain Go", n, start, i, v, expected)
						}
					}
				}
			})
		})
	}
}

func TestWidenThenNarrowChangesOnlyNaN(t *testing.T) {
	roundTrip := func(dst []float32, sources [4][]float32) {
		wide := make([]float64, len(dst))
		double.Widen(wide, sources[0])
		double.Narrow(dst, wide)
	}
	vectest.Twin(t, 0, roundTrip)
	vectest.EachLevel(t, func(t *testing.T) {
		want := vectest.Values(1, 21)
		got := slices.Clone(want)
		got[3], got[19], want[3], want[19] = float32(math.NaN()), float32(math.NaN()), 0, 0
		if roundTrip(got, [4][]float32{got}); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestRampIsExact(t *testing.T) {
	vectest.EachLevel(t, func(t *testing.T) {
		row := make([]float32, 601)
		for _, slope := range []float64{0, 0.002, -0.003} {
			double.Ramp(row, slope, 0.4)
			for i, got := range row {
				if want := float32(min(max(float64(float64(i)*slope)+0.4, 0), 1)); got != want {
					t.Fatalf("slope %v: element %d is %v, want %v", slope, i, got, want)
				}
			}
		}
	})
}
