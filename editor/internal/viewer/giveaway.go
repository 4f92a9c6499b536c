package viewer

import (
	"math"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/internal/measure/inspect"
)

// drawGiveaway says that the repeat shows, in room taken off the right of r. The
// place is marked while the picture repeats, or the pointer is on the words.
func (p *Pane) drawGiveaway(r *geom.Rect, v seamCheck) {
	const label = "Repeat shows"
	u := p.UI
	r.CutRight(12)
	width := u.Measure(label, theme.Small) + 22
	worded := width <= r.W
	if !worded {
		width = 16
	}
	place := r.CutRight(width)
	touch := u.Area("viewer/verdict/"+label, place)
	if touch.Clicked {
		p.meters.giveawayHidden = !p.meters.giveawayHidden
	}
	u.Tip(touch.Hover, place, v.detail+"\nA click hides or shows the mark.")
	u.Icon(icon.Tiles, geom.Pt(place.X+8, place.Center().Y), 14, theme.Warning)
	if worded {
		u.Text(place, label, theme.Small.In(theme.Warning).Aligned(paint.Right))
	}
	if (touch.Hover || p.tiled) && !p.meters.giveawayHidden && p.a.picture.Size.D == 1 {
		p.markGiveaway(v.giveaway)
	}
}

// markGiveaway outlines one copy of the place, so that the others can be judged as they are.
func (p *Pane) markGiveaway(g inspect.Giveaway) {
	s, staged := p.stage()
	if !staged {
		return
	}
	u, size := p.UI, p.a.picture.Size
	across, down := s.frame.W/float64(size.W), s.frame.H/float64(size.H)
	mark := geom.R(s.frame.X+across*float64(g.Place.Min.X), s.frame.Y+down*float64(g.Place.Min.Y), across*float64(g.Place.Dx()), down*float64(g.Place.Dy()))
	if s.repeats { // the copy nearest to the middle of the view
		off := s.area.Center().Sub(mark.Center())
		mark = mark.Moved(geom.Pt(s.frame.W*math.Round(off.X/s.frame.W), s.frame.H*math.Round(off.Y/s.frame.H)))
	}
	radius := min(mark.W, mark.H) / 2
	if g.Cause == inspect.Band {
		radius = 3
	}
	defer u.Clip(p.camera.Viewport)()
	u.Mark("viewer/giveaway", mark)
	u.Outline(mark.Inset(-1, -1), radius+1, 4.5, theme.OnAccent.Faded(0.6))
	u.Outline(mark, radius, 2.5, theme.Warning)
}
