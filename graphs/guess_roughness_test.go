package graphs_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

func TestEachCueMovesTheGuessOfRoughnessItsOwnWay(t *testing.T) {
	const patch = "(hypot(x - 0.5, y - 0.5) < %g)"
	wide, small := fmt.Sprintf(patch, 0.04), fmt.Sprintf(patch, 0.006)
	for _, c := range []struct {
		cue, albedo, height, photo, knobs string
		// sign says whether the middle is rougher than the level, or smoother.
		sign float64
	}{
		{"a dark patch", "0.5 - 0.3 * " + wide, "0.5", "a", "", 1},
		{"a dark patch that is wet", "0.5 - 0.3 * " + wide, "0.5", "a", ", dark_is_rough: false", -1},
		{"a hollow", "0.5", "0.5 - 0.3 * " + wide, "a", "", 1},
		{"grain", "0.5 + 0.2 * (random(x, y) - 0.5) * " + wide, "0.5", "a", "", 1},
		{"a glint", "0.5", "0.5", "a + 0.5 * " + small, "", -1},
		{"no contrast", "0.5 - 0.3 * " + wide, "0.5 - 0.3 * " + wide, "a", ", contrast: 0", 0},
	} {
		g, err := graph.Parse("use.yaml", fmt.Appendf(nil, `tilewright: 2
size: 400
nodes:
  albedo: {type: expression, formula: %q}
  height: {type: expression, formula: %q}
  photo: {type: expression, in: albedo, formula: %q}
  guess: {type: subgraph, file: "example:lib/guess_roughness", in: {albedo: albedo, height: height, photo: photo}, level: 0.6%s}`, c.albedo, c.height, c.photo, c.knobs))
		if err != nil {
			t.Fatal(err)
		}
		engine := newEngine()
		m, err := engine.Image(t.Context(), engine.Plan(g, runtime.Options{}), graph.Output{Node: "guess"})
		if err != nil {
			t.Fatal(err)
		}
		middle, corner := float64(m.At(0, 200, 200))-0.6, float64(m.At(0, 0, 0))-0.6
		if math.Abs(corner) > 0.01 || c.sign == 0 && math.Abs(middle) > 1e-4 || c.sign != 0 && c.sign*middle < 0.05 {
			t.Errorf("%s moves it by %.3f, and the rest by %.3f", c.cue, middle, corner)
		}
	}
}
