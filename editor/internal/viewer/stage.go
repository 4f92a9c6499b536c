package viewer

import (
	"cmp"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/surface/shade"
)

// stage is how the picture lies on the screen, for the brush and the box to work on.
type stage struct {
	// frame is one copy of the picture, and area all that its copies cover.
	frame, area geom.Rect
	repeats     bool
}

// stage reports false while there is no picture, or it is in 3D, or is seen from afar.
func (p *Pane) stage() (stage, bool) {
	view := p.camera.Viewport
	if p.seesFar() {
		return stage{}, false
	}
	if p.lit() {
		surface, _ := p.litPreview.surface.Peek(material{})
		if surface == nil || *p.shape() != shade.Plane {
			return stage{}, false
		}
		width, corner := view.W/p.litPreview.repeat, p.litPreview.corner
		height := width / surface.Aspect()
		return stage{geom.R(view.X-corner.X*width, view.Y-corner.Y*height, width, height), view, true}, true
	}
	s := stage{frame: p.frame(), area: view, repeats: p.tiled || p.shifted}
	if !p.tiled {
		s.area = view.Intersect(s.frame)
	}
	if p.shifted {
		s.frame = s.frame.Moved(geom.Pt(s.frame.W/2, s.frame.H/2))
	}
	return s, p.a.bitmap != nil
}

// fitPlane brings a whole tile of the lit plane into view when a tool comes to it.
func (p *Pane) fitPlane() {
	s, staged := p.stage()
	c := cmp.Or(p.painted(), p.boxed())
	if c == nil || !staged || !p.lit() {
		p.planeFor = ""
	} else if c.Name != p.planeFor {
		p.planeFor, p.litPreview.corner = c.Name, geom.Point{}
		p.litPreview.repeat *= max(s.frame.H/max(s.area.H, 1), s.frame.W/max(s.area.W, 1), 1)
	}
}

// grabs reports a press that a tool may take. Alt keeps the drag for the view.
func (p *Pane) grabs(t ui.Interaction) bool {
	return t.Pressed && t.Button == input.Left && !p.UI.Mods.Alt
}

// rearranges reports whether what comes in by an inlet lies elsewhere in the node's
// result. A node with no Zoom, such as a warp, keeps the frame.
func rearranges(in *board.Inlet) bool {
	decl := in.Card.Decl
	if decl.Zoom == nil || decl.Ground != nil && decl.Ground.Input == in.Name {
		return false
	}
	return in.Moved || in.Guides != "" || in.Unscaled
}

// inRegister finds the nodes whose pictures line up with a card's own, and the first
// on the way to the viewed node that does not, if there is one.
func (p *Pane) inRegister(c *board.Card) (found map[*board.Card]bool, breaks *board.Card) {
	found, viewed := map[*board.Card]bool{c: true}, p.viewed()
	if viewed == nil {
		return found, nil
	}
	above := viewed.Upstream()
	for queue := []*board.Card{c}; len(queue) > 0; queue = queue[1:] {
		for _, out := range queue[0].Out {
			for _, in := range out.Readers {
				switch {
				case found[in.Card] || !above[in.Card]:
				case !rearranges(in) || in.Card.Disabled:
					found[in.Card], queue = true, append(slices.Clip(queue), in.Card)
				case breaks == nil:
					breaks = in.Card
				}
			}
		}
	}
	if found[viewed] {
		breaks = nil
	}
	return found, breaks
}

func (p *Pane) drawTools(t ui.Interaction) {
	p.drawBrush(t)
	p.drawBox(t)
}
