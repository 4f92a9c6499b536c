package distance

import (
	"testing"

	"github.com/tilewright/tilewright/internal/base/vec/vectest"
)

func TestSweepsMatchTheirTwins(t *testing.T) {
	vectest.Twin(t, 0, func(dst []float32, s [4][]float32) {
		const y = 20
		row, above, below := make([]int32, len(dst)), make([]int32, len(dst)), make([]int32, len(dst))
		for k := range dst {
			above[k], below[k] = int32(9+10*s[1][k]), int32(y+30*s[2][k]*s[2][k])-3
		}
		markReaching(row, s[0][:len(dst)], 0.5)
		sweepDown(row, above, below, y)
		for k := range dst {
			above[k] -= int32(8 * s[3][k])
		}
		sweepUp(row, above, below, y)
		for k := range dst {
			dst[k] = float32(row[k] + 100*above[k] + 10000*below[k])
		}
	})
}
