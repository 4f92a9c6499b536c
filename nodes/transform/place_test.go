package transform_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestPlaceCopiesPixelsAcrossTheWrapOrCutsThemOff(t *testing.T) {
	ground, decal := nodetest.Random(nodetest.Picture(64, 48, 3, raster.XY), 1), nodetest.Random(nodetest.Picture(16, 8, 4, 0), 2)
	b := nodetest.Bench{Feeds: nodetest.Feeds{"ground": ground, "decal": decal}}
	for wrap, wraps := range map[string]bool{"true": true, "false": false} {
		got := b.Node(t, "{type: place, in: {b: ground, a: decal}, size: 16px, center: [62px, 10px], angle: 90, opacity: 0.5, wrap: "+wrap+"}")
		nodetest.Near(t, got, nodetest.Make(ground.Format, func(c, x, y int) float64 {
			under := float64(ground.At(c, x, y))
			// After a quarter turn the decal's left is at the bottom.
			u, v := 17-y, (x+6)%64
			if u < 0 || u >= 16 || v >= 8 || x < 32 && !wraps {
				return under
			}
			return under + 0.5*float64(decal.At(3, u, v))*(float64(decal.At(c, u, v))-under)
		}), 1e-4)
		if got.Tiles.Has(raster.X) != wraps || !got.Tiles.Has(raster.Y) {
			t.Errorf("with wrap: %s it tiles on %v", wrap, got.Tiles)
		}
	}
}

func TestAShrunkDecalKeepsItsAreaAndDoesNotAlias(t *testing.T) {
	checks := nodetest.Make(nodetest.Picture(400, 100, 1, 0), func(_, x, y int) float64 { return float64((x + y) % 2) })
	m := nodetest.Bench{Feeds: nodetest.Feeds{"checks": checks}}.Node(t, "{type: place, in: {a: checks}, angle: 33}")
	if area := m.Mean(raster.Serial{})[1]; math.Abs(area-0.5*0.125) > 0.001 {
		t.Errorf("it covers %.4f of the frame", area)
	}
	for i, alpha := range m.Plane(1) {
		if level := m.Plane(0)[i]; alpha > 0.01 && math.Abs(float64(level)-0.5) > 0.01 {
			t.Fatalf("pixel %d has the level %.3f", i, level)
		}
	}
}

func TestPlaceCombinesAsMergeDoes(t *testing.T) {
	b := nodetest.Bench{Feeds: nodetest.Feeds{"ground": nodetest.Random(nodetest.Picture(64, 64, 3, raster.XY), 1), "decal": nodetest.Random(nodetest.Picture(64, 64, 3, raster.XY), 2)}}
	for _, operation := range []string{"over", "plus", "from", "multiply", "max", "min"} {
		knobs := ", in: {b: ground, a: decal}, operation: " + operation
		nodetest.Near(t, b.Node(t, "{type: place, size: 1"+knobs+"}"), b.Node(t, "{type: merge"+knobs+"}"), 1e-5)
	}
}

const decalSources = `waves: {type: waves, frequency: 4}
	ground: {type: surface, in: {height: waves}, depth: 0.1, roughness: 0.9, color: 0.2}
	disc: {type: shape, size: 0.9}
	gold: {type: expression, in: disc, formula: "[1, 0.8, 0.2, a]"}
	coin: {type: surface, in: {albedo: gold, height: disc}, depth: 0.04, roughness: 0.3}
	`

// The coin is 0.02 thick at half its size. The ground runs from 0 to 0.1, and its mean under the coin is a half.
func TestADecalsReliefMeetsTheGround(t *testing.T) {
	b := nodetest.Bench{Size: raster.Size{W: 128, H: 128}}
	ground, cover := b.Image(t, decalSources, "ground.elevation"), b.Image(t, decalSources+"it: {type: place, in: {a: gold}}", "it").Plane(3)
	var sum, area float64
	for i, covered := range cover {
		sum, area = sum+float64(covered*ground.Plane(0)[i]), area+float64(covered)
	}
	for relief, rule := range map[string]func(under float64) float64{
		"add":                  func(under float64) float64 { return under + 0.02 },
		"replace":              func(float64) float64 { return sum/area + 0.02 },
		"replace, offset: 0.1": func(float64) float64 { return sum/area + 0.03 },
		"higher":               func(under float64) float64 { return max(under, sum/area+0.02) },
	} {
		text := decalSources + "it: {type: place, in: {b: ground, a: coin}, relief: " + relief + "}"
		elevation, roughness := b.Image(t, text, "it.elevation"), b.Image(t, text, "it.roughness")
		for _, x := range []int{2, 20, 40, 47, 55, 64, 70, 88, 110} {
			under := float64(ground.At(0, x, 64))
			want := [2]float64{under, 0.9}
			if x > 36 && x < 92 && rule(under) != under {
				want = [2]float64{rule(under), 0.3}
			}
			if high, rough := float64(elevation.At(0, x, 64)), float64(roughness.At(0, x, 64)); math.Abs(high-want[0]) > 3e-4 || math.Abs(rough-want[1]) > 1e-3 {
				t.Errorf("%s, at %d: the elevation is %.4f and the roughness %.2f, want %.4f", relief, x, high, rough, want)
			}
		}
	}
}

// Normals and occlusion that say no more than the height must change nothing, at the outline least of all.
func TestADecalsOwnMapsAgreeWithTheNewRelief(t *testing.T) {
	const text = decalSources + `scan: {type: surface, in: {base: coin, normal: coin.normal, occlusion: coin.occlusion}}
		plain: {type: place, in: {b: ground, a: coin}, angle: 30}
		it: {type: place, in: {b: ground, a: scan}, angle: 30}`
	for _, name := range []string{".normal", ".occlusion"} {
		nodetest.Near(t, nodetest.Bench{}.Image(t, text, "it"+name), nodetest.Bench{}.Image(t, text, "plain"+name), 1e-3)
	}
}

