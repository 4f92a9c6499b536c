package app

import (
	"image"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

const colors = `tilewright: 2
size: 8
nodes:
  red: {type: constant, color: "#ff0000"}
  green: {type: constant, color: "#00ff00"}
  flip: {type: invert, in: red}
`

// expectViewers waits for the colours in the middles of the two viewers.
func (d *driver) expectViewers(left, right string) {
	d.Helper()
	names := map[[3]byte]string{{255, 0, 0}: "red", {0, 255, 0}: "green", {0, 255, 255}: "cyan", {255, 255, 255}: "white", {}: "black"}
	seen := func(id string) string {
		return names[[3]byte(d.Screen().AppendPixels(nil, d.UI.Pixels(geom.Around(d.at(id), 2, 2))))]
	}
	d.settle()
	d.expect("the viewers", seen("viewer")+" "+seen("right/viewer"), left+" "+right)
}

func TestTwoViewersKeepTheirOwnNodesAndSettings(t *testing.T) {
	d := newDriver(t).load(colors)
	d.key("Ctrl+I")
	d.expectViewers("cyan", "cyan")
	d.click("node/red")
	d.expectViewers("cyan", "red")
	d.moveTo(d.at("right/viewer"))
	d.key("G")
	d.expectViewers("cyan", "black")
	d.moveTo(d.at("viewer"))
	d.key("G")
	d.expectViewers("white", "black")
	d.key("G")
	d.moveTo(d.at("right/viewer"))
	d.key("G")

	// From the node graph, a key goes to the viewer that does not follow.
	d.click("node/green")
	d.key("2")
	d.click("node/flip")
	d.expectViewers("green", "cyan")
	d.moveTo(d.at("right/viewer"))
	d.key("2", "Shift+F")
	d.click("node/red")
	d.expectViewers("green", "green")
	d.key("1")
	d.expectViewers("green", "red")

	d.must(d.doc().Rename("green", "lime"))
	d.expectViewers("green", "red")
	d.key("Ctrl+Z")
	d.expectViewers("green", "red")
	d.key("Ctrl+I")
	if d.shows("right/viewer") || d.doc().View.A.Node != "green" {
		t.Errorf("after closing the second viewer: %+v", d.doc().View)
	}
}

func TestEachViewerHasItsOwnPointerAndFoldedControls(t *testing.T) {
	d := newDriver(t).load(colors)
	d.size = image.Pt(1280, 720)
	d.key("Ctrl+I")
	d.click("node/red", "right/viewer/more", "menu/0/Gain and gamma…", "viewer/adjustments/Gain")
	d.enter("0.001")
	d.key("Escape")
	d.expectViewers("cyan", "black")
	d.click("right/viewer/reset")
	d.moveTo(d.at("viewer"))
	d.send(input.Event{Kind: input.Wheel, Scroll: geom.Pt(0, -9)})
	d.drag(d.at("viewer"), d.place("viewer").At(0.1, 0.1))
	d.expectViewers("", "red")

	for _, d.size.X = range []int{1280, 1000, 800} {
		d.send()
		for id, r := range d.UI.Places {
			for other, s := range d.UI.Places {
				if bar := d.UI.Places["viewer/a"]; id != other && r.Y == bar.Y && s.Y == bar.Y && r.Inset(0.5, 0).Overlaps(s) {
					t.Errorf("at %d wide, %s overlaps %s", d.size.X, id, other)
				}
			}
		}
	}
	if !d.another().settings.TwoViewers {
		t.Error("the next run has one viewer")
	}
}

func TestBothViewersSeeFar(t *testing.T) {
	d := newDriver(t).load(colors)
	d.size = image.Pt(700, 400)
	d.key("Ctrl+I")
	d.click("node/red")
	for _, id := range []string{"viewer", "right/viewer"} {
		d.moveTo(d.at(id))
		d.key("V")
	}
	d.place("viewer/far/Hex")
	d.place("right/viewer/far/Hex")
	if pictures := d.current().Results.Pictures; pictures[0].Image.Plane(0)[0] > 0.1 || pictures[1].Image.Plane(0)[0] < 0.5 {
		t.Error("the left should be cyan, and the right red")
	}
}
