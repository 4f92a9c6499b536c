package viewer

import (
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// SetWipe turns the wipe on or off. With no B side yet, it compares the viewed
// node with its input.
func (p *Pane) SetWipe(on bool) {
	view := p.sides()
	if c := p.viewed(); on && view.B.Node == "" && c != nil && c.Source() != nil {
		view.B = c.Source().Output()
	}
	if p.wipe = on; on {
		p.setShape("")
	}
}

func (p *Pane) wipeX() float64 { return p.camera.Viewport.At(p.split, 0).X }

func (p *Pane) drawWipe() {
	u, r, view := p.UI, p.camera.Viewport, p.sides()
	grip := u.Area("viewer/wipe", geom.R(p.wipeX()-8, r.Y, 16, r.H))
	if u.SetCursor(grip, input.Sideways); grip.LeftDragged() {
		across, _ := r.Fraction(u.Pointer)
		p.split = geom.Clamp(across, 0.01, 0.99)
	}
	right := r
	left := right.CutLeft(p.wipeX() - r.X)
	u.Fill(right, theme.Stage)
	label := "B: select a node and press Shift+1"
	if p.b.refresh(p, p.flat(view.B)); view.B.Node != "" {
		label = "B: " + p.sideLabel(view.B)
		p.drawLayer(&p.b, right)
	}
	u.Fill(geom.R(right.X-0.5, r.Y, 1, r.H), theme.Bright)
	middle := geom.Pt(right.X, r.Center().Y)
	u.Disc(middle, 11, theme.Bright)
	u.Icon(icon.Wipe, middle, 14, theme.Seam)
	p.drawChip(left.Inset(8, 8), "A: "+p.sideLabel(view.A), paint.Right)
	p.drawChip(right.Inset(8, 8), label, paint.Left)
}
