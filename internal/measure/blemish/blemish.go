// Package blemish finds what does not belong in a texture: places that resemble
// no other, in colour or in grain, and places that break a regular pattern. A
// second material, or a pattern's own feature, has its like elsewhere.
package blemish

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/raster"
)

// Options says what counts.
type Options struct {
	// Sensitivity runs from 0, for glaring objects only, to 1. At 0.5 clear strays are found.
	Sensitivity float64
	// Margin is added around each object, as a share of the picture's width.
	Margin float64
}

// Usual finds clear strays. It is what the node does by default.
var Usual = Options{Sensitivity: 0.5, Margin: 0.012}

// SmallestSide is that of the smallest picture that shows what is usual for it.
const SmallestSide = 32

// largest is the share of a picture beyond which a part is a material of its own.
const largest = 0.2

// levels are those of a score: from clear on a place is a stray, which then reaches out to edge.
type levels struct{ clear, edge float32 }

// Find returns a small mask of a picture's blemishes, to be stretched over it.
func Find(w raster.Worker, m *raster.Image, o Options) *raster.Image {
	if min(m.W, m.H) < SmallestSide {
		return w.NewImage(raster.Grey(raster.Size{W: 1, H: 1, D: 1}, m.Tiles))
	}
	s := newSurvey(w, m)
	found := w.NewImage(raster.Grey(s.color.Size, m.Tiles))
	strictness := float32(math.Pow(5, 0.5-o.Sensitivity))
	breaks := s.breaks(w, found)
	rarity := func(by scale) *raster.Image { return outsidePattern(s.rarity(w, by, found), breaks) }
	// From fine to coarse, as a glaring speck would otherwise pass for a large stain.
	for _, by := range scales {
		found = withStrays(w, found, rarity(by), by.levels, strictness)
	}
	left := breaks
	if breaks != nil && found.Mean(w)[0] > 0 {
		left = s.breaks(w, found)
	}
	if left != nil {
		found = withStrays(w, found, left, breakLevels, strictness)
	}
	if found.Mean(w)[0] > 0.03 { // a large object has plain parts, which show only now that the rest is out of the way
		for _, by := range scales[2:] {
			found = withStrays(w, found, rarity(by), levels{clear: by.clear, edge: 0.8 * by.edge}, strictness)
		}
	}
	if breaks != nil && len(regions.Find(w, found, 0.5).Regions) >= 3 {
		// Stains on a soiled pattern vouch for each other, and each would mark its repeat.
		for _, by := range scales[:2] {
			found = withStrays(w, found, rarity(by), levels{clear: 0.55 * by.clear, edge: 0.75 * by.edge}, strictness)
		}
	}
	return morph.Dilate(w, wholeObjects(w, found), morph.Disc, o.Margin*float64(found.W))
}

// outsidePattern caps a score, in place, where a pattern repeats as well as anywhere. breaks may be nil.
func outsidePattern(score, breaks *raster.Image) *raster.Image {
	if breaks != nil {
		for i, b := range breaks.Plane(0) {
			score.Plane(0)[i] = min(score.Plane(0)[i], 1.5+3*b*b)
		}
	}
	return score
}

// unrest is how high a score runs around a part: at least 1, and more in a busy material beside a calm one.
func unrest(score *raster.Image, parts *regions.Map, part int32) float32 {
	r, by := parts.Regions[part], int(0.1*math.Sqrt(float64(score.Pixels())))
	around := image.Rect(int(r.Min[0]), int(r.Min[1]), int(r.Max[0]), int(r.Max[1])).Inset(-by).Intersect(image.Rect(0, 0, score.W, score.H))
	values := []float32{0}
	for y := around.Min.Y; y < around.Max.Y; y += 2 {
		for x := around.Min.X; x < around.Max.X; x += 2 {
			if run := parts.At(x, y); run == nil || run.Region != part {
				values = append(values, score.Row(0, y)[x])
			}
		}
	}
	return max(1, quantiles(values, 0.88)[0]/1.3)
}

// withStrays adds the parts of a score that stand out, or that carry on what is already found.
func withStrays(w raster.Worker, found, score *raster.Image, at levels, strictness float32) *raster.Image {
	parts := regions.Find(w, score, at.edge*min(strictness, 1))
	near := morph.Dilate(w, found, morph.Square, 1)
	type tally struct {
		peak          float32
		cells, beside int
	}
	tallies := make([]tally, len(parts.Regions))
	eachCell(parts, score.H, func(region int32, cell, _ image.Point) {
		t := &tallies[region]
		t.peak, t.cells, t.beside = max(t.peak, score.Row(0, cell.Y)[cell.X]), t.cells+1, t.beside+int(near.Row(0, cell.Y)[cell.X])
	})
	counts := make([]bool, len(tallies))
	for i, t := range tallies {
		standsOut := t.peak >= at.clear*strictness && t.peak >= at.clear*strictness*unrest(score, parts, int32(i))
		carriesOn := 20*t.beside > t.cells && t.peak > 1.2*at.edge
		counts[i] = (standsOut || carriesOn) && float64(t.cells) < largest*float64(score.Pixels())
	}
	strays := w.NewImage(found.Format)
	eachCell(parts, score.H, func(region int32, cell, _ image.Point) {
		// The score is blurred, so a glaring object would come out too large.
		if counts[region] && score.Row(0, cell.Y)[cell.X] > tallies[region].peak/8 {
			strays.Row(0, cell.Y)[cell.X] = 1
		}
	})
	strays = morph.Dilate(w, strays, morph.Square, 1)
	vec.Max(strays.Plane(0), strays.Plane(0), found.Plane(0))
	return strays
}
