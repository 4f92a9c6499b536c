package graph

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/yamltext"
)

// A graph knows no node types, so it takes for a formula any text that starts
// with "=", and any text of the knob with this name.
const formulaKnob = "formula"

func holdsFormula(knob, text string) bool {
	return literal.IsFormula(text) || strings.EqualFold(knob, formulaKnob)
}

// referredTo finds the parameter, in an index of them, that a whole value is.
func (x *index) referredTo(v Value) (string, bool) {
	if name, ok := v.Param(); ok {
		return x.spelling(name)
	}
	return "", false
}

func (x *index) spelling(name string) (string, bool) {
	i, ok := x.find(name)
	if !ok {
		return "", false
	}
	return x.names[i], true
}

// eachUse visits the parameters, in an index of them, that a knob's value reads.
// With no knob, the value is a parameter's own, in which $name alone is plain text.
func (x *index) eachUse(knob string, v Value, visit func(param string)) {
	v.eachText(func(v Value) {
		if name, ok := x.referredTo(v); ok && knob != "" {
			visit(name)
		} else if holdsFormula(knob, v.Text) {
			for _, m := range literal.Mentions(v.Text) {
				if name, ok := x.spelling(m.Name); ok {
					visit(name)
				}
			}
		}
	})
}

// Uses reports whether a knob's value reads a parameter, whole or in a formula.
func (g *Graph) Uses(k Knob, param string) (uses bool) {
	params := indexOf(g.Params, paramName)
	param, _ = params.spelling(param)
	params.eachUse(k.Name, k.Value, func(name string) { uses = uses || name == param })
	return uses
}

// paramsOfNodes is the set of parameters that the nodes read, however indirectly.
func (g *Graph) paramsOfNodes() map[string]bool {
	params, used := indexOf(g.Params, paramName), map[string]bool{}
	var use func(name string)
	use = func(name string) {
		if !used[name] {
			used[name] = true
			params.eachUse("", g.Params[params.exact[name]].Default, use)
		}
	}
	for _, n := range g.Nodes {
		for _, k := range n.Knobs {
			params.eachUse(k.Name, k.Value, use)
		}
	}
	return used
}

// rewriteUses changes each use of a parameter in a text. whole and mentioned
// give what is to stand for one, or "" to leave it.
func (x *index) rewriteUses(knob, text string, whole, mentioned func(param string) string) string {
	if name, ok := x.referredTo(Value{Text: text}); ok && knob != "" {
		return cmp.Or(whole(name), text)
	}
	if !holdsFormula(knob, text) {
		return text
	}
	return literal.ReplaceMentions(text, func(typed string) string {
		if name, ok := x.spelling(typed); ok {
			return mentioned(name)
		}
		return ""
	})
}

// eachWritten visits every text that could use a parameter, as the file has it,
// with the knob that it belongs to, if any.
func (g *Graph) eachWritten(visit func(knob string, it *yamltext.Item)) {
	var descend func(knob string, it *yamltext.Item)
	descend = func(knob string, it *yamltext.Item) {
		if it == nil {
			return
		}
		visit(knob, it)
		for _, inner := range it.Resolve().Items {
			descend(knob, inner)
		}
	}
	for _, node := range g.root.Get("nodes").Entries() {
		for _, knob := range node.Value.Entries() {
			descend(knob.Key.Text, knob.Value)
		}
	}
	for _, param := range g.root.Get("params").Entries() {
		descend("", cmp.Or(param.Value.Get("default"), param.Value))
	}
	for _, variant := range g.root.Get("variants").Entries() {
		for _, value := range variant.Value.Entries() {
			descend("", value.Value)
		}
	}
}

// Formulas lists the values in the graph that start with "=".
func (g *Graph) Formulas() (formulas []string) {
	g.eachWritten(func(_ string, it *yamltext.Item) {
		if text := it.Resolve().Text; literal.IsFormula(text) {
			formulas = append(formulas, text)
		}
	})
	return formulas
}

// inFormula writes a value so that a formula reads the same from it. That of a
// picture knows no px, and takes them as a share of the width.
func (g *Graph) inFormula(v Value, ofPicture bool) string {
	if v.Items != nil {
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			items[i] = g.inFormula(item, ofPicture)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	amount, pixels, notNumber := literal.Length(v.Text)
	color, notColor := literal.HexLevels(v.Text)
	on, notSwitch := literal.Switch(v.Text)
	switch {
	case literal.IsFormula(v.Text):
		return "(" + v.Text[1:] + ")"
	case notNumber == nil && pixels && ofPicture:
		return "(" + literal.Format(amount/float64(g.Size[0])) + ")"
	case notNumber == nil && pixels:
		return "(" + literal.Format(amount) + "px)"
	case notNumber == nil && amount < 0:
		return "(" + literal.Format(amount) + ")"
	case notNumber == nil:
		return literal.Format(amount)
	case notColor == nil:
		var levels Value
		for _, level := range color {
			levels.Items = append(levels.Items, Value{Text: literal.Format(level)})
		}
		return g.inFormula(levels, ofPicture)
	case notSwitch == nil:
		return strconv.FormatBool(on)
	}
	return strconv.Quote(v.Text)
}
