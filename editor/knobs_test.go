//go:build linux

package editor_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

const toned = `tilewright: 2
size: 32
nodes:
  ramp: {type: expression, formula: "[x, 0, 1 - x]"}
  tone: {type: levels, in: ramp}
  bend: {type: curves, in: ramp}
  tint: {type: gradient_map, in: ramp}
  both: {type: merge, in: {b: ramp, a: tone}}
  sum: {type: expression, in: {a: ramp}, formula: a}
  out: {type: write, in: ramp}
`

func TestTheKnobsInARealWindow(t *testing.T) {
	d := newDisplay(t)
	file := filepath.Join(d.dir, "toned.yaml")
	d.must(os.WriteFile(file, []byte(toned), 0o666))
	w := d.open("edit", file)
	d.must(w.twin.Open(file))
	click := func(id string) { w.click(w.place(id).Center()) }
	choose := func(node string) { click("node/" + node); w.agree(w.place("name/" + node)) }
	// The window sees the pointer once a frame, so each step waits until it has shown.
	pull := func(from, to geom.Point, watched geom.Rect) {
		w.moveTo(from)
		w.agree(watched)
		w.press()
		w.agree(watched)
		w.moveTo(to)
		w.agree(watched)
		w.release()
	}
	w.moveTo(w.place("graph").At(0.02, 0.1))
	w.key("f", "F", input.Mods{})
	w.agree(near(w.place("out/ramp/out").Center()))

	choose("tone")
	clip := w.place("knob/tone/clip/label")
	dimmed := w.agree(clip)
	plot, black := w.place("levels/tone"), w.place("levels/tone/black")
	pull(black.Center(), geom.Pt(plot.At(0.25, 0).X, black.Center().Y), plot)
	w.expectFile(autosaves, "black: 0.2")
	click("knob/tone/auto")
	w.moveTo(plot.Center())
	if bytes.Equal(w.agree(clip), dimmed) {
		t.Error("clip looks the same whether or not it acts")
	}

	choose("bend")
	click("knob/bend/blue/channel")
	curve := w.place("knob/bend/blue")
	pull(curve.Center(), curve.At(0.3, 0.3), curve)
	w.expectFile(autosaves, "blue: [[0, 0], [0.2")

	choose("tint")
	click("knob/tint/gradient/dropper")
	view := w.place("viewer")
	picture := geom.Around(view.Center(), view.H/2, view.H/2)
	pull(picture.At(0, 0.5), picture.At(1, 0.5), view)
	w.expectFile(autosaves, `gradient: [[0, "#`)
	click("knob/tint/gradient/color/swatch")
	w.agree(w.place("color/H"))
	click("color/V")
	w.agree(w.place("color/V"))
	w.typeText("0")
	w.agree(w.place("color/V"))
	w.key("Return", "Enter", input.Mods{})
	w.expectFile(autosaves, `gradient: [[0, "#000000"]`)
	w.key("Escape", "Escape", input.Mods{})
	w.expectFile(".config/tilewright/editor.json", `"#000000"`)

	choose("both")
	click("knob/both/operation")
	w.agree(w.place("menu/0/plus"))
	w.key("Down", "Down", input.Mods{})
	w.agree(w.place("menu/0/plus"))
	w.key("Return", "Enter", input.Mods{})
	w.expectFile(autosaves, "operation: plus")

	choose("sum")
	w.agree(w.place("input/sum/a/ramp"))
	k1 := w.place("knob/sum/k1/label")
	before := w.agree(k1)
	w.click(w.place("knob/sum/formula").At(0.9, 0.5))
	w.agree(w.place("knob/sum/formula"))
	w.typeText("+")
	w.agree(w.place("knob/sum/formula"))
	w.key("Return", "Enter", input.Mods{})
	w.agree(w.place("problems"))
	if !bytes.Equal(w.agree(k1), before) {
		t.Error("a problem moved a knob")
	}
}
