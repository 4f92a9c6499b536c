package document

import (
	"fmt"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/strokes"
	"github.com/tilewright/tilewright/runtime"
)

// AddStroke adds one line to a knob of strokes, as an undo step of its own.
func (d *Document) AddStroke(c *board.Card, k runtime.Knob, s strokes.Stroke) error {
	line := graph.Value{Text: s.String()}
	if err := k.Check(line); err != nil {
		return err
	}
	if _, param := d.Value(c, k); param != "" {
		return fmt.Errorf("%s is tied to the parameter %s: untie it to paint", k.Name, param)
	}
	d.Checkpoint()
	return d.edit("Paint", func(e *transaction) { e.do(e.AppendToKnob(c.Name, spelled(c, k.Name), line)) })
}
