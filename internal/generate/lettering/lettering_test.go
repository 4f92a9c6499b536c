package lettering

import (
	"math"
	"slices"
	"testing"

	arabic "eliasnaur.com/font/noto/sans/arabic/regular"
	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/internal/files/fontfile"
	"github.com/tilewright/tilewright/internal/generate/ink"
	"github.com/tilewright/tilewright/raster"
)

var plain = Layout{Size: 1, Leading: 2, Align: Center, Tolerance: 1e-3}

func set(t *testing.T, l Layout, face *font.Face, text string) Lettering {
	t.Helper()
	letters, err := l.Set(face, text)
	if err != nil {
		t.Fatal(err)
	}
	return letters
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

func TestAGlyphLiesWhereAnotherReaderPutsIt(t *testing.T) {
	other, _ := sfnt.Parse(gomono.TTF)
	measure := func(r rune) (fixed.Rectangle26_6, fixed.Int26_6) {
		id, _ := other.GlyphIndex(nil, r)
		box, advance, _ := other.GlyphBounds(nil, id, fixed.I(2048), 0)
		return box, advance
	}
	h, advance := measure('H')
	g, _ := measure('g')
	l, capital := plain, -float64(h.Min.Y)
	l.Align = Left
	got := set(t, l, Mono.Face(), "  g").Polygons.Bounds()
	near(t, "its left", got.Min.X, float64(2*advance+g.Min.X)/capital, 2e-3)
	near(t, "its bottom", got.Max.Y, 0.5+float64(g.Max.Y)/capital, 2e-3)
}

func TestLayout(t *testing.T) {
	box := func(text string, change func(*Layout)) outline.Rect {
		l := plain
		change(&l)
		return set(t, l, Bold.Face(), text).Polygons.Bounds()
	}
	asItIs := func(*Layout) {}
	word := box("HHH", asItIs)
	near(t, "a capital's height", word.Size().Y, 1, 1e-6)
	near(t, "its middle", word.Middle().Length(), 0, 0.01)
	near(t, "the height of three lines", box("H\r\n\nH\n", asItIs).Size().Y, 5, 1e-6)
	near(t, "a spaced word", box("HHH", func(l *Layout) { l.Spacing = 0.5 }).Size().X, word.Size().X+1, 1e-6)
	near(t, "the right end", box("HHH", func(l *Layout) { l.Align = Right }).Max.X, -0.08, 0.04)
	near(t, "a shrunk word", box("HHH", func(l *Layout) { l.Width = 1 }).Size().X, 0.95, 0.03)
	near(t, "a justified word", box("HHH", func(l *Layout) { l.Width, l.Align = 10, Justify }).Size().X, 9.85, 0.06)
	if kerned := box("AV", asItIs).Size().X; kerned > box("A", asItIs).Size().X+box("V", asItIs).Size().X-0.02 {
		t.Errorf("AV is not kerned: it is %g wide", kerned)
	}
}

func TestBentTextStaysOnItsRing(t *testing.T) {
	for _, radius := range []float64{5, -5} {
		l := plain
		l.Radius = radius
		letters := set(t, l, Bold.Face(), "THE MINE").Polygons
		for _, contour := range letters {
			for _, v := range contour.Vertices {
				near(t, "a point's radius", v.Length(), 5, 0.53)
			}
		}
		// The T comes first, and its bar is its top: outwards over the origin, inwards under it.
		bar := 0.0
		for _, v := range letters[0].Vertices {
			bar += v.Length() - 5
		}
		if first := letters[:1].Bounds().Middle(); first.X >= 0 || first.Y*radius >= 0 || bar*radius <= 0 {
			t.Errorf("at a radius of %g, the T is at %v with its bar at %g", radius, first, bar)
		}
	}
}

func TestRunsAreInVisualOrder(t *testing.T) {
	for text, want := range map[string][]string{
		"ab אב 12 cd": {"ab ", "12", "אב ", " cd"},
		"אב cd גד":    {" גד", "cd", "אב "},
		"ab אב, cd":   {"ab ", "אב", ", cd"},
	} {
		var got []string
		for _, run := range visualRuns([]rune(text)) {
			got = append(got, string([]rune(text)[run.Start:run.End]))
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestArabicJoinsAndStaysJoined(t *testing.T) {
	face, err := fontfile.Open(arabic.TTF, "")
	if err != nil {
		t.Fatal(err)
	}
	spaced := plain
	spaced.Spacing = 1
	word := set(t, spaced, face, "سمس").Polygons.Bounds().Size().X
	near(t, "a spaced word", word, set(t, plain, face, "سمس").Polygons.Bounds().Size().X, 1e-9)
	s := shaper{typeface: measure(face)}
	if letters := s.shape([]rune("سمس")); len(letters) != 3 || letters[0].glyphs[0].id == letters[2].glyphs[0].id {
		t.Errorf("the first letter and the last have one form: %v", letters)
	}
}

func TestMissingNamesEachCharacterOnce(t *testing.T) {
	if got := set(t, plain, Sans.Face(), "Ж\t日e\u0301\u200d日本\ufe0f").Missing; string(got) != "日本" {
		t.Errorf("got %q", got)
	}
}

func TestAStencilLeavesNoIsland(t *testing.T) {
	const side = 96
	l := plain
	l.Size, l.Stencil, l.Tolerance = 50, 0.5, 0.05
	for name := range builtIn {
		for _, r := range "ABDOPQR04689abdegopq" {
			letter := set(t, l, name.Face(), string(r))
			centre := outline.Move(outline.Point{X: side / 2, Y: side / 2}).Apply
			region := ink.Region{Polygons: letter.Polygons.Mapped(centre), Cuts: letter.Cuts.Mapped(centre)}
			cover := region.Cover(raster.Serial{}, raster.Size{W: side, H: side, D: 1}).Plane(0)
			if flood(cover, side, 0); len(letter.Cuts) == 0 || slices.Contains(cover, 0) {
				t.Errorf("%c of %s has an island", r, name)
			}
		}
	}
}

func FuzzSet(f *testing.F) {
	f.Add("a\u0301 אב 1.5\r\nسم\u202e", 0, byte(0))
	f.Add("HO8", 14000, byte(0xff))
	f.Fuzz(func(t *testing.T, text string, at int, damage byte) {
		data := slices.Clone(gomono.TTF)
		data[uint(at)%uint(len(data))] ^= damage
		face, err := fontfile.Open(data, "")
		if err != nil {
			return
		}
		l := plain
		l.Radius, l.Stencil = 3, 0.5
		letters, err := l.Set(face, text)
		if size := letters.Polygons.Bounds().Size(); err != nil && damage == 0 || math.IsNaN(size.X+size.Y) {
			t.Errorf("its size is %v: %v", size, err)
		}
	})
}
