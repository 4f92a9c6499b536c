// Package properties is the pane that edits the selected node, the selected
// note, or the graph as a whole.
package properties

import (
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// Pane shows one document.
type Pane struct {
	*pane.Context
	// graphFor is the selection during which the Graph tab was asked for.
	graphFor string
	chosen   map[string]int
	// params describes the parameters of the plan paramsOf.
	params   []runtime.Knob
	paramsOf *runtime.Plan
	tones    background.Latest[measured, *knobs.Tones]
	tray     tray
	// page is what is left of the sheet in this pass.
	page *geom.Rect
}

// New returns the pane, and adds its commands to the context.
func New(d *pane.Context) *Pane {
	p := &Pane{Context: d, chosen: map[string]int{}}
	d.Actions[command.Settings] = command.Action{Do: func() { p.graphFor = p.subject() }}
	d.Actions[command.Upgrade] = command.Action{Do: p.offerUpgrade, Enabled: p.upgradable}
	return p
}

// subject names what is selected, or is empty.
func (p *Pane) subject() string {
	if c := p.Doc.Current(); c != nil {
		return "node/" + c.Name
	}
	if len(p.Doc.Notes) > 0 {
		return "note/" + p.Doc.Notes[0]
	}
	return ""
}

// Draw answers the pass's event and paints the pane.
func (p *Pane) Draw(r geom.Rect) {
	u, subject := p.UI, p.subject()
	u.Fill(r, theme.Panel)
	if p.graphFor != subject {
		p.graphFor = ""
	}
	onGraph := p.graphFor == subject
	bar := u.Toolbar(&r)
	if p.drawTab(&bar, "Node", !onGraph, subject != "") {
		p.graphFor = ""
	}
	if p.drawTab(&bar, "Graph", onGraph, true) {
		p.graphFor = subject
	}
	if p.drawActiveVariant(&bar); onGraph {
		subject = "graph"
	} else if count := len(p.Doc.Nodes); count > 1 {
		u.Text(bar.Inset(4, 0), fmt.Sprintf("the last of %d selected", count), theme.Small.Aligned(paint.Right))
	}
	u.Scroll("properties/"+subject, r, func(page *geom.Rect) {
		page.CutLeft(theme.Margin)
		page.CutRight(theme.Margin)
		p.page = page
		p.skip(10)
		switch c := p.Doc.Current(); {
		case onGraph && p.Doc.Graph.GroupName != "":
			p.drawEntered(p.Doc.Graph)
		case onGraph:
			p.drawGraph()
		case c != nil:
			p.drawNode(c)
		default:
			p.drawNote()
		}
		p.skip(theme.Margin + p.tray.room)
	})
	if c := p.Doc.Current(); onGraph {
		p.drawProblems("", r)
	} else if c != nil {
		p.drawProblems(c.Name, r)
	}
}

func (p *Pane) drawTab(bar *geom.Rect, label string, on, enabled bool) bool {
	r := bar.CutLeft(p.UI.Measure(label, theme.Strong) + 24)
	clicked := p.UI.Button("tab/"+label, r, ui.Button{Flat: true, Disabled: !enabled})
	style := theme.Strong.In(theme.Dim)
	if on {
		style = theme.Strong
		p.UI.Round(geom.R(r.X+6, r.Bottom()+2, r.W-12, 2), 1, theme.Accent)
	} else if !enabled {
		style.Color = theme.Edge
	}
	p.UI.Text(r, label, style.Aligned(paint.Middle))
	return clicked
}

func (p *Pane) skip(height float64) { p.page.CutTop(height) }

func (p *Pane) paragraph(text string, style paint.Style) {
	if text != "" {
		p.UI.Paragraph(p.page.CutTop(p.UI.ParagraphHeight(text, p.page.W, style)), text, style)
		p.skip(theme.Gap)
	}
}

func (p *Pane) section(title string) {
	p.skip(8)
	r := p.page.CutTop(theme.Row)
	r.CutLeft(p.UI.Text(r, strings.ToUpper(title), theme.Caption) + 8)
	p.UI.RuleAt(r.Inset(0, theme.Row/2-0.5), theme.Control)
	p.skip(2)
}

// row is a line of the sheet.
type row struct{ whole, label, control, end geom.Rect }

const endWidth = 24

func (p *Pane) labelWidth() float64 { return geom.Clamp(p.page.W*0.32, 64, 150) }

func (p *Pane) controlWidth() float64 { return p.page.W - p.labelWidth() - endWidth }

// row takes the next line. A wide control lies below its label.
func (p *Pane) row(height float64, wide bool) row {
	if wide {
		height += theme.Row
	}
	whole := p.page.CutTop(height)
	p.skip(5)
	rest := whole
	line := geom.R(whole.X, whole.Y, whole.W, theme.Row)
	end := line.CutRight(endWidth - 2)
	if wide {
		rest.CutTop(theme.Row)
		return row{whole, line, rest, end}
	}
	rest.CutRight(endWidth)
	rest.CutLeft(p.labelWidth())
	return row{whole, line.CutLeft(p.labelWidth() - theme.Gap), rest, end}
}

func (p *Pane) labelled(label string, height float64) geom.Rect {
	r := p.row(height, false)
	p.UI.Text(r.label, label, theme.Label)
	return r.control
}

// knobRow shows a widget with its name and help, and a menu on a right click.
func (p *Pane) knobRow(w *knobs.Widget, style paint.Style, menu func() []ui.Item) row {
	u, width := p.UI, p.controlWidth()
	if w.Wide() {
		width = p.page.W
	}
	w.Context, w.Chosen = p.Context, p.chosen
	r := p.row(w.Height(width), w.Wide())
	if !r.whole.Overlaps(u.Clipped().Inset(0, -3*theme.Row)) && !u.Typing() {
		return r
	}
	u.Area(w.ID+"/label", r.whole)
	if w.Knob.Kind() != runtime.InputFileKnob && w.Knob.Check(p.Doc.Resolved(w.Knob, w.Value)) != nil {
		style.Color = theme.Bad
	}
	if w.Curves == nil { // or the switch between them names it
		u.Text(r.label, knobLabel(w.Knob), style)
	}
	if u.Over(r.whole) {
		u.Tip(true, r.whole, strings.TrimSpace(w.Idle+"\n"+help(w.Knob)))
	}
	if w.Draw(r.control); menu != nil && u.Over(r.whole) && u.Event.Kind == input.Press && u.Event.Button == input.Right {
		u.ContextMenu(menu())
	}
	return r
}

func knobLabel(k runtime.Knob) string { return strings.ReplaceAll(k.Name, "_", " ") }

func help(k runtime.Knob) string {
	var facts []string
	if k.Min < k.Max {
		facts = append(facts, "From "+literal.Format(k.Min)+" to "+literal.Format(k.Max)+".")
	}
	if k.Kind() == runtime.LengthKnob || k.Kind() == runtime.LengthsKnob {
		facts = append(facts, "A share of the width, or type 20px.")
	}
	if k.Given != nil {
		facts = append(facts, "It changes a wired material only once it is set.")
	}
	if k.Default != "" && len(k.Default) < 40 {
		facts = append(facts, "Default: "+k.Default)
	}
	return strings.TrimSpace(k.Help + "\n" + strings.Join(facts, " "))
}
