package nodegraph

import (
	"cmp"
	"errors"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/runtime"
)

// portFit says whether a port would take the wire in hand.
type portFit int

const (
	unasked portFit = iota
	fits
	refused
)

func (d *drag) inletFit(in *board.Inlet) portFit {
	if d == nil || d.fits == nil {
		return unasked
	}
	return d.fits(nil, in)
}

func (d *drag) outletFit(out *board.Outlet) portFit {
	if d == nil || d.fits == nil {
		return unasked
	}
	return d.fits(out, nil)
}

// looseWire hangs from an output or from an input, and has its other end in hand.
type looseWire struct {
	*Pane
	outlet *board.Outlet
	inlet  *board.Inlet
	// from and to are the ends as they would be if it were dropped now.
	from    *board.Outlet
	to      *board.Inlet
	refusal error
	// choice is what a menu will ask when it is dropped, if the ends leave that open.
	choice *choice
	// closesCycle remembers which cards would close a cycle.
	closesCycle map[*board.Card]bool
}

// dragWire starts a wire from an output or from an input. lifted is the input
// that the wire was pulled out of, if any.
func (p *Pane) dragWire(outlet *board.Outlet, inlet, lifted *board.Inlet) *drag {
	w := &looseWire{Pane: p, outlet: outlet, inlet: inlet, closesCycle: map[*board.Card]bool{}}
	d := &drag{board: p.Doc.Board, cursor: input.Cross, fits: w.fit}
	d.follow = func(ui.Interaction) {
		d.lifted, d.draw = lifted, w.draw
		p.panAtEdge()
		w.aim()
	}
	d.drop = func() {
		switch at := p.camera.ToPlane(p.UI.Pointer); {
		case w.refusal != nil:
			p.Check(w.refusal)
		case w.from != nil && w.to != nil:
			p.connect(w.from, w.to, lifted, w.choice)
		case lifted != nil:
			p.Check(p.Doc.Disconnect(lifted))
		case inlet != nil && len(inlet.Card.Folded) > 0 && inlet == inlet.Card.More:
			p.ask(inletChoice(inlet.Card, nil), func(_ *board.Outlet, to *board.Inlet) { p.pickType(document.Addition{At: at, Into: to}) })
		case p.cardAt(p.UI.Pointer).card == nil:
			p.pickType(document.Addition{At: at, From: outlet, Into: inlet})
		}
	}
	return d
}

// fit is given a port in place of the wire's free end.
func (w *looseWire) fit(from *board.Outlet, to *board.Inlet) portFit {
	var card *board.Card
	switch {
	case w.outlet != nil && to != nil:
		from, card = w.outlet, to.Card
	case w.inlet != nil && from != nil:
		to, card = w.inlet, from.Card
	default:
		return unasked
	}
	loops, known := w.closesCycle[card]
	if !known {
		loops = to.Card.Downstream()[from.Card]
		w.closesCycle[card] = loops
	}
	takes := to.For(from).Accepts(cmp.Or(from.Material(), from).Type) || len(sparesFor(from, to)) > 0
	if loops || !takes {
		return refused
	}
	return fits
}

// aim finds the port under the pointer. Over a card, that is its best one.
func (w *looseWire) aim() {
	at := w.UI.Pointer
	t := w.cardAt(at)
	w.from, w.to, w.refusal, w.choice = w.outlet, w.inlet, nil, nil
	switch {
	case t.card == nil, w.outlet != nil && t.card == w.outlet.Card && t.inlet == nil, w.inlet != nil && t.card == w.inlet.Card && t.outlet == nil:
		return
	case w.inlet != nil:
		w.from = cmp.Or(t.outlet, t.card.Out[0])
	case len(t.card.In) == 0:
		w.refusal = errors.New(t.card.Name + " has no inputs")
		return
	default:
		w.to = cmp.Or(t.inlet, w.labelledInlet(t.card, at), bestInlet(t.card, w.outlet))
	}
	if material := w.from.Material(); material != nil && w.to.Type != runtime.AnyWire && w.to.For(material).Accepts(material.Type) {
		w.from, w.to = material, w.to.For(material)
	}
	if w.choice = choiceOf(w.from, w.to, w.UI.Mods.Shift); w.choice != nil {
		w.refusal = w.Doc.Graph.CheckWire(w.from.Card.Name, w.to.Card.Name)
	} else {
		w.refusal = w.Doc.CheckWire(w.from, w.to)
	}
}

// bestInlet is where a wire goes that is dropped on the body of a card.
func bestInlet(c *board.Card, from *board.Outlet) *board.Inlet {
	from = document.Meant(from, c)
	in := document.InletFor(c, from)
	if len(c.Folded) > 0 && c.TakesMaps() && from.Type != runtime.MaterialWire {
		return c.More // Which map a picture is cannot be guessed.
	}
	if in == nil && from.Map(board.LitPicture) != nil {
		in = document.InletFor(c, from.Map(board.LitPicture))
	}
	return cmp.Or(in, c.In[0])
}

// labelledInlet finds the input whose label is at a point of the screen, or returns nil.
func (p *Pane) labelledInlet(c *board.Card, at geom.Point) *board.Inlet {
	top, r := c.Top, p.cardRect(c)
	if !c.LabelsInputs() || at.Y > r.Y+(board.Strip+4)*p.camera.Zoom {
		return nil
	}
	across, _ := r.Fraction(at)
	return top[geom.Clamp(int(across*float64(len(top))), 0, len(top)-1)]
}

func (w *looseWire) draw() {
	u := w.UI
	from, to, color := u.Pointer, u.Pointer, theme.Accent
	width := w.wireWidth()
	if w.from != nil {
		from, width = w.onScreen(w.from.Card, w.from.At()), width*wireWeight(w.from.Type)
	}
	if w.to != nil && slices.Contains(w.to.Card.In, w.to) {
		to = w.onScreen(w.to.Card, w.to.At())
	}
	if w.refusal != nil {
		color, u.Cursor = theme.Bad, input.Refuse
	} else if w.from != nil && w.to != nil {
		color = theme.Good
	}
	if path := w.loosePath(from, to, w.to != nil && w.to.Side, w.camera.Viewport); path != nil {
		u.Stroke(width+0.5, color, path...)
	}
	u.Disc(from, 4, color)
	u.Disc(to, 4, color)
	if w.refusal != nil {
		u.Remark(geom.Around(u.Pointer.Add(geom.Pt(20, 0)), 0, 40), w.refusal.Error())
	} else if caption := w.caption(); caption != "" {
		style := theme.Small.In(theme.Good)
		r := geom.R(u.Pointer.X+10, u.Pointer.Y-26, u.Measure(caption, style)+14, 20)
		u.Round(r, theme.Radius, theme.Seam)
		u.Text(r.Inset(6, 0), caption, style)
	}
}

// caption says what dropping would do, where the cards do not.
func (w *looseWire) caption() string {
	switch {
	case w.from == nil || w.to == nil:
	case w.choice != nil:
		return w.choice.title + "…"
	case w.to == w.to.Card.More:
		return "A new input"
	case w.camera.Zoom < detailZoom && w.inlet != nil:
		return w.from.Label()
	case w.camera.Zoom < detailZoom:
		return w.to.Name
	}
	return ""
}
