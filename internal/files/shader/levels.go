package shader

import (
	"math"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/raster"
)

// Levels are the mean and the standard deviation of each channel, as a GPU reads it:
// colours in linear light, and a normal's first two channels as its slopes.
type Levels struct{ Mean, Spread [4]float64 }

// Measure finds the levels of a map.
func Measure(kind mapset.Kind, m *raster.Image) (levels Levels) {
	// An even scatter, by the plastic number, that falls in step with no pattern.
	const mostSamples, stepX, stepY = 1 << 16, 0.7548776662466927, 0.5698402909980532
	samples := min(m.W*m.H, mostSamples)
	for i := range samples {
		x, y := i%m.W, i/m.W
		if samples < m.W*m.H {
			_, across := math.Modf(float64(i) * stepX)
			_, down := math.Modf(float64(i) * stepY)
			x, y = int(across*float64(m.W)), int(down*float64(m.H))
		}
		for c, v := range texel(kind, m, x, y) {
			levels.Mean[c] += v / float64(samples)
			levels.Spread[c] += v * v / float64(samples)
		}
	}
	for c, mean := range levels.Mean {
		levels.Spread[c] = math.Sqrt(max(levels.Spread[c]-mean*mean, 0))
	}
	return levels
}

func texel(kind mapset.Kind, m *raster.Image, x, y int) [4]float64 {
	value := [4]float64{3: 1}
	for c := range max(m.Channels, 3) {
		v := m.At(min(c, m.Channels-1), x, y)
		if c < 3 && isColor(kind) {
			v = raster.ToLinear(v)
		}
		value[c] = float64(v)
	}
	if kind != mapset.Normal {
		return value
	}
	right, green := 2*value[0]-1, 2*value[1]-1
	out := math.Sqrt(max(1-right*right-green*green, 0.01))
	return [4]float64{right / out, green / out}
}
