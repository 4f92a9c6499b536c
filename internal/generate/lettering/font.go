// Package lettering sets text as outlines, in lines or round a circle. It never uses the machine's fonts.
package lettering

import (
	"bytes"
	"fmt"
	"sync"

	"eliasnaur.com/font/roboto/robotoblack"
	"eliasnaur.com/font/roboto/robotobold"
	"eliasnaur.com/font/roboto/robotocondensedbold"
	"eliasnaur.com/font/roboto/robotoregular"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"

	"github.com/tilewright/tilewright/internal/base/outline"
)

// BuiltIn names a font that is part of the program.
type BuiltIn string

// The built-in fonts: four cuts of Roboto, and two of Go Mono.
const (
	Sans      BuiltIn = "sans"
	Bold      BuiltIn = "bold"
	Black     BuiltIn = "black"
	Condensed BuiltIn = "condensed"
	Mono      BuiltIn = "mono"
	MonoBold  BuiltIn = "mono_bold"
)

var builtIn = map[BuiltIn]func() *font.Font{
	Sans: parseOnce(robotoregular.TTF), Bold: parseOnce(robotobold.TTF), Black: parseOnce(robotoblack.TTF),
	Condensed: parseOnce(robotocondensedbold.TTF), Mono: parseOnce(gomono.TTF), MonoBold: parseOnce(gomonobold.TTF),
}

func parseOnce(data []byte) func() *font.Font {
	return sync.OnceValue(func() *font.Font {
		face, err := font.ParseTTF(bytes.NewReader(data))
		if err != nil {
			panic("lettering: a built-in font is damaged: " + err.Error())
		}
		return face.Font
	})
}

// Face returns the font, for one goroutine to use.
func (b BuiltIn) Face() *font.Face { return font.NewFace(builtIn[b]()) }

// typeface gives a font's glyphs with y running down from the baseline, in heights of a capital.
type typeface struct {
	*font.Face
	// capital is that height in the font's units.
	capital float64
	// stem is the width of an upright stroke.
	stem float64
}

// measuring is the tolerance of outlines that are only measured.
const measuring = 1e-3

// measure goes by the H, since what fonts state of themselves is often missing or wrong.
func measure(face *font.Face) typeface {
	t := typeface{Face: face, capital: 0.7 * float64(face.Upem()), stem: 0.14}
	id, found := face.NominalGlyph('H')
	h, err := t.glyph(id)
	if height := -h.Bounds().Min.Y; found && err == nil && height > 0.25 {
		t.capital *= height
		lines, _ := h.Flatten(outline.Scale(1/height, 1/height), measuring) // if that fails, so will the text
		if stems := inkAcross(lines, -0.28); len(stems) > 0 {
			t.stem = min(max(stems[0].to-stems[0].from, 0.01), 0.5)
		}
	}
	return t
}

func (t typeface) glyph(id font.GID) (path outline.Path, err error) {
	data, found := t.GlyphDataOutline(id)
	if !found {
		return nil, fmt.Errorf("the font is damaged: the outline of its glyph %d cannot be read", id)
	}
	for _, segment := range data.Segments {
		at := func(i int) outline.Point {
			return outline.Point{X: float64(segment.Args[i].X) / t.capital, Y: -float64(segment.Args[i].Y) / t.capital}
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			path.MoveTo(at(0))
		case opentype.SegmentOpLineTo:
			path.LineTo(at(0))
		case opentype.SegmentOpQuadTo:
			path.QuadTo(at(0), at(1))
		case opentype.SegmentOpCubeTo:
			path.CubicTo(at(0), at(1), at(2))
		}
	}
	return path, nil
}
