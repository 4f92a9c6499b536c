package nodes_test

import (
	"os"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func TestAFusedVolumeStillTilesThroughItsDepth(t *testing.T) {
	for _, node := range []string{"{type: expression, in: b, formula: a * a}", "{type: shuffle, in: b}"} {
		// The last strip would be a single row.
		b := nodetest.Bench{Size: raster.Size{W: 1024, H: 7, D: 7}}
		text := "a: {type: perlin, octaves: 1}\nb: {type: invert, in: a}\nc: " + node + "\nd: {type: blur, in: c, sigma: 2px}\nout: {type: write, in: d, file: a.png}"
		// A render that keeps its results fuses nothing.
		file := func(keep bool) string {
			engine, plan := b.Plan(t, text)
			report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir(), Keep: keep})
			if err != nil {
				t.Fatal(err)
			}
			content, err := os.ReadFile(report.Files[0])
			if err != nil {
				t.Fatal(err)
			}
			return string(content)
		}
		if file(false) != file(true) {
			t.Errorf("after %s, a blur gives another picture if the node was fused", node)
		}
	}
}
