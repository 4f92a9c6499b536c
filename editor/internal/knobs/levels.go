package knobs

import (
	"math"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

const (
	plotHeight, rampHeight, trackHeight = 68, 7, 18
	handleRadius                        = 6.0
	// strays is the share of values at each end that count as noise.
	strays = 0.001
)

// Levels is the histogram of a node's input, with a handle for each knob that has a role there.
type Levels struct {
	*pane.Context
	ID    string
	Knobs map[runtime.Role]*Widget
	Tones *Tones
}

// Shown reports whether any knob has a handle.
func (l Levels) Shown() bool {
	return l.has(runtime.BlackRole) || l.has(runtime.WhiteRole) || l.has(runtime.LevelRole) || l.hasOutput()
}

func (l Levels) has(role runtime.Role) bool { return l.Knobs[role] != nil }

func (l Levels) hasOutput() bool { return l.has(runtime.OutBlackRole) || l.has(runtime.OutWhiteRole) }

// Height is the height that it needs.
func (l Levels) Height() float64 {
	if l.hasOutput() {
		return theme.Row + plotHeight + 2*(rampHeight+trackHeight) + theme.Row
	}
	return theme.Row + plotHeight + rampHeight + trackHeight
}

func (l Levels) text(role runtime.Role) string {
	if w := l.Knobs[role]; w != nil {
		return l.Doc.Resolved(w.Knob, w.Value).Text
	}
	return ""
}

// number is a knob's value, or otherwise if it has none or a wrong one.
func (l Levels) number(role runtime.Role, otherwise float64) float64 {
	if n, err := literal.Number(l.text(role)); err == nil {
		return n
	}
	return otherwise
}

func (l Levels) stretched() bool {
	on, _ := literal.Switch(l.text(runtime.StretchRole)) // A wrong value shows as off.
	return on
}

// scale is a range of values, laid from left to right.
type scale struct {
	geom.Rect
	lo, hi float64
}

func (s scale) x(value float64) float64 { return s.X + s.W*geom.Clamp((value-s.lo)/(s.hi-s.lo), 0, 1) }

func (s scale) value(x float64) float64 { return s.lo + (s.hi-s.lo)*geom.Clamp((x-s.X)/s.W, 0, 1) }

// spans gives the input values that the plot shows, and the same as the knobs count them.
// Neither follows a handle, so the plot stays still during a drag.
func (l Levels) spans() (shown histogramKey, counted scale) {
	if least, most := l.Tones.span(l.number(runtime.ClipRole, 0)); l.stretched() && most-least > 1e-6 {
		return histogramKey{channel: allColors, lo: least, hi: most}, scale{hi: 1}
	}
	least, most := l.Tones.span(strays)
	least, most = min(least, 0), max(most, 1)
	return histogramKey{channel: allColors, lo: least, hi: most}, scale{lo: least, hi: most}
}

// Draw answers the pass's event and paints the widget.
func (l Levels) Draw(r geom.Rect) {
	u := l.UI
	title := r.CutTop(theme.Row)
	title.H -= 2
	l.drawAuto(&title)
	u.Text(title, "input values", theme.Label)
	r = r.Inset(handleRadius+1, 0)
	shown, in := l.spans()
	plot := r.CutTop(plotHeight)
	u.Mark(l.ID, plot)
	l.Tones.histogram(shown, nil).draw(u, plot, theme.Well, theme.Faint)
	in.Rect = drawRamp(u, &r, in)

	black, white := l.number(runtime.BlackRole, in.lo), l.number(runtime.WhiteRole, in.hi)
	for _, cut := range [][2]float64{{plot.X, in.x(min(black, white))}, {in.x(max(black, white)), plot.Right()}} {
		u.Fill(geom.R(cut[0], plot.Y, cut[1]-cut[0], plot.H), theme.Stage.Faded(0.6))
	}
	if in.lo < 0 || in.hi > 1 {
		ends := geom.R(plot.X+4, plot.Bottom()-18, plot.W-8, 18)
		u.Text(ends, brief(numberValue(in.lo)), theme.Small.In(theme.Ink))
		u.Text(ends, brief(numberValue(in.hi)), theme.Small.In(theme.Ink).Aligned(paint.Right))
	}
	// The middle handle is the input value that comes out halfway.
	gamma := l.number(runtime.GammaRole, 1)
	middle := handle{runtime.GammaRole, black + (white-black)*math.Pow(0.5, max(gamma, 0)), 0.5, func(value float64) float64 {
		if black == white {
			return gamma
		}
		return math.Log(geom.Clamp((value-black)/(white-black), 0.001, 0.99)) / math.Log(0.5)
	}}
	l.drawHandles("in", in, plot, middle, handle{runtime.BlackRole, black, 0, nil}, handle{runtime.WhiteRole, white, 1, nil},
		handle{runtime.LevelRole, l.number(runtime.LevelRole, 0.5), 0.5, nil})
	if l.hasOutput() {
		u.Text(r.CutTop(theme.Row).Inset(-handleRadius-1, 0), "output values", theme.Label)
		l.drawHandles("out", scale{drawRamp(u, &r, scale{hi: 1}), 0, 1}, geom.Rect{},
			handle{runtime.OutBlackRole, l.number(runtime.OutBlackRole, 0), 0, nil}, handle{runtime.OutWhiteRole, l.number(runtime.OutWhiteRole, 1), 1, nil})
	}
}

// drawRamp takes a bar of greys off the top of r, and returns the room beneath that for handles.
func drawRamp(u *ui.Context, r *geom.Rect, s scale) geom.Rect {
	shadeRect(u, r.CutTop(rampHeight), [2]float64{s.lo, s.hi}, func(across, _ float64) rgba {
		grey := float32(s.lo + across*(s.hi-s.lo))
		return rgba{grey, grey, grey, 1}
	})
	return r.CutTop(trackHeight)
}

// handle is a knob at a value of a scale.
type handle struct {
	role  runtime.Role
	value float64
	grey  float32
	// setting, if set, gives the knob's value for a place of the handle.
	setting func(value float64) float64
}

// drawHandles lays the handles along a scale, each with a line up through the plot, which may be empty.
func (l Levels) drawHandles(name string, s scale, plot geom.Rect, all ...handle) {
	u, id := l.UI, l.ID+"/"+name
	var handles []handle
	for _, h := range all {
		if l.has(h.role) {
			handles = append(handles, h)
		}
	}
	reach := geom.R(s.X-handleRadius-1, s.Y-rampHeight-plot.H, s.W+2*handleRadius+2, s.H+rampHeight+plot.H)
	t := u.Area(id, reach)
	if len(handles) == 0 {
		return
	}
	// A press anywhere takes the nearest handle, which then stays in hand.
	chosen := l.Knobs[handles[0].role].Chosen
	if !t.Held || t.Pressed {
		chosen[id] = nearestHandle(handles, s, u.Pointer.X)
	}
	held := handles[min(chosen[id], len(handles)-1)]
	w := l.Knobs[held.role]
	if t.Hover {
		u.Tip(true, reach, handleTip(w))
	}
	if !document.Computed(w.Value) {
		if u.SetCursor(t, input.Sideways); t.LeftDragged() {
			held.set(w, s.value(u.Pointer.X))
		}
	}
	for _, h := range handles {
		at, ring := geom.Pt(s.x(h.value), s.Y+handleRadius+3), theme.Dim
		if document.Computed(l.Knobs[h.role].Value) {
			ring = theme.Linked
		} else if t.Active() && h.role == held.role {
			ring = theme.Accent
		}
		u.Mark(l.ID+"/"+string(h.role), geom.Around(at, 2*handleRadius, 2*handleRadius))
		u.Fill(geom.R(at.X-u.Hairline()/2, plot.Y, u.Hairline(), plot.H), ring.Faded(0.55))
		u.Stroke(2, ring, at, geom.Pt(at.X, s.Y))
		u.Disc(at, handleRadius, ring)
		u.Disc(at, handleRadius-1.6, screenColor(rgba{h.grey, h.grey, h.grey, 1}))
	}
}

// nearestHandle goes by their order from dark to light where some lie on each other, so that they can be parted.
func nearestHandle(handles []handle, s scale, x float64) (nearest int) {
	distance := func(h handle) float64 { return math.Abs(s.x(h.value) + 4*float64(h.grey-0.5) - x) }
	for i, h := range handles {
		if distance(h) < distance(handles[nearest]) {
			nearest = i
		}
	}
	return nearest
}

func handleTip(w *Widget) string {
	tip := strings.ReplaceAll(w.Knob.Name, "_", " ") + ": " + w.Knob.Help
	if document.Computed(w.Value) {
		tip += "\nIt follows a formula, and cannot be dragged."
	}
	return tip
}

func (h handle) set(w *Widget, value float64) {
	if h.setting != nil {
		value = h.setting(value)
	}
	w.Set(w.within(value))
}

// within is a number as the knob takes it.
func (w *Widget) within(value float64) graph.Value {
	return graph.Value{Text: literal.Format(geom.Clamp(float64(int(math.Round(value*1000)))/1000, w.Knob.Min, w.Knob.Max))}
}

// drawAuto takes a button off the right of r that fits black and white to the input, if the node stretches between them.
func (l Levels) drawAuto(r *geom.Rect) {
	if !l.has(runtime.GammaRole) {
		return
	}
	black, white := l.Knobs[runtime.BlackRole], l.Knobs[runtime.WhiteRole]
	least, most := l.Tones.span(strays)
	b := ui.Button{Label: "Auto", Flat: true, Tip: "Move black and white to the ends of the histogram, once"}
	b.Disabled = l.Tones == nil || most-least < 0.002 || l.stretched() || document.Computed(black.Value) || document.Computed(white.Value)
	if l.UI.Button(l.ID+"/auto", r.CutRight(l.UI.ButtonWidth(b)), b) {
		l.Check(l.Doc.Jointly("Fit the levels", func() error {
			black.Set(black.within(least))
			white.Set(white.within(most))
			return nil
		}))
	}
}
