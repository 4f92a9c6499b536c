package viewer

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
)

// lightingWork names the background work in a crash report.
const lightingWork = "the lit preview"

// litPreview holds the state of the lit views: the flat plane, and the 3D view of every other shape.
type litPreview struct {
	// ofMaterial and ofPicture are the shapes for the two kinds of node. Empty
	// means not lit.
	ofMaterial, ofPicture shade.Shape
	// lastShape is the one that a material returns to from its maps.
	lastShape shade.Shape
	// ofMaterial, light and repeat follow the viewed material's knobs until changed here.
	light  shade.Light
	repeat float64
	// corner is the place in the maps of the plane's top left corner, in tiles.
	corner    geom.Point
	knobs     previewKnobs
	seenKnobs bool
	scene     scene

	surface background.Latest[material, *shade.Surface]
	easel   *easel
}

func newLitPreview() litPreview {
	return litPreview{light: shade.DefaultLight, repeat: 1, knobs: previewKnobs{light: shade.DefaultLight}, easel: newEasel()}
}

func (p *Pane) bindLit() {
	s := &p.litPreview
	s.scene.View3D = p.remembered()
	s.ofMaterial, s.lastShape = s.scene.shape(), s.scene.shape()
	whenLit := func(c *command.Command, do func()) {
		flat := p.Actions[c].Do
		p.Actions[c] = command.Action{Do: func() {
			if p.lit() {
				do()
			} else {
				flat()
			}
		}}
	}
	whenLit(command.Fit, p.fitLit)
	whenLit(command.Closer, func() { p.zoomLit(p.focus(), 1) })
	whenLit(command.Wider, func() { p.zoomLit(p.focus(), -1) })
	p.bindScene()
}

func (p *Pane) shape() *shade.Shape {
	if p.viewsMaterial() {
		return &p.litPreview.ofMaterial
	}
	return &p.litPreview.ofPicture
}

func (p *Pane) lit() bool { return *p.shape() != "" && !p.seesFar() && !p.Dropper.Open }

func (p *Pane) in3D() bool { return p.lit() && *p.shape() != shade.Plane }

func (p *Pane) setShape(shape shade.Shape) {
	p.far.on = false
	if *p.shape() = shape; shape != "" && p.viewsMaterial() {
		p.litPreview.lastShape = shape
	}
}

// nextShape goes round. A material leaves the round by its maps, and comes back where it left.
func (p *Pane) nextShape() {
	round := append([]shade.Shape{shade.Plane}, p.litPreview.scene.shapes()...)
	switch next := slices.Index(round, *p.shape()) + 1; {
	case *p.shape() == "" && p.viewsMaterial():
		p.setShape(p.litPreview.lastShape)
	case next == len(round) && !p.viewsMaterial():
		p.setShape("")
	case next%len(round) == 0:
		p.setShape(shade.Plane)
	default:
		p.chooseShape(round[next])
	}
}

func (p *Pane) drawPlaneTool(r geom.Rect) {
	p.drawShapeTool(r, "viewer/lit/plane", shade.Plane, ui.Button{Icon: icon.Sun, On: p.lit() && !p.in3D(), Tip: "Lit, and seen square on  (L)"})
}

func (p *Pane) draw3DTool(r geom.Rect) {
	shape := p.litPreview.scene.shape()
	p.drawShapeTool(r, "viewer/lit/3d", shape, ui.Button{Icon: shapeIcons[shape], On: p.in3D(), Tip: "3D view  (L)"})
}

func (p *Pane) drawShapeTool(r geom.Rect, id string, shape shade.Shape, button ui.Button) {
	if button.Flat = true; r.W >= 20 && p.UI.Button(id, r, button) {
		if p.setShape(shape); button.On {
			*p.shape() = ""
		}
	}
}

func (p *Pane) drawLit(t ui.Interaction, turned float64) {
	u, s, r := p.UI, &p.litPreview, p.camera.Viewport
	p.steerLit(t, turned)
	picture := p.litPicture()
	if picture == nil {
		p.drawWaiting(cmp.Or(s.surface.Crash(), s.easel.sketch.Crash()))
		return
	}
	u.Mark("viewer/lit", r)
	p.drawStretched(r, picture)
	if s.easel.current {
		u.Mark("viewer/lit/current", r)
	}
	if s.easel.sharp {
		u.Mark("viewer/lit/sharp", r)
	}
	if !p.in3D() && t.Active() {
		sin, cos := math.Sincos(s.light.Azimuth * math.Pi / 180)
		lamp := r.Center().Add(geom.Pt(cos, -sin).Mul(min(r.W, r.H) / 2 * (1 - s.light.Elevation/90)))
		u.Disc(lamp, 13, theme.Floating)
		u.Icon(icon.Sun, lamp, 18, theme.Warning)
	}
	if s.scene.opening > 0 {
		middle := geom.Pt(r.Right()-20, r.Y+19)
		u.Disc(middle, 13, theme.Floating)
		u.Spinner(middle, 7, theme.Ink)
	}
}

// litPicture gives the best that is ready.
func (p *Pane) litPicture() *paint.Bitmap {
	s := &p.litPreview
	surface, settled := s.surface.Peek(material{})
	if m, ready := p.material(); ready {
		surface, settled = s.surface.Get(p.Queue, lightingWork, m, m.prepare)
	}
	wanted, ready := p.litShot(surface)
	if surface == nil || !ready {
		s.easel.current, s.easel.sharp = false, false
		return s.easel.shown
	}
	return s.easel.show(p.Queue, wanted, settled && !p.Results.Refining && !p.UI.Holding())
}

// litView is at the pane's size.
func (p *Pane) litView() shade.View {
	s, size := &p.litPreview, p.UI.Pixels(p.camera.Viewport).Size()
	view := shade.View{Shape: *p.shape(), Width: max(size.X, 1), Height: max(size.Y, 1)}
	if view.Shape == shade.Plane {
		view.Repeat, view.Corner = s.repeat, [2]float64{s.corner.X, s.corner.Y}
	} else {
		view.Repeat, view.Camera = s.scene.Repeat, s.scene.camera
	}
	return view
}

// litShot is not ready while a file that it needs is being read.
func (p *Pane) litShot(surface *shade.Surface) (_ shot, ready bool) {
	s, c, view := &p.litPreview, &p.litPreview.scene, p.litView()
	if view.Shape == shade.Plane {
		return shot{surface: surface, view: view, light: s.light}, true
	}
	// The plane's light is dragged apart from this one.
	light := s.knobs.light
	light.Exposure, light.Turn, light.Lift, light.Backdrop = light.Exposure+c.Exposure, c.Turn, c.lift, c.Backdrop
	wanted := shot{surface: surface, view: view, light: light, displacement: c.Displacement, builtIn: surroundings.Name(c.Surroundings)}
	if view.Shape == meshShape {
		wanted.mesh = p.mesh()
	}
	if c.Surroundings == ownPanorama {
		wanted.light.Surroundings = p.panorama()
	}
	return wanted, (view.Shape != meshShape || wanted.mesh != nil) && (c.Surroundings != ownPanorama || wanted.light.Surroundings != nil)
}

// drawStretched covers r with a bitmap, without changing its proportions.
func (p *Pane) drawStretched(r geom.Rect, b *paint.Bitmap) {
	scale := max(r.W/float64(b.W), r.H/float64(b.H))
	p.drawSampled(sampling{bitmap: b}, geom.Around(r.Center(), float64(b.W)*scale, float64(b.H)*scale), r)
}
