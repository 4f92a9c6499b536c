package nodegraph

import (
	"cmp"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

const inputField = "graph/input"

// renamableAt finds the named input whose port or label is pointed at, or returns nil.
func (p *Pane) renamableAt(h target, at geom.Point) *board.Inlet {
	if in := cmp.Or(h.inlet, p.labelledInlet(h.card, p.camera.ToScreen(at))); in != nil && in.Renamable() {
		return in
	}
	return nil
}

func (p *Pane) renameInput(in *board.Inlet) {
	p.renamingInput = in.Port()
	p.UI.Focus(inputField)
}

// inputItems is a card's menu for renaming its inputs, if it can.
func (p *Pane) inputItems(c *board.Card) []ui.Item {
	rename := ui.Item{Label: "Rename an input"}
	for _, in := range c.In {
		if in.Renamable() {
			rename.Items = append(rename.Items, ui.Item{Label: in.Name, Do: func() { p.renameInput(in) }})
		}
	}
	if rename.Items == nil {
		return nil
	}
	return []ui.Item{rename}
}

func (p *Pane) drawInputEditor() {
	if in := p.Doc.Board.Inlet(p.renamingInput); in != nil && in.Renamable() && p.UI.Focused(inputField) {
		r := geom.Around(p.onScreen(in.Card, in.At()).Add(geom.Pt(0, board.Strip/2*p.camera.Zoom)), 120, 26)
		p.UI.Field(inputField, r.Within(p.camera.Viewport), ui.Field{
			Text: in.Name, Commit: func(name string) { p.Check(p.Doc.RenameInput(in, name)) },
		})
	}
}
