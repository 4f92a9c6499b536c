package distance

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// FromCoverage is Distance for an antialiased mask, from where that is a half.
//
// An edge's ramp is a pixel wide, so of the two pixels beside it one is often cut off
// at 0 or 1. A contour found between them would waver by a tenth of a pixel, which shows
// as ribs on a bevel. So the ramp is first carried on past its ends.
func FromCoverage(w raster.Worker, mask *raster.Image, limit float32) *raster.Image {
	return Distance(w, ramps(w, mask), 0.5, limit)
}

func ramps(w raster.Worker, mask *raster.Image) *raster.Image {
	carried := w.NewImage(raster.Grey(mask.Size, mask.Tiles))
	w.Parallel(mask.H, func(lo, hi int) {
		above, row, below := make([]float32, mask.W), make([]float32, mask.W+2), make([]float32, mask.W)
		for y := lo; y < hi; y++ {
			mask.ReadRow(above, 0, 0, y-1)
			mask.ReadRow(row, 0, -1, y)
			mask.ReadRow(below, 0, 0, y+1)
			out := carried.Row(0, y)
			for x := range out {
				v := row[x+1]
				if out[x] = v; (v != row[x] || v != row[x+2] || v != above[x] || v != below[x]) && isCutOff(v) {
					out[x] = carriedOn(mask, x, y, v)
				}
			}
		}
	})
	return carried
}

func isCutOff(v float32) bool { return v < rounding || v > 1-rounding }

// carriedOn is the value that a pixel would have on the ramp of its neighbours across the contour.
func carriedOn(mask *raster.Image, x, y int, own float32) float32 {
	var sum, count float32
	for _, step := range neighbours[:4] {
		v := mask.At(0, x+step[0], y+step[1])
		if isCutOff(v) || (v < 0.5) == (own < 0.5) {
			continue
		}
		if dx, dy := sobel(mask, x+step[0], y+step[1]); dx != 0 || dy != 0 {
			sum, count = sum+v-(dx*float32(step[0])+dy*float32(step[1]))/tone.Sqrt(dx*dx+dy*dy), count+1
		}
	}
	switch {
	case count == 0:
		return own
	case own < 0.5:
		return min(sum/count, own)
	}
	return max(sum/count, own)
}

func sobel(m *raster.Image, x, y int) (dx, dy float32) {
	for i, weight := range [3]float32{1, 2, 1} {
		dx += weight * (m.At(0, x+1, y+i-1) - m.At(0, x-1, y+i-1))
		dy += weight * (m.At(0, x+i-1, y+1) - m.At(0, x+i-1, y-1))
	}
	return dx, dy
}
