package pattern_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// What the joints take is their length times their width, however thin they are.
func TestJointsTakeTheirArea(t *testing.T) {
	const n = 7
	// In a square, 7 hexagons go with 8 rows, which are 1% too tall.
	tall := float64(n) / 8
	for pattern, length := range map[string]float64{
		"hexagons":  (2*tall/3 + 2*math.Hypot(0.5, tall/3)) / tall,
		"triangles": (1 + 2*math.Hypot(0.5, tall)) / tall,
		"octagons":  6 / (1 + math.Sqrt2),
		"scales":    math.Pi,
		"truchet":   math.Pi / 2,
	} {
		for _, mortar := range []float64{0, 0.3, 1.2} {
			m := bench.Node(t, fmt.Sprintf("{type: tiles, pattern: %s, count: %d, mortar: %gpx, bevel: 0, round: 0}", pattern, n, mortar))
			taken := length * n * mortar / 240
			wantMean(t, fmt.Sprint(pattern, " ", mortar), m, 1-taken, 0.12*taken+1e-4)
		}
	}
}

func TestEachTileHasOneIDAndOneMiddle(t *testing.T) {
	for node, want := range map[string]int{
		"type: tiles, count: 7":                                7 * 8,
		"type: tiles, count: 7, turns: 1":                      7 * 8,
		"type: tiles, count: 5, pattern: triangles":            5 * 12,
		"type: tiles, count: 3, pattern: octagons":             2 * 9,
		"type: tiles, count: 3, pattern: scales":               2 * 9,
		"type: tiles, count: 2, pattern: chevrons, courses: 4": 4 * 8,
		"type: panels, depth: 2, variety: 0, least: 0.02":      32,
		"type: bricks, rows: 8, columns: 4, bond: herringbone": 32,
	} {
		ids, atMiddles := map[float32]bool{}, map[float32]bool{}
		m := bench.Image(t, "it: {"+node+"}", "it.id")
		for _, id := range m.Plane(0) {
			ids[id] = true
		}
		middles := poses(t, "it: {"+node+"}", "it.middles")
		for _, p := range middles {
			atMiddles[m.At(0, int(p.At[0]*240), int(p.At[1]*240))] = true
		}
		if len(ids) != want || len(middles) != want || len(atMiddles) != want {
			t.Errorf("%s: %d ids, and %d middles on %d tiles, want %d", node, len(ids), len(middles), len(atMiddles), want)
		}
	}
}

// With a straight bevel, the height says how far a point lies from the joint.
func TestCornersKeepTheirInsetFromJointsThatWobble(t *testing.T) {
	for node, want := range map[string]int{
		"bricks, rows: 4, columns: 2": 4 * 8, "panels, depth: 0, least: 0.2": 4 * 8, "tiles, count: 4": 6 * 16, "tiles, count: 2, pattern: scales": 3 * 8,
	} {
		text := "it: {type: " + node + ", inset: 6px, bevel: 19px, profile: straight, wobble: 4px, round: 0}"
		height, corners := bench.Image(t, text, "it"), poses(t, text, "it.corners")
		if len(corners) != want {
			t.Errorf("%s has %d corners, want %d", node, len(corners), want)
		}
		for _, p := range corners {
			x, y := p.At[0]*240, p.At[1]*240
			// The corner lies at a stamp's top left.
			sin, cos := math.Sincos((p.Angle + 135) * math.Pi / 180)
			inside, nearer := 20*height.Sample(x, y)[0]-0.5, 20*height.Sample(x+3*cos, y-3*sin)[0]-0.5
			if math.Abs(float64(inside)-6) > 0.6 || nearer > inside-0.5 || math.Abs(p.Size*240-12) > 1e-9 {
				t.Errorf("%s: %+v lies %.2f pixels inside, and %.2f a little nearer its corner", node, p, inside, nearer)
			}
		}
	}
}

