package document

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Ungroup puts the nodes of a group or a subgraph file in the place of a node that
// uses it, and selects them. The picture stays the same.
func (d *Document) Ungroup(c *board.Card) error {
	body, _, err := d.contentsOf(c)
	if err != nil {
		return err
	}
	if c.Disabled {
		return fmt.Errorf("enable %s first: its nodes would not all pass their inputs on as it does", c.Name)
	}
	if set, ok := c.Setting("seed"); ok && d.Resolved(runtime.Seed(new(uint64)), set.Value).Text != "0" {
		return fmt.Errorf("the seed of %s varies its nodes in a way that their own cannot: set it to 0 first", c.Name)
	}
	inner := &transaction{Graph: body}
	inner.do(inner.SetSize(d.Graph.Size))
	inner.places = board.New(inner.Graph, d.types, nil).Places()
	inner.writePlaces()
	if inner.do(inner.InlineParams(c.Knobs)); inner.err != nil {
		return inner.err
	}
	return d.edit("Ungroup", func(e *transaction) {
		g, names, err := e.Paste(inner.Text())
		if e.do(g, err); err != nil {
			return
		}
		u := newUngrouping(board.New(g, d.types, e.places), c.Name, names, inner.Nodes)
		u.rewire(e)
		kept := u.kept()
		d.placeUngrouped(e, c, kept, u.source(u.user.Out[0], 0))
		u.tidy(e, kept)
		e.fail(d.newProblem(e.Graph))
	})
}

// newProblem refuses a version of the graph that has more faults than the present one.
func (d *Document) newProblem(g *graph.Graph) error {
	problems := d.types.Engine.Plan(g, runtime.Options{}).Problems()
	if len(problems) == 0 || len(problems) <= len(d.types.Engine.Plan(d.Graph, runtime.Options{}).Problems()) {
		return nil
	}
	return errors.New("its nodes would not work outside it: " + problems[0].Message)
}

// ungrouping is a board that holds both a subgraph node and a copy of the nodes in it.
type ungrouping struct {
	board *board.Board
	user  *board.Card
	// copies are in the subgraph's order, and names holds the name that each has there.
	copies []*board.Card
	names  map[*board.Card]string
}

func newUngrouping(b *board.Board, user string, copies []string, originals []graph.Node) *ungrouping {
	u := &ungrouping{board: b, user: b.Card(user), names: map[*board.Card]string{}}
	for i, name := range copies {
		u.copies, u.names[b.Card(name)] = append(u.copies, b.Card(name)), originals[i].Name
	}
	return u
}

func (u *ungrouping) isPort(c *board.Card) bool {
	return u.names[c] != "" && (c.Is("input") || c.Is("output"))
}

// feed is what is wired from outside to the copy of an input node, or nil.
func (u *ungrouping) feed(c *board.Card) *board.Outlet {
	if u.isPort(c) && c.Is("input") && !c.Disabled {
		if in := u.user.Inlet(u.names[c]); in != nil {
			return in.Source
		}
	}
	return nil
}

// behind finds what an output of the subgraph node hands on: an output node, an end
// node, or the material that the subgraph ends in. It may return nil.
func (u *ungrouping) behind(port string) *board.Outlet {
	const maps = "maps"
	hasOutputs := slices.ContainsFunc(u.copies, func(c *board.Card) bool { return c.Is("output") })
	var material *board.Outlet
	for _, c := range u.copies {
		if !c.Is("output") && slices.ContainsFunc(c.Out, func(o *board.Outlet) bool { return len(o.Readers) > 0 }) {
			continue
		}
		first, whole := c.Out[0], u.board.Outlet(graph.Output{Node: c.Name, Port: maps})
		if whole != nil && (c.Is("material") || c.Is("subgraph")) {
			if material = cmp.Or(material, whole); first == whole && len(c.Decl.Outputs) > 1 {
				first = u.board.Outlet(graph.Output{Node: c.Name, Port: c.Decl.Outputs[1].Name})
			}
		}
		if literal.SameName(u.names[c], port) && (c.Is("output") || !hasOutputs) {
			return first
		}
	}
	if port == maps {
		return material
	}
	return nil
}

// source follows an output through the subgraph node and its ports. It may return nil.
func (u *ungrouping) source(o *board.Outlet, hops int) *board.Outlet {
	switch {
	case o == nil || hops > len(u.board.Cards)+2:
		return nil
	case o.Card != u.user && !u.isPort(o.Card):
		return o
	case o.Of != nil:
		if of := u.source(o.Of, hops+1); of != nil {
			return u.board.Outlet(graph.Output{Node: of.Card.Name, Port: of.Name + "." + o.Name})
		}
		return nil
	case o.Card == u.user:
		return u.source(u.behind(o.Name), hops+1)
	}
	return u.source(cmp.Or(u.feed(o.Card), o.Card.Source()), hops+1)
}

