package transform_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// coordinates is a picture whose red and green say where each pixel lies.
func coordinates(w, h int) *raster.Image {
	format := nodetest.Picture(w, h, 3, 0)
	format.Kind = raster.Data
	return nodetest.Make(format, func(c, x, y int) float64 {
		return [3]float64{(float64(x) + 0.5) / float64(w), (float64(y) + 0.5) / float64(h), 1}[c]
	})
}

// stripes has the finest lines that a picture can hold, or lines some pixels wide.
func stripes(size, width int, axis raster.Axes) *raster.Image {
	return nodetest.Make(nodetest.Picture(size, size, 1, raster.XY), func(_, x, y int) float64 {
		if axis == raster.Y {
			x = y
		}
		return float64(x / width % 2)
	})
}

func fed(w, h int, source *raster.Image) nodetest.Bench {
	return nodetest.Bench{Size: raster.Size{W: w, H: h}, Feeds: nodetest.Feeds{"source": source}}
}

const floors = `floor: {type: tiles, pattern: triangles, count: 3}
	wall: {type: bricks, bond: herringbone, rows: 4, columns: 2, mortar: 0.03}
	plates: {type: panels, depth: 1, least: 0.15}
	shapes: {type: flood_fill, in: wall}
	grouted: {type: flood_fill, in: wall, gaps: nearest}
	`

// No pixel beside a jump may be blurred, and none at the tip of a triangle.
func TestLookingUpCoordinatesGivesTheUV(t *testing.T) {
	b := fed(160, 120, coordinates(256, 256))
	for _, layout := range []string{"floor", "wall", "plates", "shapes"} {
		text := floors + "it: {type: lookup, in: {source: source, uv: " + layout + ".uv}}"
		got, uv := b.Image(t, text, "it"), b.Image(t, text, layout+".uv")
		for c := range 2 {
			if d := nodetest.MaxDiff(got.Channel(c), uv.Channel(c)); d > 0.025 {
				t.Errorf("%s: channel %d is off by %.3f", layout, c, d)
			}
		}
	}
}

func TestWhatShrinksTurnsGreyRightUpToTheJumps(t *testing.T) {
	for _, axis := range []raster.Axes{raster.X, raster.Y} {
		b := fed(160, 120, stripes(512, 2, axis))
		for _, node := range []string{
			"lookup, in: {source: source, uv: floor.uv}", "lookup, in: {source: source, uv: plates.uv}, vary_angle: 180, filter: linear",
			"polar, in: source, repeats: 5, inner: 0, outer: 0.4, outside: repeat", "polar, in: source, mode: kaleidoscope, folds: 3, scale: 0.5",
		} {
			got := b.Image(t, floors+"it: {type: "+node+"}", "it")
			if d := nodetest.MaxDiff(got, nodetest.Flat(got.Format, 0.5)); d > 0.06 {
				t.Errorf("%s: stripes on axis %v leave %.3f", node, axis, d)
			}
		}
	}
}

func TestShrinkingOneWayKeepsTheOtherSharp(t *testing.T) {
	b := fed(128, 128, stripes(128, 4, raster.X))
	b.Feeds["uv"] = coordinates(128, 128)
	nodetest.Near(t, b.Node(t, "{type: lookup, in: {source: source, uv: uv}, repeat: [1, 16]}"), b.Feeds["source"], 1e-3)
}

