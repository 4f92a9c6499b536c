package display

import (
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/raster"
)

const (
	// A picture whose mean is below dark would be a black square.
	dark = 0.07
	// legible is what the marks of a dim picture are raised to: plain to see, but not white.
	legible = 0.6
)

// Thumbnail draws a picture, or the first slice of a volume, to fit a square. One that
// would look black is brightened, and its marks are widened if they are few.
func Thumbnail(m *raster.Image, side int) *paint.Bitmap {
	m = m.Slice(0)
	look, radius := Plain, 0
	if level, marked, faint := survey(m); faint {
		if !m.Alpha {
			look.Gain, look.Gamma = max(legible/level, 1), 1.5
		}
		switch size := max(m.W, m.H); {
		case marked < 0.015:
			radius = size / 110
		case marked < 0.12:
			radius = size / 200
		}
	}
	return widened(look.Bitmap(m), radius).BuildPyramid().Reduced(float64(side*m.W) / float64(max(m.W, m.H)))
}

// survey gives the mean level of the pixels that stand out, and their share of the picture. It is faint if it is
// dark and has something to show. A flat level is not, nor is a dark colour such as asphalt's. Of a cut-out only the opacity counts.
func survey(m *raster.Image) (level, marked float64, faint bool) {
	if m.Alpha {
		for _, a := range m.Plane(m.Colors()) {
			marked += float64(a) / float64(m.Pixels())
		}
		return 1, marked, marked < dark
	}
	lo, hi, sum := float32(1), float32(0), 0.0
	for c := range m.Colors() {
		for _, v := range m.Plane(c) {
			if v = min(v, 1); v > 0 {
				lo, hi, sum = min(lo, v), max(hi, v), sum+float64(v)
			} else {
				lo = 0
			}
		}
	}
	if sum > dark*float64(m.Colors()*m.Pixels()) || hi-lo < 1e-5 {
		return 0, 0, false
	}
	count := 0
	for i := range m.Pixels() {
		for c := range m.Colors() {
			if v := m.Plane(c)[i]; v > hi/5 {
				count, level = count+1, level+float64(min(v, 1))
				break
			}
		}
	}
	marked = float64(count) / float64(m.Pixels())
	return level / float64(count), marked, m.Colors() == 1 || marked < 0.3
}

// widened gives each pixel the brightest colour within a radius.
func widened(b *paint.Bitmap, radius int) *paint.Bitmap {
	if radius == 0 {
		return b
	}
	brightness := func(c paint.Color) paint.Color { return c&0xff + c>>8&0xff + c>>16&0xff + c>>24 }
	// Each pass widens the rows and turns the picture over, so two do both axes.
	for range 2 {
		turned := paint.NewBitmap(b.H, b.W)
		for y := range b.H {
			row := b.Row(y)
			for x, best := range row {
				for _, c := range row[max(x-radius, 0):min(x+radius+1, b.W)] {
					if brightness(c) > brightness(best) {
						best = c
					}
				}
				turned.Row(x)[y] = best
			}
		}
		b = turned
	}
	return b
}
