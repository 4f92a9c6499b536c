package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

func (p Param) fields() []field {
	bound := func(v *float64) string {
		if v == nil {
			return ""
		}
		return literal.Format(*v)
	}
	var choices string
	if len(p.Choices) > 0 {
		list := Value{Items: make([]Value, len(p.Choices))}
		for i, choice := range p.Choices {
			list.Items[i].Text = choice
		}
		choices = list.String()
	}
	return []field{{"default", p.Default.String()}, {"min", bound(p.Min)}, {"max", bound(p.Max)}, {"choices", choices}, {"doc", optionalText(p.Doc)}, {"group", optionalText(p.Group)}}
}

func (p Param) checkBounds() error {
	for _, bound := range []*float64{p.Min, p.Max} {
		if bound == nil {
			continue
		}
		if err := checkFinite(*bound); err != nil {
			return err
		}
	}
	if p.Min != nil && p.Max != nil && *p.Min > *p.Max {
		return fmt.Errorf("parameter %q has a min above its max", p.Name)
	}
	return nil
}

// SetParam adds a parameter, or changes the one of that name.
func (g *Graph) SetParam(p Param) (*Graph, error) {
	if err := p.checkBounds(); err != nil {
		return nil, err
	}
	old, exists := g.Param(p.Name)
	if exists {
		p.Name = old.Name
	} else if err := checkName(p.Name); err != nil {
		return nil, err
	}
	fields, path := p.fields(), []string{"params", p.Name}
	switch text := flowMap(fields); {
	case exists && g.root.Get(path...).Resolve().Kind == yamltext.Map:
		return g.edit().update(old.fields(), fields, path...).done()
	case text == flowMap(fields[:1]):
		return g.edit().setOrUnset(p.Default.String(), path...).done()
	default:
		return g.edit().setOrUnset(text, path...).done()
	}
}

func (g *Graph) existingParam(name string) (Param, error) {
	p, ok := g.Param(name)
	if !ok {
		return p, fmt.Errorf("there is no parameter named %q", name)
	}
	return p, nil
}

// RenameParam renames a parameter. The knobs, formulas and variants that use it follow,
// as do the nodes that set a group's parameter.
func (g *Graph) RenameParam(name, to string) (*Graph, error) {
	p, err := g.existingParam(name)
	if err != nil {
		return nil, err
	}
	if err := checkFree(indexOf(g.Params, paramName), to, p.Name, "parameter"); err != nil {
		return nil, err
	}
	if g.GroupName != "" && literal.IsSubgraphKey(to) {
		return nil, fmt.Errorf("a group's parameter cannot be named %q, as its node has a key of that name", to)
	}
	return g.renameParams(map[string]string{p.Name: to}).done()
}

// escapeReference keeps a default, in which "$name" is plain text, plain in a knob.
func escapeReference(v Value) Value {
	if _, ok := v.Param(); ok {
		v.Text = "$" + v.Text
	}
	return v
}

func (g *Graph) renameParams(renamed map[string]string) *draft {
	params, texts := indexOf(g.Params, paramName), map[*yamltext.Item]string{}
	renameKeys(g.root.Get("params"), renamed, texts)
	for name, to := range renamed {
		keys, _ := g.variantKeys(name)
		for _, key := range append(keys, g.userKeys(name)...) {
			texts[key] = to
		}
	}
	anew := func(spell func(string) string) func(string) string {
		return func(name string) string {
			if to, ok := renamed[name]; ok {
				return spell(to)
			}
			return ""
		}
	}
	whole, mentioned := anew(func(to string) string { return "$" + to }), anew(literal.Mentioning)
	g.eachWritten(func(knob string, it *yamltext.Item) {
		if text := it.Resolve().Text; strings.Contains(text, "$") {
			texts[it] = params.rewriteUses(knob, text, whole, mentioned)
		}
	})
	return g.edit().replace(texts)
}

// RemoveParam removes a parameter. The knobs and formulas that used it get its
// default, so the picture stays the same. The nodes that use a group stop setting it.
func (g *Graph) RemoveParam(name string) (*Graph, error) {
	p, err := g.existingParam(name)
	if err != nil {
		return nil, err
	}
	if g, err = g.inlineInFormulas(p); err != nil {
		return nil, err
	}
	params := indexOf(g.Params, paramName)
	inline := func(v Value) Value {
		if name, ok := params.referredTo(v); ok && name == p.Name {
			return p.Default.mapText(escapeReference)
		}
		return v
	}
	var changes []yamltext.Change
	for _, n := range g.Nodes {
		for _, k := range n.Knobs {
			if text := k.Value.mapText(inline).String(); text != k.Value.String() {
				changes = append(changes, yamltext.Change{Path: []string{"nodes", n.Name, k.Name}, Value: text})
			}
		}
	}
	_, inVariants := g.variantKeys(p.Name)
	return g.edit().set(changes...).remove(inVariants...).remove([]string{"params", p.Name}).prune("params").unsetInUsers(p.Name).done()
}

func (g *Graph) inlineInFormulas(p Param) (*Graph, error) {
	params, texts := indexOf(g.Params, paramName), map[*yamltext.Item]string{}
	g.eachWritten(func(knob string, it *yamltext.Item) {
		if text := it.Resolve().Text; strings.Contains(text, "$") {
			texts[it] = params.rewriteUses(knob, text, func(string) string { return "" }, func(name string) string {
				if name != p.Name {
					return ""
				}
				return g.inFormula(p.Default, !literal.IsFormula(text))
			})
		}
	})
	return g.edit().replace(texts).done()
}

// MoveParam gives a parameter another place in the order, counting from 0. Its
// comments go with it.
func (g *Graph) MoveParam(name string, place int) (*Graph, error) {
	p, err := g.existingParam(name)
	if err != nil {
		return nil, err
	}
	order := indexOf(g.Params, paramName).names
	from := slices.Index(order, p.Name)
	if place = min(max(place, 0), len(order)-1); place == from {
		return g, nil
	}
	section := g.root.Get("params")
	entries := section.Entries()
	entry := entries[slices.IndexFunc(entries, func(e yamltext.Entry) bool { return e.Key.Text == p.Name })]
	moved := g.doc.Excerpt(section, entry, "params", p.Name)
	moved.After = append([]string{}, slices.Delete(order, from, from+1)[:place]...)
	return g.edit().cut([]string{"params", p.Name}).set(moved).done()
}
