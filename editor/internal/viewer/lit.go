package viewer

import (
	"cmp"
	"fmt"
	"math"

	"github.com/tilewright/tilewright/editor/internal/background"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/surface/shade"
)

// The most pixels that are lit while things move, and once they rest.
const roughPixels, finePixels = 260_000, 2_000_000

const lightingWork = "the lit preview"

// litPreview holds the settings and the background work of the lit view.
type litPreview struct {
	// ofMaterial and ofPicture are the shapes for the two kinds of node. Empty
	// means not lit.
	ofMaterial, ofPicture shade.Shape
	// lastShape is the one that a material returns to from its maps.
	lastShape shade.Shape
	// ofMaterial, light and repeat follow the viewed material's knobs until changed here.
	light  shade.Light
	repeat float64
	knobs  lighting

	surface     background.Latest[material, *shade.Surface]
	rough, fine background.Latest[litKey, *paint.Bitmap]
	// scene belongs to the work on rough, and is the traced view of sceneOf.
	scene   *shade.Scene
	sceneOf litKey
}

type lighting struct {
	light  shade.Light
	repeat float64
	shape  shade.Shape
}

// litKey is all that a lit picture depends on.
type litKey struct {
	surface *shade.Surface
	view    shade.View
	light   shade.Light
}

func newLitPreview() litPreview {
	return litPreview{ofMaterial: shade.Sphere, lastShape: shade.Sphere, light: shade.DefaultLight, repeat: 1}
}

func (p *Pane) shape() *shade.Shape {
	if p.viewsMaterial() {
		return &p.litPreview.ofMaterial
	}
	return &p.litPreview.ofPicture
}

func (p *Pane) lit() bool { return *p.shape() != "" && !p.seesFar() && !p.Dropper.Open }

func (p *Pane) setShape(shape shade.Shape) {
	p.far.on = false
	if *p.shape() = shape; shape != "" && p.viewsMaterial() {
		p.litPreview.lastShape = shape
	}
}

// nextShape goes round. A material leaves the round by its maps, and comes back where it left.
func (p *Pane) nextShape() {
	next := map[shade.Shape]shade.Shape{"": shade.Plane, shade.Plane: shade.Sphere, shade.Sphere: shade.Ground}
	if p.viewsMaterial() {
		next[""], next[shade.Ground] = p.litPreview.lastShape, shade.Plane
	}
	p.setShape(next[*p.shape()])
}

func (p *Pane) drawShapeTool(r geom.Rect, shape shade.Shape, picture icon.Icon) {
	on := p.lit() && *p.shape() == shape
	button := ui.Button{Icon: picture, Flat: true, On: on, Tip: fmt.Sprintf("Lit preview: %s  (L)", shape)}
	if r.W >= 20 && p.UI.Button("viewer/lit/"+string(shape), r, button) {
		if p.setShape(shape); on {
			*p.shape() = ""
		}
	}
}

func (p *Pane) drawLit(t ui.Interaction, turned float64) {
	u, s, r := p.UI, &p.litPreview, p.camera.Viewport
	s.repeat = geom.Clamp(s.repeat*math.Pow(2, -turned/2), 0.25, 16)
	dome := min(r.W, r.H) / 2
	if u.SetCursor(t, input.Cross); t.Held && t.Button == input.Left {
		away := u.Pointer.Sub(r.Center())
		s.light.Azimuth = math.Atan2(-away.Y, away.X) * 180 / math.Pi
		s.light.Elevation = max(90*(1-u.Pointer.Distance(r.Center())/dome), 3)
	}
	picture := p.litPicture(t.Held)
	if picture == nil {
		p.drawWaiting(cmp.Or(s.surface.Crash(), s.rough.Crash()))
		return
	}
	u.Mark("viewer/lit", r)
	p.drawStretched(r, picture)
	if t.Active() {
		sin, cos := math.Sincos(s.light.Azimuth * math.Pi / 180)
		lamp := r.Center().Add(geom.Pt(cos, -sin).Mul(dome * (1 - s.light.Elevation/90)))
		u.Disc(lamp, 13, theme.Floating)
		u.Icon(icon.Sun, lamp, 18, theme.Warning)
	}
}

// litPicture gives the best that is ready. The fine picture is begun only when
// the rough one has caught up, and nothing is moving.
func (p *Pane) litPicture(moving bool) *paint.Bitmap {
	s := &p.litPreview
	surface, settled := s.surface.Peek(material{})
	if m, ready := p.material(); ready {
		surface, settled = s.surface.Get(p.Queue, lightingWork, m, m.prepare)
	}
	if surface == nil {
		return nil
	}
	rough, fine := p.litKey(surface, roughPixels), p.litKey(surface, finePixels)
	if picture, current := s.fine.Peek(fine); current && picture != nil {
		return picture
	}
	picture, current := s.rough.Get(p.Queue, lightingWork, rough, func() *paint.Bitmap {
		if traced := (litKey{surface: surface, view: rough.view}); s.sceneOf != traced {
			s.scene, s.sceneOf = surface.Frame(background.AllCores{}, rough.view), traced
		}
		return display.Plain.Bitmap(s.scene.Light(background.AllCores{}, rough.light))
	})
	if current && picture != nil && settled && !moving && !p.Results.Refining && !p.UI.Holding() {
		s.fine.Get(p.Queue, lightingWork, fine, func() *paint.Bitmap {
			return display.Plain.Bitmap(surface.Render(background.AllCores{}, fine.view, fine.light))
		})
	}
	return picture
}

func (p *Pane) litKey(surface *shade.Surface, mostPixels float64) litKey {
	size := p.UI.Pixels(p.camera.Viewport).Size()
	scale := min(math.Sqrt(mostPixels/float64(max(size.X*size.Y, 1))), 1)
	return litKey{surface, shade.View{
		Shape: *p.shape(), Repeat: p.litPreview.repeat,
		Width: max(int(float64(size.X)*scale), 1), Height: max(int(float64(size.Y)*scale), 1),
	}, p.litPreview.light}
}

// drawStretched covers r with a bitmap, without changing its proportions.
func (p *Pane) drawStretched(r geom.Rect, b *paint.Bitmap) {
	scale := max(r.W/float64(b.W), r.H/float64(b.H))
	p.drawSampled(sampling{bitmap: b}, geom.Around(r.Center(), float64(b.W)*scale, float64(b.H)*scale), r)
}
