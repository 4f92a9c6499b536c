package app

import (
	"bytes"
	"fmt"
	"image"
	"strings"
	"testing"
	"time"
)

const layered = `tilewright: 2
size: 16
nodes:
  grain: {type: perlin}
  base: {type: material, in: grain}
  mossy: {type: subgraph, file: "example:lib/moss", in: base.maps}
  final: {type: material, in: mossy, file: final.png}
`

func TestAGraphOpensOnTheEndOfItsPipe(t *testing.T) {
	d := newDriver(t).load(layered)
	d.expect("the viewed node", d.doc().View.A.Node, "final")
}

func TestAPipeOfWeatheringIsStraight(t *testing.T) {
	d := newDriver(t).load(layered)
	d.expect("the output's distance from the middle", fmt.Sprintf("%.0f", d.at("out/mossy/out").X-d.at("node/mossy").X+100), "100")
}

func TestGroupingEverythingLeavesTheWritersOutside(t *testing.T) {
	d := newDriver(t).load(pointing)
	d.moveTo(d.corner())
	d.key("Ctrl+A", "Ctrl+G")
	d.expectWires("mortar>out.source")
}

func TestAnAddedWriterGetsAFileOfItsOwn(t *testing.T) {
	d := newDriver(t).load(layered)
	d.click("node/mossy")
	d.add("material")
	d.settle()
	d.expect("its file", d.knob("material", "file"), `"{graph}_2.png"`)
	d.expect("problems", fmt.Sprint(problems(d.current())), "")
}

func TestALargePasteIsShownWhole(t *testing.T) {
	d := newDriver(t).load(colors)
	text := "nodes:\n  n0: {type: perlin}\n"
	for i := range 12 {
		text += fmt.Sprintf("  n%d: {type: invert, in: n%d}\n", i+1, i)
	}
	d.UI.Clipboard.Write(text)
	d.moveTo(d.corner())
	d.key("Ctrl+V")
	for _, end := range []string{"node/n0", "node/n12"} {
		if !d.shows(end) || !d.place("graph").Contains(d.at(end)) {
			t.Errorf("%s is out of view", end)
		}
	}
}

func TestTheWatchingViewerKeepsItsResultWhileAMaskIsBuilt(t *testing.T) {
	d := newDriver(t).load(colors)
	d.key("Ctrl+I")
	d.clickAt(d.corner())
	d.add("perlin", "levels")
	viewed := func() string { return d.doc().View.Of(0).A.Node + " " + d.doc().View.Of(1).A.Node }
	d.expect("the viewers", viewed(), "flip levels")
	d.click("node/flip")
	d.add("blur")
	d.expect("the viewers, once the result's pipe is longer", viewed(), "blur blur")
}

func TestASmallWindowKeepsTheWorkInSight(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(1280, 720)
	d.load(strings.Replace(layered, "{type: perlin}", "{type: perlin, at: [0, -300]}", 1))
	d.key("F2", "Ctrl+I")
	if upper, lower := d.place("viewer"), d.place("right/viewer"); upper.W != lower.W || upper.Bottom() > lower.Y {
		t.Errorf("in a tall pane the viewers lie at %v and %v", upper, lower)
	}

	d.click("node/grain")
	d.key("F2")
	if !d.shows("node/grain") || !d.place("graph").Contains(d.at("node/grain")) {
		t.Error("the selected node went out of view with the change of layout")
	}

	d.moveTo(d.at("viewer"))
	d.key("Shift+L")
	if settings, shape := d.place("viewer/3d/backdrop"), d.place("viewer").Fit(1, 1); settings.X < shape.Right() {
		t.Errorf("the 3D view's settings, at %v, hide the shape, at %v", settings, shape)
	}
}

func TestATipStaysOffTheKnobsOfANodeThatWasJustClicked(t *testing.T) {
	d := newDriver(t).load(colors)
	rested := func() []byte {
		d.now = d.now.Add(time.Second)
		d.settle()
		return d.Screen().AppendPixels(nil, d.UI.Pixels(d.place("graph")))
	}
	d.click("node/red")
	before := d.Screen().AppendPixels(nil, d.UI.Pixels(d.place("graph")))
	if !bytes.Equal(rested(), before) {
		t.Error("a tip came up after the click")
	}
	d.moveTo(d.corner())
	d.moveTo(d.at("node/red"))
	if bytes.Equal(rested(), before) {
		t.Error("no tip came up when the pointer came back")
	}
}

func TestAnAmountThatServesAsAGreyIsDragged(t *testing.T) {
	d := newDriver(t).load("tilewright: 2\nsize: 8\nparams:\n  wet: {default: 0, min: 0, max: 1}\nnodes:\n  rain: {type: constant, color: $wet}\n")
	d.click("tab/Graph")
	slider := d.place("param/wet")
	d.drag(slider.At(0.4, 0.5), slider.At(0.9, 0.5))
	d.expect("wet", d.doc().Graph.Params[0].Default.Text, "0.5")
}
