package viewer

import (
	"errors"
	"math"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// boxDrag is a drag of one grip. Each move works from the start, so rounding never adds up.
type boxDrag struct {
	grip grip
	node string
	heldKnob
	// start is the box at the press, and now is where the drag has put it.
	start, now box
	// others are scaled along with knob.
	others []heldKnob
}

// dragBox answers the pointer, and reports whether the box has taken it.
func (p *Pane) dragBox(t ui.Interaction) bool {
	d := &p.boxDrag
	if b, c, shown := p.shownBox(); shown && p.grabs(t) {
		*d = boxDrag{grip: b.gripAt(p.UI.Pointer, p.grips(c)), node: c.Name, start: b, now: b}
		d.heldKnob = p.hold(c, d.grip.knob(c.Decl.Box))
		for _, name := range c.Decl.Box.AlsoScale {
			if other := p.hold(c, name); isPlain(other.value) && fraction(other.value, 1) != 0 {
				d.others = append(d.others, other)
			}
		}
	}
	c := p.boxed()
	if !t.Held || c == nil || c.Name != d.node || d.grip == noGrip {
		*d = boxDrag{}
		return false
	}
	switch {
	case t.Dragging && !isPlain(d.value):
		p.UI.Remark(geom.Around(d.start.at(d.grip), 22, 22), d.knob.Name+" is worked out, and cannot be dragged")
	case t.LeftDragged():
		p.Check(p.Doc.Jointly("Change "+d.knob.Name, func() error { return p.drag(c, t.Start, p.UI.Pointer) }))
	}
	return true
}

func (g grip) knob(b *runtime.Box) string {
	switch g {
	case moveGrip:
		return b.Move
	case turnGrip:
		return b.Turn
	}
	return b.Scale
}

// drag moves the box with the pointer, and sets the knobs to match.
func (p *Pane) drag(c *board.Card, from, to geom.Point) error {
	d := &p.boxDrag
	switch d.grip {
	case moveGrip:
		return p.setHeld(c, d.heldKnob, p.slid(c, to.Sub(from)))
	case turnGrip:
		return p.setHeld(c, d.heldKnob, d.turned(from, to, p.UI.Mods.Shift))
	}
	factor := d.scale(from, to)
	err := p.setHeld(c, d.heldKnob, d.scaled(factor))
	for _, other := range d.others {
		err = errors.Join(err, p.setHeld(c, other, other.scaled(factor)))
	}
	return err
}

func (p *Pane) slid(c *board.Card, by geom.Point) graph.Value {
	d := &p.boxDrag
	if p.UI.Mods.Shift && math.Abs(by.X) > math.Abs(by.Y) {
		by.Y = 0
	} else if p.UI.Mods.Shift {
		by.X = 0
	}
	s, _ := p.stage()
	size := p.fullSize(c)
	x, y := pair(d.value)
	d.carry(func(at geom.Point) geom.Point { return at.Add(by) })
	return graph.Value{Items: []graph.Value{d.moved(x, by.X/s.frame.W, size.X), d.moved(y, by.Y/s.frame.H, size.Y)}}
}

// fullSize is what a length in pixels is counted in.
func (p *Pane) fullSize(c *board.Card) geom.Point {
	if p.lit() || c.Source() == nil {
		return geom.Pt(float64(p.Doc.Graph.Size[0]), float64(p.Doc.Graph.Size[1]))
	}
	return p.designedSize()
}

// designedSize is the flat picture's at the graph's design size.
func (p *Pane) designedSize() geom.Point {
	return p.a.size().Mul(1 / p.Doc.Scale())
}

func (d *boxDrag) carry(move func(geom.Point) geom.Point) {
	for i, corner := range d.start.corners {
		d.now.corners[i] = move(corner)
	}
	d.now.pivot = move(d.start.pivot)
}

// moved adds a share of the picture to a length. What leaves the knob's range comes round the other side.
func (d *boxDrag) moved(v graph.Value, by, whole float64) graph.Value {
	at := fraction(v, whole) + by
	if at < d.knob.Min || at > d.knob.Max {
		at -= math.Floor(at)
	}
	if _, pixels, _ := literal.Length(v.Text); pixels {
		return graph.Value{Text: literal.Format(math.Round(at*whole)+0) + "px"}
	}
	return share(at, d.knob)
}

func (d *boxDrag) turned(from, to geom.Point, inSteps bool) graph.Value {
	bearing := func(at geom.Point) float64 {
		return math.Atan2(d.start.pivot.Y-at.Y, at.X-d.start.pivot.X) * 180 / math.Pi
	}
	before, steps := fraction(d.value, 1), 10.0
	if inSteps {
		steps = 1.0 / 15
	}
	angle := math.Round(math.Round(math.Remainder(before+bearing(to)-bearing(from), 360)*steps)/steps*10) / 10
	sin, cos := math.Sincos((angle - before) * math.Pi / 180)
	d.carry(func(at geom.Point) geom.Point {
		at = at.Sub(d.start.pivot)
		return d.start.pivot.Add(geom.Pt(cos*at.X+sin*at.Y, cos*at.Y-sin*at.X))
	})
	return graph.Value{Text: literal.Format(angle + 0)}
}

// scale resizes the box, and says by how much along each of its sides.
func (d *boxDrag) scale(from, to geom.Point) geom.Point {
	b := d.start
	held := b.at(d.grip)
	arm, now := held.Sub(b.pivot), held.Add(to.Sub(from))
	reach := now.Sub(b.pivot)
	evenly := (arm.X*reach.X + arm.Y*reach.Y) / (arm.X*arm.X + arm.Y*arm.Y)
	factor := geom.Pt(evenly, evenly)
	switch d.grip - sideGrip {
	case 0, 2:
		factor = geom.Pt(1, b.local(now).Y/b.local(held).Y)
	case 1, 3:
		factor = geom.Pt(b.local(now).X/b.local(held).X, 1)
	}
	// A grip that lies on the pivot has no leverage.
	if sum := factor.X + factor.Y; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return geom.Pt(1, 1)
	}
	factor = geom.Pt(max(factor.X, 0.01), max(factor.Y, 0.01))
	across, down := b.corners[1].Sub(b.corners[0]), b.corners[3].Sub(b.corners[0])
	d.carry(func(at geom.Point) geom.Point {
		return b.pivot.Add(across.Mul(b.local(at).X * factor.X)).Add(down.Mul(b.local(at).Y * factor.Y))
	})
	return factor
}
