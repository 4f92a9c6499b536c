package app

import (
	"context"
	"fmt"
	"image"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/input"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// TestTheTutorialWorksAsWritten follows the numbered steps of docs/first-texture.md, in a small window.
func TestTheTutorialWorksAsWritten(t *testing.T) {
	d := newDriver(t)
	d.size = image.Pt(1280, 720)
	set := func(id, text string) { d.click("knob/" + id); d.enter(text) }
	choose := func(id, choice string) { d.click("knob/"+id, "menu/0/"+choice) }
	shiftClick := func(ids ...string) { d.holding(input.Mods{Shift: true}, func() { d.click(ids...) }) }
	overViewer := func(keys ...string) { d.moveTo(d.at("viewer")); d.key(keys...) }
	viewed := func(viewer int) string { return d.doc().View.Of(viewer).A.Node }
	d.click("start/New graph")
	d.key("F2")

	// Noise that tiles
	d.click("menubar/Render", "menu/0/Output size", "menu/1/512 × 512")
	d.add("noise")
	d.place("viewer/verdict/Visible seam")
	overViewer("Space", "Space")
	d.add("circ")
	d.place("viewer/verdict/Seamless")
	d.click("node/noise")
	set("noise/octaves", "8")
	set("noise/gain", "0.75")
	d.expect("the node with the eye", viewed(0), "tile_circular")

	// Cracks
	d.clickAt(d.place("graph").At(0.9, 0.1))
	d.key("Tab")
	d.enter("worley")
	choose("worley/feature", "f2-f1")
	d.add("warp")
	d.place("status/problems")
	d.drag(d.at("out/tile_circular/out"), d.at("in/warp/by"))
	set("warp/amount", "0.002")
	d.add("levels")
	set("levels/white", "0.1")
	shiftClick("node/tile_circular")
	d.key("M")
	choose("merge/operation", "multiply")

	// Colour, light and moss
	d.add("gradient_map")
	bar := d.place("knob/gradient_map/gradient").Inset(7, 0)
	for i, color := range []string{"20140c", "ffe2b0", "a57c52"} {
		d.clickAt(bar.At([]float64{0, 1, 0.5}[i], 0.5))
		set("gradient_map/gradient/color", color)
	}
	d.expect("the stops", d.knob("gradient_map", "gradient"), `[[0, "#20140c"], [0.5, "#a57c52"], [1, "#ffe2b0"]]`)
	d.add("surface")
	d.key("L")
	d.drag(d.at("out/merge/out"), d.at("in/surface/height"))
	set("surface/roughness", "0.9")
	d.add("moss")
	set("moss/amount", "0.3")
	d.add("material")
	d.key("L")
	d.drag(d.at("viewer"), d.at("viewer").Add(geom.Pt(40, 10)))
	overViewer("N", "L", "M", "Shift+M")

	// Refining it
	d.key("Ctrl+I")
	d.click("node/levels")
	d.expect("the viewers", viewed(0)+" "+viewed(1), "material levels")
	white := d.at("levels/levels/white")
	d.drag(white, geom.Pt(d.place("levels/levels").At(0.2, 0).X, white.Y))
	overViewer("D")
	d.doubleClick("viewer/sheet/1")
	d.click("node/worley")
	d.rightClick(d.at("knob/worley/frequency"))
	d.click("menu/0/Expose as a parameter")
	shiftClick("node/warp", "node/levels")
	d.key("Ctrl+G", "N")
	d.enter("cracks")
	d.key("Ctrl+Enter")
	d.expect("the open group", d.doc().Graph.GroupName, "cracks")
	d.key("Alt+Up")

	// Saving and rendering
	d.click("node/material")
	choose("material/preset", "godot")
	d.key("Ctrl+S")
	d.enter("mud")
	for _, want := range []string{
		"render_size: 512", "seed: 1", "octaves: 8, gain: 0.75", "feature: f2-f1, frequency: $frequency", "amount: 0.002", "white: 0.2}",
		"{b: cracks, a: tile_circular}, operation: multiply", "{albedo: gradient_map, height: merge}, roughness: 0.9", "amount: 0.3", "{maps: moss}",
	} {
		d.expectIn("the saved graph", d.read("mud.yaml"), want)
	}
	d.key("F5")
	d.settle()
	d.expect("problems", fmt.Sprint(problems(d.current())), "")
	d.key("Ctrl+E")
	d.place("dialog/Export material")

	g, err := graph.Load(d.path("mud.yaml"))
	d.must(err)
	engine := runtime.NewEngine(d.Catalog, runtime.Config{})
	_, err = engine.Render(context.Background(), runtime.Job{Plan: engine.Plan(g, runtime.Options{}), OutDir: d.path("headless")})
	d.must(err)
	for _, name := range []string{"mud_albedo.png", "mud_normal.png", "mud.tres"} {
		if d.read(name) != d.read("headless/"+name) {
			t.Errorf("the command line gives another %s", name)
		}
	}
}
