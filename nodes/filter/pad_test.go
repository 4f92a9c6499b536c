package filter_test

import (
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestPadSpreadsTheNearestColourAcrossTheWrap(t *testing.T) {
	// A light bar touches the left edge, a dark one lies right of the middle, and 9 is hidden between them.
	bars := func(tiles raster.Axes) *raster.Image {
		return nodetest.Make(nodetest.Picture(100, 30, 2, tiles), func(c, x, _ int) float64 {
			switch {
			case x < 10:
				return []float64{0.8, 1}[c]
			case x >= 55 && x < 65:
				return []float64{0.2, 0.5}[c]
			}
			return []float64{9, 0}[c]
		})
	}
	b := nodetest.Bench{Feeds: nodetest.Feeds{"tile": bars(raster.XY), "photo": bars(0)}}
	tile, photo := b.Node(t, "{type: pad, in: tile}"), b.Node(t, "{type: pad, in: photo, alpha: drop}")
	nodetest.Near(t, tile.Channel(1), b.Feeds["tile"].Channel(1), 0)
	for x, within := range map[int][2]float32{5: {0.8, 0.8}, 60: {0.2, 0.2}, 11: {0.77, 0.801}, 53: {0.199, 0.23}, 32: {0.3, 0.7}, 99: {0.77, 0.801}} {
		if got := tile.At(0, x, 7); got < within[0] || got > within[1] {
			t.Errorf("at %d the level is %.3f, want it within %v", x, got, within)
		}
	}
	if got := photo.At(0, 99, 7); got > 0.3 || photo.Alpha {
		t.Errorf("with no wrap the right edge is %.3f, and alpha is %v", got, photo.Alpha)
	}
	cleaned := b.Node(t, "{type: pad, in: tile, level: 0.6, alpha: drop}")
	nodetest.Near(t, cleaned, nodetest.Flat(cleaned.Format, 0.8), 1e-5)
}

func TestPadSpreadsEachMapOfAMaterialFromItsOpacity(t *testing.T) {
	const text = `disc: {type: expression, formula: "hypot(x - 0.5, y - 0.5) < 0.3"}
		green: {type: expression, in: disc, formula: "[0, a, 0, a]"}
		leaf: {type: surface, in: {albedo: green, roughness: disc, height: disc}}
		it: {type: pad, in: leaf}`
	roughness := nodetest.Bench{}.Image(t, text, "it.roughness")
	nodetest.Near(t, roughness, nodetest.Flat(roughness.Format, 1), 1e-5)
}
