package blemish

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/raster"
)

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
