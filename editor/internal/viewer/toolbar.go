package viewer

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// The widths of the toolbar's controls.
const sourceWidth, leastSource, sideWidth, channelWidth, adjustmentWidth = 170, 104, 130, 66, 92

// drawToolbar folds controls into a menu as the pane narrows.
func (p *Pane) drawToolbar(bar geom.Rect) {
	u := p.UI
	take := func(width float64) (r geom.Rect, fits bool) {
		if bar.W < width+theme.Gap {
			return r, false
		}
		r = bar.CutLeft(width)
		bar.CutLeft(theme.Gap)
		return r, true
	}
	two, width := p.Doc.View.Two, geom.Clamp(bar.W/6, leastSource, sourceWidth)
	if two {
		p.drawBadge(bar.CutLeft(26))
	}
	if r, fits := take(min(width, bar.W-toolWidth-theme.Gap)); fits {
		p.drawSource("viewer/a", r, &p.sides().A, "The node to view. Select one and press 1 to 9.")
	}
	if (two || p.follows) && bar.W > 2*toolWidth {
		p.Actions.Tool(u, bar.CutLeft(toolWidth-2), command.Follow, icon.Pointer)
		bar.CutLeft(theme.Gap)
	}
	if p.showsSheet() {
		p.drawSheetBar(bar)
		return
	}
	flat, adjusted := !p.lit() && !p.seesFar(), p.look.Gain != 1 || p.look.Gamma != 1
	// What makes the picture lie stays in sight longer than any tool.
	channel, needed, wanted := max(channelWidth, u.Measure(string(p.look.Channel), theme.Body)+34), 0.0, 0.0
	if flat {
		wanted = channel + 2*adjustmentWidth + 3*theme.Gap + theme.Row
		if p.look.Channel != display.RGB {
			needed = channel + theme.Gap
		}
		if adjusted {
			needed += theme.Row
		}
		if p.wipe {
			wanted += sideWidth + theme.Gap
		}
	}
	if p.drawButtons(&bar, needed, wanted); !flat {
		return
	}
	if adjusted {
		bar.W -= theme.Row
	}
	if p.wipe && bar.W >= sideWidth+channel+2*theme.Gap {
		r, _ := take(sideWidth)
		p.drawSource("viewer/b", r, &p.sides().B, "The B side of the wipe. Select a node and press Shift+1 to 9.")
	}
	if r, fits := take(channel); fits {
		u.Tip(u.Dropdown("viewer/channel", r, string(p.look.Channel), p.channelItems).Hover, r, "The channel to show")
	}
	if r, fits := take(adjustmentWidth); fits {
		p.drawGain("viewer/", r)
	}
	if r, fits := take(adjustmentWidth); fits {
		p.drawGamma("viewer/", r)
	}
	if bar.W = theme.Row; adjusted && u.Button("viewer/reset", bar, ui.Button{Icon: icon.Reset, Flat: true, On: true, Tip: "Reset gain and gamma"}) {
		p.look.Gain, p.look.Gamma = 1, 1
	}
}

func (p *Pane) channelItems() []ui.Item {
	all := ui.Item{Label: "RGB", Checked: p.look.Channel == display.RGB, Do: func() { p.look.Channel = display.RGB }}
	return append([]ui.Item{all}, p.Actions.Items(command.Red, command.Green, command.Blue, command.Alpha, command.Luminance, nil, command.Clipping)...)
}

// drawBadge is the mark that the viewed node has in the node graph.
func (p *Pane) drawBadge(r geom.Rect) {
	u, middle := p.UI, geom.Pt(r.X+10, r.Center().Y)
	u.Disc(middle, 10, theme.Viewers[p.index])
	u.Icon(icon.Eye, middle, 16, theme.OnAccent)
	u.Tip(u.Area("viewer/badge", r).Hover, r, "The node with this mark is shown here. In the node graph, 1 to 9 go to the underlined viewer.")
}

func (p *Pane) drawGain(prefix string, r geom.Rect) {
	p.drawAdjustment(prefix, r, "Gain", &p.look.Gain, 1.0/16, 16)
}

func (p *Pane) drawGamma(prefix string, r geom.Rect) {
	p.drawAdjustment(prefix, r, "Gamma", &p.look.Gamma, 0.2, 5)
}

func (p *Pane) drawSource(id string, r geom.Rect, side *graph.Output, tip string) {
	t := p.UI.Dropdown(id, r, side.String(), func() (items []ui.Item) {
		for _, c := range slices.Backward(p.Doc.Board.Cards) {
			for _, outlet := range c.Out {
				// Other outputs are offered for the node on show, which keeps the list short.
				if out := outlet.Output(); !c.Is("dot") && (out.Port == "" || c.Name == side.Node) {
					items = append(items, ui.Item{Label: out.String(), Keys: c.Type, Checked: out == *side, Do: func() { *side = out }})
				}
			}
		}
		return items
	})
	p.UI.Tip(t.Hover, r, tip)
}

// drawAdjustment turns red when it is off its default, as the picture then lies.
func (p *Pane) drawAdjustment(prefix string, r geom.Rect, name string, value *float64, lo, hi float64) {
	t := p.UI.Slider(prefix+name, r, ui.Slider{
		Value: *value, Text: literal.Format(*value), Label: name, Lo: lo, Hi: hi, Alarm: *value != 1,
		Drag: func(v float64) { *value = v },
		Type: func(text string) {
			if v, err := literal.Number(text); p.Check(err) {
				*value = geom.Clamp(v, 0.001, 1000)
			}
		},
	})
	if p.UI.Tip(t.Hover, r, name+" of the display only: no file is affected. Right-click resets it."); t.Menu() {
		*value = 1
	}
}

func (p *Pane) drawZoom(r geom.Rect) {
	percent := p.camera.Zoom * p.UI.Scale * 100
	if !p.UI.Button("viewer/zoom", r, ui.Button{Label: fmt.Sprintf("%.0f%%", percent), Flat: true, Tip: "Zoom"}) {
		return
	}
	items := p.Actions.Items(command.Fit, command.ActualSize, nil)
	for _, level := range []int{25, 50, 200, 400, 1600} {
		items = append(items, ui.Item{Label: strconv.Itoa(level) + "%", Do: func() {
			p.zoomTo(p.camera.Viewport.Center(), float64(level)/100/p.UI.Scale)
		}})
	}
	p.UI.OpenMenu(r, items)
}
