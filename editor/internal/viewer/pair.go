package viewer

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

const (
	leftViewer, rightViewer = 0, 1
	gapBetween              = 3
	leastLength             = 160
)

// Pair is the viewer pane, which holds one viewer or two: side by side, or one above the other in a tall pane.
type Pair struct {
	// Pane is the active viewer. It gets the commands, and what is viewed from the node graph.
	*Pane
	panes  [2]*Pane
	places [2]geom.Rect
	// share is the left or upper viewer's part of the room.
	share float64
	// following is as it was when the tools were last handed out.
	following [2]bool
}

// New returns the pane, and adds its commands to the context.
func New(c *pane.Context) *Pair {
	v := &Pair{panes: [2]*Pane{newPane(c, leftViewer), newPane(c, rightViewer)}, share: 0.5}
	v.Pane, v.panes[rightViewer].follows = v.panes[c.Doc.View.Active], true
	for name := range v.Actions {
		if _, general := c.Actions[name]; !general {
			c.Actions[name] = command.Forward(func() command.Action { return v.Actions[name] })
		}
	}
	c.Dropper.At = func(at geom.Point) ([4]float32, bool) { return cmp.Or(v.at(at), v.Pane).colorAt(at) }
	return v
}

func (p *Pane) sides() *document.Sides { return p.Doc.View.Of(p.index) }

func (v *Pair) open() []*Pane {
	if v.Doc.View.Two {
		return v.panes[:]
	}
	return v.panes[:rightViewer]
}

// at finds the viewer at a place in the window, or gives nil.
func (v *Pair) at(point geom.Point) *Pane {
	for i, p := range v.open() {
		if v.places[i].Contains(point) {
			return p
		}
	}
	return nil
}

func (v *Pair) activate(p *Pane) {
	v.Pane = p
	v.Doc.View.Activate(p.index)
}

// Use makes the viewer at a place the active one.
func (v *Pair) Use(point geom.Point) { v.activate(cmp.Or(v.at(point), v.Pane)) }

// Leave is for a click or a key in another pane. What is viewed from there should
// go to the viewer that will keep it, and not to one that follows the selection.
func (v *Pair) Leave() {
	if other := v.panes[rightViewer-v.index]; v.Doc.View.Two && v.follows && !other.follows {
		v.activate(other)
	}
}

// Update opens or closes the second viewer, and brings both in step with the document.
func (v *Pair) Update(two bool) {
	view := &v.Doc.View
	if two && !view.Two {
		*view.Of(rightViewer), v.panes[rightViewer].followed = document.Sides{A: view.Of(leftViewer).A}, ""
	}
	if view.Two = two; !two {
		view.Activate(leftViewer)
	}
	v.Pane = v.panes[view.Active]
	var following [2]bool
	for i, p := range v.open() {
		following[i] = p.follows
		p.followSelection()
		p.followSheet()
	}
	// Beside a viewer that follows the selection, the other is for watching the result. Its O or K brings the tools back.
	if following != v.following {
		v.following = following
		for i, p := range v.panes {
			p.handles = following[i] || !following[rightViewer-i]
		}
	}
}

func (p *Pane) followSelection() {
	selected := ""
	if c := p.Doc.Current(); c != nil && p.follows {
		selected = c.Name
	}
	if selected != p.followed && selected != "" && selected != p.sides().A.Node {
		p.sides().A = p.Doc.Current().Out[0].Output()
	}
	p.followed = selected
}

// AllWant lists what each open viewer needs evaluated.
func (v *Pair) AllWant() (viewers [][]preview.View) {
	for _, p := range v.open() {
		viewers = append(viewers, p.Wants())
	}
	return viewers
}

// Boxed names the node whose box is to be found, if any.
func (v *Pair) Boxed() string {
	if i := slices.IndexFunc(v.open(), func(p *Pane) bool { return p.boxed() != nil }); i >= 0 {
		return v.panes[i].boxed().Name
	}
	return ""
}

// Draw answers the pass's event and paints the viewers.
func (v *Pair) Draw(r geom.Rect) {
	u, room := v.UI, r
	if !v.Doc.View.Two {
		v.places[leftViewer] = r
		v.panes[leftViewer].Draw(r)
		return
	}
	cut, length, tall := r.CutLeft, r.W, r.H > r.W
	if tall {
		cut, length = r.CutTop, r.H
	}
	v.places[leftViewer] = cut(math.Round(geom.Clamp(length*v.share, min(leastLength, length/2), length-leastLength)))
	gap := cut(gapBetween)
	v.places[rightViewer] = r
	for i, scope := range [...]string{leftViewer: "", rightViewer: "right/"} {
		unclip, unscope := u.Clip(v.places[i]), u.Scope(scope)
		if v.panes[i].Draw(v.places[i]); i == v.index {
			u.Fill(geom.R(v.places[i].X, v.places[i].Y+theme.Bar-2, v.places[i].W, 2), theme.Viewers[i])
		}
		unscope()
		unclip()
	}
	if u.Splitter("split/viewers", gap) {
		across, down := room.Fraction(u.Pointer)
		if v.share = across; tall {
			v.share = down
		}
	}
}
