package viewer

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// positions lists the selected node's knobs that get a handle. They mark points
// on its input, so they show only while that node or its input is viewed, and
// not shifted.
func (p *Pane) positions() []runtime.Knob {
	c := p.Doc.Current()
	if !p.handles || c == nil || c.Source() == nil || p.lit() || p.shifted || p.viewed() != c && p.sides().A != c.Source().Output() {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.Decl.Knobs), func(k runtime.Knob) bool {
		return k.Kind() != runtime.PositionKnob || c.Decl.Box != nil && c.Decl.Box.Move == k.Name
	})
}

// handledSource is the input to show in place of a node that cuts a region out
// of it, or the brush's canvas, or nil.
func (p *Pane) handledSource() *board.Outlet {
	if len(p.positions()) < 2 {
		return p.canvas()
	}
	return p.Doc.Current().Source()
}

func (p *Pane) drawHandles() {
	u, c, knobs, frame := p.UI, p.Doc.Current(), p.positions(), p.frame()
	if canvas := p.canvas(); canvas != nil {
		p.drawResult("Painting over " + canvas.Card.Name + ". K puts the brush down.")
	} else if p.handledSource() != nil && p.viewed() == c {
		p.drawResult("The input of " + c.Name + ". O shows its result.")
	}
	points := make([]geom.Point, len(knobs))
	for i, k := range knobs {
		x, y := pair(p.knob(c, k.Name))
		points[i] = frame.At(fraction(x, p.designedSize().X), fraction(y, p.designedSize().Y))
	}
	if len(points) > 1 {
		path := outline(points)
		u.Stroke(3, theme.Shadow, path...)
		u.Stroke(1.4, theme.Accent, path...)
	}
	for i, k := range knobs {
		grip := geom.Around(points[i], 22, 22)
		t := u.Area("viewer/handle/"+k.Name, grip)
		u.SetCursor(t, input.Grab)
		u.Tip(t.Hover, grip, c.Name+"."+k.Name)
		if value, _ := p.Doc.Value(c, k); t.Dragging && document.Computed(value) {
			u.Remark(grip, "A formula places this point")
		} else if t.LeftDragged() {
			across, down := frame.Fraction(u.Pointer)
			p.Check(p.Doc.SetKnob(c, k, graph.Value{Items: []graph.Value{share(across, k), share(down, k)}}))
		}
		radius := 5.0
		if t.Active() {
			radius = 7
		}
		u.Disc(points[i], radius+2, theme.Seam)
		u.Disc(points[i], radius, theme.Accent)
	}
}

func share(v float64, k runtime.Knob) graph.Value {
	if k.Min < k.Max {
		v = geom.Clamp(v, k.Min, k.Max)
	}
	return graph.Value{Text: literal.Format(float64(int(math.Round(v*1e4))) / 1e4)}
}

// outline closes a path round the points. Two are the corners of a rectangle.
func outline(points []geom.Point) []geom.Point {
	if len(points) == 2 {
		r := geom.Between(points[0], points[1])
		return []geom.Point{r.Min(), r.At(1, 0), r.Max(), r.At(0, 1), r.Min()}
	}
	var middle geom.Point
	for _, p := range points {
		middle = middle.Add(p.Mul(1 / float64(len(points))))
	}
	angle := func(p geom.Point) float64 { return math.Atan2(p.Y-middle.Y, p.X-middle.X) }
	path := slices.SortedFunc(slices.Values(points), func(a, b geom.Point) int { return cmp.Compare(angle(a), angle(b)) })
	return append(path, path[0])
}

// drawResult shows the viewed picture in a corner, while another has its place.
func (p *Pane) drawResult(why string) {
	room := p.camera.Viewport.Inset(10, 10)
	p.drawChip(room, why, paint.Left)
	if p.inset.refresh(p, p.flat(p.sides().A)); p.inset.bitmap == nil {
		return
	}
	side, size := min(room.W/4, room.H/2), p.inset.size()
	r := geom.R(0, 0, side, side).Fit(size.X, size.Y)
	r.X, r.Y = room.Right()-r.W, room.Bottom()-r.H
	p.UI.Round(r.Inset(-3, -3), 3, theme.Seam)
	p.UI.Picture(r, p.inset.bitmap)
}
