package knobs

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/ramp"
)

// Samples of a known gradient, with grain, must give it back in about as many stops.
func TestAGradientIsFoundAgainFromItsSamples(t *testing.T) {
	const samples = 96
	for seed := range hash.Seed(12) {
		how := []ramp.Interpolation{ramp.Linear, ramp.Smooth, ramp.Constant}[seed%3]
		stops := make([][5]float32, 2+seed%4)
		for i := range stops {
			level := func(c int) float32 { return 0.1 + 0.8*float32(seed.At(i).At(c).Unit()) }
			stops[i] = [5]float32{float32(i) / float32(len(stops)-1), level(0), level(1), level(2), 1}
		}
		truth, colors := ramp.Gradient(stops, how), make([]rgba, samples)
		for i := range colors {
			colors[i] = truth.At(float32(i) / (samples - 1))
			for c := range 3 {
				colors[i][c] += 0.02 * float32(seed.At(100+i).At(c).Signed())
			}
		}
		found, squares := fitGradient(colors, how), 0.0
		fitted := ramp.Gradient(found, how)
		for i := range 3 * samples {
			at := float32(i/3) / (samples - 1)
			squares += math.Pow(float64(fitted.At(at)[i%3]-truth.At(at)[i%3]), 2)
		}
		// The grain alone is 0.0115.
		if miss := math.Sqrt(squares / (3 * samples)); miss > 0.0115 || len(found) > len(stops)+2 {
			t.Errorf("%d %s stops came back as %d, %.4f away", len(stops), how, len(found), miss)
		}
	}
}

func TestTwoSamplesAreTwoStops(t *testing.T) {
	if got := gradientValue(fitGradient([]rgba{{1, 0, 0, 1}, {0, 0, 1, 1}}, ramp.Linear)).String(); got != `[[0, "#ff0000"], [1, "#0000ff"]]` {
		t.Error(got)
	}
}
