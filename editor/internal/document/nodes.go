package document

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/workflow/upgrade"
)

// Addition describes a node to add.
type Addition struct {
	Type string
	// Name is the type's, if left out. It gets a number if it is taken.
	Name  string
	Knobs []graph.Knob
	// At is where it goes if it is wired after nothing.
	At geom.Point
	// From or Into is the port that a loose wire hangs from. With either, the
	// node takes up that wire at At, and the selection plays no part.
	From *board.Outlet
	Into *board.Inlet
}

// CardFor is the card that an addition would have, before it is wired.
func (d *Document) CardFor(a Addition) *board.Card {
	return board.NewCard(d.Graph, graph.Node{Name: d.Graph.UnusedName(cmp.Or(a.Name, a.Type)), Type: a.Type, Knobs: a.Knobs}, d.types)
}

// Add adds a node and selects it. It is wired after the selected node, in that
// node's pipe, and any other selected nodes feed its further inputs.
func (d *Document) Add(a Addition) error {
	card := d.CardFor(a)
	node := card.Node
	return d.edit("Add "+node.Name, func(e *transaction) {
		e.do(e.AddNode(node))
		main := d.feed(e, card, a)
		spot := card.Rect.Moved(a.At)
		switch {
		case a.Into != nil && a.Into.Accepts(Meant(card.Out[0], a.Into.Card).Type):
			e.rewire(Meant(card.Out[0], a.Into.Card), a.Into)
		case a.Into != nil && a.Into.Accepts(card.Out[0].Type):
			e.rewire(card.Out[0], a.Into)
		case main != nil && a.From == nil:
			spot = d.splice(e, card, main)
		default:
			spot = d.Board.FreeSpot(spot, nil)
		}
		e.place(node.Name, spot.Center())
		e.selection = Selection{Nodes: []string{node.Name}}
		e.flush()
		if card.Decl.Write != nil && e.err == nil {
			e.renameFiles(board.New(e.Graph, d.types, e.places), e.selection.Nodes)
		}
		// The viewer moves on to the new node, unless it shows that node's effect.
		// One of two viewers is there to watch a result, and moves only down its own pipe.
		viewed := e.view.A.Node
		watching := e.view.Two && (main == nil || main.Card.Name != viewed)
		if viewed == "" || !watching && e.CheckWire(viewed, node.Name) == nil {
			e.view.A = card.Out[0].Output()
		}
	})
}

// feed wires a new card's inputs, and returns what feeds the first of them.
func (d *Document) feed(e *transaction, card *board.Card, a Addition) (main *board.Outlet) {
	var sources []*board.Outlet
	if a.From != nil {
		sources = append(sources, a.From)
	} else if a.Into == nil {
		for _, c := range d.Selected() {
			sources = append(sources, c.Out[0])
		}
	}
	for _, from := range sources {
		from = Meant(from, card)
		if in := InletFor(card, from); in != nil && !in.Wired {
			e.rewire(from, in)
			card.Out[0].Type = in.WouldGive(from)
			in.Wired, in.Source, main = in != card.More, from, cmp.Or(main, from)
		}
	}
	return main
}

// splice hands main's readers to a new card, and finds the card room below it.
func (d *Document) splice(e *transaction, card *board.Card, main *board.Outlet) geom.Rect {
	chosen := d.Selected()
	spot := card.Rect.Moved(geom.Pt(main.Card.Rect.Center().X, board.Bounds(chosen).Bottom()+board.Spacing+card.Rect.H/2))
	// A reader that feeds one of the new card's sources cannot come after it.
	above := map[*board.Card]bool{}
	for _, in := range card.In {
		if in.Source != nil && !above[in.Source.Card] {
			maps.Copy(above, in.Source.Card.Upstream())
		}
	}
	// A write node is a branch, not a stage of the pipe.
	readers := slices.DeleteFunc(slices.Clone(main.Readers), func(in *board.Inlet) bool {
		return card.Decl.Write != nil || !canRead(in, card.Out[0].Type) || above[in.Card]
	})
	for _, in := range readers {
		e.rewire(card.Out[0], in)
	}
	return d.Board.FreeSpot(spot, e.makeRoom(readers, spot.Bottom()))
}

// Delete removes what is selected, and heals the pipes.
func (d *Document) Delete() error {
	return d.edit("Delete", func(e *transaction) {
		e.bypass(d.Selected())
		e.flush()
		e.do(e.RemoveNodes(d.Nodes...))
		e.do(e.RemoveNotes(d.Notes...))
	})
}

