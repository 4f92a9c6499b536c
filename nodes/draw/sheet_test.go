package draw_test

import (
	"image"
	"math"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestTheBoxFitsWhatIsDrawn(t *testing.T) {
	bench := nodetest.Bench{Size: raster.Size{W: 120, H: 90, D: 1}}
	for _, knobs := range []string{
		"type: path, mode: fill, d: M.3 .2 H.6 L.4 .5 Z, scale: [1, 0.5]",
		"type: path, width: 0.1, scale: 0.5, oblong: middle, d: " + ring,
		"type: text, text: Hg, size: 0.15, align: left",
	} {
		node := "{center: [0.4, 0.6], angle: 90, " + knobs + "}"
		engine, plan := bench.Plan(t, "n: "+node)
		box, err := engine.Outline(t.Context(), plan, "n")
		if err != nil || math.Hypot(box.Pivot[0]-0.4, box.Pivot[1]-0.6) > 1e-9 {
			t.Fatalf("%s: %v, %v", knobs, box, err)
		}
		var inked image.Rectangle
		for i, v := range bench.Node(t, node).Plane(0) {
			if v > 0 {
				inked = inked.Union(image.Rect(i%120, i/120, i%120+1, i/120+1))
			}
		}
		// A quarter turn takes the top left corner to the bottom left.
		for corner, want := range map[int]image.Point{0: {inked.Min.X, inked.Max.Y}, 2: {inked.Max.X, inked.Min.Y}} {
			if got := box.Corners[corner]; math.Hypot(got[0]*120-float64(want.X), got[1]*90-float64(want.Y)) > 1.5 {
				t.Errorf("%s: corner %d is at %v, and the ink covers %v", knobs, corner, got, inked)
			}
		}
	}
}
