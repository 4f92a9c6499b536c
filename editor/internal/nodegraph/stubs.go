package nodegraph

import (
	"cmp"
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
	zoom, at := p.camera.Zoom, p.onScreen(in.Card, in.At())
	height := 14 * zoom
	if zoom >= detailZoom {
		height = max(height, 11)
	}
	if in.Side {
		return geom.R(at.X+5*zoom, p.cardRect(in.Card).Y-height, min(p.stubWidth(in), 64*zoom), height)
	}
	row, left, right := p.stubRow(in)
	tags := make([]span, len(row))
	for i, other := range row {
		tags[i] = span{p.onScreen(other.Card, other.At()).X, p.stubWidth(other) + stubGap}
	}
	tag := shareRow(tags, left, right)[slices.Index(row, in)]
	return geom.R(tag.middle-(tag.width-stubGap)/2, at.Y-(board.StubHeight-14)*zoom-height, tag.width-stubGap, height)
}

const stubGap = 2

// stubWidth is what a tag needs for its whole label.
func (p *Pane) stubWidth(in *board.Inlet) float64 {
	if p.camera.Zoom < detailZoom {
		return 14 * p.camera.Zoom
	}
	return p.UI.Measure(stubLabel(in), p.stubStyle()) + 9*p.camera.Zoom
}

// stubRow lists the hidden inputs that no wire on show parts from one, and the room
// that they share: up to the next such wire, or a little past the card.
func (p *Pane) stubRow(in *board.Inlet) (row []*board.Inlet, left, right float64) {
	card, overhang, clear := p.cardRect(in.Card), board.Spacing/2*p.camera.Zoom, 3*p.camera.Zoom
	left, right = card.X-overhang, card.Right()+overhang
	if slices.ContainsFunc(in.Card.In, func(mask *board.Inlet) bool { return mask.Side && mask.Source != nil }) {
		right = card.Right()
	}
	for _, other := range in.Card.Top {
		switch x := p.onScreen(other.Card, other.At()).X; {
		case other.Hidden():
			row = append(row, other)
		case other.Source == nil:
		case slices.Contains(row, in):
			return row, left, x - clear
		default:
			row, left = nil, x+clear
		}
	}
	return row, left, right
}

type span struct{ middle, width float64 }

// shareRow moves spans apart, to lie in their order between two ends. If they cannot all fit, the widest are cut.
func shareRow(spans []span, left, right float64) []span {
	room, widest := right-left, right-left
	for i, s := range slices.SortedFunc(slices.Values(spans), func(a, b span) int { return cmp.Compare(a.width, b.width) }) {
		if widest = room / float64(len(spans)-i); s.width > widest {
			break
		}
		room -= s.width
	}
	for i := range spans {
		s := &spans[i]
		s.width = min(s.width, widest)
		s.middle = max(s.middle, left+s.width/2)
		left = s.middle + s.width/2
	}
	for i := range slices.Backward(spans) {
		s := &spans[i]
		s.middle = min(s.middle, right-s.width/2)
		right = s.middle - s.width/2
	}
	return spans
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
			foot.X = geom.Clamp(port.X, r.X+r.H/2, max(r.Right()-r.H/2, r.X+r.H/2))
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
