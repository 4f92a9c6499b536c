package properties

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

func inPixels(v graph.Value) bool {
	_, pixels, _ := literal.Length(v.Text)
	return pixels
}

// inPixelRange gives a length the range of a parameter in pixels. A knob's own is in shares of the width.
func (p *Pane) inPixelRange(k runtime.Knob, param graph.Param) runtime.Knob {
	if !inPixels(param.Default) || !inPixels(p.Doc.ParamValue(param)) || param.Min == nil || param.Max == nil {
		return k
	}
	if width := float64(p.Doc.Graph.Size[0]); k.Kind() == runtime.LengthKnob || k.Kind() == runtime.LengthsKnob {
		k.Min, k.Max, k.Slider = *param.Min/width, *param.Max/width, [2]float64{}
	}
	return k
}

// intoRange moves the numbers of a value into a parameter's range, which speaks only of those in its default's unit.
func intoRange(param graph.Param, v graph.Value) graph.Value {
	v.Items = slices.Clone(v.Items)
	for i, item := range v.Items {
		v.Items[i] = intoRange(param, item)
	}
	amount, pixels, err := literal.Length(v.Text)
	if err != nil || pixels != inPixels(param.Default) {
		return v
	}
	for _, bound := range []struct {
		at   *float64
		side float64
	}{{param.Min, -1}, {param.Max, 1}} {
		if bound.at != nil && (amount-*bound.at)*bound.side > 0 {
			if v.Text = literal.Format(*bound.at); pixels {
				v.Text += "px"
			}
		}
	}
	return v
}

// outOfRange lists the variants, and the default, whose values a parameter's range leaves out.
func (p *Pane) outOfRange(param graph.Param) (lines []string) {
	k := runtime.Knob{Into: runtime.Lengths(make([]runtime.Distance, 4))}
	defer func(active string) { p.Doc.Variant = active }(p.Doc.Variant)
	for _, p.Doc.Variant = range p.Doc.VariantNames() {
		value := p.Doc.Resolved(k, p.Doc.ParamValue(param))
		if _, own := p.Doc.VariantValue(param.Name); (own || p.Doc.Variant == "") && intoRange(param, value).String() != value.String() {
			lines = append(lines, variantLabel(p.Doc.Variant)+": "+knobs.Shown(value))
		}
	}
	return lines
}

// warnOfRange speaks up if a new range leaves values out, as those could not be rendered.
func (p *Pane) warnOfRange(name string) {
	param, _ := p.Doc.Graph.Param(name)
	outside := p.outOfRange(param)
	if outside == nil {
		return
	}
	move := func(g *graph.Graph) (_ *graph.Graph, err error) {
		for _, variant := range g.Variants {
			if value, set := variant.Value(name); set {
				if g, err = g.SetVariant(variant.With(name, intoRange(param, value))); err != nil {
					return nil, err
				}
			}
		}
		param.Default = intoRange(param, param.Default)
		return g.SetParam(param)
	}
	p.UI.Ask(fmt.Sprintf("Values of %s lie outside its range", name),
		"These cannot be rendered until they, or the range, are changed. A formula is never moved.\n\n"+strings.Join(ui.FirstFew(outside), "\n"),
		ui.Answer{Label: "Move them into the range", Do: func() { p.Check(p.Doc.Change("Move "+name+" into its range", move)) }},
		ui.Answer{Label: "Leave them"})
}
