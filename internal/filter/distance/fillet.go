package distance

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/filter/regions"
	"github.com/tilewright/tilewright/raster"
)

// A Shape is an antialiased mask, or with a Sign of -1 all that lies outside it.
type Shape struct {
	Mask *raster.Image
	Sign float32
}

// Union is FromCoverage for two shapes of one size together. Where their outlines
// meet, the corner is filled in to an arc of a radius.
func Union(w raster.Worker, b, a Shape, radius, limit float32) *raster.Image {
	covered := w.NewImage(raster.Grey(b.Mask.Size, b.Mask.Tiles&a.Mask.Tiles))
	w.Parallel(covered.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			out, other := covered.Row(0, y), a.Mask.Row(0, y)
			for x, v := range b.Mask.Row(0, y) {
				// Two shapes that abut each cover half a pixel, and must leave no crack.
				out[x] = 1 - (0.5-b.Sign*(tone.Unit(v)-0.5))*(0.5-a.Sign*(tone.Unit(other[x])-0.5))
			}
		}
	})
	field := ramps(w, covered)
	if radius >= 0.5 {
		for _, joint := range joints(w, b.Mask, a.Mask, int(radius)+3) {
			fillet(w, field, b, a, joint, radius)
		}
	}
	return Distance(w, field, 0.5, limit)
}

// fillet replaces a part of the field by the smooth greater of the two depths, by Quilez's circular formula.
func fillet(w raster.Worker, field *raster.Image, b, a Shape, part image.Rectangle, radius float32) {
	margin := int(radius) + 3
	if (part.Dx()+2*margin)*(part.Dy()+2*margin) >= field.Pixels() {
		part, margin = image.Rect(0, 0, field.W, field.H), 0
	}
	depths := func(s Shape) *raster.Image {
		if margin == 0 {
			return FromCoverage(w, s.Mask, radius+2)
		}
		around := part.Inset(-margin)
		m := w.NewImage(raster.Grey(raster.Size{W: around.Dx(), H: around.Dy(), D: 1}, 0))
		for y := range m.H {
			s.Mask.ReadRow(m.Row(0, y), 0, around.Min.X, around.Min.Y+y)
		}
		return FromCoverage(w, m, radius+2)
	}
	inB, inA := depths(b), depths(a)
	w.Parallel(part.Dy(), func(lo, hi int) {
		for y := lo; y < hi; y++ {
			out, first, second := field.Row(0, part.Min.Y+y)[part.Min.X:part.Max.X], inB.Row(0, margin+y)[margin:], inA.Row(0, margin+y)[margin:]
			for x := range out {
				p, q := b.Sign*first[x], a.Sign*second[x]
				h := max(radius-tone.Abs(p-q), 0) / radius
				out[x] = 0.5 + max(p, q) + radius/2*(1+h-tone.Sqrt(1-h*(h-2)))
			}
		}
	})
}

// blockSide is that of the squares by which joints are found.
const blockSide = 16

// joints lists rectangles that hold every pixel within reach of both masks' outlines. If
// that would save no work, there is one: the whole.
func joints(w raster.Worker, b, a *raster.Image, reach int) []image.Rectangle {
	near, other := nearOutline(w, b, reach), nearOutline(w, a, reach)
	for i, v := range other.Plane(0) {
		near.Plane(0)[i] *= v
	}
	var found []image.Rectangle
	whole, work := image.Rect(0, 0, b.W, b.H), 0
	for _, r := range regions.Find(w, near.Tiling(0), 0.5).Regions {
		part := image.Rect(int(r.Min[0])*blockSide, int(r.Min[1])*blockSide, int(r.Max[0])*blockSide, int(r.Max[1])*blockSide).Intersect(whole)
		if found, work = append(found, part), work+(part.Dx()+2*reach)*(part.Dy()+2*reach); work >= b.Pixels() {
			return []image.Rectangle{whole}
		}
	}
	return found
}

// nearOutline has a pixel for each block, which is 1 if a mask's outline may lie within reach of it.
func nearOutline(w raster.Worker, mask *raster.Image, reach int) *raster.Image {
	blocks := w.NewImage(raster.Grey(raster.Size{W: (mask.W + blockSide - 1) / blockSide, H: (mask.H + blockSide - 1) / blockSide, D: 1}, mask.Tiles))
	w.Parallel(blocks.H, func(lo, hi int) {
		for y := lo * blockSide; y < min(hi*blockSide, mask.H); y++ {
			row, below := mask.Row(0, y), mask.Row(0, raster.Edge(y+1, mask.H, mask.Tiles.Has(raster.Y)))
			before, marks := mask.At(0, -1, y) < 0.5, blocks.Row(0, y/blockSide)
			for x, v := range row {
				if outside := v < 0.5; outside != before || outside != (below[x] < 0.5) {
					marks[x/blockSide], before = 1, outside
				}
			}
		}
	})
	// Either pixel may lie anywhere in its block, and the last blocks may be short.
	within := float64(reach)/blockSide + 2*math.Sqrt2
	nearest, near := Marked(w, blocks.Format, func(i int) bool { return blocks.Plane(0)[i] > 0 }), w.NewImage(blocks.Format)
	apart := func(a, b, n int, axis raster.Axes) float64 {
		if mask.Tiles.Has(axis) {
			return math.Remainder(float64(a-b), float64(n))
		}
		return float64(a - b)
	}
	for i := range near.Plane(0) {
		if j := nearest.At(i); j != None && math.Hypot(apart(i%near.W, j%near.W, near.W, raster.X), apart(i/near.W, j/near.W, near.H, raster.Y)) <= within {
			near.Plane(0)[i] = 1
		}
	}
	return near
}
