package app

import (
	"image"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/display"
)

const withGroup = `tilewright: 2
size: 16
seed: 4
params: {level: 1}
variants:
  dark: {level: 0.2}
groups:
  part:
    params: {gain: 1}
    nodes:
      grain: {type: perlin}
      wall: {type: read, file: wall.png}
      both: {type: expression, in: {a: grain, b: wall}, formula: (a + b) / 2 * $gain}
      out: {type: output, in: both}
nodes:
  part: {type: subgraph, file: "group:part", gain: $level}
`

func (d *driver) enterPart() *driver {
	d.write("old/wall.png", photo(1))
	d.openAs("old/a", withGroup).click("node/part")
	d.key("Ctrl+Enter")
	return d
}

func TestTheSheetAndTheSizeActOnTheFileFromInsideAGroup(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(1100, 480)
	d.enterPart().doc().Select("grain")
	for _, c := range []struct{ subject, label, written string }{
		{"graph's seed", "5", "size: 16\nseed: 5"}, {"seed of grain", "1", "{type: perlin, seed: 1}"}, {"variants", "dark", ""},
	} {
		before := d.viewedImage()
		d.click("tool/Sheet of seeds or variants", "viewer/sheet/of/"+c.subject)
		offered := d.sample(c.label)
		d.doubleClick("viewer/sheet/" + c.label)
		d.expectIn(c.subject, d.doc().Graph.Text(), c.written)
		if after := d.viewedImage(); after == before || !slices.Equal(display.Plain.Bitmap(after).Pix, offered.Pix) {
			t.Errorf("%s: the group does not give the picture that was clicked", c.subject)
		}
	}
	d.click("menubar/Render", "menu/0/Output size", "menu/1/256 × 256")
	d.expectIn("the file", d.doc().Graph.Text(), "size: 16\nrender_size: 256")
	d.expect("the group", d.doc().Graph.GroupName, "part")
}

func TestGroupsAndTheirNodesPasteAcrossFolders(t *testing.T) {
	d := newDriver(t).enterPart()
	d.doc().Select("wall")
	d.key("Ctrl+C", "Alt+Up")
	d.openAs("b", "tilewright: 2\nsize: 16\n").key("Ctrl+V")
	d.expect("a node from a group", d.knob("wall", "file"), "old/wall.png")
	d.key("Ctrl+Z", "Ctrl+Tab", "Ctrl+C", "Ctrl+Tab", "Ctrl+V", "Ctrl+Enter")
	d.expect("a whole group", d.knob("wall", "file"), "old/wall.png")
	d.doc().Select("wall")
	d.key("Ctrl+C", "Ctrl+Tab", "Ctrl+Enter", "Ctrl+V")
	d.expect("into a group", d.knob(d.doc().Current().Name, "file"), "wall.png")
}
