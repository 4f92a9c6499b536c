package svg

import (
	"errors"
	"slices"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/text/pathdata"
)

// length reads an attribute. A percentage is of whole.
func (b *builder) length(e *element, s setting, name string, whole, absent float64) float64 {
	text := e.attribute(name)
	if text == "" || text == "auto" {
		return absent
	}
	length, err := parseLength(text, whole, s.fontSize)
	b.fail(e, name, err)
	return length
}

func (b *builder) point(e *element, s setting, x, y string) outline.Point {
	return outline.Point{X: b.length(e, s, x, s.viewport.X, 0), Y: b.length(e, s, y, s.viewport.Y, 0)}
}

// radii reads rx and ry, of which each stands in for the other.
func (b *builder) radii(e *element, s setting) outline.Point {
	x, y := b.length(e, s, "rx", s.viewport.X, -1), b.length(e, s, "ry", s.viewport.Y, -1)
	if x < 0 || y < 0 {
		x, y = max(x, y, 0), max(x, y, 0)
	}
	return outline.Point{X: x, Y: y}
}

func (b *builder) path(e *element, s setting) (p outline.Path) {
	switch e.name {
	case "path":
		if d := e.attribute("d"); d != "none" {
			var err error
			p, err = pathdata.Parse(d)
			b.fail(e, "d", err)
		}
	case "rect":
		corner := b.point(e, s, "x", "y")
		p = roundedRect(outline.Rect{Min: corner, Max: corner.Plus(b.point(e, s, "width", "height"))}, b.radii(e, s))
	case "circle":
		r := b.length(e, s, "r", s.diagonal(), 0)
		p = ellipse(b.point(e, s, "cx", "cy"), outline.Point{X: r, Y: r})
	case "ellipse":
		p = ellipse(b.point(e, s, "cx", "cy"), b.radii(e, s))
	case "line":
		p.MoveTo(b.point(e, s, "x1", "y1"))
		p.LineTo(b.point(e, s, "x2", "y2"))
	default:
		if points := e.attribute("points"); points != "" {
			p = b.polyline(e, points)
		}
	}
	return p
}

func (b *builder) polyline(e *element, points string) (p outline.Path) {
	n, err := pathdata.Numbers(points)
	if err == nil && len(n)%2 == 1 {
		err = errors.New("the last x has no y")
	}
	if b.fail(e, "points", err); err != nil || len(n) < 4 {
		return nil
	}
	p.MoveTo(outline.Point{X: n[0], Y: n[1]})
	for pair := range slices.Chunk(n[2:], 2) {
		p.LineTo(outline.Point{X: pair[0], Y: pair[1]})
	}
	if e.name == "polygon" {
		p.Close()
	}
	return p
}

func ellipse(centre, radii outline.Point) (p outline.Path) {
	if radii.X <= 0 || radii.Y <= 0 {
		return nil
	}
	p.MoveTo(centre.Plus(outline.Point{X: radii.X}))
	for _, to := range []outline.Point{{Y: radii.Y}, {X: -radii.X}, {Y: -radii.Y}, {X: radii.X}} {
		p.ArcTo(radii, 0, false, true, centre.Plus(to))
	}
	p.Close()
	return p
}

func roundedRect(r outline.Rect, radii outline.Point) (p outline.Path) {
	radii = outline.Point{X: min(radii.X, r.Size().X/2), Y: min(radii.Y, r.Size().Y/2)}
	switch {
	case r.Size().X <= 0 || r.Size().Y <= 0:
		return nil
	case radii.X == 0 || radii.Y == 0:
		return r.Path()
	}
	left, top, right, bottom := r.Min.X+radii.X, r.Min.Y+radii.Y, r.Max.X-radii.X, r.Max.Y-radii.Y
	p.MoveTo(outline.Point{X: left, Y: r.Min.Y})
	for _, corner := range [][2]outline.Point{
		{{X: right, Y: r.Min.Y}, {X: r.Max.X, Y: top}}, {{X: r.Max.X, Y: bottom}, {X: right, Y: r.Max.Y}},
		{{X: left, Y: r.Max.Y}, {X: r.Min.X, Y: bottom}}, {{X: r.Min.X, Y: top}, {X: left, Y: r.Min.Y}},
	} {
		p.LineTo(corner[0])
		p.ArcTo(radii, 0, false, true, corner[1])
	}
	p.Close()
	return p
}

