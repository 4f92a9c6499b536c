package nodes_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func TestWhatIsAvoidedLeavesNoTrace(t *testing.T) {
	t.Parallel()
	const side = 160
	stray := func(x, y int) bool {
		return x >= 30 && x < 70 && y >= 20 && y < 50 || x >= 120 && x < 126 && y >= 130 && y < 136
	}
	ground := nodetest.Random(nodetest.Picture(side, side, 3, 0), 1)
	photo := func(level float64) *raster.Image {
		return nodetest.Make(ground.Format, func(c, x, y int) float64 {
			if stray(x, y) {
				return level
			}
			return 0.3 + 0.2*float64(ground.At(c, x, y))
		})
	}
	halfSized := nodetest.Make(nodetest.Picture(side/2, side/2, 1, 0), func(_, x, y int) float64 {
		if stray(2*x, 2*y) {
			return 1
		}
		return 0
	})
	tried := 0
	for _, n := range nodes.Catalog().Types() {
		has := func(name string) bool {
			return slices.ContainsFunc(n.Inputs, func(in runtime.Input) bool { return in.Name == name })
		}
		if !has("avoid") || has("hole") {
			continue
		}
		tried++
		wires := "source: photo, avoid: mask"
		if has("masks") {
			wires += ", masks: cells"
		}
		text := fmt.Sprintf("  dots: {type: speckle}\n  cells: {type: voronoi_masks, in: dots}\n  out: {type: %s, in: {%s}}\n", n.Type, wires)
		run := func(photo, mask *raster.Image) (*raster.Image, error) {
			return nodetest.Bench{Size: raster.Size{W: 192, H: 192, D: 1}, Feeds: nodetest.Feeds{"photo": photo, "mask": mask}}.Try(t, text, "out")
		}
		dark, err := run(photo(0), halfSized)
		bright, _ := run(photo(1), halfSized)
		if err != nil {
			t.Fatalf("%s: %v", n.Type, err)
		}
		if apart := nodetest.MaxDiff(dark, bright); apart > 0 {
			t.Errorf("%s: what is avoided changes the result by %g", n.Type, apart)
		}
		if _, err := run(ground, nodetest.Flat(halfSized.Format, 1)); err == nil || !strings.Contains(err.Error(), "leaves too little") {
			t.Errorf("%s: a white mask gives the error %v", n.Type, err)
		}
	}
	if tried < 8 {
		t.Errorf("only %d types take avoid", tried)
	}
}