// Rename renames a node, and a group of the same name that it alone uses.
func (d *Document) Rename(name, to string) error {
	return d.edit("Rename "+name, func(e *transaction) {
		e.rename(name, to)
		if group := d.GroupOf(d.Board.Card(name)); group != nil && group.GroupName == name && d.Users(group) == 1 {
			if _, taken := e.Group(to); !taken {
				e.do(e.RenameGroup(name, to))
			}
		}
	})
}

func (e *transaction) rename(name, to string) { e.renameAll(map[string]string{name: to}) }

func (e *transaction) renameAll(renamed map[string]string) {
	e.do(e.RenameNodes(renamed))
	for name, to := range renamed {
		e.followName(name, to)
	}
}

func (e *transaction) followName(name, to string) {
	e.places[to] = e.places[name]
	e.view.follow(name, func(out graph.Output) graph.Output { return graph.Output{Node: to, Port: out.Port} })
	if slices.Contains(e.selection.Nodes, name) {
		e.selection.Nodes = Toggled(Toggled(e.selection.Nodes, name), to)
	}
}

// ToggleDisabled disables cards, or enables them if all are disabled.
func (d *Document) ToggleDisabled(cards ...*board.Card) error {
	disable, label := slices.ContainsFunc(cards, func(c *board.Card) bool { return !c.Disabled }), "Enable"
	if disable {
		label = "Disable"
	}
	names := make([]string, len(cards))
	for i, c := range cards {
		names[i] = c.Name
	}
	return d.edit(label, func(e *transaction) { e.do(e.SetNodesDisabled(names, disable)) })
}

// ToggleInputsHidden hides the wires into the selected nodes, or shows them if all are hidden.
func (d *Document) ToggleInputsHidden() error {
	hide, label := slices.ContainsFunc(d.Selected(), func(c *board.Card) bool { return !c.InputsHidden }), "Show inputs"
	if hide {
		label = "Hide inputs"
	}
	return d.edit(label, func(e *transaction) {
		if hide {
			e.writePlaces()
		}
		e.do(e.SetInputsHidden(d.Nodes, hide))
	})
}

// Move displaces nodes and notes.
func (d *Document) Move(what Selection, by geom.Point) error {
	return d.edit("Move", func(e *transaction) { e.shift(what, by) })
}

func (e *transaction) shift(what Selection, by geom.Point) {
	for _, name := range what.Nodes {
		e.place(name, e.places[name].Add(by))
	}
	notes := setOf(what.Notes)
	for _, note := range e.Notes {
		if notes[note.Name] {
			e.setNote(note, NoteRect(note).Moved(by))
		}
	}
}

// Copy gives the selection as YAML, with its places even if the file has none.
func (d *Document) Copy() (string, error) {
	e := &transaction{Graph: d.Graph, places: d.Board.Places()}
	if e.writePlaces(); e.err != nil {
		return "", e.err
	}
	return e.Copy(d.Nodes, d.Notes)
}

// Paste adds copied nodes and notes around a point, and selects them.
func (d *Document) Paste(text string, at geom.Point) error {
	return d.edit("Paste", func(e *transaction) { d.paste(e, text, at) })
}

func (d *Document) paste(e *transaction, text string, at geom.Point) {
	g, names, err := upgrade.Paste(d.types.Engine, e.Graph, text)
	if e.do(g, err); err != nil {
		return
	}
	pasted := board.New(g, d.types, e.places)
	e.renameFiles(pasted, names)
	var bounds geom.Rect
	for _, name := range names {
		r := pasted.Card(name).Rect
		e.places[name], bounds = r.Center(), bounds.Union(r)
	}
	e.selection = Selection{Nodes: names}
	for _, note := range g.Notes[len(d.Graph.Notes):] {
		e.selection.Notes, bounds = append(e.selection.Notes, note.Name), bounds.Union(NoteRect(note))
	}
	e.shift(e.selection, d.Board.FreeSpot(geom.Around(at, bounds.W, bounds.H), nil).Min().Sub(bounds.Min()))
}

// Duplicate copies the selection to its side, fed by the same nodes.
func (d *Document) Duplicate() error {
	text, err := d.Copy()
	if err != nil {
		return err
	}
	chosen := setOf(d.Selected())
	originals := slices.DeleteFunc(slices.Clone(d.Board.Cards), func(c *board.Card) bool { return !chosen[c] })
	bounds := d.Bounds(d.Selection)
	return d.edit("Duplicate", func(e *transaction) {
		if d.paste(e, text, bounds.Center().Add(geom.Pt(bounds.W+board.Spacing, 0))); e.err != nil {
			return
		}
		copies := map[*board.Card]string{}
		for i, c := range originals {
			copies[c] = e.selection.Nodes[i]
		}
		e.feedCopies(originals, func(c *board.Card) string { return copies[c] }, func(in *board.Inlet) graph.Output { return in.From })
	})
}
