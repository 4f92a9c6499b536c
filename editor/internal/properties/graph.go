package properties

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/knobs"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/raster"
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
	about := p.page.CutTop(u.FieldHeight("graph/description", g.Description, p.page.W+14, theme.Label)).Inset(-7, 0)
	u.Field("graph/description", about, ui.Field{
		Text: g.Description, Placeholder: "Add a description", Style: theme.Label, Bare: true, Wraps: true,
		Commit: change(p, "Change description", (*graph.Graph).SetDescription),
	})
	p.skip(theme.Gap)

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
	p.drawVersion()
}

func graphSeed() runtime.Knob {
	k := runtime.Seed(new(uint64))
	k.Help = "Picks another random result for every node at once."
	return k
}

func (p *Pane) setSize(size [3]int) {
	if p.Check(raster.Size{W: size[0], H: size[1], D: size[2]}.Check()) {
		change(p, "Change size", (*graph.Graph).SetSize)(size)
	}
}

func (p *Pane) drawSize() {
	u, size, r := p.UI, p.Doc.Graph.Size, p.labelled("size", theme.Row)
	presets := r.CutRight(theme.Row + 2)
	r.CutRight(4)
	if u.Button("graph/sizes", presets, ui.Button{Icon: icon.Down, Tip: "Usual sizes"}) {
		var items []ui.Item
		for _, s := range [][3]int{{256, 256, 1}, {512, 512, 1}, {1024, 1024, 1}, {2048, 2048, 1}, {4096, 4096, 1}, {2048, 1024, 1}, {64, 64, 64}, {128, 128, 128}} {
			items = append(items, ui.Item{Label: sizeText(s), Checked: s == size, Do: func() { p.setSize(s) }})
		}
		u.OpenMenu(presets, items)
	}
	typed := u.Field("graph/size", r, ui.Field{Text: sizeText(size), Commit: func(text string) {
		typed := strings.Split(strings.NewReplacer("×", "x", " ", "").Replace(text), "x")
		for i, side := range typed {
			typed[i] = ui.Calculated(side)
		}
		sides, err := literal.Sides(strings.Join(typed, "x"))
		if p.Check(err) {
			next := [3]int{sides[0], sides[0], 1}
			copy(next[:], sides)
			p.setSize(next)
		}
	}})
	u.Tip(typed.Hover, r, "Type 1024, or 2048x1024, or 128x128x128 for a volume.")
}

func sizeText(size [3]int) string {
	if size[2] > 1 {
		return fmt.Sprintf("%d × %d × %d", size[0], size[1], size[2])
	}
	return fmt.Sprintf("%d × %d", size[0], size[1])
}
