package nodegraph

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/route"
)

// routes holds the corners of each wire, on the board.
type routes struct {
	board *board.Board
	// shape identifies the places and wires that they were found for, so that turning a knob finds none anew.
	shape uint64
	// paths are in the order of the wires on show, and then of the hidden ones.
	paths []path
	index map[*board.Inlet]int
}

type path struct {
	corners []geom.Point
	bounds  geom.Rect
}

func boundsOf(points []geom.Point) geom.Rect {
	lo, hi := points[0], points[0]
	for _, p := range points {
		lo, hi = geom.Pt(min(lo.X, p.X), min(lo.Y, p.Y)), geom.Pt(max(hi.X, p.X), max(hi.Y, p.Y))
	}
	return geom.Between(lo, hi)
}

func wireOf(in *board.Inlet) route.Wire {
	return route.Wire{From: in.Source.At(), To: in.At(), Side: in.Side}
}

func (r *routes) follow(doc *document.Document) {
	if r.board == doc.Board {
		return
	}
	var o route.Obstacles
	var shown, hidden []*board.Inlet
	for _, c := range doc.Board.Cards {
		o.Cards = append(o.Cards, c.Rect)
		for _, in := range c.In {
			if in.Hidden() {
				hidden = append(hidden, in)
				o.Rules = append(o.Rules, geom.R(in.At().X-24, c.Rect.Y-board.StubHeight, 48, board.StubHeight))
			} else if in.Source != nil {
				shown = append(shown, in)
			}
		}
	}
	for _, note := range doc.Graph.Notes {
		if box := document.NoteRect(note); note.Backdrop {
			o.Posts = append(o.Posts, box.CutLeft(1), box.CutRight(1))
			o.Rules = append(o.Rules, box.CutTop(document.BackdropHeader), box.CutBottom(1))
		} else {
			o.Cards = append(o.Cards, box)
		}
	}
	r.board, r.index = doc.Board, make(map[*board.Inlet]int, len(shown))
	var wires []route.Wire
	for i, in := range slices.Concat(shown, hidden) {
		r.index[in], wires = i, append(wires, wireOf(in))
	}
	shape := identityOf(identityOf(identityOf(uint64(len(shown)), o.Cards), o.Rules), wires)
	if r.shape == shape {
		return
	}
	r.shape, r.paths = shape, r.paths[:0]
	// Hidden wires are routed apart, so that they take no room from the others.
	for _, corners := range slices.Concat(route.Paths(o, wires[:len(shown)]), route.Paths(o, wires[len(shown):])) {
		r.paths = append(r.paths, path{corners, boundsOf(corners)})
	}
}

func identityOf[T comparable](before uint64, items []T) uint64 {
	for _, item := range items {
		before = 31*before + paint.Identity(item)
	}
	return before
}

// wirePath gives the wire that ends at an input, or nothing if it cannot touch
// an area of the screen. The points last until the next call.
func (p *Pane) wirePath(in *board.Inlet, area geom.Rect) []geom.Point {
	ends := func() (from, to geom.Point) {
		return p.onScreen(in.Source.Card, in.Source.At()), p.onScreen(in.Card, in.At())
	}
	var carried geom.Point
	if d := p.drag; d != nil && d.offset != (geom.Point{}) {
		if d.cards[in.Card] != d.cards[in.Source.Card] {
			from, to := ends()
			return p.loosePath(from, to, in.Side, area)
		} else if d.cards[in.Card] {
			carried = d.offset
		}
	}
	p.routes.follow(p.Doc)
	routed := p.routes.paths[p.routes.index[in]]
	if !p.camera.RectToScreen(routed.bounds.Moved(carried).Inset(-2, -board.Strip)).Inset(-4, -4).Overlaps(area) {
		return nil
	}
	from, to := ends()
	p.corners = p.corners[:0]
	for _, corner := range routed.corners {
		p.corners = append(p.corners, p.camera.ToScreen(corner.Add(carried)))
	}
	// A card that is drawn with a large thumbnail has its ports a little elsewhere.
	last := len(p.corners) - 1
	if p.corners[0], p.corners[last] = from, to; in.Side {
		p.corners[last-1].Y = to.Y
	}
	return p.rounded(p.corners)
}

// loosePath is a wire whose end is on the move, between two points of the screen.
func (p *Pane) loosePath(from, to geom.Point, side bool, area geom.Rect) []geom.Point {
	zoom := p.camera.Zoom
	corners := route.Direct(route.Wire{From: from.Mul(1 / zoom), To: to.Mul(1 / zoom), Side: side})
	for i := range corners {
		corners[i] = corners[i].Mul(zoom)
	}
	if !boundsOf(corners).Inset(-4, -4).Overlaps(area) {
		return nil
	}
	return p.rounded(corners)
}

// rounded draws a path through corners.
func (p *Pane) rounded(corners []geom.Point) []geom.Point {
	radius, last := 13*p.camera.Zoom, len(corners)-1
	steps := geom.Clamp(int(math.Sqrt(radius*p.UI.Scale)*1.5), 1, 12)
	// towards is where a bend begins. It may take all of the way to a port, but only half of that to the next bend.
	towards := func(corner, other int) geom.Point {
		share := 0.5
		if other == 0 || other == last {
			share = 1
		}
		span := corners[other].Sub(corners[corner])
		return corners[corner].Add(span.Mul(min(share, radius/max(math.Abs(span.X)+math.Abs(span.Y), 1e-9))))
	}
	p.path = append(p.path[:0], corners[0])
	for i := 1; i < last; i++ {
		start, end := towards(i, i-1), towards(i, i+1)
		for step := range steps + 1 {
			t := float64(step) / float64(steps)
			p.path = append(p.path, start.Mul((1-t)*(1-t)).Add(corners[i].Mul(2*t*(1-t))).Add(end.Mul(t*t)))
		}
	}
	p.path = append(p.path, corners[last])
	return p.path
}
