package app

import (
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
)

const wall = `tilewright: 2
size: 32
nodes:
  bumps: {type: expression, formula: x}
  wall: {type: surface, in: {height: bumps}, color: [0.6, 0.3, 0.2], roughness: 0.8}
  out: {type: material, in: wall}
  soft: {type: blur}
layout: {bumps: [0, 0], wall: [0, 110], out: [0, 330], soft: [320, 220]}
`

// ports names the inputs and the outputs that a card shows.
func (d *driver) ports(node string) string {
	var names []string
	for _, in := range d.doc().Board.Card(node).In {
		names = append(names, in.Name)
	}
	names = append(names, ">")
	for _, out := range d.doc().Board.Card(node).Out {
		names = append(names, out.Name)
	}
	return strings.Join(names, " ")
}

func (d *driver) loadWall(more string) *driver {
	d.size.Y = 1300
	return d.load(strings.Replace(wall, "layout:", more+"layout:", 1))
}

func TestAMaterialOnAnImageInputOffersItsMaps(t *testing.T) {
	d := newDriver(t).loadWall("  moved: {type: transform, in: wall}\n")
	d.expect("ports", d.ports("wall"), "base albedo roughness height + > out")
	d.expect("ports", d.ports("out"), "maps + > out maps")
	d.drag(d.at("out/moved/out"), d.at("node/soft"))
	d.click("menu/0/occlusion")
	d.expectIn("wires", d.wires(), "moved.occlusion>soft.source")
	d.expectIn("ports", d.ports("moved"), "> out occlusion")

	d.rightClick(d.at("in/soft/source").Sub(geom.Pt(0, 13)))
	d.moveTo(d.at("menu/0/Take from moved"))
	d.click("menu/1/normal")
	d.expectIn("ports", d.ports("moved"), "> out normal")
	d.drag(d.at("in/soft/source"), d.corner())
	d.drag(d.at("in/soft/source"), d.at("node/out"))
	d.click("menu/0/lit")
	d.expectIn("the file", d.doc().Graph.Text(), "in: out.out")

	d.holding(input.Mods{Shift: true}, func() { d.drag(d.at("out/wall/out"), d.at("in/moved/source")) })
	d.click("menu/0/height")
	d.expectIn("wires", d.wires(), "wall.height>moved.source")
	d.settle()
	d.must(d.current().Results.Problems.Err())
}

func TestFoldedInputsAreReachedByAMenu(t *testing.T) {
	d := newDriver(t).loadWall("")
	d.drag(d.at("out/bumps/out"), d.at("node/out"))
	d.click("menu/0/albedo")
	d.expectIn("the file", d.doc().Graph.Text(), "in: {albedo: bumps, maps: wall}")
	d.drag(d.at("out/bumps/out"), d.at("in/wall/+"))
	d.click("menu/0/metallic")
	d.expect("ports", d.ports("wall"), "base albedo roughness metallic height + > out")
}

func TestNodesJoinAndLeaveAMaterialPipe(t *testing.T) {
	d := newDriver(t).loadWall("")
	d.click("node/wall")
	d.key("T")
	d.expectWires("bumps>wall.height transform>out.maps wall>transform.source")
	d.key("Ctrl+Shift+X")
	d.expectWires("bumps>wall.height wall>out.maps")
	d.drag(d.at("node/transform"), geom.Between(d.at("out/wall/out"), d.at("in/out/maps")).Center())
	d.expectWires("bumps>wall.height transform>out.maps wall>transform.source")

	// What follows a material node gets its maps, and not its lit picture.
	d.click("node/out")
	d.add("layer")
	d.expectIn("wires", d.wires(), "out.maps>layer.b")
}

func TestANodeForImagesAsksWhichMapItFollows(t *testing.T) {
	d := newDriver(t).loadWall("")
	d.click("node/wall")
	d.key("G")
	d.click("menu/0/albedo")
	d.drag(d.at("out/wall/out"), d.corner())
	d.enter("invert")
	d.click("menu/0/height")
	d.expectWires("bumps>wall.height wall>out.maps wall.albedo>grade.source wall.height>invert.source")
}

func TestASeamIsFollowedThroughAMaterial(t *testing.T) {
	d := newDriver(t).loadWall("")
	d.place("torn/bumps")
	d.click("node/wall")
	d.add("tile_periodic")
	d.settle()
	for _, node := range []string{"bumps", "wall", "tile_periodic", "out"} {
		if d.shows("torn/" + node) {
			t.Errorf("%s is marked, though the seam is removed: %s", node, d.wires())
		}
	}
}

func TestALitPictureFedByItsBareNameIsWarnedOf(t *testing.T) {
	d := newDriver(t).loadWall("  flip: {type: invert, in: out}\n")
	d.expectIn("the warning", d.current().Results.Nodes["flip"].Warning, "out.maps")
	d.drag(d.at("out/out/out"), d.at("in/flip/source"))
	d.click("menu/0/lit")
	d.settle()
	d.expect("the warning", d.current().Results.Nodes["flip"].Warning, "")
}

func TestAMapGoesBackIntoTheInputOfItsName(t *testing.T) {
	d := newDriver(t).loadWall("  softer: {type: blur, in: wall.roughness}\n")
	d.click("node/softer")
	d.add("surface")
	d.expectIn("wires", d.wires(), "softer>surface.roughness")

	d.key("Ctrl+Z")
	d.doc().Select("wall", "softer")
	d.add("material")
	d.expectIn("wires", d.wires(), "softer>material.roughness")
	d.expectIn("wires", d.wires(), "wall>material.maps")

	d.loadWall("  painted: {type: gradient_map, in: wall.height}\n").click("node/painted")
	d.add("surface")
	d.expectIn("wires", d.wires(), "painted>surface.albedo")
}

func TestAGraphForImagesAsksWhichMapItFollows(t *testing.T) {
	d := newDriver(t)
	d.write("my_inverter.yaml", inverter)
	d.loadWall("").searched()
	d.click("node/wall")
	d.add("my_inverter")
	d.click("menu/0/height")
	d.expectWires("bumps>wall.height wall>out.maps wall.height>my_inverter.source")
}

func TestRenderingABareMaterialAsksForAMaterialNode(t *testing.T) {
	d := newDriver(t)
	for node, advice := range map[string]string{"surface": "add material", "perlin": "press W"} {
		d.load("tilewright: 2\nsize: 8\nnodes:\n  last: {type: " + node + "}\n").key("F5")
		d.expectIn(node, d.status.text, advice)
	}
}
