package ui

import (
	"image"
	"strings"
	"testing"
	"time"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/clipboard"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/typeset"
)

// form is three fields, one below another. The last one wraps.
type form struct {
	*Context
	texts   [3]string
	commits int
	// passed is the last key that no field took.
	passed string
}

var fieldIDs = [3]string{"one", "two", "three"}

func fieldRect(i int) geom.Rect { return geom.R(0, float64(30*i), 300, theme.Row*float64(1+i/2*3)) }

// newForm starts with the first field in focus, and all its text selected.
func newForm(fonts *typeset.Fonts, first string) *form {
	f := &form{Context: New(fonts, new(clipboard.Clipboard)), texts: [3]string{first, "2", "3"}}
	f.Focus("one")
	f.send(input.Event{})
	return f
}

func testFonts(t *testing.T) *typeset.Fonts { return typeset.New(t.TempDir(), new(background.Queue)) }

func (f *form) send(e input.Event) {
	for _, e := range []input.Event{e, {}} {
		f.Pass(image.Pt(300, 200), 1, e, func() {
			for i, id := range fieldIDs {
				f.Field(id, fieldRect(i), Field{Text: f.texts[i], Wraps: i == 2, Commit: func(text string) { f.texts[i] = text; f.commits++ }})
			}
			if f.Event.Kind == input.Key {
				f.passed = string(f.Event.Chord())
			}
		})
	}
}

// do presses chords, and types whatever starts with a quote.
func (f *form) do(steps ...string) {
	for _, step := range steps {
		if text, typed := strings.CutPrefix(step, "'"); typed {
			f.send(input.Event{Kind: input.Text, Text: text})
			continue
		}
		var mods input.Mods
		step, mods.Ctrl = strings.CutPrefix(step, "Ctrl+")
		step, mods.Shift = strings.CutPrefix(step, "Shift+")
		f.send(input.Event{Kind: input.Key, Key: step, Mods: mods})
	}
}

// shown is the text being typed, with its selection in brackets or its caret as a bar.
func (f *form) shown() string {
	if !f.Typing() {
		return "no focus"
	}
	b := f.focus.typing.buffer
	start, end := b.Selection()
	if start == end {
		return string(b.Runes[:start]) + "|" + string(b.Runes[end:])
	}
	return string(b.Runes[:start]) + "[" + b.Selected() + "]" + string(b.Runes[end:])
}

func TestKeysEditAField(t *testing.T) {
	fonts := testFonts(t)
	for _, c := range []struct{ name, start, steps, want string }{
		{"typing replaces the selection", "old", "'new", "new|"},
		{"an arrow goes to the selection's end", "abc", "Left", "|abc"},
		{"shift selects", "abcd", "End Left Shift+Left Shift+Left", "a[bc]d"},
		{"a selection shrinks", "abcd", "Home Shift+End Shift+Left", "[abc]d"},
		{"select all", "abc", "Home Ctrl+A", "[abc]"},
		{"the caret stops at the ends", "ab", "Home Left Backspace End Right Delete", "ab|"},
		{"words", "mix(old_wall, 0.5)", "Home Ctrl+Right Right Ctrl+Shift+Right", "mix([old_wall], 0.5)"},
		{"a word is erased backwards", "wet stone", "End Ctrl+Backspace", "wet |"},
		{"a word is erased forwards", "wet stone", "Home Ctrl+Delete", "| stone"},
		{"cut and paste", "wet stone", "Home Ctrl+Shift+Right Ctrl+X End Ctrl+V Ctrl+V", " stonewetwet|"},
		{"copying nothing keeps the clipboard", "ab", "Ctrl+C End Ctrl+C Ctrl+X Ctrl+V", "abab|"},
		{"undo brings the selection back", "old", "'a 'b Ctrl+Z Ctrl+Z", "[old]"},
		{"redo", "old", "'a 'b Ctrl+Z Ctrl+Z Ctrl+Y Ctrl+Shift+Z", "ab|"},
		{"typing ends redo", "old", "'a Ctrl+Z 'b Ctrl+Y", "b|"},
		{"one line takes no line break", "", "'a\r\nb\n", "a b|"},
		{"Cyrillic words", "мокрый камень", "End Ctrl+Shift+Left", "мокрый [камень]"},
		{"Chinese", "石壁", "End Left 'の", "石の|壁"},
		{"Arabic goes in reading order", "حجر", "Home Delete", "|جر"},
		{"an accent stays with its letter", "cafe\u0301", "End Backspace", "caf|"},
		{"a joined emoji is one character", "a👩‍🎨b", "End Left Shift+Left", "a[👩‍🎨]b"},
	} {
		f := newForm(fonts, c.start)
		if f.do(strings.Split(c.steps, " ")...); f.shown() != c.want || f.commits > 0 {
			t.Errorf("%s: got %q and %d commits, want %q", c.name, f.shown(), f.commits, c.want)
		}
	}
}

