package lattice

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// Grain is how far a picture's edges run one way, as in bark, or two ways at right
// angles, as in ashlar: from 0 for gravel to 1 for stripes. Such a picture shows
// which of its patches were turned. Fine and coarse edges count alike.
func Grain(w raster.Worker, m *raster.Image) (grain float64) {
	const finest, coarsest = 512, 48
	small := view.Whole(m).Brightness(w, view.Factor(m.Size, finest))
	for {
		grain = max(grain, alignment(small))
		if min(small.W, small.H) < 2*coarsest {
			return grain
		}
		small = view.Whole(small).Shrink(w, 2)
	}
}

// alignment averages the gradients with their angles doubled, and doubled again.
func alignment(m *raster.Image) float64 {
	var oneWay, twoWays complex128
	total := 1e-9
	for y := 1; y < m.H-1; y++ {
		above, row, below := m.Row(0, y-1), m.Row(0, y), m.Row(0, y+1)
		for x := 1; x < m.W-1; x++ {
			// Scharr's weights favour no direction.
			dx := float64(3*(above[x+1]-above[x-1]+below[x+1]-below[x-1]) + 10*(row[x+1]-row[x-1]))
			dy := float64(3*(below[x-1]-above[x-1]+below[x+1]-above[x+1]) + 10*(below[x]-above[x]))
			if power := dx*dx + dy*dy; power > 1e-12 {
				doubled := complex(dx*dx-dy*dy, 2*dx*dy)
				oneWay, twoWays, total = oneWay+doubled, twoWays+doubled*doubled*complex(1/power, 0), total+power
			}
		}
	}
	return max(math.Hypot(real(oneWay), imag(oneWay)), math.Hypot(real(twoWays), imag(twoWays))) / total
}
