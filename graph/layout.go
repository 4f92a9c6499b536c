package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// hideInputs may follow the two numbers of a position.
const hideInputs = "hide_inputs"

func (r *reader) readLayout() {
	for _, e := range r.entries(r.root.Get("layout"), "position", true) {
		i, ok := r.nodes.find(e.Key.Text)
		if !ok || r.Nodes[i].Placed && r.Nodes[i].Name != e.Key.Text {
			continue
		}
		n, position := &r.Nodes[i], *e.Value.Resolve()
		if position.Kind == yamltext.List && len(position.Items) == 3 && strings.EqualFold(position.Items[2].Resolve().Text, hideInputs) {
			position.Items = position.Items[:2]
			n.Place, n.Placed = r.pair(&position, "a position")
			n.InputsHidden = n.Placed
		} else {
			n.Place, n.Placed = r.pair(e.Value, "a position")
			n.InputsHidden = false
		}
	}
}

// layoutKeys finds each node's key under layout.
func (g *Graph) layoutKeys() map[string]*yamltext.Item {
	nodes, keys := indexOf(g.Nodes, nodeName), map[string]*yamltext.Item{}
	for _, e := range g.root.Get("layout").Entries() {
		if i, ok := nodes.find(e.Key.Text); ok {
			if name := nodes.names[i]; keys[name] == nil || keys[name].Text != name && e.Key.Text == name {
				keys[name] = e.Key
			}
		}
	}
	return keys
}

// Move gives nodes new positions, by name. It changes only `layout`.
func (g *Graph) Move(places map[string][2]float64) (*Graph, error) {
	nodes, moved := indexOf(g.Nodes, nodeName), make([]Node, len(g.Nodes))
	for name, place := range places {
		i, ok := nodes.find(name)
		if !ok {
			return nil, errNoNode(name)
		}
		moved[i] = g.Nodes[i]
		moved[i].Place, moved[i].Placed = place, true
	}
	return g.place(moved)
}

// SetInputsHidden says whether the editor leaves out the wires into some nodes.
// It changes only `layout`, so a node must have a position to be hidden there.
func (g *Graph) SetInputsHidden(nodes []string, hidden bool) (*Graph, error) {
	chosen, err := g.nodeSet(nodes)
	if err != nil {
		return nil, err
	}
	var changed []Node
	for _, n := range g.Nodes {
		if !chosen[n.Name] || n.InputsHidden == hidden {
			continue
		}
		if !n.Placed {
			return nil, fmt.Errorf("%q needs a position before its inputs can be hidden", n.Name)
		}
		n.InputsHidden = hidden
		changed = append(changed, n)
	}
	return g.place(changed)
}

// place writes the entries under layout of those nodes that are Placed.
func (g *Graph) place(nodes []Node) (*Graph, error) {
	if !slices.ContainsFunc(nodes, func(n Node) bool { return n.Placed }) {
		return g, nil
	}
	var changes []yamltext.Change
	keys := g.layoutKeys()
	for _, n := range nodes {
		if !n.Placed {
			continue
		}
		if err := checkFinite(n.Place[:]...); err != nil {
			return nil, err
		}
		change := yamltext.Change{Path: []string{"layout", n.Name}, Value: pairText(n.Place), New: true}
		if n.InputsHidden {
			change.Value = strings.TrimSuffix(change.Value, "]") + ", " + hideInputs + "]"
		}
		if key := keys[n.Name]; key != nil {
			change.Path[1], change.New = key.Text, false
		}
		changes = append(changes, change)
	}
	return g.edit().set(changes...).done()
}
