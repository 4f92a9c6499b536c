package knobs

import (
	"fmt"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/theme"
)

// drawStrokes only counts them, as they are made in the viewer.
func (w *Widget) drawStrokes(r geom.Rect) {
	text := "Drag in the viewer to paint"
	switch count := len(w.Value.Items); {
	case count > 1:
		text = fmt.Sprintf("%d strokes", count)
	case count == 1 || w.Value.Text != "":
		text = "1 stroke"
	}
	w.UI.Mark(w.ID, r)
	w.UI.Text(r, text, theme.Label)
}
