package ui

import (
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

const tipDelay = 550 * time.Millisecond

type tipState struct {
	text, shown string
	anchor      geom.Rect
	since       time.Time
	// hushed keeps the tip away from a click or a key until the pointer moves on.
	hushed bool
	// urgent shows the text at once, as a refusal.
	urgent bool
}

// Tip offers help that shows beside r once the pointer has rested.
func (c *Context) Tip(hover bool, r geom.Rect, text string) {
	if hover && text != "" {
		c.tip.text, c.tip.anchor = text, r
	}
}

// Remark shows why something is refused beside r, at once and above all else.
func (c *Context) Remark(r geom.Rect, text string) {
	c.tip.text, c.tip.anchor, c.tip.urgent = text, r, true
}

func (c *Context) beginTip() {
	c.tip.text, c.tip.urgent = "", false
	if kind := c.Event.Kind; kind != input.Nothing && kind != input.Move {
		c.tip.hushed = true
	}
}

func (c *Context) drawTip() {
	t := &c.tip
	if t.urgent {
		c.callout(t.anchor, t.text, theme.Bad)
		return
	}
	if t.text != t.shown {
		t.shown, t.since = t.text, c.Now
	}
	if c.Event.Kind == input.Move && !c.Holding() && (t.text == "" || c.Now.Equal(t.since)) {
		t.hushed = false
	}
	if t.text == "" || t.hushed || c.Holding() {
		return
	}
	if wait := tipDelay - c.Now.Sub(t.since); wait > 0 {
		c.WakeIn(wait)
		return
	}
	c.callout(t.anchor.Inset(0, -3), t.text, theme.Edge)
}

func (c *Context) callout(anchor geom.Rect, text string, edge paint.Color) {
	style := theme.Small.In(theme.Ink)
	lines, width := c.Wrap(text, 320, style), 0.0
	for _, line := range lines {
		width = max(width, c.Measure(line, style))
	}
	r := c.Beneath(anchor, width+18, float64(len(lines))*style.LineHeight()+12)
	c.Shadow(r.Moved(geom.Pt(0, 2)), 5, 5, theme.Shadow)
	c.Round(r, 5, theme.Seam)
	c.Outline(r, 5, 1, edge)
	r = r.Inset(8, 6)
	for _, line := range lines {
		c.Text(r.CutTop(style.LineHeight()), line, style)
	}
}
