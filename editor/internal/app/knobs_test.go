package app

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
)

func (d *driver) loadNode(node string) *driver {
	d.Helper()
	d.load("tilewright: 1\nsize: 64\nnodes:\n  src: {type: perlin}\n  n: " + node + "\n")
	d.click("node/n")
	return d
}

func TestScrubbingIsOneUndoStepAndChangesOneLine(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("node/grain")
	slider := d.at("knob/grain/frequency")
	d.drag(slider, slider.Add(geom.Pt(40, 0)))
	first := d.knob("grain", "frequency")
	if first == "4" || len(first) > 4 {
		t.Fatalf("the drag gave %s", first)
	}
	d.drag(slider, slider.Add(geom.Pt(40, 0)))
	d.expect("title", d.Title(), "test.yaml * - Tilewright")
	d.key("Ctrl+Z", "Ctrl+S")
	d.expect("file", d.read("test.yaml"), strings.Replace(pipe, "frequency: 4", "frequency: "+first, 1))
	d.expect("title", d.Title(), "test.yaml - Tilewright")
	d.key("Ctrl+Z")
	d.expect("undone", d.doc().Graph.Text(), pipe)
	d.key("Ctrl+Shift+Z")
	d.expect("redone", d.knob("grain", "frequency"), first)
}

func TestNumbersAreTypedWithUnitsAndChecked(t *testing.T) {
	d := newDriver(t).loadNode("{type: blur, in: src}")
	d.click("knob/n/sigma")
	d.enter("3px")
	d.expect("sigma", d.knob("n", "sigma"), "3px")
	d.drag(d.at("knob/n/sigma"), d.at("knob/n/sigma").Add(geom.Pt(30, 0)))
	if got := d.knob("n", "sigma"); got == "3px" || !strings.HasSuffix(got, "px") {
		t.Errorf("scrubbing pixels gave %s", got)
	}

	d.click("knob/n/mix")
	d.enter("7")
	d.expectIn("status", d.status.text, "out of range")
	d.expect("mix", d.knob("n", "mix"), "")

	// Typing is kept even if the next click takes its field away.
	d.click("knob/n/mix")
	d.typeText("0.25")
	d.click("node/src")
	d.expect("mix", d.knob("n", "mix"), "0.25")
	d.click("node/n", "knob/n/mix/reset")
	d.expect("mix", d.knob("n", "mix"), "")
}

func TestTabMovesToTheNextNumber(t *testing.T) {
	d := newDriver(t).loadNode("{type: noise}")
	d.click("knob/n/frequency")
	d.typeText("3")
	d.key("Tab")
	d.enter("2")
	d.expect("knobs", d.knob("n", "frequency")+" "+d.knob("n", "octaves"), "3 2")
}

func TestSwitchesChoicesSeedsAndVectors(t *testing.T) {
	d := newDriver(t).loadNode("{type: merge, in: {b: src, a: src}}")
	d.click("knob/n/invert_mask", "knob/n/operation", "menu/0/under")
	d.expect("knobs", d.knob("n", "invert_mask")+" "+d.knob("n", "operation"), "true under")

	d.click("node/src", "knob/src/seed/new", "knob/src/frequency/split", "knob/src/frequency/1")
	d.enter("20")
	if seed := d.knob("src", "seed"); seed == "" || seed == "0" {
		t.Errorf("the new seed is %q", seed)
	}
	d.expectIn("frequency", d.knob("src", "frequency"), ", 20]")
}

func TestEveryAutomaticKnobCanBeSetByHand(t *testing.T) {
	d := newDriver(t).load("tilewright: 1\nsize: 8\n")
	d.size.Y = 1600
	for _, n := range d.Catalog.Types() {
		for _, k := range n.Knobs {
			if k.Auto == nil || k.Default != "auto" {
				continue
			}
			d.must(d.doc().Add(document.Addition{Type: n.Type}))
			d.settle()
			if id := "knob/" + n.Type + "/" + k.Name; d.shows(id + "/auto") {
				d.click(id + "/auto")
			} else {
				d.click(id)
				d.key("Down", "Enter")
			}
			if got := d.knob(n.Type, k.Name); got == "" || got == "auto" {
				t.Errorf("%s.%s is %q; the status line says %q", n.Type, k.Name, got, d.status.text)
			}
			d.must(d.doc().Delete())
		}
	}
}

