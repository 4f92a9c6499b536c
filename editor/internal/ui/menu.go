package ui

import (
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// Item is a line of a menu. The zero Item is a separator, and one with neither
// Do nor Items is greyed out.
type Item struct {
	Label, Keys, Tip string
	Checked          bool
	// Swatch, if set, is a dot of colour before the label.
	Swatch paint.Color
	// Picture, if set, takes the swatch's place in a Picker once it gives a bitmap.
	Picture func() *paint.Bitmap
	Do      func()
	Items   []Item
	// Aliases are other names that a Picker finds the item by. Each has its own Do, and a remark as its Keys.
	Aliases []Item
}

func (i Item) enabled() bool { return i.Do != nil || len(i.Items) > 0 }

func (i Item) height() float64 {
	if i.Label == "" {
		return 9
	}
	return theme.Row + 1
}

// menu is a chain of open lists, each hanging from a line of the one before.
type menu struct {
	anchor geom.Rect
	items  []Item
	// path holds the current line of each open list, or -1.
	path   []int
	chosen func()
	closed bool
	// stepped asks for the current line to be scrolled into view.
	stepped bool
}

const menuPadding = 5

// OpenMenu opens a menu beneath an anchor, and at least as wide.
func (c *Context) OpenMenu(anchor geom.Rect, items []Item) {
	m := c.newMenu(anchor, items)
	c.Open(func() bool { return m.run(c) })
}

// ContextMenu opens a menu at the pointer.
func (c *Context) ContextMenu(items []Item) {
	c.OpenMenu(geom.R(c.Pointer.X+2, c.Pointer.Y, 0, 0), items)
}

func (c *Context) newMenu(anchor geom.Rect, items []Item) *menu {
	// Letting go frees the lines to light up, so that one drag can pick from them.
	c.pointer.held = ""
	return &menu{anchor: anchor, items: items, path: []int{-1}, stepped: true}
}

func (m *menu) run(c *Context) (open bool) {
	m.closed = m.closed || c.Block("menu/outside", c.Bounds()).Pressed
	m.stepped = m.stepped || c.Event.Kind == input.Key
	m.keys(c)
	items := m.items
	w, h := c.menuSize(items)
	r := c.Beneath(m.anchor, max(w, m.anchor.W), h)
	for depth := 0; depth < len(m.path); depth++ { //nolint:intrange // a list may open or close the next
		line := m.list(c, depth, r, items)
		if depth+1 < len(m.path) {
			items = items[m.path[depth]].Items
			w, h = c.menuSize(items)
			window := c.Bounds().Inset(4, 4)
			x := r.Right() - 2
			if x+w > window.Right() {
				x = r.X - w + 2
			}
			r = geom.R(x, line.Y-menuPadding, w, min(h, window.H)).Within(window)
		}
	}
	if m.stepped = false; m.chosen != nil {
		m.chosen()
	}
	return !m.closed && m.chosen == nil
}

func (c *Context) menuSize(items []Item) (w, h float64) {
	for _, item := range items {
		w = max(w, c.Measure(item.Label, theme.Body)+c.Measure(item.Keys, theme.Small))
		h += item.height()
	}
	return w + 76, h + 2*menuPadding
}

// list paints one list, and returns the place of its current line.
func (m *menu) list(c *Context, depth int, r geom.Rect, items []Item) (current geom.Rect) {
	id := "menu/" + strconv.Itoa(depth)
	c.Sheet(id, r)
	view, scroll := r.Inset(0, menuPadding-0.5), id+"/"+strconv.Itoa(len(items))
	c.Scroll(scroll, view, func(page *geom.Rect) {
		top := page.Y
		for i, item := range items {
			line := page.CutTop(item.height()).Inset(menuPadding, 0)
			if item.Label == "" {
				c.RuleAt(line.Inset(4, 4), theme.Edge)
				continue
			}
			t := c.Area(id+"/"+item.Label, line)
			if t.Hover && (c.Event.Kind == input.Move || m.path[depth] < 0) && m.path[depth] != i {
				m.path = append(m.path[:depth], i)
			}
			if t.Hover && len(item.Items) > 0 && m.path[depth] == i && len(m.path) == depth+1 {
				m.path = append(m.path, -1)
			}
			// The release of the press that opened the menu picks only after a drag.
			if t.Hover && c.Event.Kind == input.Release && (t.Held || c.Pointer.Distance(c.pointer.start) > 8) {
				m.chosen = item.Do
			}
			if m.path[depth] == i {
				if current = line; m.stepped {
					c.Reveal(scroll, line.Y-top, line.Bottom()-top, view.H)
				}
			}
			c.Tip(t.Hover, geom.R(r.Right()+4, line.Y-5, 0, 0), item.Tip)
			c.menuLine(line, item, m.path[depth] == i)
		}
	})
	return current
}

func (c *Context) menuLine(r geom.Rect, item Item, current bool) {
	style := theme.Body
	if !item.enabled() {
		style.Color = theme.Faint
	} else if current {
		c.Round(r, theme.Radius, theme.Accent.Faded(0.22))
		style.Color = theme.Bright
	}
	mark := r.CutLeft(26).Center()
	if item.Checked {
		c.Icon(icon.Check, mark, 14, theme.Accent)
	}
	c.Disc(mark, 4.5, item.Swatch)
	if len(item.Items) > 0 {
		c.Icon(icon.Right, r.CutRight(20).Center(), 14, theme.Dim)
	}
	r.CutRight(8)
	c.Text(r, item.Keys, theme.Small.In(style.Color.Faded(0.62)).Aligned(paint.Right))
	c.Text(r, item.Label, style)
}

func (m *menu) keys(c *Context) {
	items, last := m.items, len(m.path)-1
	for _, i := range m.path[:last] {
		items = items[i].Items
	}
	var current Item
	if m.path[last] >= 0 {
		current = items[m.path[last]]
	}
	switch {
	case c.Pressed("Escape"):
		m.closed = true
	case c.Pressed("Down"):
		m.path[last] = nextEnabled(items, m.path[last], 1)
	case c.Pressed("Up"):
		m.path[last] = nextEnabled(items, max(m.path[last], 0), -1)
	case last > 0 && c.Pressed("Left"):
		m.path = m.path[:last]
	case len(current.Items) > 0 && c.Pressed("Right", "Enter"):
		m.path = append(m.path, nextEnabled(current.Items, -1, 1))
	case c.Pressed("Enter", "Space"):
		m.chosen = current.Do
	}
}

func nextEnabled(items []Item, from, step int) int {
	for range items {
		if from = (from + step + len(items)) % len(items); items[from].enabled() {
			return from
		}
	}
	return -1
}

// Menu is a heading of the menu bar.
type Menu struct {
	Title string
	Items func() []Item
}

// MenuBar paints the headings from the left of r, and takes them off it.
func (c *Context) MenuBar(r *geom.Rect, menus []Menu) {
	places := make([]geom.Rect, len(menus))
	for i, m := range menus {
		places[i] = r.CutLeft(c.Measure(m.Title, theme.Body) + 20)
	}
	for i, m := range menus {
		t := c.Area("menubar/"+m.Title, places[i])
		if t.Hover {
			c.Round(places[i], theme.Radius, theme.Hover)
		}
		c.Text(places[i], m.Title, theme.Body.Aligned(paint.Middle))
		if t.LeftPressed() {
			c.openFromBar(menus, places, i)
		}
	}
}

// openFromBar opens a menu that gives way to whichever heading is pointed at.
func (c *Context) openFromBar(menus []Menu, places []geom.Rect, current int) {
	m := c.newMenu(places[current], menus[current].Items())
	c.Open(func() bool {
		for i, place := range places {
			if i != current && place.Contains(c.Pointer) {
				current, m = i, c.newMenu(place, menus[i].Items())
			}
		}
		c.Round(places[current], theme.Radius, theme.Hover.Faded(1.6))
		return m.run(c)
	})
}
