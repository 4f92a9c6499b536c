// Package ui is the widget toolkit. It works in immediate mode: each pass calls
// every widget on show, with at most one event, and a widget both answers that
// event and records how it looks. What is under the pointer is known from the
// pass before, so whatever was drawn last, and lies on top, gets the event.
package ui

import (
	"image"
	"time"

	"github.com/tilewright/tilewright/editor/internal/clipboard"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/typeset"
)

// Context is the state that lasts between passes.
type Context struct {
	paint.Canvas
	Clipboard *clipboard.Clipboard
	// Now is the time of the pass.
	Now time.Time
	// Event is what the pass answers. Its Kind is Nothing once it is taken.
	Event input.Event
	// Unseen marks a pass with an event. What it paints is never shown, since a
	// pass without one always follows.
	Unseen bool
	// Pointer and Mods are as of the latest event.
	Pointer geom.Point
	Mods    input.Mods
	// Cursor is the shape that the pointer should have.
	Cursor input.Cursor
	// Shortcut, if set, gives the command of a key that an open Picker has no use for, or nil.
	Shortcut func(input.Event) func()
	// Places, if not nil, receives where each widget is, for tests to aim at.
	Places map[string]geom.Rect

	scope    string
	pointer  pointerState
	focus    focusState
	tip      tipState
	scrub    scrubState
	overlays []*overlay
	// onTop is set while the top layer is being drawn.
	onTop   bool
	scrolls map[string]float64
	icons   map[iconKey]*image.Alpha
	wakeAt  time.Time
}

// New returns a context with nothing on show.
func New(fonts *typeset.Fonts, board *clipboard.Clipboard) *Context {
	return &Context{
		Canvas: paint.Canvas{Fonts: fonts}, Clipboard: board, Pointer: geom.Pt(-1, -1),
		scrolls: map[string]float64{}, icons: map[iconKey]*image.Alpha{},
	}
}

// Pass runs base and then the overlays on a frame of a size in pixels.
func (c *Context) Pass(size image.Point, scale float64, event input.Event, base func()) {
	c.Fonts.Refresh()
	c.Reset(size, scale)
	clear(c.Places)
	c.Event, c.Cursor, c.wakeAt = event, input.Arrow, time.Time{}
	c.Unseen = event.Kind != input.Nothing
	c.beginPointer()
	c.beginFocus()
	c.beginTip()

	c.layer(len(c.overlays) == 0, base)
	c.runOverlays()

	if c.focus.assistance != nil && c.Typing() {
		c.focus.assistance()
	} else {
		c.drawTip()
	}
	c.endFocus()
	c.endPointer(event)
}

// layer hides the keyboard from all but the top layer.
func (c *Context) layer(top bool, draw func()) {
	c.onTop = top
	if event := c.Event; !top && (event.Kind == input.Key || event.Kind == input.Text) {
		c.Take()
		defer func() { c.Event = event }()
	}
	draw()
}

// Take marks the event as answered.
func (c *Context) Take() { c.Event.Kind = input.Nothing }

// Pressed takes the event if it is one of these chords.
func (c *Context) Pressed(chords ...input.Chord) bool {
	for _, chord := range chords {
		if c.Event.Kind == input.Key && c.Event.Chord() == chord {
			c.Take()
			return true
		}
	}
	return false
}

// WakeIn asks for another pass after a delay, even if nothing happens.
func (c *Context) WakeIn(delay time.Duration) {
	if at := c.Now.Add(delay); c.wakeAt.IsZero() || at.Before(c.wakeAt) {
		c.wakeAt = at
	}
}

// Due reports whether a pass was asked for by now.
func (c *Context) Due(now time.Time) bool { return !c.wakeAt.IsZero() && !now.Before(c.wakeAt) }

// Mark records where something is that does its own hit testing. See Places.
func (c *Context) Mark(id string, r geom.Rect) {
	if c.Places != nil && r.Overlaps(c.Clipped()) {
		c.Places[c.scoped(id)] = r.Intersect(c.Clipped())
	}
}
