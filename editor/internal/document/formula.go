package document

import (
	"slices"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// TakesFormula reports whether a knob works out a value that starts with "=".
func TakesFormula(k runtime.Knob) bool {
	return !slices.Contains([]runtime.KnobKind{runtime.TextKnob, runtime.StrokesKnob, runtime.InputFileKnob, runtime.OutputFileKnob}, k.Kind())
}

// Computed reports whether a value, or an item of it, is a formula or a parameter.
// No drag may replace such a value.
func Computed(v graph.Value) bool {
	_, refers := v.Param()
	return refers || literal.IsFormula(v.Text) || slices.ContainsFunc(v.Items, Computed)
}

func hasFormula(v graph.Value) bool {
	return literal.IsFormula(v.Text) || slices.ContainsFunc(v.Items, hasFormula)
}

// Resolve is a value as the knob would read it, with each parameter at its ParamValue.
func (d *Document) Resolve(k runtime.Knob, v graph.Value) (graph.Value, error) {
	if !Computed(v) {
		return k.Resolve(d.Graph, v)
	}
	variant, _ := d.Graph.Variant(d.Variant)
	return k.Resolve(varied(varied(d.Graph, variant), d.called().given), v)
}

// varied is a graph with other defaults, which is good only for resolving values.
func varied(g *graph.Graph, variant graph.Variant) *graph.Graph {
	if variant.Values == nil {
		return g
	}
	copied := *g
	copied.Params = slices.Clone(g.Params)
	for i, p := range g.Params {
		if value, set := variant.Value(p.Name); set {
			copied.Params[i].Default = value
		}
	}
	return &copied
}

// Resolved is Resolve that returns a faulty value as it is, for the knob to refuse.
func (d *Document) Resolved(k runtime.Knob, v graph.Value) graph.Value {
	if resolved, err := d.Resolve(k, v); err == nil {
		return resolved
	}
	return v
}

// Result is Resolve that also says why the knob would refuse the result.
func (d *Document) Result(k runtime.Knob, v graph.Value) (graph.Value, error) {
	resolved, err := d.Resolve(k, v)
	if err != nil {
		return v, err
	}
	return resolved, k.Check(resolved)
}

// admit refuses a wrong value. A wrong formula is let in, so that it can be
// mended and need not be typed again.
func (d *Document) admit(k runtime.Knob, v graph.Value) error {
	if TakesFormula(k) && hasFormula(v) {
		return nil
	}
	_, err := d.Result(k, v)
	return err
}

// forParam spells each $name as a formula, since in a parameter it is plain text.
func forParam(v graph.Value) graph.Value {
	if name, refers := v.Param(); refers {
		v.Text = "=" + literal.Mentioning(name)
	}
	v.Items = slices.Clone(v.Items)
	for i, item := range v.Items {
		v.Items[i] = forParam(item)
	}
	return v
}
