package pattern_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

const stampSources = `arrow: {type: shape, shape: polygon, sides: 3}
	half: {type: constant, color: 0.5}
	spots: {type: points, layout: grid, count: 2, rows: 2, size: 1}
	`

func TestMapsAndPointsActAsTheKnobsDo(t *testing.T) {
	b := nodetest.Bench{Size: raster.Size{W: 96, H: 96}}
	const even = "in: arrow, grid: 2, jitter: 0, vary_size: 0, vary_angle: 0, vary_value: 0"
	for driven, byKnobs := range map[string]string{
		"in: {source: arrow, points: spots}":                                     even,
		"in: {source: arrow, points: spots}, scale: 0.5":                         even + ", size: 0.25",
		"in: {source: arrow, points: spots, size_map: half}":                     even + ", size: 0.25",
		"in: {source: arrow, points: spots, angle_map: half}, map_angle: 60":     even + ", angle: 30",
		"in: {source: arrow, points: spots, angle_map: facing_up}":               even + ", angle: 90",
		"in: {source: arrow, points: turned}":                                    even + ", angle: 90",
		"in: {source: arrow, points: turned}, align: false, angle: 5, size: 0.3": even + ", angle: 5, size: 0.3",
	} {
		text := stampSources + `turned: {type: points, layout: grid, count: 2, rows: 2, size: 1, angle: 90}
			slope: {type: constant, color: [0.5, 0.8, 0.9]}
			facing_up: {type: shuffle, in: slope, kind: normal}
			driven: {type: scatter, ` + driven + "}\nplain: {type: scatter, " + byKnobs + "}"
		if d := nodetest.MaxDiff(b.Image(t, text, "driven"), b.Image(t, text, "plain")); d > 1e-3 {
			t.Errorf("%s differs by %.3f from %s", driven, d, byKnobs)
		}
	}
}

func TestATintIsReadAtEachStampsMiddle(t *testing.T) {
	tint := nodetest.Make(nodetest.Picture(64, 64, 3, raster.XY), func(c, x, y int) float64 { return []float64{float64(x) + 0.5, float64(y) + 0.5, 32}[c] / 64 })
	m := nodetest.Bench{Feeds: nodetest.Feeds{"tint": tint}}.Image(t, stampSources+"it: {type: scatter, in: {source: half, points: spots, tint_map: tint}}", "it")
	nodetest.Near(t, m, nodetest.Make(m.Format, func(c, x, y int) float64 {
		return 0.5 * []float64{0.25 + 0.5*float64(x/32), 0.25 + 0.5*float64(y/32), 0.5}[c]
	}), 1e-4)
}

// The atlas holds a red bar of 40 x 12, a green one of 10 x 20 that crosses the wrap, and a speck.
func twoBars() *raster.Image {
	return nodetest.Make(nodetest.Picture(128, 64, 4, raster.XY), func(c, x, y int) float64 {
		red, green := x >= 10 && x < 50 && y >= 20 && y < 32, x >= 70 && x < 80 && (y+5)%64 < 20
		if c == 0 && red || c == 1 && green || c == 3 && (red || green || x == 100 && y == 40) {
			return 1
		}
		return 0
	})
}

func TestIslandsKeepTheirProportionsAndRelativeSizes(t *testing.T) {
	b := nodetest.Bench{Size: raster.Size{W: 320, H: 320}, Feeds: nodetest.Feeds{"bars": twoBars()}}
	m := b.Image(t, "spots: {type: points, layout: grid, count: 4, rows: 4, size: 1}\nit: {type: scatter, in: {source: bars, points: spots}, atlas: islands, size: 40px}", "it")
	kinds := map[[3]int]int{}
	for cell := range 16 {
		var width, height, red float64
		for i := range 80 {
			x, y := cell%4*80, cell/4*80
			width, height, red = width+float64(m.At(3, x+i, y+40)), height+float64(m.At(3, x+40, y+i)), float64(m.At(0, x+40, y+40))
		}
		kinds[[3]int{int(math.Round(width)), int(math.Round(height)), int(math.Round(red))}]++
	}
	if reds, greens := kinds[[3]int{40, 12, 1}], kinds[[3]int{10, 20, 0}]; reds == 0 || greens == 0 || reds+greens != 16 {
		t.Errorf("the stamps' widths, heights and reds are %v", kinds)
	}
}

func TestEachPlaceGetsTheSameIslandAtAnySize(t *testing.T) {
	const text = `words: {type: text, text: "Rivets\n& bolts", size: 0.16, letter_spacing: 0.08}
		it: {type: scatter, in: words, atlas: islands, grid: 5, vary_angle: 0}`
	at := func(side int) []float32 {
		return nodetest.Bench{Size: raster.Size{W: side, H: side}}.Image(t, text, "it").Resample(raster.Serial{}, raster.Size{W: 80, H: 80, D: 1}).Plane(0)
	}
	large := at(512)
	for _, side := range []int{171, 256, 333} {
		if c := nodetest.Correlation(at(side), large); c < 0.97 {
			t.Errorf("at %d the correlation is %.3f", side, c)
		}
	}
}

