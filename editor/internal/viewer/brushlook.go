package viewer

import (
	"math"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/preview"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	coverage "github.com/tilewright/tilewright/internal/generate/brush"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/internal/text/strokes"
	"github.com/tilewright/tilewright/raster"
)

// tintStrength is how much of the picture a mask's colour hides.
const tintStrength = 0.55

func (p *Pane) drawBrushBar(bar geom.Rect) {
	u, b := p.UI, &p.brush
	u.Fill(bar, theme.Panel)
	u.RuleAt(bar, theme.Seam)
	bar = bar.Inset(theme.Gap, 3)
	button := func(id string, look ui.Button, cut func(float64) geom.Rect) bool {
		if look.Flat = true; bar.W < 480 {
			look.Label = ""
		}
		return u.Button("viewer/brush/"+id, cut(u.ButtonWidth(look)), look)
	}
	if button("mask", ui.Button{Label: "Mask", Icon: icon.Eye, On: p.tints(), Tip: "Show the mask over the picture"}, bar.CutRight) {
		b.tinted = !b.tinted
	}
	if button("paint", ui.Button{Label: "Paint", Icon: icon.Brush, On: !b.Erases, Tip: "Drag to paint. Shift+click draws a straight line, and Alt+drag pans."}, bar.CutLeft) {
		b.Erases = false
	}
	if button("erase", ui.Button{Label: "Erase", Icon: icon.Eraser, On: b.Erases, Tip: command.Eraser.Tip() + ", or drag with the right button"}, bar.CutLeft) {
		b.Erases = true
	}
	bar = bar.Inset(theme.Gap, 0)
	bar.W = min(bar.W, 480)
	slider := func(column int, name string, value, lo, hi float64, set func(float64), tip string) {
		r := bar.Column(column, 3, theme.Gap)
		t := u.Slider("viewer/brush/"+name, r, ui.Slider{
			Value: value, Text: literal.Format(value), Label: name, Lo: lo, Hi: hi, Drag: set,
			Type: func(text string) {
				if amount, pixels, err := literal.Length(text); p.Check(err) {
					if pixels {
						amount /= p.fullSize(p.painted()).X
					}
					set(amount)
				}
			},
		})
		u.Tip(t.Hover, r, tip)
	}
	hundredths := func(into *float64) func(float64) {
		return func(v float64) { *into = math.Round(geom.Clamp(v, 0, 1)*100) / 100 }
	}
	slider(0, "Size", b.Size, leastBrush, 0.5, b.resize, "As a share of the width. [ and ] change it, and so does Ctrl+wheel.")
	slider(1, "Hardness", b.Hardness, 0, 1, hundredths(&b.Hardness), "At 0 the brush fades from its middle")
	slider(2, "Opacity", b.Opacity, 0, 1, hundredths(&b.Opacity), "The most that one stroke covers")
}

// tints reports whether the mask is shown in colour: when asked, or when nothing else would show the strokes.
func (p *Pane) tints() bool {
	c := p.painted()
	if c == nil {
		return false
	}
	under := p.Doc.Board.Card(p.main().Output.Node)
	return under != c && p.brush.tinted == c.Downstream()[under]
}

func (p *Pane) maskView() preview.View { return preview.View{Output: p.painted().Out[0].Output()} }

// drawBrush paints the mask, the strokes that the picture lacks, and the brush's outline.
func (p *Pane) drawBrush(t ui.Interaction) {
	c, b, u := p.painted(), &p.brush, p.UI
	s, staged := p.stage()
	if c == nil || !staged {
		return
	}
	if p.tints() {
		b.mask.refresh(p, p.maskView())
		p.drawTint(s)
	}
	wraps := p.Results.Nodes[c.Name].Format.Tiles
	if s.repeats {
		wraps = raster.XY
	}
	for _, stroke := range b.waiting {
		p.drawStroke(stroke, s, wraps)
	}
	if b.drawing.Points != nil {
		p.drawStroke(b.drawing, s, wraps)
	}
	if b.drawing.Points != nil || t.Hover && !t.Held && !u.Mods.Alt {
		u.Cursor = input.Cross
		radius := b.Size * s.frame.W / 2
		p.drawRing(radius+1, theme.Shadow)
		p.drawRing(radius, theme.Bright)
		if b.Hardness < 1 {
			p.drawRing(radius*b.Hardness, theme.Bright.Faded(0.35))
		}
	}
}

func (p *Pane) drawRing(radius float64, color paint.Color) {
	var ring [65]geom.Point
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)-1))
		ring[i] = p.UI.Pointer.Add(geom.Pt(cos, sin).Mul(radius))
	}
	p.UI.Stroke(1.2, color, ring[:]...)
}

// drawStroke shows a stroke by the same arithmetic as the node.
func (p *Pane) drawStroke(stroke strokes.Stroke, s stage, wraps raster.Axes) {
	u := p.UI
	frame, color, strength := u.Pixels(s.frame), theme.Accent, float32(tintStrength)
	switch bare := p.main().Output.Node == p.painted().Name && !p.lit(); {
	case bare && stroke.Erases:
		color, strength = paint.RGB(0), 1
	case bare:
		color, strength = paint.RGB(0xffffff), 1
	case stroke.Erases:
		color = theme.Linked
	}
	laid, area := coverage.Lay(stroke, float64(max(frame.Dx(), 1)), float64(max(frame.Dy(), 1)), wraps), s.area
	own := geom.Between(geom.Pt(laid.Left, laid.Top).Mul(1/u.Scale), geom.Pt(laid.Right, laid.Bottom).Mul(1/u.Scale)).Moved(s.frame.Min())
	if !s.repeats && s.frame.Contains(own.Min()) && s.frame.Contains(own.Max()) {
		area = area.Intersect(own.Inset(-2, -2))
	}
	// A stroke's points are only ever added to, so the first one's address and their number tell it.
	type look struct {
		first  *[2]float64
		points int
		stage  stage
		color  paint.Color
		wraps  raster.Axes
	}
	u.Mark("viewer/stroke", area)
	u.Shade(area, paint.Identity(look{&stroke.Points[0], len(stroke.Points), s, color, wraps}), func(row []paint.Color, x, y int) {
		laid.Cover(new(coverage.Row), x-frame.Min.X, y-frame.Min.Y, len(row), func(i int, amount float32) {
			row[i] = row[i].Mix(color, float64(amount*strength))
		})
	})
}

func (p *Pane) drawTint(s stage) {
	u, mask := p.UI, p.brush.mask.bitmap
	if mask == nil {
		return
	}
	look, columns := p.sampled(sampling{bitmap: mask.Reduced(s.frame.W * u.Scale), wrap: s.repeats}, s.frame, s.area)
	type tint struct{ sampling }
	u.Mark("viewer/tint", s.area)
	u.Shade(s.area, paint.Identity(tint{look}), func(row []paint.Color, x, y int) {
		levels := make([]paint.Color, len(row))
		look.bitmap.Sample(levels, columns()[x-look.area.Min.X:], look.tap(y, look.frame.Y, look.frame.H, look.bitmap.H))
		for i, level := range levels {
			row[i] = row[i].Mix(theme.Accent, tintStrength*float64(level&0xff)/255)
		}
	})
}
