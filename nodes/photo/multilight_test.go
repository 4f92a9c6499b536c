package photo_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

const swellDepth = 0.04

// swell rises from 0 to 1, and its slopes are those of swellDepth.
func swell(x, y int) (height, right, up float64) {
	sinX, cosX := math.Sincos(4 * math.Pi * float64(x) / 64)
	sinY, cosY := math.Sincos(2 * math.Pi * float64(y) / 64)
	return 0.5 + (sinX+sinY)/4, swellDepth * math.Pi * cosX, -swellDepth * math.Pi / 2 * cosY
}

// swellPhotos has a lamp 60 degrees up start at the top and go clockwise. The albedo is 0.2.
func swellPhotos(count, channels int) nodetest.Bench {
	feeds := nodetest.Feeds{"small": nodetest.Flat(nodetest.Picture(32, 20, 3, 0), 0.5), "black": nodetest.Flat(nodetest.Picture(64, 64, 3, 0), 0)}
	for k := range count {
		sin, cos := math.Sincos(math.Pi/2 - 2*math.Pi*float64(k)/float64(count))
		feeds[fmt.Sprint("p", k)] = nodetest.Make(nodetest.Picture(64, 64, channels, raster.XY), func(_, x, y int) float64 {
			_, right, up := swell(x, y)
			return float64(raster.ToSRGB(float32(0.2 * (1 - (right*cos+up*sin)/math.Sqrt(3)) / math.Sqrt(1+right*right+up*up))))
		})
	}
	return nodetest.Bench{Feeds: feeds}
}

func TestMultilightGivesTheTrueHeightAndAlbedo(t *testing.T) {
	const graph = "it: {type: multilight, in: {input0: p0, input1: p1, input2: p2}, first_angle: 90, elevation: 60, turn: clockwise}"
	for _, channels := range []int{1, 3} {
		bench, format := swellPhotos(3, channels), nodetest.Picture(64, 64, 1, raster.XY)
		nodetest.Near(t, bench.Image(t, graph, "it.height"), nodetest.Make(format, func(_, x, y int) float64 { height, _, _ := swell(x, y); return height }), 0.01)
		nodetest.Near(t, bench.Image(t, graph, "it.albedo"), nodetest.Flat(nodetest.Picture(64, 64, 3, raster.XY), float64(raster.ToSRGB(0.2))), 0.002)
		if depth := bench.Image(t, graph, "it.depth").Plane(0)[0]; math.Abs(float64(depth)/swellDepth-1) > 0.02 {
			t.Errorf("the depth is %v, want %v", depth, swellDepth)
		}
	}
}

func TestMultilightTakesBlackForFlat(t *testing.T) {
	got := swellPhotos(0, 3).Image(t, "it: {type: multilight, in: {input0: black, input1: black, input2: black, input3: black}}", "it.normal")
	nodetest.Near(t, got, nodetest.Make(got.Format, func(c, _, _ int) float64 { return [3]float64{0.5, 0.5, 1}[c] }), 1e-6)
}

func TestMultilightNamesWhatIsWrongWithASeries(t *testing.T) {
	for inputs, want := range map[string]string{
		"input0: p0, input1: p1":                         `"input2"`,
		"input0: p0, input1: p1, input2: p2, input4: p3": "input4 is wired but input3 is not",
		"input0: p0, input1: small, input2: p2":          "input1 is 32x20 but input0 is 64x64",
	} {
		if _, err := swellPhotos(4, 3).Try(t, "it: {type: multilight, in: {"+inputs+"}}", "it.normal"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", inputs, err, want)
		}
	}
}
