package properties

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/filter/ramp"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// veil dims what lies under it.
var veil = theme.Panel.Faded(0.55)

// widget edits a knob of a card.
func (p *Pane) widget(c *board.Card, k runtime.Knob) *knobs.Widget {
	value, param := p.Doc.Value(c, k)
	w := &knobs.Widget{
		Context: p.Context, Chosen: p.chosen, ID: "knob/" + c.Name + "/" + k.Name, Knob: k, Value: value, Param: param,
		Set: func(v graph.Value) { p.Check(p.Doc.SetKnob(p.fresh(c), k, v)) },
	}
	p.drawAsIn(c, w)
	return w
}

// resolved is the value that a node reads.
func (p *Pane) resolved(c *board.Card, k runtime.Knob) graph.Value {
	value, _ := p.Doc.Value(c, k)
	return p.Doc.Resolved(k, value)
}

// drawAsIn has a gradient or a curve drawn as a node reads it.
func (p *Pane) drawAsIn(c *board.Card, w *knobs.Widget) {
	if w.Interpolation = ramp.Linear; !w.Wide() {
		return
	}
	for _, k := range c.Decl.Knobs {
		switch k.Name {
		case "interpolation":
			w.Interpolation = ramp.Interpolation(strings.ToLower(p.resolved(c, k).Text))
		case "weigh_alpha":
			w.WeighAlpha, _ = literal.Switch(p.resolved(c, k).Text) // A wrong value shows as off.
		}
	}
}

// whyIdle says what a knob needs in order to act, or is empty if it does.
func (p *Pane) whyIdle(c *board.Card, k runtime.Knob) string {
	wired := func(input string) bool { in := c.Inlet(input); return in != nil && in.Wired }
	unmet := c.Decl.Unmet(k.Condition(), func(other runtime.Knob) graph.Value { return p.resolved(c, other) }, wired)
	if unmet.Always() {
		return ""
	}
	return "No effect now. It acts only if " + unmet.String() + "."
}

func (p *Pane) drawWidget(c *board.Card, w *knobs.Widget) row {
	k, param := w.Knob, w.Param
	_, set := c.Setting(k.Name)
	style, end := theme.Label, ui.Button{Icon: icon.Reset, Flat: true, Tip: "Reset to the default"}
	switch {
	case param != "":
		w.Remark = "$" + param
		style.Color, end.Icon, end.Tip = theme.Linked, icon.Link, "Tied to the parameter "+param
		if p.Doc.Variant != "" {
			w.Remark += " in " + p.Doc.Variant
		}
	case set:
		style.Color = theme.Bright
	}
	unapplied := !set && k.Given != nil && slices.ContainsFunc(c.In, func(in *board.Inlet) bool {
		return in.Source != nil && in.Source.Type == runtime.MaterialWire
	})
	if unapplied {
		w.Remark = "not applied"
	}
	menu := func() []ui.Item { return p.knobMenu(c, w) }
	w.Idle = p.whyIdle(c, k)
	r := p.knobRow(w, style, menu)
	live := p.UI.Over(r.control) || p.UI.FocusedWithin(w.ID)
	if w.Idle != "" {
		p.UI.Mark(w.ID+"/idle/"+w.Idle, r.whole)
		p.UI.Fill(r.label, veil)
	}
	if (unapplied || w.Idle != "") && !live {
		p.UI.Fill(r.control, veil)
	}
	// Typing the value that already shows would change nothing.
	if unapplied && p.UI.Button(w.ID+"/apply", r.end, ui.Button{Icon: icon.Plus, Flat: true, Tip: "Apply this value to the wired material"}) {
		w.Set(w.Value)
	}
	if set && p.UI.Button(w.ID+"/reset", r.end, end) {
		if param != "" {
			p.UI.OpenMenu(r.end, menu())
		} else {
			p.Check(p.Doc.ResetKnob(c, k.Name))
		}
	}
	return r
}

// fresh is the same node in the present version, for a popup that has outlived
// the version in which it was opened.
func (p *Pane) fresh(c *board.Card) *board.Card { return cmp.Or(p.Doc.Board.Card(c.Name), c) }

func (p *Pane) knobMenu(c *board.Card, w *knobs.Widget) []ui.Item {
	doc, k, param := p.Doc, w.Knob, w.Param
	reset := ui.Item{Label: "Reset to the default"}
	if _, set := c.Setting(k.Name); set {
		reset.Do = func() { p.Check(doc.ResetKnob(c, k.Name)) }
	}
	expose := ui.Item{Label: "Expose as a parameter", Do: func() { p.Check(doc.Expose(c, k)) }}
	if param != "" {
		expose = ui.Item{Label: "Untie from " + param, Do: func() { p.Check(doc.Untie(c, k)) }}
	}
	tie := ui.Item{Label: "Tie to a parameter"}
	for _, other := range doc.Graph.Params {
		reference := graph.Value{Text: "$" + other.Name}
		if _, err := doc.Result(k, reference); err == nil {
			tie.Items = append(tie.Items, ui.Item{Label: other.Name, Checked: other.Name == param, Do: func() { w.Set(reference) }})
		}
	}
	return slices.Concat([]ui.Item{reset, {}, expose, tie}, p.valueMenu(w))
}

// valueMenu is what a knob's menu and a parameter's share.
func (p *Pane) valueMenu(w *knobs.Widget) []ui.Item {
	return append(w.FormulaMenu(), ui.Item{},
		ui.Item{Label: "Copy the value", Do: func() { p.UI.Clipboard.Write(knobs.Shown(w.Value)) }},
		ui.Item{Label: "Paste the value", Do: func() { w.Type(strings.TrimSpace(p.UI.Clipboard.Read())) }},
	)
}
