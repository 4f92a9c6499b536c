package nodes_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// cutOuts is a disc, and a colour cut out by it.
const cutOuts = `disc: {type: shape, size: 0.5}
paint: {type: constant, color: [0.8, 0.5, 0.2]}
cutout: {type: shuffle, in: {a: paint, d: disc}}
`

func TestAClearLayerLetsTheOtherShow(t *testing.T) {
	for version := 1; version <= 2; version++ {
		bench := nodetest.Bench{Version: version}
		graph := cutOuts + "ground: {type: constant, color: [0.2, 0.1, 0]}\nit: {type: height_blend, in: {b: ground, a: cutout}}\n" +
			"over: {type: merge, in: {b: ground, a: cutout}}"
		want := bench.Image(t, graph, "over")
		nodetest.Near(t, bench.Image(t, graph, "it"), want.Widened(raster.Serial{}, raster.Format{Channels: 4, Alpha: true}), 1e-5)
		if version == 2 {
			nodetest.Near(t, bench.Image(t, graph, "it.coverage"), bench.Image(t, graph, "disc"), 1e-5)
		}
	}
}

func TestNearestSpreadsOneColourFromAShapeOnBlack(t *testing.T) {
	bench := nodetest.Bench{Version: 1}
	graph := cutOuts + "painted: {type: merge, operation: multiply, in: {a: disc, b: paint}}\nit: {type: distance, in: {source: disc, fill: painted}}"
	nodetest.Near(t, bench.Image(t, graph, "it.nearest"), bench.Image(t, graph, "paint"), 1.0/255)
}

func TestStampsOnBlackLeaveNoRimOnEachOther(t *testing.T) {
	// The discs cover the frame several times over, so any pixel below white is a rim.
	const graph = "disc: {type: shape, size: 0.9}\nit: {type: scatter, in: disc, grid: 4, size: 0.7, vary_size: 0, vary_value: 0, merge: over}"
	for version, want := range map[int]bool{1: true, 2: false} {
		if darkest := slices.Min(nodetest.Bench{Version: version}.Image(t, graph, "it").Plane(0)); darkest < 0.99 != want {
			t.Errorf("in version %d the darkest pixel is %.3f", version, darkest)
		}
	}
}

func TestAGuideKeepsStampsInRegister(t *testing.T) {
	// A map that is the height upside down must come out as the scattered height upside down.
	const graph = `dome: {type: shape, size: 1, bevel: 1}
		other: {type: invert, in: dome}
		height: {type: scatter, in: {source: dome, guide: dome}, grid: 3, size: 0.9, vary_size: 0, shade: false}
		map: {type: scatter, in: {source: other, guide: dome}, grid: 3, size: 0.9, vary_size: 0, shade: false}
		want: {type: invert, in: height}`
	nodetest.Near(t, nodetest.Bench{}.Image(t, graph, "map"), nodetest.Bench{}.Image(t, graph, "want"), 1e-3)
}

func TestADecalsNormalsAreFlatWhereItIsClear(t *testing.T) {
	const graph = `disc: {type: shape, size: 0.5}
		dome: {type: shape, size: 0.9, bevel: 1}
		bump: {type: normal, in: dome, depth: 0.3}
		decal: {type: shuffle, in: {a: bump, d: disc}}
		decals: {type: scatter, in: decal, grid: 2, size: 0.3}
		level: {type: constant}
		flat: {type: normal, in: level}
		scattered: {type: normal_blend, in: {source: flat, detail: decals}}
		single: {type: normal_blend, in: {source: flat, detail: decal}}`
	for _, name := range []string{"decals", "scattered", "single"} {
		m := nodetest.Bench{Version: 1}.Image(t, graph, name)
		for c, want := range []float32{0.5, 0.5, 1} {
			if got := m.At(c, 32, 8); math.Abs(float64(got-want)) > 1e-5 {
				t.Errorf("%s: channel %d is %v", name, c, got)
			}
		}
	}
}

