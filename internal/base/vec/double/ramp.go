package double

import "github.com/tilewright/tilewright/internal/base/vec"

const piece = 256

var counting = func() (steps [piece]float64) {
	for i := range steps {
		steps[i] = float64(i)
	}
	return steps
}()

// Count sets dst[i] = (first + i) * slope + start.
func Count(dst []float64, first int, slope, start float64) {
	for i := 0; i < len(dst); i += piece {
		Line(dst[i:min(i+piece, len(dst))], counting[:], float64(first+i), slope, start)
	}
}

// Ramp sets dst[i] = i * slope + start, kept between 0 and 1.
func Ramp(dst []float32, slope, start float64) {
	if slope == 0 {
		vec.Fill(dst, float32(unit(start)))
		return
	}
	var room [piece]float64
	for i := 0; i < len(dst); i += piece {
		n := min(piece, len(dst)-i)
		Count(room[:n], i, slope, start)
		NarrowWithin(dst[i:i+n], room[:n], 0, 1)
	}
}
