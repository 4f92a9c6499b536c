package app

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/runtime"
)

func (d *driver) loadWithParams(node string) *driver {
	d.Helper()
	d.load("tilewright: 2\nsize: 64\nparams:\n  count: 4\n  cover: 0.25\n  tile gap: 0.5\nnodes:\n  src: {type: perlin}\n  n: " + node + "\n")
	d.click("node/n")
	return d
}

// outcome is the line beneath a widget's formula.
func (d *driver) outcome(id string) string {
	d.settle()
	for _, place := range slices.Sorted(maps.Keys(d.UI.Places)) {
		if text, ok := strings.CutPrefix(place, id+"/outcome/"); ok {
			return text
		}
	}
	return ""
}

func (d *driver) retype(id, text string) {
	d.Helper()
	d.click(id)
	d.key("Ctrl+A")
	d.enter(text)
}

func (d *driver) nudge(id string) { d.Helper(); d.drag(d.at(id), d.at(id).Add(geom.Pt(30, 0))) }

func TestNumberFieldsTakeArithmetic(t *testing.T) {
	d := newDriver(t).loadWithParams("{type: blur, in: src}")
	for typed, want := range map[string]string{"1/8": "0.125", "2*8px": "16px", "(1+2)/100": "0.03", "5%": "5%", "1e-2": `"1e-2"`, "[1/4, 2px+1px]": "[0.25, 3px]"} {
		d.retype("knob/n/sigma", typed)
		d.expect(typed, d.knob("n", "sigma"), want)
		d.key("Ctrl+Z")
	}
	d.retype("knob/n/mix", "1/0")
	d.expectIn("status", d.status.text, "divides by zero")
	d.expect("mix", d.knob("n", "mix"), "")
	d.click("tab/Graph")
	d.retype("graph/size", "2*16 x 64/4")
	d.retype("graph/seed", "6*7")
	if g := d.doc().Graph; d.doc().OutputSize() != [3]int{32, 16, 1} || g.Seed != 42 {
		t.Errorf("the size is %v and the seed %d", d.doc().OutputSize(), g.Seed)
	}
}

func TestAFormulaIsCompletedShownAndSafeFromDrags(t *testing.T) {
	d := newDriver(t).loadWithParams("{type: blur, in: src}")
	d.click("knob/n/mix")
	d.typeText("=1/$co")
	d.key("Enter")
	d.typeText(" + $")
	d.click("offer/tile gap")
	d.key("Enter")
	const formula = "=1/$count + ${tile gap}"
	set, _ := d.doc().Board.Card("n").Setting("mix")
	d.expect("formula", set.Value.Text, formula)
	d.expect("result", d.outcome("knob/n/mix"), "= 0.75")
	text := d.doc().Graph.Text()
	d.nudge("knob/n/mix/formula")
	d.key("Escape")
	d.expect("after a drag", d.doc().Graph.Text(), text)

	for typed, complaint := range map[string]string{"=$count / 0": "divides by zero", "=$count * 2": "out of range", "=$cuont + 1": "count"} {
		d.retype("knob/n/mix/formula", typed)
		d.expectIn(typed, d.outcome("knob/n/mix"), complaint)
		d.expectIn("the file", d.doc().Graph.Text(), typed)
	}
	d.retype("knob/n/mix/formula", "$cover * 2")
	d.expect("with no =", d.knob("n", "mix"), "=$cover * 2")
	d.rightClick(d.at("knob/n/mix/formula"))
	d.click("menu/0/Keep only the result")
	d.expect("result kept", d.knob("n", "mix"), "0.5")
}

func TestSwitchesChoicesColoursAndItemsTakeFormulas(t *testing.T) {
	d := newDriver(t)
	for _, c := range []struct{ node, knob, part, menu, typed, want string }{
		{"{type: blur, in: src}", "invert_mask", "", "Write a formula", " or $count > 3", "= true"},
		{"{type: merge, in: {a: src, b: src}, operation: under}", "operation", "", "Write a formula", "", "= under"},
		{`{type: constant, color: "#ff0000"}`, "color", "", "Write a formula", " * 0.2", "= #330000"},
		{"{type: perlin, frequency: [2, 3]}", "frequency", "/1", "Write a formula for this item", " * $count", "= [2, 12]"},
	} {
		id := "knob/n/" + c.knob
		d.loadWithParams(c.node).rightClick(d.at(id + c.part))
		d.click("menu/0/" + c.menu)
		d.send()
		d.enter(c.typed)
		d.expect(c.knob, d.outcome(id), c.want)
	}
	d.nudge("knob/n/frequency/1")
	d.expect("a dragged item", d.knob("n", "frequency"), "[2, =3 * $count]")

	const stops = `[[0, "#000"], [=$cover * 2, "#f00"]]`
	d.loadWithParams("{type: gradient_map, in: src, gradient: " + stops + "}").nudge("knob/n/gradient")
	d.expect("a dragged stop", d.knob("n", "gradient"), stops)
}

func TestAHandleLeavesItsFormulaAlone(t *testing.T) {
	d := newDriver(t)
	for _, n := range d.Catalog.Types() {
		i := slices.IndexFunc(n.Knobs, func(k runtime.Knob) bool { return k.Kind() == runtime.PositionKnob })
		if i < 0 || len(n.Inputs) != 1 || n.Box != nil {
			continue
		}
		knob := n.Knobs[i].Name
		d.loadWithParams("{type: " + n.Type + ", in: src, " + knob + ": [=$cover, 0.25]}").nudge("viewer/handle/" + knob)
		d.expect(n.Type, d.knob("n", knob), "[=$cover, 0.25]")
		return
	}
	t.Fatal("no node has a handle")
}

func TestAnExpressionCompletesParameters(t *testing.T) {
	d := newDriver(t).loadWithParams("{type: expression, in: src, formula: a}")
	d.click("knob/n/formula")
	d.key("Ctrl+A")
	d.typeText("$c")
	d.key("Down", "Tab")
	d.enter(" * a")
	d.expect("formula", d.knob("n", "formula"), "$cover * a")
	d.click("tab/Graph", "param/cover/more", "menu/0/Used by", "menu/1/n.formula")
	d.place("knob/n/formula")
}

func TestFormulasOutlastExposingUntyingAndPasting(t *testing.T) {
	const formula = `"=min($cover, 1)"`
	d := newDriver(t).loadWithParams("{type: blur, in: src, mix: " + formula + "}")
	menu := func(id, item string) { d.rightClick(d.at(id)); d.click("menu/0/" + item) }
	menu("knob/n/mix/formula", "Copy the value")
	menu("knob/n/sigma", "Paste the value")
	d.expect("pasted", d.knob("n", "sigma"), formula)
	menu("knob/n/mix/formula", "Expose as a parameter")
	d.expectIn("exposed", d.doc().Graph.Text(), "mix: {default: "+formula)
	d.retype("knob/n/mix/formula", "=$cover * 3")
	d.expect("still tied", d.knob("n", "mix")+" "+d.outcome("knob/n/mix"), "$mix = 0.75")
	menu("knob/n/mix/formula", "Untie from mix")
	d.expect("untied", d.knob("n", "mix"), "=$cover * 3")

	// A formula over the tied parameter belongs to the knob, or it would read itself.
	d.retype("knob/n/mix/formula", "$cover")
	d.retype("knob/n/mix", "=$cover / 5")
	d.expect("result", d.outcome("knob/n/mix"), "= 0.05")
	d.click("tab/Graph")
	d.retype("param/cover", "$count")
	d.expect("a parameter that follows another", d.outcome("param/cover"), "= 4")
}