func TestTheColourPicker(t *testing.T) {
	d := newDriver(t).loadNode(`{type: constant, color: "#0000ff"}`)
	d.click("knob/n/color/swatch")
	d.drag(d.at("color/hue"), d.place("color/hue").At(-1, 0))
	d.expect("pure red", d.knob("n", "color"), `"#ff0000"`)
	d.drag(d.at("color/square"), d.place("color/square").At(-1, -1))
	d.expect("white", d.knob("n", "color"), `"#ffffff"`)
	d.click("color/old")
	d.expect("the first colour", d.knob("n", "color"), `"#0000ff"`)
	d.key("Escape")
	d.click("knob/n/color")
	d.key("Ctrl+A")
	d.enter("12ab34")
	d.expect("typed", d.knob("n", "color"), `"#12ab34"`)
}

func TestGradientStopsAreAddedMovedAndRemoved(t *testing.T) {
	d := newDriver(t).loadNode(`{type: gradient_map, in: src, gradient: [[0, "#000"], [1, "#f00"]]}`)
	bar := d.place("knob/n/gradient").Inset(7, 0)
	d.clickAt(bar.Center())
	d.expect("added", d.knob("n", "gradient"), `[[0, "#000"], [0.5, "#800000"], [1, "#f00"]]`)
	d.drag(bar.At(0, 0.8), bar.At(0.75, 0.8))
	d.expect("moved past another", d.knob("n", "gradient"), `[[0.5, "#800000"], [0.75, "#000"], [1, "#f00"]]`)
	d.click("knob/n/gradient/remove")
	d.expect("removed", d.knob("n", "gradient"), `[[0.5, "#800000"], [1, "#f00"]]`)
}

func TestCurvePointsAreAddedAndMoved(t *testing.T) {
	d := newDriver(t).loadNode("{type: curves, in: src}")
	plot := d.place("knob/n/curve").Inset(9, 9)
	d.drag(plot.At(0.5, 0.5), plot.At(0.25, 0.25))
	d.expect("curve", d.knob("n", "curve"), "[[0, 0], [0.25, 0.75], [1, 1]]")
	d.key("Ctrl+Z")
	d.expect("undone", d.knob("n", "curve"), "")
}

func TestAnExposedKnobFollowsItsParameter(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("node/grain")
	d.rightClick(d.at("knob/grain/frequency"))
	d.click("menu/0/Expose as a parameter")
	d.expect("knob", d.knob("grain", "frequency"), "$frequency")

	d.click("tab/Graph", "param/frequency")
	d.enter("9")
	d.click("param/frequency/more", "menu/0/Name, range and help…")
	d.enter("scale")
	d.click("tab/Node")
	d.expect("knob", d.knob("grain", "frequency"), "$scale")
	d.click("knob/grain/frequency/reset", "menu/0/Untie from scale")
	d.expect("knob", d.knob("grain", "frequency"), "9")
}

func TestGraphSettingsAndTextFields(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("graph/size")
	d.key("Ctrl+A")
	d.enter("32x16")
	d.click("graph/title")
	d.typeText("# wall: $1 壁")
	d.key("Shift+Left", "Ctrl+X", "Home", "Ctrl+V", "Enter")
	if g := d.doc().Graph; g.RenderSize != [3]int{32, 16, 1} || g.Title != "壁# wall: $1 " {
		t.Errorf("the size is %v and the title %q", g.RenderSize, g.Title)
	}
	d.click("graph/size")
	d.key("Ctrl+A")
	d.enter("99999")
	d.expectIn("status", d.status.text, "16384")
}

// Every declaration gets widgets, and they change nothing by being drawn.
func TestEveryNodeTypeHasAWidgetForEachKnob(t *testing.T) {
	d := newDriver(t).load("tilewright: 1\nsize: 8\n")
	d.size.Y = 2400
	for _, n := range d.Catalog.Types() {
		d.must(d.doc().Add(document.Addition{Type: n.Type}))
		text := d.doc().Graph.Text()
		d.moveTo(geom.Pt(1300, 300))
		for _, k := range n.Knobs {
			if id := "knob/" + n.Type + "/" + k.Name; !d.shows(id) && !d.shows(id+"/0") && !d.shows(id+"/channel") {
				t.Errorf("%s has no widget", id)
			}
		}
		d.expect(n.Type, d.doc().Graph.Text(), text)
		d.must(d.doc().Undo())
	}
}

func TestADefaultCanBeAppliedToAWiredMaterial(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 8\nnodes:\n  steel: {type: surface, metallic: 1}\n  n: {type: surface, in: steel}\n")
	d.click("node/steel")
	if d.shows("knob/steel/roughness/apply") {
		t.Error("with no material wired, a default already applies")
	}
	d.click("node/n", "knob/n/metallic/apply")
	d.expect("metallic", d.knob("n", "metallic"), "0")
}
