package runtime

import (
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// Caller is a subgraph node. The graph that follows it in Options.Callers, or
// else the one being planned, takes the place of its file.
type Caller struct {
	Graph *graph.Graph
	Node  string
}

// calling lists the graphs of the callers, and then the one being planned.
func calling(callers []Caller, g *graph.Graph) (graphs []*graph.Graph) {
	for _, c := range callers {
		graphs = append(graphs, c.Graph)
	}
	return append(graphs, g)
}

// called lists the graphs from this node's inwards, if it is one of the plan's callers.
func (n *planned) called() []*graph.Graph {
	callers, rest := n.scope.plan.options.Callers, n.scope.leadsTo
	if len(rest) < 2 || callers[len(callers)+1-len(rest)].Node != n.name() {
		return nil
	}
	return rest[1:]
}

// isRoot reports whether the scope is that of the graph being planned.
func (s *scope) isRoot() bool { return len(s.leadsTo) == 1 }

// top is the node of the planned graph that this one is, or lies inside. For a
// node of a caller's graph it is one of the outermost.
func (n *planned) top() *planned {
	for n.scope.owner != nil && !n.scope.isRoot() {
		n = n.scope.owner
	}
	return n
}

// topName is the name of top, or empty if that is no node of the planned graph.
func (n *planned) topName() string {
	if top := n.top(); top.scope.isRoot() && !top.idle {
		return top.name()
	}
	return ""
}

// declareIdleGroups gives each group that nothing uses a node which feeds nothing,
// so that its mistakes and its files are known too.
func (p *Plan) declareIdleGroups(g *graph.Graph) {
	if g != g.Main() || p.options.Callers != nil {
		return
	}
	for _, group := range g.Parts()[1:] {
		if p.expanded[group] {
			continue
		}
		file := graph.Value{Text: literal.GroupFile(group.GroupName), Pos: graph.Pos{File: g.Path}}
		n := &planned{scope: p.root, idle: true, def: graph.Node{Name: file.Text, Type: subgraphType, Pos: file.Pos, Knobs: []graph.Knob{{Name: "file", Value: file}}}}
		p.all = append(p.all, n)
		n.declare()
	}
}
