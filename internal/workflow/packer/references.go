package packer

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Reference is a place where a graph names a file that it reads: a knob, or the
// default, a choice or a variant's value of a parameter if node is empty.
type Reference struct {
	Path       string
	node, name string
	// part is the place of its graph among the Parts of the file.
	part int
	// choice is the place among the parameter's choices, from 1, or 0 for its default.
	choice int
	// variant names the variant whose value it is, if any.
	variant string
	knob    runtime.Knob
}

// References lists the files that a graph file names, in its groups too, but for built-in examples.
func References(engine *runtime.Engine, g *graph.Graph) (refs []Reference) {
	for i, part := range g.Parts() {
		refs = append(refs, ownReferences(engine.Plan(part, runtime.Options{}), i)...)
	}
	return refs
}

func ownReferences(plan *runtime.Plan, part int) (refs []Reference) {
	g := plan.Graph()
	add := func(r Reference, v graph.Value) {
		if r.knob.NamesGraph() && namesGroup(g, v.Text) {
			return
		}
		if _, isParam := v.Param(); !isParam && v.Text != "" && !strings.HasPrefix(strings.ToLower(v.Text), "example:") {
			r.Path, r.part = strings.TrimPrefix(v.Text, "$"), part
			refs = append(refs, r)
		}
	}
	for i, k := range plan.Params() {
		if k.Kind() == runtime.InputFileKnob {
			add(Reference{knob: k, name: k.Name}, g.Params[i].Default)
			for place, choice := range g.Params[i].Choices {
				add(Reference{knob: k, name: k.Name, choice: place + 1}, graph.Value{Text: choice})
			}
			for _, v := range g.Variants {
				if set, ok := v.Value(k.Name); ok {
					add(Reference{knob: k, name: k.Name, variant: v.Name}, set)
				}
			}
		}
	}
	for _, def := range g.Nodes {
		declared, _ := plan.Node(def.Name)
		for _, k := range declared.Knobs {
			if set, ok := def.Knob(k.Name); ok && k.Kind() == runtime.InputFileKnob {
				add(Reference{knob: k, node: def.Name, name: set.Name}, set.Value)
			}
		}
	}
	return refs
}

// namesGroup is true of a group that is missing too, but not of a file that has such a name.
func namesGroup(g *graph.Graph, file string) bool {
	if literal.GroupIn(file) == "" {
		return false
	}
	inner, err := g.Include(file)
	return err != nil || inner.GroupName != ""
}

// setInParam writes the Path of a parameter's reference into the graph that has it.
func (r Reference) setInParam(g *graph.Graph) (*graph.Graph, error) {
	path := literal.Escape(r.Path)
	if v, ok := g.Variant(r.variant); ok {
		return g.SetVariant(v.With(r.name, graph.Value{Text: path}))
	}
	param, _ := g.Param(r.name)
	if r.choice == 0 {
		param.Default = graph.Value{Text: path}
	} else {
		param.Choices = slices.Clone(param.Choices)
		param.Choices[r.choice-1] = path
	}
	return g.SetParam(param)
}
