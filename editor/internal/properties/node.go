package properties

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

func (p *Pane) drawNode(c *board.Card) {
	p.drawHeading(c)
	p.paragraph(c.Decl.Summary, theme.Small)
	p.drawComment(c)
	p.skip(4)
	p.drawInputs(c)
	p.drawLevels(c)
	firstCurve := true
	for _, group := range grouped(c.Decl.Knobs, func(k runtime.Knob) string { return k.Group }) {
		if title := group[0].Group; title != "" {
			p.section(title)
		}
		for _, k := range group {
			if c.Decl.Filter && k.Name == "mix" {
				p.section("Mix and mask")
			}
			if used := p.Doc.GroupOf(c); used != nil && k.Name == "file" {
				p.drawGroupRow(used)
			} else if !inCurveEditor(k) {
				p.drawWidget(c, p.widget(c, k))
			} else if firstCurve {
				firstCurve = false
				p.drawCurves(c)
			}
		}
	}
	p.drawStrayKnobs(c)
	p.drawNodeButton(c)
	if len(c.Out) > 1 {
		p.drawOutputs(c)
	}
	if c.Decl.Help != "" {
		p.section("About")
		p.paragraph(strings.ReplaceAll(c.Decl.Help, "`", ""), theme.Small)
	}
	if c.Decl.Credits != "" {
		p.skip(6)
		p.paragraph(c.Decl.Credits, theme.Small.In(theme.Faint))
	}
}

func (p *Pane) drawHeading(c *board.Card) {
	u, r := p.UI, p.page.CutTop(46)
	p.skip(8)
	frame := r.CutLeft(46)
	if t := p.Results.Nodes[c.Name].Thumbnail; t != nil {
		u.Picture(frame.Fit(float64(t.W), float64(t.H)), t)
	} else {
		u.Round(frame, theme.Radius, theme.Well)
	}
	r.CutLeft(4)
	top := r.CutTop(27)
	if u.Button("node/disable", top.CutRight(28), ui.Button{Icon: icon.Power, Flat: true, On: c.Disabled, Tip: command.Disable.Tip()}) {
		p.Check(p.Doc.ToggleDisabled(c))
	}
	top.CutRight(2)
	if u.Button("node/view", top.CutRight(28), ui.Button{Icon: icon.Eye, Flat: true, On: p.Doc.View.A.Node == c.Name, Tip: "View this node  (1)"}) {
		p.Doc.Show(c.Name)
	}
	top.CutRight(4)
	u.Field("name/"+c.Name, top, ui.Field{Text: c.Name, Style: theme.Heading, Bare: true, Commit: func(name string) {
		p.Check(p.Doc.Rename(c.Name, strings.TrimSpace(name)))
	}})
	r.CutLeft(7)
	r.CutLeft(u.Text(r, c.Kind(), theme.Small.In(theme.Family(c.Decl.Family))))
	if c.Disabled {
		u.Text(r, "  ·  disabled", theme.Small)
	}
}

// drawComment shows what the graph's author wrote just above the node.
func (p *Pane) drawComment(c *board.Card) {
	var lines []string
	for n := c.Pos.Line - 1; ; n-- {
		comment, ok := strings.CutPrefix(strings.TrimSpace(p.Doc.Graph.Line(n)), "#")
		if !ok {
			break
		}
		lines = slices.Insert(lines, 0, strings.TrimSpace(comment))
	}
	if lines != nil {
		p.drawNotice(p.page, notice{strings.Join(lines, " "), icon.Note, theme.Dim})
	}
}

// drawStrayKnobs shows what the file sets but the node does not have.
func (p *Pane) drawStrayKnobs(c *board.Card) {
	for _, set := range c.Knobs {
		if slices.ContainsFunc(c.Decl.Knobs, func(k runtime.Knob) bool { return literal.SameName(k.Name, set.Name) }) {
			continue
		}
		r, style := p.row(theme.Row, false), theme.Label
		if c.Known {
			style.Color = theme.Bad
		}
		p.UI.Text(r.label, set.Name, style)
		p.UI.Text(r.control.Inset(7, 0), knobs.Shown(set.Value), theme.Label)
		if p.UI.Button("knob/"+c.Name+"/"+set.Name+"/remove", r.end, ui.Button{Icon: icon.Cross, Flat: true, Tip: "Remove this unknown knob"}) {
			p.Check(p.Doc.ResetKnob(c, set.Name))
		}
	}
}

// drawNodeButton offers what is most likely to be wanted next.
func (p *Pane) drawNodeButton(c *board.Card) {
	var button ui.Button
	var do func()
	switch {
	case p.Doc.GroupOf(c) != nil:
		button, do = ui.Button{Label: "Open the group", Icon: icon.Enter}, func() { p.Actions.Run(command.Enter) }
	case c.Is("subgraph"):
		button, do = ui.Button{Label: "Open the subgraph", Icon: icon.Enter}, func() { p.Actions.Run(command.Enter) }
	case c.Decl.Write != nil:
		button, do = ui.Button{Label: "Render this node", Icon: icon.Play}, func() { p.Actions.Run(command.RenderChosen) }
	case !c.Known:
		button, do = ui.Button{Label: "Choose a type…", Icon: icon.Search}, func() { p.pickType(c) }
	default:
		return
	}
	p.skip(4)
	if p.UI.Button("node/action", p.row(28, false).control, button) {
		do()
	}
}

func (p *Pane) pickType(c *board.Card) {
	var items []ui.Item
	for _, n := range p.Catalog.Types() {
		items = append(items, pane.TypeItem(n, func(knobs []graph.Knob) { p.Check(p.Doc.SetType(c, n.Type, knobs)) }))
	}
	p.UI.Pick("The type of "+c.Name, items)
}

func (p *Pane) drawOutputs(c *board.Card) {
	p.section("View an output")
	var line geom.Rect
	for _, out := range c.Out {
		button := ui.Button{Label: out.Name, Tip: out.Help, On: p.Doc.Board.Outlet(p.Doc.View.A) == out}
		width := p.UI.ButtonWidth(button)
		if line.W < width {
			line = p.row(theme.Row, false).whole
		}
		if p.UI.Button("output/"+out.Name, line.CutLeft(width), button) {
			p.Doc.View.A = out.Output()
		}
		line.CutLeft(4)
	}
}
