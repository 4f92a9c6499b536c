package nodegraph

import (
	"math"
	"strconv"
	"time"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// Below these zooms a card leaves out its details, and then its name.
const detailZoom, nameZoom = 0.6, 0.26

func (p *Pane) cardRect(c *board.Card) geom.Rect {
	return geom.Around(p.onScreen(c, c.Rect.Center()), c.Rect.W*p.camera.Zoom, c.Rect.H*p.camera.Zoom)
}

func (p *Pane) drawCards() {
	seen := p.camera.Viewport.Inset(-60, -30)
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
	body := c.BodyRect(r).Inset(4*zoom, 4*zoom)
	if zoom < detailZoom {
		body = r.Inset(4*zoom, 4*zoom)
	}
	side := min(body.H, board.Body*zoom)
	p.drawThumbnail(geom.Around(body.CutLeft(side).Center(), side, side), c, state)
	body.CutLeft(7 * zoom)
	switch {
	case zoom >= detailZoom:
		p.drawDetails(c, body, state)
		p.drawPortLabels(c)
	case zoom >= nameZoom:
		if state.Working {
			u.Spinner(body.CutRight(12).Center(), 4, theme.Accent)
		} else if zoom >= readableZoom && p.losesTiling(c) {
			u.Icon(icon.Torn, body.CutRight(11).Center(), 10, theme.Warning)
		}
		u.Text(body, c.Name, p.nameStyle(c).Sized(geom.Clamp(24*zoom, 8, 11)))
	}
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

func (p *Pane) nameStyle(c *board.Card) paint.Style {
	if c.Disabled {
		return theme.Strong.In(theme.Dim)
	}
	return theme.Strong
}

func (p *Pane) drawThumbnail(r geom.Rect, c *board.Card, state preview.Node) {
	if t := state.Thumbnail; t != nil {
		p.UI.Picture(r.Fit(float64(t.W), float64(t.H)), t)
		return
	}
	p.UI.Fill(r, theme.Well)
	if state.Failure != "" && !c.Disabled && p.camera.Zoom >= nameZoom {
		p.UI.Icon(icon.Error, r.Center(), r.W/2, theme.Bad)
	}
}

func (p *Pane) drawDetails(c *board.Card, r geom.Rect, state preview.Node) {
	u, zoom := p.UI, p.camera.Zoom
	r = r.Inset(0, max(6*zoom-4, -1))
	r.CutRight(4 * zoom)
	top := r.CutTop(r.H / 2)
	switch light := top.CutRight(9 * zoom).Center(); {
	case state.Working:
		u.Spinner(light, 4.5*zoom, theme.Accent)
	case state.Failure != "":
		u.Disc(light, 3*zoom, theme.Bad)
	case state.Cached:
		u.Disc(light, 3*zoom, theme.Good)
	default:
		u.Disc(light, 3*zoom, theme.Faint.Faded(0.7))
	}
	if p.losesTiling(c) {
		u.Icon(icon.Torn, top.CutRight(18*zoom).Center(), 13*zoom, theme.Warning)
	}
	if state.Warning != "" {
		u.Icon(icon.Warning, top.CutRight(18*zoom).Center(), 13*zoom, theme.Warning)
	}
	u.Text(top, c.Name, p.nameStyle(c).Sized(max(13*zoom, 10)))
	small := theme.Small.Sized(max(10.5*zoom, 8.5))
	if state.Time > 0 && len(c.Decl.Outputs) > 0 && !c.Disabled {
		style := small.Aligned(paint.Right)
		if !state.Cached {
			style.Color = theme.Faint
		}
		r.CutRight(u.Text(r, shortDuration(state.Time), style) + 2*zoom)
	}
	if r.W < min(u.Measure(c.Type, small), 4*small.Size) {
		return
	}
	u.Text(r, c.Type, small.In(theme.Family(c.Decl.Family).Mix(theme.Ink, 0.45)))
}

func shortDuration(d time.Duration) string {
	switch {
	case d < time.Millisecond:
		return "<1 ms"
	case d < time.Second:
		return strconv.FormatInt(d.Milliseconds(), 10) + " ms"
	}
	return strconv.FormatFloat(d.Seconds(), 'f', 1, 64) + " s"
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