// rewire takes the wires and the view past the subgraph node and its ports.
func (u *ungrouping) rewire(e *transaction) {
	for _, c := range u.board.Cards {
		for _, in := range c.In {
			switch from := u.source(in.Source, 0); {
			case from == in.Source || c == u.user || u.isPort(c):
			case from == nil:
				e.connect(graph.Output{}, in.Port())
			default:
				e.connect(meantOutput(from), in.Port())
			}
		}
	}
	e.view.follow(u.user.Name, func(out graph.Output) graph.Output {
		if from := u.source(u.board.Outlet(out), 0); from != nil {
			return from.Output()
		}
		return graph.Output{}
	})
	e.flush()
}

// kept lists the copies that stay: neither the ports, nor what only stood in for an input that is wired.
func (u *ungrouping) kept() []*board.Card {
	standsIn, needed := map[*board.Card]bool{}, map[*board.Card]bool{}
	for _, c := range u.copies {
		if u.feed(c) != nil {
			maps.Copy(standsIn, c.Upstream())
		}
	}
	var need func(c *board.Card)
	need = func(c *board.Card) {
		if needed[c] || u.feed(c) != nil {
			return
		}
		needed[c] = true
		for _, in := range c.In {
			if in.Source != nil {
				need(in.Source.Card)
			}
		}
	}
	for _, c := range u.copies {
		if !standsIn[c] {
			need(c)
		}
	}
	return slices.DeleteFunc(slices.Clone(u.copies), func(c *board.Card) bool { return !needed[c] || u.isPort(c) })
}

// tidy removes all but the kept copies, and gives those the names that have come free.
func (u *ungrouping) tidy(e *transaction, kept []*board.Card) {
	stays, gone, silent := setOf(kept), []string{u.user.Name}, []string(nil)
	for _, c := range u.copies {
		if !stays[c] {
			gone = append(gone, c.Name)
		} else if c.Decl.Write != nil && len(c.Decl.Outputs) == 0 {
			silent = append(silent, c.Name) // It wrote nothing from inside.
		}
	}
	e.do(e.SetNodesDisabled(silent, true))
	e.do(e.CutNodes(gone...))
	e.renameFiles(u.board, e.selection.Nodes)
	renamed, claimed := map[string]string{}, map[string]bool{}
	for _, c := range kept {
		wanted := u.names[c]
		for _, reader := range c.Out[0].Readers {
			if port := u.names[reader.Card]; reader.Card.Is("output") && wanted == behindPort(port, c.Type) {
				wanted = port
			}
		}
		if _, taken := e.Node(wanted); !taken && !claimed[foldName(wanted)] {
			renamed[c.Name], claimed[foldName(wanted)] = wanted, true
		}
	}
	e.renameAll(renamed)
}

// placeUngrouped selects the nodes and notes that take the place of a card, and
// moves them there, with the one that gives the result on it. What lies below gives way if it must.
func (d *Document) placeUngrouped(e *transaction, user *board.Card, kept []*board.Card, result *board.Outlet) {
	e.selection = Selection{}
	for _, c := range kept {
		e.selection.Nodes, e.places[c.Name] = append(e.selection.Nodes, c.Name), c.Rect.Center()
	}
	for _, note := range e.Notes[len(d.Graph.Notes):] {
		e.selection.Notes = append(e.selection.Notes, note.Name)
	}
	bounds := board.Bounds(kept)
	by := user.Rect.Center().Sub(bounds.Center())
	if result != nil && slices.Contains(kept, result.Card) {
		by = user.Rect.Center().Sub(result.Card.Rect.Center())
	}
	inTheWay := func(c *board.Card) bool {
		return c != user && slices.ContainsFunc(kept, func(k *board.Card) bool { return c.Rect.Overlaps(k.Rect.Moved(by)) })
	}
	if spot := bounds.Moved(by); slices.ContainsFunc(d.Board.Cards, inTheWay) {
		var readers []*board.Inlet
		for _, out := range user.Out {
			readers = append(readers, out.Readers...)
		}
		spot.Y = user.Rect.Y
		away := e.makeRoom(readers, spot.Bottom())
		away[user] = true
		by = d.Board.FreeSpot(spot, away).Min().Sub(bounds.Min())
	}
	e.shift(e.selection, by)
}