func TestPointsAreTheSameAtAnySize(t *testing.T) {
	for _, node := range []string{"bricks, bond: random", "panels, least: 12px", "tiles", "tiles, pattern: fans, count: 2", "tiles, pattern: truchet"} {
		for _, output := range []string{"it.middles", "it.corners"} {
			text, declared := "it: {type: "+node+", wobble: 0.004, inset: 0.005}", nodetest.Bench{Size: raster.Size{W: 240, H: 180}}
			scaled := declared
			scaled.Options.Size = raster.Size{W: 777}
			if !slices.EqualFunc(posesOn(t, declared, text, output), posesOn(t, scaled, text, output), func(a, b runtime.Pose) bool {
				return math.Hypot(math.Remainder(a.At[0]-b.At[0], 1), math.Remainder(a.At[1]-b.At[1], 1)) < 1e-3 &&
					math.Abs(a.Size-b.Size) < 1e-3 && math.Abs(math.Remainder(a.Angle-b.Angle, 360)) < 1
			}) {
				t.Errorf("%s: %s moves with the size", node, output)
			}
		}
	}
}

func TestUprightBricksAreTurnedAndNotMirrored(t *testing.T) {
	for knobs, mirrored := range map[string]bool{"": false, "upright_uv: level": false, "upright_uv: mirrored": true} {
		text := "it: {type: bricks, bond: herringbone, " + knobs + "}"
		uv, upright := bench.Image(t, text, "it.uv"), bench.Image(t, text, "it.upright")
		for _, p := range poses(t, text, "it.middles") {
			x, y := int(p.At[0]*240), int(p.At[1]*240)
			step := func(c, dx, dy int) float32 { return uv.At(c, x+dx, y+dy) - uv.At(c, x, y) }
			if got := step(0, 1, 0)*step(1, 0, 1) < step(0, 0, 1)*step(1, 1, 0); got != (mirrored && upright.At(0, x, y) == 1) {
				t.Fatalf("%q: the brick at %d, %d is mirrored: %v", knobs, x, y, got)
			}
		}
	}
}

func TestTooManyPointsAreRefused(t *testing.T) {
	if _, err := bench.Try(t, "it: {type: tiles, count: 1024}", "it.corners"); err == nil || !strings.Contains(err.Error(), "at most 100000 tiles") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkPaved(b *testing.B) {
	large := nodetest.Bench{Size: raster.Size{W: 2048, H: 2048}}
	for _, node := range []string{
		"bricks", "panels", "tiles", "tiles, count: 40", "tiles, bevel: 0.1", "tiles, pattern: triangles", "tiles, pattern: octagons", "tiles, pattern: scales",
		"tiles, pattern: fans, count: 3", "tiles, pattern: chevrons", "tiles, pattern: truchet",
	} {
		for _, port := range []string{"out", "uv"} {
			b.Run(node+" "+port, func(b *testing.B) {
				for b.Loop() {
					large.Image(b, "it: {type: "+node+"}", "it."+port)
				}
			})
		}
	}
}

func poses(t *testing.T, text, output string) []runtime.Pose {
	t.Helper()
	return posesOn(t, bench, text, output)
}

// posesOn catches what a points output gives, in a node of the test's own.
func posesOn(t *testing.T, b nodetest.Bench, text, output string) (caught []runtime.Pose) {
	t.Helper()
	b.Catalog = nodes.Catalog().With(runtime.Family{Name: "test", Types: []func() runtime.Node{func() runtime.Node {
		points := new(runtime.Points)
		return runtime.Node{
			Type: "catch", Inputs: []runtime.Input{{Name: "points", Into: runtime.PointsIn(points)}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
				caught = (*points).(runtime.PosedPoints).Poses()
				return c.NewImage(nodetest.Picture(1, 1, 1, 0)), nil
			})}},
		}
	}}})
	b.Image(t, text+"\ncatch: {type: catch, in: "+output+"}", "catch")
	return caught
}
