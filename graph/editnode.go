package graph

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// UnusedName returns name if no node has it, else that name with the next free number.
func (g *Graph) UnusedName(name string) string { return g.UnusedNames(name, 1)[0] }

// UnusedNames gives what UnusedName would for each of count nodes that are added in turn.
func (g *Graph) UnusedNames(name string, count int) []string {
	taken := indexOf(g.Nodes, nodeName)
	for range count {
		taken.add(taken.unused(name))
	}
	return taken.names[len(g.Nodes):]
}

func (g *Graph) existing(name string) (Node, error) {
	n, ok := g.Node(name)
	if !ok {
		return n, errNoNode(name)
	}
	return n, nil
}

func errNoNode(name string) error { return fmt.Errorf("there is no node named %q", name) }

// nodeSet gives the names as the nodes spell them.
func (g *Graph) nodeSet(names []string) (map[string]bool, error) {
	nodes, set := indexOf(g.Nodes, nodeName), make(map[string]bool, len(names))
	for _, name := range names {
		i, ok := nodes.find(name)
		if !ok {
			return nil, errNoNode(name)
		}
		set[nodes.names[i]] = true
	}
	return set, nil
}

// checkFree refuses a bad name, and one that anything but the item named self has.
func checkFree(names *index, name, self, noun string) error {
	if i, taken := names.find(name); taken && names.names[i] != self {
		return fmt.Errorf("there is already a %s named %q", noun, names.names[i])
	}
	return checkName(name)
}

// AddNode adds a node after the others, with its Name, Type, Inputs, Knobs,
// Disabled and, if Placed, its Place and InputsHidden.
func (g *Graph) AddNode(n Node) (*Graph, error) { return g.AddNodes(n) }

// AddNodes is AddNode for many nodes, at the cost of a single edit.
func (g *Graph) AddNodes(nodes ...Node) (*Graph, error) {
	names := indexOf(g.Nodes, nodeName)
	changes := make([]yamltext.Change, len(nodes))
	for i, n := range nodes {
		if err := checkFree(names, n.Name, "", "node"); err != nil {
			return nil, err
		}
		text, err := nodeText(names, n)
		if err != nil {
			return nil, err
		}
		names.add(n.Name)
		changes[i] = yamltext.Change{Path: []string{"nodes", n.Name}, Value: text}
	}
	next, err := g.edit().set(changes...).doneAcyclic()
	if err != nil {
		return nil, err
	}
	return next.place(nodes)
}

// nodeText writes a new node, whose wires must come from some nodes.
func nodeText(nodes *index, n Node) (string, error) {
	if strings.TrimSpace(n.Type) == "" {
		return "", fmt.Errorf("node %q needs a type", n.Name)
	}
	wires, err := wiresText(nodes, n.Inputs)
	if err != nil {
		return "", err
	}
	fields := []field{{"type", yamltext.Quote(n.Type)}, {"in", wires}}
	for _, k := range n.Knobs {
		if err := checkKnobName(k.Name); err != nil {
			return "", err
		}
		fields = append(fields, field{k.Name, k.Value.String()})
	}
	if n.Disabled {
		fields = append(fields, field{"disabled", "true"})
	}
	return flowMap(fields), nil
}

// RemoveNodes removes nodes, their positions, the wires that come from them, and
// the groups that only they used. A group's port takes the wires on it along.
func (g *Graph) RemoveNodes(names ...string) (*Graph, error) {
	return g.takeOutNodes(names, (*draft).remove)
}

// CutNodes is RemoveNodes for nodes that move elsewhere: it also removes the
// comments right above them, which Copy takes along.
func (g *Graph) CutNodes(names ...string) (*Graph, error) { return g.takeOutNodes(names, (*draft).cut) }

func (g *Graph) takeOutNodes(names []string, how func(*draft, ...[]string) *draft) (*Graph, error) {
	doomed, err := g.nodeSet(names)
	if err != nil {
		return nil, err
	}
	next, err := g.without(doomed, how).unwirePorts(doomed).done()
	if err != nil {
		return nil, err
	}
	return next.withoutGroupsUnusedSince(g)
}

