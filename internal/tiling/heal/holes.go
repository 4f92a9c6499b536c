package heal

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/raster"
)

// hole is the parts of the mask that lie so close that their fills could touch.
type hole struct {
	// bounds is in pixels, and in one piece where it crosses the wrap.
	bounds image.Rectangle
	runs   []run
	// radius is about half the width of its widest part, in pixels.
	radius float64
}

type run struct{ x, end, y int }

func findHoles(w raster.Worker, mask *raster.Image, margin float64) []hole {
	if !slices.ContainsFunc(mask.Plane(0), func(v float32) bool { return v >= level }) {
		return nil
	}
	parts := regions.Find(w, mask, level)
	radii := partRadii(mask, parts)
	const side = 768
	reach := w.NewImage(raster.Grey(raster.Size{W: min(mask.W, side), H: min(mask.H, side), D: 1}, mask.Tiles))
	column := func(x int) int { return floorDiv(x*reach.W, mask.W) }
	row := func(y int) int { return floorDiv(y*reach.H, mask.H) }
	for y := range mask.H {
		for _, r := range parts.Row(y) {
			radius := radii[r.Region]
			by := int(margin*radius + (guard+1)*cellSide(radius))
			box := image.Rect(column(int(r.X)-by), row(y-by), column(int(r.End)+by)+1, row(y+by)+1)
			whiten(reach, box)
		}
	}
	groups := regions.Find(w, reach, level)
	holes := make([]hole, len(groups.Regions))
	for y := range mask.H {
		for _, r := range parts.Row(y) {
			group := groups.At(column(int(r.X)), row(y))
			shift := image.Pt(int(group.Shift[0])/reach.W*mask.W, int(group.Shift[1])/reach.H*mask.H)
			h := &holes[group.Region]
			h.runs = append(h.runs, run{int(r.X), int(r.End), y})
			h.bounds = h.bounds.Union(image.Rect(int(r.X), y, int(r.End), y+1).Add(shift))
			h.radius = max(h.radius, radii[r.Region])
		}
	}
	return holes
}

// partRadii tells each part's half width from its area over its outline.
func partRadii(mask *raster.Image, parts *regions.Map) []float64 {
	areas, outlines := make([]float64, len(parts.Regions)), make([]float64, len(parts.Regions))
	for y := range mask.H {
		for _, r := range parts.Row(y) {
			areas[r.Region] += float64(r.End - r.X)
			outlines[r.Region] += 2
			for _, beside := range [2]int{y - 1, y + 1} {
				for _, v := range mask.Row(0, raster.Edge(beside, mask.H, mask.Tiles.Has(raster.Y)))[r.X:r.End] {
					if v < level {
						outlines[r.Region]++
					}
				}
			}
		}
	}
	for i := range areas { // a disc's outline, in steps along the axes, is 8 radii
		areas[i] = min(8/math.Pi*areas[i]/outlines[i], float64(min(mask.W, mask.H))/4)
	}
	return areas
}

// whiten fills a rectangle, around the wrap where the picture tiles.
func whiten(m *raster.Image, r image.Rectangle) {
	for _, shift := range copies(image.Pt(m.W, m.H), m.Tiles) {
		part := r.Add(shift).Intersect(image.Rect(0, 0, m.W, m.H))
		for y := part.Min.Y; y < part.Max.Y; y++ {
			vec.Fill(m.Row(0, y)[part.Min.X:part.Max.X], 1)
		}
	}
}

// copies lists the shifts to a picture and to its neighbours across the wrap.
func copies(period image.Point, tiles raster.Axes) (shifts []image.Point) {
	for y := -2; y <= 2; y++ {
		for x := -2; x <= 2; x++ {
			if (x == 0 || tiles.Has(raster.X)) && (y == 0 || tiles.Has(raster.Y)) {
				shifts = append(shifts, image.Pt(x*period.X, y*period.Y))
			}
		}
	}
	return shifts
}

func floorDiv(a, b int) int {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}
