package nodegraph

import (
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/runtime"
)

func wireColor(t runtime.WireType) paint.Color {
	switch t {
	case runtime.FieldWire:
		return theme.Family("noise")
	case runtime.PointsWire:
		return theme.Family("color")
	case runtime.MasksWire:
		return theme.Family("cells")
	case runtime.MaterialWire:
		return theme.Material
	}
	return paint.RGB(0xa9aeb7)
}

// wireWeight makes a material's wire a broad one, as it carries many maps.
func wireWeight(t runtime.WireType) float64 {
	if t == runtime.MaterialWire {
		return 2.6
	}
	return 1
}

func (p *Pane) wireWidth() float64 { return geom.Clamp(2*p.camera.Zoom, 1.1, 3) }

// drawWires paints those that stand out last, so that they can be followed.
func (p *Pane) drawWires() {
	var lit []*board.Inlet
	stroke := func(in *board.Inlet, color paint.Color, weight float64) {
		if path := p.wirePath(in, p.camera.Viewport); path != nil {
			if in.Hidden() {
				p.UI.Mark("revealed/"+in.Card.Name+"/"+in.Name, geom.Between(path[0], path[len(path)-1]).Inset(-1, -1))
			}
			if in.Source.Type != runtime.MaterialWire {
				p.UI.Stroke(max(weight*p.wireWidth(), 1), color, path...)
				return
			}
			// It has two strands, which tell it apart in any colour.
			p.UI.Stroke((wireWeight(in.Source.Type)+weight-1)*p.wireWidth(), color, path...)
			p.UI.Stroke(0.6*p.wireWidth(), color.Mix(theme.Ground, 0.75), path...)
		}
	}
	for _, c := range p.Doc.Board.Cards {
		for _, in := range c.In {
			if !p.shows(in) || p.drag != nil && p.drag.lifted == in {
				continue
			}
			if _, weight := p.emphasis(in); weight > 0 {
				lit = append(lit, in)
			} else if in == c.In[0] || in.Source.Type != runtime.ImageWire || c.Decl.Write != nil {
				stroke(in, wireColor(in.Source.Type).Mix(theme.Ground, 0.15), 1)
			} else {
				// Beside the main pipe, a picture is fainter and has its source's colour.
				stroke(in, theme.Family(in.Source.Card.Decl.Family).Mix(theme.Dim, 0.35).Mix(theme.Ground, 0.4), 0.8)
			}
		}
	}
	for _, in := range lit {
		color, weight := p.emphasis(in)
		stroke(in, color, weight)
	}
}

// emphasis gives the look of a wire that stands out, or a weight of zero.
func (p *Pane) emphasis(in *board.Inlet) (color paint.Color, weight float64) {
	switch {
	case p.drag != nil && p.drag.into == in:
		return theme.Accent, 2
	case p.hover.wire == in || p.hover.stub == in:
		return theme.Bright, 1.4
	case in.Stray || in.Source.Stray() || !in.Accepts(in.Source.Type):
		return theme.Bad, 1
	case p.chosenNodes[in.Card.Name] || p.chosenNodes[in.Source.Card.Name]:
		return theme.Accent, 1
	case p.hover.card == in.Card || p.hover.card == in.Source.Card:
		return theme.Bright, 1
	}
	return 0, 0
}
