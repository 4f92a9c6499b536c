package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// link is one output of a planned node. The zero link is no wire.
type link struct {
	node *planned
	port int
}

// source follows a link through the nodes that only hand on, to the output that
// computes it. If the way ends in nothing, last is the node where it ends.
func (l link) source() (from link, last *planned) {
	// The count stops a cycle, which the graph reports.
	for hops := 0; l.node != nil && l.node.pass != nil; hops++ {
		if hops > len(l.node.scope.plan.all) {
			return link{}, nil
		}
		last, l = l.node, l.node.handsOn(l.port)
	}
	return l, last
}

func (l link) wireType() WireType {
	from, _ := l.source()
	if from.node == nil || len(from.node.decl.Outputs) == 0 {
		return AnyWire
	}
	if from.port == 0 && from.node.movesMaterial() {
		return MaterialWire
	}
	return from.node.decl.Outputs[from.port].From.wire
}

// inputPort finds the port that a wire names, or returns -1.
func (n *planned) inputPort(in graph.Input) int {
	return slices.IndexFunc(n.decl.Inputs, func(port Input) bool { return in.Port == "" || literal.SameName(port.Name, in.Port) })
}

// wire links the node's inputs, and settles what its outputs hand on. A
// subgraph node is wired before the nodes inside it.
func (n *planned) wire() {
	for i, in := range n.def.Inputs {
		var from link
		// The graph has reported a wire from a missing node, and spelled the others right.
		if source := n.scope.byName[in.From.Node]; source != nil {
			from = source.output(in.From.Port)
		}
		switch port := n.inputPort(in); {
		case !n.known || n.incomplete:
			// Its ports are unknown. The main one is "source" as a rule, and else the first written.
			n.inputs[i] = from
			if in.Port == "source" {
				n.inputs[0], n.inputs[i] = from, n.inputs[0]
			}
		case port >= 0:
			n.inputs[port] = from
		case len(n.decl.Inputs) == 0:
			n.fail(mistake, in.Pos, fmt.Errorf("%s takes no input", n.decl.Type))
		default:
			names := namesOf(n.decl.Inputs, func(port Input) string { return port.Name })
			n.fail(mistake, in.PortPos, withHint(fmt.Sprintf("%s has no input %q", n.decl.Type, in.Port), in.Port, names))
		}
	}
	var main link
	if len(n.inputs) > 0 {
		main = n.inputs[0]
	}
	if ground := n.groundInput(); ground >= 0 {
		main = cmp.Or(n.inputs[ground], main)
	}
	switch {
	case n.def.Disabled:
		n.pass = slices.Repeat([]link{main}, n.ports())
	case !n.known || n.incomplete:
	case n.inner != nil:
		for _, out := range n.inner.outlets {
			n.pass = append(n.pass, out.link)
		}
	case n.decl.Type == inputType:
		n.pass = []link{cmp.Or(n.outerWire(), main)}
	case len(n.decl.Outputs) == 0:
		n.pass = []link{main}
	}
}

