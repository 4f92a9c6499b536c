package viewer

import (
	"math"
	"strconv"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
)

// box is a node's outline on the screen.
type box struct {
	corners [4]geom.Point
	pivot   geom.Point
}

// grip is a part of a box to drag. The corners and the sides count clockwise from the top left.
type grip int

const (
	noGrip grip = iota
	moveGrip
	turnGrip
	cornerGrip
	sideGrip = cornerGrip + 4
	allGrips = sideGrip + 4
)

const gripReach = 9

func (p *Pane) boxed() *board.Card {
	c := p.Doc.Current()
	if !p.handles || c == nil || c.Decl.Box == nil || c.Disabled {
		return nil
	}
	if lined, _ := p.inRegister(c); !lined[p.viewed()] {
		return nil
	}
	return c
}

// shownBox puts the selected node's box on the stage: if that repeats, on the copy in the middle of the view.
func (p *Pane) shownBox() (b box, c *board.Card, shown bool) {
	s, staged := p.stage()
	if c = p.boxed(); c == nil || !staged || p.Results.Box.Node != c.Name {
		return b, nil, false
	}
	outline, frame := p.Results.Box.Outline, s.frame
	if s.repeats {
		away := s.area.Center().Sub(frame.At(outline.Pivot[0], outline.Pivot[1]))
		frame = frame.Moved(geom.Pt(math.Round(away.X/frame.W)*frame.W, math.Round(away.Y/frame.H)*frame.H))
	}
	for i, corner := range outline.Corners {
		b.corners[i] = frame.At(corner[0], corner[1])
	}
	b.pivot = frame.At(outline.Pivot[0], outline.Pivot[1])
	return b, c, true
}

// local gives a point in the box's own sides, from the pivot.
func (b box) local(at geom.Point) geom.Point {
	across, down, d := b.corners[1].Sub(b.corners[0]), b.corners[3].Sub(b.corners[0]), at.Sub(b.pivot)
	area := across.X*down.Y - across.Y*down.X
	return geom.Pt((d.X*down.Y-d.Y*down.X)/area, (across.X*d.Y-across.Y*d.X)/area)
}

func (b box) at(g grip) geom.Point {
	switch {
	case g >= sideGrip:
		return b.corners[g-sideGrip].Add(b.corners[(g-sideGrip+1)%4]).Mul(0.5)
	case g >= cornerGrip:
		return b.corners[g-cornerGrip]
	case g == turnGrip:
		// It stays near the pivot of a large box, where it is in view, and clears the side of a small one.
		across := b.corners[1].Sub(b.corners[0])
		length := max(across.Distance(geom.Point{}), 1e-6)
		arm := 64.0
		if side := b.local(b.corners[1]).X * length; side > 0 && side < 100 {
			arm = side + 30
		}
		return b.pivot.Add(across.Mul(arm / length))
	}
	return b.pivot
}

// grips is one past the last grip of a card's box. Only a knob with two values can stretch it,
// and not through a parameter of one, which others may need to stay so.
func (p *Pane) grips(c *board.Card) grip {
	k := knobNamed(c, c.Decl.Box.Scale)
	if value, param := p.Doc.Value(c, k); k.Components() == 2 && (param == "" || value.Items != nil) {
		return allGrips
	}
	return sideGrip
}

func (b box) gripAt(at geom.Point, end grip) grip {
	nearest, least := noGrip, float64(gripReach)
	// The pivot takes part, so that a box of a few pixels can still be moved.
	for g := moveGrip; g < end; g++ {
		if d := b.at(g).Distance(at); d < least {
			nearest, least = g, d
		}
	}
	if from := b.local(at).Sub(b.local(b.corners[0])); nearest == noGrip && min(from.X, from.Y) >= 0 && max(from.X, from.Y) <= 1 {
		return moveGrip
	}
	return nearest
}

// drawBox paints the box, with the grip under the pointer enlarged.
func (p *Pane) drawBox(t ui.Interaction) {
	b, c, shown := p.shownBox()
	if !shown {
		return
	}
	u, end, live := p.UI, p.grips(c), p.boxDrag.grip
	if live != noGrip {
		b = p.boxDrag.now
	} else if t.Hover && !t.Held && !u.Mods.Alt {
		live = b.gripAt(u.Pointer, end)
	}
	for _, path := range [][]geom.Point{append(b.corners[:], b.corners[0]), {b.pivot, b.at(turnGrip)}} {
		u.Stroke(3, theme.Shadow, path...)
		u.Stroke(1.4, theme.Accent, path...)
	}
	for g := moveGrip; g < end; g++ {
		side := 7.0
		if g == live {
			side = 10
		}
		r := geom.Around(b.at(g), side, side)
		u.Mark("viewer/box/"+strconv.Itoa(int(g)), r)
		if g >= cornerGrip {
			u.Fill(r.Inset(-1, -1), theme.Seam)
			u.Fill(r, theme.Accent)
			continue
		}
		u.Disc(r.Center(), side/2+2.5, theme.Seam)
		u.Disc(r.Center(), side/2+1, theme.Accent)
	}
	if live != noGrip {
		if u.Cursor = input.Hand; live == moveGrip {
			u.Cursor = input.Grab
		}
		u.Tip(!t.Held && live > moveGrip, geom.Around(b.at(live), 2*gripReach, 2*gripReach), gripTip(c, live))
	}
}

func gripTip(c *board.Card, g grip) string {
	if g == turnGrip {
		return c.Name + "." + c.Decl.Box.Turn + ": Shift turns in steps of 15 degrees"
	}
	return c.Name + "." + c.Decl.Box.Scale
}
