// Package viewer is the pane that shows a node's picture.
package viewer

import (
	"maps"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/display"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const (
	mostZoom = 128
	zoomStep = 1.25
)

// Pane is one viewer. Its plane is measured in pixels of the full picture,
// from the middle of that.
type Pane struct {
	*pane.Context
	// Actions holds this viewer's own commands, in place of the active one's.
	Actions command.Actions
	// index is leftViewer or rightViewer.
	index int
	// follows views each node as it is selected, and followed is the last of them.
	follows  bool
	followed string
	camera   geom.Camera
	// fitted keeps the picture in view until the user pans or zooms.
	fitted                             bool
	tiled, shifted, histogram, handles bool
	look                               display.Look
	wipe                               bool
	// split is where the wipe lies, as a share of the pane's width.
	split float64
	// shownMap is what a material shows when it is not lit, and check marks its faults.
	shownMap runtime.MapName
	check    bool

	a, b, inset layer
	volume      volume
	litPreview  litPreview
	far         farView
	meters      meters
	boxDrag     boxDrag
	brush       brush
	sheet       sheet
	// planeFor is the node for whose tool the lit plane was last fitted.
	planeFor string
}

func newPane(d *pane.Context, index int) *Pane {
	p := &Pane{
		Context: d, Actions: maps.Clone(d.Actions), index: index,
		camera: geom.Camera{Zoom: 1}, fitted: true, handles: true, look: display.Plain, split: 0.5, shownMap: runtime.AlbedoMap,
		volume: volume{axis: raster.Z}, litPreview: newLitPreview(), brush: newBrush(),
	}
	p.bind()
	return p
}

func (p *Pane) bind() {
	channel := func(c display.Channel) command.Action {
		return command.Action{On: func() bool { return p.look.Channel == c }, Do: func() {
			if p.look.Channel == c {
				p.look.Channel = display.RGB
			} else {
				p.look.Channel = c
			}
		}}
	}
	// A way of showing the flat picture leaves the lit preview.
	flat := func(on *bool) command.Action {
		return command.Action{On: func() bool { return *on && !p.lit() && !p.seesFar() }, Do: func() {
			*on = !*on || p.lit() || p.seesFar()
			p.setShape("")
		}}
	}
	hasSides := func() bool { return p.sides().B.Node != "" }
	maps.Copy(p.Actions, command.Actions{
		command.Fit:         {Do: func() { p.fitted = true }},
		command.ActualSize:  {Do: func() { p.zoomTo(p.focus(), 1/p.UI.Scale) }},
		command.Closer:      {Do: func() { p.zoomTo(p.focus(), p.camera.Zoom*zoomStep) }},
		command.Wider:       {Do: func() { p.zoomTo(p.focus(), p.camera.Zoom/zoomStep) }},
		command.Tiled:       flat(&p.tiled),
		command.Shifted:     flat(&p.shifted),
		command.Histogram:   flat(&p.histogram),
		command.Clipping:    flat(&p.look.Stripes),
		command.Red:         channel(display.Red),
		command.Green:       channel(display.Green),
		command.Blue:        channel(display.Blue),
		command.Alpha:       channel(display.Alpha),
		command.Luminance:   channel(display.Luminance),
		command.Wipe:        {Do: func() { p.SetWipe(!p.wipe) }, On: func() bool { return p.wipe }},
		command.SwapSides:   {Do: func() { v := p.sides(); v.A, v.B = v.B, v.A }, Enabled: hasSides},
		command.Lit:         {Do: p.nextShape, On: p.lit},
		command.Handles:     command.Toggle(&p.handles),
		command.Follow:      command.Toggle(&p.follows),
		command.NextOutput:  {Do: func() { p.stepOutput(1) }},
		command.PriorOutput: {Do: func() { p.stepOutput(-1) }},
	})
	p.bindLit()
	p.bindVolume()
	p.bindMaps()
	p.bindFar()
	p.bindBrush()
	p.bindSheet()
}

func (p *Pane) viewed() *board.Card { return p.Doc.Board.Card(p.sides().A.Node) }

func (p *Pane) stepOutput(by int) {
	if c := p.viewed(); c != nil {
		i := slices.Index(c.Out, p.Doc.Board.Outlet(p.sides().A))
		p.sides().A = c.Out[(i+by+len(c.Out))%len(c.Out)].Output()
	}
}

