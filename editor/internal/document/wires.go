package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// CheckWire says why a wire would be refused, or returns nil.
func (d *Document) CheckWire(from *board.Outlet, to *board.Inlet) error {
	if err := checkType(from, to); err != nil {
		return err
	}
	return d.Graph.CheckWire(from.Card.Name, to.Card.Name)
}

func checkType(from *board.Outlet, to *board.Inlet) error {
	if to.For(from).Accepts(from.Type) {
		return nil
	}
	return wrongType(from, to)
}

func wrongType(from *board.Outlet, to *board.Inlet) error {
	reason := fmt.Sprintf("%s takes %s at %s, but %s gives %s", to.Card.Name, to.Type.Phrase(), to.Name, from.Output(), from.Type.Phrase())
	if to.Instead != "" {
		reason += "; " + to.Instead
	} else if to.Type == runtime.MaterialWire {
		reason += "; a surface node makes a material of maps"
	}
	return errors.New(reason)
}

// Connect wires two ports. If moved is not nil, it is where the wire's end was
// lifted from, and is left empty.
func (d *Document) Connect(from *board.Outlet, to, moved *board.Inlet) error {
	return d.edit("Connect", func(e *transaction) {
		e.fail(d.CheckWire(from, to))
		if moved != nil && moved != to {
			e.rewire(nil, moved)
		}
		e.wire(from, meantOutput(from), to.For(from), moved)
	})
}

// meantOutput names a lit picture in full, which shows that it is meant and gets no warning.
func meantOutput(from *board.Outlet) graph.Output {
	if from.Material() != nil && from.Material() != from {
		return from.InFull()
	}
	return from.Output()
}

// Disconnect empties inputs.
func (d *Document) Disconnect(inlets ...*board.Inlet) error {
	return d.edit("Disconnect", func(e *transaction) {
		for _, in := range inlets {
			e.rewire(nil, in)
		}
	})
}

// rewire feeds an input from an output, or from nothing, at the next flush.
func (e *transaction) rewire(from *board.Outlet, to *board.Inlet) {
	switch {
	case from != nil:
		e.wire(from, from.Output(), to, nil)
	case to.Wired:
		e.connect(graph.Output{}, to.Port())
	}
}

// wire is rewire for an output that is written in a certain way. emptied is an
// input that the edit leaves with no wire, or nil.
func (e *transaction) wire(from *board.Outlet, written graph.Output, to, emptied *board.Inlet) {
	c := to.Card
	if to == c.More {
		if c.Decl.Named == nil {
			e.fail(fmt.Errorf("choose an input of %s", c.Name))
			return
		}
		e.connect(written, e.newInput(c, from))
		return
	}
	// A material that the file has under this input's name moves to its own.
	for _, in := range c.In {
		if in.Via == to && in != emptied {
			port := in.Port()
			port.Name = in.Name
			e.connect(in.From, port)
		}
	}
	e.connect(written, to.Port())
}

func (e *transaction) connect(from graph.Output, to graph.Port) {
	e.wires = append(e.wires, graph.Wire{From: from, To: to})
}

// SwapInputs exchanges the first two inputs of a node, as A and B of a merge.
func (d *Document) SwapInputs(c *board.Card) error {
	top := c.Top
	if len(top) < 2 {
		return fmt.Errorf("%s has no two inputs to swap", c.Name)
	}
	return d.edit("Swap inputs", func(e *transaction) {
		for i, in := range top[:2] {
			from := top[1-i].Source
			if from != nil && !in.Accepts(from.Type) {
				e.fail(wrongType(from, in))
			}
			e.rewire(from, in)
		}
	})
}

// InletFor picks the input of a card that suits an output: for a material's map
// the free one of its name, else the first that fits and is free, else the first
// that fits. It may return nil.
func InletFor(c *board.Card, from *board.Outlet) *board.Inlet {
	if name := from.MapAbove(); name != "" {
		if in := c.Inlet(name); in != nil && !in.Wired && in.Accepts(from.Type) {
			return in
		}
	}
	var taken *board.Inlet
	for _, in := range slices.Concat(c.In, c.Folded) {
		switch folded := slices.Contains(c.Folded, in); {
		case !in.Accepts(from.Type), in == c.More && c.Decl.Named == nil:
		case in.Side && (taken != nil || c.Decl.Named != nil):
		case folded && in.Type != runtime.MaterialWire:
		case from.Type == runtime.MaterialWire && in.Guides != "" && taken != nil:
		case !in.Wired:
			return in
		case taken == nil:
			taken = in
		}
	}
	return taken
}

// Meant is the output that a card should get: of a lit picture its material, if the card takes one.
func Meant(from *board.Outlet, c *board.Card) *board.Outlet {
	if material := from.Material(); material != nil {
		if in := InletFor(c, material); in != nil && in.Type != runtime.AnyWire {
			return material
		}
	}
	return from
}

// canRead reports whether a wired input may get another type. One that takes
// both images and materials may not change between them, as all below it would.
func canRead(in *board.Inlet, t runtime.WireType) bool {
	was := in.Source.Type
	return in.Accepts(t) && (t == runtime.AnyWire || was == runtime.AnyWire || !in.Accepts(was) ||
		(t == runtime.MaterialWire) == (was == runtime.MaterialWire))
}

