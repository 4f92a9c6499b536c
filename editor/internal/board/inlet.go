package board

import (
	"cmp"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/expression"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Inlet is an input port.
type Inlet struct {
	runtime.Input
	Card *Card
	Type runtime.WireType
	// Offset is from the middle of the card.
	Offset geom.Point
	// Side marks a mask, which comes in from the right.
	Side bool
	// Stray marks a port that the file names but the node does not have.
	Stray bool
	// Read marks an input that the node's formula reads.
	Read bool
	// Wired is set even if the wire leads nowhere, in which case Source is nil.
	// From is that wire as the file has it.
	Wired  bool
	From   graph.Output
	Source *Outlet
	// Via is the input under whose name the file has this one's material, or nil.
	Via *Inlet
}

func named(inlets []*Inlet, name string) *Inlet {
	for _, in := range inlets {
		if name == "" || literal.SameName(in.Name, name) {
			return in
		}
	}
	return nil
}

// Formula returns the knob that reads a card's named inputs, and its text.
func (c *Card) Formula() (knob, text string) {
	for _, k := range c.Decl.Knobs {
		if c.Decl.Named != nil && k.Name == "formula" {
			if set, ok := c.Setting(k.Name); ok {
				return set.Name, set.Value.Text
			}
			return k.Name, k.Default
		}
	}
	return "", ""
}

func (c *Card) declareInlets() {
	if len(c.Decl.Inputs) > 0 {
		c.first = c.Decl.Inputs[0].Name
	}
	var names []string
	for _, wire := range c.Inputs {
		names = append(names, wire.Port)
	}
	_, formula := c.Formula()
	read, declared := expression.InputsRead(formula), len(c.Decl.Inputs)
	if len(c.Decl.WithInputs(names...).Inputs) > declared {
		// Unless it is wired, the first input is then another name for a named one.
		read = slices.DeleteFunc(read, func(name string) bool { return name == c.first })
	}
	// A name in the formula gets a port, to be wired.
	if c.Decl.Named != nil {
		read = read[:min(len(read), c.Decl.Named.Most)]
	}
	c.Decl = c.Decl.WithInputs(append(names, read...)...)
	for _, in := range c.Decl.Inputs {
		side := in.Name == "mask" && len(c.inlets) > 0
		isRead := slices.ContainsFunc(read, func(name string) bool { return literal.SameName(name, in.Name) })
		c.inlets = append(c.inlets, &Inlet{Input: in, Card: c, Type: in.Into.Type(), Side: side, Read: isRead})
	}
	for _, wire := range c.Inputs {
		in := named(c.inlets, wire.Port)
		if in == nil {
			in = &Inlet{Input: runtime.Input{Name: wire.Port}, Card: c, Type: runtime.AnyWire, Stray: true}
			c.inlets = append(c.inlets, in)
		}
		in.Wired, in.From = true, wire.From
	}
}

// usualMaps are the inputs on show while a card makes a material from maps alone.
var usualMaps = []runtime.MapName{runtime.AlbedoMap, runtime.RoughnessMap, runtime.HeightMap}

// showInlets picks the inputs that are worth their room.
func (c *Card) showInlets() {
	for _, in := range c.inlets {
		if to := in.For(in.Source); to != in {
			to.Wired, to.From, to.Source, to.Via = true, in.From, in.Source, in
			to.Source.Readers[slices.Index(to.Source.Readers, in)] = to
			in.Wired, in.From, in.Source = false, graph.Output{}, nil
		}
	}
	base, crowded := c.base(), c.crowded()
	for i, in := range c.inlets {
		switch {
		case in == base && (in.Wired || i == 0 || len(c.Inputs) == 0):
			c.In = slices.Insert(c.In, 0, in)
		case in.Wired || in.Side:
			c.In = append(c.In, in)
		case base != nil && (base.Wired || !slices.Contains(usualMaps, runtime.MapName(in.Name))):
			c.Folded = append(c.Folded, in)
		case crowded && in.Optional && i >= shownOfMany:
			c.Folded = append(c.Folded, in)
		case c.Decl.Named != nil && !in.Read && (len(c.Inputs) > 0 || i > 0):
		case in.Read || !in.Spare || i == 0 || c.inlets[i-1].Wired:
			c.In = append(c.In, in)
		}
	}
	help := "A further input, from a list."
	if c.Decl.Named != nil {
		help = "A new input, named after what feeds it."
	}
	if len(c.Folded) > 0 || c.Decl.Named != nil && len(c.Inputs) < c.Decl.Named.Most {
		c.More = &Inlet{Input: runtime.Input{Name: "+", Help: help, Optional: true}, Card: c, Type: runtime.ImageWire}
		further := c.Folded
		if c.Decl.Named != nil {
			further = c.inlets // A new input is like those that are there.
		}
		c.More.Moved = slices.ContainsFunc(further, func(in *Inlet) bool { return in.Moved })
		c.In = append(c.In, c.More)
	}
}

// A card with more than manyInlets to offer shows only the first few, and lists the rest.
const manyInlets, shownOfMany = 6, 4

func (c *Card) crowded() bool {
	offered := slices.DeleteFunc(slices.Clone(c.inlets), func(in *Inlet) bool { return in.Spare || in.Side })
	return len(offered) > manyInlets && c.Decl.Named == nil && !c.TakesMaps()
}

// TakesMaps reports whether the card has an input for each map of a material.
func (c *Card) TakesMaps() bool { return c.base() != nil }

// base is the input for a whole material, on a card that has one for each map too. It is nil on others.
func (c *Card) base() *Inlet {
	i := slices.IndexFunc(c.inlets, func(in *Inlet) bool { return in.Type == runtime.MaterialWire })
	if i < 0 || slices.ContainsFunc(runtime.MapNames(), func(name runtime.MapName) bool { return c.Inlet(string(name)) == nil }) {
		return nil
	}
	return c.inlets[i]
}

// For is the input that gets an output which is wired to this one: itself, unless it hands a material on.
func (in *Inlet) For(from *Outlet) *Inlet {
	if in.MaterialTo != "" && from != nil && from.Type == runtime.MaterialWire {
		if to := in.Card.Inlet(in.MaterialTo); !to.Wired {
			return to
		}
	}
	return in
}

// Accepts reports whether the input itself takes an output of a type. See For.
func (in *Inlet) Accepts(from runtime.WireType) bool {
	return in.Type.Accepts(from) || in.MaterialTo == "" && in.Input.Accepts(from)
}

// Renamable reports whether the file chooses the input's name.
func (in *Inlet) Renamable() bool { return in.Card.Decl.Named != nil && !in.Side && in != in.Card.More }

// Port names the input for an edit, spelled as the file has it.
func (in *Inlet) Port() graph.Port {
	spelled := func(name string) string {
		for _, wire := range in.Card.Inputs {
			if literal.SameName(wire.Port, name) {
				return wire.Port
			}
		}
		return name
	}
	first := cmp.Or(in.Card.first, in.Card.inlets[0].Name)
	return graph.Port{Node: in.Card.Name, Name: spelled(cmp.Or(in.Via, in).Name), First: spelled(first)}
}

// At is the port's place on the board.
func (in *Inlet) At() geom.Point { return in.Card.Rect.Center().Add(in.Offset) }
