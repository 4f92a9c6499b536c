package properties

import (
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// change makes an edit from a method of the graph that takes one value.
func change[T any](p *Pane, label string, edit func(*graph.Graph, T) (*graph.Graph, error)) func(T) {
	return func(value T) {
		p.Check(p.Doc.Change(label, func(g *graph.Graph) (*graph.Graph, error) { return edit(g, value) }))
	}
}

func (p *Pane) drawGraph() {
	u, g := p.UI, p.Doc.Graph
	u.Field("graph/title", p.page.CutTop(28).Inset(-7, 0), ui.Field{
		Text: g.Title, Placeholder: "Add a title", Style: theme.Heading, Bare: true, Commit: change(p, "Change title", (*graph.Graph).SetTitle),
	})
	p.drawDescription()
	if len(g.Params)+len(g.Variants) > 0 {
		p.drawVariants()
	}
	p.drawParams()
	p.section("Settings")
	p.drawSize()
	p.knobRow(&knobs.Widget{ID: "graph/seed", Knob: graphSeed(), Value: graph.Value{Text: strconv.Itoa(g.Seed)}, Set: func(v graph.Value) {
		if seed, err := literal.Integer(v.Text); p.Check(err) {
			change(p, "Change seed", (*graph.Graph).SetSeed)(seed)
		}
	}}, theme.Label, nil)
	u.Field("graph/author", p.labelled("author", theme.Row), ui.Field{Text: g.Author, Commit: change(p, "Change author", (*graph.Graph).SetAuthor)})
	u.Field("graph/license", p.labelled("license", theme.Row), ui.Field{Text: g.License, Commit: change(p, "Change license", (*graph.Graph).SetLicense)})
	p.drawDesignSize()
	p.drawVersion()
}

func (p *Pane) drawDescription() {
	u, g := p.UI, p.Doc.Graph
	about := p.page.CutTop(u.FieldHeight("graph/description", g.Description, p.page.W+14, theme.Label)).Inset(-7, 0)
	u.Field("graph/description", about, ui.Field{
		Text: g.Description, Placeholder: "Add a description", Style: theme.Label, Bare: true, Wraps: true,
		Commit: change(p, "Change description", (*graph.Graph).SetDescription),
	})
	p.skip(theme.Gap)
}

func graphSeed() runtime.Knob {
	k := runtime.Seed(new(uint64))
	k.Help = "Picks another random result for every node at once."
	return k
}
