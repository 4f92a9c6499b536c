package equalize

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

const (
	// lightSide is about the side of the copy on which light is fitted.
	lightSide = 180
	// A cell is cellSize times the size of the largest feature to keep. The colour
	// of light changes more slowly than its strength, by castSize.
	cellSize, castSize = 0.8, 2
	// Weights favour the pairs that differ least, so each round finds too little, and overshoots to make up for it.
	rounds, overshoot = 5, 1.35
)

// lightFit is a smooth field of light, fitted to the differences within each material.
type lightFit struct {
	*comparison
	// sigma is in cells.
	sigma float64
	// light has a channel for each of the picture's, and its size. It is about 1 on average.
	light *raster.Image
}

// fitLight takes turns at weighing pairs and at fitting the light, since
// places of one material look more alike once some of the light is gone.
func fitLight(w raster.Worker, m *raster.Image, seen []float32, sigma float64) *lightFit {
	f := &lightFit{comparison: newComparison(m.Format, cellSize*sigma, seen), light: w.NewImage(m.Format)}
	f.sigma = max(sigma*math.Sqrt(float64(f.grid.Pixels())/float64(m.Pixels())), 0.7)
	format := f.grid
	format.Channels = traits
	levels, even, shades := w.NewImage(format), m.Clone(w), make([]shade, m.Pixels())
	for range rounds {
		shadesOf(even, shades)
		found := f.compare(w, shades, levels)
		for t := range found.Channels {
			sigma := f.sigma
			if t != brightness {
				sigma *= castSize
			}
			// The whole is smoothed anew, or each round would let finer shapes in.
			vec.Mix(found.Plane(t), found.Plane(t), levels.Plane(t), overshoot, 1)
			copy(levels.Plane(t), Trend(w, found.Channel(t), sigma).Plane(0))
		}
		f.enlarge(w, levels)
		for c := range m.Channels {
			vec.Div(even.Plane(c), m.Plane(c), f.light.Plane(c))
		}
	}
	return f
}

// enlarge turns the cells' traits into the light on each pixel.
func (f *lightFit) enlarge(w raster.Worker, levels *raster.Image) {
	format := f.grid
	format.Channels = f.light.Channels
	cells := w.NewImage(format)
	for i, level := range levels.Plane(brightness) {
		red, blue := levels.Plane(redness)[i], levels.Plane(blueness)[i]
		green := level - luma[0]*red - luma[2]*blue
		tones := [3]float32{green + red, green, green + blue}
		for c := range cells.Channels {
			cells.Plane(c)[i] = float32(math.Exp(float64(tones[c])))
		}
	}
	spread(f.light, cells)
}

// spread interpolates cells over a picture. It carries slopes on past the outer
// cells' middles, since a tile shows its borders most.
func spread(out, cells *raster.Image) {
	between := func(i, large, n int, tiles bool) (first, second int, share float32) {
		at := (float64(i)+0.5)*float64(n)/float64(large) - 0.5
		if first = int(math.Floor(at)); !tiles {
			first = max(min(first, n-2), 0)
		}
		return raster.Edge(first, n, tiles), raster.Edge(first+1, n, tiles), float32(at - float64(first))
	}
	wide := make([]float32, out.W*cells.H)
	for c := range out.Channels {
		for x := range out.W {
			left, right, share := between(x, out.W, cells.W, cells.Tiles.Has(raster.X))
			for y := range cells.H {
				row := cells.Row(c, y)
				wide[y*out.W+x] = row[left] + share*(row[right]-row[left])
			}
		}
		for y := range out.H {
			upper, lower, share := between(y, out.H, cells.H, cells.Tiles.Has(raster.Y))
			vec.Mix(out.Row(c, y), wide[upper*out.W:][:out.W], wide[lower*out.W:][:out.W], 1-share, share)
		}
		vec.Clamp(out.Plane(c), out.Plane(c), 0.02, 50)
	}
}

// local is the picture's mean colour under the light of each place, such that dividing the light out keeps that mean.
func (f *lightFit) local(w raster.Worker, m *raster.Image) *raster.Image {
	local := w.NewImage(m.Format)
	for c := range m.Channels {
		vec.Div(local.Plane(c), m.Plane(c), f.light.Plane(c))
		vec.ScaleOffset(local.Plane(c), f.light.Plane(c), float32(average(local.Plane(c))), 0)
	}
	return local
}

// energy is the broad shape of the energy of detail, as far as it changes within a material.
func (f *lightFit) energy(w raster.Worker, energy *raster.Image) *raster.Image {
	// An outline's energy counts for the materials on either side, since few pairs fall on it.
	nearby := smooth(w, energy, 2, false).Plane(0)
	vec.ScaleOffset(nearby, nearby, 1, 1e-6)
	levels := smooth(w, f.levelsOf(w, nearby), f.sigma, true)
	// Where materials are mingled, the energy is that of their outlines, and tells how they lie and not how clear the air is.
	const mingled, plain = 0.5, 0.68
	trust := min(max((f.shareAlike()-mingled)/(plain-mingled), 0), 1)
	for i, level := range levels.Plane(0) {
		levels.Plane(0)[i] = float32(math.Exp(trust * float64(level)))
	}
	broad := w.NewImage(energy.Format)
	spread(broad, levels)
	vec.ScaleOffset(broad.Plane(0), broad.Plane(0), float32(average(energy.Plane(0))), 0)
	return broad
}
