package knobs

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/raster"
)

func greyAndAlpha(w, h int, pixel func(x, y int) (grey, alpha float32)) *raster.Image {
	m := raster.New(raster.Format{Size: raster.Size{W: w, H: h, D: 1}, Channels: 2, Alpha: true})
	for i := range w * h {
		m.Plane(0)[i], m.Plane(1)[i] = pixel(i%w, i/w)
	}
	return m
}

// The square of an even ramp has the quantiles p², and a density that falls as 1/√v.
func TestTonesFollowAKnownDistribution(t *testing.T) {
	const side = 600
	tones := MeasureTones(greyAndAlpha(side, side, func(x, y int) (float32, float32) {
		share := float32(y*side+x) / (side*side - 1)
		return share * share, 1
	}))
	for _, clip := range []float64{0, 0.1, 0.3} {
		if least, most := tones.span(clip); math.Abs(least-clip*clip) > 0.001 || math.Abs(most-(1-clip)*(1-clip)) > 0.001 {
			t.Errorf("without %v at each end, the span is %v to %v", clip, least, most)
		}
	}
	h := tones.histogram(histogramKey{channel: allColors, hi: 1}, nil)
	if ratio := (h[25] - 0.02) / (h[100] - 0.02); math.Abs(float64(ratio)-2) > 0.05 {
		t.Errorf("a value is %v times as common as four times that value", ratio)
	}
}

func TestTonesLeaveOutWhatIsHiddenOrNoNumber(t *testing.T) {
	values := []float32{0.25, 9, float32(math.NaN()), float32(math.Inf(1)), 0.5}
	tones := MeasureTones(greyAndAlpha(5, 1, func(x, _ int) (float32, float32) { return values[x], float32(min((x-1)*(x-1), 1)) }))
	if least, most := tones.span(0); least != 0.25 || most != 0.5 || len(tones.all) != 2 {
		t.Errorf("%d values span %v to %v", len(tones.all), least, most)
	}
	if MeasureTones(greyAndAlpha(2, 2, func(_, _ int) (float32, float32) { return 1, 0 })) != nil {
		t.Error("a clear picture has tones")
	}
}

func TestStripesCannotHideFromTheSample(t *testing.T) {
	tones := MeasureTones(greyAndAlpha(512, 512, func(x, _ int) (float32, float32) { return float32(x % 2), 1 }))
	if least, most := tones.span(0.45); least != 0 || most != 1 {
		t.Errorf("the middle tenth spans %v to %v", least, most)
	}
}
