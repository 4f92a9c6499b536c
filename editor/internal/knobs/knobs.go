// Package knobs draws the widget that suits each kind of knob. Widgets work on
// values as a graph file holds them, so what the user typed stays as typed.
package knobs

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/browser"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/filter/ramp"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Widget is one knob during one pass.
type Widget struct {
	*pane.Context
	ID    string
	Knob  runtime.Knob
	Value graph.Value
	// Param, if set, is the parameter that the value comes from.
	Param string
	// Own, if set, is the parameter that the widget itself stands for.
	Own string
	// Remark, if set, takes the place of a number's unit.
	Remark string
	// Idle, if set, says why the knob does nothing now.
	Idle string
	// Interpolation is how a gradient or a curve is drawn.
	Interpolation ramp.Interpolation
	// WeighAlpha draws a gradient with each stop's colour weighed by its alpha.
	WeighAlpha bool
	// Curves, if set, lists the curves that share this one's editor, and itself. Tones is their input.
	Curves []*Widget
	Tones  *Tones
	// Chosen holds the selected point of each gradient and curve, by ID.
	Chosen map[string]int
	// Set receives each new value, unchecked.
	Set func(graph.Value)

	pointed *part
}

// Wide reports whether the widget needs the whole width, below its label.
func (w *Widget) Wide() bool {
	return w.Knob.Kind() == runtime.GradientKnob || w.Knob.Kind() == runtime.CurveKnob || w.Knob.Kind() == runtime.TextKnob
}

// Height is the height that the widget needs at a width.
func (w *Widget) Height(width float64) float64 {
	return w.controlHeight(width) + w.outcomeHeight()
}

func (w *Widget) controlHeight(width float64) float64 {
	if w.showsFormula() {
		return w.UI.FieldHeight(w.formulaID(), w.text(), width, formulaStyle)
	}
	switch w.Knob.Kind() {
	case runtime.GradientKnob:
		return gradientHeight + theme.Gap + theme.Row
	case runtime.CurveKnob:
		return min(width, curveHeight) + theme.Gap + theme.Row
	case runtime.TextKnob:
		return w.UI.FieldHeight(w.ID, w.text(), width, theme.Code)
	}
	return theme.Row
}

// Draw answers the pass's event and paints the widget.
func (w *Widget) Draw(r geom.Rect) {
	u := w.UI
	if w.drawOutcome(&r); w.showsFormula() {
		w.drawFormula(r)
		return
	}
	if kind := w.Knob.Kind(); w.Knob.Choices() != nil || kind == runtime.SwitchKnob && w.Knob.Auto != nil {
		u.Dropdown(w.ID, r, w.text(), w.choices)
		return
	}
	if w.Knob.Auto != nil && w.drawAuto(&r) {
		return
	}
	switch w.Knob.Kind() {
	case runtime.NumberKnob, runtime.IntegerKnob, runtime.LengthKnob:
		w.drawNumber(w.ID, r, w.Value, w.Set)
	case runtime.VectorKnob, runtime.LengthsKnob, runtime.PositionKnob:
		w.drawVector(r)
	case runtime.SeedKnob:
		if u.Button(w.ID+"/new", side(&r), ui.Button{Icon: icon.Dice, Tip: "New seed"}) {
			w.Set(NewSeed(w.Value.Text))
		}
		w.drawNumber(w.ID, r, w.Value, w.Set)
	case runtime.SwitchKnob:
		on, _ := literal.Switch(w.Value.Text) // A wrong value shows as off, and is marked.
		if u.Checkbox(w.ID, r, on, "") {
			w.setText(strconv.FormatBool(!on))
		}
	case runtime.ColorKnob:
		// A parameter with a range is an amount, even where it serves as a grey.
		if _, _, err := literal.Length(w.Doc.Resolved(w.Knob, w.Value).Text); err == nil && w.Knob.Min < w.Knob.Max {
			w.drawNumber(w.ID, r, w.Value, w.Set)
		} else {
			w.drawColor(w.ID, r, w.Value, w.Set)
		}
	case runtime.GradientKnob:
		w.drawGradient(r)
	case runtime.CurveKnob:
		w.drawCurve(r)
	case runtime.StrokesKnob:
		w.drawStrokes(r)
	case runtime.TextKnob:
		f := ui.Field{Text: w.text(), Style: theme.Code, Wraps: true, Commit: w.Type}
		if w.isExpression() {
			f.Assistant = w.entry(w.Knob)
		}
		u.Field(w.ID, r, f)
	case runtime.InputFileKnob:
		if u.Button(w.ID+"/browse", side(&r), ui.Button{Icon: icon.Folder, Tip: "Browse"}) {
			w.browse()
		}
		fallthrough
	default:
		u.Field(w.ID, r, ui.Field{Text: w.text(), Commit: w.Type})
	}
}

