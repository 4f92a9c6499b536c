package properties

import (
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// notice is a remark in a box.
type notice struct {
	text  string
	icon  icon.Icon
	color paint.Color
}

func (n notice) style() paint.Style { return theme.Small.In(n.color.Mix(theme.Bright, 0.5)) }

func (p *Pane) noticeHeight(n notice, width float64) float64 {
	return p.UI.ParagraphHeight(n.text, width-40, n.style()) + 14
}

// drawNotice takes its room off the top of a page.
func (p *Pane) drawNotice(page *geom.Rect, n notice) {
	r := page.CutTop(p.noticeHeight(n, page.W))
	page.CutTop(theme.Gap)
	p.UI.Mark("notice/"+n.text, r)
	p.UI.Round(r, theme.Radius, n.color.Faded(0.14))
	p.UI.Icon(n.icon, r.Min().Add(geom.Pt(16, 15)), 14, n.color)
	r.CutLeft(22)
	p.UI.Paragraph(r.Inset(9, 7), n.text, n.style())
}

// problemsOf lists a node's problems, or for "" those of the graph as a whole.
func (p *Pane) problemsOf(node string) (found []notice) {
	for _, problem := range p.Results.Problems {
		if problem.Node == node {
			found = append(found, notice{preview.Describe(problem), icon.Error, theme.Bad})
		}
	}
	state := p.Results.Nodes[node]
	if found == nil && state.Failure != "" {
		found = append(found, notice{state.Failure, icon.Error, theme.Bad})
	}
	if state.Warning != "" {
		found = append(found, notice{state.Warning, icon.Warning, theme.Warning})
	}
	return found
}

// tray holds the problems of what the sheet shows. It floats over the sheet's foot, so
// that no knob moves as they come and go.
type tray struct {
	node string
	// room is added to the sheet, so that every knob can be scrolled clear. It only
	// grows, or a sheet that is scrolled to its end would slide back.
	room float64
	// aside keeps the tray at the top until the pointer leaves the place where it would have come.
	open, aside bool
}

func (p *Pane) drawProblems(node string, sheet geom.Rect) {
	u, t, found := p.UI, &p.tray, p.problemsOf(node)
	if t.node != node {
		*t = tray{node: node}
	}
	height := theme.Gap
	for _, n := range found {
		height += p.noticeHeight(n, sheet.W-2*theme.Margin) + theme.Gap
	}
	if node == "" {
		height += theme.Row + theme.Gap
	}
	height = min(height, sheet.H*0.45)
	r := geom.R(sheet.X, sheet.Bottom()-height, sheet.W, height)
	t.aside = found != nil && r.Contains(u.Pointer) && (t.aside || !t.open)
	if t.open = found != nil; !t.open {
		return
	}
	if t.room = max(t.room, height); t.aside {
		r.Y = sheet.Y
	}
	defer u.Clip(sheet)()
	u.Shadow(r, 0, 8, theme.Shadow)
	u.Fill(r, theme.Panel)
	u.Block("problems", r)
	u.Scroll("problems/"+node, r, func(page *geom.Rect) {
		page.CutLeft(theme.Margin)
		page.CutRight(theme.Margin)
		page.CutTop(theme.Gap)
		for _, n := range found {
			p.drawNotice(page, n)
		}
		if node == "" && u.Button("graph/text", page.CutTop(theme.Row), ui.Button{Label: command.EditText.Label}) {
			p.Actions.Run(command.EditText)
		}
	})
}