func (g *Graph) without(doomed map[string]bool, how func(*draft, ...[]string) *draft) *draft {
	var paths [][]string
	for name := range doomed {
		paths = append(paths, []string{"nodes", name})
	}
	for name, key := range g.layoutKeys() {
		if doomed[name] {
			paths = append(paths, []string{"layout", key.Text})
		}
	}
	cut := g.wirePaths(func(n *Node, in Input) bool { return !doomed[n.Name] && doomed[in.From.Node] })
	return how(g.edit(), paths...).remove(cut...).prune("layout")
}

// RenameNode renames a node. Its wires and its position follow, and so do
// the wires on a port of a group.
func (g *Graph) RenameNode(name, to string) (*Graph, error) {
	return g.RenameNodes(map[string]string{name: to})
}

// RenameNodes is RenameNode for many nodes, at the cost of a single edit. It maps
// old names to new ones, none of which another node may have.
func (g *Graph) RenameNodes(names map[string]string) (*Graph, error) {
	nodes, taken, renamed := indexOf(g.Nodes, nodeName), map[string]string{}, map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		n, err := g.existing(name)
		to := names[name]
		if err != nil {
			return nil, err
		} else if n.Name == to {
			continue
		}
		if err := checkFree(nodes, to, n.Name, "node"); err != nil {
			return nil, err
		}
		if other, clash := taken[fold(to)]; clash {
			return nil, fmt.Errorf("%q and %q would both be named %q", other, n.Name, to)
		}
		renamed[n.Name], taken[fold(to)] = to, n.Name
	}
	if len(renamed) == 0 {
		return g, nil
	}
	return g.renameNodes(renamed).doneAcyclic()
}

func (g *Graph) renameNodes(renamed map[string]string) *draft {
	nodes, texts := indexOf(g.Nodes, nodeName), map[*yamltext.Item]string{}
	renameKeys(g.root.Get("nodes"), renamed, texts)
	g.eachWire(func(from Output, written *yamltext.Item) {
		if to := renamed[from.Node]; to != "" {
			texts[written] = Output{to, from.Port}.String()
		}
	})
	g.renamePorts(renamed, texts)
	newNames := map[string]bool{}
	for _, to := range renamed {
		newNames[fold(to)] = true
	}
	for name, key := range g.layoutKeys() {
		if to, ok := renamed[name]; ok {
			texts[key] = to
		}
	}
	// A position left by an earlier node of the new name would be a duplicate.
	var stale [][]string
	for _, e := range g.root.Get("layout").Entries() {
		if _, used := nodes.find(e.Key.Text); !used && newNames[fold(e.Key.Text)] {
			stale = append(stale, []string{"layout", e.Key.Text})
		}
	}
	if stale == nil {
		return g.edit().replace(texts)
	}
	tidy, err := g.edit().remove(stale...).done()
	if err != nil {
		return &draft{err: err}
	}
	return tidy.renameNodes(renamed)
}

// eachWire visits the wires that come from a node, as the file has them.
func (g *Graph) eachWire(visit func(from Output, written *yamltext.Item)) {
	nodes := indexOf(g.Nodes, nodeName)
	for _, e := range g.root.Get("nodes").Entries() {
		wires := []yamltext.Entry{{Value: e.Value.Get("in")}}
		for _, wire := range append(wires, wires[0].Value.Entries()...) {
			if wire.Value == nil {
				continue
			}
			from := ParseOutput(wire.Value.Resolve().Text)
			if name, ok := nodes.spelling(from.Node); ok {
				visit(Output{name, from.Port}, wire.Value)
			}
		}
	}
}

// renameKeys renames only the first of a duplicated key, which mends the duplicate.
func renameKeys(m *yamltext.Item, renamed map[string]string, texts map[*yamltext.Item]string) {
	seen := map[string]bool{}
	for _, e := range m.Entries() {
		if to, ok := renamed[e.Key.Text]; ok && !seen[e.Key.Text] {
			texts[e.Key], seen[e.Key.Text] = to, true
		}
	}
}

