package draw_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodes/draw"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

const ring = "M.8 .5 A.3 .3 0 0 1 .2 .5 A.3 .3 0 0 1 .8 .5 Z"

func pathOutput(t *testing.T, knobs, output string) *raster.Image {
	t.Helper()
	return nodetest.Bench{Size: raster.Size{W: 100, H: 100, D: 1}}.Image(t, "p: {type: path, "+knobs+"}", "p."+output)
}

func TestAPathCoversItsArea(t *testing.T) {
	const corner, boxes = "d: M.2 .2 H.7 V.7, width: 0.1", "d: M.1 .1H.9V.9H.1ZM.3 .3H.7V.7H.3Z, mode: fill"
	for knobs, want := range map[string]float64{
		corner:                                        0.1,
		corner + ", cap: square":                      0.11,
		corner + ", cap: round":                       0.1 + math.Pi*0.0025,
		corner + ", join: bevel":                      0.1 - 0.0025/2,
		corner + ", join: round":                      0.1 - 0.0025*(1-math.Pi/4),
		corner + ", scale: 0.5, angle: 33, center: 0": 0.05,
		boxes:                                                 0.64,
		boxes + ", fill_rule: evenodd":                        0.48,
		"mode: fill, d: " + ring:                              math.Pi * 0.09,
		"mode: fill, units: auto, d: " + ring:                 math.Pi / 4,
		"mode: fill, units: 24, d: M0 0h12v6z":                1.0 / 16,
		"dash: 0.1, gap: 0.3, d: " + ring:                     2 * math.Pi * 0.3 * 0.04 / 4,
		"gap: 0.25, cap: round, width: 0.1, d: M0 .5H1":       4 * math.Pi * 0.0025,
		"bevel: 1, profile: straight, mode: fill, d: " + ring: math.Pi * 0.09 / 3,
		"d: ''": 0,
	} {
		tolerance := 2e-4
		if strings.HasPrefix(knobs, "bevel") {
			tolerance = 0.05 * want // the bevel starts half a pixel out, and ends on a pixel
		}
		if got := pathOutput(t, knobs, "out").Mean(raster.Serial{})[0]; math.Abs(got-want) > tolerance {
			t.Errorf("%s: got %.5f, want %.5f", knobs, got, want)
		}
	}
}

func TestAWrappingLineHasNoEnds(t *testing.T) {
	const knobs = "width: 0.08, bevel: 1, cap: round, d: "
	// The same zigzag starts at a corner, and in the middle of a side.
	nodetest.Near(t, pathOutput(t, knobs+"M0 .3 L.5 .7 L1 .3", "out"), pathOutput(t, knobs+"M.25 .5 L.5 .7 L1 .3 L1.25 .5", "out"), 0.02)
}

func TestDistanceAndCoordinatesOfARing(t *testing.T) {
	const knobs = "width: 0.2, range: 0.15, repeats: 3, d: " + ring
	distance, uv := pathOutput(t, knobs, "distance"), pathOutput(t, knobs, "uv")
	nodetest.Near(t, uv.Channel(3), pathOutput(t, knobs, "out"), 0)
	for y := range 100 {
		for x := range 100 {
			dx, dy := (float64(x)+0.5)/100-0.5, (float64(y)+0.5)/100-0.5
			outside := math.Hypot(dx, dy) - 0.3
			if got := float64(distance.At(0, x, y)); math.Abs(got-min(math.Abs(outside)/0.15, 1)) > 1e-4 {
				t.Fatalf("the distance at (%d, %d) is %g", x, y, got)
			}
			// It runs clockwise, so its left is outwards.
			u, v := float64(uv.At(0, x, y))-3*math.Atan2(dy, dx)/(2*math.Pi), float64(uv.At(1, x, y))-(0.5-outside/0.2)
			if math.Abs(outside) < 0.1 && math.Abs(math.Remainder(u, 1))+math.Abs(v) > 2e-4 {
				t.Fatalf("the coordinates at (%d, %d) are off by %g and %g", x, y, u, v)
			}
		}
	}
}

func TestAutomaticRepeatsAreSquare(t *testing.T) {
	for knobs, want := range map[string]float32{"d: M0 .5H1": 0.35, "d: M0 .5H1, shift: 0.25": 0.1, "d: M.1 .5H.9, dash: 0.05, gap: 0.2": 0.035 / 0.05} {
		if got := pathOutput(t, "width: 0.1, "+knobs, "uv").At(0, 13, 50); math.Abs(float64(got-want)) > 1e-4 {
			t.Errorf("%s: red is %g, want %g", knobs, got, want)
		}
	}
}

func TestABadPathIsRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"d: M0 0 L1 oops", "out", `knob "d": at character 9: expected a number`},
		{"d: M0 0 H5001", "out", "more than 10000 times"},
		{"d: M1e9 0 h1", "distance", "frames away"},
		{"dash: 1e-9", "out", "too intricate"},
		{"spacing: 0", "points", `knob "spacing": that would be more than 100000 points`},
	} {
		if _, err := (nodetest.Bench{}).Try(t, "p: {type: path, "+c[0]+"}", "p."+c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[0], err, c[2])
		}
	}
}

func BenchmarkPathAndText(b *testing.B) {
	bench := nodetest.Bench{Size: raster.Size{W: 2048, H: 2048, D: 1}}
	for _, c := range [][3]string{
		{"stroke", "type: path", "out"},
		{"stitches", "type: path, width: 0.01, dash: 0.03, cap: round, bevel: 1, d: " + ring, "out"},
		{"dome", "type: path, mode: fill, bevel: 1, d: " + ring, "out"},
		{"distance", "type: path, range: 0.5", "distance"},
		{"uv", "type: path, width: 0.1", "uv"},
		{"word", "type: text", "out"},
		{"stencil", "type: text, text: BAY 08, stencil: 0.5, bevel: 1", "out"},
		{"rim", "type: text, text: CITY WATER AND DRAINAGE WORKS, radius: 0.4, size: 0.07, bevel: 0.5", "out"},
		{"page", `type: text, size: 0.03, text: "` + strings.Repeat(`The quick brown fox jumps over the dog\n`, 20) + `"`, "out"},
	} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				bench.Image(b, "n: {"+c[1]+"}", "n."+c[2])
			}
		})
	}
}

// posesOf catches the points that a path gives.
func posesOf(t *testing.T, knobs string) (poses []runtime.Pose) {
	t.Helper()
	catcher := func() runtime.Node {
		var points runtime.Points
		return runtime.Node{
			Type: "catch", Inputs: []runtime.Input{{Name: "points", Into: runtime.PointsIn(&points)}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.PointsOut(func(*runtime.Context) (runtime.Points, error) {
				poses = points.(runtime.PosedPoints).Poses()
				return points, nil
			})}},
		}
	}
	catalog := runtime.NewCatalog(draw.Family, runtime.Family{Name: "test", Types: []func() runtime.Node{catcher}})
	nodetest.Bench{Catalog: catalog, Size: raster.Size{W: 32, H: 64, D: 1}}.Image(t, "p: {type: path, "+knobs+"}\nc: {type: catch, in: p.points}", "c")
	return poses
}

func TestPointsLieEvenlyAndFaceAlong(t *testing.T) {
	// Each is x, y as a share of a frame twice as tall as wide, the angle and the size.
	for knobs, want := range map[string][][4]float64{
		"d: M.1 1 H.9, spacing: 0.39":             {{0.1, 0.5, 0, 0.4}, {0.5, 0.5, 0, 0.4}, {0.9, 0.5, 0, 0.4}},
		"d: M.1 1 H.9, count: 2, shift: 0.5":      {{0.3, 0.5, 0, 0.4}, {0.7, 0.5, 0, 0.4}},
		"d: M.9 1 V.2, count: 1":                  {{0.9, 0.3, 90, 0.8}},
		"d: M.9 1 V.2, count: 1, oblong: middle":  {{0.9, 0.55, 90, 0.8}},
		"d: M.9 1 V.2, count: 1, oblong: stretch": {{0.9, 0.6, 90, 1.6}},
		"d: M.5 1 V3, spacing: 1":                 {{0.5, 0.5, -90, 1}, {0.5, 0, -90, 1}},
		"count: 2, shift: 0.5, d: " + ring:        {{0.5, 0.4, 180, 0.3 * math.Pi}, {0.5, 0.1, 0, 0.3 * math.Pi}},
	} {
		got := posesOf(t, knobs)
		if !slices.EqualFunc(got, want, func(p runtime.Pose, w [4]float64) bool {
			return math.Hypot(p.At[0]-w[0], p.At[1]-w[1])+math.Abs(math.Remainder(p.Angle-w[2], 360))/100+math.Abs(p.Size-w[3]) < 1e-4
		}) {
			t.Errorf("%s: got %v, want %v", knobs, got, want)
		}
	}
}

func TestAPathInOtherUnitsGetsAWarning(t *testing.T) {
	const icon = "d: M12 2L2 22h20z"
	bench := nodetest.Bench{Size: raster.Size{W: 8, H: 8, D: 1}}
	for knobs, warns := range map[string]bool{icon: true, icon + ", units: 24": false, icon + ", scale: 0.04": false, "d: M0 0L13 9": false} {
		engine, plan := bench.Plan(t, "p: {type: path, "+knobs+"}\nw: {type: write, in: p, file: p.png}")
		report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()})
		if err != nil || strings.Contains(fmt.Sprint(report.Warnings), "set units") != warns {
			t.Errorf("%s: got %v, %v", knobs, report.Warnings, err)
		}
	}
}
