package viewer

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/raster"
)

// A spot is a place in a flat picture, as shares of its width and height.
type spot struct {
	*layer
	across, down float64
}

// spotAt finds what is shown at a place in the window.
func (p *Pane) spotAt(at geom.Point) (s spot, found bool) {
	s.layer = &p.a
	if p.wipe && at.X > p.wipeX() && p.b.bitmap != nil {
		s.layer = &p.b
	}
	if s.across, s.down = p.frame().Fraction(at); p.shifted {
		s.across, s.down = s.across+0.5, s.down+0.5
	}
	return s, s.bitmap != nil && p.camera.Viewport.Contains(at) && (p.tiled || p.frame().Contains(at))
}

// pixel is the spot's, in a picture of some size.
func (s spot) pixel(size raster.Size) (x, y int) {
	index := func(share float64, count int) int { return min(int((share-math.Floor(share))*float64(count)), count-1) }
	return index(s.across, size.W), index(s.down, size.H)
}

// drawReadout gives the values under the pointer, before gain and gamma.
func (p *Pane) drawReadout(r geom.Rect) {
	u := p.UI
	s, found := p.spotAt(u.Pointer)
	if !found {
		return
	}
	x, y := s.pixel(s.full)
	u.Text(r.CutLeft(92), fmt.Sprintf("x %d  y %d", x, y), theme.Small)
	m := s.section
	x, y = s.pixel(m.Size)
	swatch := geom.Around(r.CutLeft(14).Center(), 14, 14)
	u.Round(swatch, 3, s.bitmap.Pix[y*m.W+x])
	u.Outline(swatch, 3, 1, theme.Edge)
	r.CutLeft(8)
	for c := range m.Channels {
		color := theme.Ink
		if m.Colors() > 1 && c < min(m.Colors(), 3) {
			color = theme.Channels[c]
		}
		u.Text(r.CutLeft(50), fmt.Sprintf("%.4f", m.At(c, x, y)), theme.Small.In(color))
	}
}

// colorAt gives the opaque colour at a place in the window, before gain and gamma.
func (p *Pane) colorAt(at geom.Point) (color [4]float32, found bool) {
	s, found := p.spotAt(at)
	if !found {
		return color, false
	}
	m := s.section
	x, y := s.pixel(m.Size)
	for c := range min(m.Colors(), 3) {
		color[c] = m.At(c, x, y)
	}
	if m.Colors() == 1 {
		color[1], color[2] = color[0], color[0]
	}
	color[3] = 1
	return color, true
}