func TestAPictureOnAMaterialChangesOnlyItsAlbedo(t *testing.T) {
	const text = decalSources + "it: {type: place, in: {b: ground, a: gold}}\nwant: {type: place, in: {b: ground.albedo, a: gold}}"
	var b nodetest.Bench
	nodetest.Near(t, b.Image(t, text, "it.albedo"), b.Image(t, text, "want"), 0)
	nodetest.Near(t, b.Image(t, text, "it.height"), b.Image(t, text, "waves"), 0)
	if _, err := b.Try(t, decalSources+"it: {type: place, in: {b: gold, a: coin}}", "it"); err == nil || !strings.Contains(err.Error(), "surface node") {
		t.Errorf("a material on a picture gives %v", err)
	}
}

func TestResizeFitsInsideAClearFrame(t *testing.T) {
	source := nodetest.Random(nodetest.Picture(64, 16, 3, 0), 1)
	m := nodetest.Bench{Feeds: nodetest.Feeds{"wide": source}}.Node(t, "{type: resize, in: wide, fit: inside}")
	nodetest.Near(t, m, nodetest.Make(nodetest.Picture(64, 64, 4, raster.Y), func(c, x, y int) float64 {
		switch {
		case y < 24 || y >= 40:
			return 0
		case c == 3:
			return 1
		}
		return float64(source.At(c, x, y-24))
	}), 0)
}

func TestTheBoxHasTheDecalsProportions(t *testing.T) {
	b := nodetest.Bench{Feeds: nodetest.Feeds{"wide": nodetest.Flat(nodetest.Picture(40, 10, 3, 0), 1)}}
	engine, plan := b.Plan(t, "ground: {type: surface}\nit: {type: place, in: {b: ground, a: wide}, center: [0.25, 0.5], angle: 90}")
	got, err := engine.Outline(t.Context(), plan, "it")
	if want := [4][2]float64{{0.1875, 0.75}, {0.1875, 0.25}, {0.3125, 0.25}, {0.3125, 0.75}}; err != nil || got.Corners != want {
		t.Errorf("got %v and %v, want %v", got.Corners, err, want)
	}
}

func TestADrawnShapeIsPlacedWithoutItsBlackGround(t *testing.T) {
	const shapes = "ground: {type: constant, color: 0.5}\ndisc: {type: shape}\nboard: {type: checker}\n"
	for knobs, want := range map[string]float32{"a: disc}": 0.5, "a: disc}, cut_out: false": 0, "a: board}": 0} {
		m := nodetest.Bench{}.Image(t, shapes+"it: {type: place, size: 1, in: {b: ground, "+knobs+"}", "it")
		if got := slices.Min(m.Plane(0)); math.Abs(float64(got-want)) > 0.13 {
			t.Errorf("with %s the darkest level is %v, want %v", knobs, got, want)
		}
	}
}

func TestAMaterialIsCutOutWhereItsHeightLiesOnBlack(t *testing.T) {
	const text = decalSources + "stud: {type: surface, in: {height: disc}, roughness: 0.3}\nslab: {type: surface, in: {height: waves}, roughness: 0.3}\n"
	for knobs, want := range map[string]float32{"a: stud}": 0.9, "a: stud}, cut_out: false": 0.3, "a: slab}": 0.3} {
		m := nodetest.Bench{}.Image(t, text+"it: {type: place, in: {b: ground, "+knobs+"}", "it.roughness")
		if corner, middle := m.At(0, 17, 17), m.At(0, 32, 32); math.Abs(float64(corner-want)) > 1e-4 || math.Abs(float64(middle)-0.3) > 1e-4 {
			t.Errorf("with %s the roughness is %v in the corner and %v in the middle", knobs, corner, middle)
		}
	}
}

func TestADecalThatFillsTheFrameMeetsItselfWithNoHairline(t *testing.T) {
	b := nodetest.Bench{Feeds: nodetest.Feeds{"sheet": nodetest.Flat(nodetest.Picture(64, 64, 3, raster.XY), 1)}}
	for _, knobs := range []string{"center: 0.5", "center: [20.5px, 7.25px]", "center: 9.5px, angle: 90"} {
		m := b.Node(t, "{type: place, in: {a: sheet}, size: 1, opacity: 0.5, "+knobs+"}")
		nodetest.Near(t, m.Channel(3).Tiling(0), nodetest.Flat(nodetest.Picture(64, 64, 1, 0), 0.5), 1e-4)
	}
}

func TestALongChainOfDecalsFitsAFewPictures(t *testing.T) {
	const side, decals = 96, 24
	text := "wall0: {type: surface}\n"
	for i := range decals {
		text += fmt.Sprintf(`shape%[1]d: {type: shape, shape: polygon, sides: 5, angle: %[1]d, bevel: 0.5}
			paint%[1]d: {type: gradient_map, in: shape%[1]d, gradient: [[0, "#f00"], [1, "#00f"]]}
			decal%[1]d: {type: surface, in: {albedo: paint%[1]d, height: shape%[1]d}}
			wall%[2]d: {type: place, in: {b: wall%[1]d, a: decal%[1]d}}
			`, i, i+1)
	}
	b := nodetest.Bench{Size: raster.Size{W: side, H: side}, Memory: 40 * 4 * side * side}
	if _, err := b.Try(t, text+fmt.Sprintf("it: {type: material, in: wall%d, shape: plane}", decals), "it"); err != nil {
		t.Error(err)
	}
}
