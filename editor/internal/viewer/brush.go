package viewer

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/text/strokes"
	"github.com/tilewright/tilewright/runtime"
)

// brush is the tool that paints while a node with strokes is selected.
type brush struct {
	strokes.Brush
	// node is the one that it last worked on, and tinted shows that node's mask over any picture.
	node   string
	tinted bool
	mask   layer
	// active says that it was in hand in the last pass, and wasTiled that it took the tiled view away.
	active, wasTiled bool
	// drawing is the stroke in hand, which has no points between strokes.
	drawing strokes.Stroke
	// waiting holds the strokes that are in awaited, and may not be in the picture yet.
	waiting []strokes.Stroke
	awaited *graph.Graph
	// last is where the last stroke ended, for a straight line to start from.
	last *[2]float64
}

func newBrush() brush { return brush{Brush: strokes.Brush{Size: 0.05, Hardness: 0.8, Opacity: 1}} }

const (
	leastBrush, mostBrush = 0.001, 1
	brushStep             = 1.2
)

func strokesKnob(c *board.Card) (runtime.Knob, bool) {
	i := slices.IndexFunc(c.Decl.Knobs, func(k runtime.Knob) bool { return k.Kind() == runtime.StrokesKnob })
	if i < 0 {
		return runtime.Knob{}, false
	}
	return c.Decl.Knobs[i], true
}

// painted is the node that the brush works on, or nil.
func (p *Pane) painted() *board.Card {
	if c := p.Doc.Current(); c != nil && p.handles && p.viewed() != nil {
		if _, has := strokesKnob(c); has {
			return c
		}
	}
	return nil
}

// canvas is what to paint over in place of the viewed picture, if that has been cut
// or scattered on its way from the strokes. Otherwise it is nil.
func (p *Pane) canvas() *board.Outlet {
	if c := p.painted(); c != nil && !p.lit() {
		if _, breaks := p.inRegister(c); breaks != nil {
			return breaks.Source()
		}
	}
	return nil
}

func (p *Pane) bindBrush() {
	b := &p.brush
	whilePainting := func(do func()) command.Action {
		return command.Action{Enabled: func() bool { return p.painted() != nil }, Do: do}
	}
	erase := whilePainting(func() { b.Erases = !b.Erases })
	erase.On = func() bool { return b.Erases }
	p.Actions[command.Brush] = command.Action{Do: p.toggleBrush, On: func() bool { return p.painted() != nil }}
	p.Actions[command.Eraser] = erase
	p.Actions[command.BrushLarger] = whilePainting(func() { b.resize(b.Size * brushStep) })
	p.Actions[command.BrushSmaller] = whilePainting(func() { b.resize(b.Size / brushStep) })
}

// resize keeps two significant digits, so that the lines in the file stay short.
func (b *brush) resize(size float64) {
	size = geom.Clamp(size, leastBrush, mostBrush)
	steps := math.Pow(10, 1-math.Floor(math.Log10(size)))
	b.Size = math.Round(size*steps) / steps
}

// toggleBrush puts the brush down, or selects a node for it: the one that it last worked
// on, else one that feeds the picture, else a new one.
func (p *Pane) toggleBrush() {
	if p.painted() != nil {
		p.Doc.Select()
		return
	}
	p.handles, p.far.on = true, false
	candidates := []*board.Card{p.Doc.Current(), p.Doc.Board.Card(p.brush.node)}
	if viewed := p.viewed(); viewed != nil {
		above := viewed.Upstream()
		candidates = append(candidates, slices.DeleteFunc(slices.Clone(p.Doc.Board.Cards), func(c *board.Card) bool { return !above[c] })...)
	}
	for _, c := range slices.DeleteFunc(candidates, func(c *board.Card) bool { return c == nil }) {
		if _, has := strokesKnob(c); has {
			p.Doc.Select(c.Name)
			return
		}
	}
	view, addition := p.Doc.View, document.Addition{Type: "paint"}
	if viewed := p.viewed(); viewed != nil {
		addition.At = viewed.Rect.Center().Add(geom.Pt(viewed.Rect.W+board.Spacing, 0))
	}
	p.Doc.Select()
	if p.Check(p.Doc.Add(addition)) && view.A.Node != "" {
		p.Doc.View = view
	}
}

