package graph

import (
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

func (r *reader) readNodes() {
	entries := r.entries(r.root.Get("nodes"), "node", true)
	r.nodes = newIndex(len(entries))
	for _, e := range entries {
		r.nodes.add(e.Key.Text)
	}
	r.Nodes = make([]Node, len(entries))
	for i, e := range entries {
		r.node = e.Key.Text
		r.Nodes[i] = r.readNode(e)
	}
	r.node = ""
}

func (r *reader) readNode(entry yamltext.Entry) Node {
	n := Node{Name: entry.Key.Text, Pos: r.pos(entry.Key), TypePos: r.pos(entry.Key)}
	if err := checkName(n.Name); err != nil {
		r.report(n.Pos, "", "%v", err)
	}
	before := len(r.Problems)
	if entry.Value.Resolve().Kind == yamltext.Map {
		fields := r.entries(entry.Value, "knob", false)
		n.Knobs = make([]Knob, 0, len(fields))
		for _, e := range fields {
			r.readField(&n, e)
		}
	}
	if n.Type == "" && (len(r.Problems) == before || entry.Value.Get("type").Null()) {
		r.report(n.Pos, "write it as {type: noise}, or with its keys indented under its name", "node %q has no type", n.Name)
	}
	return n
}

func (r *reader) readField(n *Node, e yamltext.Entry) {
	switch key := strings.ToLower(e.Key.Text); key {
	case "type":
		n.Type, n.TypePos = strings.ToLower(strings.TrimSpace(r.text(e.Value, key))), r.pos(e.Value)
	case "disabled":
		n.Disabled, _ = scalar(r, e.Value, key, literal.Switch)
	case "in":
		switch e.Value.Resolve().Kind {
		case yamltext.Scalar:
			r.readWire(n, "", e)
		case yamltext.Map:
			for _, wire := range r.entries(e.Value, "input", false) {
				r.readWire(n, strings.ToLower(wire.Key.Text), wire)
			}
		default:
			r.report(r.pos(e.Value), "name each port, as in {source: a, mask: b}", "in takes a node or a map of ports, not a list")
		}
	default:
		if value, ok := r.value(e.Value, key); ok {
			// The node that reads a formula checks the names in it.
			if key != formulaKnob {
				value.eachText(r.checkReference)
			}
			n.Knobs = append(n.Knobs, Knob{Name: key, Value: value, Pos: r.pos(e.Key)})
		}
	}
}

func (r *reader) checkReference(v Value) {
	name, ok := v.Param()
	if !ok {
		return
	}
	if _, ok := r.params.find(name); !ok {
		hint := r.suggest(name, r.params.names)
		if mentions := literal.Mentions(v.Text); len(mentions) > 0 && mentions[0].Name != name {
			if _, starts := r.params.find(mentions[0].Name); starts {
				hint = `a formula starts with "=", as in =` + v.Text
			}
		}
		if hint == "" {
			hint = `declare it under "params:", or write $$ for a plain $`
		}
		r.report(v.Pos, hint, "unknown parameter %q", v.Text)
	}
}

// readWire keeps a wire to a missing node, so that an editor can show it.
func (r *reader) readWire(n *Node, port string, e yamltext.Entry) {
	from := ParseOutput(e.Value.Resolve().Text)
	i, found := r.nodes.find(from.Node)
	switch {
	case e.Value.Resolve().Kind != yamltext.Scalar:
		r.report(r.pos(e.Value), "", "input %q takes the name of one node", port)
		return
	case found:
		from.Node = r.nodes.names[i]
	case e.Value.Null() || from == Output{}:
		return
	default:
		r.report(r.pos(e.Value), r.suggest(from.Node, r.nodes.names), "there is no node named %q", from.Node)
	}
	n.Inputs = append(n.Inputs, Input{Port: port, From: from, Pos: r.pos(e.Value), PortPos: r.pos(e.Key)})
}