func TestAFieldIsLeft(t *testing.T) {
	fonts := testFonts(t)
	for _, c := range []struct {
		name, steps, texts, shown string
		commits                   int
	}{
		{"Enter commits", "'x Enter", "x,2,3", "no focus", 1},
		{"Escape drops the typing", "'x Escape", "1,2,3", "no focus", 0},
		{"the same text is no change", "'1 Enter", "1,2,3", "no focus", 0},
		{"Tab commits, and selects the next", "'x Tab", "x,2,3", "[2]", 1},
		{"Tab wraps round", "Tab Tab Tab", "1,2,3", "[1]", 0},
		{"Shift+Tab goes back", "Shift+Tab 'y Shift+Tab", "1,2,y", "[2]", 1},
		{"Escape keeps what Tab committed", "'x Tab 'y Escape", "x,2,3", "no focus", 1},
		{"a wrapping field has lines", "Shift+Tab 'ab Shift+Enter 'cd Up Home '> Enter", "1,2,>ab\ncd", "no focus", 1},
	} {
		f := newForm(fonts, "1")
		f.do(strings.Split(c.steps, " ")...)
		if texts := strings.Join(f.texts[:], ","); texts != c.texts || f.shown() != c.shown || f.commits != c.commits || f.passed != "" {
			t.Errorf("%s: got %q, showing %q, after %d commits, and passed on %q", c.name, texts, f.shown(), f.commits, f.passed)
		}
	}
}

func TestUndoIsTheDocumentsOnceAFieldHasNone(t *testing.T) {
	f := newForm(testFonts(t), "old")
	if f.do("'new", "Ctrl+Z"); f.passed != "" {
		t.Errorf("the field passed on %s", f.passed)
	}
	if f.do("Ctrl+Z"); f.passed != "Ctrl+Z" {
		t.Error("the field kept an undo that it had no use for")
	}
}

func TestThePointerSelectsInAField(t *testing.T) {
	f := newForm(testFonts(t), "wet grey stone")
	after := func(text string) geom.Point { return geom.Pt(fieldPadding+f.Measure(text, theme.Body), 12) }
	point := func(at geom.Point, kinds ...input.Kind) {
		f.send(input.Event{Kind: input.Move, At: at})
		for _, kind := range kinds {
			f.send(input.Event{Kind: kind, At: at})
		}
	}
	expect := func(want string) {
		if t.Helper(); f.shown() != want {
			t.Errorf("got %q, want %q", f.shown(), want)
		}
	}
	for _, want := range []string{"wet gr|ey stone", "wet [grey] stone", "[wet grey stone]"} {
		point(after("wet gr"), input.Press, input.Release)
		expect(want)
	}
	f.Now = f.Now.Add(time.Second)
	point(after("w"), input.Press)
	point(after("wet grey"), input.Release)
	expect("w[et grey] stone")

	f.do("'hite")
	if point(geom.Pt(150, 190), input.Press, input.Release); f.texts[0] != "white stone" || f.Typing() {
		t.Errorf("a click elsewhere left %q, showing %q", f.texts[0], f.shown())
	}
}
