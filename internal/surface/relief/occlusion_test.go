package relief

import (
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec/vectest"
)

func TestFindHorizonMatchesItsTwin(t *testing.T) {
	kernel := func(dst []float32, s [4][]float32) {
		findHorizon(dst, s[1], s[2], s[3], [][]float32{s[0], s[0][5:], s[1][1:]}, [][3]float32{{3, -2, 0.4}, {1, 0, 1}, {-1, 4, 0.2}})
	}
	vectest.Twin(t, 1e-5, kernel)
	vectest.AnyStrip(t, kernel)
}

func TestHideSkyMatchesItsTwin(t *testing.T) {
	for _, steepness := range []float32{3, 1e30} {
		kernel := func(dst []float32, s [4][]float32) { hideSky(dst, s[0][:len(dst)], s[1], s[2], steepness, -2, 0.4) }
		vectest.Twin(t, 1e-6, kernel)
		vectest.AnyStrip(t, kernel)
	}
}
