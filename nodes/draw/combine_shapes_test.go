package draw_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

var squareOf256 = nodetest.Bench{Size: raster.Size{W: 256, H: 256, D: 1}}

// shape knows its distance by a formula, and so has no ribs.
func TestABevelFromAMaskIsThatOfTheShape(t *testing.T) {
	for _, knobs := range []string{"shape: circle", "shape: box, round: 0.5, angle: 3", "shape: box, round: 0.5, angle: 38, center: 0.1"} {
		flat := "flat: {type: shape, size: 0.6, " + knobs + "}\n"
		got := squareOf256.Image(t, flat+"it: {type: combine_shapes, in: flat, bevel: 0.09, profile: straight}", "it")
		want := squareOf256.Node(t, "{type: shape, size: 0.6, bevel: 0.3, profile: straight, "+knobs+"}")
		if pixels := nodetest.MaxDiff(got, want) * 0.09 * 256; pixels > 0.035 {
			t.Errorf("%s: the bevel is out by %.3f pixels", knobs, pixels)
		}
	}
}

func TestCombinedShapesHaveTheAreasOfGeometry(t *testing.T) {
	const bars = "b: {type: shape, shape: box, size: [0.8, 0.2]}\na: {type: shape, shape: box, size: [0.2, 0.8]}\n"
	// What a fillet of 0.08 adds to a square corner, or takes from it.
	const fillet = 0.08 * 0.08 * (1 - math.Pi/4)
	for knobs, want := range map[string]float64{
		"operation: union":                               0.28,
		"operation: cut":                                 0.12,
		"operation: intersect":                           0.04,
		"operation: union, smooth: 0.08":                 0.28 + 4*fillet,
		"operation: cut, smooth: 0.08":                   0.12 - 4*fillet,
		"operation: intersect, smooth: 0.08":             0.04 - 4*fillet,
		"operation: intersect, grow: -0.05":              0.01,
		"operation: intersect, smooth: 0.05, grow: 0.03": 0.26*0.26 - 4*fillet,
	} {
		got := squareOf256.Image(t, bars+"it: {type: combine_shapes, in: {b: b, a: a}, "+knobs+"}", "it").Mean(raster.Serial{})[0]
		if math.Abs(got-want) > 4e-4 {
			t.Errorf("%s covers %.5f, want %.5f", knobs, got, want)
		}
	}
}

func TestShapesThatAbutLeaveNoCrack(t *testing.T) {
	const halves = "b: {type: shape, shape: box, size: [51px, 0.5], center: [103px, 0.5]}\na: {type: shape, shape: box, size: [51px, 0.5], center: [154px, 0.5]}\n"
	if v := squareOf256.Image(t, halves+"it: {type: combine_shapes, in: {b: b, a: a}, bevel: 0.05}", "it").At(0, 128, 128); v != 1 {
		t.Errorf("the join has the height %v", v)
	}
}

// At this size each joint is filleted apart, and one lies across the wrap.
func TestFilletsAreArcsWhereverTheyLie(t *testing.T) {
	const side, radius = 640, 0.03
	bench := nodetest.Bench{Size: raster.Size{W: side, H: side, D: 1}}
	got := bench.Image(t, `b: {type: shape, shape: box, size: [2, 0.2], center: [0.5, 0.1]}
		a: {type: shape, shape: box, size: [0.5, 2], center: [0.25, 0.5]}
		it: {type: combine_shapes, in: {b: b, a: a}, smooth: 0.03, bevel: 0.01, profile: straight}`, "it")
	// What is left out is a rounded box.
	nodetest.Near(t, got, nodetest.Make(got.Format, func(_, x, y int) float64 {
		dx := math.Abs(math.Remainder((float64(x)+0.5)/side-0.75, 1)) - 0.25 + radius
		dy := math.Abs(math.Remainder((float64(y)+0.5)/side-0.6, 1)) - 0.4 + radius
		inside := side * (math.Hypot(max(dx, 0), max(dy, 0)) + min(max(dx, dy), 0) - radius)
		return min(max((inside+0.5)/(0.01*side+1), 0), 1)
	}), 0.01)
}
