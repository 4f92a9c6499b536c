package relief

import (
	"math"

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

// The picture is worked in bands of rows, and a band in tiles, within which most
// of what the probes read stays in the processor's cache.
const (
	bandHeight = 128
	tileHeight = 64
	tileWidth  = 256
)

// Occlusion gives the share of its sky that each pixel sees, judged by how far
// the horizon within radius stands above its own tangent in each of twelve
// directions, after Bavoil, Sainz and Dimitrov. Probes are spaced geometrically
// and read a height that is the more blurred the farther they are, so the cost
// follows the radius's logarithm.
func Occlusion(w raster.Worker, height *raster.Image, depth, radius float64) *raster.Image {
	rays, windows := placeProbes(w, height, depth, min(radius, float64(height.W+height.H)))
	out := w.NewImage(raster.Grey(height.Size, height.Tiles))
	// seen holds, for each row of a band and each ray, the row that each probe reads.
	var seen [bandHeight][directions][][]float32
	slopes := w.NewImage(raster.Format{Size: raster.Size{W: out.W, H: min(bandHeight, out.H), D: 1}, Channels: 2})
	for top := 0; top < out.H; top += bandHeight {
		rows := min(bandHeight, out.H-top)
		slide(w, windows, top+rows)
		w.Parallel(rows, func(lo, hi int) {
			for row := lo; row < hi; row++ {
				SlopeRow(slopes.Row(0, row), slopes.Row(1, row), height, 0, top+row)
				for i, r := range rays {
					seen[row][i] = seen[row][i][:0]
					for k, p := range r.probes {
						seen[row][i] = append(seen[row][i], r.heights[k].row(int(p[0]), top+row+int(p[1])))
					}
				}
			}
		})
		down := (rows + tileHeight - 1) / tileHeight
		w.Parallel(down*((out.W+tileWidth-1)/tileWidth), func(lo, hi int) {
			horizon := make([]float32, tileWidth)
			for tile := lo; tile < hi; tile++ {
				left, first := tile/down*tileWidth, tile%down*tileHeight
				right := min(left+tileWidth, out.W)
				for row := first; row < min(first+tileHeight, rows); row++ {
					sky, here := out.Row(0, top+row)[left:right], height.Row(0, top+row)[left:right]
					dx, dy := slopes.Row(0, row)[left:right], slopes.Row(1, row)[left:right]
					vec.Fill(sky, 1)
					for i := range rays {
						if len(rays[i].probes) == 0 {
							clear(horizon)
						} else {
							findHorizon(horizon[:len(sky)], here, dx, dy, seen[row][i], rays[i].probes, left)
						}
						// Opposite tangents cancel in the sum of sines, so none is subtracted.
						hideSky(sky, horizon[:len(sky)], dx, dy, float32(depth*headings[i].cos), float32(depth*headings[i].sin), 1./directions)
					}
					vec.Clamp(sky, sky, 0, 1)
				}
			}
		})
	}
	return out
}

// findHorizonGo fills a row with the steepest rise above the tangent plane that a
// ray finds. It takes a row of heights for each probe, at least one, and reads them from left on.
func findHorizonGo(horizon, here, dx, dy []float32, rows [][]float32, probes [][3]float32, left int) {
	clear(horizon)
	here, dx, dy = here[:len(horizon)], dx[:len(horizon)], dy[:len(horizon)]
	for k := 0; k < len(rows); k += 2 {
		next := min(k+1, len(rows)-1)
		one, other := rows[k][left:][:len(horizon)], rows[next][left:][:len(horizon)]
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
