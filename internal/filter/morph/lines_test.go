package morph_test

import (
	"testing"

	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestOnlyLinesThatAreLongEnoughAreKept(t *testing.T) {
	const side, reach = 48, 12
	for _, line := range []struct{ x, y, steps int }{{1, 0, 25}, {0, 1, 25}, {1, 1, 17}, {1, -1, 17}, {2, 1, 11}, {1, -2, 11}} {
		for steps, want := range map[int]float32{line.steps: float32(line.steps), line.steps - 1: 0} {
			m := raster.New(nodetest.Picture(side, side, 1, raster.XY))
			for i := range steps {
				m.Row(0, (side+40+i*line.y)%side)[(40+i*line.x)%side] = 1
			}
			var kept float32
			for _, v := range morph.OpenByLines(raster.Serial{}, m, reach).Plane(0) {
				kept += v
			}
			if kept != want {
				t.Errorf("of %d steps of %d, %d across the wrap, %g are kept, want %g", steps, line.x, line.y, kept, want)
			}
		}
	}
}
