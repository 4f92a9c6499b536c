package viewer

import (
	"errors"
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/text/literal"
	"github.com/tilewright/tilewright/runtime"
)

// heldKnob is a knob with the value that it had when a drag began.
type heldKnob struct {
	knob  runtime.Knob
	value graph.Value
	// ties names the parameter of each of two values that has its own, as in [$x, 0.5].
	ties [2]string
}

func (p *Pane) hold(c *board.Card, name string) heldKnob {
	h := heldKnob{knob: knobNamed(c, name)}
	value, whole := p.Doc.Value(c, h.knob)
	if h.value = value; whole != "" || len(value.Items) != len(h.ties) {
		return h
	}
	h.value.Items = slices.Clone(value.Items)
	for i, item := range value.Items {
		if tie, refers := item.Param(); refers {
			if param, found := p.Doc.Graph.Param(tie); found {
				h.ties[i], h.value.Items[i] = param.Name, p.Doc.ParamValue(param)
			}
		}
	}
	return h
}

// setHeld gives the knob a value, and keeps its ties.
func (p *Pane) setHeld(c *board.Card, h heldKnob, v graph.Value) (err error) {
	if h.ties == [2]string{} {
		return p.Doc.SetKnob(c, h.knob, v)
	}
	x, y := pair(v)
	items := []graph.Value{x, y}
	for i, tie := range h.ties {
		if tie != "" {
			err, items[i] = errors.Join(err, p.Doc.SetParam(tie, h.knob, items[i])), graph.Value{Text: "$" + tie}
		}
	}
	return errors.Join(err, p.Doc.SetKnob(c, h.knob, graph.Value{Items: items}))
}

// isPlain reports whether a value holds only numbers: no formula, and no "auto".
func isPlain(v graph.Value) bool {
	x, y := pair(v)
	_, _, errX := literal.Length(x.Text)
	_, _, errY := literal.Length(y.Text)
	return !document.Computed(v) && errX == nil && errY == nil
}

func (h heldKnob) scaled(factor geom.Point) graph.Value {
	x, y := pair(h.value)
	if x, y = h.times(x, factor.X), h.times(y, factor.Y); x.Text == y.Text {
		return x
	}
	return graph.Value{Items: []graph.Value{x, y}}
}

func (h heldKnob) times(v graph.Value, factor float64) graph.Value {
	amount, pixels, _ := literal.Length(v.Text)
	if pixels {
		return graph.Value{Text: literal.Format(math.Round(amount*factor*10)/10) + "px"}
	}
	return share(amount*factor, h.knob)
}