// side takes the room of a small button off the right of r.
func side(r *geom.Rect) geom.Rect {
	button := r.CutRight(theme.Row + 2)
	r.CutRight(4)
	return button
}

// NewSeed picks a short seed that differs from the old one.
func NewSeed(old string) graph.Value {
	for {
		if seed := strconv.Itoa(1 + rand.IntN(9999)); seed != old {
			return graph.Value{Text: seed}
		}
	}
}

func (w *Widget) setText(text string) { w.Set(graph.Value{Text: text}) }

func (w *Widget) text() string { return Shown(w.Value) }

// Shown is a value as a text field shows it.
func Shown(v graph.Value) string {
	if v.Items != nil {
		return v.String()
	}
	return literal.Unescape(v.Text)
}

// Type sets the whole value from text, typed or pasted.
func (w *Widget) Type(text string) {
	_, isParam := w.Doc.Graph.Param(strings.TrimPrefix(text, "$"))
	switch {
	case document.TakesFormula(w.Knob):
		w.entry(w.Knob).commit(w.Set)(text)
	case isParam || w.isExpression():
		w.setText(text)
	default: // Any other "$name" is only text.
		w.Set(document.Literal(text))
	}
}

// isExpression reports whether the knob is a picture's formula, which reads $name anywhere.
func (w *Widget) isExpression() bool {
	return w.Knob.Kind() == runtime.TextKnob && w.Knob.Name == "formula"
}

func (w *Widget) choices() (items []ui.Item) {
	choices := w.Knob.Choices()
	if choices == nil {
		choices = []string{"true", "false"}
	}
	if w.Knob.Auto != nil {
		choices = slices.Concat([]string{"auto"}, choices)
	}
	item := func(choice string) ui.Item {
		return ui.Item{Label: choice, Checked: literal.SameName(choice, w.Value.Text), Do: func() { w.setText(choice) }}
	}
	for _, choice := range w.Knob.Common {
		items = append(items, item(choice))
	}
	if items != nil {
		items = append(items, ui.Item{})
	}
	for _, choice := range choices {
		if !slices.Contains(w.Knob.Common, choice) {
			items = append(items, item(choice))
		}
	}
	return items
}

// drawAuto paints the toggle of a knob that can decide for itself, and reports
// whether it does.
func (w *Widget) drawAuto(r *geom.Rect) (auto bool) {
	auto = strings.EqualFold(strings.TrimSpace(w.Value.Text), "auto")
	clicked := w.UI.Button(w.ID+"/auto", r.CutRight(46), ui.Button{Label: "auto", On: auto, Tip: "Let the node decide"})
	r.CutRight(4)
	switch {
	case clicked && !auto:
		w.setText("auto")
	case clicked && w.Knob.Default != "auto" && w.Knob.Default != "": // a parameter has none
		w.Set(w.Knob.DefaultValue())
	case clicked:
		lo, hi := w.span()
		w.setText(literal.Format(w.rounded((lo + hi) / 2)))
	}
	if auto {
		w.UI.Field(w.ID, *r, ui.Field{Placeholder: "automatic", Commit: w.Type, Assistant: w.entry(w.Knob)})
	}
	return auto
}

func (w *Widget) browse() {
	request := browser.Request{
		Title: "Choose a file", Verb: "Choose", Folder: w.Doc.Folder(), Extensions: imagefile.ReadExtensions(),
		Then: func(path string) { w.Set(w.Doc.FileValue(path)) },
	}
	if name := w.text(); name != "" {
		request.Folder = filepath.Dir(w.Doc.Graph.Locate(name))
	}
	if t, declared := w.Knob.FileType(); declared {
		request.Extensions = t.Extensions
	}
	if c := w.Doc.Current(); c != nil && c.Is("subgraph") && w.Knob.Name == "file" {
		request.Extensions = browser.GraphExtensions
	}
	w.Browser.Show(request)
}
