package knobs

import (
	"math"
	"strings"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/icon"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/internal/text/literal"
)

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
	// A typed number is committed before the pass, so a change is told from what was last set.
	given := color
	u.Open(func() bool {
		r := u.Beneath(anchor, 256, 312)
		dismissed := u.Popup("color", r)
		r = r.Inset(10, 10)
		w.drawRecent(r.CutBottom(20), &color)
		r.CutBottom(8)
		row := r.CutBottom(theme.Row)
		dropping := u.Button("color/dropper", row.CutRight(28), ui.Button{Icon: icon.Dropper, Flat: true, Tip: "Take a colour from a picture"})
		row.CutRight(4)
		drawTyped(u, row, &color, start)
		r.CutBottom(6)
		drawNumbers(u, r.CutBottom(theme.Row), &color)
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
		if color != given {
			given = color
			set(color.rgba())
		}
		open := !dropping && !dismissed && !u.Pressed("Escape", "Enter")
		if !open && hexValue(color.rgba()).Text != hexValue(start).Text {
			w.remember(color.rgba())
		}
		if dropping {
			w.dropColor(anchor, set)
		}
		return open
	})
}

func (w *Widget) remember(c rgba) { w.RememberColor(hexValue(c).Text) }

// drawRecent shows the colours that were last picked, in wells of which some may be empty.
func (w *Widget) drawRecent(r geom.Rect, color *hsva) {
	const wells = 10
	u, recent := w.UI, w.RecentColors()
	for i := range wells {
		well := r.Column(i, wells, 3)
		if u.Round(well, 2, theme.Well); i >= len(recent) {
			continue
		}
		c, err := literal.HexColor(recent[i])
		if err != nil {
			continue // The settings are a file that anyone may edit.
		}
		t := u.Area("color/recent/"+recent[i], well)
		shadeRect(u, well.Inset(1, 1), c, func(_, _ float64) rgba { return c })
		if u.Tip(t.Hover, well, "A recent colour: "+recent[i]); t.Hover {
			u.Outline(well, 2, 1, theme.Bright)
		}
		if t.Clicked {
			*color = toHSV(c)
		}
	}
}

// drawNumbers shows the hue in degrees, and the rest in percent.
func drawNumbers(u *ui.Context, r geom.Rect, color *hsva) {
	for i, part := range []struct {
		label, tip string
		share      *float64
		full       float64
	}{
		{"H", "Hue, in degrees", &color.hue, 360}, {"S", "Saturation, in percent", &color.saturation, 100},
		{"V", "Value, in percent", &color.value, 100}, {"A", "Alpha, in percent", &color.alpha, 100},
	} {
		shown, place := math.Round(*part.share*part.full), r.Column(i, 4, 3)
		set := func(to float64) { *part.share = geom.Clamp(to/part.full, 0, 1) }
		t := u.Slider("color/"+part.label, place, ui.Slider{
			Value: shown, Text: literal.Format(shown), Label: part.label, Hi: part.full, Whole: true, Straight: true, Drag: set,
			Type: func(text string) {
				if typed, err := literal.Number(strings.TrimRight(text, "%° ")); err == nil {
					set(typed)
				}
			},
		})
		u.Tip(t.Hover, place, part.tip)
	}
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
