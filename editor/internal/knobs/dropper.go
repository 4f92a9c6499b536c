package knobs

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// A dropStep is one pass of a dropper. Unless it gives nil, the dropper closes and that is called.
type dropStep func(ui.Interaction) (finish func())

func nothing() {}

// dropFrom starts a dropper on the viewed picture. If the graph reads others, it first asks which, and views that meanwhile.
func (w *Widget) dropFrom(anchor geom.Rect, hint string, step dropStep) {
	viewed := w.Doc.View.A
	from := func(out graph.Output) func() {
		return func() {
			w.Doc.View.A, w.Dropper.Open, w.Dropper.Hint = out, true, hint+" Escape cancels."
			w.UI.Open(func() bool {
				t := w.UI.Block("dropping", w.UI.Bounds())
				if _, found := w.Dropper.At(w.UI.Pointer); found {
					w.UI.SetCursor(t, input.Cross)
				}
				finish := nothing
				if !w.UI.Pressed("Escape") {
					finish = step(t)
				}
				if finish != nil {
					// The view goes back first, as an undo step remembers it.
					w.Doc.View.A, w.Dropper.Open = viewed, false
					finish()
				}
				return w.Dropper.Open
			})
		}
	}
	items := []ui.Item{{Label: "From the viewer", Do: from(viewed)}}
	for _, c := range w.Doc.Board.Cards {
		if file, reads := readsPicture(c); reads && c.Name != viewed.Node {
			items = append(items, ui.Item{Label: "From " + c.Name, Keys: file, Do: from(graph.Output{Node: c.Name})})
		}
	}
	if len(items) == 1 {
		items[0].Do()
	} else {
		w.UI.OpenMenu(anchor, items)
	}
}

// readsPicture gives the name of the file that a node's picture or material must come from, if any.
func readsPicture(c *board.Card) (file string, reads bool) {
	for _, k := range c.Decl.Knobs {
		accepted, declared := k.FileType()
		if set, ok := c.Setting(k.Name); ok && k.Kind() == runtime.InputFileKnob && declared && !accepted.Optional && len(c.In) == 0 {
			return filepath.Base(Shown(set.Value)), true
		}
	}
	return "", false
}

// dropColor waits for a click on the picture. One elsewhere cancels it.
func (w *Widget) dropColor(anchor geom.Rect, set func(rgba)) {
	u := w.UI
	w.dropFrom(anchor, "Click a colour in the picture.", func(t ui.Interaction) func() {
		if color, found := w.Dropper.At(u.Pointer); found {
			sample := geom.R(u.Pointer.X+14, u.Pointer.Y+14, 28, 28)
			u.Round(sample, 4, screenColor(color))
			u.Outline(sample, 4, 2, theme.Bright)
			if t.LeftPressed() {
				return func() { set(color); w.remember(color) }
			}
		}
		if t.Pressed {
			return nothing
		}
		return nil
	})
}

// dropGradient waits for a line across the picture. A press elsewhere cancels it.
func (w *Widget) dropGradient(anchor geom.Rect) {
	u := w.UI
	var line []geom.Point
	var stops [][5]float32
	// The knob is set only at the end, as the picture may well be the gradient's own result.
	w.dropFrom(anchor, "Draw a line across the picture. Shift sorts it from dark to light.", func(t ui.Interaction) func() {
		_, found := w.Dropper.At(u.Pointer)
		switch {
		case t.Pressed && (!found || t.Button != input.Left):
			return nothing
		case t.Pressed:
			line, stops = []geom.Point{u.Pointer}, nil
		case line != nil && (t.LeftDragged() || t.Released && t.Dragging):
			line = append(line, u.Pointer)
			stops = w.stopsAlong(line, u.Mods.Shift)
		}
		if t.Released && stops != nil {
			return func() { w.Chosen[w.ID] = 0; w.Set(gradientValue(stops)) }
		}
		if t.Held && stops != nil {
			u.Stroke(4, theme.Shadow, line...)
			u.Stroke(2, theme.Bright, line...)
			sample := geom.R(u.Pointer.X+14, u.Pointer.Y+14, 160, 22).Within(u.Bounds())
			w.shadeGradient(sample, stops)
			u.Outline(sample.Inset(-1, -1), 3, 2, theme.Bright)
		}
		return nil
	})
}

// stopsAlong is nil if too little of a line lies on the picture.
func (w *Widget) stopsAlong(line []geom.Point, sorted bool) [][5]float32 {
	const samples = 96
	var colors []rgba
	for _, at := range evenly(line, samples) {
		if color, found := w.meanAround(at); found {
			colors = append(colors, color)
		}
	}
	if len(colors) < 2 {
		return nil
	}
	if sorted {
		luma := func(c rgba) float32 { return 0.2126*c[0] + 0.7152*c[1] + 0.0722*c[2] }
		slices.SortStableFunc(colors, func(a, b rgba) int { return cmp.Compare(luma(a), luma(b)) })
	}
	return fitGradient(colors, w.Interpolation)
}

// meanAround evens out a photo's grain.
func (w *Widget) meanAround(at geom.Point) (mean rgba, found bool) {
	if _, found = w.Dropper.At(at); !found {
		return mean, false
	}
	const side = 5
	for i := range side * side {
		if color, found := w.Dropper.At(at.Add(geom.Pt(float64(i%side-side/2), float64(i/side-side/2)))); found {
			for c := range 3 {
				mean[c] += min(max(color[c], 0), 1)
			}
			mean[3]++
		}
	}
	return rgba{mean[0] / mean[3], mean[1] / mean[3], mean[2] / mean[3], 1}, true
}

// evenly spaces points along a path of two or more, from end to end.
func evenly(path []geom.Point, count int) []geom.Point {
	along := make([]float64, len(path))
	for i := 1; i < len(path); i++ {
		along[i] = along[i-1] + path[i].Distance(path[i-1])
	}
	points := make([]geom.Point, count)
	for i := range points {
		at := along[len(along)-1] * float64(i) / float64(count-1)
		next, _ := slices.BinarySearch(along, at)
		next = geom.Clamp(next, 1, len(path)-1)
		share := (at - along[next-1]) / max(along[next]-along[next-1], 1e-9)
		points[i] = path[next-1].Add(path[next].Sub(path[next-1]).Mul(share))
	}
	return points
}

func gradientValue(stops [][5]float32) (v graph.Value) {
	for _, stop := range stops {
		v.Items = append(v.Items, graph.Value{Items: []graph.Value{numberValue(float64(stop[0])), hexValue(rgba(stop[1:]))}})
	}
	return v
}
