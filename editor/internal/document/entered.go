package document

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// level is a graph that waits while the group of one of its nodes is open.
// Lists of levels are shared with the history, so they are replaced and never changed.
type level struct {
	node      string
	places    map[string]geom.Point
	selection Selection
	view      View
}

func trail(levels []level) (nodes []string) {
	for _, l := range levels {
		nodes = append(nodes, l.node)
	}
	return nodes
}

// Trail names the nodes whose groups were entered, the outermost first.
func (d *Document) Trail() []string { return trail(d.entered) }

// descend lists the graphs along the trail in a version of the file, the main one first, as far as they exist.
func (d *Document) descend(g *graph.Graph) []*graph.Graph {
	graphs := []*graph.Graph{g.Main()}
	for i, l := range d.entered {
		n, _ := graphs[i].Node(l.node)
		group, ok := graphs[i].GroupOf(n)
		if !ok {
			break
		}
		graphs = append(graphs, group)
	}
	return graphs
}

// Enter makes a node's group the present graph. The history stays the file's.
func (d *Document) Enter(c *board.Card) error {
	group := d.GroupOf(c)
	if group == nil {
		return errors.New(c.Name + " uses no group of this file")
	}
	var view View
	// The picture stays if it was of this node.
	if viewed := d.Board.Outlet(d.View.A); viewed != nil && viewed.Card == c {
		if n, ok := group.Node(viewed.Name); ok && viewed.Of == nil {
			view.A.Node = n.Name
		}
	}
	d.entered = append(slices.Clip(d.entered), level{c.Name, d.Board.Places(), d.Selection, d.View})
	d.Selection, d.View, d.merging = Selection{}, view, false
	d.adopt(d.Graph, nil)
	return nil
}

// Leave goes back out, until only the first depth groups are entered.
func (d *Document) Leave(depth int) {
	if depth < len(d.entered) {
		left := d.entered[depth]
		d.entered, d.Selection, d.View, d.merging = d.entered[:depth], left.selection, left.view, false
		d.adopt(d.Graph, left.places)
	}
}

// Outermost is the document with no group entered, for reading only.
func (d *Document) Outermost() *Document {
	outer := *d
	outer.Leave(0)
	return &outer
}

// Outside is the node of another document from which a file was entered.
type Outside struct {
	callers []runtime.Caller
	variant string
	// overruled holds the parameters that have since been changed in the file, to be seen at their new values.
	overruled map[string]bool
}

// OutsideOf describes a subgraph node for the document of its file.
func (d *Document) OutsideOf(c *board.Card) *Outside {
	callers, variant := d.Callers()
	return &Outside{append(slices.Clip(callers), runtime.Caller{Graph: d.Graph, Node: c.Name}), variant, map[string]bool{}}
}

// calls is how the present graph is used by the nodes that it was entered from.
type calls struct {
	// outside and active are those of the document when this was worked out.
	outside *Outside
	active  string

	callers []runtime.Caller
	variant string
	// given holds the values that the innermost node gives to parameters.
	given graph.Variant
}

// Callers gives the options that plan the present graph as the node that it was
// entered from uses it. They stay the same until the document changes.
func (d *Document) Callers() (callers []runtime.Caller, variant string) {
	return d.called().callers, d.called().variant
}

func (d *Document) called() *calls {
	if c := d.calls; c != nil && c.outside == d.Outside && c.active == d.Variant {
		return c
	}
	c, graphs := &calls{outside: d.Outside, active: d.Variant, variant: d.Variant}, d.descend(d.Graph)
	if d.Outside != nil {
		c.callers, c.variant = d.outsideCallers(), d.Outside.variant
	}
	for i, l := range d.entered {
		c.callers = append(c.callers, runtime.Caller{Graph: graphs[i], Node: l.node})
	}
	for i, caller := range c.callers {
		if i == 0 {
			c.given, _ = caller.Graph.Variant(c.variant)
		}
		c.given = d.givenBy(caller, c.given)
	}
	d.calls = c
	return c
}

// outsideCallers has the file's own choices take the place of what the node outside sets.
func (d *Document) outsideCallers() []runtime.Caller {
	callers := slices.Clone(d.Outside.callers)
	last := &callers[len(callers)-1]
	e := &transaction{Graph: last.Graph}
	for name := range d.Outside.overruled {
		e.do(e.ResetKnob(last.Node, name))
	}
	variant, _ := d.Graph.Main().Variant(d.Variant)
	for _, set := range variant.Values {
		e.do(e.SetKnob(last.Node, set.Name, set.Value))
	}
	last.Graph = e.Graph
	return callers
}

// givenBy works out the knobs of a node, from the values that its own graph is given.
func (d *Document) givenBy(caller runtime.Caller, outer graph.Variant) (given graph.Variant) {
	n, _ := caller.Graph.Node(caller.Node)
	g := varied(caller.Graph, outer)
	for _, set := range n.Knobs {
		value, err := runtime.Knob{Into: runtime.Text(new(string))}.Resolve(g, set.Value)
		if err == nil && hasFormula(value) {
			// Only a formula needs the kind of knob, which takes a plan of the subgraph.
			for _, k := range board.NewCard(caller.Graph, n, d.types).Decl.Knobs {
				if literal.SameName(k.Name, set.Name) {
					value, err = k.Resolve(g, set.Value)
				}
			}
		}
		if value.Text = literal.Escape(value.Text); err == nil && !literal.IsSubgraphKey(set.Name) {
			given = given.With(set.Name, value)
		}
	}
	return given
}

// setInCaller changes a group's parameter at the node that was entered, or further
// out if that hands one on. It reports false if the default is what counts.
func (d *Document) setInCaller(e *transaction, depth int, param string, v graph.Value) bool {
	outer := d.descend(e.Graph)[depth-1]
	n, _ := outer.Node(d.entered[depth-1].node)
	set, given := (&board.Card{Node: n}).Setting(param)
	if !given {
		return false
	}
	value := set.Value
	name, handedOn := value.Param()
	if p, declared := outer.Param(name); handedOn && declared {
		value = p.Default
	}
	switch {
	case Computed(v):
		// It reads the group's own parameters, so only the default can hold it.
		if e.do(outer.ResetKnob(n.Name, set.Name)); e.err == nil {
			e.Graph = d.descend(e.Graph)[depth]
		}
		return false
	case Computed(value):
		e.fail(fmt.Errorf("%s is worked out by %s, as %v: change it there", param, n.Name, value))
	case handedOn:
		e.Graph = outer
		d.setParam(e, depth-1, name, v)
	default:
		e.do(outer.SetKnob(n.Name, set.Name, v))
	}
	return true
}
