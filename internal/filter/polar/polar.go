// Package polar places the pixels of a ring, of a ring made straight, and of a
// kaleidoscope in their source. Angles are in radians, clockwise from twelve o'clock.
package polar

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/base/vec/double"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/raster"
)

// Band is where a strip lies in a picture, in that picture's pixels.
type Band struct {
	X, Y float64
	// Top and Bottom are the radii of the strip's edges. If the top lies inside, the strip runs anticlockwise.
	Top, Bottom float64
	// Middle is the angle of the band's middle, and Sweep how far round it goes.
	Middle, Sweep float64
	Repeats       int
}

// Whole reports whether the band goes all the way round.
func (b Band) Whole() bool { return b.Sweep > 2*math.Pi-1e-9 }

// depth is how much further out the top lies. It is never zero.
func (b Band) depth() float64 {
	return math.Copysign(max(math.Abs(b.Top-b.Bottom), 1e-3), b.Top-b.Bottom)
}

// turn is the angle from the left of one copy of the strip to its right.
func (b Band) turn() float64 { return math.Copysign(b.Sweep/float64(b.Repeats), b.depth()) }

// bearings calls visit for pieces of a row, with the angle of each pixel.
func bearings(xs []float64, y float64, visit func(from int, angles []float64)) {
	var ups, angles [256]float64
	for i := range ups {
		ups[i] = -y
	}
	for x := 0; x < len(xs); x += len(ups) {
		n := min(len(ups), len(xs)-x)
		double.Atan2(angles[:n], xs[x:], ups[:])
		visit(x, angles[:n])
	}
}

// Ring is a strip bent into a band.
type Ring struct {
	Band
	Strip raster.Size
	// Proportional keeps the strip's proportions midway between the edges, whatever of it then fits.
	Proportional bool
	// Bounded leaves all but the band empty.
	Bounded bool
}

// Place returns what fills a row. xs and ys say how far each column and row lies from the centre.
func (g Ring) Place(xs, ys []float64) func(r *remap.Row, y int) {
	width, height := float64(g.Strip.W), float64(g.Strip.H)
	perAngle, perRadius := width/g.turn(), -height/g.depth()
	midway, halfDepth := g.Top-g.depth()/2, math.Abs(g.depth())/2
	if g.Proportional {
		perRadius = -perAngle / max(midway, 1e-3)
		halfDepth = min(halfDepth, height/2/math.Abs(perRadius))
	}
	middle, start, hasEnds := math.Remainder(g.Middle, 2*math.Pi), width/2, !g.Whole()
	if hasEnds {
		// An arc holds whole copies, from end to end.
		start *= float64(g.Repeats)
	}
	return func(r *remap.Row, row int) {
		y := ys[row]
		vec.Fill(r.Cover, 1)
		bearings(xs, y, func(from int, angles []float64) {
			for i, angle := range angles {
				if angle -= middle; math.Abs(angle) > math.Pi {
					angle -= math.Copysign(2*math.Pi, angle)
				}
				at, x := from+i, xs[from+i]
				radius := math.Sqrt(x*x + y*y + 1e-6)
				inverse := 1 / radius
				round, out := perAngle*inverse*inverse, perRadius*inverse
				r.At[0][at], r.Right[0][at], r.Down[0][at] = float32(start+angle*perAngle), float32(-y*round), float32(x*round)
				r.At[1][at], r.Right[1][at], r.Down[1][at] = float32(height/2+(radius-midway)*perRadius), float32(x*out), float32(y*out)
				if off := math.Abs(radius - midway); g.Bounded {
					// Both edges of a thin ring may lie in one pixel.
					r.Cover[at] = tone.Unit(float32(halfDepth-off+0.5)) - tone.Unit(float32(0.5-halfDepth-off))
				}
				if g.Bounded && hasEnds {
					r.Cover[at] *= tone.Unit(float32((g.Sweep/2-math.Abs(angle))*radius + 0.5))
				}
			}
		})
	}
}

// Unwrap returns what fills a row of the strip that the band's middle holds.
func (b Band) Unwrap(strip raster.Size) func(r *remap.Row, y int) {
	perColumn, perRow := b.turn()/float64(strip.W), -b.depth()/float64(strip.H)
	// outwards has the direction of each column's ray.
	outwards := [2][]float32{make([]float32, strip.W), make([]float32, strip.W)}
	for x := range strip.W {
		sin, cos := math.Sincos(b.Middle + (float64(x)+0.5-float64(strip.W)/2)*perColumn)
		outwards[0][x], outwards[1][x] = float32(sin), float32(-cos)
	}
	return func(r *remap.Row, y int) {
		radius := b.Top + (float64(y)+0.5)*perRow
		vec.Fill(r.Cover, 1)
		for axis, centre := range [2]float64{b.X, b.Y} {
			vec.ScaleOffset(r.At[axis], outwards[axis], float32(radius), float32(centre))
			vec.ScaleOffset(r.Right[axis], outwards[1-axis], float32(float64(2*axis-1)*radius*perColumn), 0)
			vec.ScaleOffset(r.Down[axis], outwards[axis], float32(perRow), 0)
		}
	}
}
