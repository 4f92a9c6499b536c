package runtime

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/text/literal"
)

const (
	maxNodes   = 5000
	maxNesting = 32
	// maxValues stops a list that doubles in each subgraph that hands it on.
	maxValues = 1_000_000
	// paramValues is what a parameter counts as, since each use of its file declares a knob for it.
	paramValues = 10
)

// expand plans the contents of a subgraph node, takes its parameters from given,
// and completes its declaration. It reports whether it could.
func (n *planned) expand(given *givenKnobs) bool {
	g, ok := n.include(n.values[0])
	if !ok {
		return false
	}
	// Seed 0 changes nothing, so that grouping nodes keeps their picture.
	seed := n.scope.seed
	if own, _ := literal.Integer(n.values[1].Text); own != 0 {
		seed = int(hash.Seed(1).At(seed).At(own))
	}
	inner := newScope(n.scope.plan, g, n, seed)
	inner.leadsTo, inner.plan.expanded[g] = n.called(), true
	for _, param := range g.Params {
		if literal.IsSubgraphKey(param.Name) {
			n.fail(mistake, param.Pos, fmt.Errorf("parameter %q cannot be a knob of a subgraph, which has a key of that name: rename it", param.Name))
		}
		if value, found := given.take(param.Name); found {
			inner.given[param.Name] = value
		}
	}
	inner.declare()
	n.inner = inner
	n.decl.Knobs = append(n.decl.Knobs, inner.paramKnobs()...)
	if summary := g.Description; summary != "" {
		n.decl.Summary = summary
	}
	for _, in := range inner.ofType(inputType) {
		n.decl.Inputs = append(n.decl.Inputs, Input{
			Name: strings.ToLower(in.name()), Help: in.values[0].Text, Into: Receiver{wire: inner.typeWanted(in)}, Optional: true,
		})
	}
	inner.outlets = inner.outputs()
	for _, out := range inner.outlets {
		n.decl.Outputs = append(n.decl.Outputs, Output{Name: out.name, Help: out.help, From: Maker{wire: AnyWire}})
	}
	if len(n.decl.Outputs) == 0 {
		n.fail(mistake, n.values[0].Pos, fmt.Errorf("%s has no output", describe(g)))
		return false
	}
	return true
}

// describe names a file or a group in a message.
func describe(g *graph.Graph) string {
	if g.GroupName != "" {
		return fmt.Sprintf("the group %q", g.GroupName)
	}
	return g.Path
}

// load finds the group or the file that a subgraph node names.
func (n *planned) load(file sourced) (*graph.Graph, error) {
	if called := n.called(); called != nil {
		return called[0], nil
	}
	p := n.scope.plan
	origin, name := p.anchor(file.origin, file.Text)
	if group, ok := origin.Group(literal.GroupIn(name)); ok {
		return group, nil
	}
	location := origin.Locate(name)
	if p.noteRead(location); p.graphs[location] == nil {
		g, err := origin.Include(name)
		if err != nil {
			return nil, err
		}
		p.graphs[location] = g
	}
	return p.graphs[location], nil
}

// include loads a subgraph, within the limits.
func (n *planned) include(file sourced) (*graph.Graph, bool) {
	p := n.scope.plan
	g, err := n.load(file)
	if err != nil {
		n.fail(unfinished, file.Pos, fmt.Errorf("cannot use the subgraph: %w", err))
		return nil, false
	}
	if err := n.scope.admit(g); err != nil {
		// One report of a full plan is enough: thousands of nodes may follow.
		if errors.Is(err, errTooManyValues) {
			n.faults = append(n.faults, fault{p.tooManyValues(), mistake})
		} else if !errors.Is(err, errTooManyNodes) || !p.full {
			n.fail(mistake, file.Pos, err)
		}
		p.full = p.full || errors.Is(err, errTooManyNodes)
		return nil, false
	}
	return g, true
}

var (
	errTooManyNodes  = fmt.Errorf("with its subgraphs expanded, the graph is past the limit of %d nodes", maxNodes)
	errTooManyValues = fmt.Errorf("with its parameters and subgraphs expanded, the graph is past the limit of %d values", maxValues)
)

