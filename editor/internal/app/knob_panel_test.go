package app

import (
	"fmt"
	"image"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/editor/internal/theme"
	"github.com/tilewright/tilewright/graph"
)

// marked is the rest of the first id on show that has a prefix, or "".
func (d *driver) marked(prefix string) string {
	d.send(input.Event{Kind: input.Move})
	for _, id := range slices.Sorted(maps.Keys(d.UI.Places)) {
		if rest, ok := strings.CutPrefix(id, prefix); ok {
			return rest
		}
	}
	return ""
}

// selectIn loads a graph, and shows the panel of its node n.
func (d *driver) selectIn(graph string) *driver {
	d.Helper()
	d.size = image.Pt(1280, 720)
	d.load("tilewright: 2\nsize: 32\n" + graph).doc().Select("n")
	d.settle()
	return d
}

func (d *driver) colorAt(p geom.Point) string {
	pixel := d.UI.Pixels(geom.R(p.X, p.Y, 1, 1))
	return fmt.Sprintf("#%x", d.Screen().AppendPixels(nil, pixel)[:3])
}

func TestAKnobThatDoesNothingIsDimmedAndStillEditable(t *testing.T) {
	d := newDriver(t).selectIn("nodes:\n  n: {type: shape, inner: 1}\n")
	const why = "No effect now. It acts only if shape is star."
	d.expect("inner", d.marked("knob/n/inner/idle/"), why)
	bar := d.place("knob/n/inner").At(0.8, 0.5)
	dimmed := d.colorAt(bar)
	d.click("knob/n/shape", "menu/0/star")
	if d.expect("inner of a star", d.marked("knob/n/inner/idle/"), ""); d.colorAt(bar) == dimmed {
		t.Error("the knob looks the same whether or not it acts")
	}
	d.key("Ctrl+Z")
	d.click("knob/n/inner")
	d.enter("0.3")
	d.expect("typed while dimmed", d.knob("n", "inner")+" "+d.marked("knob/n/inner/idle/"), "0.3 "+why)
}

func TestDimmingFollowsParametersFormulasVariantsAndWires(t *testing.T) {
	d := newDriver(t).selectIn(`params: {form: sine, edge: 0}
variants: {other: {form: saw, edge: 0.2}}
nodes:
  n: {type: waves, shape: $form}
  disc: {type: shape, bevel: =$edge * 2}
  bent: {type: waves, in: disc}
`)
	idle := func(knobs ...string) (dimmed string) {
		for _, knob := range knobs {
			node, _, _ := strings.Cut(knob, "/")
			if d.doc().Select(node); d.marked("knob/"+knob+"/idle/") != "" {
				dimmed += knob + " "
			}
		}
		return dimmed
	}
	d.expect("by default", idle("n/duty", "disc/profile", "n/distortion", "bent/distortion"), "disc/profile n/distortion ")
	d.click("variant", "menu/0/other")
	d.expect("in the variant", idle("n/duty", "disc/profile"), "n/duty ")
}

func TestCommonOperationsComeFirst(t *testing.T) {
	d := newDriver(t).selectIn("nodes:\n  src: {type: perlin}\n  n: {type: merge, in: {b: src, a: src}}\n")
	d.size.Y = 1000
	d.click("knob/n/operation")
	for _, choice := range d.doc().Current().Decl.Knobs[0].Choices() {
		if !d.shows("menu/0/" + choice) {
			t.Errorf("%s is not offered", choice)
		}
	}
	d.key("Down", "Down", "Enter")
	d.expect("the third", d.knob("n", "operation"), "multiply")
}

func TestAnExpressionNamesTheNodeOfEachInput(t *testing.T) {
	d := newDriver(t).selectIn(`nodes:
  wall: {type: bricks}
  grain: {type: perlin}
  bend: {type: dot, in: grain}
  n: {type: expression, in: {a: wall.id, wear: bend}, formula: a * wear}
`)
	d.expect("inputs", d.marked("input/n/a/")+" "+d.marked("input/n/wear/"), "wall.id grain")
	d.click("input/n/wear/grain")
	d.expect("selected", d.doc().Current().Name, "grain")
}

