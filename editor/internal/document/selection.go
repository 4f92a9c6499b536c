package document

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
)

// Selection names nodes and notes, the latest last. Its slices are shared with
// the history, so they are replaced and never changed.
type Selection struct{ Nodes, Notes []string }

// Empty reports whether nothing is selected.
func (s Selection) Empty() bool { return len(s.Nodes)+len(s.Notes) == 0 }

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}

// Sets gives the names of the nodes and of the notes, for asking about many.
func (s Selection) Sets() (nodes, notes map[string]bool) { return setOf(s.Nodes), setOf(s.Notes) }

// Select selects just these nodes.
func (d *Document) Select(nodes ...string) { d.Selection = Selection{Nodes: nodes} }

// SelectAll selects every node and note.
func (d *Document) SelectAll() {
	d.Selection = Selection{}
	for _, n := range d.Graph.Nodes {
		d.Nodes = append(d.Nodes, n.Name)
	}
	for _, n := range d.Graph.Notes {
		d.Notes = append(d.Notes, n.Name)
	}
}

// Toggled returns names with one added at the end, or taken out.
func Toggled(names []string, name string) []string {
	if i := slices.Index(names, name); i >= 0 {
		return slices.Concat(names[:i], names[i+1:])
	}
	return append(slices.Clip(names), name)
}

// Current is the node that was selected last, or nil.
func (d *Document) Current() *board.Card {
	if len(d.Nodes) == 0 {
		return nil
	}
	return d.Board.Card(d.Nodes[len(d.Nodes)-1])
}

// Selected lists the selected nodes' cards.
func (d *Document) Selected() []*board.Card {
	cards := make([]*board.Card, len(d.Nodes))
	for i, name := range d.Nodes {
		cards[i] = d.Board.Card(name)
	}
	return cards
}

// Note finds a note or a backdrop.
func (d *Document) Note(name string) (graph.Note, bool) {
	i := slices.IndexFunc(d.Graph.Notes, func(n graph.Note) bool { return n.Name == name })
	if i < 0 {
		return graph.Note{}, false
	}
	return d.Graph.Notes[i], true
}

func (d *Document) pruneSelection() {
	d.Nodes = slices.DeleteFunc(slices.Clone(d.Nodes), func(name string) bool { return d.Board.Card(name) == nil })
	exists := map[string]bool{}
	for _, n := range d.Graph.Notes {
		exists[n.Name] = true
	}
	d.Notes = slices.DeleteFunc(slices.Clone(d.Notes), func(name string) bool { return !exists[name] })
}

// View says what the viewers show.
type View struct {
	// Sides are those of the Active viewer. Other is on show if there are Two.
	Sides
	Other  Sides
	Active int
	Two    bool
	// Keys holds the output that is kept on each of the keys 1 to 9.
	Keys [9]graph.Output
}

// Show views a node.
func (d *Document) Show(node string) { d.View.A = graph.Output{Node: node} }

// ViewKey answers one of the keys 1 to 9, counted from 0. With assign, the
// selected node is first put on that key. It reports whether the key has a node.
func (d *Document) ViewKey(key int, assign, sideB bool) bool {
	kept := &d.View.Keys[key]
	if c := d.Current(); c != nil && (assign && kept.Node != c.Name || d.Board.Outlet(*kept) == nil) {
		*kept = graph.Output{Node: c.Name}
	}
	switch {
	case d.Board.Outlet(*kept) == nil:
		return false
	case sideB:
		d.View.B = *kept
	default:
		d.View.A = *kept
	}
	return true
}

// follow points the view at another output wherever it was on a node.
func (v *View) follow(node string, to func(graph.Output) graph.Output) {
	outputs := []*graph.Output{&v.A, &v.B, &v.Other.A, &v.Other.B}
	for i := range v.Keys {
		outputs = append(outputs, &v.Keys[i])
	}
	for _, out := range outputs {
		if out.Node == node {
			*out = to(*out)
		}
	}
}

// Result picks the node that best stands for a whole graph: its first write node that
// feeds no other, else its first output node, else its last node that nothing reads.
func Result(b *board.Board) (out graph.Output) {
	writers := slices.DeleteFunc(slices.Clone(b.Cards), func(c *board.Card) bool { return c.Decl.Write == nil || c.Disabled })
	for _, c := range writers {
		below := board.Downstream(c)
		if !slices.ContainsFunc(writers, func(w *board.Card) bool { return w != c && below[w] }) {
			return graph.Output{Node: c.Name}
		}
	}
	for _, c := range b.Cards {
		if out.Node == "" || !slices.ContainsFunc(c.Out, func(o *board.Outlet) bool { return len(o.Readers) > 0 }) {
			out.Node = c.Name
		}
	}
	if i := slices.IndexFunc(b.Cards, func(c *board.Card) bool { return c.Is("output") }); i >= 0 {
		out.Node = b.Cards[i].Name
	}
	return out
}
