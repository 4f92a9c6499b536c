package app

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// newVersionedDriver runs an editor with a type whose default differs by version.
func newVersionedDriver(t *testing.T) *driver {
	d := newDriver(t)
	level := func() runtime.Node {
		run := func(c *runtime.Context) (*raster.Image, error) {
			return c.NewImage(raster.Grey(raster.Size{W: 4, H: 4, D: 1}, raster.XY)), nil
		}
		return runtime.Node{
			Type:    "level",
			Knobs:   []runtime.Knob{{Name: "height", Into: runtime.Number(new(float64)), Default: "1", Defaults: map[int]string{2: "2"}, Max: 9}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(run)}},
		}
	}
	d.catalog = nodes.Catalog().With(runtime.Family{Name: "test", Types: []func() runtime.Node{level}})
	return d.another()
}

// height is what the panel shows for a node's knob.
func (d *driver) height(node string) string {
	c := d.doc().Board.Card(node)
	value, _ := d.doc().Value(c, c.Decl.Knobs[0])
	return value.Text
}

const oldLevel = "tilewright: 1\nnodes:\n  a: {type: level}\n"

func TestTheUpgradeKeepsOrAdoptsAndIsUndone(t *testing.T) {
	d := newVersionedDriver(t).load(oldLevel)
	d.expect("the old default", d.height("a"), "1")
	d.click("graph/upgrade", "answer/Take the new defaults")
	d.expect("the adopted file", d.doc().Graph.Text(), strings.Replace(oldLevel, "1", "2", 1))
	d.expect("the new default", d.height("a"), "2")
	if d.settle(); d.shows("graph/upgrade") {
		t.Error("the newest version is offered an upgrade")
	}
	d.key("Ctrl+Z")
	d.expect("the file after undo", d.doc().Graph.Text(), oldLevel)
	d.click("graph/upgrade", "answer/Keep the picture")
	d.expect("the kept knob", d.knob("a", "height"), "1")
	d.doc().Select("a")
	d.click("knob/a/height/reset")
	d.expect("the knob after a reset", d.height("a"), "2")
}

func TestOldNodesKeepTheirDefaultsInANewGraphAndInAGroup(t *testing.T) {
	d := newVersionedDriver(t).load(oldLevel)
	d.doc().Select("a")
	copied, err := d.doc().Copy()
	d.must(err)
	d.must(d.doc().GroupIntoFile(d.path("group.yaml")))
	d.expectIn("the group's file", d.read("group.yaml"), "tilewright: 1\n")
	d.key("Ctrl+S", "Ctrl+N")
	d.expectIn("a new graph", d.doc().Graph.Text(), "tilewright: 2\n")
	d.must(d.doc().Paste(copied, geom.Point{}))
	d.expect("the pasted knob", d.knob("a", "height"), "1")
}
