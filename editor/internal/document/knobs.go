package document

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Value is what a knob is set to, or its default. If the knob is tied to a
// parameter, that is named, and the value is the parameter's.
func (d *Document) Value(c *board.Card, k runtime.Knob) (value graph.Value, param string) {
	set, ok := c.Setting(k.Name)
	if !ok {
		return k.DefaultValue(), ""
	}
	if name, refers := set.Value.Param(); refers {
		if p, found := d.Graph.Param(name); found {
			return d.ParamValue(p), p.Name
		}
	}
	return set.Value, ""
}

// spelled is a knob's name as the file has it.
func spelled(c *board.Card, knob string) string {
	if set, ok := c.Setting(knob); ok {
		return set.Name
	}
	return knob
}

// SetType gives a node another type, and sets some of its knobs.
func (d *Document) SetType(c *board.Card, nodeType string, knobs []graph.Knob) error {
	return d.edit("Change type", func(e *transaction) {
		e.do(e.SetType(c.Name, nodeType))
		for _, k := range knobs {
			e.do(e.SetKnob(c.Name, spelled(c, k.Name), k.Value))
		}
	})
}

// SetKnob sets a knob, or the parameter that it is tied to. "$name" ties it, and
// a formula over parameters takes the place of a tie.
func (d *Document) SetKnob(c *board.Card, k runtime.Knob, v graph.Value) error {
	if err := d.admit(k, v); err != nil {
		return fmt.Errorf("%s: %w", k.Name, err)
	}
	old, param := d.Value(c, k)
	name, refers := v.Param()
	_, declared := d.Graph.Param(name)
	// A parameter's own formula shows in its knobs, and can be edited there.
	unties := refers && declared || d.Graph.Uses(graph.Knob{Name: k.Name, Value: v}, param) || TakesFormula(k) && Computed(v) && !hasFormula(old)
	if param != "" && !unties {
		return d.SetParam(param, k, v)
	}
	return d.edit("Change "+k.Name, func(e *transaction) { e.do(e.SetKnob(c.Name, spelled(c, k.Name), v)) })
}

// ResetKnob takes a knob out of the file, so that it has its default.
func (d *Document) ResetKnob(c *board.Card, knob string) error {
	return d.edit("Reset "+knob, func(e *transaction) { e.do(e.ResetKnob(c.Name, spelled(c, knob))) })
}

// SetParam sets a parameter that stands for a knob, in the active variant if
// there is one. Its bounds widen if they must.
func (d *Document) SetParam(name string, k runtime.Knob, v graph.Value) error {
	err := k.Check(v)
	if TakesFormula(k) {
		v = forParam(v)
		err = d.admit(k, v)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return d.edit("Change "+name, func(e *transaction) { d.setParam(e, len(d.entered), name, v) })
}

// setParam sets a parameter of the graph that lies some groups deep, wherever its value comes from.
func (d *Document) setParam(e *transaction, depth int, name string, v graph.Value) {
	p, _ := e.Param(name)
	p = e.withBoundsFor(p, v)
	if e.do(e.SetParam(p)); e.err != nil || depth > 0 && d.setInCaller(e, depth, p.Name, v) {
		return
	}
	if variant, active := e.Variant(d.Variant); active {
		e.do(e.SetVariant(variant.With(p.Name, v)))
	} else {
		p.Default = v
		e.do(e.SetParam(p))
	}
	if depth == 0 && d.Outside != nil {
		d.Outside.overruled[p.Name], d.calls = true, nil
	}
}

// Expose makes a parameter of a knob, with its value or formula, range and help.
func (d *Document) Expose(c *board.Card, k runtime.Knob) error {
	value, _ := d.Value(c, k)
	sentence, _, _ := strings.Cut(k.Help, ". ")
	p := graph.Param{Name: d.freeParam(c, k), Default: d.Resolved(k, value), Doc: strings.TrimSuffix(sentence, "."), Choices: k.Choices()}
	if TakesFormula(k) {
		p.Default = forParam(value)
	}
	if amount, pixels, err := literal.Length(p.Default.Text); err == nil && !pixels && k.Min < k.Max {
		lo, hi := k.Min, k.Max
		if k.Slider != [2]float64{} {
			lo, hi = min(k.Slider[0], amount), max(k.Slider[1], amount)
		}
		p.Min, p.Max = &lo, &hi
	}
	return d.edit("Expose "+k.Name, func(e *transaction) {
		e.do(e.SetParam(p))
		e.do(e.SetKnob(c.Name, spelled(c, k.Name), graph.Value{Text: "$" + p.Name}))
	})
}

// freeParam avoids the names that a subgraph node keeps for itself.
func (d *Document) freeParam(c *board.Card, k runtime.Knob) string {
	name := k.Name
	for n := 1; ; n++ {
		if _, taken := d.Graph.Param(name); !taken && !literal.IsSubgraphKey(name) {
			return name
		}
		if name = c.Name + "_" + k.Name; n > 1 {
			name += strconv.Itoa(n)
		}
	}
}

// Untie gives a knob its parameter's value in place of the parameter.
func (d *Document) Untie(c *board.Card, k runtime.Knob) error {
	value, _ := d.Value(c, k)
	if _, looksTied := value.Param(); looksTied && k.Name != "formula" {
		value = Literal(value.Text)
	}
	return d.edit("Untie "+k.Name, func(e *transaction) { e.do(e.SetKnob(c.Name, spelled(c, k.Name), value)) })
}
