package vec_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec"
)

func TestSortAgreesWithComparing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{0, 5, 256, 3000} {
		values := []float32{0, float32(math.Inf(1)), float32(math.Inf(-1)), 1e-42, 0.5, 0.5}
		for range n {
			values = append(values, float32(random.NormFloat64()*math.Exp(10*random.NormFloat64())))
		}
		want := slices.Sorted(slices.Values(values))
		if vec.Sort(values); !slices.Equal(values, want) {
			t.Errorf("%d values are out of order", len(values))
		}
	}
}