// admitValue counts one use of a value, and reports whether the plan is still
// within the limit. Long text counts as several values.
func (p *Plan) admitValue(v graph.Value) bool {
	p.values += 1 + len(v.Text)/32
	return p.values <= maxValues && !slices.ContainsFunc(v.Items, func(item graph.Value) bool { return !p.admitValue(item) })
}

// tooManyValues is the same for every node that it stops, so that it is told once.
func (p *Plan) tooManyValues() graph.Problem {
	return p.problem(graph.Pos{File: p.root.graph.Path}, "", errTooManyValues)
}

func (s *scope) admit(g *graph.Graph) error {
	depth := 1
	for outer := s; ; outer = outer.owner.scope {
		if outer.graph.GroupName == g.GroupName && outer.graph.Location() == g.Location() {
			return fmt.Errorf("%s includes itself", describe(g))
		}
		if outer.owner == nil {
			break
		}
		depth++
	}
	switch {
	case depth > maxNesting:
		return fmt.Errorf("subgraphs are nested past the limit of %d", maxNesting)
	case s.plan.values > maxValues:
		return errTooManyValues
	case s.plan.full || len(s.plan.all)+len(g.Nodes) > maxNodes:
		return errTooManyNodes
	}
	return nil
}

// outlet is an output port of a subgraph, and what it hands on.
type outlet struct {
	link
	name, help string
}

// mapsFirstSince is the format version from which the bare name of a subgraph means its material.
const mapsFirstSince = 2

// outputs lists a subgraph's output nodes, or else its end nodes. If one of
// those writes a material, that is offered too.
func (s *scope) outputs() (outlets []outlet) {
	for _, n := range s.ofType(outputType) {
		outlets = append(outlets, outlet{link{node: n}, strings.ToLower(n.name()), n.values[0].Text})
	}
	ends := s.ends()
	if outlets == nil {
		for _, n := range ends {
			port := outlet{link{node: n}, strings.ToLower(n.name()), ""}
			// What a file offers does not depend on its version: its material is offered apart.
			if n.offersMaps() && n.outputPort(mapsPort) == 0 {
				port.port = 1
			}
			outlets = append(outlets, port)
		}
	}
	end := slices.IndexFunc(ends, (*planned).offersMaps)
	if end < 0 || slices.ContainsFunc(outlets, func(o outlet) bool { return o.name == mapsPort }) {
		return outlets
	}
	s.offersMaps = true
	maps := outlet{link{ends[end], ends[end].outputPort(mapsPort)}, mapsPort, "The whole material."}
	// Output nodes say what the file's author wanted first.
	if s.owner.scope.graph.Version >= mapsFirstSince && outlets[0].node.decl.Type != outputType {
		return slices.Insert(outlets, 0, maps)
	}
	return append(outlets, maps)
}

// offersMaps reports whether a node is an exporter, or a subgraph that ends in one.
func (n *planned) offersMaps() bool {
	if n.inner != nil && !n.incomplete {
		return n.inner.offersMaps
	}
	return n.decl.Type == exporterType && n.outputPort(mapsPort) >= 0
}

// typeWanted is the wire type that the first reader of an input node takes.
func (s *scope) typeWanted(input *planned) WireType {
	for _, n := range s.nodes {
		for _, in := range n.def.Inputs {
			switch port := n.inputPort(in); {
			case port < 0 || in.From.Node != input.name() || n.def.Disabled:
			case in.From.Port != "" && in.From.Port != "out":
				return MaterialWire
			// What takes a material as well as an image leaves the choice open.
			case n.decl.Inputs[port].Into.wire == MaterialWire || !n.decl.Inputs[port].Accepts(MaterialWire):
				return n.decl.Inputs[port].Into.wire
			}
		}
	}
	return AnyWire
}

// outerWire is what feeds an input node from outside its subgraph, if anything does.
func (n *planned) outerWire() link {
	owner := n.scope.owner
	if owner == nil || owner.incomplete {
		return link{}
	}
	return owner.inputs[slices.Index(n.scope.ofType(inputType), n)]
}
