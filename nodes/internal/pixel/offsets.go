package pixel

import "math"

// Offsets lists how far each pixel of an axis is from a point, the short way round if wrap is set.
func Offsets(n int, from float64, wrap bool) []float64 {
	list := make([]float64, n)
	for i := range list {
		if list[i] = float64(i) + 0.5 - from; wrap {
			list[i] = math.Remainder(list[i], float64(n))
		}
	}
	return list
}
