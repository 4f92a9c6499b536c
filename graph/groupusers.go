package graph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// eachHolder visits the graphs of the file in which nodes use the group g, with the names of those nodes.
func (g *Graph) eachHolder(visit func(holder *Graph, users map[string]bool)) {
	if g.GroupName == "" {
		return
	}
	for _, holder := range g.file.parts {
		users := map[string]bool{}
		for _, n := range holder.Nodes {
			if used, _ := holder.GroupOf(n); used == g {
				users[n.Name] = true
			}
		}
		if len(users) > 0 {
			visit(holder, users)
		}
	}
}

// userKeys finds a key in each node that uses the group: that of a knob, or of an input below "in".
func (g *Graph) userKeys(name string, below ...string) (keys []*yamltext.Item) {
	g.eachHolder(func(holder *Graph, users map[string]bool) {
		written := holder.entries("nodes")
		for user := range users {
			for _, e := range written[user].Get(below...).Entries() {
				if literal.SameName(e.Key.Text, name) && (below != nil || !literal.IsSubgraphKey(name)) {
					keys = append(keys, e.Key)
				}
			}
		}
	})
	return keys
}

func (g *Graph) namesOfType(nodeType string) (names []string) {
	for _, n := range g.Nodes {
		if n.Type == nodeType {
			names = append(names, n.Name)
		}
	}
	return names
}

// portNamed finds which of some nodes the port of a wire means, or returns "".
func portNamed(nodes []string, port string) string {
	port, _, _ = strings.Cut(port, ".")
	if i := slices.IndexFunc(nodes, func(name string) bool { return literal.SameName(name, port) }); i >= 0 {
		return nodes[i]
	}
	return ""
}

// renamePorts adds the texts that keep the wires on a group's ports, when nodes of it are renamed.
func (g *Graph) renamePorts(renamed map[string]string, texts map[*yamltext.Item]string) {
	for _, name := range g.namesOfType(inputType) {
		if to := renamed[name]; to != "" {
			for _, key := range g.userKeys(name, "in") {
				texts[key] = strings.ToLower(to)
			}
		}
	}
	outputs := g.namesOfType(outputType)
	if outputs == nil {
		outputs = g.ends()
	}
	g.eachHolder(func(holder *Graph, users map[string]bool) {
		holder.eachWire(func(from Output, written *yamltext.Item) {
			if to := renamed[portNamed(outputs, from.Port)]; to != "" && users[from.Node] {
				_, itsMap, _ := strings.Cut(from.Port, ".")
				texts[written] = Output{from.Node, strings.TrimSuffix(strings.ToLower(to)+"."+itsMap, ".")}.String()
			}
		})
	})
}

// ends lists the nodes that no other reads.
func (g *Graph) ends() []string {
	read := map[string]bool{}
	g.eachWire(func(from Output, _ *yamltext.Item) { read[from.Node] = true })
	return slices.DeleteFunc(indexOf(g.Nodes, nodeName).names, func(name string) bool { return read[name] })
}

// unwirePorts cuts the wires on those ports of a group that are being removed.
func (d *draft) unwirePorts(doomed map[string]bool) *draft {
	g := d.base
	inputs, outputs := g.namesOfType(inputType), g.namesOfType(outputType)
	// A wire that names no port means the first.
	gone := func(ports []string, name string) bool { return len(ports) > 0 && doomed[cmp.Or(name, ports[0])] }
	g.eachHolder(func(holder *Graph, users map[string]bool) {
		d.in(holder.GroupName).remove(holder.wirePaths(func(n *Node, in Input) bool {
			if input := portNamed(inputs, in.Port); users[n.Name] && (input != "" || in.Port == "") && gone(inputs, input) {
				return true
			}
			// With no output node left, a bare name means the first end.
			return users[in.From.Node] && (in.From.Port != "" || len(outputs) > 1) && gone(outputs, portNamed(outputs, in.From.Port))
		})...)
	})
	return d.in(g.GroupName)
}

// unsetInUsers takes a parameter that is being removed out of the nodes that use its group.
func (d *draft) unsetInUsers(param string) *draft {
	d.base.eachHolder(func(holder *Graph, users map[string]bool) {
		var paths [][]string
		for _, n := range holder.Nodes {
			for _, k := range n.Knobs {
				if users[n.Name] && literal.SameName(k.Name, param) && !literal.IsSubgraphKey(param) {
					paths = append(paths, []string{"nodes", n.Name, k.Name})
				}
			}
		}
		d.in(holder.GroupName).unsetAll(paths)
	})
	return d.in(d.base.GroupName)
}
