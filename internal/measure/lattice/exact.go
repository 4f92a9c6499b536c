package lattice

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// exact measures the long steps of a crisp grid again, on a larger copy. With few
// periods, one that is a little wider pulls a correlation's peak aside, and the
// error adds up across a quilt. A sum of absolute differences sides with the most.
func (l Lattice) exact(w raster.Worker, m *raster.Image) Lattice {
	const side, fewPeriods, reach = 900, 5, 2
	factor := view.Factor(m.Size, side)
	var brightness *raster.Image
	for i, step := range l.Steps[:l.Rank] {
		if fewPeriods*math.Abs(step.X) < float64(m.W) && fewPeriods*math.Abs(step.Y) < float64(m.H) {
			continue
		}
		if brightness == nil {
			brightness = view.Whole(m).Brightness(w, factor)
		}
		x, y := int(math.Round(step.X/float64(factor))), int(math.Round(step.Y/float64(factor)))
		for range reach + 1 {
			here := difference(brightness, x, y)
			dx, dy := notch(difference(brightness, x-1, y), here, difference(brightness, x+1, y)), notch(difference(brightness, x, y-1), here, difference(brightness, x, y+1))
			if max(math.Abs(dx), math.Abs(dy)) <= 0.5 {
				l.Steps[i] = Vector{float64(x) + dx, float64(y) + dy}.times(float64(factor))
				break
			}
			x, y = x+int(math.Round(dx)), y+int(math.Round(dy))
		}
	}
	return l
}

// notch is how far the bottom of a V lies from the middle of three samples, up to 1.
func notch(before, here, after float64) float64 {
	if rise := max(before, after) - here; rise > 1e-9 {
		return min(max((before-after)/(2*rise), -1), 1)
	}
	return 0
}

// difference is the mean absolute one between a picture and itself at a shift, in one row of three.
func difference(m *raster.Image, dx, dy int) float64 {
	sum, count := 0.0, 1e-9
	for y := max(0, -dy); y < min(m.H, m.H-dy); y += 3 {
		here, there := m.Row(0, y), m.Row(0, y+dy)
		for x := max(0, -dx); x < min(m.W, m.W-dx); x++ {
			sum, count = sum+math.Abs(float64(here[x]-there[x+dx])), count+1
		}
	}
	return sum / count
}
