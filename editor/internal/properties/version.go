package properties

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/workflow/upgrade"
)

func (p *Pane) upgradable() bool { return p.Doc.Graph.Version < graph.NewestVersion }

func (p *Pane) drawVersion() {
	r := p.labelled("format", theme.Row)
	offer := ui.Button{Label: "Upgrade…", Tip: "This file keeps the defaults of an earlier release. Upgrade it to give new nodes the best ones."}
	if p.upgradable() && p.UI.Button("graph/upgrade", r.CutRight(p.UI.ButtonWidth(offer)), offer) {
		p.Actions.Run(command.Upgrade)
	}
	p.UI.Text(r.Inset(7, 0), fmt.Sprint("version ", p.Doc.Graph.Version), theme.Label)
}

// offerUpgrade asks only if the answer could change the picture.
func (p *Pane) offerUpgrade() {
	u, err := p.Doc.PrepareUpgrade()
	if !p.Check(err) {
		return
	}
	apply := func(adopt bool, outcome string) func() {
		return func() {
			if p.Check(p.Doc.Upgrade(adopt)) {
				p.Say(fmt.Sprintf("Upgraded to format version %d. %s", graph.NewestVersion, outcome))
			}
		}
	}
	keep := apply(false, "The picture is the same.")
	if len(u.Differences) == 0 {
		keep()
		return
	}
	p.askAboutChanges(p.changes(u.Differences), []ui.Answer{
		{Label: "Keep the picture", Do: keep},
		{Label: "Take the new defaults", Do: apply(true, "Undo brings back the old picture.")},
		{Label: "Cancel"},
	})
}

// newDefault is one change of a default, with the nodes that it would reach.
type newDefault struct {
	title, help string
	nodes       []string
}

func (p *Pane) changes(differences []upgrade.Difference) (all []newDefault) {
	for _, d := range differences {
		c := newDefault{title: fmt.Sprintf("%s: %v becomes %v", d.Knob, d.Old, d.New), help: d.Help}
		i := slices.IndexFunc(all, func(other newDefault) bool { return other.title == c.title && other.help == c.help })
		if i < 0 {
			i, all = len(all), append(all, c)
		}
		all[i].nodes = append(all[i].nodes, d.Path())
	}
	return all
}

func (p *Pane) askAboutChanges(changes []newDefault, answers []ui.Answer) {
	type paragraph struct {
		text  string
		style paint.Style
		above float64
	}
	paragraphs := []paragraph{{"Nodes that you add will get the new defaults. Those that you have can keep their old ones, or take these:", theme.Body, 0}}
	for _, c := range changes {
		paragraphs = append(paragraphs, paragraph{c.title, theme.Strong, 14}, paragraph{c.help, theme.Small, 2},
			paragraph{"In " + strings.Join(ui.FirstFew(c.nodes), ", "), theme.Small.In(theme.Ink), 2})
	}
	const width, scrollBar = 560, 14
	u := p.UI
	u.Open(func() bool {
		textWidth, height := min(width, u.Bounds().W-16)-40-scrollBar, 0.0
		for _, each := range paragraphs {
			height += each.above + u.ParagraphHeight(each.text, textWidth, each.style)
		}
		r := u.Modal(fmt.Sprintf("Upgrade to format version %d?", graph.NewestVersion), width, min(height+124, 640))
		footer := r.CutBottom(30)
		r.CutBottom(12)
		u.Scroll("upgrade", r, func(page *geom.Rect) {
			page.W = textWidth
			for _, each := range paragraphs {
				page.CutTop(each.above)
				u.Paragraph(page.CutTop(u.ParagraphHeight(each.text, textWidth, each.style)), each.text, each.style)
			}
		})
		return !u.Answered(footer, answers)
	})
}
