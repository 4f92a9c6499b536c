package knobs

import (
	"fmt"
	"math"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

type rgba = [4]float32

func screenColor(c rgba) paint.Color { return paint.Levels(c[0], c[1], c[2], c[3]) }

func hexValue(c rgba) graph.Value {
	text := fmt.Sprintf("#%02x%02x%02x", paint.Level(c[0]), paint.Level(c[1]), paint.Level(c[2]))
	if alpha := paint.Level(c[3]); alpha < 255 {
		text += fmt.Sprintf("%02x", alpha)
	}
	return graph.Value{Text: text}
}

// drawColor shows a swatch that opens the picker, and the colour as text.
func (w *Widget) drawColor(id string, r geom.Rect, v graph.Value, set func(graph.Value)) {
	u := w.UI
	color, _ := knobvalue.Color(w.Doc.Resolved(w.Knob, v)) // A wrong value shows as clear, and is marked.
	swatch := r.CutLeft(min(52, r.W/3))
	r.CutLeft(4)
	t := u.Area(id+"/swatch", swatch)
	shadeRect(u, swatch.Inset(1, 1), color, func(_, _ float64) rgba { return color })
	edge := theme.Edge
	if u.SetCursor(t, input.Hand); t.Hover {
		edge = theme.Ink
	}
	u.Outline(swatch, 3, 1, edge)
	if t.Clicked && document.Computed(v) {
		u.Focus(id)
	} else if t.Clicked {
		w.openPicker(swatch, color, func(c rgba) { set(hexValue(c)) })
	}
	w.notePart(r, part{id, v, set})
	typing := w.entry(runtime.Knob{Into: runtime.Color(new(rgba))})
	f := ui.Field{Text: Shown(v), Commit: typing.commit(set), Assistant: typing, Whole: !document.Computed(v)}
	if document.Computed(v) {
		f.Style = formulaStyle
	}
	u.Field(id, r, f)
}

// shadeRect paints r from a function of the place in it, over a checker.
func shadeRect[K comparable](u *ui.Context, r geom.Rect, identity K, color func(across, down float64) rgba) {
	area := u.Pixels(r)
	u.Shade(r, paint.Identity(identity), func(row []paint.Color, x, y int) {
		down := (float64(y-area.Min.Y) + 0.5) / float64(area.Dy())
		for i := range row {
			row[i] = screenColor(color((float64(x+i-area.Min.X)+0.5)/float64(area.Dx()), down))
		}
		paint.OverChecker(row, x, y)
	})
}

// hsva keeps its hue while a colour is grey, which red, green and blue cannot.
type hsva struct{ hue, saturation, value, alpha float64 }

func toHSV(c rgba) hsva {
	r, g, b := float64(c[0]), float64(c[1]), float64(c[2])
	top := max(r, g, b)
	h, spread := hsva{value: geom.Clamp(top, 0, 1), alpha: float64(c[3])}, top-min(r, g, b)
	switch {
	case spread == 0 || top <= 0:
		return h
	case top == r:
		h.hue = (g - b) / spread
	case top == g:
		h.hue = 2 + (b-r)/spread
	default:
		h.hue = 4 + (r-g)/spread
	}
	h.hue, h.saturation = math.Mod(h.hue/6+1, 1), min(spread/top, 1)
	return h
}

func (h hsva) rgba() rgba {
	level := func(offset float64) float32 {
		k := offset + h.hue*6
		if k >= 6 {
			k -= 6
		}
		return float32(h.value * (1 - h.saturation*geom.Clamp(min(k, 4-k), 0, 1)))
	}
	return rgba{level(5), level(3), level(1), float32(h.alpha)}
}

func (w *Widget) openPicker(anchor geom.Rect, start rgba, set func(rgba)) {
	u, color := w.UI, toHSV(start)
	u.Open(func() bool {
		r := u.Beneath(anchor, 236, 250)
		dismissed, before := u.Popup("color", r), color
		r = r.Inset(10, 10)
		row := r.CutBottom(theme.Row)
		dropping := u.Button("color/dropper", row.CutRight(28), ui.Button{Icon: icon.Dropper, Flat: true, Tip: "Take a colour from the viewer"})
		row.CutRight(4)
		drawTyped(u, row, &color, start)
		r.CutBottom(10)
		alphaBar := r.CutBottom(14)
		r.CutBottom(8)
		hueBar := r.CutBottom(14)
		r.CutBottom(8)

		hue, solid := color.hue, color.rgba()
		shadeRect(u, r, hue, func(across, down float64) rgba { return hsva{hue, across, 1 - down, 1}.rgba() })
		shadeRect(u, hueBar, "hues", func(across, _ float64) rgba { return hsva{across, 1, 1, 1}.rgba() })
		shadeRect(u, alphaBar, solid, func(across, _ float64) rgba { return rgba{solid[0], solid[1], solid[2], float32(across)} })
		darkness, level := 1-color.value, 0.5
		if drawMarker(u, "color/square", r, &color.saturation, &darkness) {
			color.value = 1 - darkness
		}
		drawMarker(u, "color/hue", hueBar, &color.hue, new(level))
		drawMarker(u, "color/alpha", alphaBar, &color.alpha, new(level))
		if color != before {
			set(color.rgba())
		}
		if dropping {
			w.openDropper(set)
		}
		return !dropping && !dismissed && !u.Pressed("Escape", "Enter")
	})
}

// openDropper waits for a click on the viewer's picture. One elsewhere cancels it.
func (w *Widget) openDropper(set func(rgba)) {
	u, dropper := w.UI, &w.Dropper
	dropper.Open = true
	u.Open(func() bool {
		t := u.Block("color/dropping", u.Bounds())
		if color, found := dropper.At(u.Pointer); found {
			u.SetCursor(t, input.Cross)
			sample := geom.R(u.Pointer.X+14, u.Pointer.Y+14, 28, 28)
			u.Round(sample, 4, screenColor(color))
			u.Outline(sample, 4, 2, theme.Bright)
			if t.LeftPressed() {
				set(color)
			}
		}
		dropper.Open = !t.Pressed && !u.Pressed("Escape")
		return dropper.Open
	})
}

// drawMarker shows a ring that is dragged about r, and reports a drag.
func drawMarker(u *ui.Context, id string, r geom.Rect, across, down *float64) bool {
	t := u.Area(id, r.Inset(-4, -3))
	at := r.At(*across, *down)
	if u.SetCursor(t, input.Cross); t.Held {
		x, y := r.Fraction(u.Pointer)
		*across, *down = geom.Clamp(x, 0, 1), geom.Clamp(y, 0, 1)
	}
	u.Outline(geom.Around(at, 16, 16), 8, 4, theme.Shadow)
	u.Outline(geom.Around(at, 14, 14), 7, 2, theme.Bright)
	return t.Held
}

// drawTyped shows the colour as it was and as it is, and takes hexadecimal.
func drawTyped(u *ui.Context, r geom.Rect, color *hsva, start rgba) {
	old, now := r.CutLeft(40), color.rgba()
	t := u.Area("color/old", old)
	if u.Tip(t.Hover, old, "Go back to this colour"); t.Clicked {
		*color = toHSV(start)
	}
	shadeRect(u, old, start, func(_, _ float64) rgba { return start })
	shadeRect(u, r.CutLeft(40), now, func(_, _ float64) rgba { return now })
	r.CutLeft(8)
	typed := u.Field("color/hex", r, ui.Field{Text: hexValue(now).Text, Whole: true})
	if c, err := literal.HexColor("#" + strings.TrimPrefix(typed.Text, "#")); err == nil && hexValue(c).Text != hexValue(now).Text {
		*color = toHSV(c)
	}
}
