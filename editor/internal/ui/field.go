package ui

import (
	"strings"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/textedit"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/typeset"
)

// Field describes a text field.
type Field struct {
	Text, Placeholder string
	// Style is that of body text, if left out.
	Style paint.Style
	// Wraps shows several lines. Shift+Enter starts a new one.
	Wraps bool
	// Page is a wrapping field that scrolls, in which Enter starts a new line.
	Page bool
	// Caret is the rune at which typing in a Page begins.
	Caret int
	// Bare has no well until the pointer is on it.
	Bare bool
	// Whole marks a value that is replaced rather than edited: the first click selects all of it.
	Whole bool
	// Commit receives changed text on Enter, or when the keyboard is lost.
	Commit func(string)
	// Assistant, if set, completes names and shows the result so far.
	Assistant Assistant
	// Fault, if set, is the rune at which Text goes wrong. It is underlined from there.
	Fault *int
}

// Typed is what came of a field in one pass.
type Typed struct {
	// Text is what the field shows now.
	Text               string
	Entered, Cancelled bool
	Hover              bool
}

const fieldPadding = 7

// FieldHeight is the height that a wrapping field needs for its text.
func (c *Context) FieldHeight(id, text string, width float64, style paint.Style) float64 {
	if t := c.focus.typing; t != nil && t.id == id {
		text = t.buffer.String()
	}
	return c.ParagraphHeight(text, width-2*fieldPadding, style) + theme.Row - style.LineHeight()
}

// Field shows text that can be edited.
func (c *Context) Field(id string, r geom.Rect, f Field) Typed {
	id = c.scoped(id)
	if f.Style.Size == 0 {
		f.Style = theme.Body
	}
	touch := c.Area(id, r)
	c.SetCursor(touch, input.Beam)
	c.focus.order = append(c.focus.order, id)
	if c.focus.wanted == id || touch.LeftPressed() && !c.Focused(id) {
		touch.Pressed = touch.Pressed && !f.Whole
		c.Blur()
		c.focus.wanted, c.focus.typing = "", &typing{id: id, original: f.Text, buffer: textedit.New(f.Text), followed: -1, settled: f.Text}
		if opening := c.focus.opening; opening != "" {
			c.focus.typing.buffer.Insert(opening)
			c.focus.typing.settled, c.focus.opening = opening, ""
		}
		if f.Page {
			c.focus.typing.buffer.MoveTo(f.Caret, false)
		}
	}
	box := textBox{Context: c, Field: f, room: r.Inset(fieldPadding, 0)}
	if f.Wraps {
		box.room = box.room.Inset(0, (theme.Row-f.Style.LineHeight())/2)
	}
	if !c.Focused(id) {
		box.drawIdle(r, touch)
		return Typed{Text: f.Text, Hover: touch.Hover}
	}
	box.typing = c.focus.typing
	box.seen, box.commit = true, f.Commit
	if f.Page {
		box.scroll -= c.Wheel(id, r).Y * wheelStep
	}
	box.point(touch)
	if f.Assistant != nil {
		box.answerOffers()
		c.focus.assistance = func() { box.drawAssistance(r) }
	}
	typed := box.answer()
	c.Round(r, theme.Radius, theme.Well)
	c.Outline(r, theme.Radius, 1, theme.Accent)
	restore := c.Clip(r.Inset(3, 1))
	box.drawTyping()
	restore()
	return typed
}

// textBox is a field during one pass.
type textBox struct {
	*Context
	Field
	*typing
	room geom.Rect
}

func (b *textBox) drawIdle(r geom.Rect, t Interaction) {
	if !b.Bare || t.Hover {
		b.Round(r, theme.Radius, theme.Well)
	}
	if t.Hover {
		b.Outline(r, theme.Radius, 1, theme.Edge)
	}
	text, style := b.Text, b.Style
	if text == "" {
		text, style.Color = b.Placeholder, theme.Faint
	}
	if b.Fault != nil {
		b.typing = &typing{buffer: textedit.New(text)}
		b.underline(*b.Fault)
	}
	if b.Wraps {
		b.Paragraph(b.room, text, style)
	} else {
		b.Context.Text(b.room, text, style)
	}
}

func (b *textBox) lines() []typeset.Span {
	if !b.Wraps {
		return []typeset.Span{{End: len(b.buffer.Runes)}}
	}
	return b.Fonts.Wrap(b.buffer.Runes, b.room.W/b.Em(b.Style), b.Style.Face)
}

func (b *textBox) shape(s typeset.Span) *typeset.Line {
	return b.Fonts.Shape(string(b.buffer.Runes[s.Start:s.End]), b.Style.Face)
}

// lineRect is where a line of the text is on the screen.
func (b *textBox) lineRect(i int) geom.Rect {
	if !b.Wraps {
		return geom.R(b.room.X-b.scroll, b.room.Y, endless, b.room.H)
	}
	return geom.R(b.room.X, b.room.Y+float64(i)*b.Style.LineHeight()-b.scroll, endless, b.Style.LineHeight())
}

// caret gives the line that the caret is on, and its place on the screen.
func (b *textBox) caret() (typeset.Span, geom.Point) {
	lines := b.lines()
	i := len(lines) - 1
	for lines[i].Start > b.buffer.Caret {
		i--
	}
	r := b.lineRect(i)
	return lines[i], geom.Pt(r.X+b.shape(lines[i]).Carets[b.buffer.Caret-lines[i].Start]*b.Em(b.Style), r.Center().Y)
}

func (b *textBox) indexAt(p geom.Point) int {
	lines, first := b.lines(), b.lineRect(0)
	line := lines[geom.Clamp(int((p.Y-first.Y)/first.H), 0, len(lines)-1)]
	return line.Start + b.shape(line).Nearest((p.X-first.X)/b.Em(b.Style))
}

