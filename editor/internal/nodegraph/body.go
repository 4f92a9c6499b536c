package nodegraph

import (
	"strconv"
	"time"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/store"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// slow is the time from which a card gives that room before its caption.
const slow = time.Second

// drawBody fills a card with its picture, and as much text as can be read.
func (p *Pane) drawBody(c *board.Card, r geom.Rect, state preview.Node) {
	u, zoom := p.UI, p.camera.Zoom
	if zoom >= detailZoom {
		r = c.BodyRect(r)
	}
	r = r.Inset(4*zoom, 4*zoom)
	switch p.Thumbnails {
	case store.NoThumbnails:
	case store.LargeThumbnails:
		picture := r
		if zoom >= detailZoom {
			r = picture.CutTop(max(34*zoom, 24)).Inset(0, -2*zoom).Moved(geom.Pt(0, -2*zoom))
		} else if zoom >= nameZoom {
			r = picture.CutTop(12)
		}
		p.drawThumbnail(picture.Fit(1, 1), c, state)
	default:
		side := min(r.H, board.Body*zoom)
		p.drawThumbnail(geom.Around(r.CutLeft(side).Center(), side, side), c, state)
	}
	r.CutLeft(6 * zoom)
	switch {
	case zoom >= detailZoom:
		p.drawDetails(c, r, state)
		p.drawPortLabels(c)
	case zoom >= nameZoom:
		if state.Working {
			u.Spinner(r.CutRight(12).Center(), 4, theme.Accent)
		} else if zoom >= readableZoom && p.losesTiling(c) {
			u.Icon(icon.Torn, r.CutRight(11).Center(), 10, theme.Warning)
		}
		u.Text(r, c.Name, p.nameStyle(c).Sized(geom.Clamp(24*zoom, 8, 11)))
	}
}

// drawCaption writes the line under the name: the type, what the node is set to, and its time where that fits or is slow.
func (p *Pane) drawCaption(c *board.Card, r geom.Rect, state preview.Node) {
	u, zoom := p.UI, p.camera.Zoom
	small := theme.Small.Sized(max(10.5*zoom, 8.5))
	caption, alone := c.Caption()
	kind, gap := c.Kind(), 4*zoom
	took, wanted := shortDuration(state.Time), u.Measure(kind, small)
	if caption != "" {
		wanted += gap + u.Measure(caption, small)
	}
	if state.Time > 0 && len(c.Decl.Outputs) > 0 && !c.Disabled && (state.Time >= slow || wanted+gap+u.Measure(took, small) <= r.W) {
		style := small.Aligned(paint.Right)
		if !state.Cached {
			style.Color = theme.Faint
		}
		r.CutRight(u.Text(r, took, style) + gap)
	}
	// The type gives way to a caption that says enough, or that it would all but push out.
	crowds := wanted > r.W && (alone || u.Measure(kind, small)+gap+3*small.Size > r.W)
	if caption == "" || !crowds && c.Name != kind {
		r.CutLeft(u.Text(r, kind, small.In(theme.Family(c.Decl.Family).Mix(theme.Ink, 0.45))) + gap)
	}
	if u.Text(r, caption, small.In(theme.Ink)) > 0 && u.Places != nil {
		u.Mark("caption/"+c.Name+"/"+caption, r)
	}
}

func (p *Pane) nameStyle(c *board.Card) paint.Style {
	if c.Disabled {
		return theme.Strong.In(theme.Dim)
	}
	return theme.Strong
}

func (p *Pane) drawThumbnail(r geom.Rect, c *board.Card, state preview.Node) {
	if p.UI.Places != nil {
		p.UI.Mark("thumbnail/"+c.Name, r)
	}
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
	r.CutRight(2 * zoom)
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
	p.drawCaption(c, r, state)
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
