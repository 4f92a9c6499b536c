package app

import (
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

func (a *App) showKeys() {
	u := a.UI
	u.Open(func() bool {
		r := u.Modal("Keys", 1280, 920)
		closed := u.Button("keys/close", geom.R(r.Right()-28, r.Y-36, 28, 28), ui.Button{Icon: icon.Cross, Flat: true})
		u.Text(r.CutTop(20), "Keys go to the pane under the pointer, unless you are typing in a field.", theme.Label)
		u.Scroll("keys", r, func(page *geom.Rect) {
			// With room, each pane has a column. Without, they follow one another.
			top, longest := *page, 0.0
			top.CutRight(14)
			for i, pane := range command.Panes {
				if top.W < 900 {
					a.drawKeys(page, pane)
					continue
				}
				column := top.Column(i, len(command.Panes), 24)
				a.drawKeys(&column, pane)
				longest = max(longest, column.Y-top.Y)
			}
			page.CutTop(longest)
		})
		return !closed && !u.Pressed("Escape", "F1", "Enter")
	})
}

func (a *App) drawKeys(page *geom.Rect, pane command.Pane) {
	u := a.UI
	page.CutTop(10)
	u.Text(page.CutTop(26), string(pane), theme.Strong.In(theme.Accent))
	for i, line := range command.Sheet(pane) {
		keys, bold := min(page.W*0.4, 146), theme.Strong.Sized(12)
		row := page.CutTop(max(u.ParagraphHeight(line.Keys, keys-theme.Gap, bold), u.ParagraphHeight(line.Does, page.W-keys-12, theme.Small)) + 2)
		if i%2 == 0 {
			u.Round(row, 3, theme.Hover.Faded(0.5))
		}
		row = row.Inset(6, 1)
		u.Paragraph(row.CutLeft(keys-theme.Gap), line.Keys, bold)
		row.CutLeft(theme.Gap)
		u.Paragraph(row, line.Does, theme.Small.In(theme.Ink))
	}
}
