package ui

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/textedit"
)

// typing is a field that has the keyboard.
type typing struct {
	id       string
	original string
	buffer   *textedit.Buffer
	commit   func(string)
	// scroll is how far the text is moved left, or up if it wraps.
	scroll float64
	// followed is where the caret was when it was last scrolled to.
	followed int
	// selecting is set while a press may still drag out a selection.
	selecting bool
	seen      bool
	// offer is the current one of the names that are offered for the letters
	// offerFor, and offerTop the first on show.
	offer, offerTop int
	offerFor        string
	// settled is a text for which no names are wanted.
	settled string
}

type focusState struct {
	typing *typing
	// wanted names a field that should take the keyboard when next drawn.
	wanted string
	// opening, unless empty, is the text that it then starts with.
	opening string
	// assistance is drawn above all else.
	assistance func()
	// order lists this pass's fields, and tabFrom and tabBy a move among them.
	order   []string
	tabFrom string
	tabBy   int
}

// Typing reports whether a text field has the keyboard.
func (c *Context) Typing() bool { return c.focus.typing != nil }

// Focused reports whether a field has the keyboard, or is about to.
func (c *Context) Focused(id string) bool {
	return c.focus.wanted == id || c.Typing() && c.focus.typing.id == id
}

// FocusedWithin is Focused for a widget and for its parts, whose ids go on from its own with a slash.
func (c *Context) FocusedWithin(id string) bool {
	return c.Focused(id) || c.Typing() && strings.HasPrefix(c.focus.typing.id, id+"/")
}

// Focus gives a field the keyboard, with all its text selected.
func (c *Context) Focus(id string) {
	c.Blur()
	c.focus.wanted, c.focus.opening = id, ""
	c.WakeIn(0)
}

// Compose gives a field the keyboard, with other text in it to go on from.
func (c *Context) Compose(id, text string) {
	c.Focus(id)
	c.focus.opening = text
}

// Claim gives the keyboard to a field that is about to be drawn, unless it has
// it already or lies under another layer.
func (c *Context) Claim(id string) {
	if !c.Focused(id) && c.onTop {
		c.focus.wanted = id
	}
}

// Blur ends typing, and commits the text if it was changed.
func (c *Context) Blur() {
	t := c.focus.typing
	if c.focus.typing = nil; t != nil && t.commit != nil && t.buffer.String() != t.original {
		t.commit(t.buffer.String())
	}
}

func (c *Context) beginFocus() {
	c.focus.order, c.focus.assistance = c.focus.order[:0], nil
	if t := c.focus.typing; t != nil {
		t.seen = false
		// The text is committed before the press can take its field away.
		if c.Event.Kind == input.Press && c.pointer.hot != t.id && !strings.HasPrefix(c.pointer.hot, offerID) {
			c.Blur()
		}
	}
}

func (c *Context) endFocus() {
	f := &c.focus
	if f.typing != nil && !f.typing.seen {
		c.Blur()
		c.WakeIn(0)
	}
	if i := slices.Index(f.order, f.tabFrom); i >= 0 {
		c.Focus(f.order[(i+f.tabBy+len(f.order))%len(f.order)])
	}
	f.tabFrom = ""
}
