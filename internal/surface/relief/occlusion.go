package relief

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/pool"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

const directions = 12

var headings = func() (all [directions]struct{ sin, cos float64 }) {
	for i := range all {
		all[i].sin, all[i].cos = math.Sincos(2 * math.Pi * float64(i) / directions)
	}
	return all
}()

// A ray holds the probes of one direction. Each looks at one offset on a blurred height.
type ray struct {
	heights []*window
	// probes holds x, y, and what turns a difference in height into the tangent of an angle.
	probes [][3]float32
}

// bandHeight is how many rows are worked before the windows slide on.
const bandHeight = 128

// Occlusion gives the share of its sky that each pixel sees, judged by how far
// the horizon within radius stands above its own tangent in each of twelve
// directions, after Bavoil, Sainz and Dimitrov. Probes are spaced geometrically
// and read a height that is the more blurred the farther they are, so the cost
// follows the radius's logarithm.
func Occlusion(w raster.Worker, height *raster.Image, depth, radius float64) *raster.Image {
	rays, windows := placeProbes(w, height, depth, min(radius, float64(height.W+height.H)))
	out := w.NewImage(raster.Grey(height.Size, height.Tiles))
	scratches := pool.New(func() *skyScratch { return newSkyScratch(out.W) })
	for top := 0; top < out.H; top += bandHeight {
		rows := min(bandHeight, out.H-top)
		slide(w, windows, top+rows)
		// Neighbouring rows read much the same, so one thread takes several.
		const together = 4
		w.Parallel((rows+together-1)/together, func(lo, hi int) {
			s := scratches.Get()
			defer scratches.Put(s)
			for y := top + lo*together; y < top+min(hi*together, rows); y++ {
				s.fill(out.Row(0, y), &rays, height, depth, y)
			}
		})
	}
	return out
}

// skyScratch is one thread's room.
type skyScratch struct {
	horizon, dx, dy []float32
	rows            [][]float32
}

func newSkyScratch(n int) *skyScratch {
	return &skyScratch{horizon: make([]float32, n), dx: make([]float32, n), dy: make([]float32, n)}
}

func (s *skyScratch) fill(sky []float32, rays *[directions]ray, height *raster.Image, depth float64, y int) {
	SlopeRow(s.dx, s.dy, height, 0, y)
	vec.Fill(sky, 1)
	// Rays that mirror each other read the same rows, so they follow each other.
	for _, i := range [directions]int{0, 6, 1, 5, 2, 4, 3, 7, 11, 8, 10, 9} {
		r := &rays[i]
		s.rows = s.rows[:0]
		for k, p := range r.probes {
			s.rows = append(s.rows, r.heights[k].row(int(p[0]), y+int(p[1])))
		}
		if len(s.rows) == 0 {
			clear(s.horizon)
		} else {
			findHorizon(s.horizon, height.Row(0, y), s.dx, s.dy, s.rows, r.probes)
		}
		// Opposite tangents cancel in the sum of sines, so none is subtracted.
		hideSky(sky, s.horizon, s.dx, s.dy, float32(depth*headings[i].cos), float32(depth*headings[i].sin), 1./directions)
	}
	vec.Clamp(sky, sky, 0, 1)
}

// findHorizonGo fills a row with the steepest rise above the tangent plane that a
// ray finds. It takes a row of heights for each probe, and at least one.
func findHorizonGo(horizon, here, dx, dy []float32, rows [][]float32, probes [][3]float32) {
	clear(horizon)
	here, dx, dy = here[:len(horizon)], dx[:len(horizon)], dy[:len(horizon)]
	for k := 0; k < len(rows); k += 2 {
		next := min(k+1, len(rows)-1)
		one, other := rows[k][:len(horizon)], rows[next][:len(horizon)]
		x, y, scale, otherX, otherY, otherScale := probes[k][0], probes[k][1], probes[k][2], probes[next][0], probes[next][1], probes[next][2]
		for i, highest := range horizon {
			rise, otherRise := (one[i]-here[i]-x*dx[i]-y*dy[i])*scale, (other[i]-here[i]-otherX*dx[i]-otherY*dy[i])*otherScale
			// From zero up, floats are in the order of their bits, which compare with no branch.
			horizon[i] = math.Float32frombits(uint32(max(int32(math.Float32bits(highest)), int32(math.Float32bits(rise)), int32(math.Float32bits(otherRise)))))
		}
	}
}

// hideSkyGo takes from the sky a share of the sine of the horizon's angle, once
// the slope along (x, y) is added to it. The slices have one length.
func hideSkyGo(sky, horizon, dx, dy []float32, x, y, share float32) {
	sky, dx, dy = sky[:len(horizon)], dx[:len(horizon)], dy[:len(horizon)]
	for i, rise := range horizon {
		tangent := tone.Limit(rise+x*dx[i]+y*dy[i], -tone.Huge, tone.Huge)
		sky[i] -= share * tangent / tone.Sqrt(1+tangent*tangent)
	}
}

func placeProbes(w raster.Worker, height *raster.Image, depth, radius float64) (rays [directions]ray, windows []*window) {
	for outer, sharp := radius, false; outer > 0.7; outer /= 2 {
		overshoot, reach := 1.0, int(math.Round(outer))
		if outer > 3 {
			// What a probe finds lies, on average, partway back to the one before.
			windows, overshoot = append(windows, newWindow(w, height, outer/10, reach)), math.Pow(2, 0.25)
		} else if !sharp {
			windows, sharp = append(windows, newWindow(w, height, 0, reach)), true
		}
		for i, heading := range headings {
			r := &rays[i]
			for _, distance := range []float64{outer, outer / math.Sqrt2} {
				if x, y := math.Round(distance*heading.cos), math.Round(distance*heading.sin); x != 0 || y != 0 {
					r.heights = append(r.heights, windows[len(windows)-1])
					r.probes = append(r.probes, [3]float32{float32(x), float32(y), float32(overshoot * depth / math.Hypot(x, y))})
				}
			}
		}
	}
	return rays, windows
}
