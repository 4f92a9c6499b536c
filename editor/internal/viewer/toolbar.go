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
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// drawToolbar leaves controls out as the pane narrows. The View menu has them all.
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
	if r, fits := take(min(170, bar.W/4.5)); fits {
		p.drawSource("viewer/a", r, &p.Doc.View.A, "The node to view. Select one and press 1 to 9.")
	}
	p.drawButtons(bar.CutRight(toolsWidth))
	if p.lit() || p.seesFar() {
		return
	}
	if p.wipe {
		if r, fits := take(130); fits {
			p.drawSource("viewer/b", r, &p.Doc.View.B, "The B side of the wipe. Select a node and press Shift+1 to 9.")
		}
	}
	if r, fits := take(max(66, u.Measure(string(p.look.Channel), theme.Body)+34)); fits {
		t := u.Dropdown("viewer/channel", r, string(p.look.Channel), func() []ui.Item {
			all := ui.Item{Label: "RGB", Checked: p.look.Channel == display.RGB, Do: func() { p.look.Channel = display.RGB }}
			return append([]ui.Item{all}, p.Actions.Items(command.Red, command.Green, command.Blue, command.Alpha, command.Luminance, nil, command.Clipping)...)
		})
		u.Tip(t.Hover, r, "The channel to show")
	}
	if r, fits := take(100); fits {
		p.drawAdjustment(r, "Gain", &p.look.Gain, 1.0/16, 16)
	}
	if r, fits := take(100); fits {
		p.drawAdjustment(r, "Gamma", &p.look.Gamma, 0.2, 5)
	}
	if p.look.Gain != 1 || p.look.Gamma != 1 {
		if r, fits := take(24); fits && u.Button("viewer/reset", r, ui.Button{Icon: icon.Reset, Flat: true, Tip: "Reset gain and gamma"}) {
			p.look.Gain, p.look.Gamma = 1, 1
		}
	}
}

const toolsWidth = 10*30 + 3*8

func (p *Pane) drawButtons(r geom.Rect) {
	tool := func(c *command.Command, picture icon.Icon) {
		p.Actions.Tool(p.UI, r.CutLeft(30).Inset(1, 0), c, picture)
	}
	tool(command.Brush, icon.Brush)
	r.CutLeft(8)
	tool(command.Tiled, icon.Tiles)
	tool(command.Shifted, icon.Shifted)
	tool(command.Wipe, icon.Wipe)
	tool(command.Histogram, icon.Histogram)
	r.CutLeft(8)
	p.drawShapeTool(r.CutLeft(30).Inset(1, 0), shade.Plane, icon.Sun)
	p.drawShapeTool(r.CutLeft(30).Inset(1, 0), shade.Sphere, icon.Sphere)
	p.drawShapeTool(r.CutLeft(30).Inset(1, 0), shade.Ground, icon.Plane)
	tool(command.FarView, icon.Far)
	r.CutLeft(8)
	tool(command.Fit, icon.Frame)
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
func (p *Pane) drawAdjustment(r geom.Rect, name string, value *float64, lo, hi float64) {
	t := p.UI.Slider("viewer/"+name, r, ui.Slider{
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