func TestAProblemMovesNoKnob(t *testing.T) {
	d := newDriver(t).selectIn("params: {gain: 0.5}\nnodes:\n  n: {type: expression, formula: x, k1: =$gain, mix: =$gain}\n")
	d.size.Y = 520
	set := func(edit string) {
		formula, gain, _ := strings.Cut(edit, ";")
		c := d.doc().Current()
		d.must(d.doc().Change("test", setting("n", "formula", formula)))
		d.must(d.doc().SetParam("gain", c.Decl.Knobs[1], valueOf(gain)))
		d.settle()
	}
	knobs := func() string {
		places := maps.Clone(d.UI.Places)
		maps.DeleteFunc(places, func(id string, _ geom.Rect) bool { return !strings.HasSuffix(id, "/label") })
		return fmt.Sprint(places)
	}
	scrollToEnd := func() {
		d.moveTo(d.place("tab/Node").At(0, 5))
		d.send(input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, -100)})
	}
	d.moveTo(d.corner())
	before := knobs()
	for _, edit := range []string{"x + loose;0.5", "x;7"} {
		set(edit)
		d.expect("the knobs beside a problem", knobs(), before)
		notice := d.marked("notice/")
		if r := d.place("notice/" + notice); notice == "" || r.H < d.UI.ParagraphHeight(notice, r.W-40, theme.Small) {
			t.Errorf("the problem %q is cut off", notice)
		}
	}

	scrollToEnd()
	end := fmt.Sprint(d.UI.Places)
	tray := d.place("problems")
	set("x;0.5")
	scrollToEnd()
	if set("x;7"); fmt.Sprint(d.UI.Places) != end {
		t.Error("a sheet that is scrolled to its end slides")
	}

	set("x;0.5")
	d.moveTo(tray.Center())
	if set("x;7"); d.place("problems").Contains(d.pointer) {
		t.Error("a problem came under the pointer")
	}
	d.moveTo(d.corner())
	d.expect("the problem's place", fmt.Sprint(d.place("problems")), fmt.Sprint(tray))
}

func valueOf(text string) graph.Value { return graph.Value{Text: text} }

func setting(node, knob, text string) func(*graph.Graph) (*graph.Graph, error) {
	return func(g *graph.Graph) (*graph.Graph, error) { return g.SetKnob(node, knob, valueOf(text)) }
}

const rangedGap = `params:
  gap: {default: 0.125, min: 0.0625, max: 0.5}
variants:
  wide: {gap: 0.4}
  fine: {gap: 0.1}
nodes:
  n: {type: bricks, mortar: $gap}
`

func (d *driver) gap() string {
	p, _ := d.doc().Graph.Param("gap")
	if p.Min == nil || p.Max == nil {
		return "no range"
	}
	return fmt.Sprint(p.Default.Text, " from ", *p.Min, " to ", *p.Max)
}

func TestAParameterKeepsItsRangeInAnotherUnit(t *testing.T) {
	d := newDriver(t).selectIn(rangedGap)
	d.click("tab/Graph")
	d.retype("param/gap", "6px")
	d.expect("in pixels", d.gap(), "6px from 2 to 16")
	d.drag(d.at("param/gap"), d.place("param/gap").At(-2, 0))
	d.expect("dragged to its end", d.gap(), "2px from 2 to 16")
	d.retype("param/gap", "0.25")
	d.expect("as a share", d.gap(), "0.25 from 0.0625 to 0.5")
	d.click("variant/wide")
	d.retype("param/gap", "9px")
	d.expect("with pixels in a variant", d.gap(), "0.25 from 0.0625 to 0.5")
}

func TestNarrowingARangeWarnsOfVariantsOutsideIt(t *testing.T) {
	d := newDriver(t).selectIn(rangedGap)
	narrow := func(most string) {
		d.click("tab/Graph", "param/gap/more", "menu/0/Name, range and help…", "form/max")
		d.key("Ctrl+A")
		d.enter(most)
	}
	if narrow("0.45"); d.UI.Asking() {
		t.Fatal("a range that holds every value brought " + d.question())
	}
	narrow("0.3")
	if question := d.question(); !strings.HasSuffix(question, "\n\nwide: 0.4") {
		t.Errorf("the warning is %q", question)
	}
	d.click("answer/Leave them")
	d.expectIn("left", d.doc().Graph.Text(), "wide: {gap: 0.4}")
	narrow("0.2")
	d.click("answer/Move them into the range")
	d.expectIn("moved", d.doc().Graph.Text(), "wide: {gap: 0.2}\n  fine: {gap: 0.1}")
}

func TestAMaterialCountsAsWiredWhereItGoes(t *testing.T) {
	d := newDriver(t).selectIn("nodes:\n  steel: {type: surface}\n  n: {type: material, in: {albedo: steel}}\n")
	d.size.Y = 1400
	d.settle()
	d.expect("color", d.marked("knob/n/color/idle/")+d.marked("knob/n/bright_emission/idle/"), "")
	d.expectIn("green", d.marked("knob/n/green/idle/"), "the input normal is wired")
}
