package vec_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/vectest"
)

type sources = [4][]float32

// elementwise gives each kernel with its result for dst = 2 and sources of
// 3, 5 and 0.25.
var elementwise = []struct {
	name   string
	kernel vectest.Kernel
	want   float32
}{
	{"Fill", func(d []float32, _ sources) { vec.Fill(d, 7) }, 7},
	{"Add", func(d []float32, s sources) { vec.Add(d, s[0], s[1]) }, 8},
	{"Sub", func(d []float32, s sources) { vec.Sub(d, s[0], s[1]) }, -2},
	{"Mul", func(d []float32, s sources) { vec.Mul(d, s[0], s[1]) }, 15},
	{"Div", func(d []float32, s sources) { vec.Div(d, s[0], s[2]) }, 12},
	{"Min", func(d []float32, s sources) { vec.Min(d, s[0], s[1]) }, 3},
	{"Max", func(d []float32, s sources) { vec.Max(d, s[0], s[1]) }, 5},
	{"Clamp", func(d []float32, s sources) { vec.Clamp(d, s[0], -0.5, 0.25) }, 0.25},
	{"AddScaled", func(d []float32, s sources) { vec.AddScaled(d, s[0], 1.5) }, 6.5},
	{"ScaleOffset", func(d []float32, s sources) { vec.ScaleOffset(d, s[0], 1.5, -1) }, 3.5},
	{"InPlace", func(d []float32, _ sources) { vec.ScaleOffset(d, d, 1.5, -1) }, 2},
	{"MulAdd", func(d []float32, s sources) { vec.MulAdd(d, s[0], s[1]) }, 17},
	{"Lerp", func(d []float32, s sources) { vec.Lerp(d, s[0], s[1], s[2]) }, 3.5},
	{"Mix", func(d []float32, s sources) { vec.Mix(d, s[0], s[1], 1.5, -2) }, -5.5},
	{"FIR", func(d []float32, s sources) { vec.FIR(d, s[0], []float32{1, 0.5, -0.25, 0, 0.75}) }, 6},
	{"FIRNoTaps", func(d []float32, s sources) { vec.FIR(d, s[0], nil) }, 0},
	{"WeightedSum", func(d []float32, s sources) { vec.WeightedSum(d, s[:3], []float32{1, -0.5, 4}) }, 1.5},
	{"WeightedSumManyRows", func(d []float32, s sources) {
		vec.WeightedSum(d, slices.Repeat(s[:3], 9), slices.Repeat([]float32{0.125, -0.0625, 0.5}, 9))
	}, 9 * 1.5 / 8},
	{"WeightedSumNoRows", func(d []float32, _ sources) { vec.WeightedSum(d, nil, nil) }, 0},
}

func TestElementwiseKernels(t *testing.T) {
	for _, c := range elementwise {
		t.Run(c.name, func(t *testing.T) {
			dst := []float32{2}
			c.kernel(dst, sources{{3, 3, 3, 3, 3}, {5}, {0.25}})
			if dst[0] != c.want {
				t.Errorf("got %v, want %v", dst[0], c.want)
			}
			vectest.Twin(t, 1e-6, c.kernel)
			vectest.AnyStrip(t, c.kernel)
		})
	}
}

func TestSums(t *testing.T) {
	a, b := []float32{1, 2, 3}, []float32{4, 0, -1, 99}
	if dot, distance := vec.Dot(a, b), vec.SquaredDistance(a, b); dot != 1 || distance != 29 {
		t.Errorf("got a dot product of %v and a squared distance of %v, want 1 and 29", dot, distance)
	}
	for _, sum := range []func(a, b []float32) float32{vec.Dot, vec.SquaredDistance} {
		vectest.Twin(t, 1e-4, func(d []float32, s sources) { vec.Fill(d, sum(s[0][:len(d)], s[1])) })
	}
}

func TestClampRemovesNaN(t *testing.T) {
	vectest.EachLevel(t, func(t *testing.T) {
		v := []float32{float32(math.NaN()), float32(math.Inf(1))}
		if vec.Clamp(v, v, 0, 1); v[0] != 0 || v[1] != 1 {
			t.Errorf("got %v, want [0 1]", v)
		}
	})
}

func TestShortSourcePanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("a short source was read past its end")
		}
	}()
	vec.AddScaled(make([]float32, 8), make([]float32, 7, 8), 1)
}

func BenchmarkKernels(b *testing.B) {
	const n = 2048
	dst, s := make([]float32, n), sources{vectest.Values(1, n+8), vectest.Values(2, n), vectest.Values(3, n)}
	defer vec.Use(vec.Active())
	for _, c := range elementwise {
		for _, level := range vec.Levels() {
			b.Run(c.name+"/"+level.String(), func(b *testing.B) {
				vec.Use(level)
				b.SetBytes(4 * n)
				for b.Loop() {
					c.kernel(dst, s)
				}
			})
		}
	}
}