func (b *builder) flatten(e *element, p outline.Path, m outline.Matrix, tolerance float64) outline.Lines {
	lines, err := p.Flatten(m, tolerance)
	b.fail(e, "", err)
	b.count(e, lines)
	return lines
}

func (b *builder) count(e *element, lines outline.Lines) {
	if b.pieces += lines.Pieces(); b.pieces > outline.MostPieces {
		b.fail(e, "", outline.ErrIntricate)
	}
}

// shape returns the fill and the stroke of one of the basic shapes.
func (b *builder) shape(e *element, s setting) (layers []Layer) {
	p := b.path(e, s)
	if s.invisible || b.err != nil || s.toPage.Stretch() == 0 {
		return nil
	}
	if s.clipping {
		return b.layer(e, b.flatten(e, p, s.toPage, b.tolerance), rgba{1, 1, 1, 1}, s.clipEvenOdd)
	}
	b.omitUnless(!s.hasMarkers, e.place, "markers")
	fill, stroke := b.colorOf(e, s.fill, s.style), b.colorOf(e, s.stroke, s.style)
	if fill[3] *= s.fillOpacity; fill[3] > 0 {
		layers = b.layer(e, b.flatten(e, p, s.toPage, b.tolerance), fill, s.evenOdd)
	}
	if stroke[3] *= s.strokeOpacity; stroke[3] > 0 {
		layers = append(layers, b.layer(e, b.stroke(e, s, p), stroke, false)...)
	}
	if s.strokeFirst {
		slices.Reverse(layers)
	}
	return layers
}

func (b *builder) stroke(e *element, s setting, p outline.Path) outline.Lines {
	before, after := outline.Identity, s.toPage
	if s.unscaledStroke {
		before, after = after, before
	}
	tolerance := b.tolerance / after.Stretch()
	lines := b.flatten(e, p, before, tolerance)
	if stated := b.length(e, s, "pathLength", 0, 0); stated > 0 {
		s.dashes = scaledDashes(s.dashes, lines, stated)
	}
	b.spend(e, len(s.dashes.Pattern)*len(lines))
	lines, err := s.dashes.Cut(lines)
	b.fail(e, "", err)
	polygons, err := s.pen.Stroke(lines, tolerance)
	b.fail(e, "", err)
	b.count(e, polygons)
	polygons.Map(after.Apply)
	return polygons
}

// scaledDashes converts dashes that count the lines as having a stated length.
func scaledDashes(d outline.Dashes, lines outline.Lines, stated float64) outline.Dashes {
	scale := 0.0
	for _, line := range lines {
		scale += line.Measure().Length() / stated
	}
	d.Pattern, d.Offset = slices.Clone(d.Pattern), d.Offset*scale
	for i := range d.Pattern {
		d.Pattern[i] *= scale
	}
	return d
}

// farthest is how many pages away a point may lie, and still leave digits for a pixel.
const farthest = 1e9

func (b *builder) layer(e *element, polygons outline.Lines, color rgba, evenOdd bool) []Layer {
	if bounds := polygons.Bounds(); !(max(bounds.Min.Length(), bounds.Max.Length()) <= farthest*b.size.Length()) {
		b.fail(e, "", errors.New("it reaches more than a billion pages away"))
	}
	if len(polygons) == 0 || b.err != nil {
		return nil
	}
	return []Layer{{Polygons: polygons, EvenOdd: evenOdd, Color: [3]float32(color[:3]), Opacity: color[3]}}
}
