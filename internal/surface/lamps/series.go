package lamps

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// series reads the photos in linear light.
type series struct {
	photos []*raster.Image
	size   raster.Size
	tiles  raster.Axes
}

// position is zero along an axis that tiles, as no lamp can have fallen off along it.
func (s series) position(x, y float64) (across, up float64) {
	side := float64(max(s.size.W, s.size.H))
	if !s.tiles.Has(raster.X) {
		across = (x - float64(s.size.W)/2) / side
	}
	if !s.tiles.Has(raster.Y) {
		up = (float64(s.size.H)/2 - y) / side
	}
	return across, up
}

// row is one row of every photo.
type row struct {
	series
	y      int
	colors [Most][3][]float32
}

func (s series) newRow() *row {
	r := &row{series: s}
	for k, photo := range s.photos {
		for c := range 3 {
			if r.colors[k][c] = r.colors[k][0]; c < photo.Channels {
				r.colors[k][c] = make([]float32, s.size.W)
			}
		}
	}
	return r
}

func (r *row) read(y int) {
	r.y = y
	for k, photo := range r.photos {
		for c := range min(photo.Channels, 3) {
			tone.ToLinear(r.colors[k][c], photo.Row(c, y))
			vec.Clamp(r.colors[k][c], r.colors[k][c], 0, 1e6)
		}
	}
}

// reading is what the photos show at one place.
type reading struct {
	x, y float64
	seen [Most]float64
	// clipped is 1 where a photo has run out of range.
	clipped [Most]float64
	// colorful is how far the brightest channel lies above the darkest.
	colorful [Most]float64
}

func (r *row) reading(x int) (at reading) {
	at.x, at.y = r.position(float64(x)+0.5, float64(r.y)+0.5)
	for k := range r.photos {
		red, green, blue := r.colors[k][0][x], r.colors[k][1][x], r.colors[k][2][x]
		// JPEG keeps about this mix at full sharpness, and blurs the rest.
		at.seen[k] = float64(0.3*red + 0.59*green + 0.11*blue)
		at.colorful[k] = float64(max(red, green, blue) - min(red, green, blue))
		// Only a file of floats goes past white, and it does not clip.
		if top := float64(max(red, green, blue)); top > 0.95 && top < 1.001 {
			at.clipped[k] = ramp(top, 0.95, 0.995)
		}
	}
	return at
}

func (r *row) pixel(x int, lights *rig) pixel { return newPixel(r.reading(x), lights) }

// albedo is one channel of the colour that best explains the photos, at the weights that gave the normal.
func (r *row) albedo(c, x int, p *pixel) float32 {
	color, brightness := 1e-9, 1e-9
	for k := range r.photos {
		color += p.weight[k] * float64(r.colors[k][c][x])
		brightness += p.weight[k] * p.seen[k]
	}
	return float32(p.facing.length() * color / brightness)
}

// sampleSide is how many samples span each side of the frame.
const sampleSide = 64

// samples are means of small blocks all over the frame. The mean takes out noise,
// and obeys the same linear law as a pixel.
func (s series) samples(w raster.Worker) []reading {
	return s.blocks(w, min(max(min(s.size.W, s.size.H)/256, 1), 4))
}

// pixels are single pixels all over the frame.
func (s series) pixels(w raster.Worker) []reading { return s.blocks(w, 1) }

func (s series) blocks(w raster.Worker, side int) []reading {
	columns, rows := min(sampleSide, (s.size.W+2)/3), min(sampleSide, (s.size.H+2)/3)
	out, share := make([]reading, columns*rows), 1/float64(side*side)
	w.Parallel(rows, func(lo, hi int) {
		line := s.newRow()
		for j := lo; j < hi; j++ {
			for dy := range side {
				line.read(spread(j, rows, s.size.H-side, 0) + dy)
				for i := range columns * side {
					at, sum := line.reading(spread(i/side, columns, s.size.W-side, j)+i%side), &out[j*columns+i/side]
					sum.x, sum.y = sum.x+share*at.x, sum.y+share*at.y
					for k := range s.photos {
						sum.seen[k], sum.clipped[k] = sum.seen[k]+share*at.seen[k], max(sum.clipped[k], at.clipped[k])
					}
				}
			}
		}
	})
	return out
}

// spread puts the i-th of n places in its own part of 0 to last, unevenly, so
// that the places do not fall in step with a weave or a wall.
func spread(i, n, last, phase int) int {
	const golden = 0.6180339887
	turns := float64(i+phase*7) * golden
	return int((float64(i) + turns - float64(int(turns))) * float64(last+1) / float64(n))
}