// focus is the point that zooming by key keeps still.
func (p *Pane) focus() geom.Point {
	if p.camera.Viewport.Contains(p.UI.Pointer) {
		return p.UI.Pointer
	}
	return p.camera.Viewport.Center()
}

func (p *Pane) zoomTo(at geom.Point, zoom float64) {
	size := p.a.size()
	p.fitted = false
	p.camera.ZoomAt(at, geom.Clamp(zoom, min(16/max(size.X, size.Y, 16), 0.25), mostZoom))
}

// flat is how an output is shown unlit. While a material is viewed, that is by one of its maps.
func (p *Pane) flat(out graph.Output) preview.View {
	if p.viewsMaterial() {
		return preview.View{Output: out, Map: p.shownMap}
	}
	return preview.View{Output: out}
}

// main is what fills the pane when it is not lit.
func (p *Pane) main() preview.View {
	if source := p.handledSource(); source != nil {
		return p.flat(source.Output())
	}
	return p.flat(p.sides().A)
}

// Wants lists what the pane needs evaluated.
func (p *Pane) Wants() []preview.View {
	if p.viewed() == nil || p.showsSheet() {
		return nil
	}
	if p.seesFar() {
		return []preview.View{p.farWanted()}
	}
	view, wanted := p.sides(), []preview.View{p.main()}
	switch {
	case p.lit() && p.viewsMaterial():
		wanted = p.litMaps()
	case p.handledSource() != nil:
		wanted = append(wanted, p.flat(view.A))
	case p.wipe && view.B.Node != "":
		wanted = append(wanted, p.flat(view.B))
	}
	if p.tints() {
		wanted = append(wanted, p.maskView())
	}
	if p.checking() {
		wanted = append(wanted, p.viewOf(faultsMap))
	}
	return wanted
}

// Draw answers the pass's event and paints the pane.
func (p *Pane) Draw(r geom.Rect) {
	u := p.UI
	p.keepScene()
	p.followKnobs()
	p.followUntile()
	p.followBrush()
	if p.drawToolbar(u.Toolbar(&r)); p.showsSheet() {
		p.drawSheet(r)
		return
	}
	if p.seesFar() {
		p.drawFarBar(r.CutTop(theme.Row + 6))
	} else if p.viewsMaterial() {
		p.drawMapBar(r.CutTop(theme.Row + 6))
	}
	if p.painted() != nil && !p.seesFar() {
		p.drawBrushBar(r.CutTop(theme.Row + 6))
	}
	footer := r.CutBottom(26)
	if p.a.picture.Size.D > 1 && !p.lit() {
		p.drawVolumeBar(r.CutBottom(theme.Bar))
	}
	p.camera.Viewport = r
	p.fitPlane()
	restore := u.Clip(r)
	u.Fill(r, theme.Stage)
	touch, turned := u.Area("viewer", r), u.Wheel("viewer", r)
	// What the tools leave of the pointer is the view's.
	left := touch
	if p.dragBrush(touch) || p.dragBox(touch) {
		left = ui.Interaction{}
	}
	if p.painted() != nil && u.Mods.Ctrl && turned.Y != 0 {
		p.brush.resize(p.brush.Size * math.Pow(brushStep, turned.Y))
		turned.Y = 0
	}
	switch problem := p.problem(); {
	case p.viewed() == nil:
		p.drawNotice(icon.Eye, theme.Edge, "Nothing to view yet", "Add a node, and its picture appears here.")
	case problem != "":
		p.a, p.far.layer = layer{}, layer{}
		p.drawNotice(icon.Error, theme.Bad, p.sides().A.String()+" has no picture", problem)
	case p.seesFar():
		p.drawFar(turned.Y)
	case p.lit():
		p.drawLit(left, turned.Y)
		p.drawTools(touch)
	default:
		if left.Dragging {
			p.fitted, u.Cursor = false, input.Grab
			p.camera.Pan(left.Moved)
		}
		if turned.Y != 0 {
			p.zoomTo(u.Pointer, p.camera.Zoom*math.Pow(zoomStep, turned.Y))
		}
		p.drawFlat(touch)
	}
	if p.checking() && !p.seesFar() && p.problem() == "" {
		p.drawLegend()
	}
	if p.Dropper.Open {
		p.drawChip(r.Inset(10, 10), p.Dropper.Hint, paint.Middle)
	}
	restore()
	p.drawFooter(footer, touch.Hover)
}

