package knobs

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/filter/ramp"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
)

const gradientHeight = 44

// drawGradient shows a bar with stops that slide. A click between them adds one.
func (w *Widget) drawGradient(r geom.Rect) {
	p, ok := w.points(r)
	if !ok {
		return
	}
	u, row := w.UI, details(&r)
	stops, _ := knobvalue.Gradient(w.Doc.Resolved(w.Knob, w.Value)) // points has checked it.
	bar := geom.R(r.X+7, r.Y, r.W-14, 26)
	colorAt := w.shadeGradient(bar, stops)
	u.Outline(bar, 0, 1, theme.Seam)

	place := func(i int) geom.Point { return geom.Pt(bar.At(geom.Clamp(p.x(i), 0, 1), 0).X, r.Bottom()-8) }
	t := u.Area(w.ID, r)
	near := p.nearest(func(i int) float64 { return math.Abs(place(i).X - u.Pointer.X) })
	across, _ := bar.Fraction(u.Pointer)
	across = geom.Clamp(across, 0, 1)
	recolor := func(v graph.Value) { p.put(true, p.pairs[p.chosen()].Items[0], v) }
	if u.SetCursor(t, input.Cross); near >= 0 {
		u.SetCursor(t, input.Sideways)
	}
	u.Tip(t.Hover, r, "Drag a stop, or click between stops to add one.")
	switch {
	case t.LeftPressed() && near >= 0:
		w.Chosen[w.ID] = near
	case t.LeftPressed():
		p.put(false, numberValue(across), hexValue(colorAt(across)))
	case t.LeftDragged():
		p.put(true, p.dragged(0, across), p.pairs[p.chosen()].Items[1])
	case t.Clicked && t.Clicks == 2 && !t.Dragging && !document.Computed(p.pairs[p.chosen()].Items[1]):
		w.openPicker(r, rgba(stops[p.chosen()][1:]), func(c rgba) { recolor(hexValue(c)) })
	}
	for i, stop := range stops {
		ring := theme.Dim
		if i == p.chosen() {
			ring = theme.Accent
		}
		at := place(i)
		u.Stroke(2, ring, at, geom.Pt(at.X, bar.Bottom()))
		u.Disc(at, 7, ring)
		u.Disc(at, 5, screenColor(rgba{stop[1], stop[2], stop[3], 1}))
	}
	p.drawRemove(&row)
	if dropper := side(&row); u.Button(w.ID+"/dropper", dropper, ui.Button{Icon: icon.Dropper, Tip: "Take the gradient from a line across a picture"}) {
		w.dropGradient(dropper)
	}
	p.drawCoordinate("at", row.CutLeft(row.W*0.3), 0)
	row.CutLeft(4)
	w.drawColor(w.ID+"/color", row, p.pairs[p.chosen()].Items[1], recolor)
}

// shadeGradient paints stops as the node reads them, and returns their colour at each place.
func (w *Widget) shadeGradient(r geom.Rect, stops [][5]float32) func(across float64) rgba {
	weighed := w.WeighAlpha
	if weighed {
		stops = ramp.Weighed(stops)
	}
	colors := ramp.Gradient(stops, w.Interpolation)
	colorAt := func(across float64) rgba {
		c := colors.At(float32(across))
		if weighed {
			ramp.Unweigh([4][]float32{c[0:1], c[1:2], c[2:3], c[3:4]})
		}
		return c
	}
	shadeRect(w.UI, r, fmt.Sprint(stops, w.Interpolation, weighed), func(across, _ float64) rgba { return colorAt(across) })
	return colorAt
}
