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
	// From fine to coarse, as a glaring speck would otherwise pass for a large stain.
	for _, by := range scales {
		found = withStrays(w, found, s.rarity(w, by, found), by.levels, strictness)
	}
	if breaks := s.breaks(w, found); breaks != nil {
		found = withStrays(w, found, breaks, breakLevels, strictness)
	}
	if found.Mean(w)[0] > 0.03 { // a large object has plain parts, which show only now that the rest is out of the way
		for _, by := range scales[2:] {
			found = withStrays(w, found, s.rarity(w, by, found), levels{clear: by.clear, edge: 0.8 * by.edge}, strictness)
		}
	}
	return morph.Dilate(w, wholeObjects(w, found), morph.Disc, o.Margin*float64(found.W))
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
	strays := w.NewImage(found.Format)
	eachCell(parts, score.H, func(region int32, cell, _ image.Point) {
		t := tallies[region]
		carriesOn := t.beside > 0 && 20*t.beside > t.cells
		// The score is blurred, so a glaring object would come out too large.
		if (t.peak >= at.clear*strictness || carriesOn) && float64(t.cells) < largest*float64(score.Pixels()) && score.Row(0, cell.Y)[cell.X] > t.peak/12 {
			strays.Row(0, cell.Y)[cell.X] = 1
		}
	})
	strays = morph.Dilate(w, strays, morph.Square, 1)
	vec.Max(strays.Plane(0), strays.Plane(0), found.Plane(0))
	return strays
}

// eachCell visits the cells of some regions, and says where each lies when its region is in one piece.
func eachCell(parts *regions.Map, height int, visit func(region int32, cell, unwrapped image.Point)) {
	for y := range height {
		for _, run := range parts.Row(y) {
			for x := int(run.X); x < int(run.End); x++ {
				visit(run.Region, image.Pt(x, y), image.Pt(x+int(run.Shift[0]), y+int(run.Shift[1])))
			}
		}
	}
}

// wholeObjects fills the bays and holes of each compact part, since the middle of
// an object may well look like the ground. A bent line stays a line.
func wholeObjects(w raster.Worker, found *raster.Image) *raster.Image {
	const directions, mostGrowth = 16, 2
	type outline struct {
		// extents is how far the part reaches in each direction.
		extents [directions]float64
		cells   int
	}
	var sines, cosines [directions]float64
	for d := range directions {
		sines[d], cosines[d] = math.Sincos(2 * math.Pi * float64(d) / directions)
	}
	along := func(p image.Point, d int) float64 { return cosines[d]*float64(p.X) + sines[d]*float64(p.Y) }
	parts := regions.Find(w, found, 0.5)
	outlines := make([]outline, len(parts.Regions))
	eachCell(parts, found.H, func(region int32, _, p image.Point) {
		o := &outlines[region]
		for d := range directions {
			if o.cells == 0 || along(p, d) > o.extents[d] {
				o.extents[d] = along(p, d)
			}
		}
		o.cells++
	})
	out := found.Clone(w)
	for i, region := range parts.Regions {
		// The larger an object, the less sure its outline.
		slack := 0.07 * math.Sqrt(float64(outlines[i].cells))
		var hull []image.Point
		for y := int(region.Min[1]) - int(slack); y < int(region.Max[1])+int(slack); y++ {
			for x := int(region.Min[0]) - int(slack); x < int(region.Max[0])+int(slack); x++ {
				d := 0
				for d < directions && along(image.Pt(x, y), d) <= outlines[i].extents[d]+slack {
					d++
				}
				if d == directions {
					hull = append(hull, image.Pt(x, y))
				}
			}
		}
		if float64(len(hull)) < mostGrowth*float64(outlines[i].cells) {
			for _, p := range hull {
				out.Row(0, raster.Edge(p.Y, out.H, out.Tiles.Has(raster.Y)))[raster.Edge(p.X, out.W, out.Tiles.Has(raster.X))] = 1
			}
		}
	}
	return out
}
