package color_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func selected(t *testing.T, rgb [3]float64, knobs string) float32 {
	t.Helper()
	source := nodetest.Make(nodetest.Picture(1, 1, 3, 0), func(c, _, _ int) float64 { return rgb[c] })
	return nodetest.Bench{Feeds: nodetest.Feeds{"source": source}}.Node(t, "{type: color_range, in: source, "+knobs+"}").At(0, 0, 0)
}

func TestColorRangeMeasuresInOklab(t *testing.T) {
	// Red and blue in Oklab, as CSS gives them.
	apart := math.Hypot(0.62796-0.45201, math.Hypot(0.22486+0.03246, 0.12585+0.31153))
	for knobs, want := range map[string]float32{
		fmt.Sprint("softness: 0, tolerance: ", apart+0.002): 1,
		fmt.Sprint("softness: 0, tolerance: ", apart-0.002): 0,
		fmt.Sprint("softness: 0.4, tolerance: ", apart-0.2): 0.5,
		"softness: 0, tolerance: 0, color3: '#ff0000'":      1,
		"softness: 0, tolerance: 0.02, color3: [0.9, 0, 0]": 0,
	} {
		if got := selected(t, [3]float64{1, 0, 0}, "color: '#0000ff', "+knobs); math.Abs(float64(got-want)) > 0.01 {
			t.Errorf("%s: got %v, want %v", knobs, got, want)
		}
	}
	if selected(t, [3]float64{}, "color: 1") != 0 {
		t.Error("a colour that is not set selects its default")
	}
}

func TestColorRangeCanIgnoreShade(t *testing.T) {
	var shaded [3]float64
	for c, level := range []float32{0.8, 0.4, 0.2} {
		shaded[c] = float64(raster.ToSRGB(raster.ToLinear(level) / 5))
	}
	const knobs = "color: [0.8, 0.4, 0.2], tolerance: 0.005, softness: 0, lightness: "
	if counting, ignoring, grey := selected(t, shaded, knobs+"1"), selected(t, shaded, knobs+"0"), selected(t, [3]float64{0.3, 0.3, 0.3}, knobs+"0"); counting != 0 || ignoring != 1 || grey != 0 {
		t.Errorf("in shade it is selected by %v, and by %v if lightness is ignored; grey by %v", counting, ignoring, grey)
	}
}
