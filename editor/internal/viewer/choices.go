package viewer

import (
	"slices"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// choice is one of a row of buttons, of which one is on.
type choice struct {
	name, tip string
	on        bool
	pick      func()
}

func titled(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func (c choice) button() ui.Button {
	return ui.Button{Label: titled(c.name), Flat: true, On: c.on, Tip: c.tip}
}

func (p *Pane) widthOf(choices []choice) (width float64) {
	for _, c := range choices {
		width += p.UI.ButtonWidth(c.button())
	}
	return width
}

// drawChoices names them all, or the one that is on if there is no room for all.
func (p *Pane) drawChoices(id string, bar geom.Rect, choices []choice) {
	if bar.W < p.widthOf(choices) {
		picked := choices[max(slices.IndexFunc(choices, func(c choice) bool { return c.on }), 0)]
		p.UI.Dropdown(id, bar.CutLeft(min(bar.W, 130)), titled(picked.name), func() (items []ui.Item) {
			for _, c := range choices {
				items = append(items, ui.Item{Label: titled(c.name), Checked: c.on, Do: c.pick})
			}
			return items
		})
		return
	}
	for _, c := range choices {
		if p.UI.Button(id+"/"+c.name, bar.CutLeft(p.UI.ButtonWidth(c.button())), c.button()) {
			c.pick()
		}
	}
}
