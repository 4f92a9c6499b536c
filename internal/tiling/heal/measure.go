package heal

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// measureSharpness looks at the pixels themselves, as cells hide whether a part is in focus.
func (c *canvas) measureSharpness(holes *raster.Image) {
	m := c.guide
	columns := spans(c.Min.X, c.Max.X, c.cells.X, m.W, 0, 3, c.tiles.Has(raster.X))
	rows := spans(c.Min.Y, c.Max.Y, c.cells.Y, m.H, 0, 3, c.tiles.Has(raster.Y))
	energy, beside := planes(c.Rectangle, 2), morph.Dilate(c.w, holes, morph.Square, 1)
	green := min(1, m.Colors()-1)
	c.w.Parallel(energy.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			sums, counts, unsafe := energy.Row(0, y), energy.Row(1, y), beside.Row(0, y)
			for _, at := range rows[y] {
				row, above := m.Row(green, at), m.Row(green, max(at-1, 0))
				for x, list := range columns {
					if unsafe[x] > 0 {
						continue
					}
					for _, at := range list {
						across, down := row[at]-row[max(at-1, 0)], row[at]-above[at]
						sums[x] += across*across + down*down
						counts[x]++
					}
				}
			}
		}
	})
	energy = gauss.Blur(c.w, energy, max(2, float64(c.core)/8))
	c.sharpness = energy.Channel(0)
	sharpness, weights := energy.Plane(0), beside.Plane(0)
	for i, count := range energy.Plane(1) {
		sharpness[i], weights[i] = float32(math.Log(float64(max(sharpness[i], 0)/max(count, 1e-6))+1e-7)/2), 1-weights[i]
	}
	c.wanted = cut.Spread(c.w, c.sharpness, beside, 8)
}

// normalize measures the rim of the hole, so that nothing further off sways what a cut costs.
func (c *canvas) normalize() {
	var rim []int
	width := c.Dx()
	for i, s := range c.states {
		if s == spare && i > width && i+width < len(c.states) &&
			c.states[i-1].known() && c.states[i+1].known() && c.states[i-width].known() && c.states[i+width].known() {
			rim = append(rim, i)
		}
	}
	count := float64(max(len(rim), 1))
	var means [3]float64
	var variance, steps, bends float64
	for ch := range c.source.Channels {
		plane := c.source.Plane(ch)
		for _, i := range rim {
			means[ch] += float64(plane[i]) / count
		}
		for _, i := range rim {
			variance += math.Pow(float64(plane[i])-means[ch], 2) / count
			for _, by := range [2]int{1, width} {
				steps += math.Pow(float64(plane[i+by]-plane[i]), 2) / (2 * count)
				bends += math.Pow(float64(plane[i+by]-2*plane[i]+plane[i-by]), 2) / (2 * count)
			}
		}
	}
	const faint = 2e-3
	contrast := math.Sqrt(variance) + faint
	c.steepness, c.softness = float32((math.Sqrt(steps)+faint/4)/contrast), float32(math.Sqrt(steps/(bends+1e-12)))
	for ch := range c.source.Channels {
		plane := c.source.Plane(ch)
		vec.ScaleOffset(plane, plane, float32(1/contrast), float32(-means[ch]/contrast))
		for i, s := range c.states {
			if !s.known() {
				plane[i] = 0
			}
		}
	}
}

// shunStandouts counts as much used whatever stands out more than anything on
// the rim does, since a second copy of it would give the fill away.
func (c *canvas) shunStandouts() {
	const least, weight = 3, 100
	body, broad, standing := gauss.Blur(c.w, c.source, 1), gauss.Blur(c.w, c.source, 6), c.used.Plane(0)
	for ch := range broad.Channels {
		vec.Sub(broad.Plane(ch), broad.Plane(ch), body.Plane(ch))
		vec.MulAdd(standing, broad.Plane(ch), broad.Plane(ch))
	}
	var usual float32 = least
	for i, s := range c.states {
		if s == spare {
			usual = max(usual, standing[i])
		}
	}
	vec.ScaleOffset(standing, standing, weight/usual, -weight)
	vec.Clamp(standing, standing, 0, weight)
}

// feather is the width of a join in cells: about two pixels, and more in a soft picture.
func (c *canvas) feather() float32 {
	return min(max(2*float32(c.cells.X)/float32(c.pixels.X), 0.5, 5*(c.softness-0.6)), widestFeather)
}

// smallPenalty is how many times better small pieces must join to be preferred. In a soft picture every join shows.
func (c *canvas) smallPenalty() float64 { return 1 + max(c.fade(), 0)/8 }

// fade is how many cells further a piece fades out, where a narrow join would show as a crease.
func (c *canvas) fade() float64 { return min(12*float64(c.softness-0.9), float64(c.margin)) }
