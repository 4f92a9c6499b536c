package graph

import (
	"fmt"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// InlineParams removes the parameters and variants, so that the nodes can be pasted
// in place of a subgraph node. What used a parameter gets the value of that node's
// knob, or else the default. A $name in those values stays, to mean the other graph's.
func (g *Graph) InlineParams(knobs []Knob) (*Graph, error) {
	r := replacer{Graph: g, params: indexOf(g.Params, paramName), values: map[string]*Value{}}
	for _, p := range g.Params {
		for _, k := range knobs {
			if literal.SameName(k.Name, p.Name) {
				r.values[p.Name] = &k.Value
			}
		}
	}
	var changes []yamltext.Change
	for _, n := range g.Nodes {
		for _, k := range n.Knobs {
			if text := k.Value.mapText(func(v Value) Value { return r.inKnob(k.Name, v) }).String(); text != k.Value.String() {
				changes = append(changes, yamltext.Change{Path: []string{"nodes", n.Name, k.Name}, Value: text})
			}
		}
	}
	if r.err != nil {
		return nil, r.err
	}
	d := g.edit().set(changes...).unset("params")
	if len(g.Variants) > 0 {
		d.unset("variants")
	}
	return d.done()
}

// replacer writes values with no use of the graph's parameters.
type replacer struct {
	*Graph
	params *index
	// values holds what stands for each parameter, or nil while that is being worked out.
	values map[string]*Value
	err    error
}

// longestReplaced stops formulas that double at each parameter.
const longestReplaced = 1 << 16

func (r *replacer) valueOf(param string) Value {
	value, begun := r.values[param]
	if !begun {
		r.values[param] = nil
		value = new(r.Params[r.params.exact[param]].Default.mapText(func(v Value) Value { return r.inKnob("", escapeReference(v)) }))
		r.values[param] = value
	}
	switch {
	case value == nil:
		r.err = fmt.Errorf("parameter %q depends on itself", param)
	case len(value.Text) > longestReplaced:
		r.err = fmt.Errorf("the formula of parameter %q is too long to write out", param)
	default:
		return *value
	}
	return Value{}
}

func (r *replacer) inKnob(knob string, v Value) Value {
	if param, whole := r.params.referredTo(v); whole {
		// A picture's formula takes a parameter as its text, unless that could only be a value.
		value := r.valueOf(param)
		if _, notColor := literal.HexLevels(value.Text); knob != formulaKnob || value.Items == nil && !literal.IsFormula(value.Text) && notColor != nil {
			return value
		}
	}
	ofPicture := !literal.IsFormula(v.Text)
	if holdsFormula(knob, v.Text) {
		v.Text = literal.ReplaceMentions(v.Text, func(typed string) string {
			if param, declared := r.params.spelling(typed); declared {
				return r.mention(r.valueOf(param), ofPicture)
			}
			return ""
		})
	}
	return v
}

func (r *replacer) mention(v Value, ofPicture bool) string {
	if name, refers := v.Param(); refers {
		return literal.Mentioning(name)
	}
	return r.inFormula(v.mapText(func(item Value) Value {
		if name, refers := item.Param(); refers {
			item.Text = "=" + literal.Mentioning(name)
		}
		return item
	}), ofPicture)
}
