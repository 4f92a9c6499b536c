package board

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/arrange"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/route"
)

// The measures of a card.
const (
	CardWidth = 164
	// Body is the height without the strips that label several ports.
	Body  = 48
	Strip = 16
	// Spacing is the usual gap between a card and the next one down.
	Spacing = 34

	dotSide     = 16
	letterWidth = 5.6
	moreInset   = 7
)

// Farthest bounds places, so that a wild number in a file puts nothing out of reach.
const Farthest = 1e6

// LabelsInputs reports whether the card has a strip for the names of its inputs.
func (c *Card) LabelsInputs() bool {
	return len(c.Top) > 1 || len(c.Top) == 1 && c.Decl.Named != nil && c.Top[0].Name != c.first
}

// BodyRect is the card without its strips, given where the whole card is drawn.
func (c *Card) BodyRect(r geom.Rect) geom.Rect {
	zoom := r.W / c.Rect.W
	if c.LabelsInputs() {
		r.CutTop(Strip * zoom)
	}
	if len(c.Out) > 1 {
		r.CutBottom(Strip * zoom)
	}
	return r
}

// measure sizes the card so that its ports' labels fit, and spreads the ports.
func (c *Card) measure() {
	top := slices.DeleteFunc(slices.Clone(c.In), func(in *Inlet) bool { return in.Side || in == c.More })
	c.Top = top
	w, h := float64(CardWidth), float64(Body)
	labelWidth := func(name string) float64 { return float64(min(len(name), 12))*letterWidth + 6 }
	fit := func(name string, ports int) { w = max(w, float64(ports)*labelWidth(name)) }
	for _, in := range top {
		fit(in.Name, len(top))
	}
	for _, out := range c.Out {
		fit(out.Label(), len(c.Out))
	}
	for _, labelled := range []bool{c.LabelsInputs(), len(c.Out) > 1} {
		if labelled {
			h += Strip
		}
	}
	if c.Is("dot") {
		w, h = dotSide, dotSide
	}
	c.Rect = geom.Around(geom.Point{}, w, h)
	for _, in := range c.In {
		in.Offset = c.BodyRect(c.Rect).At(1, 0.5)
	}
	if c.More != nil {
		c.More.Offset = c.Rect.At(1, 0).Sub(geom.Pt(moreInset, 0))
	}
	for i, in := range top {
		in.Offset = c.Rect.Column(i, len(top), 0).At(0.5, 0)
	}
	// The first of two outputs keeps the middle if the labels allow it, so that a pipe of such cards is straight.
	blank := 0
	if len(c.Out) == 2 && 3*labelWidth(c.Out[0].Label()) <= w && 3*labelWidth(c.Out[1].Label()) <= w {
		blank = 1
	}
	for i, out := range c.Out {
		out.Offset = c.Rect.Column(blank+i, blank+len(c.Out), 0).At(0.5, 1)
	}
}

func (c *Card) moveTo(middle geom.Point) { c.Rect = geom.Around(middle, c.Rect.W, c.Rect.H) }

func (b *Board) place(remembered map[string]geom.Point) {
	var loose []*Card
	var taken geom.Rect
	for _, c := range b.Cards {
		middle, known := remembered[c.Name]
		if c.Placed {
			middle = geom.Pt(geom.Clamp(c.Place[0], -Farthest, Farthest), geom.Clamp(c.Place[1], -Farthest, Farthest))
		} else if !known {
			loose = append(loose, c)
			continue
		}
		c.moveTo(middle)
		taken = taken.Union(c.Rect)
	}
	var block geom.Rect
	for name, middle := range Arrange(loose, nil) {
		b.byName[name].moveTo(middle)
		block = block.Union(b.byName[name].Rect)
	}
	if !taken.Empty() {
		for _, c := range loose {
			c.Rect = c.Rect.Moved(geom.Pt(taken.Right()+Spacing, taken.Y).Sub(block.Min()))
		}
	}
}

// Places gives the middle of each card.
func (b *Board) Places() map[string]geom.Point {
	places := make(map[string]geom.Point, len(b.Cards))
	for _, c := range b.Cards {
		places[c.Name] = c.Rect.Center()
	}
	return places
}

// Bounds is the rectangle around some cards.
func Bounds(cards []*Card) (r geom.Rect) {
	for _, c := range cards {
		r = r.Union(c.Rect)
	}
	return r
}

// Arrange lays cards out by the wires among them, and gives their middles.
// surround, if not nil, may give a card more room, and a group.
func Arrange(cards []*Card, surround func(*Card, *arrange.Node)) map[string]geom.Point {
	index, nodes := make(map[*Card]int, len(cards)), make([]arrange.Node, len(cards))
	for i, c := range cards {
		index[c], nodes[i].Box = i, geom.Around(geom.Point{}, c.Rect.W, c.Rect.H)
		if slices.ContainsFunc(c.In, func(in *Inlet) bool { return in.Side && in.Wired }) {
			nodes[i].Box.W += route.SideRoom
		}
		if c.InputsHidden {
			nodes[i].Box = nodes[i].Box.Union(nodes[i].Box.Moved(geom.Pt(0, -StubHeight)))
		}
		if surround != nil {
			surround(c, &nodes[i])
		}
	}
	var wires []arrange.Wire
	for to, c := range cards {
		for _, in := range c.In {
			if in.Source == nil {
				continue
			}
			w := arrange.Wire{To: to, Out: in.Source.Offset.X, In: in.Offset.X, Main: in == c.In[0], Hidden: c.InputsHidden}
			if in.Side {
				w.In += route.SideRoom
			}
			if from, ok := index[in.Source.Card]; ok {
				w.From = from
				wires = append(wires, w)
			}
		}
	}
	places := make(map[string]geom.Point, len(cards))
	for i, middle := range arrange.Layout(nodes, wires) {
		places[cards[i].Name] = middle
	}
	return places
}

// FreeSpot moves r to the right until it is clear of all but some cards.
func (b *Board) FreeSpot(r geom.Rect, ignore map[*Card]bool) geom.Rect {
	for moved := true; moved; {
		moved = false
		for _, c := range b.Cards {
			if !ignore[c] && c.Rect.Overlaps(r.Inset(-8, -8)) {
				r.X, moved = c.Rect.Right()+Spacing, true
			}
		}
	}
	return r
}
