package knobs

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/expression"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

var formulaStyle = theme.Code.In(theme.Linked)

// part is one field of a widget: the whole value, or an item of a list.
type part struct {
	id    string
	value graph.Value
	set   func(graph.Value)
}

func (w *Widget) formulaID() string { return w.ID + "/formula" }

// showsFormula reports whether a formula has taken the place of the usual widget.
func (w *Widget) showsFormula() bool {
	return document.TakesFormula(w.Knob) && (literal.IsFormula(w.Value.Text) || w.UI.Focused(w.formulaID()))
}

func (w *Widget) drawFormula(r geom.Rect) {
	f := ui.Field{Text: w.text(), Style: formulaStyle, Wraps: true, Commit: w.Type, Assistant: w.entry(w.Knob)}
	_, err := w.Doc.Resolve(w.Knob, w.Value)
	if slip, ok := errors.AsType[expression.Error](err); ok && w.Value.Items == nil {
		f.Fault = &slip.Offset
	}
	w.UI.Field(w.formulaID(), r, f)
}

// outcome is the line beneath a value with formulas: its result, or what is wrong.
func (w *Widget) outcome() (string, paint.Style) {
	if !document.TakesFormula(w.Knob) || !document.Computed(w.Value) {
		return "", theme.Small
	}
	result, err := w.Doc.Result(w.Knob, w.Value)
	switch slip, inFormula := errors.AsType[expression.Error](err); {
	case inFormula && w.Value.Items == nil: // The field marks the place.
		return slip.Cause, theme.Small.In(theme.Bad)
	case err != nil:
		return err.Error(), theme.Small.In(theme.Bad)
	case w.Wide() && w.Value.Items != nil:
		return "", theme.Small // The plot shows it.
	}
	return w.describe(w.Knob, result), theme.Small.In(theme.Ink)
}

// outcomeHeight is one line whatever that says, so that a fault moves no knob.
func (w *Widget) outcomeHeight() float64 {
	if document.TakesFormula(w.Knob) && document.Computed(w.Value) {
		return theme.Small.LineHeight() + 3
	}
	return 0
}

// drawOutcome takes its room off the bottom of r.
func (w *Widget) drawOutcome(r *geom.Rect) {
	text, style := w.outcome()
	line := r.CutBottom(w.outcomeHeight()).Inset(7, 0)
	if line.CutTop(3); text == "" {
		return
	}
	w.UI.Mark(w.ID+"/outcome/"+text, line)
	w.UI.Text(line, text, style)
	w.UI.Tip(w.UI.Over(line) && w.UI.Measure(text, style) > line.W, line, text)
	if color, err := knobvalue.Color(w.Doc.Resolved(w.Knob, w.Value)); err == nil && w.Knob.Kind() == runtime.ColorKnob {
		shadeRect(w.UI, line.CutRight(44), color, func(_, _ float64) rgba { return color })
	}
}

// describe gives a result in few digits.
func (w *Widget) describe(k runtime.Knob, result graph.Value) string {
	if color, err := knobvalue.Color(result); err == nil && k.Kind() == runtime.ColorKnob {
		return "= " + hexValue(color).Text
	}
	text := "= " + brief(result)
	if amount, pixels, err := literal.Length(result.Text); err == nil && !pixels && k.Kind() == runtime.LengthKnob {
		text += "  (" + w.inPixels(amount) + ")"
	}
	return text
}

func (w *Widget) inPixels(share float64) string {
	return fmt.Sprintf("%s px", literal.Format(math.Round(share*float64(w.Doc.Graph.Size[0])*10)/10))
}

func brief(v graph.Value) string {
	if v.Items != nil {
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			items[i] = brief(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	amount, pixels, err := literal.Length(v.Text)
	if err != nil || amount == math.Round(amount) {
		return v.Text
	}
	amount, _ = strconv.ParseFloat(strconv.FormatFloat(amount, 'g', 5, 64), 64) // It reads what it wrote.
	if pixels {
		return literal.Format(amount) + "px"
	}
	return literal.Format(amount)
}

// notePart remembers the item of a list that the pointer is on, for FormulaMenu.
func (w *Widget) notePart(r geom.Rect, p part) {
	if p.id != w.ID && w.UI.Over(r) {
		w.pointed = &p
	}
}

// FormulaMenu offers to write a formula, and to drop one: for the item under the
// pointer too, if the widget has been drawn.
func (w *Widget) FormulaMenu() (items []ui.Item) {
	if !document.TakesFormula(w.Knob) {
		return nil
	}
	if p := w.pointed; p != nil {
		items = append(items, ui.Item{Label: "Write a formula for this item", Do: func() { w.UI.Compose(p.id, asFormula(p.value)) }})
		if result, err := w.Doc.Resolve(w.Knob, p.value); err == nil && document.Computed(p.value) {
			items = append(items, ui.Item{Label: "Keep only this item's result", Do: func() { p.set(result) }})
		}
	}
	if !w.Wide() {
		start := asFormula(w.Value)
		if w.Param != "" && !literal.IsFormula(w.Value.Text) {
			start = "=" + literal.Mentioning(w.Param)
		}
		items = append(items, ui.Item{Label: "Write a formula", Keys: "=", Do: func() { w.UI.Compose(w.formulaID(), start) }})
	}
	if result, err := w.Doc.Result(w.Knob, w.Value); err == nil && document.Computed(w.Value) {
		items = append(items, ui.Item{Label: "Keep only the result", Do: func() { w.Set(result) }})
	}
	return items
}

// asFormula is a formula that gives a value, to start from.
func asFormula(v graph.Value) string {
	if v.Items != nil {
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			items[i] = asFormula(item)[1:]
		}
		return "=[" + strings.Join(items, ", ") + "]"
	}
	name, refers := v.Param()
	amount, pixels, notNumber := literal.Length(v.Text)
	switch {
	case literal.IsFormula(v.Text):
		return v.Text
	case refers:
		return "=" + literal.Mentioning(name)
	case notNumber == nil && !pixels:
		return "=" + literal.Format(amount)
	case notNumber == nil, v.Text == "true", v.Text == "false":
		return "=" + v.Text
	}
	return "=" + strconv.Quote(v.Text)
}
