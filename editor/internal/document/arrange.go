package document

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/arrange"
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
)

// backdrop is one that has nodes on it.
type backdrop struct {
	graph.Note
	arrange.Group
	parent *backdrop
	// contents is the rectangle around what lies on it, once that has moved.
	contents geom.Rect
	moves    bool
}

// setting is what surrounds each card: its innermost backdrop, and the notes that are nearest to it.
type setting struct {
	// backdrops has the smallest first.
	backdrops []*backdrop
	on        map[*board.Card]*backdrop
	notes     map[*board.Card][]graph.Note
}

// A note farther than noteReach from any node belongs to none, and stays when only some are laid out.
const noteReach, noteGap = 300, 28

func (d *Document) setting(all bool) setting {
	s := setting{on: map[*board.Card]*backdrop{}, notes: map[*board.Card][]graph.Note{}}
	var loose []graph.Note
	for _, note := range d.Graph.Notes {
		if note.Backdrop && slices.ContainsFunc(d.Board.Cards, func(c *board.Card) bool { return NoteRect(note).Contains(c.Rect.Center()) }) {
			s.backdrops = append(s.backdrops, &backdrop{Note: note})
		} else {
			loose = append(loose, note)
		}
	}
	area := func(b *backdrop) float64 { return NoteRect(b.Note).W * NoteRect(b.Note).H }
	slices.SortStableFunc(s.backdrops, func(a, b *backdrop) int { return cmp.Compare(area(a), area(b)) })
	for i, b := range s.backdrops {
		if b.parent = under(s.backdrops[i+1:], NoteRect(b.Note)); b.parent != nil {
			b.Parent = &b.parent.Group
		}
	}
	for _, c := range d.Board.Cards {
		s.on[c] = under(s.backdrops, c.Rect)
	}
	for _, note := range loose {
		if c, distance := s.nearest(d.Board.Cards, NoteRect(note)); c != nil && (all || distance < noteReach) {
			s.notes[c] = append(s.notes[c], note)
		}
	}
	return s
}

// under is the first backdrop that has the middle of r on it, or nil.
func under(backdrops []*backdrop, r geom.Rect) *backdrop {
	for _, b := range backdrops {
		if NoteRect(b.Note).Contains(r.Center()) {
			return b
		}
	}
	return nil
}

// nearest finds a note's card. One on the note's own backdrop comes before any other.
func (s setting) nearest(cards []*board.Card, note geom.Rect) (found *board.Card, distance float64) {
	own, least := under(s.backdrops, note), math.Inf(1)
	for _, c := range cards {
		apart := geom.Pt(max(c.Rect.X-note.Right(), note.X-c.Rect.Right(), 0), max(c.Rect.Y-note.Bottom(), note.Y-c.Rect.Bottom(), 0))
		cost := apart.Distance(geom.Point{})
		if cost < least && s.on[c] != own {
			cost += 1e7
		}
		if cost < least {
			found, distance, least = c, apart.Distance(geom.Point{}), cost
		}
	}
	return found, distance
}

// noteRects puts a card's notes in a row on its left, when its middle is at the origin.
func (s setting) noteRects(c *board.Card) (rects []geom.Rect) {
	x := -c.Rect.W / 2
	for _, note := range s.notes[c] {
		r := NoteRect(note)
		x -= noteGap + r.W
		rects = append(rects, geom.R(x, -r.H/2, r.W, r.H))
	}
	return rects
}

// box is a card with its notes and stubs, around the origin.
func (s setting) box(c *board.Card) geom.Rect {
	box := geom.Around(geom.Point{}, c.Rect.W, c.Rect.H)
	if c.InputsHidden {
		box = box.Union(box.Moved(geom.Pt(0, -board.StubHeight)))
	}
	for _, r := range s.noteRects(c) {
		box = box.Union(r)
	}
	return box
}

// Arrange lays out the selected nodes where they are, or else all nodes. A
// backdrop keeps its nodes, and a note stays beside its nearest.
func (d *Document) Arrange() error {
	chosen := setOf(d.WithBackdropContents(d.Selection).Nodes)
	cards := slices.DeleteFunc(slices.Clone(d.Board.Cards), func(c *board.Card) bool { return len(chosen) > 1 && !chosen[c.Name] })
	s := d.setting(len(cards) == len(d.Board.Cards))
	places := board.Arrange(cards, func(c *board.Card, n *arrange.Node) {
		if n.Box = n.Box.Union(s.box(c)); s.on[c] != nil {
			n.Group = &s.on[c].Group
		}
	})
	var arranged geom.Rect
	for _, c := range cards {
		arranged = arranged.Union(geom.Around(places[c.Name], c.Rect.W, c.Rect.H))
	}
	shift := board.Bounds(cards).At(0.5, 0).Sub(arranged.At(0.5, 0))
	shift = d.Board.FreeSpot(arranged.Moved(shift), setOf(cards)).Min().Sub(arranged.Min())
	shift = geom.Pt(math.Round(shift.X), math.Round(shift.Y))
	return d.edit("Lay out", func(e *transaction) {
		for _, c := range cards {
			e.place(c.Name, places[c.Name].Add(shift))
			for i, r := range s.noteRects(c) {
				e.setNote(s.notes[c][i], r.Moved(e.places[c.Name]))
			}
		}
		s.fitBackdrops(e, setOf(cards))
	})
}

// fitBackdrops draws each backdrop around its contents again, if any of those have moved.
func (s setting) fitBackdrops(e *transaction, moved map[*board.Card]bool) {
	for c, b := range s.on {
		switch {
		case b == nil:
		case moved[c]:
			b.contents, b.moves = b.contents.Union(s.box(c).Moved(e.places[c.Name])), true
		default:
			b.contents = b.contents.Union(c.Rect)
			for _, note := range s.notes[c] {
				b.contents = b.contents.Union(NoteRect(note))
			}
		}
	}
	for _, b := range s.backdrops {
		r := NoteRect(b.Note)
		if b.moves {
			r = backdropAround(b.contents)
			e.setNote(b.Note, r)
		}
		if b.parent != nil {
			b.parent.contents, b.parent.moves = b.parent.contents.Union(r), b.parent.moves || b.moves
		}
	}
}

// HideLongWires hides the inputs of each node that a long wire feeds.
func (d *Document) HideLongWires() error {
	return d.edit("Hide long wires", func(e *transaction) {
		e.writePlaces()
		e.do(e.SetInputsHidden(d.Board.Names((*board.Card).HasLongWire), true))
	})
}

// ShowAllWires ends the hiding of inputs.
func (d *Document) ShowAllWires() error {
	return d.edit("Show all wires", func(e *transaction) {
		e.do(e.SetInputsHidden(d.Board.Names(func(c *board.Card) bool { return c.InputsHidden }), false))
	})
}
