package app

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
)

const pointing = `tilewright: 2
size: 32
params:
  soft: {default: 0.01, max: 0.02}
variants:
  foggy: {soft: 0.015}
nodes:
  grain: {type: perlin}
  # Rounds the stones.
  mortar: {type: blur, in: grain, sigma: $soft}
  out: {type: write, in: mortar, file: wall.png}
`

// groupMortar groups one node of pointing.
func groupMortar(t *testing.T) *driver {
	d := newDriver(t).load(pointing)
	d.click("node/mortar")
	d.key("Ctrl+G")
	return d
}

func TestAGroupIsEditedInPlaceWithTheFilesHistory(t *testing.T) {
	d := groupMortar(t)
	d.expectWires("mortar>out.source grain>mortar.grain")
	d.doc().Variant = "foggy"
	before := d.viewedKey()
	d.key("Ctrl+Enter")
	d.expectWires("grain>mortar_blur.source mortar_blur>mortar.source")
	d.expect("the picture inside", d.viewedKey(), before)

	// The knob shows, and changes, what the variant hands in.
	d.click("node/mortar_blur")
	blur := d.doc().Current()
	value, _ := d.doc().Value(blur, blur.Decl.Knobs[0])
	d.expect("the value inside", value.Text, "0.015")
	d.must(d.doc().SetKnob(blur, blur.Decl.Knobs[0], graph.Value{Text: "0.03"}))
	edited := d.viewedKey()
	d.key("Ctrl+S")
	d.expectIn("the file", d.read(d.doc().Name()), "max: 0.03}\nvariants:\n  foggy: {soft: 0.03}")

	d.click("node/grain")
	d.key("N")
	d.enter("height")
	d.click("trail/0")
	d.expectWires("mortar>out.source grain>mortar.height")
	if d.expect("the picture outside", d.viewedKey(), edited); edited == before || !d.doc().Dirty() {
		t.Errorf("the edits inside did not reach the file:\n%s", d.doc().Graph.Text())
	}

	for _, want := range []string{"mortar", "mortar", ""} {
		d.key("Ctrl+Z")
		d.expect("the group that undo shows", d.doc().Graph.GroupName, want)
	}
	d.expect("the text", d.doc().Graph.Text(), pointing)
	d.key("Ctrl+Shift+Z", "Ctrl+Shift+Z")
	d.expect("the group that redo shows", d.doc().Graph.GroupName, "mortar")
	d.key("F5")
	d.until("the file's own render", func() bool { return d.job == nil })
	d.expectIn("the picture", d.read("wall.png"), "PNG")
}

func TestAGroupIsSharedUntilItIsMadeItsOwn(t *testing.T) {
	d := groupMortar(t)
	groups := func() (names string) {
		for _, group := range d.doc().Graph.Parts()[1:] {
			names += group.GroupName + " "
		}
		return strings.TrimSpace(names)
	}
	d.key("Alt+C")
	d.expect("after Duplicate", groups(), "mortar")
	d.click("group/more", "menu/0/Give the node its own group")
	d.expect("with its own", groups(), "mortar mortar2")
	d.moveTo(d.corner())
	d.key("N")
	d.enter("grout")
	d.expect("renamed with its node", groups(), "mortar grout")
	d.key("Ctrl+X")
	d.expect("after Cut", groups(), "mortar")
	d.key("Ctrl+V")
	d.until("the paste", func() bool { return groups() == "mortar grout" })
	d.add("grout")
	d.expect("the file of the node from Tab", d.knob("grout2", "file"), "group:grout")
}

func TestAGroupMovesToAFileAndBackAndIsUngrouped(t *testing.T) {
	d := groupMortar(t)
	before := d.viewedKey()
	d.click("group/more", "menu/0/Move the group to a file…")
	d.enter("joint")
	d.expectIn("the new file", d.read("joint.yaml"), "  # Rounds the stones.\n  mortar_blur:")
	d.expect("the file knob", d.knob("mortar", "file"), "joint.yaml")
	d.expect("the picture", d.viewedKey(), before)
	d.rightClick(d.at("node/mortar"))
	d.click("menu/0/Bring the file in as a group")
	d.expect("the file knob", d.knob("mortar", "file"), "group:joint")
	d.moveTo(d.corner())
	d.key("Ctrl+Alt+G")
	d.expect("the picture", d.viewedKey(), before)
	d.expectIn("the text", d.doc().Graph.Text(), "  # Rounds the stones.\n  mortar: {type: blur, in: grain, sigma: $soft}\nlayout:")
}

func TestAnEnteredFileShowsItsNodesValuesUntilTheyAreChanged(t *testing.T) {
	d := newDriver(t)
	d.write("soft.yaml", "params: {by: 0.1}\nnodes:\n  source: {type: input}\n  soft: {type: blur, in: source, sigma: $by}\n")
	d.load("size: 32\nparams: {age: 2}\nnodes:\n  grain: {type: perlin}\n  use: {type: subgraph, file: soft.yaml, in: grain, by: =$age / 100}\n")
	before := d.viewedKey()
	d.click("node/use", "node/action")
	by, _ := d.doc().Graph.Param("by")
	d.expect("the picture inside", d.viewedKey(), before)
	d.expect("the value inside", d.doc().ParamValue(by).Text, "0.02")
	soft := d.doc().Board.Card("soft")
	d.must(d.doc().SetKnob(soft, soft.Decl.Knobs[0], graph.Value{Text: "0.05"}))
	d.moveTo(d.corner())
	if d.viewedKey() == before {
		t.Error("the picture did not follow the parameter")
	}
}
