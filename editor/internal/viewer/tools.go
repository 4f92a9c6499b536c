package viewer

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

const toolWidth, groupGap = 30, 8

// tool is a button at the right of the toolbar.
type tool struct {
	command *command.Command
	picture icon.Icon
	// rank says how long it stays as the bar narrows. The lowest goes first.
	rank int
	// apart starts a group.
	apart bool
	// draw, if set, paints a button that does more than run the command.
	draw func(geom.Rect)
}

func (p *Pane) tools() []tool {
	return []tool{
		{command: command.Brush, picture: icon.Brush, rank: 5},
		{command: command.Tiled, picture: icon.Tiles, rank: 9, apart: true},
		{command: command.Shifted, picture: icon.Shifted, rank: 3},
		{command: command.Wipe, picture: icon.Wipe, rank: 2},
		{command: command.Histogram, picture: icon.Histogram, rank: 2},
		{command: command.Lit, draw: p.drawPlaneTool, rank: 7, apart: true},
		{command: command.Lit, draw: p.draw3DTool, rank: 8},
		{command: command.Settings3D, picture: icon.Sliders, rank: 6},
		{command: command.FarView, picture: icon.Far, rank: 4},
		{command: command.Fit, picture: icon.Frame, rank: 3, apart: true},
		{command: command.SeedSheet, picture: icon.Dice, rank: 4},
		{command: command.TwoViewers, picture: icon.Split, rank: 6},
	}
}

func (t tool) width() float64 {
	if t.apart {
		return toolWidth + groupGap
	}
	return toolWidth
}

func widthOfTools(tools []tool) (width float64) {
	for _, t := range tools {
		width += t.width()
	}
	return width
}

// drawButtons takes its room off the right of the bar. If that leaves less than the other
// controls want, it adds a menu, and folds tools away until they have what they need.
func (p *Pane) drawButtons(bar *geom.Rect, needed, wanted float64) {
	u, all := p.UI, p.tools()
	shown := slices.Clone(all)
	if widthOfTools(all) > bar.W-wanted {
		place := bar.CutRight(toolWidth).Inset(1, 0)
		for len(shown) > 0 && widthOfTools(shown) > bar.W-needed {
			least := slices.MinFunc(shown, func(a, b tool) int { return a.rank - b.rank }).rank
			i := slices.IndexFunc(shown, func(t tool) bool { return t.rank == least })
			shown = slices.Delete(shown, i, i+1)
		}
		if u.Button("viewer/more", place, ui.Button{Icon: icon.More, Flat: true, Tip: "More ways to view it"}) {
			u.OpenMenu(place, p.moreItems(all, place))
		}
	}
	r := bar.CutRight(widthOfTools(shown))
	for _, t := range shown {
		cell := r.CutLeft(t.width())
		if place := cell.CutRight(toolWidth).Inset(1, 0); t.draw != nil {
			t.draw(place)
		} else {
			p.Actions.Tool(u, place, t.command, t.picture)
		}
	}
}

// moreItems lists every tool, so that the menu is the same at any width.
func (p *Pane) moreItems(tools []tool, anchor geom.Rect) []ui.Item {
	var commands []*command.Command
	for _, t := range tools {
		if t.apart {
			commands = append(commands, nil)
		}
		commands = append(commands, t.command)
	}
	return append(p.Actions.Items(append(slices.Compact(commands), command.Follow, nil)...),
		ui.Item{Label: "Channel", Items: p.channelItems()},
		ui.Item{Label: "Gain and gamma…", Do: func() { p.openAdjustments(anchor) }})
}

func (p *Pane) openAdjustments(anchor geom.Rect) {
	u := p.UI
	u.Open(func() bool {
		r := u.Beneath(anchor.Moved(geom.Pt(anchor.W-200, 0)), 200, 2*theme.Row+3*theme.Gap+4)
		dismissed := u.Popup("viewer/adjustments", r)
		r = r.Inset(8, 8)
		p.drawGain("viewer/adjustments/", r.CutTop(theme.Row))
		p.drawGamma("viewer/adjustments/", r.CutBottom(theme.Row))
		return !dismissed && !u.Pressed("Escape")
	})
}
