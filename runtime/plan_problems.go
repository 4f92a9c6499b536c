package runtime

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/suggest"
)

// severity says which work a problem stops.
type severity int

const (
	// mistake stops any render of the graph.
	mistake severity = iota
	// unfinished stops only the work that needs the node: an unknown type, a
	// loose input, a missing file.
	unfinished
	// open is as unfinished, but no fault of the file: a subgraph's input that
	// nothing feeds because the file was opened on its own.
	open
)

type fault struct {
	graph.Problem
	severity severity
}

// hinted is an error with a suggested cure.
type hinted struct{ message, hint string }

func (h hinted) Error() string { return graph.Problem{Message: h.message, Hint: h.hint}.Error() }

func withHint(message, typed string, candidates []string) error {
	return hinted{message, suggest.Hint(typed, candidates)}
}

func (p *Plan) problem(pos graph.Pos, node string, err error) graph.Problem {
	problem := graph.Problem{Pos: pos, Node: node, Message: err.Error()}
	if h, ok := err.(hinted); ok { //nolint:errorlint // a wrapped hint is already part of the message
		problem.Message, problem.Hint = h.message, h.hint
	}
	if c, ok := errors.AsType[crash](err); ok {
		problem.Stack = c.stack
	}
	for _, g := range p.graphs {
		if pos.Line > 0 && g.Path == pos.File {
			problem.Source = g.Line(pos.Line)
		}
	}
	return problem
}

// problem words an error of this node.
func (n *planned) problem(pos graph.Pos, err error) graph.Problem {
	if pos.File == "" {
		pos = n.def.Pos
	}
	problem := n.scope.plan.problem(pos, n.topName(), err)
	problem.Message = fmt.Sprintf("node %q: %s", n.path(), problem.Message)
	return problem
}

func (n *planned) fail(s severity, pos graph.Pos, err error) {
	// What a wrong wire into a subgraph breaks inside it is told once, at that wire.
	for inside := n.scope; inside.owner != nil; inside = inside.owner.scope {
		if inside.misfed != nil {
			n.faults = append(n.faults, *inside.misfed)
			return
		}
	}
	if s == mistake || !n.switchedOff() {
		n.faults = append(n.faults, fault{n.problem(pos, err), s})
	}
}

// blame words a kernel's error, at the knob that it blames if there is one.
func (n *planned) blame(instance Node, err error) graph.Problem {
	if b, ok := errors.AsType[blamed](err); ok {
		for i, k := range instance.Knobs {
			if k.Into.target == b.target {
				return n.problem(n.values[i].Pos, fmt.Errorf("knob %q: %w", k.Name, err))
			}
		}
	}
	return n.problem(n.def.Pos, err)
}

// worded gives an error of this node its place, unless it has one.
func (n *planned) worded(err error) graph.Problems {
	if problems, ok := errors.AsType[graph.Problems](err); ok {
		return problems
	}
	return graph.Problems{n.problem(graph.Pos{}, err)}
}

// Problems lists everything that is wrong with the graph, in the file's order.
func (p *Plan) Problems() graph.Problems {
	problems := append(p.clashes(), p.general...)
	for _, n := range p.all {
		if n.top().scope.isRoot() {
			problems = append(problems, n.problems(unfinished)...)
		}
	}
	return tidy(problems)
}

// problems lists the node's problems of this severity or worse.
func (n *planned) problems(mildest severity) (problems graph.Problems) {
	for _, f := range n.faults {
		if f.severity <= mildest {
			problems = append(problems, f.Problem)
		}
	}
	return problems
}

// needs gathers the nodes that some work depends on.
type needs struct {
	seen  map[link]bool
	nodes []*planned
}

func (s *needs) addOutput(l link) {
	if l.node == nil || s.seen[l] {
		return
	}
	if s.seen == nil {
		s.seen = map[link]bool{}
	}
	s.seen[l] = true
	if l.node.pass == nil {
		s.addRun(l.node)
		return
	}
	s.addOutput(l.node.pass[l.port])
	// A write node's own troubles do not hide a picture that passes through it.
	// With no picture they count, as one of them may be the cycle that stops it.
	if l.node.decl.Write == nil || !l.hasStep() {
		s.nodes = append(s.nodes, l.node)
	}
}

func (s *needs) addRun(n *planned) {
	for _, from := range n.inputs {
		s.addOutput(from)
	}
	s.nodes = append(s.nodes, n)
}

func (s *needs) problems() (problems graph.Problems) {
	for _, n := range s.nodes {
		problems = append(problems, n.problems(open)...)
	}
	return problems
}

// blockers lists what stops work that has these needs.
func (p *Plan) blockers(s *needs, lenient bool) graph.Problems {
	problems := s.problems()
	if !lenient {
		problems = append(problems, p.general...)
		for _, n := range p.all {
			problems = append(problems, n.problems(mistake)...)
		}
	}
	return tidy(problems)
}

// tidy sorts problems by place and drops repeats.
func tidy(problems graph.Problems) graph.Problems {
	slices.SortStableFunc(problems, func(a, b graph.Problem) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line),
			cmp.Compare(a.Pos.Column, b.Pos.Column), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(problems)
}
