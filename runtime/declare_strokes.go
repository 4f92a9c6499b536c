package runtime

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/strokes"
)

// Stroke is one movement of a brush: its Size, Hardness and Opacity, whether it Erases,
// and its Points, all as the words of its line give them.
type Stroke = strokes.Stroke

const mostStrokes = 20_000

// Strokes binds a list of brush strokes, each a line such as "paint size=0.04 at
// 0.1 0.3 0.5 0.35". The viewer paints them. Their points are shared, and must not be changed.
func Strokes(into *[]Stroke) Binding {
	if into == nil {
		return Binding{}
	}
	return Binding{kind: StrokesKnob, target: into, read: func(_ Knob, v graph.Value, _ *setting) (reading, error) {
		items := v.Items
		if items == nil && strings.TrimSpace(v.Text) != "" {
			items = []graph.Value{v}
		}
		if len(items) > mostStrokes {
			return reading{}, fmt.Errorf("it has %d strokes, past the limit of %d", len(items), mostStrokes)
		}
		list, digests := make([]Stroke, len(items)), make([]byte, 0, 16*len(items))
		for i, item := range items {
			known, err := strokes.Recall(item.Text)
			if item.Items != nil {
				err = errors.New("a stroke is a line of text, not a list")
			}
			if err != nil && item.Pos.Line > 0 {
				return reading{}, fmt.Errorf("stroke %d, on line %d: %w", i+1, item.Pos.Line, err)
			} else if err != nil {
				return reading{}, fmt.Errorf("stroke %d: %w", i+1, err)
			}
			list[i], digests = known.Stroke, append(digests, known.Digest[:]...)
		}
		return reading{key: fmt.Sprintf("%x", sha256.Sum256(digests)), store: func() { *into = list }}, nil
	}}
}
