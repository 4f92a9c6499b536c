package viewer

import (
	"cmp"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// litStop is the lit view among the maps.
const litStop runtime.MapName = "lit"

// stops lists the ways to see a material.
func stops() []runtime.MapName {
	return slices.Concat([]runtime.MapName{litStop}, runtime.MapNames(), []runtime.MapName{packedMap})
}

func (p *Pane) stop() runtime.MapName {
	if p.lit() {
		return litStop
	}
	return p.shownMap
}

func (p *Pane) goTo(stop runtime.MapName) {
	if stop == litStop {
		p.setShape(p.litPreview.lastShape)
		return
	}
	p.setShape("")
	p.shownMap = stop
}

func (p *Pane) bindMaps() {
	step := func(by int) command.Action {
		return command.Action{Enabled: p.viewsMaterial, Do: func() {
			all := stops()
			p.goTo(all[(slices.Index(all, p.stop())+by+len(all))%len(all)])
		}}
	}
	p.Actions[command.NextMap], p.Actions[command.PriorMap] = step(1), step(-1)
	p.Actions[command.Physical] = command.Action{Enabled: p.viewsMaterial, On: p.checking, Do: func() { p.check = !p.check }}
}

// Shown is the output on show: of a material, the map that is picked, or else its lit picture.
func (p *Pane) Shown() graph.Output {
	if o := p.Doc.Board.Outlet(p.sides().A); o != nil && p.viewsMaterial() {
		if shown := o.Map(string(p.stop())); shown != nil {
			return shown.Output()
		}
	}
	return p.sides().A
}

// drawMapBar names the maps of a material, or the one on show if there is no room for all.
func (p *Pane) drawMapBar(bar geom.Rect) {
	u := p.UI
	u.Fill(bar, theme.Panel)
	u.RuleAt(bar, theme.Seam)
	bar = bar.Inset(theme.Gap, 3)
	check := ui.Button{Label: "Physical check", Icon: icon.Warning, Flat: true, On: p.check, Tip: command.Physical.Tip()}
	var choices []choice
	for _, stop := range stops() {
		choices = append(choices, choice{string(stop), command.NextMap.Tip(), stop == p.stop(), func() { p.goTo(stop) }})
	}
	choices[0].tip = command.Lit.Tip()
	if width := p.widthOf(choices); bar.W >= width && bar.W < width+u.ButtonWidth(check) || bar.W < 260 {
		check.Label = ""
	}
	if u.Button("viewer/check", bar.CutRight(u.ButtonWidth(check)), check) {
		p.Actions.Run(command.Physical)
	}
	p.drawChoices("viewer/map", bar, choices)
}

// sideLabel names a side of the wipe.
func (p *Pane) sideLabel(side graph.Output) string {
	o := p.Doc.Board.Outlet(side)
	if o != nil && p.viewsMaterial() {
		side = cmp.Or(o.Map(string(p.shownMap)), o).Output()
	}
	return side.String()
}