// problem says why the viewed node has no picture, if that is so.
func (p *Pane) problem() string {
	wanted := p.Wants()
	if !p.lit() && len(wanted) > 1 {
		wanted = wanted[:1]
	}
	for _, out := range wanted {
		if picture, ok := p.Results.Of(out); ok && picture.Err != nil {
			return preview.Explain(picture.Err)
		}
	}
	return ""
}

func (p *Pane) drawNotice(picture icon.Icon, color paint.Color, title, text string) {
	u, r := p.UI, p.camera.Viewport
	width := min(r.W-32, 460)
	r = geom.Around(r.Center(), width, min(80+u.ParagraphHeight(text, width, theme.Label), r.H))
	u.Icon(picture, r.CutTop(50).Center(), 36, color)
	u.Text(r.CutTop(30), title, theme.Heading.In(theme.Dim).Aligned(paint.Middle))
	u.Paragraph(r, text, theme.Label.Aligned(paint.Middle))
}

// drawWaiting stands in for a picture that is on its way, or whose work has crashed.
func (p *Pane) drawWaiting(crash error) {
	if crash == nil {
		p.UI.Spinner(p.camera.Viewport.Center(), 12, theme.Faint)
		return
	}
	p.UI.Mark("viewer/crash", p.camera.Viewport)
	p.drawNotice(icon.Error, theme.Faint, "The picture cannot be shown", crash.Error())
}

func (p *Pane) drawFlat(t ui.Interaction) {
	r := p.camera.Viewport
	p.a.refresh(p, p.main())
	if p.a.bitmap == nil {
		p.drawWaiting(p.a.crash)
		return
	}
	if size := p.a.size(); p.fitted {
		if p.tiled {
			size = size.Mul(3)
		}
		p.camera.Frame(geom.Around(geom.Point{}, size.X, size.Y), 12, 1e-3, mostZoom)
	}
	p.drawLayer(&p.a, r)
	if p.wipe && p.handledSource() == nil {
		p.drawWipe()
	}
	p.drawTileMarks()
	p.drawTools(t)
	p.drawHandles()
	if p.histogram {
		p.drawHistogram()
	}
}

// frame is where the picture is on the screen. It covers whole pixels, so that
// all its copies are alike.
func (p *Pane) frame() geom.Rect {
	size := p.a.size()
	r := p.camera.RectToScreen(geom.Around(geom.Point{}, size.X, size.Y))
	whole := func(v float64) float64 { return math.Round(v*p.UI.Scale) / p.UI.Scale }
	return geom.R(whole(r.X), whole(r.Y), whole(max(r.W, 1)), whole(max(r.H, 1)))
}

// drawTileMarks points at the joins from outside the picture, where a line
// cannot hide a seam or pass for one.
func (p *Pane) drawTileMarks() {
	u, frame := p.UI, p.frame()
	if p.tiled {
		frame = p.camera.Viewport.Inset(7, 7)
	} else if !p.shifted {
		return
	}
	tile := p.frame()
	if p.shifted {
		tile = tile.Moved(geom.Pt(tile.W/2, tile.H/2))
	}
	if min(tile.W, tile.H) < 24 {
		return
	}
	within := frame.Intersect(p.camera.Viewport).Inset(1, 1)
	first := func(origin, step, from float64) float64 { return origin + math.Ceil((from-origin)/step)*step }
	for x := first(tile.X, tile.W, within.X); x < within.Right(); x += tile.W {
		u.Fill(geom.R(x-1, frame.Y-7, 2, 6), theme.Accent)
		u.Fill(geom.R(x-1, frame.Bottom()+1, 2, 6), theme.Accent)
	}
	for y := first(tile.Y, tile.H, within.Y); y < within.Bottom(); y += tile.H {
		u.Fill(geom.R(frame.X-7, y-1, 6, 2), theme.Accent)
		u.Fill(geom.R(frame.Right()+1, y-1, 6, 2), theme.Accent)
	}
}

// drawChip paints a label over the picture, at the top of r.
func (p *Pane) drawChip(r geom.Rect, text string, align paint.Align) {
	width := min(p.UI.Measure(text, theme.Small)+16, r.W)
	r = geom.R(r.X+(r.W-width)*float64(align), r.Y, width, 22)
	p.UI.Round(r, theme.Radius, theme.Floating)
	p.UI.Text(r.Inset(7, 0), text, theme.Small.In(theme.Ink))
}
