package cut

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Spread stretches a membrane over the pixels of a picture that have weight, and
// returns it. The more trust they get, the more closely it follows each.
func Spread(w raster.Worker, values, weights *raster.Image, trust float32) *raster.Image {
	sums := w.NewImage(values.Format)
	for c := range sums.Channels {
		vec.Mul(sums.Plane(c), values.Plane(c), weights.Plane(0))
	}
	return spread(w, sums, weights, trust)
}
