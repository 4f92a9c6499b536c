package ui

import (
	"time"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

const (
	dragThreshold   = 3
	doubleClickTime = 400 * time.Millisecond
)

type pointerState struct {
	// hot is the top area under the pointer, and wheel the top one that scrolls.
	hot, nextHot     string
	wheel, nextWheel string
	// held is the area that was pressed, until the button is let go.
	held      string
	button    input.Button
	start     geom.Point
	moved     geom.Point
	dragging  bool
	pressedAt time.Time
	pressedOn string
	clicks    int
}

// Interaction is what the pointer is doing to an area.
type Interaction struct {
	Hover bool
	// Pressed and Released last one pass. Held spans both.
	Pressed, Held, Released bool
	// Dragging is set once a held pointer has really moved.
	Dragging bool
	// Clicked is a press and release of the left button on the area.
	Clicked bool
	Button  input.Button
	// Clicks is 2 for the second press of a double click.
	Clicks int
	// Start is where the press was. Moved is the travel in this pass.
	Start, Moved geom.Point
}

// LeftDragged reports a drag with the left button that moved in this pass.
func (t Interaction) LeftDragged() bool {
	return t.Dragging && t.Button == input.Left && t.Moved != geom.Point{}
}

// LeftPressed reports a press of the left button.
func (t Interaction) LeftPressed() bool { return t.Pressed && t.Button == input.Left }

// Menu reports a press of the right button.
func (t Interaction) Menu() bool { return t.Pressed && t.Button == input.Right }

// Active reports whether a control should show that it is live.
func (t Interaction) Active() bool { return t.Hover || t.Held }

func (c *Context) beginPointer() {
	p, e := &c.pointer, c.Event
	p.nextHot, p.nextWheel, p.moved = "", "", geom.Point{}
	if e.Kind == input.Nothing {
		return
	}
	p.moved, c.Pointer, c.Mods = e.At.Sub(c.Pointer), e.At, e.Mods
	switch {
	case e.Kind == input.Move && p.held != "":
		p.dragging = p.dragging || e.At.Distance(p.start) > dragThreshold
	case (e.Kind == input.Press || e.Kind == input.Release) && p.held != "" && e.Button != p.button:
		c.Take()
	case e.Kind == input.Press:
		again := p.hot == p.pressedOn && e.Button == p.button && !p.dragging
		if !again || c.Now.Sub(p.pressedAt) > doubleClickTime || e.At.Distance(p.start) > dragThreshold {
			p.clicks = 0
		}
		p.held, p.button, p.start, p.dragging = p.hot, e.Button, e.At, false
		p.pressedAt, p.pressedOn, p.clicks = c.Now, p.hot, p.clicks+1
	}
}

func (c *Context) endPointer(e input.Event) {
	p := &c.pointer
	p.hot, p.wheel = p.nextHot, p.nextWheel
	if e.Kind == input.Release && e.Button == p.button {
		p.held = ""
	}
}

func (c *Context) under(r geom.Rect) bool {
	return r.Contains(c.Pointer) && c.Clipped().Contains(c.Pointer)
}

// Area makes r answer to the pointer, above all areas before it. An id must be
// unique, and the same from pass to pass.
func (c *Context) Area(id string, r geom.Rect) Interaction {
	p, id := &c.pointer, c.scoped(id)
	c.Mark(id, r)
	if c.under(r) {
		p.nextHot = id
	}
	t := Interaction{Hover: p.hot == id && (p.held == "" || p.held == id)}
	if p.held == id {
		t.Held, t.Dragging, t.Button, t.Clicks, t.Start, t.Moved = true, p.dragging, p.button, p.clicks, p.start, p.moved
		t.Pressed, t.Released = c.Event.Kind == input.Press, c.Event.Kind == input.Release
		t.Clicked = t.Released && t.Button == input.Left && c.under(r)
	}
	return t
}

// Wheel makes r answer to the wheel, and returns the notches turned over it.
func (c *Context) Wheel(id string, r geom.Rect) geom.Point {
	if id = c.scoped(id); c.under(r) {
		c.pointer.nextWheel = id
	}
	if c.Event.Kind != input.Wheel || c.pointer.wheel != id {
		return geom.Point{}
	}
	return c.Event.Scroll
}

// Block keeps the pointer and the wheel from what lies under r.
func (c *Context) Block(id string, r geom.Rect) Interaction {
	c.Wheel(id, r)
	return c.Area(id, r)
}

// Holding reports whether a mouse button is down.
func (c *Context) Holding() bool { return c.pointer.held != "" }

// SetCursor gives the pointer a shape while a control is live.
func (c *Context) SetCursor(t Interaction, cursor input.Cursor) {
	if t.Active() {
		c.Cursor = cursor
	}
}

// Over reports whether the pointer is on r with no other layer in the way,
// whichever area there gets its events.
func (c *Context) Over(r geom.Rect) bool { return c.onTop && c.under(r) }
