package nodegraph

import (
	"math"
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// Below these zooms a card leaves out its details, and then its name.
const detailZoom, nameZoom = 0.6, 0.26

func (p *Pane) drawCards() {
	seen := p.camera.Viewport.Inset(-80*max(p.camera.Zoom, 1), -30*max(p.camera.Zoom, 1))
	var failed, carried []*board.Card
	for _, c := range p.Doc.Board.Cards {
		switch {
		case !p.cardRect(c).Overlaps(seen):
			continue
		case p.drag != nil && p.drag.cards[c]:
			carried = append(carried, c)
		default:
			p.drawCard(c)
		}
		if p.Results.Nodes[c.Name].Failure != "" {
			failed = append(failed, c)
		}
	}
	for _, c := range carried {
		p.drawCard(c)
	}
	for _, c := range failed {
		p.drawFailure(c)
	}
}

func (p *Pane) drawCard(c *board.Card) {
	u, zoom, r, state := p.UI, p.camera.Zoom, p.cardRect(c), p.Results.Nodes[c.Name]
	if u.Places != nil {
		p.mark(c, r)
	}
	p.drawStubs(c)
	family := theme.Family(c.Decl.Family)
	if c.Disabled {
		family = theme.Faint
	}
	tint := 0.2
	if zoom < nameZoom {
		tint = 0.5
	}
	face, edge, edgeWidth := theme.Panel.Mix(family, tint), theme.Panel.Mix(family, 0.55), 1.0
	switch {
	case p.chosenNodes[c.Name]:
		face, edge, edgeWidth = face.Mix(theme.Bright, 0.06), theme.Accent, 2
	case state.Failure != "":
		face, edge = theme.Panel.Mix(theme.Bad, 0.22), theme.Bad
	case p.hover.card == c:
		edge = family
	}
	if c.Is("dot") {
		u.Disc(r.Center(), r.W/2+edgeWidth-1, edge)
		u.Disc(r.Center(), r.W/2-1, wireColor(c.Out[0].Type))
		p.drawViewMark(c, r)
		if p.hover.card == c || p.drag != nil && p.drag.fits != nil {
			p.drawPorts(c)
		}
		return
	}
	radius := 6 * zoom
	u.Round(r, radius, face)
	u.Outline(r, radius, edgeWidth, edge)
	p.drawBody(c, r, state)
	if c.Disabled {
		u.Stroke(max(1.5*zoom, 1), theme.Dim, r.At(0.02, 0.9), r.At(0.98, 0.1))
	}
	if zoom >= nameZoom {
		p.drawPorts(c)
	}
	p.drawViewMark(c, r)
}

func (p *Pane) mark(c *board.Card, r geom.Rect) {
	p.UI.Mark("node/"+c.Name, r)
	if p.losesTiling(c) {
		p.UI.Mark("torn/"+c.Name, r)
	}
	for _, in := range c.In {
		p.UI.Mark("in/"+c.Name+"/"+in.Name, geom.Around(p.onScreen(c, in.At()), 2, 2))
	}
	for _, out := range c.Out {
		p.UI.Mark("out/"+c.Name+"/"+out.Name, geom.Around(p.onScreen(c, out.At()), 2, 2))
	}
}

// drawViewMark shows that a card is in the viewer, or kept on a key.
func (p *Pane) drawViewMark(c *board.Card, r geom.Rect) {
	u, view, side := p.UI, &p.Doc.View, geom.Clamp(20*p.camera.Zoom, 13, 24)
	label := ""
	for i, kept := range view.Keys {
		if kept.Node == c.Name {
			label = strconv.Itoa(i + 1)
		}
	}
	if view.B.Node == c.Name {
		label = "B"
	}
	badge := geom.R(r.X-side-3, c.BodyRect(r).Center().Y-side/2, side, side)
	for viewer, color := range theme.Viewers {
		if view.Of(viewer).A.Node == c.Name && (viewer == 0 || view.Two) {
			u.Round(badge, side/2, color)
			u.Icon(icon.Eye, badge.Center(), side*0.8, theme.OnAccent)
			label, badge.X = "", badge.X-side-2
		}
	}
	if label != "" {
		u.Round(badge, side/2, theme.Control)
		u.Text(badge, label, theme.Strong.Sized(side*0.6).Aligned(paint.Middle))
	}
}

// drawFailure hangs the message in the gap below the card.
func (p *Pane) drawFailure(c *board.Card) {
	if p.camera.Zoom < detailZoom || p.drag != nil && p.drag.fits != nil {
		return
	}
	u, card, text := p.UI, p.cardRect(c), p.Results.Nodes[c.Name].Failure
	style := theme.Small.In(theme.Bad.Mix(theme.Bright, 0.45)).Sized(geom.Clamp(10*p.camera.Zoom, 9, 12)).Aligned(paint.Middle)
	width := min(u.Measure(text, style)+1, max(card.W, board.CardWidth*p.camera.Zoom)+8)
	lines := max(math.Floor((board.Spacing*p.camera.Zoom-6)/style.LineHeight()), 1)
	r := geom.R(card.Center().X-width/2, card.Bottom()+5, width, min(u.ParagraphHeight(text, width, style), lines*style.LineHeight()))
	u.Round(r.Inset(-5, 0), theme.Radius, theme.Seam.Mix(theme.Bad, 0.2))
	u.Paragraph(r, text, style)
}
