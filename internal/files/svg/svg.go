// Package svg reads the shapes and flat colours of an SVG file as polygons. It opens no other file.
package svg

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/base/outline"
)

// The limits. Elements count once for each time that they are used.
const (
	MostBytes    = 32 << 20
	MostElements = 200_000
	MostDepth    = 128
)

// Drawing is what a file shows.
type Drawing struct {
	// Size is that of the page, whose top left corner is the origin.
	Size outline.Point
	Layer
	// Warnings says what is left out, and where.
	Warnings []string
}

// Layer is a shape of one colour, or a group of layers from the bottom up.
type Layer struct {
	Polygons outline.Lines
	EvenOdd  bool
	Color    [3]float32
	Layers   []Layer
	Opacity  float32
	// Mask, if set, multiplies a group by its alpha and, with Luminance, by that too.
	Mask      *Layer
	Luminance bool
}

// Extensions lists the ends of an SVG's name.
func Extensions() []string { return []string{".svg", ".svgz"} }

// Named reports whether a file's name is that of an SVG.
func Named(name string) bool { return slices.Contains(Extensions(), strings.ToLower(path.Ext(name))) }

// Identify returns the extension that suits a file, if it is an SVG.
func Identify(data []byte) (extension string, err error) {
	if _, err := parse(data); err != nil {
		return "", err
	}
	if isZipped(data) {
		return ".svgz", nil
	}
	return ".svg", nil
}

// Read reads a file, which may be compressed. An error says at which line and column.
func Read(data []byte) (Drawing, error) {
	doc, err := parse(data)
	if err != nil {
		return Drawing{}, err
	}
	size, sized := pageSize(doc.root)
	b := newBuilder(doc, size)
	page := b.page(outline.Identity)
	if !sized && b.err == nil {
		// A page of no stated size is as large as what is on it.
		bounds := page.polygons().Bounds()
		if !(bounds.Size().X > 0 && bounds.Size().Y > 0) {
			return Drawing{}, doc.root.errorf("it has no size: give it a viewBox, or a width and a height")
		}
		size = bounds.Size()
		b = newBuilder(doc, b.size)
		b.tolerance = toleranceOf(size)
		page = b.page(outline.Move(bounds.Min.Times(-1)))
	}
	if b.err == nil && !(size.X > 1e-9 && size.Y > 1e-9 && size.Length() < 1e15) {
		b.err = doc.root.errorf("its size is %g by %g", size.X, size.Y)
	}
	return Drawing{Size: size, Layer: page, Warnings: b.warnings()}, b.err
}

func (l Layer) polygons() outline.Lines {
	all := slices.Clone(l.Polygons)
	for _, inner := range l.Layers {
		all = append(all, inner.polygons()...)
	}
	return all
}

// pageSize is the root's width and height, with its viewBox to supply what is missing.
func pageSize(root *element) (size outline.Point, sized bool) {
	side := func(name string) (float64, bool) {
		text := root.attribute(name)
		length, err := parseLength(text, 0, defaultFontSize)
		return length, err == nil && !strings.Contains(text, "%")
	}
	width, hasWidth := side("width")
	height, hasHeight := side("height")
	view, err := viewBox(root)
	switch box := view.Size(); {
	case hasWidth && hasHeight:
		return outline.Point{X: width, Y: height}, true
	case err != nil:
		return outline.Point{X: 300, Y: 150}, false
	case hasWidth:
		return box.Times(width / box.X), true
	case hasHeight:
		return box.Times(height / box.Y), true
	default:
		return box, true
	}
}

// place is a position in the file.
type place struct{ line, column int }

func (p place) errorf(format string, args ...any) error {
	return errors.New(p.String() + ": " + fmt.Sprintf(format, args...))
}

func (p place) String() string { return fmt.Sprintf("line %d, column %d", p.line, p.column) }
