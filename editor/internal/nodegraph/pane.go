// Package nodegraph is the pane in which nodes are placed and wired.
package nodegraph

import (
	"math"
	"time"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
)

const (
	leastZoom, mostZoom = 0.05, 2.5
	zoomStep            = 1.18
	// readableZoom is the least at which the names on the cards can be read.
	readableZoom = 0.42
	// openingZoom is for a graph that is too large to show whole.
	openingZoom = 0.75
)

// Pane shows one document.
type Pane struct {
	*pane.Context
	camera camera
	visits visits
	// framed is set until the user pans or zooms, and keeps the graph in view
	// while the pane changes size.
	framed bool
	hover  target
	drag   *drag
	routes routes
	// renaming and writing name the node or the note that has a text field open.
	renaming, writing string
	// renamingInput is the input that has one.
	renamingInput graph.Port
	creptAt       time.Time
	// chosenNodes and chosenNotes are the selection, as this pass draws it.
	chosenNodes, chosenNotes map[string]bool
	// corners and path are scratch space for a wire's points.
	corners, path []geom.Point
}

// New returns the pane, and adds its commands to the context.
func New(d *pane.Context) *Pane {
	p := &Pane{Context: d, camera: camera{Zoom: 1, stretch: 1}, framed: true}
	p.bind()
	return p
}

// Draw answers the pass's event and paints the pane. heading fills the left of
// the toolbar.
func (p *Pane) Draw(r geom.Rect, heading func(bar geom.Rect)) {
	u := p.UI
	bar := u.Toolbar(&r)
	p.drawTools(&bar)
	heading(bar)
	p.followTrail()
	if stretch := stretchFor(p.Thumbnails); p.camera.Viewport != r || p.camera.stretch != stretch {
		current := p.Doc.Current()
		inView := current != nil && current.Rect.Overlaps(p.camera.Visible())
		if p.camera.Viewport, p.camera.stretch = r, stretch; p.framed {
			p.frameOnOpening()
		}
		if inView {
			p.reveal(current.Rect)
		}
	}
	defer u.Clip(r)()
	touch := u.Area("graph", r)
	if turned := u.Wheel("graph", r); turned != (geom.Point{}) {
		p.camera.Pan(geom.Pt(turned.X*40, 0))
		p.zoomBy(u.Pointer, math.Pow(zoomStep, turned.Y))
	}
	p.point(touch)

	if !u.Unseen {
		p.chosenNodes, p.chosenNotes = p.Doc.Sets()
		p.drawBackground()
		p.drawNotes(true)
		p.drawWires()
		p.drawNotes(false)
		p.drawCards()
	}
	p.explain()
	if p.drag != nil && p.drag.draw != nil {
		p.drag.draw()
	}
	p.drawEditors()
	p.drawOverview()
	if len(p.Doc.Board.Cards)+len(p.Doc.Graph.Notes) == 0 {
		middle := geom.Around(r.Center(), r.W-40, 110)
		u.Icon(icon.Nodes, middle.CutTop(50).Center(), 40, theme.Edge)
		u.Text(middle.CutTop(28), "Press Tab to add a node", theme.Heading.In(theme.Dim).Aligned(paint.Middle))
		u.Text(middle.CutTop(22), "or right-click for the list, or drop an image here", theme.Label.In(theme.Faint).Aligned(paint.Middle))
	}
}

func (p *Pane) drawTools(bar *geom.Rect) {
	p.Actions.Tool(p.UI, bar.CutRight(28), command.GraphAlone, icon.Maximize)
	p.Actions.Tool(p.UI, bar.CutRight(28), command.FrameNodes, icon.Frame)
	p.Actions.Tool(p.UI, bar.CutRight(28), command.Arrange, icon.Nodes)
	p.Actions.Tool(p.UI, bar.CutRight(28), command.Find, icon.Search)
	bar.CutRight(theme.Gap)
	add := ui.Button{Label: "Add node", Icon: icon.Plus, Tip: command.AddNode.Tip()}
	if bar.W < 240 {
		add.Label = ""
	}
	if p.UI.Button("graph/add", bar.CutRight(p.UI.ButtonWidth(add)), add) {
		p.Actions.Run(command.AddNode)
	}
}

func (p *Pane) zoomBy(at geom.Point, factor float64) {
	p.framed = false
	p.camera.ZoomAt(at, geom.Clamp(p.camera.Zoom*factor, leastZoom, mostZoom))
}

func (p *Pane) frame(s document.Selection) { p.camera.Frame(p.Doc.Bounds(s), 28, leastZoom, 1) }

// frameOnOpening shows the whole graph if its cards keep their details, and else its
// end, where the result is.
func (p *Pane) frameOnOpening() {
	all := p.Doc.Bounds(document.Selection{})
	if p.camera.Frame(all, 20, leastZoom, 1); p.camera.Zoom < detailZoom {
		p.camera.Zoom = openingZoom
	}
	if seen, end := p.camera.Visible().Inset(40, 40/p.camera.stretch), p.Doc.Board.Card(p.Doc.View.A.Node); end != nil {
		if all.W > seen.W {
			p.camera.Center.X = end.Rect.Center().X
		}
		p.reveal(end.Rect)
		if all.H > seen.H {
			p.camera.Center.Y = geom.Clamp(p.camera.Center.Y, all.Y+seen.H/2, all.Bottom()-seen.H/2)
		}
	}
}

// reveal pans as little as will bring r into view, and out from under the overview.
func (p *Pane) reveal(r geom.Rect) {
	margin := 20 / p.camera.Zoom
	p.camera.Center = p.camera.Center.Add(r.Min().Sub(r.Within(p.camera.Visible().Inset(margin, margin/p.camera.stretch)).Min()))
	if overview, shown := p.overviewRect(); shown {
		seen := p.camera.RectToScreen(r)
		if hidden := seen.Right() + 10 - overview.X; !seen.Intersect(overview).Empty() && seen.X-hidden > p.camera.Viewport.X {
			p.camera.Pan(geom.Pt(-hidden, 0))
		}
	}
}

// Visit selects a node and brings it to the middle.
func (p *Pane) Visit(c *board.Card) {
	p.Doc.Select(c.Name)
	p.framed, p.camera.Center, p.camera.Zoom = false, c.Rect.Center(), max(p.camera.Zoom, 0.8)
}

// Spot is where something new goes: at the pointer, or in the middle if the
// pointer is elsewhere.
func (p *Pane) Spot() geom.Point {
	if p.camera.Viewport.Contains(p.UI.Pointer) {
		return p.camera.ToPlane(p.UI.Pointer)
	}
	return p.camera.Center
}

func (p *Pane) drawBackground() {
	u, r := p.UI, p.camera.Viewport
	u.Fill(r, theme.Ground)
	step := 80.0
	for step*p.camera.Zoom < 48 {
		step *= 2
	}
	seen := p.camera.Visible()
	first := p.camera.ToScreen(geom.Pt(math.Ceil(seen.X/step), math.Ceil(seen.Y/step)).Mul(step))
	line := theme.Ground.Mix(theme.Control, 0.16)
	for x := first.X; x < r.Right(); x += step * p.camera.Zoom {
		u.Fill(geom.R(x, r.Y, u.Hairline(), r.H), line)
	}
	for y := r.Y + math.Mod(first.Y-r.Y, step*p.camera.Zoom); y < r.Bottom(); y += step * p.camera.Zoom {
		u.Fill(geom.R(r.X, y, r.W, u.Hairline()), line)
	}
}
