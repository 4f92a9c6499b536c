package nodegraph

import (
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/store"
)

// With large thumbnails the board is drawn largeStretch times as tall, and a card grows
// by no more than that. So cards that are apart stay apart, and no place in the file changes.
const largeStretch = 2.75

// camera looks at the board, which it may stretch downwards.
type camera struct {
	Viewport geom.Rect
	// Center is the point of the board in the middle of the viewport.
	Center  geom.Point
	Zoom    float64
	stretch float64
}

func stretchFor(size store.Thumbnails) float64 {
	if size == store.LargeThumbnails {
		return largeStretch
	}
	return 1
}

func (c camera) scaled(p geom.Point) geom.Point { return geom.Pt(p.X*c.Zoom, p.Y*c.Zoom*c.stretch) }

func (c camera) unscaled(p geom.Point) geom.Point { return geom.Pt(p.X/c.Zoom, p.Y/c.Zoom/c.stretch) }

func (c camera) ToScreen(p geom.Point) geom.Point {
	return c.scaled(p.Sub(c.Center)).Add(c.Viewport.Center())
}

func (c camera) ToPlane(p geom.Point) geom.Point {
	return c.unscaled(p.Sub(c.Viewport.Center())).Add(c.Center)
}

func (c camera) RectToScreen(r geom.Rect) geom.Rect {
	return geom.Between(c.ToScreen(r.Min()), c.ToScreen(r.Max()))
}

func (c camera) Visible() geom.Rect {
	return geom.Between(c.ToPlane(c.Viewport.Min()), c.ToPlane(c.Viewport.Max()))
}

func (c *camera) Pan(by geom.Point) { c.Center = c.Center.Sub(c.unscaled(by)) }

func (c *camera) ZoomAt(screen geom.Point, zoom float64) {
	before := c.ToPlane(screen)
	c.Zoom = zoom
	c.Center = c.Center.Add(before.Sub(c.ToPlane(screen)))
}

func (c *camera) Frame(r geom.Rect, margin, lo, hi float64) {
	flat := geom.Camera{Viewport: c.Viewport}
	flat.Frame(geom.R(r.X, r.Y, r.W, r.H*c.stretch), margin, lo, hi)
	c.Center, c.Zoom = r.Center(), flat.Zoom
}

// growth is how many times its own height a card is drawn. Only its body grows.
func (p *Pane) growth(c *board.Card) float64 {
	if c.Is("dot") {
		return 1
	}
	return 1 + board.Body*(p.camera.stretch-1)/c.Rect.H
}

// onScreen places a point of a card, which may be in the middle of a move.
func (p *Pane) onScreen(c *board.Card, at geom.Point) geom.Point {
	middle := c.Rect.Center()
	offset := at.Sub(middle).Mul(p.camera.Zoom)
	if p.drag != nil && p.drag.cards[c] {
		middle = middle.Add(p.drag.offset)
	}
	return p.camera.ToScreen(middle).Add(geom.Pt(offset.X, offset.Y*p.growth(c)))
}

func (p *Pane) cardRect(c *board.Card) geom.Rect {
	return geom.Around(p.onScreen(c, c.Rect.Center()), c.Rect.W*p.camera.Zoom, c.Rect.H*p.camera.Zoom*p.growth(c))
}
