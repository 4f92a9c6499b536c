package runtime

import (
	"fmt"
	"slices"

	"github.com/tilewright/tilewright/graph"
)

// scope is one use of a graph file or a group: the graph being rendered, or a subgraph.
type scope struct {
	plan *Plan
	*arguments
	// owner is the subgraph node that uses the file, or nil.
	owner  *planned
	seed   int
	nodes  []*planned
	byName map[string]*planned
	// leadsTo lists the graphs from this one to the one being planned, through the
	// plan's callers. It is empty for any other subgraph.
	leadsTo []*graph.Graph
	// outlets are a subgraph's outputs. offersMaps says that one is the material that it ends in.
	outlets    []outlet
	offersMaps bool
	// composes says that one of its nodes composes maps.
	composes bool
	// misfed is the fault of a wire of the wrong type into the subgraph.
	misfed *fault
}

func newScope(p *Plan, g *graph.Graph, owner *planned, seed int) *scope {
	s := &scope{plan: p, arguments: newArguments(g, p.declared), owner: owner, seed: seed, byName: map[string]*planned{}}
	for _, param := range g.Params {
		s.given[param.Name] = s.plain(unescape(param.Default), g)
	}
	return s
}

func (p *Plan) newRoot(g *graph.Graph) *scope {
	s := newScope(p, g, nil, g.Seed)
	if p.options.Seed != nil {
		s.seed = *p.options.Seed
	}
	for _, set := range p.chooseVariant(g).Values {
		s.given[set.Name] = s.plain(unescape(set.Value), g)
	}
	for _, o := range p.options.Set {
		if param, ok := g.Param(o.Name); ok {
			s.given[param.Name] = s.plain(o.placed(), nil)
		}
	}
	return s
}

// declare plans each node of the file, and expands its subgraphs.
func (s *scope) declare() {
	for _, def := range s.graph.Nodes {
		n := &planned{scope: s, def: def}
		s.nodes = append(s.nodes, n)
		if s.byName[def.Name] == nil {
			s.byName[def.Name] = n
		}
	}
	s.plan.all = append(s.plan.all, s.nodes...)
	if s.owner == nil {
		s.plan.overrideDisabled()
	}
	for _, problem := range s.graph.Problems {
		s.report(problem)
	}
	for _, param := range s.graph.Params {
		value := s.given[param.Name]
		if s.plan.values += paramValues - 1; !s.plan.admitValue(value.Value) {
			s.plan.general = append(s.plan.general, s.plan.tooManyValues())
		} else if err := s.checkParam(param); err != nil {
			s.report(s.plan.problem(value.Pos, "", fmt.Errorf("parameter %q: %w", param.Name, err)))
		}
	}
	for _, n := range s.nodes {
		n.declare()
	}
}

// report files a mistake under its node, else under whoever uses the file.
func (s *scope) report(problem graph.Problem) {
	n := s.byName[problem.Node]
	if n == nil && !s.isRoot() {
		n = s.owner
	}
	if n == nil {
		s.plan.general = append(s.plan.general, problem)
		return
	}
	problem.Node = n.topName()
	n.faults = append(n.faults, fault{problem, mistake})
}

func (s *scope) find(name string) *planned {
	if n := s.byName[name]; n != nil {
		return n
	}
	if def, ok := s.graph.Node(name); ok {
		return s.byName[def.Name]
	}
	return nil
}

// link finds a named output, once all is wired.
func (s *scope) link(out graph.Output) (link, error) {
	n := s.find(out.Node)
	if n == nil {
		return link{}, withHint(fmt.Sprintf("there is no node %q", out.Node), out.Node, namesOf(s.nodes, (*planned).name))
	}
	l := n.output(out.Port)
	if l.node == nil {
		return link{}, n.noSuchOutput(out.Port)
	}
	if err := l.checkUnpacked(); err != nil {
		return link{}, err
	}
	return l, nil
}

// output is the link of a port, or none. It takes on trust that a map's name follows a material.
func (n *planned) output(name string) link {
	if name == "" || !n.known || n.incomplete {
		return link{node: n}
	}
	if port := n.outputPort(name); port >= 0 {
		return link{n, port}
	}
	if l, found := n.mapLink(name); found {
		return l
	}
	return link{}
}

func (s *scope) ends() []*planned {
	read := map[string]bool{}
	for _, n := range s.nodes {
		for _, in := range n.def.Inputs {
			read[in.From.Node] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(s.nodes), func(n *planned) bool { return read[n.name()] })
}

func (s *scope) ofType(typeName string) []*planned {
	return slices.DeleteFunc(slices.Clone(s.nodes), func(n *planned) bool { return n.decl.Type != typeName })
}
