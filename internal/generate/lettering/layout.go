package lettering

import (
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/font"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/files/fontfile"
	"github.com/tilewright/tilewright/internal/generate/ink"
)

// Align says which part of each line lies at the origin.
type Align string

// The alignments. Justify is Center, with the letters spread out.
const (
	Left    Align = "left"
	Center  Align = "center"
	Right   Align = "right"
	Justify Align = "justify"
)

// Layout says how to set a text about the origin, which is halfway up its capitals.
type Layout struct {
	// Size is the height of a capital. Spacing is added between letters, and
	// Leading leads from one baseline to the next, both in such heights.
	Size, Spacing, Leading float64
	Align                  Align
	// Width, unless zero, is what a longer text shrinks to, and what Justify fills.
	Width float64
	// Radius, unless zero, bends the text round the origin: over it, or under it if negative.
	Radius float64
	// Stencil is the width of the bridges that hold each counter, in stems.
	Stencil float64
	// Tolerance is how far the outlines may stray from the curves.
	Tolerance float64
}

// Lettering is a text that has been set.
type Lettering struct {
	ink.Region
	// Stem is the width of the letters' upright strokes.
	Stem float64
	// Missing lists the characters that the font lacks. Its box for them is drawn.
	Missing []rune
}

// MostCharacters bounds a text.
const MostCharacters = 10_000

// Check refuses a text that is too long.
func Check(text string) error {
	if n := utf8.RuneCountInString(text); n > MostCharacters {
		return fmt.Errorf("a text may have %d characters, and this has %d", MostCharacters, n)
	}
	return nil
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n")

// splitLines leaves out the line end with which YAML ends a block.
func splitLines(text string) (lines [][]rune) {
	for line := range strings.SplitSeq(strings.TrimSuffix(lineEnds.Replace(text), "\n"), "\n") {
		lines = append(lines, []rune(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, line)))
	}
	return lines
}

// partable reports whether room may be put before a cluster.
func partable(line []cluster, i int) bool { return i > 0 && (!line[i-1].joined || !line[i].joined) }

func (l Layout) lineWidth(line []cluster) (width, gaps float64) {
	for i, c := range line {
		if width += c.advance; partable(line, i) {
			gaps++
		}
	}
	return width + gaps*l.Spacing, gaps
}

// Set shapes a text and lays it out.
func (l Layout) Set(face *font.Face, text string) (_ Lettering, err error) {
	defer fontfile.Recover(&err)
	s := shaper{typeface: measure(face), apart: l.Spacing != 0 || l.Radius != 0 || l.Align == Justify}
	var lines [][]cluster
	widest := 0.0
	for _, line := range splitLines(text) {
		lines = append(lines, s.shape(line))
		width, _ := l.lineWidth(lines[len(lines)-1])
		widest = max(widest, width)
	}
	if l.Width > 0 && widest*l.Size > l.Width {
		l.Size = l.Width / widest
	}
	if l.Size < l.Tolerance {
		return Lettering{Missing: s.missing}, nil
	}
	if l.Width > 0 {
		widest = l.Width / l.Size
	}
	c := compositor{Layout: l, typeface: s.typeface, sorts: map[font.GID]ink.Region{}}
	for i, line := range lines {
		if err := c.setLine(line, (float64(i)-float64(len(lines)-1)/2)*l.Leading, widest); err != nil {
			return Lettering{}, err
		}
	}
	return Lettering{Region: c.set, Stem: s.stem * l.Size, Missing: s.missing}, nil
}

// compositor puts glyphs in their places. It counts in heights of a capital.
type compositor struct {
	Layout
	typeface
	// sorts holds each glyph that has been flattened.
	sorts  map[font.GID]ink.Region
	set    ink.Region
	pieces int
}

// setLine sets a line whose capitals have their middle at a height.
func (c *compositor) setLine(line []cluster, middle, measure float64) error {
	width, gaps := c.lineWidth(line)
	spacing, x := c.Spacing, -width/2
	switch {
	case c.Align == Left:
		x = 0
	case c.Align == Right:
		x = -width
	case c.Align == Justify && gaps > 0:
		spacing, x = spacing+(measure-width)/gaps, -measure/2
	}
	for i, letter := range line {
		if partable(line, i) {
			x += spacing
		}
		for _, g := range letter.glyphs {
			origin, centre := g.at.Plus(outline.Point{X: x, Y: 0.5}), x+letter.advance/2
			err := c.add(g.id, func(p outline.Point) outline.Point {
				// Letters that touch must bend. The others only turn, and keep their shapes.
				if p = p.Plus(origin); letter.joined {
					return c.place(p.X, middle, outline.Point{Y: p.Y})
				}
				return c.place(centre, middle, outline.Point{X: p.X - centre, Y: p.Y})
			})
			if err != nil {
				return err
			}
		}
		x += letter.advance
	}
	return nil
}

// place finds a point by its offset from a place along the middle of a line.
func (c *compositor) place(along, middle float64, offset outline.Point) outline.Point {
	if c.Radius == 0 {
		return offset.Plus(outline.Point{X: along, Y: middle}).Times(c.Size)
	}
	// Lengths are true on the inner side of the letters, so that those never collide.
	radius := c.Radius/c.Size - middle
	inner := math.Copysign(max(math.Abs(radius)-0.5, 0.25), c.Radius)
	return outline.Turn(outline.Heading(along / inner)).Apply(offset.Minus(outline.Point{Y: radius})).Times(c.Size)
}

func (c *compositor) add(id font.GID, place func(outline.Point) outline.Point) error {
	sort, known := c.sorts[id]
	if !known {
		path, err := c.glyph(id)
		if err != nil {
			return err
		}
		if sort.Polygons, err = path.Flatten(outline.Identity, c.Tolerance/c.Size); err != nil {
			return err
		}
		if c.Stencil > 0 {
			// They are found on an outline of their own, which is the same at any size.
			measured, _ := path.Flatten(outline.Identity, measuring)
			sort.Cuts = bridges(measured, c.Stencil*c.stem)
		}
		c.sorts[id] = sort
	}
	if c.pieces += sort.Polygons.Pieces(); c.pieces > outline.MostPieces {
		return outline.ErrIntricate
	}
	c.set.Polygons = append(c.set.Polygons, sort.Polygons.Mapped(place)...)
	c.set.Cuts = append(c.set.Cuts, sort.Cuts.Mapped(place)...)
	return nil
}
