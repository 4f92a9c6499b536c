package shade

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/space"
)

// tangents gives right and up at a point of the shape whose normal is n: the
// axes after the least turn from facing z.
func tangents(n space.Vector) (right, up space.Vector) {
	k := 1 / (1 + n.Z)
	return space.V(1-n.X*n.X*k, -n.X*n.Y*k, -n.X), space.V(-n.X*n.Y*k, 1-n.Y*n.Y*k, -n.Y)
}

func direction(azimuth, elevation float64) space.Vector {
	sin, cos := math.Sincos(azimuth * math.Pi / 180)
	rise, run := math.Sincos(elevation * math.Pi / 180)
	return space.V(float32(cos*run), float32(sin*run), float32(rise))
}
