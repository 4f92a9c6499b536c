package pattern_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// laidOut returns the poses that the node "it" gives.
func laidOut(t *testing.T, b nodetest.Bench, text string) (poses []runtime.Pose) {
	t.Helper()
	b.Catalog = nodes.Catalog().With(runtime.Family{Name: "test", Types: []func() runtime.Node{func() runtime.Node {
		var points runtime.Points
		return runtime.Node{
			Type: "reader", Inputs: []runtime.Input{{Name: "points", Into: runtime.PointsIn(&points)}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
				poses = points.(runtime.PosedPoints).Poses()
				return c.NewImage(nodetest.Picture(1, 1, 1, 0)), nil
			})}},
		}
	}}})
	b.Size = cmp.Or(b.Size, raster.Size{W: 400, H: 400})
	b.Image(t, text+"\nread: {type: reader, in: it}", "read")
	return poses
}

// wantPoses takes x, y and an angle for each, in any order.
func wantPoses(t *testing.T, got []runtime.Pose, want [][3]float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("got %d points, want %d: %.3f", len(got), len(want), got)
	}
	for _, w := range want {
		if !slices.ContainsFunc(got, func(p runtime.Pose) bool {
			return math.Hypot(math.Remainder(p.At[0]-w[0], 1), math.Remainder(p.At[1]-w[1], 1)) < 0.0015 && math.Abs(math.Remainder(p.Angle-w[2], 360)) < 3
		}) {
			t.Errorf("no point is at %.3f: %.3f", w, got)
		}
	}
}

// roundPolygon lists points clockwise along a polygon, with so many on each side.
func roundPolygon(corners [][2]float64, counts ...int) (want [][3]float64) {
	for i, from := range corners {
		to := corners[(i+1)%len(corners)]
		for j := range counts[i] {
			share := float64(j) / float64(counts[i])
			want = append(want, [3]float64{from[0] + share*(to[0]-from[0]), from[1] + share*(to[1]-from[1]), math.Atan2(from[1]-to[1], to[0]-from[0]) * 180 / math.Pi})
		}
	}
	return want
}

func TestPointsGoRoundATurnedPanelAcrossTheWrap(t *testing.T) {
	for _, angle := range []float64{0, 17, 45} {
		sin, cos := math.Sincos(angle * math.Pi / 180)
		var corners [][2]float64
		for _, c := range [][2]float64{{-0.2, -0.1}, {0.2, -0.1}, {0.2, 0.1}, {-0.2, 0.1}} {
			corners = append(corners, [2]float64{0.9 + cos*c[0] + sin*c[1], 0.05 - sin*c[0] + cos*c[1]})
		}
		text := fmt.Sprintf("panel: {type: shape, shape: box, size: [0.5, 0.3], center: [0.9, 0.05], angle: %v}\nit: {type: points, in: panel, inset: 0.05, spacing: 0.11, layout: ", angle)
		wantPoses(t, laidOut(t, nodetest.Bench{}, text+"outline}"), roundPolygon(corners, 4, 2, 4, 2))
		wantPoses(t, laidOut(t, nodetest.Bench{}, text+"corners}"), roundPolygon(corners, 1, 1, 1, 1))
		wantPoses(t, laidOut(t, nodetest.Bench{}, text+"middles}"), [][3]float64{{0.9, 0.05, 0}})
	}
}

func TestAnInnerCornerKeepsItsRowsStraight(t *testing.T) {
	got := laidOut(t, nodetest.Bench{}, "ell: {type: path, mode: fill, d: M.1 .1H.9V.4H.4V.9H.1z}\nit: {type: points, in: ell, inset: 0.05, spacing: 0.1}")
	wantPoses(t, got, roundPolygon([][2]float64{{0.15, 0.15}, {0.85, 0.15}, {0.85, 0.35}, {0.35, 0.35}, {0.35, 0.85}, {0.15, 0.85}}, 7, 2, 5, 5, 2, 7))
}

func TestADiscHasNoCornerAndGivesARing(t *testing.T) {
	var want [][3]float64
	for i := range 12 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 6)
		want = append(want, [3]float64{0.5 + 0.3*sin, 0.5 - 0.3*cos, -30 * float64(i)})
	}
	wantPoses(t, laidOut(t, nodetest.Bench{}, "disc: {type: shape, size: 0.5}\nit: {type: points, in: disc, inset: -0.05, spacing: 0.157}"), want)
	wantPoses(t, laidOut(t, nodetest.Bench{}, "it: {type: points, layout: ring, size: 0.6}"), want)
}

func TestABandGetsEvenPointsThroughTheWrap(t *testing.T) {
	got := laidOut(t, nodetest.Bench{}, "band: {type: path, d: M0 0H1, width: 0.2}\nit: {type: points, in: band, spacing: 0.45}")
	wantPoses(t, got, [][3]float64{{0.25, -0.08, 0}, {0.75, -0.08, 0}, {0.25, 0.08, 180}, {0.75, 0.08, 180}})
}

func TestAPictureThatDoesNotTileEndsAtItsEdge(t *testing.T) {
	b := nodetest.Bench{Feeds: nodetest.Feeds{"white": nodetest.Flat(nodetest.Picture(400, 400, 1, 0), 1)}}
	want := roundPolygon([][2]float64{{0.1, 0.1}, {0.9, 0.1}, {0.9, 0.9}, {0.1, 0.9}}, 2, 2, 2, 2)
	wantPoses(t, laidOut(t, b, "it: {type: points, in: white, inset: 0.1, spacing: 0.4}"), want)
	wantPoses(t, laidOut(t, b, "it: {type: points, spacing: 0.4}"), want)
}

func TestLinesAndGridsFillTheirBox(t *testing.T) {
	wantPoses(t, laidOut(t, nodetest.Bench{}, "it: {type: points, layout: line, count: 2, size: 1, angle: 90}"), [][3]float64{{0.5, 0.25, 90}, {0.5, 0.75, 90}})
	wantPoses(t, laidOut(t, nodetest.Bench{}, "it: {type: points, layout: grid, count: 2, rows: 2, size: [0.8, 0.4]}"), [][3]float64{{0.3, 0.4}, {0.7, 0.4}, {0.3, 0.6}, {0.7, 0.6}})
}

func TestEverySizeHasTheSamePoints(t *testing.T) {
	const text = "wall: {type: panels}\nit: {type: points, in: wall}"
	want := laidOut(t, nodetest.Bench{}, text)
	for _, width := range []int{61, 1111} {
		if got := laidOut(t, nodetest.Bench{Options: runtime.Options{Size: raster.Size{W: width}}}, text); len(got) < 100 || !slices.Equal(got, want) {
			t.Errorf("a width of %d has %d points, which are not the graph's own %d", width, len(got), len(want))
		}
	}
}
