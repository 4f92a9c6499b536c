package lettering

import (
	"slices"
	"unicode"

	"github.com/go-text/typesetting/bidi"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	classes "golang.org/x/text/unicode/bidi"

	"github.com/tilewright/tilewright/internal/base/outline"
)

// cluster is what moves as one: a letter with its accents, or a ligature.
type cluster struct {
	glyphs  []glyph
	advance float64
	// joined marks a letter of a script whose letters touch, and so must not be parted.
	joined bool
}

type glyph struct {
	id font.GID
	at outline.Point
}

var joinedScripts = []language.Script{
	language.Arabic, language.Syriac, language.Mongolian, language.Nko, language.Mandaic, language.Adlam,
	language.Devanagari, language.Bengali, language.Gurmukhi,
}

// shaper turns lines of text into clusters.
type shaper struct {
	typeface
	// apart turns off the ligatures that are only for looks.
	apart     bool
	missing   []rune
	harfbuzz  shaping.HarfbuzzShaper
	segmenter shaping.Segmenter
}

// ResolveFace makes the shaper a shaping.Fontmap of one font.
func (s *shaper) ResolveFace(rune) *font.Face { return s.Face }

// shape lists a line's clusters from left to right.
func (s *shaper) shape(text []rune) (clusters []cluster) {
	for _, run := range visualRuns(text) {
		input := shaping.Input{Text: text, RunStart: run.Start, RunEnd: run.End, Size: fixed.I(int(s.Upem()))}
		if !run.IsLeftToRight() {
			input.Direction = di.DirectionRTL
		}
		parts := s.segmenter.Split(input, s)
		if !run.IsLeftToRight() {
			slices.Reverse(parts)
		}
		for _, part := range parts {
			if part.Direction = input.Direction; s.apart && !slices.Contains(joinedScripts, part.Script) {
				part.FontFeatures = []shaping.FontFeature{{Tag: opentype.MustNewTag("liga")}, {Tag: opentype.MustNewTag("clig")}}
			}
			clusters = append(clusters, s.clusters(part)...)
		}
	}
	return clusters
}

func (s *shaper) clusters(run shaping.Input) (list []cluster) {
	length := func(v fixed.Int26_6) float64 { return float64(v) / 64 / s.capital }
	index := -1
	for _, g := range s.harfbuzz.ShapeNoExtents(run).Glyphs {
		if g.TextIndex() != index {
			index = g.TextIndex()
			list = append(list, cluster{joined: slices.Contains(joinedScripts, run.Script) && !unicode.IsSpace(run.Text[index])})
		}
		c := &list[len(list)-1]
		if g.GlyphID != font.EmptyGlyph {
			c.glyphs = append(c.glyphs, glyph{g.GlyphID, outline.Point{X: c.advance + length(g.XOffset), Y: -length(g.YOffset)}})
		}
		if c.advance += length(g.Advance); g.GlyphID == 0 {
			s.noteMissing(run.Text[index:][:g.RunesCount()])
		}
	}
	return list
}

func (s *shaper) noteMissing(letters []rune) {
	for _, r := range letters {
		if _, has := s.NominalGlyph(r); !has && !unicode.In(r, unicode.Variation_Selector, unicode.Join_Control) && !slices.Contains(s.missing, r) {
			s.missing = append(s.missing, r)
		}
	}
}

// visualRuns splits a line where its direction changes, and orders the runs from left to right.
func visualRuns(text []rune) (list []bidi.Run) {
	var paragraph bidi.Paragraph
	runs, deepest := paragraph.Segment(text, bidi.Neutral), bidi.Level(0)
	leftToRight := !startsRightToLeft(text)
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		// The library joins a number that belongs to right-to-left words with the left-to-right words after it.
		if end := run.Start + numberLength(text[run.Start:run.End]); leftToRight && i > 0 && run.IsLeftToRight() && end > run.Start && end < run.End {
			list, deepest = append(list, bidi.Run{Start: run.Start, End: end, Level: 2}), max(deepest, 2)
			run.Start, run.Level = end, 0
		}
		list, deepest = append(list, run), max(deepest, run.Level)
	}
	for level := deepest; level > 0; level-- {
		for start := 0; start < len(list); start++ {
			end := start
			for end < len(list) && list[end].Level >= level {
				end++
			}
			slices.Reverse(list[start:end])
			start = end
		}
	}
	return list
}

func classOf(r rune) classes.Class {
	properties, _ := classes.LookupRune(r)
	return properties.Class()
}

func startsRightToLeft(text []rune) bool {
	i := slices.IndexFunc(text, func(r rune) bool { c := classOf(r); return c == classes.L || c == classes.R || c == classes.AL })
	return i >= 0 && classOf(text[i]) != classes.L
}

// numberLength counts the digits at the start of a text, with the signs among and around them.
func numberLength(text []rune) (length int) {
	for i, r := range text {
		switch classOf(r) {
		case classes.EN, classes.AN, classes.ET:
			length = i + 1
		case classes.CS, classes.ES:
		default:
			return length
		}
	}
	return length
}
