package viewer

import (
	"math"
	"path/filepath"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/text/literal"
)

var shapeIcons = map[shade.Shape]icon.Icon{shade.Sphere: icon.Sphere, shade.Cube: icon.Cube, shade.Cylinder: icon.Cylinder, shade.Ground: icon.Plane, meshShape: icon.Mesh}

// A sceneSetting is a number of the 3D view.
type sceneSetting struct {
	name, unit, tip string
	in              func(*store.View3D) *float64
	// The slider runs from lo to hi, and a typed value may go from least to most.
	lo, hi, least, most float64
}

func (s sceneSetting) limited(v float64) float64 { return geom.Clamp(v, s.least, s.most) }

var (
	repeatSetting = sceneSetting{
		"Tiling", "", "How many times the material repeats. Ctrl+wheel over the view changes it too.",
		func(v *store.View3D) *float64 { return &v.Repeat }, 0.5, 8, 0.1, 32,
	}
	displacementSetting = sceneSetting{
		"Displacement", "× depth", "At 1, the height moves the surface by the material's own depth.",
		func(v *store.View3D) *float64 { return &v.Displacement }, 0, 4, 0, 16,
	}
	turnSetting = sceneSetting{
		"Turn", "degrees", "Turns the surroundings and their light, as a right-drag in the view does.",
		func(v *store.View3D) *float64 { return &v.Turn }, -180, 180, -360, 360,
	}
	exposureSetting = sceneSetting{
		"Exposure", "stops", "Brightens the view.",
		func(v *store.View3D) *float64 { return &v.Exposure }, -3, 3, -8, 8,
	}
	sceneSettings = []sceneSetting{repeatSetting, displacementSetting, turnSetting, exposureSetting}
)

// openSceneSettings opens the popover in the viewer's top right corner, or beside the viewer if it would hide the shape.
func (p *Pane) openSceneSettings() {
	const width, rows, labelWidth, margin = 280, 7, 92, 10
	u, s := p.UI, &p.litPreview.scene
	p.enter3D()
	u.Open(func() bool {
		view := p.camera.Viewport
		r := geom.R(view.Right()-width-theme.Gap, view.Y+theme.Gap, width, rows*(theme.Row+theme.Gap)+2*margin)
		if r.Overlaps(view.Fit(1, 1)) {
			r.X = view.Right() + theme.Gap
		}
		r = r.Within(u.Bounds().Inset(4, 4))
		dismissed := u.Popup("viewer/3d", r)
		r = r.Inset(margin, margin)
		row := func(label string) geom.Rect {
			row := r.CutTop(theme.Row)
			r.CutTop(theme.Gap)
			u.Text(row.CutLeft(labelWidth), label, theme.Label)
			return row
		}
		p.drawShapes(row("Shape"))
		p.drawSceneSetting(row(repeatSetting.name), repeatSetting)
		p.drawSceneSetting(row(displacementSetting.name), displacementSetting)
		r.CutTop(theme.Gap)
		p.drawSurroundings(row("Surroundings"))
		p.drawSceneSetting(row(turnSetting.name), turnSetting)
		p.drawSceneSetting(row(exposureSetting.name), exposureSetting)
		if box, shown := row(""), !s.Backdrop; u.Checkbox("viewer/3d/backdrop", box, s.Backdrop, "Show as the backdrop") {
			p.choose(func(v *store.View3D) { v.Backdrop = shown })
		}
		return !dismissed && !u.Pressed("Escape") && (u.Typing() || !u.Pressed(command.Settings3D.Keys...))
	})
}

func (p *Pane) drawShapes(r geom.Rect) {
	u, s := p.UI, &p.litPreview.scene
	width := r.W / 6
	for _, shape := range s.shapes() {
		button := ui.Button{Icon: shapeIcons[shape], Flat: true, On: shape == s.shape(), Tip: titled(string(shape))}
		if shape == meshShape {
			button.Tip = filepath.Base(s.Mesh)
		}
		if u.Button("viewer/3d/"+string(shape), r.CutLeft(width), button) {
			p.chooseShape(shape)
		}
	}
	if u.Button("viewer/3d/open", r.CutRight(width), ui.Button{Icon: icon.Folder, Flat: true, Tip: "Open an OBJ or glTF mesh, or drop one on the viewer"}) {
		p.Actions.Run(command.OpenMesh)
	}
}

func (p *Pane) drawSurroundings(r geom.Rect) {
	s := &p.litPreview.scene
	label := func(name string) string {
		if name == ownPanorama {
			return filepath.Base(s.Panorama)
		}
		return titled(name)
	}
	t := p.UI.Dropdown("viewer/3d/surroundings", r, label(s.Surroundings), func() (items []ui.Item) {
		for _, name := range s.places() {
			items = append(items, ui.Item{Label: label(name), Checked: name == s.Surroundings, Do: func() { p.chooseSurroundings(name) }})
		}
		return append(items, p.Actions.Items(nil, command.OpenPanorama)...)
	})
	p.UI.Tip(t.Hover, r, "What lights the material, and shows in its gloss. An HDR or EXR panorama can be dropped on the view.")
}

func (p *Pane) drawSceneSetting(r geom.Rect, s sceneSetting) {
	set := func(to float64) { p.choose(func(v *store.View3D) { *s.in(v) = s.limited(to) }) }
	value := *s.in(&p.litPreview.scene.View3D)
	t := p.UI.Slider("viewer/3d/"+s.name, r, ui.Slider{
		Value: value, Text: literal.Format(math.Round(value*100) / 100), Unit: s.unit, Lo: s.lo, Hi: s.hi, Drag: set,
		Type: func(text string) {
			if v, err := literal.Number(text); p.Check(err) {
				set(v)
			}
		},
	})
	if p.UI.Tip(t.Hover, r, s.tip+" Right-click resets it."); t.Menu() {
		usual := store.UsualView3D
		set(*s.in(&usual))
	}
}
