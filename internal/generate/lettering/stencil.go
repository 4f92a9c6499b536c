package lettering

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/generate/ink"
	"github.com/tilewright/tilewright/raster"
)

// stretch is a part of a line through a glyph.
type stretch struct{ from, to float64 }

// inkAcross lists, from the left, where a glyph has ink at a height.
func inkAcross(glyph outline.Lines, y float64) (list []stretch) {
	type crossing struct {
		x       float64
		winding int
	}
	var crossings []crossing
	for _, contour := range glyph {
		from := contour.Vertices[len(contour.Vertices)-1]
		for _, to := range contour.Vertices {
			if from.Y <= y != (to.Y <= y) {
				crossings = append(crossings, crossing{from.Towards(to.Point, (y-from.Y)/(to.Y-from.Y)).X, cmp.Compare(to.Y, from.Y)})
			}
			from = to
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int { return cmp.Compare(a.x, b.x) })
	winding := 0
	for _, c := range crossings {
		if winding == 0 {
			list = append(list, stretch{from: c.x})
		}
		winding, list[len(list)-1].to = winding+c.winding, c.x
	}
	return list
}

// walls finds the ink on either side of a point in a counter.
func walls(glyph outline.Lines, at outline.Point) (left, right stretch, found bool) {
	list := inkAcross(glyph, at.Y)
	for i := 1; i < len(list); i++ {
		if list[i-1].to <= at.X && at.X <= list[i].from {
			return list[i-1], list[i], true
		}
	}
	return left, right, false
}

// counter is a space that a glyph encloses.
type counter struct {
	outline.Rect
	// inside is a point of it near its middle.
	inside outline.Point
}

// counters looks at the glyph's pixels, as contours that overlap may enclose a space that none of them does alone.
func counters(glyph outline.Lines) (list []counter) {
	const side, margin = 128, 2
	bounds := glyph.Bounds()
	pixel := max(bounds.Size().X, bounds.Size().Y, measuring) / (side - 2*margin)
	origin := bounds.Grown(margin * pixel).Min
	small := glyph.Mapped(func(p outline.Point) outline.Point { return p.Minus(origin).Times(1 / pixel) })
	cover := ink.Region{Polygons: small}.Cover(raster.Serial{}, raster.Size{W: side, H: side, D: 1}).Plane(0)
	for start := range cover {
		if cover[start] == 1 {
			continue
		}
		space := flood(cover, side, start)
		// The first space is the one around the glyph.
		if start == 0 || len(space) < 12 {
			continue
		}
		var centres outline.Line
		for _, p := range space {
			centres.Vertices = append(centres.Vertices, outline.Vertex{Point: outline.Point{X: float64(p.X) + 0.5, Y: float64(p.Y) + 0.5}.Times(pixel).Plus(origin)})
		}
		box := outline.Lines{centres}.Bounds()
		list = append(list, counter{box, slices.MinFunc(centres.Vertices, func(a, b outline.Vertex) int {
			return cmp.Compare(a.Minus(box.Middle()).Length(), b.Minus(box.Middle()).Length())
		}).Point})
	}
	return list
}

// flood inks in the clear pixels that are connected to one, and lists them.
func flood(cover []float32, side, start int) (space []image.Point) {
	for waiting := []image.Point{{X: start % side, Y: start / side}}; len(waiting) > 0; {
		p := waiting[0]
		if waiting = waiting[1:]; p.In(image.Rect(0, 0, side, side)) && cover[p.Y*side+p.X] < 0.25 {
			cover[p.Y*side+p.X], space = 1, append(space, p)
			waiting = append(waiting, p.Add(image.Pt(1, 0)), p.Add(image.Pt(-1, 0)), p.Add(image.Pt(0, 1)), p.Add(image.Pt(0, -1)))
		}
	}
	return space
}

// bridges returns cuts that open each counter at its top and its bottom, as in a stencil.
func bridges(glyph outline.Lines, width float64) outline.Lines {
	lean := 0.0
	if spaces := counters(glyph); len(spaces) == 1 {
		lean = spaces[0].lean(glyph)
	}
	straightened := glyph.Mapped(outline.Matrix{A: 1, C: -lean, D: 1}.Apply)
	return uprightBridges(straightened, width).Mapped(outline.Matrix{A: 1, C: lean, D: 1}.Apply)
}

func uprightBridges(glyph outline.Lines, width float64) (cuts outline.Lines) {
	transposed := glyph.Mapped(func(p outline.Point) outline.Point { return outline.Point{X: p.Y, Y: p.X} })
	for _, c := range counters(glyph) {
		width := min(width, 0.8*c.Size().X)
		left := c.bridgeAt(glyph, width)
		cut := outline.Rect{Min: outline.Point{X: left, Y: c.Min.Y}, Max: outline.Point{X: left + width, Y: c.Max.Y}}
		for _, share := range []float64{0.1, 0.5, 0.9} {
			for _, y := range []float64{c.inside.Y, (c.inside.Y + 3*c.Max.Y) / 4} {
				if above, below, found := walls(transposed, outline.Point{X: y, Y: left + share*width}); found {
					cut.Min.Y, cut.Max.Y = min(cut.Min.Y, above.from-width/4), max(cut.Max.Y, below.to+width/4)
				}
			}
		}
		lines, _ := cut.Path().Flatten(outline.Identity, measuring) // four pieces are never too many
		cuts = append(cuts, lines...)
	}
	return cuts
}

// sides lists where the counter's left and right are at three heights, a share of its own apart.
func (c counter) sides(glyph outline.Lines, apart float64) (lefts, rights []float64) {
	for _, share := range []float64{-apart, 0, apart} {
		if left, right, found := walls(glyph, outline.Point{X: c.inside.X, Y: c.Middle().Y + share*c.Size().Y}); found {
			lefts, rights = append(lefts, left.to), append(rights, right.from)
		}
	}
	return lefts, rights
}

func upright(side []float64) bool {
	return len(side) > 1 && slices.Max(side)-slices.Min(side) < measuring/4
}

// lean is the slope of a counter's right side if that is straight and there is no stem to follow, as in an A.
func (c counter) lean(glyph outline.Lines) float64 {
	const apart = 0.25
	lefts, rights := c.sides(glyph, apart)
	if len(rights) < 3 || upright(lefts) || math.Abs(rights[0]+rights[2]-2*rights[1]) > measuring/4 {
		return 0
	}
	return (rights[2] - rights[0]) / (2 * apart * c.Size().Y)
}

// bridgeAt is the left of a counter's bridge: beside the stem of a D or a 4, and in the middle of an O.
func (c counter) bridgeAt(glyph outline.Lines, width float64) float64 {
	for _, apart := range []float64{0.35, 0.2} {
		switch lefts, rights := c.sides(glyph, apart); {
		case upright(lefts) && !upright(rights):
			return slices.Min(lefts)
		case upright(rights) && !upright(lefts):
			return slices.Max(rights) - width
		}
	}
	if math.Abs(c.inside.X-c.Middle().X) > width/2 {
		return c.inside.X - width/2
	}
	return c.Middle().X - width/2
}
