package knobs

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/internal/filter/ramp"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
	"github.com/tilewright/tilewright/runtime"
)

const curveHeight = 200

var curveChannels = map[runtime.Role]int{runtime.RedCurveRole: 0, runtime.GreenCurveRole: 1, runtime.BlueCurveRole: 2}

// Ink is the colour of the knob's curve.
func (w *Widget) Ink() paint.Color {
	if channel, ok := curveChannels[w.Knob.Role]; ok {
		return theme.Channels[channel]
	}
	return theme.Ink
}

// curve is nil if the value is wrong, or changes nothing.
func (w *Widget) curve() *ramp.Ramp {
	knots, err := knobvalue.Curve(w.Doc.Resolved(w.Knob, w.Value))
	if err != nil || slices.Equal(knots, [][2]float64{{0, 0}, {1, 1}}) {
		return nil
	}
	return ramp.Curve(knots, w.Interpolation)
}

// drawCurveInput shows the values that reach the curve. Those of one colour have been through the curve for all.
func (w *Widget) drawCurveInput(plot geom.Rect) {
	key := histogramKey{channel: allColors, hi: 1}
	var remap func(float32) float32
	if channel, ok := curveChannels[w.Knob.Role]; ok {
		key.channel = channel
		for _, other := range w.Curves {
			if first := other.curve(); other.Knob.Role == runtime.CurveRole && first != nil {
				key.remapped = w.Doc.Resolved(other.Knob, other.Value).String() + string(w.Interpolation)
				remap = func(v float32) float32 { return first.At(v)[0] }
			}
		}
	}
	w.Tones.histogram(key, remap).draw(w.UI, plot, theme.Well, theme.Well.Mix(w.Ink(), 0.15))
}

func curvePath(curve *ramp.Ramp, plot geom.Rect) []geom.Point {
	path := make([]geom.Point, 129)
	for i := range path {
		x := float64(i) / float64(len(path)-1)
		path[i] = plot.At(x, 1-geom.Clamp(float64(curve.At(float32(x))[0]), 0, 1))
	}
	return path
}

// drawCurve shows a plot with points that are dragged. A click elsewhere adds one.
func (w *Widget) drawCurve(r geom.Rect) {
	p, ok := w.points(r)
	if !ok {
		return
	}
	u, row := w.UI, details(&r)
	knots, _ := knobvalue.Curve(w.Doc.Resolved(w.Knob, w.Value)) // points has checked it.
	plot := r.Inset(9, 9)
	place := func(x, y float64) geom.Point { return plot.At(geom.Clamp(x, 0, 1), 1-geom.Clamp(y, 0, 1)) }
	u.Round(r, theme.Radius, theme.Well)
	if w.Tones != nil {
		w.drawCurveInput(plot)
	}
	for i := range 5 {
		at := plot.At(float64(i)/4, float64(i)/4)
		u.Fill(geom.R(at.X, plot.Y, u.Hairline(), plot.H), theme.Hover)
		u.Fill(geom.R(plot.X, at.Y, plot.W, u.Hairline()), theme.Hover)
	}
	u.Stroke(1, theme.Control, place(0, 0), place(1, 1))
	for _, other := range w.Curves {
		if curve := other.curve(); other != w && curve != nil {
			u.Stroke(1.2, other.Ink().Faded(0.4), curvePath(curve, plot)...)
		}
	}
	u.Stroke(1.8, w.Ink(), curvePath(ramp.Curve(knots, w.Interpolation), plot)...)

	t := u.Area(w.ID, r)
	near := p.nearest(func(i int) float64 { return place(knots[i][0], knots[i][1]).Distance(u.Pointer) })
	if u.SetCursor(t, input.Cross); near >= 0 {
		u.SetCursor(t, input.Grab)
	}
	u.Tip(t.Hover, r, "Drag a point, or click elsewhere to add one.")
	if across, down := plot.Fraction(u.Pointer); t.LeftPressed() && near >= 0 {
		w.Chosen[w.ID] = near
	} else if t.LeftPressed() {
		p.put(false, numberValue(geom.Clamp(across, 0, 1)), numberValue(geom.Clamp(1-down, 0, 1)))
	} else if t.LeftDragged() {
		p.put(true, p.dragged(0, across), p.dragged(1, 1-down))
	}
	for i, knot := range knots {
		color := theme.Ink
		if i == p.chosen() {
			color = theme.Accent
		}
		u.Disc(place(knot[0], knot[1]), 6, theme.Well)
		u.Disc(place(knot[0], knot[1]), 4.5, color)
	}
	p.drawRemove(&row)
	p.drawCoordinate("in", row.Column(0, 2, 4), 0)
	p.drawCoordinate("out", row.Column(1, 2, 4), 1)
}
