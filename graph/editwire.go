package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// Port names an input port of a node.
type Port struct {
	Node string
	// Name may be empty for the first input.
	Name string
	// First is the name of the node's first input, which `in: name` wires. A
	// graph knows no node types, so the caller says.
	First string
}

func (p Port) name() string  { return strings.ToLower(cmp.Or(p.Name, p.First)) }
func (p Port) isFirst() bool { return p.name() == strings.ToLower(p.First) }

// CheckWire says why a wire from one node into another would be refused, or returns nil.
func (g *Graph) CheckWire(from, to string) error {
	source, err := g.existing(from)
	if err != nil {
		return err
	}
	target, err := g.existing(to)
	if err != nil {
		return err
	}
	if members := g.upstreamPath(source.Name, target.Name); members != nil {
		return fmt.Errorf("this wire would form a cycle: %s", describeCycle(members))
	}
	return nil
}

// HasCycle reports whether any wires form a cycle.
func (g *Graph) HasCycle() bool { return len(g.cycles) > 0 }

// Connect wires an output to an input, in place of any wire that is there.
func (g *Graph) Connect(from Output, to Port) (*Graph, error) {
	if err := g.CheckWire(from.Node, to.Node); err != nil {
		return nil, err
	}
	return g.Rewire(Wire{from, to})
}

// Disconnect removes the wire into an input, if there is one.
func (g *Graph) Disconnect(at Port) (*Graph, error) { return g.Rewire(Wire{To: at}) }

// Wire says what feeds an input. With a zero From, nothing does.
type Wire struct {
	From Output
	To   Port
}

func (w Wire) cuts() bool { return w.From == Output{} }

// Rewire is Connect and Disconnect for many inputs, at the cost of a single edit.
// Of two wires into one input, the later counts. Only the result must be free of new cycles.
func (g *Graph) Rewire(wires ...Wire) (*Graph, error) {
	nodes, byNode := indexOf(g.Nodes, nodeName), make([][]Wire, len(g.Nodes))
	for _, w := range wires {
		if _, ok := nodes.find(w.From.Node); !ok && !w.cuts() {
			return nil, errNoNode(w.From.Node)
		}
		i, ok := nodes.find(w.To.Node)
		if !ok {
			return nil, errNoNode(w.To.Node)
		}
		byNode[i] = append(slices.DeleteFunc(byNode[i], func(earlier Wire) bool { return earlier.To.name() == w.To.name() }), w)
	}
	r, entries := rewiring{doc: g.doc}, g.entries("nodes")
	for i, wires := range byNode {
		if wires != nil {
			if err := r.add(g.Nodes[i], entries[g.Nodes[i].Name].Get("in").Resolve(), wires); err != nil {
				return nil, err
			}
		}
	}
	next, err := g.edit().set(r.changes...).unsetAll(r.removals).doneAcyclic()
	if err != nil || !next.HasCycle() {
		return next, err
	}
	// A graph that had a cycle already must not get another.
	for _, w := range slices.Concat(byNode...) {
		if !w.cuts() {
			if err := next.CheckWire(w.From.Node, w.To.Node); err != nil {
				return nil, err
			}
		}
	}
	return next, nil
}

// rewiring gathers the changes to the `in` of nodes.
type rewiring struct {
	doc      *yamltext.Doc
	changes  []yamltext.Change
	removals [][]string
}

// add changes as little of a node's `in`, which may be nil, as gives it some wires.
func (r *rewiring) add(n Node, written *yamltext.Item, wires []Wire) error {
	path, first := []string{"nodes", n.Name, "in"}, strings.ToLower(wires[0].To.First)
	var inputs []field
	for _, in := range n.Inputs {
		inputs = append(inputs, field{cmp.Or(in.Port, first), yamltext.Quote(in.From.String())})
	}
	var changes []yamltext.Change
	var removals [][]string
	for _, w := range wires {
		input := field{w.To.name(), yamltext.Quote(w.From.String())}
		same, portPath := func(f field) bool { return f.key == input.key }, append(slices.Clip(path), input.key)
		switch i := slices.IndexFunc(inputs, same); {
		case w.cuts() && i >= 0:
			inputs, removals = slices.DeleteFunc(inputs, same), append(removals, portPath)
			continue
		case w.cuts():
			continue
		case i >= 0:
			inputs[i] = input
		case w.To.isFirst():
			inputs = slices.Insert(inputs, 0, input)
		default:
			inputs = append(inputs, input)
		}
		change := yamltext.Change{Path: portPath, Value: input.value}
		if w.To.isFirst() {
			change.After = []string{}
		}
		changes = append(changes, change)
	}
	whole := yamltext.Change{Path: path, Value: flowMap(inputs), After: []string{"<<", "type"}}
	isMap := written != nil && written.Kind == yamltext.Map
	switch onlyFirst := len(inputs) == 1 && inputs[0].key == first; {
	case changes == nil && removals == nil:
	case len(inputs) == 0:
		r.removals = append(r.removals, path)
	case onlyFirst && (!isMap || len(n.Inputs) == 0 || removals != nil && r.doc.InBracketsOnOneLine(written)):
		whole.Value = inputs[0].value
		r.changes = append(r.changes, whole)
	case slices.ContainsFunc(inputs, func(f field) bool { return f.key == "" }):
		return fmt.Errorf("the first input of %q has no name", n.Name)
	case isMap:
		r.changes, r.removals = append(r.changes, changes...), append(r.removals, removals...)
	default:
		r.changes = append(r.changes, whole)
	}
	return nil
}

// doneAcyclic also refuses a cycle that comes about by the way: through nodes
// that share an anchor, or through a dangling wire that a new name completes.
func (d *draft) doneAcyclic() (*Graph, error) {
	next, err := d.done()
	if err == nil && len(d.base.cycles) == 0 && len(next.cycles) > 0 {
		return nil, errors.New("this would form a cycle: " + next.cycles[0])
	}
	if err == nil && next.GroupName != "" && next.UsesGroup(next) && !d.base.UsesGroup(d.base) {
		return nil, fmt.Errorf("the group %q cannot hold itself", next.GroupName)
	}
	return next, err
}

// wirePaths gives what to remove in order to cut the wires that match.
func (g *Graph) wirePaths(match func(*Node, Input) bool) (paths [][]string) {
	for i := range g.Nodes {
		n, first := &g.Nodes[i], len(paths)
		for _, in := range n.Inputs {
			if match(n, in) {
				paths = append(paths, []string{"nodes", n.Name, "in", in.Port})
			}
		}
		if cut := len(paths) - first; cut > 0 && cut == len(n.Inputs) {
			paths = append(paths[:first], []string{"nodes", n.Name, "in"})
		}
	}
	return paths
}

// wiresText writes the `in` of a new node.
func wiresText(nodes *index, inputs []Input) (string, error) {
	var fields []field
	for _, in := range inputs {
		if _, ok := nodes.find(in.From.Node); !ok {
			return "", errNoNode(in.From.Node)
		}
		if in.Port == "" && len(inputs) > 1 {
			return "", errors.New("with more than one input, each must name its port")
		}
		fields = append(fields, field{in.Port, yamltext.Quote(in.From.String())})
	}
	switch {
	case fields == nil:
		return "", nil
	case fields[0].key == "":
		return fields[0].value, nil
	}
	return flowMap(fields), nil
}
