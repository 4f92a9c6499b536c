package nodegraph

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// shows reports whether an input's wire is drawn. A hidden one is while either end is selected, or its stub is pointed at.
func (p *Pane) shows(in *board.Inlet) bool {
	return in.Source != nil && (!in.Hidden() || p.hover.stub == in || p.chosenNodes[in.Card.Name] || p.chosenNodes[in.Source.Card.Name])
}

func (p *Pane) stubStyle() paint.Style {
	return theme.Small.Sized(max(10*p.camera.Zoom, 8)).Aligned(paint.Middle)
}

func stubLabel(in *board.Inlet) string { return in.Source.Output().String() }

// stubRect is the tag that names a hidden wire's source. It stands over its port, or over the card's corner for a mask.
func (p *Pane) stubRect(in *board.Inlet) geom.Rect {
	c, zoom := in.Card, p.camera.Zoom
	at, room := p.onScreen(c, in.At()), c.Rect.W/float64(max(len(c.Top), 1))*zoom-2
	if in.Side {
		room = 64 * zoom
	}
	size := geom.Pt(14, 14).Mul(zoom)
	if zoom >= detailZoom {
		size = geom.Pt(min(p.UI.Measure(stubLabel(in), p.stubStyle())+9*zoom, room), max(size.Y, 11))
	}
	if in.Side {
		return geom.R(at.X+5*zoom, p.cardRect(c).Y-size.Y, size.X, size.Y)
	}
	return geom.R(at.X-size.X/2, at.Y-(board.StubHeight-14)*zoom-size.Y, size.X, size.Y)
}

func (p *Pane) stubAt(screen geom.Point) *board.Inlet {
	for _, c := range p.Doc.Board.Cards {
		if !c.InputsHidden {
			continue
		}
		for _, in := range c.In {
			if in.Hidden() && p.stubRect(in).Contains(screen) {
				return in
			}
		}
	}
	return nil
}

// drawStubs marks both ends of a card's hidden wires.
func (p *Pane) drawStubs(c *board.Card) {
	u, zoom := p.UI, p.camera.Zoom
	for _, out := range c.Out {
		if slices.ContainsFunc(out.Readers, (*board.Inlet).Hidden) {
			at := p.onScreen(c, out.At())
			u.Stroke(p.wireWidth(), wireColor(out.Type).Mix(theme.Ground, 0.4), at, at.Add(geom.Pt(0, 9*zoom)))
		}
	}
	for _, in := range c.In {
		if !in.Hidden() || p.drag != nil && p.drag.lifted == in {
			continue
		}
		r, port, color := p.stubRect(in), p.onScreen(c, in.At()), theme.Family(in.Source.Card.Decl.Family)
		if p.hover.stub == in {
			color = theme.Bright
		} else if lit, weight := p.emphasis(in); weight > 0 {
			color = lit
		}
		if foot := r.At(0.5, 1); in.Side {
			foot.X = port.X + 12*zoom
			u.Stroke(p.wireWidth(), color, foot, geom.Pt(foot.X, port.Y), port)
		} else {
			u.Stroke(p.wireWidth(), color, foot, port)
		}
		u.Round(r, r.H/2, theme.Ground.Mix(color, 0.28))
		if zoom >= detailZoom {
			u.Text(r.Inset(3*zoom, 0), stubLabel(in), p.stubStyle().In(color.Mix(theme.Bright, 0.6)))
		}
		if u.Places != nil {
			u.Mark("stub/"+c.Name+"/"+in.Name, r)
		}
	}
}
