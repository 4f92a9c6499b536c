package app

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/preview"
)

const ground = `tilewright: 2
size: 48
nodes:
  grain: {type: perlin, frequency: 6}
  out: {type: material, in: {albedo: grain}, untile: grid}
  tiles: {type: tile_set, in: grain, lattice: off}
  dark: {type: invert, in: tiles}
`

// far waits for the far view under a label, and returns its picture.
func (d *driver) far(label string) preview.Picture {
	d.Helper()
	d.Queue.Wake()
	d.until("the far view of "+label, func() bool { return d.shows("viewer/far/" + label) })
	picture, _ := d.current().Results.Of(d.current().viewer.Wants()[0])
	return picture
}

func TestTheFarViewFollowsTheMaterialAndTriesOtherMethods(t *testing.T) {
	d := newDriver(t).load(ground)
	d.doc().Show("out")
	text := d.doc().Graph.Text()
	d.moveTo(d.at("viewer"))
	d.key("V")
	grid := d.far("Grid").Image
	d.click("viewer/far/method/variation")
	tried := d.far("Variation").Image
	// Light spills a little way over the middle.
	if left, right := grid.W/2-32, grid.W/2+32; !slices.Equal(grid.Row(0, 50)[32:left], tried.Row(0, 50)[32:left]) || slices.Equal(grid.Row(0, 50)[right:], tried.Row(0, 50)[right:]) {
		t.Error("another method must change the right half, and no more")
	}
	d.expect("the graph after a try", d.doc().Graph.Text(), text)
	d.click("viewer/far/use")
	d.expect("the chosen method", d.knob("out", "untile"), "variation")
	d.key("Ctrl+Z")
	d.far("Grid")

	d.doc().Show("dark")
	d.far("Tiles at random")
	d.moveTo(d.at("viewer"))
	d.key("Space")
	d.expect("the way back", d.current().viewer.Wants()[0].Far.Method, "")
}
