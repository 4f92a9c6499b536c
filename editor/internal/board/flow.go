package board

import (
	"slices"

	"github.com/tilewright/tilewright/runtime"
)

// What a card gives can depend on what it gets. The board works that out without
// a plan of the whole graph, which reads files and knows no wire that is yet to be made.

// findTypes gives the outputs their types, after those of the cards above.
func (c *Card) findTypes() {
	if c.typed {
		return
	}
	c.typed = true // A cycle then finds any type.
	for _, in := range c.inlets {
		if in.Source != nil {
			in.Source.Card.findTypes()
		}
	}
	for i, t := range c.gives(nil, nil) {
		c.outlets[i].Type = t
	}
	if out := c.outlets[0]; c.Is("input") && out.Type == runtime.AnyWire && out.readAsMaterial() {
		out.Type = runtime.MaterialWire
	}
}

func (o *Outlet) readAsMaterial() bool {
	return o.maps != nil || slices.ContainsFunc(o.Readers, func(in *Inlet) bool { return in.Type == runtime.MaterialWire })
}

// WouldGive is the type of the first output if an input were wired from an output.
func (in *Inlet) WouldGive(from *Outlet) runtime.WireType { return in.Card.gives(in, from)[0] }

// gives lists the types of the outputs. changed, if not nil, is fed by from.
func (c *Card) gives(changed *Inlet, from *Outlet) []runtime.WireType {
	var main *Outlet
	var materials []string
	for i, in := range c.inlets {
		source := in.Source
		if in == changed {
			source = from
		}
		if ground := c.Decl.Ground; i == 0 || ground != nil && in.Name == ground.Input && source != nil {
			main = source
		}
		if source != nil && source.Type == runtime.MaterialWire && !in.Stray {
			materials = append(materials, in.Name)
		}
	}
	gives := c.declare(materials).gives
	switch passes := c.Disabled || c.Known && len(gives) == 0; {
	case passes && main != nil && main.Type == runtime.MaterialWire && len(gives) == len(c.outlets):
		// Its maps and its coverage stay pictures.
		return append([]runtime.WireType{main.Type}, gives[1:]...)
	case passes && main != nil:
		return slices.Repeat([]runtime.WireType{main.Type}, len(c.outlets))
	case len(gives) == len(c.outlets):
		return gives
	case passes && len(c.inlets) > 0:
		return []runtime.WireType{c.inlets[0].Type}
	}
	return slices.Repeat([]runtime.WireType{runtime.AnyWire}, len(c.outlets))
}