// followBrush readies the view when the brush comes to another node.
func (p *Pane) followBrush() {
	c, b := p.painted(), &p.brush
	if c == nil {
		p.tiled = p.tiled || b.wasTiled
		b.drawing.Points, b.waiting, b.last, b.wasTiled, b.active = nil, nil, nil, false, false
		return
	}
	if !b.active || c.Name != b.node {
		b.node, b.mask, b.waiting, b.last, b.active = c.Name, layer{}, nil, nil, true
		if _, breaks := p.inRegister(c); breaks != nil {
			*p.shape(), b.wasTiled, p.tiled, p.fitted = "", b.wasTiled || p.tiled, false, true
		} else if p.lit() {
			p.setShape(shade.Plane)
		}
	}
	if p.Doc.Graph != b.awaited || p.Results.Shown == b.awaited && p.showsResults() {
		b.waiting = nil
	}
}

// showsResults reports whether the screen has caught up with the preview's pictures.
func (p *Pane) showsResults() bool {
	if p.lit() {
		m, ready := p.material()
		_, current := p.litPreview.surface.Peek(m)
		return current || !ready
	}
	picture, _ := p.Results.Of(p.main())
	return p.a.key.image == picture.Image
}

// dragBrush answers the pointer, and reports whether the brush has taken it.
func (p *Pane) dragBrush(t ui.Interaction) bool {
	c, b := p.painted(), &p.brush
	s, staged := p.stage()
	if c == nil || !staged {
		b.drawing.Points = nil
		return false
	}
	x, y := s.frame.Fraction(p.UI.Pointer)
	at := [2]float64{x, y}
	switch points := b.drawing.Points; {
	case p.grabs(t) || t.Menu():
		b.drawing = strokes.Stroke{Brush: b.Brush, Points: [][2]float64{at}}
		b.drawing.Erases = b.Erases != (t.Button == input.Right)
		if p.UI.Mods.Shift && b.last != nil {
			b.drawing.Points = [][2]float64{*b.last, at}
		}
	case points == nil || !t.Held:
		b.drawing.Points = nil
		return false
	case at != points[len(points)-1]:
		b.drawing.Points = append(b.drawing.Points, at)
	}
	if t.Released {
		p.finishStroke(c, s)
	}
	return true
}

// finishStroke writes the stroke in hand into the graph, with no more points than its path needs.
func (p *Pane) finishStroke(c *board.Card, s stage) {
	b := &p.brush
	stroke := b.drawing
	b.drawing.Points, b.last = nil, &stroke.Points[len(stroke.Points)-1]
	// A soft edge hides more, and each point of a wide stroke costs a dab of that width.
	width := stroke.Size * s.frame.W
	tolerance := max(geom.Clamp(width/50, 0.5, 1.5), width*(1-stroke.Hardness)/50)
	stroke.Points = simplified(stroke.Points, s.frame, tolerance)
	var home [2]float64
	if s.repeats {
		home = [2]float64{math.Floor(stroke.Points[0][0]), math.Floor(stroke.Points[0][1])}
	}
	for i, point := range stroke.Points {
		for axis := range point {
			stroke.Points[i][axis] = geom.Clamp(point[axis]-home[axis], -strokes.Farthest, strokes.Farthest)
		}
	}
	k, _ := strokesKnob(c)
	if p.Check(p.Doc.AddStroke(c, k, stroke)) {
		b.waiting, b.awaited = append(b.waiting, stroke), p.Doc.Graph
	}
}

// simplified copies the points that keep a path within a tolerance on the screen, by the method of Douglas and Peucker.
func simplified(points [][2]float64, frame geom.Rect, tolerance float64) [][2]float64 {
	last := len(points) - 1
	onScreen := func(i int) geom.Point { return frame.At(points[i][0], points[i][1]) }
	chord, farthest, most := []geom.Point{onScreen(0), onScreen(last)}, 0, tolerance
	for i := 1; i < last; i++ {
		if d := onScreen(i).DistanceToPath(chord); d > most {
			farthest, most = i, d
		}
	}
	if farthest == 0 {
		return slices.Compact([][2]float64{points[0], points[last]})
	}
	return append(simplified(points[:farthest+1], frame, tolerance), simplified(points[farthest:], frame, tolerance)[1:]...)
}
