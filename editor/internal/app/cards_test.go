package app

import (
	"testing"

	"github.com/tilewright/tilewright/editor/internal/command"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/store"
)

const farApart = `tilewright: 2
size: 16
nodes:
  grain: {type: perlin}
  soft: {type: blur, in: grain}
  sum: {type: merge, operation: screen, in: {b: soft, a: grain}}
layout:
  grain: [0, 0]
  soft: [640, 0]
  sum: [640, 100]
`

func TestAHiddenWireIsAStubThatLeadsToItsSource(t *testing.T) {
	d := newDriver(t).load(farApart)
	d.click("node/sum")
	d.key("Alt+H")
	d.expectIn("the file", d.doc().Graph.Text(), "sum: [640, 100, hide_inputs]")
	d.place("revealed/sum/a")
	d.clickAt(d.corner())
	if d.place("stub/sum/a"); d.shows("revealed/sum/a") || d.shows("stub/sum/b") {
		t.Fatal("with nothing selected, just the long wire should be hidden")
	}
	d.click("stub/sum/a")
	d.expect("the selection", d.doc().Current().Name, "grain")
	if d.place("revealed/sum/a"); d.at("node/grain").Distance(d.at("graph")) > 1 {
		t.Error("the source is not in the middle")
	}
	d.expectWires("grain>soft.source soft>sum.b grain>sum.a")
	d.key("Ctrl+Z")
	d.expect("the file", d.doc().Graph.Text(), farApart)
}

func TestLongWiresAreHiddenAndShownAllAtOnce(t *testing.T) {
	d := newDriver(t).load(farApart)
	d.moveTo(d.corner())
	d.key("Alt+Shift+H")
	d.place("stub/soft/source")
	d.drag(d.at("stub/sum/a"), d.corner())
	d.expectWires("grain>soft.source soft>sum.b")
	d.must(d.doc().ShowAllWires())
	if d.key("F"); d.shows("stub/soft/source") {
		t.Error("a stub is left")
	}
}

func TestCardsSayWhatTheyAreSetTo(t *testing.T) {
	d := newDriver(t).load(`tilewright: 2
size: 16
nodes:
  photo: {type: read, file: scans/wall.png}
  mask: {type: subgraph, file: "example:lib/leaf"}
  sum: {type: merge, operation: screen, in: {b: photo, a: mask}}
  plain: {type: merge, in: {b: photo, a: mask}}
  half: {type: expression, in: sum, formula: "a /\n  2"}
  out: {type: write, in: half, file: out/tile.png}
`)
	d.moveTo(d.corner())
	d.key("Space", "F")
	for _, caption := range []string{"photo/wall.png", "mask/leaf", "sum/screen", "plain/over", "half/a / 2", "out/tile.png"} {
		if !d.shows("caption/" + caption) {
			t.Errorf("no caption %s", caption)
		}
	}
}

func TestLargeThumbnailsOverlapNothingAndChangeNoPlace(t *testing.T) {
	const touching = "size: 16\nnodes:\n  a: {type: perlin}\n  b: {type: blur}\nlayout:\n  a: [0, 0]\n  b: [0, 49]\n"
	d := newDriver(t).load(touching)
	small := d.place("thumbnail/a")
	d.moveTo(d.corner())
	d.key("Alt+P")
	if large := d.place("thumbnail/a"); large.W < 2*small.W || d.place("node/a").Overlaps(d.place("node/b")) {
		t.Errorf("the thumbnail went from %v to %v, and the cards are at %v and %v", small, large, d.place("node/a"), d.place("node/b"))
	}
	d.expect("the file", d.doc().Graph.Text(), touching)
	to := d.at("node/b").Add(geom.Pt(300, 30))
	if d.drag(d.at("node/b"), to); d.at("node/b").Distance(to) > 2 {
		t.Errorf("the card was dropped at %v, and lies at %v", to, d.at("node/b"))
	}
	d.drag(d.at("out/a/out"), d.at("in/b/source"))
	d.expectWires("a>b.source")
	if d.another().Thumbnails != store.LargeThumbnails {
		t.Error("the size is forgotten")
	}
	d.commands().Run(command.NoThumbnails)
	if d.key("F"); d.shows("thumbnail/a") {
		t.Error("a thumbnail is left")
	}
}

func TestHeapedCardsLoopsAndWildNotesAreDrawnAndLaidOut(t *testing.T) {
	d := newDriver(t).load(`size: 16
nodes:
  a: {type: blur, in: {source: c, mask: a}}
  b: {type: dot, in: a}
  c: {type: merge, in: {b: b, a: b, mask: far}}
  far: {type: perlin}
notes:
  vast: {text: Vast, at: [1e308, -1e308], size: [1e308, 1e308]}
  all: {text: All, backdrop: true, at: [-500, -500], size: [1e308, 1e308]}
layout: {a: [0, 0], b: [0, 0, hide_inputs], c: [0, 0], far: [1e300, -1e300]}
`)
	d.moveTo(d.corner())
	d.key("F", "L")
	cards := d.doc().Board.Cards
	for i, c := range cards {
		for _, other := range cards[:i] {
			if c.Rect.Overlaps(other.Rect) {
				t.Errorf("%s lies on %s, at %v", c.Name, other.Name, c.Rect)
			}
		}
	}
}

func TestStubsUseTheRoomOfUnwiredPorts(t *testing.T) {
	d := newDriver(t).load(`tilewright: 2
size: 8
nodes:
  mortar_and_bricks: {type: perlin}
  weathered_edges: {type: perlin}
  wall: {type: surface, in: {height: mortar_and_bricks, roughness: weathered_edges}}
layout: {mortar_and_bricks: [0, 0], weathered_edges: [200, 0], wall: [0, 140, hide_inputs]}
`)
	card, first, second := d.place("node/wall"), d.place("stub/wall/height"), d.place("stub/wall/roughness")
	if share := card.W / float64(len(d.doc().Board.Card("wall").Top)); min(first.W, second.W) <= share || first.Overlaps(second) {
		t.Errorf("the stubs are %v and %v, where a port has %v", first, second, share)
	}
}
