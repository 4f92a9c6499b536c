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

func (p *Pane) drawParams() {
	groups := p.paramGroups()
	if len(groups) == 0 {
		p.section("Parameters")
		p.paragraph("None yet. Right-click any knob to expose it here, on the command line, and to graphs that use this one.", theme.Small)
	}
	if p.paramsOf != p.Results.Plan {
		p.paramsOf, p.params = p.Results.Plan, p.Results.Plan.Params()
	}
	for _, group := range groups {
		p.section(cmp.Or(group[0].Group, "Parameters"))
		for _, param := range group {
			if i := slices.IndexFunc(p.params, func(k runtime.Knob) bool { return k.Name == param.Name }); i >= 0 {
				p.drawParam(param, p.params[i])
			}
		}
	}
}

func (p *Pane) drawParam(param graph.Param, k runtime.Knob) {
	k.Default = ""
	w := &knobs.Widget{
		ID: "param/" + param.Name, Knob: p.inPixelRange(k, param), Value: p.Doc.ParamValue(param), Own: param.Name, Interpolation: ramp.Linear,
		Set: func(v graph.Value) { p.Check(p.Doc.SetParam(param.Name, k, v)) },
	}
	if w.Wide() {
		if c := p.firstUser(param); c != nil {
			p.drawAsIn(c, w)
		}
	}
	style, menu := theme.Body, func() []ui.Item { return p.paramMenu(param, w) }
	if w.Value.String() != param.Default.String() {
		style.Color, w.Knob.Default = theme.Accent, knobs.Shown(param.Default)
	}
	if r := p.knobRow(w, style, menu); p.UI.Button(w.ID+"/more", r.end, ui.Button{Icon: icon.More, Flat: true}) {
		p.UI.OpenMenu(r.end, menu())
	}
}

func (p *Pane) paramMenu(param graph.Param, w *knobs.Widget) (items []ui.Item) {
	if _, varied := p.Doc.VariantValue(param.Name); varied {
		items = []ui.Item{{Label: "Follow the default", Do: func() { p.Check(p.Doc.FollowDefault(param.Name)) }}, {}}
	}
	edit := ui.Item{Label: "Name, range and help…", Do: func() { p.editParam(param, "name") }}
	remove := ui.Item{Label: "Remove", Tip: "Its knobs and formulas keep its default.", Do: func() {
		change(p, "Remove "+param.Name, (*graph.Graph).RemoveParam)(param.Name)
	}}
	return slices.Concat(items, []ui.Item{edit, p.usersOf(param)}, p.valueMenu(w), []ui.Item{{}}, p.orderMenu(param), []ui.Item{{}, remove})
}

func (p *Pane) firstUser(param graph.Param) *board.Card {
	for _, c := range p.Doc.Board.Cards {
		if slices.ContainsFunc(c.Knobs, func(k graph.Knob) bool { return p.Doc.Graph.Uses(k, param.Name) }) {
			return c
		}
	}
	return nil
}

func (p *Pane) usersOf(param graph.Param) ui.Item {
	g, users := p.Doc.Graph, ui.Item{Label: "Used by"}
	for _, c := range p.Doc.Board.Cards {
		for _, k := range c.Knobs {
			if g.Uses(k, param.Name) {
				users.Items = append(users.Items, ui.Item{Label: c.Name + "." + k.Name, Do: func() { p.Doc.Select(c.Name); p.graphFor = "" }})
			}
		}
	}
	for _, other := range g.Params {
		if value := p.Doc.ParamValue(other); g.Uses(graph.Knob{Value: value}, param.Name) {
			users.Items = append(users.Items, ui.Item{Label: literal.Mentioning(other.Name), Keys: "parameter", Do: func() {
				p.Say(other.Name + " " + knobs.Shown(value))
			}})
		}
	}
	return users
}

// paramForm is a parameter's declaration as it is being typed.
type paramForm struct{ name, group, lo, hi, help string }

func boundText(bound *float64) string {
	if bound == nil {
		return ""
	}
	return literal.Format(*bound)
}

func parseBound(text string) (*float64, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	bound, err := literal.Number(ui.Calculated(text))
	return &bound, err
}

func (f paramForm) apply(g *graph.Graph, param graph.Param) (_ *graph.Graph, err error) {
	if param.Min, err = parseBound(f.lo); err != nil {
		return nil, err
	}
	if param.Max, err = parseBound(f.hi); err != nil {
		return nil, err
	}
	param.Doc, param.Group = f.help, strings.TrimSpace(f.group)
	if g, err = g.SetParam(param); err != nil {
		return nil, err
	}
	return g.RenameParam(param.Name, strings.TrimSpace(f.name))
}

func (p *Pane) editParam(param graph.Param, firstField string) {
	u, form, problem := p.UI, paramForm{param.Name, param.Group, boundText(param.Min), boundText(param.Max), param.Doc}, ""
	u.Open(func() bool {
		r := u.Modal("Parameter", 440, 312)
		answer := u.Answers(r.CutBottom(30), []ui.Answer{{Label: "Apply"}, {Label: "Cancel"}})
		for _, field := range []struct {
			label string
			text  *string
		}{{"name", &form.name}, {"group", &form.group}, {"min", &form.lo}, {"max", &form.hi}, {"help", &form.help}} {
			line := r.CutTop(32).Inset(0, 3)
			u.Text(line.CutLeft(56), field.label, theme.Label)
			typed := u.Field("form/"+field.label, line, ui.Field{Text: *field.text})
			if *field.text = typed.Text; typed.Entered {
				answer = 0
			} else if typed.Cancelled {
				answer = 1
			}
		}
		u.Paragraph(r, problem, theme.Small.In(theme.Bad))
		if answer != 0 {
			return answer < 0 && !u.Pressed("Escape")
		}
		err := p.Doc.Change("Change "+param.Name, func(g *graph.Graph) (*graph.Graph, error) { return form.apply(g, param) })
		if err != nil {
			problem = err.Error()
		} else if form.lo != boundText(param.Min) || form.hi != boundText(param.Max) {
			p.warnOfRange(strings.TrimSpace(form.name))
		}
		return err != nil
	})
	u.Focus("form/" + firstField)
}
