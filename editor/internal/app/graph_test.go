package app

import (
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

const pipe = `tilewright: 1
size: 64
nodes:
  # The grain of the paper.
  grain: {type: noise, frequency: 4}   # coarse
  torus: {type: tile_circular, in: grain}
  flip: {type: invert, in: torus}
  out: {type: write, in: flip, file: out.png}
`

const pipeWires = "grain>torus.source torus>flip.source flip>out.source"

func TestTabAddsNodesAfterTheSelectedOne(t *testing.T) {
	d := newDriver(t)
	d.click("start/New graph")
	d.add("noise", "ticir", "write")
	d.expectWires("noise>tile_circular.source tile_circular>write.source")
	d.expect("viewed", d.doc().View.A.Node, "write")

	d.click("node/tile_circular")
	d.key("B")
	d.expectWires("noise>tile_circular.source blur>write.source tile_circular>blur.source")
	for i, a := range d.doc().Board.Cards {
		for _, b := range d.doc().Board.Cards[:i] {
			if a.Rect.Overlaps(b.Rect) {
				t.Errorf("%s lies on %s", a.Name, b.Name)
			}
		}
	}
}

func TestTheRightClickMenuAddsByFamily(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.rightClick(d.corner())
	d.moveTo(d.at("menu/0/Noise"))
	d.click("menu/1/perlin")
	d.expect("selected", d.doc().Current().Type, "perlin")
}

func TestMergeTakesTheSelectedNodesInOrder(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("node/flip")
	d.holding(input.Mods{Shift: true}, func() { d.click("node/torus") })
	d.key("M")
	d.expectWires("grain>torus.source torus>flip.source merge>out.source flip>merge.b torus>merge.a")
	if !d.shows("in/merge/a2") || d.shows("in/merge/a3") {
		t.Error("exactly one spare input should be on offer")
	}
	d.key("Shift+X")
	d.expectIn("wires", d.wires(), "torus>merge.b flip>merge.a")
}

func TestWiresAreDraggedAndRefusedWithTheReason(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.drag(d.at("out/flip/out"), d.at("in/torus/source"))
	d.expectIn("status", d.status.text, "takes a field")
	d.drag(d.at("out/out/out"), d.at("node/flip"))
	d.expectIn("status", d.status.text, "cycle")
	d.expect("text", d.doc().Graph.Text(), pipe)

	d.drag(d.at("out/torus/out"), d.at("in/out/source"))
	d.expectWires("grain>torus.source torus>flip.source torus>out.source")
	d.drag(d.at("in/flip/source"), d.corner())
	d.expectWires("grain>torus.source torus>out.source")
	d.drag(d.at("in/flip/source"), d.at("node/grain"))
	d.expectWires("grain>torus.source grain>flip.source torus>out.source")

	d.drag(d.at("out/flip/out"), d.corner())
	d.enter("blur")
	d.expectIn("wires", d.wires(), "flip>blur.source")
}

func TestExtractInsertAndDeleteKeepThePipeWhole(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("node/flip")
	d.key("Ctrl+Shift+X")
	d.expectWires("grain>torus.source torus>out.source")
	d.drag(d.at("node/flip"), geom.Between(d.at("out/torus/out"), d.at("in/out/source")).Center())
	d.expectWires(pipeWires)
	d.key("Delete")
	d.expectWires("grain>torus.source torus>out.source")
}

func TestControlClickPutsADotInAWire(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.holding(input.Mods{Ctrl: true}, func() { d.clickAt(geom.Between(d.at("out/grain/out"), d.at("in/torus/source")).Center()) })
	d.expectWires("dot>torus.source torus>flip.source flip>out.source grain>dot.source")
	d.expect("the dot's type", string(d.doc().Board.Card("dot").Out[0].Type), "field")
}

func TestMovingChangesOnlyTheLayout(t *testing.T) {
	d := newDriver(t).load(pipe)
	before := d.doc().Board.Places()
	d.drag(d.corner(), d.at("node/torus"))
	d.expect("boxed", strings.Join(d.doc().Nodes, " "), "grain torus")
	d.drag(d.at("node/grain"), d.at("node/grain").Add(geom.Pt(200, 0)))
	layout, kept := strings.CutPrefix(d.doc().Graph.Text(), pipe)
	if !kept || !strings.HasPrefix(layout, "layout:") {
		t.Fatalf("more than the layout changed:\n%s", d.doc().Graph.Text())
	}
	for name, place := range d.doc().Board.Places() {
		if moved := place != before[name]; moved != slices.Contains(d.doc().Nodes, name) {
			t.Errorf("%s went from %v to %v", name, before[name], place)
		}
	}
	d.key("Ctrl+Z")
	d.expect("after one undo", d.doc().Graph.Text(), pipe)
}

func TestABackdropCarriesItsNodes(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("node/flip")
	d.key("Alt+B")
	d.enter("Tone: 色")
	note := d.doc().Graph.Notes[0]
	d.expect("title", note.Text, "Tone: 色")
	before, grip := d.doc().Board.Places(), d.place("note/"+note.Name).At(0.02, 0.5)
	d.drag(grip, grip.Add(geom.Pt(-150, 0)))
	if after := d.doc().Board.Places(); after["flip"].X >= before["flip"].X || after["out"] != before["out"] {
		t.Errorf("the places went from %v to %v", before, after)
	}
}

func TestRenameDisableFindAndDuplicate(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.moveTo(d.corner())
	d.key("Ctrl+F")
	d.enter("inv")
	d.key("N")
	d.enter("негатив")
	d.key("D", "Alt+C")
	d.expectWires("grain>torus.source torus>негатив.source негатив>out.source torus>негатив2.source")
	if !d.doc().Board.Card("негатив2").Disabled {
		t.Error("the copy of a disabled node is enabled")
	}
}

func TestCopiedNodesAreYAMLThatPastesIntoAnotherGraph(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.moveTo(d.corner())
	d.key("Ctrl+A", "Ctrl+C")
	copied := d.UI.Clipboard.Read()
	d.expectIn("clipboard", copied, "grain: {type: noise, frequency: 4}")
	d.key("Ctrl+N")
	d.UI.Clipboard.Write("Try this:\n```yaml\n" + copied + "```\n")
	d.key("Ctrl+V")
	d.expectWires(pipeWires)

	d.UI.Clipboard.Write("see you at ten")
	d.key("Ctrl+V")
	d.expectIn("status", d.status.text, "no nodes")
}

func TestKeysGoToThePaneUnderThePointerUnlessTyping(t *testing.T) {
	d := newDriver(t).load(pipe)
	d.click("node/flip")
	d.moveTo(d.at("viewer"))
	d.key("B")
	d.click("name/flip")
	d.moveTo(d.corner())
	d.key("B", "Escape")
	d.expect("text", d.doc().Graph.Text(), pipe)
	d.key("B")
	d.expect("added", d.doc().Current().Type, "blur")
}

func TestAFailedNodeIsMarkedAndTheRestWorks(t *testing.T) {
	d := newDriver(t).load(pipe + "  lost: {type: read, file: nowhere.png}\n  odd: {type: blurr, in: torus, sigmo: 2}\n")
	results := d.current().Results
	d.expectIn("failure", results.Nodes["lost"].Failure, "nowhere.png")
	if out := results.Nodes["out"]; out.Thumbnail == nil || !out.Cached || results.Nodes["flip"].Time == 0 {
		t.Fatalf("the sound nodes did not run: %+v", results.Nodes)
	}

	d.click("status/problems")
	d.enter("blurr")
	d.click("node/action")
	d.enter("blur")
	d.settle()
	d.click("knob/odd/sigmo/remove")
	d.settle()
	d.expect("failure after the repair", d.current().Results.Nodes["odd"].Failure, "")
}

func TestLostTilingIsMarkedWhereItHappens(t *testing.T) {
	d := newDriver(t).load(pipe + "  turn: {type: transform, in: flip, rotate: 30}\n  after: {type: invert, in: turn}\n")
	for _, c := range d.doc().Board.Cards {
		if marked := d.shows("torn/" + c.Name); marked != (c.Name == "turn") {
			t.Errorf("%s: marked is %v", c.Name, marked)
		}
	}
}

func TestGroupingKeepsThePictureAndTheSubgraphOpens(t *testing.T) {
	d := newDriver(t).load(pipe)
	before := d.current().Results.Plan.Key(d.doc().View.A)
	d.click("node/flip")
	d.rightClick(d.at("node/flip"))
	d.click("menu/0/Group into a file…")
	d.enter("negative")
	d.settle()
	d.expectWires("grain>torus.source negative>out.source torus>negative.torus")
	d.expect("key", d.current().Results.Plan.Key(d.doc().View.A), before)

	d.click("node/action")
	d.settle()
	d.expect("title", d.Title(), "negative.yaml - Tilewright")
	d.expect("key inside, on the parent's input", d.current().Results.Plan.Key(d.doc().View.A), before)
	d.click("node/flip_invert")
	d.key("D", "Alt+Up")
	d.click("answer/Save")
	d.until("the parent to follow", func() bool { return d.current().Results.Plan.Key(d.doc().View.A) != before })
}

func TestANewNodeIsNotHiddenByTheOverview(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 8\nnodes:\n  far: {type: perlin}\n")
	d.clickAt(d.place("graph").At(0.95, 0.8))
	for _, node := range []string{"noise", "invert", "blur", "levels"} {
		d.key("Tab")
		d.enter(node)
	}
	if card, overview := d.place("node/levels"), d.place("graph/map"); !card.Intersect(overview).Empty() {
		t.Errorf("the card at %v lies under the overview at %v", card, overview)
	}
}
