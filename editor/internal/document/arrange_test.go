package document

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/board"
)

const scattered = `nodes:
  a: {type: perlin}
  b: {type: blur, in: a}
  c: {type: invert, in: b}
  d: {type: merge, in: {b: c, a: a}}
  other: {type: white}
notes:
  outer: {text: Outer, backdrop: true, at: [-200, -200], size: [1000, 600]}
  inner: {text: Inner, backdrop: true, at: [-120, -100], size: [640, 200]}
  remark: {text: On d, at: [2100, 950], size: [120, 60]}
layout:
  a: [400, 0]
  b: [0, 0]
  c: [600, 300]
  d: [2000, 980]
  other: [1000, 130]
`

func TestLayingOutKeepsNestedBackdropsAndNotesWithTheirNodes(t *testing.T) {
	d := open(t, scattered)
	must(t, d.Arrange())
	for name, want := range map[string][]string{"outer": {"a", "b", "c"}, "inner": {"a", "b"}} {
		if got := d.WithBackdropContents(Selection{Notes: []string{name}}).Nodes; !slices.Equal(got, want) {
			t.Errorf("%s holds %v", name, got)
		}
	}
	remark, _ := d.Note("remark")
	if r, card := NoteRect(remark), d.Board.Card("d").Rect; r.Right()+noteGap != card.X || r.Center().Y != card.Center().Y {
		t.Errorf("the note is at %v, and its node at %v", r, card)
	}
}

func TestASelectionIsLaidOutAloneAndClearOfTheRest(t *testing.T) {
	d := open(t, scattered)
	before := d.Board.Places()
	d.Select("a", "b", "c", "d")
	must(t, d.Arrange())
	after := d.Board.Places()
	if after["other"] != before["other"] || after["b"].X != after["c"].X || after["a"].Y >= after["b"].Y {
		t.Errorf("got %v", after)
	}
	if board.Bounds(d.Selected()).Overlaps(d.Board.Card("other").Rect) {
		t.Errorf("the selection lies on another node: %v", after)
	}
}
