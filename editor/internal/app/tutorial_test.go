package app

import (
	"fmt"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/input"
)

// TestTheTutorialWorksAsWritten follows the steps of docs/first-texture.md that change the graph.
func TestTheTutorialWorksAsWritten(t *testing.T) {
	d := newDriver(t)
	d.click("start/New graph")
	set := func(id, text string) { d.click("knob/" + id); d.enter(text) }
	d.add("noise", "circ")
	d.click("node/noise")
	set("noise/octaves", "8")

	d.clickAt(d.place("graph").At(0.9, 0.2))
	d.add("worley", "warp")
	d.key("F")
	d.drag(d.at("out/tile_circular/out"), d.at("in/warp/by"))
	d.click("node/warp")
	set("warp/amount", "0.002")
	d.add("levels")
	set("levels/white", "0.1")
	d.holding(input.Mods{Shift: true}, func() { d.click("node/tile_circular") })
	d.key("M")

	d.add("gradient_map")
	bar := d.place("knob/gradient_map/gradient").Inset(7, 0)
	for i, color := range []string{"20140c", "ffe2b0", "a57c52"} {
		d.clickAt(bar.At([]float64{0, 1, 0.5}[i], 0.5))
		set("gradient_map/gradient/color", color)
	}
	d.expect("the stops", d.knob("gradient_map", "gradient"), `[[0, "#20140c"], [0.5, "#a57c52"], [1, "#ffe2b0"]]`)
	d.add("material")
	d.key("L", "F")
	d.drag(d.at("out/merge/out"), d.at("in/material/height"))

	d.key("Ctrl+S")
	d.enter("mud")
	for _, want := range []string{"octaves: 8", "amount: 0.002", "white: 0.1", "by: tile_circular", "b: levels", "a: tile_circular", "albedo: gradient_map", "height: merge"} {
		d.expectIn("the saved graph", d.read("mud.yaml"), want)
	}
	d.settle()
	d.expect("problems", fmt.Sprint(len(problems(d.current()))), "0")
}