// checkInputs reports inputs that are loose, or wired to no such output or to the wrong type.
func (n *planned) checkInputs() {
	for _, in := range n.def.Inputs {
		if n.scope.byName[in.From.Node] != nil {
			if _, err := n.scope.link(in.From); err != nil {
				n.fail(mistake, in.Pos, err)
			}
		}
	}
	if n.def.Disabled || n.incomplete {
		return
	}
	for port, in := range n.decl.Inputs {
		pos, written := n.def.Pos, false
		for _, wire := range n.def.Inputs {
			if n.inputPort(wire) == port {
				pos, written = wire.Pos, true
			}
		}
		l := n.inputs[port]
		from, last := l.source()
		switch got := l.wireType(); {
		case from.node != nil && !in.Accepts(got) && !n.exports:
			n.fail(mistake, pos, wrongType(in, l))
			if n.inner != nil {
				n.inner.misfed = new(n.faults[len(n.faults)-1])
			}
		case from.node != nil && in.Moved && n.movesMaterial() && got != MaterialWire && got != AnyWire && !n.paints():
			n.fail(mistake, pos, hinted{
				fmt.Sprintf("input %q gets %s, but another gets a material", in.Name, got.Phrase()), makeMaterial,
			})
		case from.node != nil && in.MaterialTo != "" && got == MaterialWire:
			n.redirect(port, pos)
		case from.node != nil || in.Optional:
		case l.node == nil && !written:
			n.fail(unfinished, pos, hinted{
				fmt.Sprintf("input %q is not wired", in.Name), fmt.Sprintf("write in: {%s: NODE}", in.Name),
			})
		case last != nil:
			level, err := last.givesNothing()
			n.fail(level, pos, fmt.Errorf("input %q gets nothing: %w", in.Name, err))
		}
	}
}

const makeMaterial = "make a material of it with a surface node"

func wrongType(in Input, l link) error {
	got := l.wireType()
	err := hinted{fmt.Sprintf("input %q takes %s, but %q gives %s", in.Name, in.Into.wire.Phrase(), l.node.name(), got.Phrase()), in.Instead}
	if maps, lit := l.litMaterial(); lit && in.Into.wire == MaterialWire {
		err.hint = fmt.Sprintf("that is its lit picture: for the material, write %v", maps.written())
	} else if got == MaterialWire && in.Into.wire == ImageWire {
		err.hint = l.offerMaps()
	} else if got == ImageWire && in.Into.wire == MaterialWire {
		err.hint = cmp.Or(in.Instead, makeMaterial)
	}
	return err
}

// redirect hands a material on to the input that its own port names.
func (n *planned) redirect(port int, pos graph.Pos) {
	from := n.decl.Inputs[port]
	to := slices.IndexFunc(n.decl.Inputs, func(in Input) bool { return in.Name == from.MaterialTo })
	if n.inputs[to].node != nil {
		n.fail(mistake, pos, wrongType(from, n.inputs[port]))
		return
	}
	n.inputs[to], n.inputs[port] = n.inputs[port], link{}
}

// litWarnings notes each lit picture that a bare name feeds to a node, where the
// material was very likely meant.
func (n *planned) litWarnings() (warnings graph.Problems) {
	if n.pass != nil && n.inner == nil || n.def.Disabled || !n.sound() {
		return nil
	}
	for _, in := range n.def.Inputs {
		port := n.inputPort(in)
		if maps, lit := n.inputs[port].litMaterial(); lit && in.From.Port == "" {
			warnings = append(warnings, n.problem(in.Pos, hinted{
				fmt.Sprintf("%q gives a lit picture, with the light baked in", in.From.Node),
				fmt.Sprintf("write %v for the material, %[1]v.albedo for one map, or %s.%s if the picture is meant", maps.written(), in.From.Node, maps.node.outputNames()[0]),
			}))
		}
	}
	return warnings
}

// givesNothing says why a node that only hands on has nothing to hand on.
func (n *planned) givesNothing() (severity, error) {
	switch {
	case n.def.Disabled:
		return unfinished, fmt.Errorf("%q is disabled and has no input", n.path())
	case n.decl.Type != inputType:
		return unfinished, fmt.Errorf("%q has no input", n.path())
	case n.scope.owner != nil && !n.scope.owner.idle:
		return unfinished, fmt.Errorf("input %q of %q is not wired", n.name(), n.scope.owner.path())
	}
	return open, fmt.Errorf("%q has no default to use outside a subgraph", n.name())
}

// whyNothing explains an output that has no step, where no node reports a fault.
func (l link) whyNothing() graph.Problem {
	err := errors.New("it cannot be computed")
	if _, last := l.source(); last != nil {
		_, err = last.givesNothing()
	}
	return l.node.problem(l.node.def.Pos, err)
}
