package nodegraph

import (
	"math"
	"slices"
	"time"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// drag is a gesture that lasts from a press to its release. Any of its
// functions may be nil.
type drag struct {
	// follow is called in each pass once the pointer has really moved.
	follow func(ui.Interaction)
	// drop ends a drag, and click a press that never became one.
	drop, click func()
	draw        func()
	cursor      input.Cursor
	// board is what the gesture's cards belong to, if it holds any.
	board *board.Board

	// cards and notes are drawn displaced by offset.
	cards  map[*board.Card]bool
	notes  []string
	offset geom.Point
	// into is the wire that the carried card would drop into.
	into *board.Inlet

	// lifted is the input whose wire is in hand. fits tests ports for that wire.
	lifted *board.Inlet
	fits   func(*board.Outlet, *board.Inlet) portFit
}

// point starts, follows and ends gestures.
func (p *Pane) point(t ui.Interaction) {
	u := p.UI
	p.hover = target{}
	if t.Hover && (p.drag == nil || t.Pressed) {
		p.hover = p.targetAt(u.Pointer)
	}
	if t.Pressed {
		p.drag = p.press(t)
	}
	d := p.drag
	if d != nil && (!t.Held || u.Pressed("Escape") || d.board != nil && d.board != p.Doc.Board) {
		d, p.drag = nil, nil
	}
	if d == nil {
		p.hoverCursor()
		return
	}
	if t.Dragging && d.follow != nil {
		p.framed, u.Cursor = false, d.cursor
		d.follow(t)
	}
	if !t.Released {
		return
	}
	if p.drag = nil; t.Dragging && d.drop != nil {
		d.drop()
	} else if !t.Dragging && d.click != nil {
		d.click()
	}
}

func (p *Pane) hoverCursor() {
	switch h := p.hover; {
	case h.inlet != nil, h.outlet != nil, h.wire != nil && p.UI.Mods.Ctrl:
		p.UI.Cursor = input.Cross
	case h.corner:
		p.UI.Cursor = input.Diagonal
	}
}

func (p *Pane) press(t ui.Interaction) *drag {
	h, mods, at := p.hover, p.UI.Mods, p.camera.ToPlane(p.UI.Pointer)
	switch {
	case t.Button != input.Left || mods.Alt:
		pan := &drag{cursor: input.Grab, follow: func(t ui.Interaction) { p.camera.Pan(t.Moved) }}
		if t.Button == input.Right {
			pan.click = func() { p.contextMenu(h, at) }
		}
		return pan
	case h.stub != nil:
		d := p.dragWire(h.stub.Source, nil, h.stub)
		d.click = func() { p.Visit(h.stub.Source.Card) }
		return d
	case h.outlet != nil:
		return p.dragWire(h.outlet, nil, nil)
	case h.card != nil && t.Clicks == 2 && p.renamableAt(h, at) != nil:
		in := p.renamableAt(h, at)
		return &drag{board: p.Doc.Board, click: func() { p.renameInput(in) }}
	case h.inlet != nil && h.inlet.Source != nil:
		return p.dragWire(h.inlet.Source, nil, h.inlet)
	case h.inlet != nil:
		return p.dragWire(nil, h.inlet, nil)
	case h.wire != nil && mods.Ctrl:
		if !p.Check(p.Doc.AddDot(h.wire, at)) {
			return nil
		}
		return p.dragSelection(at)
	case h.wire != nil:
		return p.dragWire(h.wire.Source, nil, h.wire)
	case h.corner:
		return p.dragCorner(h.note)
	case h.card != nil || h.note != "":
		return p.pressItem(t, at)
	}
	return p.dragBox(at)
}

// pressItem selects a card or a note, and gets ready to move the selection.
func (p *Pane) pressItem(t ui.Interaction, at geom.Point) *drag {
	doc, h := p.Doc, p.hover
	names, name, alone := &doc.Notes, h.note, document.Selection{Notes: []string{h.note}}
	if h.card != nil {
		names, name, alone = &doc.Nodes, h.card.Name, document.Selection{Nodes: []string{h.card.Name}}
	}
	switch mods := p.UI.Mods; {
	case mods.Shift || mods.Ctrl:
		*names = document.Toggled(*names, name)
		return p.dragSelection(at)
	case !slices.Contains(*names, name):
		doc.Selection = alone
	}
	d := p.dragSelection(at)
	d.click = func() {
		switch doc.Selection = alone; {
		case t.Clicks < 2:
		case h.card == nil:
			p.editNote(name)
		case h.card.Is("subgraph") && doc.View.A.Node == name:
			p.Actions.Run(command.Enter)
		default:
			doc.Show(name)
		}
	}
	return d
}

func (p *Pane) dragSelection(start geom.Point) *drag {
	doc := p.Doc
	carried := doc.WithBackdropContents(doc.Selection)
	d := &drag{cursor: input.Grab, board: doc.Board, cards: map[*board.Card]bool{}, notes: carried.Notes}
	for _, name := range carried.Nodes {
		d.cards[doc.Board.Card(name)] = true
	}
	var only *board.Card
	if len(carried.Nodes) == 1 && len(carried.Notes) == 0 {
		only = doc.Board.Card(carried.Nodes[0])
	}
	d.follow = func(ui.Interaction) {
		p.panAtEdge()
		if d.offset = p.camera.ToPlane(p.UI.Pointer).Sub(start); only != nil {
			d.offset.X += p.alignment(only, d.offset.X)
			r := p.cardRect(only)
			d.into = p.wireNear(r.Center(), max(r.H*0.7/p.growth(only), 12), func(in *board.Inlet) bool { return document.CanInsert(only, in) })
		}
	}
	d.drop = func() {
		if d.into != nil {
			p.Check(doc.Insert(only, d.into, only.Rect.Center().Add(d.offset)))
		} else {
			p.Check(doc.Move(carried, d.offset))
		}
	}
	return d
}

// alignment is the nudge that straightens a wire of a card that is moved by dx.
func (p *Pane) alignment(c *board.Card, dx float64) float64 {
	nudge, reach := 0.0, 7/p.camera.Zoom
	try := func(own, other geom.Point) {
		if off := other.X - own.X - dx; math.Abs(off) < reach {
			nudge, reach = off, math.Abs(off)
		}
	}
	for _, in := range c.Top {
		if in.Source != nil {
			try(in.At(), in.Source.At())
		}
	}
	for _, out := range c.Out {
		for _, in := range out.Readers {
			try(out.At(), in.At())
		}
	}
	return nudge
}

// panAtEdge pans while something is dragged past the edge of the pane.
func (p *Pane) panAtEdge() {
	u := p.UI
	const tick = 16 * time.Millisecond
	beyond := geom.Around(u.Pointer, 0, 0).Within(p.camera.Viewport).Min().Sub(u.Pointer)
	if beyond == (geom.Point{}) {
		return
	}
	if u.Now.Sub(p.creptAt) >= tick {
		p.creptAt = u.Now
		p.camera.Pan(geom.Pt(geom.Clamp(beyond.X/4, -14, 14), geom.Clamp(beyond.Y/4, -14, 14)))
	}
	u.WakeIn(tick)
}

func (p *Pane) dragCorner(name string) *drag {
	return &drag{cursor: input.Diagonal, follow: func(t ui.Interaction) {
		if note, ok := p.Doc.Note(name); ok && t.LeftDragged() {
			r := document.NoteRect(note)
			size := p.camera.ToPlane(p.UI.Pointer).Sub(r.Min())
			p.Check(p.Doc.SetNote(note, geom.R(r.X, r.Y, max(size.X+4, 80), max(size.Y+4, 40))))
		}
	}}
}

func (p *Pane) dragBox(start geom.Point) *drag {
	doc := p.Doc
	if !p.UI.Mods.Shift && !p.UI.Mods.Ctrl {
		doc.Select()
	}
	before, box := doc.Selection, geom.Rect{}
	hadNode, hadNote := before.Sets()
	follow := func(ui.Interaction) {
		p.panAtEdge()
		box = geom.Between(start, p.camera.ToPlane(p.UI.Pointer))
		doc.Nodes, doc.Notes = slices.Clone(before.Nodes), slices.Clone(before.Notes)
		for _, c := range doc.Board.Cards {
			if p.cardRect(c).Overlaps(p.camera.RectToScreen(box)) && !hadNode[c.Name] {
				doc.Nodes = append(doc.Nodes, c.Name)
			}
		}
		for _, note := range doc.Graph.Notes {
			if r := document.NoteRect(note); box.Contains(r.Min()) && box.Contains(r.Max()) && !hadNote[note.Name] {
				doc.Notes = append(doc.Notes, note.Name)
			}
		}
	}
	return &drag{board: doc.Board, follow: follow, draw: func() {
		r := p.camera.RectToScreen(box)
		p.UI.Fill(r, theme.Accent.Faded(0.08))
		p.UI.Outline(r, 0, 1, theme.Accent.Faded(0.8))
	}}
}