func checkFinite(numbers ...float64) error {
	for _, v := range numbers {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Errorf("%v is not a finite number", v)
		}
	}
	return nil
}

func checkKnobName(name string) error {
	if slices.Contains([]string{"", "type", "in", "disabled"}, strings.ToLower(name)) {
		return fmt.Errorf("%q is not a knob", name)
	}
	return nil
}

// editNode applies steps to the path of a key in a node.
func (g *Graph) editNode(node, key string, steps func(d *draft, path []string)) (*Graph, error) {
	n, err := g.existing(node)
	if err != nil {
		return nil, err
	}
	d := g.edit()
	steps(d, []string{"nodes", n.Name, strings.ToLower(key)})
	return d.done()
}

// SetKnob sets a knob. Text that starts with one "$" refers to a parameter.
// Nodes that take this knob from the node through an anchor follow it.
func (g *Graph) SetKnob(node, knob string, value Value) (*Graph, error) {
	if err := checkKnobName(knob); err != nil {
		return nil, err
	}
	return g.editNode(node, knob, func(d *draft, path []string) { d.setOrUnset(value.String(), path...) })
}

// AppendToKnob adds an item to a knob that holds a list, on a line of its own.
func (g *Graph) AppendToKnob(node, knob string, item Value) (*Graph, error) {
	if err := checkKnobName(knob); err != nil {
		return nil, err
	}
	return g.editNode(node, knob, func(d *draft, path []string) { d.doc, d.err = d.doc.Append(item.String(), d.inFile(path)...) })
}

// Setting is a value for one knob of one node.
type Setting struct {
	Node, Knob string
	Value      Value
}

// SetKnobs is SetKnob for many knobs, at the cost of a single edit.
func (g *Graph) SetKnobs(settings ...Setting) (*Graph, error) {
	nodes, changes := indexOf(g.Nodes, nodeName), make([]yamltext.Change, len(settings))
	for i, s := range settings {
		node, ok := nodes.find(s.Node)
		if !ok {
			return nil, errNoNode(s.Node)
		}
		if err := checkKnobName(s.Knob); err != nil {
			return nil, err
		}
		changes[i] = yamltext.Change{Path: []string{"nodes", nodes.names[node], strings.ToLower(s.Knob)}, Value: s.Value.String()}
	}
	return g.edit().set(changes...).done()
}

// ResetKnob removes a knob from a node, so that it takes its default.
func (g *Graph) ResetKnob(node, knob string) (*Graph, error) {
	if err := checkKnobName(knob); err != nil {
		return nil, err
	}
	return g.editNode(node, knob, func(d *draft, path []string) { d.unset(path...) })
}

// SetType gives a node another type. Its knobs and wires stay.
func (g *Graph) SetType(node, nodeType string) (*Graph, error) {
	return g.editNode(node, "type", func(d *draft, path []string) {
		d.set(yamltext.Change{Path: path, Value: yamltext.Quote(nodeType), After: []string{"<<"}})
	})
}

// SetDisabled disables or enables a node.
func (g *Graph) SetDisabled(node string, disabled bool) (*Graph, error) {
	return g.SetNodesDisabled([]string{node}, disabled)
}

// SetNodesDisabled is SetDisabled for many nodes, at the cost of a single edit.
func (g *Graph) SetNodesDisabled(nodes []string, disabled bool) (*Graph, error) {
	chosen, err := g.nodeSet(nodes)
	if err != nil {
		return nil, err
	}
	var changes []yamltext.Change
	var removals [][]string
	for _, n := range g.Nodes {
		switch path := []string{"nodes", n.Name, "disabled"}; {
		case !chosen[n.Name]:
		case disabled:
			changes = append(changes, yamltext.Change{Path: path, Value: "true"})
		default:
			removals = append(removals, path)
		}
	}
	return g.edit().set(changes...).unsetAll(removals).done()
}