func TestAGridAtlasSkipsItsEmptyCells(t *testing.T) {
	cells := nodetest.Make(nodetest.Picture(48, 16, 1, 0), func(_, x, _ int) float64 { return []float64{0.25, 0, 0.75}[x/16] })
	m := nodetest.Bench{Feeds: nodetest.Feeds{"cells": cells}}.Image(t, "spots: {type: points, layout: grid, count: 4, rows: 4, size: 1}\nit: {type: scatter, in: {source: cells, points: spots}, atlas: grid, atlas_grid: [3, 1]}", "it")
	if levels := slices.Compact(slices.Sorted(slices.Values(m.Plane(0)))); !slices.Equal(levels, []float32{0.25, 0.75}) {
		t.Errorf("the levels are %v", levels)
	}
}

func TestAMaterialStampRisesFromItsBaseByItsSize(t *testing.T) {
	const text = stampSources + `dome: {type: shape, size: 0.9, bevel: 1}
		rivet: {type: surface, in: {height: dome}, depth: 0.2, metallic: 1}
		plate: {type: surface, in: {height: half}, depth: 0.01}
		sizes: {type: expression, formula: "x < 0.5 ? 1 : 0.5"}
		it: {type: scatter, in: {source: rivet, points: spots, base: plate, size_map: sizes}}
		off: {type: scatter, in: {source: rivet, base: plate}, disabled: true}`
	b := nodetest.Bench{Size: raster.Size{W: 128, H: 128}}
	elevation, metallic := b.Image(t, text, "it.elevation"), b.Image(t, text, "it.metallic")
	for at, want := range map[[2]int][2]float64{{32, 32}: {0.005 + 0.2*0.5, 1}, {96, 32}: {0.005 + 0.2*0.25, 1}, {64, 64}: {0.005, 0}} {
		if high, metal := float64(elevation.At(0, at[0], at[1])), float64(metallic.At(0, at[0], at[1])); math.Abs(high-want[0]) > 5e-4 || math.Abs(metal-want[1]) > 1e-3 {
			t.Errorf("at %v the elevation is %.4f and metallic %.2f, want %v", at, high, metal, want)
		}
	}
	nodetest.Near(t, b.Image(t, text, "off.height"), b.Image(t, text, "plate.height"), 0)
}

func TestStampsOnBlackMergeWithABase(t *testing.T) {
	for merge, operation := range map[string]string{"zbuffer": "max", "sum": "plus"} {
		text := stampSources + "alone: {type: scatter, in: arrow, merge: " + merge + "}\nwant: {type: merge, in: {b: half, a: alone}, operation: " + operation + "}\n" +
			"it: {type: scatter, in: {source: arrow, base: half}, merge: " + merge + "}"
		nodetest.Near(t, nodetest.Bench{}.Image(t, text, "it"), nodetest.Bench{}.Image(t, text, "want"), 1e-5)
	}
}

func TestAPointWithNoRoomGetsNoStamp(t *testing.T) {
	for _, points := range []string{"ring", "plates.corners", "closed.middles"} {
		m := nodetest.Bench{}.Image(t, stampSources+`ring: {type: points, layout: ring, arc: 0}
			plates: {type: panels, inset: 0}
			closed: {type: tiles, mortar: 0.5}
			it: {type: scatter, in: {source: half, points: `+points+"}}", "it")
		if most := slices.Max(m.Plane(0)); most > 0 {
			t.Errorf("the stamps on %s reach %v", points, most)
		}
	}
}

func TestMaterialsOfOneHeightOverlapWithoutSpeckles(t *testing.T) {
	const text = `disc: {type: shape}
		red: {type: surface, in: {height: disc}, color: "#f00"}
		blue: {type: surface, in: {height: disc}, color: "#00f"}
		it: {type: scatter, in: {source: red, source2: blue}, grid: 3, size: 0.7, vary_size: 0, vary_value: 0}`
	red, lone := nodetest.Bench{Size: raster.Size{W: 96, H: 96}}.Image(t, text, "it.albedo").Plane(0), 0
	for i := 1; i < len(red)-1; i++ {
		if step := red[i] - red[i-1]; step*step > 0.8 && math.Abs(float64(red[i-1]-red[i+1])) < 0.1 {
			lone++
		}
	}
	if lone > 20 {
		t.Errorf("%d pixels differ from both their neighbours", lone)
	}
}

func TestTheTrulyHigherOfTwoMaterialsShows(t *testing.T) {
	const text = `full: {type: constant, color: 1}
		low: {type: constant, color: 0.25}
		foil: {type: surface, in: {height: full}, depth: 0, metallic: 1}
		sheet: {type: surface, in: {height: full}, depth: 0.02, metallic: 1}
		block: {type: surface, in: {height: low}, depth: 0.2}
		mixed: {type: scatter, in: {source: sheet, source2: block}, size: 0.8, vary_size: 0, vary_value: 0}
		apart: {type: scatter, in: {source: foil, source2: block}, size: 0.1}`
	var b nodetest.Bench
	if most := slices.Max(b.Image(t, text, "mixed.metallic").Plane(0)); most > 0.01 {
		t.Errorf("the thin sheets show through the blocks, by %v", most)
	}
	if most := slices.Max(b.Image(t, text, "apart.metallic").Plane(0)); most < 0.99 {
		t.Errorf("a stamp with no depth shows by only %v", most)
	}
}
