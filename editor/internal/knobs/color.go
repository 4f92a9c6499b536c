package knobs

import (
	"fmt"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/paint"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/knobvalue"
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