// The source is twice as wide as high. Its steps say how wide and high it lies on each brick of 80 by 40 pixels.
func TestFitsKeepTheSourcesProportions(t *testing.T) {
	b := fed(160, 160, coordinates(200, 100))
	for knobs, width := range map[string]float64{"fit: inside": 80, "fit: inside, rotate: 90": 40, "fit: crop, rotate: 90": 160, "fit: height, scale: 1.5": 120, "fit: frame": 160} {
		for layout, shrunk := range map[string]float64{"wall": 1, "shapes": 35.2 / 40, "grouted": 35.2 / 40} {
			text := floors + "it: {type: lookup, in: {source: source, uv: " + layout + ".uv}, " + knobs + "}"
			got, uv, bricks := b.Image(t, text, "it"), b.Image(t, text, "wall.uv"), 0
			for i, u := range uv.Plane(0) {
				if math.Abs(float64(u)-0.5) > 0.01 || math.Abs(float64(uv.Plane(1)[i])-0.5) > 0.02 {
					continue
				}
				bricks++
				x, y := i%160, i/160
				side := func(c int) float64 {
					return 4 / math.Hypot(float64(got.At(c, x+2, y)-got.At(c, x-2, y)), float64(got.At(c, x, y+2)-got.At(c, x, y-2)))
				}
				if math.Abs(side(0)/side(1)-2) > 0.03 || shrunk == 1 && math.Abs(side(0)/width-1) > 0.01 {
					t.Fatalf("%s on %s: the source is %.1f by %.1f at %d, %d", knobs, layout, side(0), side(1), x, y)
				}
			}
			if bricks < 8 {
				t.Fatalf("only %d middles were found", bricks)
			}
		}
	}
}

func TestPiecesDifferAndStayInsideAPhoto(t *testing.T) {
	const text = `wall: {type: bricks, bond: stack, rows: 8, columns: 8}
		it: {type: lookup, in: {source: source, uv: wall.uv}, fit: frame, vary_offset: 1, vary_size: 0.5, turns: quarter, mirror: x, outside: black}`
	got := fed(160, 160, coordinates(160, 160)).Image(t, text, "it")
	if least := slices.Min(got.Plane(2)); least < 0.99 {
		t.Errorf("a piece reaches past the photo: %g", least)
	}
	// Eight ways to lie, told by the signs of the steps.
	ways, middles := map[[4]int]bool{}, []float32{}
	for i := range 64 {
		x, y := 7+20*(i%8), 20*(i/8)
		sign := func(c, dx, dy int) int { return int(math.Round(160 * float64(got.At(c, x+dx, y+dy)-got.At(c, x, y)))) }
		ways[[4]int{sign(0, 1, 0), sign(0, 0, 1), sign(1, 1, 0), sign(1, 0, 1)}], middles = true, append(middles, got.At(0, x, y))
	}
	if spread := nodetest.Deviation(middles); len(ways) != 8 || spread < 0.2 {
		t.Errorf("the pieces lie in %d ways, and spread by %.2f", len(ways), spread)
	}
}

func TestLookupIsClearWhereTheUVIs(t *testing.T) {
	const text = "line: {type: path, width: 0.2}\nit: {type: lookup, in: {source: source, uv: line.uv}, fit: height}"
	b := fed(128, 128, stripes(512, 1, raster.Y))
	got := b.Image(t, text, "it")
	nodetest.Near(t, got.Channel(1), b.Image(t, text, "line"), 1e-3)
	for i, alpha := range got.Plane(1) {
		if alpha > 0 && math.Abs(float64(got.Plane(0)[i])-0.5) > 0.02 {
			t.Fatalf("pixel %d, with the alpha %g, is %g", i, alpha, got.Plane(0)[i])
		}
	}
}

func BenchmarkLookupAndPolar(b *testing.B) {
	large := fed(2048, 2048, nodetest.Random(nodetest.Picture(2048, 2048, 3, raster.XY), 0))
	large.Feeds["uv"] = large.Image(b, "it: {type: tiles}", "it.uv")
	for name, node := range map[string]string{
		"motif":        "lookup, in: {source: source, uv: uv}",
		"pieces":       "lookup, in: {source: source, uv: uv}, fit: frame, vary_offset: 1, turns: quarter",
		"ring":         "polar, in: source, repeats: 8",
		"unwrap":       "polar, in: source, mode: unwrap",
		"kaleidoscope": "polar, in: source, mode: kaleidoscope",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				large.Node(b, "{type: "+node+"}")
			}
		})
	}
}
