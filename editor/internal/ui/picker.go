package ui

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// Picker describes a list at the pointer that is narrowed by typing. Each item's
// Keys is shown beside it and its Tip below the list, and both are searched.
type Picker struct {
	Prompt string
	// Items is asked in every pass, so the list may grow while it is open.
	Items func() []Item
	// Pictured makes room for the items' pictures.
	Pictured bool
	// Aside, if set, gives a button at the foot.
	Aside func() Item
	// Closed, if set, is called at the end.
	Closed func()
}

// Pick opens a Picker of fixed items.
func (c *Context) Pick(prompt string, items []Item) {
	c.OpenPicker(Picker{Prompt: prompt, Items: func() []Item { return items }})
}

// picker is an open Picker.
type picker struct {
	Picker
	query   string
	current int
	// held is the current item once the user has moved to it, which it stays as the list grows.
	held [2]string
}

// OpenPicker opens a Picker.
func (c *Context) OpenPicker(p Picker) {
	open, corner := &picker{Picker: p}, c.Pointer.Sub(geom.Pt(40, 20))
	c.Open(func() bool {
		chosen, done := open.run(c, corner)
		if done && p.Closed != nil {
			p.Closed()
		}
		if chosen != nil {
			chosen()
		}
		return !done
	})
	c.Reveal("picker/list", 0, 0, 0)
}

func (p *picker) run(c *Context, corner geom.Point) (chosen func(), done bool) {
	const rows = 9
	width, rowHeight, footer := 340.0, 26.0, 44.0
	if p.Pictured {
		width, rowHeight, footer = 400, 30, 106
	}
	r := geom.R(corner.X, corner.Y, width, min(52+rows*rowHeight+footer, c.Bounds().H-8)).Within(c.Bounds().Inset(4, 4))
	dismissed := c.Popup("picker", r)
	r = r.Inset(8, 8)
	c.Claim("picker/query")
	search := r.CutTop(30)
	typed := c.Field("picker/query", search, Field{Text: p.query, Placeholder: p.Prompt})
	c.Icon(icon.Search, search.CutRight(30).Center(), 16, theme.Faint)
	if typed.Text != p.query {
		p.query, p.current, p.held = typed.Text, 0, [2]string{}
		c.Reveal("picker/list", 0, 0, 0)
	}
	found, reasons := searchItems(p.query, p.Items())
	if p.current >= len(found) || p.held != [2]string{found[p.current].Label, found[p.current].Keys} {
		p.current = max(slices.IndexFunc(found, func(i Item) bool { return p.held == [2]string{i.Label, i.Keys} }), 0)
	}
	about, picked, before := r.CutBottom(footer), typed.Entered, p.current
	r.CutTop(6)
	if len(found) == 0 {
		c.Text(r.CutTop(60), "Nothing matches", theme.Label.Aligned(paint.Middle))
		found, picked = []Item{{}}, false
	} else {
		found[p.current].picture() // The large picture is made first.
		c.List("picker/list", r, List{Count: len(found), RowHeight: rowHeight, Current: &p.current, Row: func(i int, row geom.Rect, t Interaction) {
			picked = picked || t.Clicked
			p.drawRow(c, row, found[i], reasons[i])
		}})
	}
	if p.current != before {
		p.held = [2]string{found[p.current].Label, found[p.current].Keys}
	}
	if chosen = p.drawAbout(c, about, found[p.current]); picked {
		chosen = found[p.current].Do
	}
	if c.Event.Kind == input.Key && c.Shortcut != nil && chosen == nil {
		if chosen = c.Shortcut(c.Event); chosen != nil {
			c.Take()
			c.Blur()
		}
	}
	return chosen, chosen != nil || dismissed || typed.Cancelled
}

func (i Item) picture() *paint.Bitmap {
	if i.Picture == nil {
		return nil
	}
	return i.Picture()
}

func (p *picker) drawRow(c *Context, row geom.Rect, item Item, reason string) {
	c.Mark("picker/item/"+item.Label, row)
	mark := row.CutLeft(24)
	if p.Pictured {
		mark = mark.Union(row.CutLeft(12))
	}
	if frame, bitmap := geom.Around(mark.Center(), 26, 26), item.picture(); bitmap != nil {
		c.Picture(frame.Fit(float64(bitmap.W), float64(bitmap.H)), bitmap)
	} else if item.Picture != nil {
		c.Icon(icon.Nodes, mark.Center(), 16, theme.Faint)
	} else {
		c.Disc(mark.Center(), 4.5, item.Swatch)
	}
	row.CutRight(12)
	row.CutRight(c.Text(row, item.Keys, theme.Small.Aligned(paint.Right)))
	row.CutLeft(c.Text(row, item.Label, theme.Body.In(theme.Bright)) + theme.Gap)
	if reason != "" {
		c.Mark("picker/reason/"+reason, row)
		color := theme.Accent.Mix(theme.Dim, 0.4)
		if reason == byDescription {
			color = theme.Faint
		}
		c.Text(row, reason, theme.Small.In(color))
	}
}

// drawAbout describes the current item, and returns what the button at the foot does if that is clicked.
func (p *picker) drawAbout(c *Context, r geom.Rect, item Item) (chosen func()) {
	r.CutTop(3)
	c.RuleAt(r.CutTop(6), theme.Edge)
	if bitmap := item.picture(); bitmap != nil {
		frame := r.CutLeft(r.H)
		c.Mark("picker/picture", frame)
		c.Picture(frame.Fit(float64(bitmap.W), float64(bitmap.H)), bitmap)
		r.CutLeft(4)
	}
	if p.Aside != nil {
		aside, line := p.Aside(), r.CutBottom(theme.Row)
		button := Button{Label: aside.Label, Tip: aside.Tip, Icon: icon.Folder, Flat: true}
		if c.Button("picker/aside", line.CutRight(min(c.ButtonWidth(button), line.W)), button) {
			chosen = aside.Do
		}
	}
	c.Paragraph(r.Inset(6, 0), item.Tip, theme.Small)
	return chosen
}

// Prompt asks for one line of text beneath an anchor, starting from some.
func (c *Context) Prompt(anchor geom.Rect, prompt, start string, then func(text string)) {
	c.Open(func() bool {
		r := c.Beneath(anchor, 260, 44)
		dismissed := c.Popup("prompt", r)
		c.Claim("prompt/text")
		typed := c.Field("prompt/text", r.Inset(8, 8), Field{Text: start, Placeholder: prompt})
		if typed.Entered && typed.Text != "" {
			then(typed.Text)
		}
		return !dismissed && !typed.Entered && !typed.Cancelled
	})
}
