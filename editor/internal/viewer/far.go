package viewer

import (
	"fmt"
	"image"
	"math"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/tiling/corner"
)

const fewestRepeats, mostRepeats = corner.Side, 48

var farMethods = []shader.Method{shader.Hex, shader.Voronoi, shader.Grid, shader.Variation, shader.Corner}

// farView shows many repeats from above: plain on the left, and untiled on the right.
type farView struct {
	layer
	on     bool
	method shader.Method
	// knob is the viewed material's untile as it was last seen. The method follows when that changes.
	knob    shader.Method
	repeats float64
	// size is the picture's in pixels. It changes in steps, so that a drag of the pane's edge draws few pictures.
	size image.Point
}

func (p *Pane) bindFar() {
	p.far = farView{method: shader.Hex, repeats: 12, size: image.Pt(640, 512)}
	p.Actions[command.FarView] = command.Action{On: p.seesFar, Enabled: p.canSeeFar, Do: func() { p.far.on = !p.far.on }}
}

func (p *Pane) canSeeFar() bool {
	return p.viewed() != nil && (p.Results.Plan == nil || p.Results.Plan.Size().D == 1)
}

func (p *Pane) seesFar() bool { return p.far.on && !p.Dropper.Open && p.canSeeFar() }

// viewsAtlas reports whether the viewed picture is a tile set, or made from one pixel for pixel.
func (p *Pane) viewsAtlas() bool {
	for c := range p.viewed().Upstream() {
		if c.Is("tile_set") && !c.Disabled {
			if found, _ := p.inRegister(c); found[p.viewed()] {
				return true
			}
		}
	}
	return false
}

// followUntile takes over a material node's method whenever that is changed.
func (p *Pane) followUntile() {
	var knob shader.Method
	if c := p.viewed(); c != nil && c.Is("material") {
		knob = shader.Method(strings.ToLower(p.knob(c, "untile").Text))
	}
	if knob != p.far.knob && knob != "" && knob != shader.None {
		p.far.method = knob
	}
	p.far.knob = knob
}

func (p *Pane) farWanted() preview.View {
	far := preview.Far{Method: string(p.far.method), Atlas: p.viewsAtlas(), Repeats: math.Round(p.far.repeats), Size: p.far.size, Light: p.litPreview.light}
	if far.Atlas { // the distance counts its tiles
		far.Repeats /= corner.Side
	}
	return preview.View{Output: p.sides().A, Far: far}
}

// drawFarBar offers the methods. Trying one changes no knob until it is chosen.
func (p *Pane) drawFarBar(bar geom.Rect) {
	u := p.UI
	u.Fill(bar, theme.Panel)
	u.RuleAt(bar, theme.Seam)
	if bar = bar.Inset(theme.Gap, 3); p.viewsAtlas() {
		u.Text(bar, "The atlas repeated, and its tiles laid at random", theme.Small)
		return
	}
	if use := (ui.Button{Label: "Use " + string(p.far.method), Tip: "Sets the material's knob untile, so that a render writes this shader"}); p.far.knob != "" && p.far.knob != p.far.method {
		if u.Button("viewer/far/use", bar.CutRight(u.ButtonWidth(use)), use) {
			p.Check(p.Doc.SetKnob(p.viewed(), knobNamed(p.viewed(), "untile"), graph.Value{Text: string(p.far.method)}))
		}
	}
	var choices []choice
	for _, method := range farMethods {
		choices = append(choices, choice{string(method), "Try this method on the right", method == p.far.method, func() { p.far.method = method }})
	}
	p.drawChoices("viewer/far/method", bar, choices)
}

func (p *Pane) drawFar(turned float64) {
	const step, mostPixels = 64, 1_500_000
	u, r, f := p.UI, p.camera.Viewport, &p.far
	f.repeats = geom.Clamp(f.repeats*math.Pow(2, -turned/2), fewestRepeats, mostRepeats)
	if size := u.Pixels(r).Size(); !u.Holding() {
		scale := min(math.Sqrt(mostPixels/float64(max(size.X*size.Y, 1))), 1)
		stepped := func(pixels int) int { return max(int(math.Ceil(float64(pixels)*scale/step)), 1) * step }
		f.size = image.Pt(stepped(size.X), stepped(size.Y))
	}
	wanted := p.farWanted()
	if f.refresh(p, wanted); f.bitmap == nil {
		p.drawWaiting(f.crash)
		return
	}
	// At full size it is shown pixel for pixel, and the little that is left over is cut off.
	shown := f.picture.Far
	scale := max(r.W/float64(shown.Size.X), r.H/float64(shown.Size.Y), 1/u.Scale)
	p.drawSampled(sampling{bitmap: f.bitmap}, geom.Around(r.Center(), float64(shown.Size.X)*scale, float64(shown.Size.Y)*scale), r)
	right := r
	left := right.CutLeft(r.W / 2)
	u.Fill(geom.R(right.X-0.5, r.Y, 1, r.H), theme.Bright)
	label := titled(shown.Method)
	if shown.Atlas {
		label = "Tiles at random"
	}
	p.drawChip(left.Inset(8, 8), "Plain repeats", paint.Right)
	p.drawChip(right.Inset(8, 8), label, paint.Left)
	if f.picture.View == wanted && !f.picture.Proxy && !p.Results.Refining {
		u.Mark("viewer/far/"+label, r)
		return
	}
	middle := geom.Pt(r.Right()-20, r.Y+19)
	u.Disc(middle, 13, theme.Floating)
	u.Spinner(middle, 7, theme.Ink)
}

func (p *Pane) drawFarHints(r geom.Rect) {
	if note := p.far.picture.Warning; note != "" {
		p.UI.Tip(p.UI.Area("viewer/far/warning", r).Hover, r, note)
		p.UI.Text(r, titled(note), theme.Small.In(theme.Warning))
		return
	}
	unit := "repeats"
	if p.viewsAtlas() {
		unit = "tiles"
	}
	p.UI.Text(r, fmt.Sprintf("%.0f %s across. The wheel changes that.", math.Round(p.far.repeats), unit), theme.Small)
}
