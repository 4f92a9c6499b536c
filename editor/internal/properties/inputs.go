package properties

import (
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// drawInputs says which node each input is, for a node whose inputs the file names.
func (p *Pane) drawInputs(c *board.Card) {
	if c.Decl.Named == nil {
		return
	}
	u := p.UI
	formula, _ := c.Formula()
	for _, in := range c.In {
		if in.Source == nil || in.Side {
			continue
		}
		r, from := p.row(theme.Row, false), origin(in.Source)
		u.Text(r.label, in.Name, theme.Code)
		source := from.Output().String()
		if u.Button("input/"+c.Name+"/"+in.Name+"/"+source, r.control, ui.Button{Flat: true, Tip: "Select " + from.Card.Name}) {
			p.Doc.Select(from.Card.Name)
		}
		frame := geom.Around(r.control.CutLeft(theme.Row).Center(), 20, 20)
		if t := p.Results.Nodes[from.Card.Name].Thumbnail; t != nil && from == from.Card.Out[0] {
			u.Picture(frame.Fit(float64(t.W), float64(t.H)), t)
		} else {
			u.Disc(frame.Center(), 4.5, theme.Family(from.Card.Decl.Family))
		}
		remark, line := from.Card.Type, r.control.Inset(5, 0)
		// The main input gives the size and the alpha, whether or not it is read.
		if formula != "" && !in.Read && in != c.In[0] {
			remark = "not read"
		}
		if line.CutLeft(u.Text(line, source, theme.Body) + theme.Gap); remark != source && u.Measure(remark, theme.Small) <= line.W {
			u.Text(line, remark, theme.Small.Aligned(paint.Right))
		}
	}
}

// origin looks through dots.
func origin(out *board.Outlet) *board.Outlet {
	// A file may wire dots in a ring.
	seen := map[*board.Card]bool{}
	for out.Card.Is("dot") && out.Of == nil && out.Card.Source() != nil && !seen[out.Card] {
		seen[out.Card], out = true, out.Card.Source()
	}
	return out
}
