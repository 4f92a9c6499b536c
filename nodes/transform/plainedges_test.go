package transform_test

import (
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestATurnedShapeStillTilesWhereItClearsTheEdges(t *testing.T) {
	const shape = "bar: {type: shape, shape: box, size: [0.6, 0.1]}\n"
	for knobs, want := range map[string]raster.Axes{
		"rotate: 20":                     raster.XY,
		"rotate: 20, plain_edges: false": 0,
		"rotate: 5, scale: 2":            raster.Y,
	} {
		if got := (nodetest.Bench{}).Image(t, shape+"it: {type: transform, in: bar, outside: black, "+knobs+"}", "it").Tiles; got != want {
			t.Errorf("with %s it tiles on %02b, want %02b", knobs, got, want)
		}
	}
}
