package inspect

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/raster"
)

// Cause is what gives a repeat away.
type Cause string

// The causes.
const (
	// Feature is one thing that catches the eye.
	Feature Cause = "feature"
	// Band is a row or a column of another tone, which joins up from tile to tile.
	Band Cause = "band"
	// Patch is a broad part of another tone.
	Patch Cause = "patch"
)

// Giveaway is what shows most of a tile's repeat from afar.
type Giveaway struct {
	Cause Cause
	// Strength is above 1 where the repeat shows, and above 2 where it is the first thing seen.
	Strength float64
	// Place is in pixels. It may reach over the wrap.
	Place image.Rectangle
}

// Middle is the middle of the place, which lies within the tile.
func (g Giveaway) Middle() image.Point { return g.Place.Min.Add(g.Place.Max).Div(2) }

// Shows reports whether the repeat is likely to be noticed.
func (g Giveaway) Shows() bool { return g.Strength > 1 }

func giveaway(w raster.Worker, img *raster.Image, repeated raster.Axes) Giveaway {
	if min(img.W, img.H) < fewestLayers {
		return Giveaway{Cause: Patch}
	}
	d := distantOf(w, img, repeated)
	worst := d.patch(w)
	for _, g := range []Giveaway{d.band(w, raster.X), d.band(w, raster.Y), d.feature(w)} {
		if g.Strength > worst.Strength {
			worst = g
		}
	}
	scaled := func(p image.Point) image.Point { return image.Pt(p.X*img.W/d.look.W, p.Y*img.H/d.look.H) }
	worst.Place = image.Rectangle{scaled(worst.Place.Min), scaled(worst.Place.Max)}
	return worst
}

// lengths is how far each pixel is from zero, over all channels.
func lengths(m *raster.Image) []float32 {
	out := make([]float32, m.Pixels())
	for c := range m.Channels {
		vec.MulAdd(out, m.Plane(c), m.Plane(c))
	}
	for i, v := range out {
		out[i] = float32(math.Sqrt(finite(float64(v))))
	}
	return out
}

// highest is the place of the largest value, and that value.
func (d *distant) highest(values []float32) (image.Point, float64) {
	i := slices.Index(values, slices.Max(values))
	return image.Pt(i%d.look.W, i/d.look.W), float64(values[i])
}

func around(p image.Point, radius int) image.Rectangle {
	return image.Rect(p.X-radius, p.Y-radius, p.X+radius+1, p.Y+radius+1)
}

func (d *distant) patch(w raster.Worker) Giveaway {
	const sigma = farSide / 12
	at, height := d.highest(lengths(gauss.Blur(w, d.look, sigma)))
	return Giveaway{Patch, finite(height / (0.04 + 0.4*d.busy)), around(at, 2*sigma)}
}

// band finds the row, or for x the column, that is most off on the whole.
func (d *distant) band(w raster.Worker, axis raster.Axes) Giveaway {
	const sigma = farSide / 20
	at, height := d.highest(lengths(gauss.Blur(w, d.profile(w, axis), sigma)))
	place := around(at, 2*sigma)
	if axis == raster.X {
		place.Min.Y, place.Max.Y = 0, d.look.H
	} else {
		place.Min.X, place.Max.X = 0, d.look.W
	}
	return Giveaway{Band, finite(height / (0.028 + 0.25*d.busy)), place}
}

// feature finds what stands out of its surroundings far more than all but a few other things of its size.
func (d *distant) feature(w raster.Worker) (worst Giveaway) {
	const rivals = 5
	for _, sigma := range []float64{1, 2, 4} {
		spots, surround := gauss.Blur(w, d.look, sigma), gauss.Blur(w, d.look, 3*sigma)
		for c := range spots.Channels {
			vec.Sub(surround.Plane(c), spots.Plane(c), surround.Plane(c))
		}
		heights, radius := lengths(surround), int(2*sigma)+3
		first, top := d.highest(heights)
		at, rival := first, top
		for range rivals {
			taken := around(at, radius+3)
			for y := taken.Min.Y; y < taken.Max.Y; y++ {
				for x := taken.Min.X; x < taken.Max.X; x++ {
					heights[raster.Edge(y, d.look.H, true)*d.look.W+raster.Edge(x, d.look.W, true)] = 0
				}
			}
			at, rival = d.highest(heights)
		}
		if strength := finite((top - rival) / (0.07/math.Sqrt(sigma) + 0.4*rival)); strength > worst.Strength {
			worst = Giveaway{Feature, strength, around(first, radius)}
		}
	}
	return worst
}

// words says what the giveaway is and where, for a tile of some size.
func (g Giveaway) words(size raster.Size) string {
	middle := g.Middle()
	switch {
	case g.Cause == Feature:
		return fmt.Sprintf("a feature at x %d, y %d catches the eye", middle.X, middle.Y)
	case g.Cause == Patch:
		return fmt.Sprintf("a broad patch around x %d, y %d stands out", middle.X, middle.Y)
	case g.Place.Min.X == 0 && g.Place.Max.X == size.W:
		return fmt.Sprintf("a level band at y %d stands out", middle.Y)
	}
	return fmt.Sprintf("an upright band at x %d stands out", middle.X)
}

// finding explains the giveaway in a sentence or two.
func (g Giveaway) finding(size raster.Size) string {
	if !g.Shows() {
		return fmt.Sprintf("Little gives the repeat away from afar (%.2f; above 1 shows).", g.Strength)
	}
	how, cure := "shows", "The node equalize calms a faint one, and untile hides any."
	if g.Strength > 2 {
		how = "is plain"
	}
	if g.Cause == Feature {
		cure = "The node heal removes it."
	}
	return fmt.Sprintf("The repeat %s from afar: %s (%.2f; above 1 shows). %s", how, g.words(size), g.Strength, cure)
}
