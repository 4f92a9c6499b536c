package viewer

import (
	"cmp"
	"fmt"
	"math"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/surface/shade"
)

// steerLit answers the pointer. Both lit views pan, zoom and move the light
// alike. The plain drag orbits the 3D view, and moves the plane's light.
func (p *Pane) steerLit(t ui.Interaction, turned float64) {
	u, s, r := p.UI, &p.litPreview, p.camera.Viewport
	if turned != 0 && u.Mods.Ctrl && p.in3D() {
		repeat := repeatSetting.limited(s.scene.Repeat * math.Exp2(-turned/2))
		p.choose(func(v *store.View3D) { v.Repeat = repeat })
	} else if turned != 0 {
		p.zoomLit(u.Pointer, turned)
	}
	if !p.in3D() {
		u.SetCursor(t, input.Cross)
	}
	side := max(min(r.W, r.H), 1)
	by, view := t.Moved.Mul(1/side), p.litView()
	switch pans := t.Button == input.Middle || t.Button == input.Left && u.Mods.Shift; {
	case !t.Held:
	case !p.in3D() && pans:
		u.Cursor = input.Grab
		p.panPlane(t.Moved)
	case !p.in3D():
		away := u.Pointer.Sub(r.Center())
		s.light.Azimuth = math.Atan2(-away.Y, away.X) * 180 / math.Pi
		s.light.Elevation = max(90*(1-u.Pointer.Distance(r.Center())/(side/2)), 3)
	case pans:
		u.Cursor, s.scene.camera = input.Grab, view.Panned(by.X, by.Y)
	case t.Button == input.Right || u.Mods.Ctrl:
		const degrees, highest = 160, 70
		u.Cursor, s.scene.lift = input.Cross, geom.Clamp(s.scene.lift-by.Y*degrees/2, -highest, highest)
		if turn := math.Remainder(s.scene.Turn+by.X*degrees, 360); by.X != 0 {
			p.choose(func(v *store.View3D) { v.Turn = turn })
		}
	case by != geom.Point{}:
		s.scene.camera = view.Orbited(by.X, by.Y)
	}
}

// panPlane drags the plane by a distance on the screen.
func (p *Pane) panPlane(by geom.Point) {
	s := &p.litPreview
	if tile, staged := p.stage(); staged && tile.frame.W > 0 {
		// Whole tiles make no difference, and would cost precision.
		s.corner = geom.Pt(math.Remainder(s.corner.X-by.X/tile.frame.W, 1), math.Remainder(s.corner.Y-by.Y/tile.frame.H, 1))
	}
}

// zoomLit keeps still what is under a point of the screen.
func (p *Pane) zoomLit(at geom.Point, steps float64) {
	const closest, widest = 1.0 / 16, 32
	s, r, factor := &p.litPreview, p.camera.Viewport, math.Pow(zoomStep, steps)
	if p.in3D() {
		from := at.Sub(r.Center()).Mul(1 / max(min(r.W, r.H), 1))
		s.scene.camera = p.litView().Zoomed(math.Log2(factor), from.X, from.Y)
		return
	}
	p.panPlane(r.Min().Sub(at))
	s.repeat = geom.Clamp(s.repeat/factor, closest, widest)
	p.panPlane(at.Sub(r.Min()))
}

func (p *Pane) fitLit() {
	if s := &p.litPreview; p.in3D() {
		s.scene.camera, s.scene.lift = shade.Camera{}, 0
	} else {
		// A tool has its whole tile fitted again.
		s.repeat, s.corner, p.planeFor = cmp.Or(s.knobs.repeat, 1), geom.Point{}, ""
	}
}

func (p *Pane) drawLitHints(r geom.Rect) {
	u, drag := p.UI, "Drag"
	if c := cmp.Or(p.painted(), p.boxed()); c != nil && !p.in3D() {
		drag = "Alt+drag"
	} else if c != nil {
		look := ui.Button{Label: "Edit " + c.Name + " on the plane", Flat: true, Tip: "The brush and the boxes need a flat view"}
		if u.Button("viewer/toPlane", r.CutRight(u.ButtonWidth(look)), look) {
			p.setShape(shade.Plane)
		}
	}
	hint := fmt.Sprintf("%s moves the light, and middle-drag pans. Tiles across: %.3g", drag, p.litPreview.repeat)
	if p.in3D() {
		hint = "Drag orbits, right-drag moves the light, and middle-drag pans."
	}
	u.Text(r, hint, theme.Small)
}
