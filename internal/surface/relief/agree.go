package relief

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// Agreement is how a normal map matches a height of the same surface.
type Agreement struct {
	// Depth is the one, as a share of the width, that gives the height the normals' slopes.
	Depth float64
	// Across and Down are the correlations of the slopes. Down is negative if green points down.
	Across, Down float64
}

// LeastAgreement is the correlation below which a height and a normal map say too little of each other.
const LeastAgreement = 0.25

// Agree fits the slopes by least squares. It works on small copies, in which the
// steps of an 8-bit height and the grain that only the normals hold are gone.
func Agree(w raster.Worker, height, normals *raster.Image) Agreement {
	const side = 256
	size := height.Scaled(min(side/math.Sqrt(float64(height.Pixels())), 1))
	format := raster.Grey(normals.Size, normals.Tiles)
	format.Channels = 2
	slopes := w.NewImage(format)
	w.Parallel(normals.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			NormalSlopes(slopes.Row(0, y), slopes.Row(1, y), normals, y)
		}
	})
	slopes, height = slopes.Resample(w, size), height.Resample(w, size)
	var both, ofHeight, ofNormals [2]float64
	rise := [2][]float32{make([]float32, size.W), make([]float32, size.W)}
	for y := range size.H {
		SlopeRow(rise[0], rise[1], height, 0, y)
		for axis := range 2 {
			// Differences of neighbours blur the height's slopes. The others get the like.
			dx, dy := 1-axis, axis
			for x, r := range rise[axis] {
				s := float64(slopes.At(axis, x-dx, y-dy)+4*slopes.At(axis, x, y)+slopes.At(axis, x+dx, y+dy)) / 6
				both[axis] += float64(r) * s
				ofHeight[axis] += float64(r * r)
				ofNormals[axis] += s * s
			}
		}
	}
	const tiny = 1e-20
	return Agreement{
		Depth:  (math.Abs(both[0]) + math.Abs(both[1])) / (ofHeight[0] + ofHeight[1] + tiny) / float64(size.W),
		Across: both[0] / math.Sqrt(ofHeight[0]*ofNormals[0]+tiny),
		Down:   both[1] / math.Sqrt(ofHeight[1]*ofNormals[1]+tiny),
	}
}

// NormalSlopes fills dx and dy with the rise, rightwards and downwards, that a row of normals shows.
func NormalSlopes(dx, dy []float32, normals *raster.Image, y int) {
	right, up := normals.Row(0, y), normals.Row(1, y)
	for x, z := range normals.Row(2, y) {
		z = max(z-0.5, 5e-4)
		dx[x], dy[x] = (0.5-right[x])/z, (up[x]-0.5)/z
	}
}