func TestNormalsSkewInEveryVersionAndSteepenInTheSecond(t *testing.T) {
	const graph = `hills: {type: perlin, frequency: 3, octaves: 1}
		bump: {type: normal, in: hills, depth: 0.1}
		moved: {type: transform, in: bump, %[1]s}
		moved_hills: {type: transform, in: hills, %[1]s}
		truth: {type: normal, in: moved_hills, depth: %[2]v}`
	for _, c := range []struct {
		version int
		knobs   string
		depth   float64
	}{{1, "skew: [1, 0]", 0.1}, {1, "repeat: 2", 0.05}, {2, "repeat: [2, 1], skew: [0, 1], rotate: 90", 0.1}} {
		bench, text := nodetest.Bench{Version: c.version, Size: raster.Size{W: 160, H: 160}}, fmt.Sprintf(graph, c.knobs, c.depth)
		nodetest.Near(t, bench.Image(t, text, "moved"), bench.Image(t, text, "truth"), 0.01)
	}
}

func TestSquaresThatMeetAtCornersStayApartAtAnySize(t *testing.T) {
	for _, width := range []int{64, 100, 60, 250, 77} {
		bench := nodetest.Bench{Version: 1, Options: runtime.Options{Size: raster.Size{W: width}}}
		greys := slices.Sorted(slices.Values(bench.Image(t, "board: {type: checker}\nit: {type: flood_fill, in: board}", "it").Plane(0)))
		if count := len(slices.Compact(greys)); count != 33 {
			t.Errorf("at a width of %d there are %d greys, not black and 32 more", width, count)
		}
	}
}

func TestAnEnlargedCutKeepsTheSourcesDetail(t *testing.T) {
	// Noise of this frequency is finer than a pixel at the graph's size.
	const source = "broad: {type: worley, frequency: 6}\nfine: {type: perlin, frequency: 90, octaves: 1}\nsource: {type: merge, in: {b: broad, a: fine}, mix: 0.5}\n"
	grain := func(m *raster.Image) float64 {
		return nodetest.RMSDiff(m, m.Resample(raster.Serial{}, m.Scaled(0.25)).Resample(raster.Serial{}, m.Size))
	}
	bench := nodetest.Bench{Size: raster.Size{W: 96, H: 96}, Options: runtime.Options{Size: raster.Size{W: 411}}}
	want := grain(bench.Image(t, source, "source"))
	// A tile that is scaled up to the graph's size has a coarser grain. Both searches
	// keep two thirds of a side here: the thorough one goes below keep to get round whole cells.
	for node, least := range map[string]float64{
		"tile_cut": 0.75, "tile_cut, size: graph, search: basic": 0.5, "tile_cut, size: graph, keep: 0.83": 0.5, "untile_quilt": 0.75,
	} {
		if got := grain(bench.Image(t, source+"it: {in: source, type: "+node+"}", "it")); got < least*want || got > 1.2*want {
			t.Errorf("%s has a grain of %.4f, and its source %.4f", node, got, want)
		}
	}
}

func TestAStopInPercentWarnsAndRenders(t *testing.T) {
	for node, warns := range map[string]bool{
		`gradient_map, gradient: [[0, "#000"], [100, "#fff"]]`:  true,
		`gradient_map, gradient: [[0, "#000"], [100%, "#fff"]]`: false,
		`gradient_map, gradient: [[0, "#000"], [4, "#fff"]]`:    false,
		`curves, green: [[0, 0], [255, 255]]`:                   true,
		`curves`:                                                false,
	} {
		var said string
		observe := func(e runtime.Event) {
			for _, problem := range e.Problems {
				said += problem.Message
			}
		}
		nodetest.Bench{Options: runtime.Options{Observe: observe}}.Image(t, "grey: {type: perlin}\nit: {in: grey, type: "+node+"}", "it")
		if strings.Contains(said, "0 to 1") != warns {
			t.Errorf("%s said %q", node, said)
		}
	}
}
