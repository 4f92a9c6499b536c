package polar

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/raster"
)

// Kaleidoscope mirrors one wedge of a source all the way round.
type Kaleidoscope struct {
	// X and Y are the wedge's point in the source's pixels, and Start the angle at which it starts.
	X, Y, Start float64
	Folds       int
	// Step is the source's pixels for one of the result.
	Step float64
	// Source is mirrored too, at the edges across which it does not tile.
	Source raster.Format
}

// Place returns what fills a row. xs and ys say how far each column and row lies from the centre.
func (k Kaleidoscope) Place(xs, ys []float64) func(r *remap.Row, y int) {
	wedge := math.Pi / float64(k.Folds)
	// Each wedge, from six o'clock on, is turned onto the first or onto its mirror image.
	steps := make([]slopes.Steps, 2*k.Folds)
	startSin, startCos := math.Sincos(k.Start)
	for i := range steps {
		n := i - k.Folds
		sin, cos := math.Sincos(-wedge * float64(n+n&1))
		side := float64(1 - 2*(n&1))
		image := func(x, y float64) [2]float32 {
			x, y = side*(cos*x-sin*y), sin*x+cos*y
			return [2]float32{float32(k.Step * (startCos*x - startSin*y)), float32(k.Step * (startSin*x + startCos*y))}
		}
		steps[i] = slopes.Steps{Right: image(1, 0), Down: image(0, 1)}
	}
	return func(r *remap.Row, row int) {
		y := float32(ys[row])
		vec.Fill(r.Cover, 1)
		bearings(xs, ys[row], func(from int, angles []float64) {
			for i, angle := range angles {
				s, at, x := &steps[min(max(int((angle+math.Pi)*(1/wedge)), 0), len(steps)-1)], from+i, float32(xs[from+i])
				r.At[0][at], r.Right[0][at], r.Down[0][at] = float32(k.X)+s.Right[0]*x+s.Down[0]*y, s.Right[0], s.Down[0]
				r.At[1][at], r.Right[1][at], r.Down[1][at] = float32(k.Y)+s.Right[1]*x+s.Down[1]*y, s.Right[1], s.Down[1]
			}
		})
		for axis, n := range [2]int{k.Source.W, k.Source.H} {
			if !k.Source.Tiles.Has(raster.X << axis) {
				mirrorInto(r, axis, float32(n))
			}
		}
	}
}

// mirrorInto brings what lies beyond 0 to n on one axis back inside.
func mirrorInto(r *remap.Row, axis int, n float32) {
	for x, at := range r.At[axis] {
		if at >= 0 && at <= n {
			continue
		}
		if at -= 2 * n * float32(math.Floor(float64(at/(2*n))+0.5)); at < 0 {
			at, r.Right[axis][x], r.Down[axis][x] = -at, -r.Right[axis][x], -r.Down[axis][x]
		}
		r.At[axis][x] = at
	}
}