// passage finds the input and the output by which a card would go into the wire
// that ends at an input. Both are nil if it does not fit.
func passage(c *board.Card, wire *board.Inlet) (*board.Inlet, *board.Outlet) {
	in := InletFor(c, wire.Source)
	switch material := c.Out[0].Material(); {
	case in == nil || in.Wired:
	case canRead(wire, in.WouldGive(wire.Source)) && (material == nil || material == c.Out[0]):
		return in, c.Out[0]
	case material != nil && canRead(wire, material.Type):
		return in, material
	}
	return nil, nil
}

// CanInsert reports whether a card can be dropped into the wire that ends at an
// input. Only a card that feeds nothing can, and only by a free input.
func CanInsert(c *board.Card, wire *board.Inlet) bool {
	if wire.Source == nil || wire.Card == c || wire.Source.Card == c || len(c.Downstream()) > 1 || wire.Card.Downstream()[c] {
		return false
	}
	in, _ := passage(c, wire)
	return in != nil
}

// Insert moves a card, and puts it into the wire that ends at an input.
func (d *Document) Insert(c *board.Card, wire *board.Inlet, middle geom.Point) error {
	if !CanInsert(c, wire) {
		return fmt.Errorf("%s does not fit into that wire", c.Name)
	}
	return d.edit("Insert "+c.Name, func(e *transaction) {
		in, out := passage(c, wire)
		e.wire(wire.Source, wire.From, in, nil)
		e.rewire(out, wire)
		middle.Y = max(middle.Y, wire.Source.At().Y+board.Spacing+c.Rect.H/2)
		e.place(c.Name, middle)
		e.makeRoom([]*board.Inlet{wire}, middle.Y+c.Rect.H/2)
	})
}

// makeRoom pushes readers, and all that they feed, down until they clear y.
func (e *transaction) makeRoom(readers []*board.Inlet, y float64) (pushed map[*board.Card]bool) {
	var cards []*board.Card
	shift := 0.0
	for _, in := range readers {
		cards, shift = append(cards, in.Card), max(shift, y+board.Spacing-in.Card.Rect.Y)
	}
	pushed = board.Downstream(cards...)
	for c := range pushed {
		e.place(c.Name, c.Rect.Center().Add(geom.Pt(0, shift)))
	}
	return pushed
}

// AddDot bends the wire that ends at an input.
func (d *Document) AddDot(wire *board.Inlet, at geom.Point) error {
	return d.edit("Add dot", func(e *transaction) {
		name := e.UnusedName("dot")
		e.do(e.AddNode(graph.Node{Name: name, Type: "dot", Inputs: []graph.Input{{From: wire.From}}}))
		e.do(e.Connect(graph.Output{Node: name}, wire.Port()))
		e.place(name, at)
		e.selection = Selection{Nodes: []string{name}}
	})
}

// standIn is what takes the place of an output if its card gives way to what feeds it. It may be nil.
func standIn(out, above *board.Outlet) *board.Outlet {
	switch main := out.Card.Out[0]; {
	case above == nil:
	case out.MapName() != "" && (out.Of == nil || out.Of == main || out.Of == main.Material()):
		return above.Map(out.MapName())
	case out == main && out.Type == runtime.ImageWire && above.Type == runtime.MaterialWire:
		return above.Map(board.LitPicture)
	case out == main || out == main.Material():
		return above
	}
	return nil
}

// bypass feeds whatever read some cards from what fed their main inputs.
func (e *transaction) bypass(cards []*board.Card) {
	leaving, found := setOf(cards), map[*board.Card]*board.Outlet{}
	var firstThatStays func(*board.Card) *board.Outlet
	firstThatStays = func(c *board.Card) *board.Outlet {
		above, known := found[c]
		if !known {
			found[c] = nil // That is the answer if the pipe is a loop.
			if above = c.Source(); above != nil && leaving[above.Card] {
				further := firstThatStays(above.Card)
				above = cmp.Or(standIn(above, further), further)
			}
			found[c] = above
		}
		return above
	}
	// A short cut can close a cycle only where there is one.
	acyclic := func(from *board.Outlet, to *board.Inlet) bool {
		return !e.HasCycle() || e.CheckWire(from.Card.Name, to.Card.Name) == nil
	}
	for _, c := range cards {
		above := firstThatStays(c)
		for _, out := range c.Out {
			from := standIn(out, above)
			for _, in := range out.Readers {
				switch {
				case leaving[in.Card]:
				case from != nil && canRead(in, from.Type) && acyclic(from, in):
					e.rewire(from, in)
				default:
					e.rewire(nil, in)
				}
			}
		}
		if above != nil && e.view.A.Node == c.Name {
			e.view.A = above.Output()
		}
	}
}

// Extract lifts the selected nodes out of their pipes, and heals those.
func (d *Document) Extract() error {
	cards := d.Selected()
	leaving := setOf(cards)
	return d.edit("Extract", func(e *transaction) {
		e.bypass(cards)
		bounds := board.Bounds(cards)
		aside := d.Board.FreeSpot(bounds, nil).Min().Sub(bounds.Min())
		for _, c := range cards {
			for _, in := range c.In {
				if in.Source == nil || !leaving[in.Source.Card] {
					e.rewire(nil, in)
				}
			}
			e.place(c.Name, c.Rect.Center().Add(aside))
		}
	})
}