func (b *textBox) point(t Interaction) {
	if t.LeftPressed() {
		b.buffer.MoveTo(b.indexAt(b.Pointer), b.Mods.Shift)
		b.selecting = t.Clicks == 1
		if t.Clicks == 2 {
			b.buffer.SelectWord()
		} else if t.Clicks > 2 {
			b.buffer.SelectAll()
		}
	}
	if t.LeftDragged() && b.selecting {
		b.buffer.MoveTo(b.indexAt(b.Pointer), true)
	}
}

func (b *textBox) insert(text string) {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	if !b.Wraps {
		text = strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", " ")
	}
	b.buffer.Insert(text)
}

func (b *textBox) answer() Typed {
	var typed Typed
	switch e := b.Event; {
	case e.Kind == input.Text:
		b.insert(e.Text)
		b.Take()
	case b.Wraps && b.Pressed("Shift+Enter"), b.Page && b.Pressed("Enter"):
		b.insert("\n")
	case b.Pressed("Enter", "Ctrl+Enter", "Shift+Enter"):
		typed.Entered = true
		b.Blur()
	case b.Pressed("Escape"):
		typed.Cancelled, b.focus.typing = true, nil
	case b.Page && b.Pressed("Tab"):
		b.insert("  ")
	case b.Pressed("Tab"):
		b.focus.tabFrom, b.focus.tabBy = b.id, 1
	case b.Pressed("Shift+Tab"):
		b.focus.tabFrom, b.focus.tabBy = b.id, -1
	case e.Kind == input.Key && (b.command(e.Chord()) || b.navigate(e)):
		b.Take()
	}
	typed.Text = b.buffer.String()
	return typed
}

// command leaves undo to the document when the field has nothing to take back.
func (b *textBox) command(chord input.Chord) (done bool) {
	switch chord {
	case "Ctrl+A":
		b.buffer.SelectAll()
	case "Ctrl+C", "Ctrl+X":
		if selected := b.buffer.Selected(); selected != "" {
			b.Clipboard.Write(selected)
		}
		if chord == "Ctrl+X" {
			b.insert("")
		}
	case "Ctrl+V":
		b.insert(b.Clipboard.Read())
	case "Ctrl+Z":
		return b.buffer.Undo()
	case "Ctrl+Shift+Z", "Ctrl+Y":
		return b.buffer.Redo()
	default:
		return false
	}
	return true
}

func (b *textBox) navigate(e input.Event) (done bool) {
	word, extend := e.Mods.Ctrl || e.Mods.Alt, e.Mods.Shift
	line, caret := b.caret()
	switch down := geom.Pt(0, b.Style.LineHeight()); {
	case e.Key == "Left":
		b.buffer.Step(-1, word, extend)
	case e.Key == "Right":
		b.buffer.Step(1, word, extend)
	case e.Key == "Home" && word:
		b.buffer.MoveTo(0, extend)
	case e.Key == "End" && word:
		b.buffer.MoveTo(len(b.buffer.Runes), extend)
	case e.Key == "Home":
		b.buffer.MoveTo(line.Start, extend)
	case e.Key == "End":
		b.buffer.MoveTo(line.End, extend)
	case e.Key == "Up" && b.Wraps:
		b.buffer.MoveTo(b.indexAt(caret.Sub(down)), extend)
	case e.Key == "Down" && b.Wraps:
		b.buffer.MoveTo(b.indexAt(caret.Add(down)), extend)
	case e.Key == "Backspace":
		b.buffer.Erase(-1, word)
	case e.Key == "Delete":
		b.buffer.Erase(1, word)
	default:
		return false
	}
	return true
}

// follow scrolls the caret into view.
func (b *textBox) follow() {
	_, caret := b.caret()
	over := caret.X - geom.Clamp(caret.X, b.room.X, b.room.Right())
	spare := b.shape(b.lines()[0]).Width*b.Em(b.Style) - b.room.W
	if half := b.Style.LineHeight() / 2; b.Wraps {
		over = caret.Y - geom.Clamp(caret.Y, b.room.Y+half, b.room.Bottom()-half)
		spare = float64(len(b.lines()))*2*half - b.room.H
	}
	if b.Page && b.followed < 0 {
		over = caret.Y - b.room.Center().Y
	} else if b.Page && b.followed == b.buffer.Caret {
		over = 0 // The wheel may leave the caret behind.
	}
	b.followed = b.buffer.Caret
	b.scroll = geom.Clamp(b.scroll+over, 0, spare)
}

func (b *textBox) drawTyping() {
	b.follow()
	style, em := b.Style.Aligned(paint.Left), b.Em(b.Style)
	if len(b.buffer.Runes) == 0 {
		b.Context.Text(b.lineRect(0), b.Placeholder, style.In(theme.Faint))
	}
	start, end := b.buffer.Selection()
	for i, line := range b.lines() {
		r := b.lineRect(i)
		if from, to := max(start, line.Start), min(end, line.End); from < to {
			carets := b.shape(line).Carets
			top := r.Center().Y - style.LineHeight()/2
			b.Fill(geom.Between(geom.Pt(r.X+carets[from-line.Start]*em, top),
				geom.Pt(r.X+carets[to-line.Start]*em, top+style.LineHeight())), theme.Accent.Faded(0.35))
		}
		b.Context.Text(r, string(b.buffer.Runes[line.Start:line.End]), style.In(theme.Bright))
	}
	// The caret does not blink, as each blink would redraw an idle window.
	_, caret := b.caret()
	b.Fill(geom.Around(caret, b.Hairline(), style.LineHeight()-2), theme.Bright)
}
