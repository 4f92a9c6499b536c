package photo_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// grainy paints a surface whose colours have a tenth of grain, under a light.
func grainy(tiles raster.Axes, colour, light func(x, y float64) [3]float64) *raster.Image {
	return nodetest.Make(nodetest.Picture(240, 200, 3, tiles), func(c, x, y int) float64 {
		u, v := (float64(x)+0.5)/240, (float64(y)+0.5)/200
		return colour(u, v)[c] * light(u, v)[c] * (1 + 0.1*hash.Seed(1).At(x).At(y).Signed())
	})
}

func all(level float64) [3]float64 { return [3]float64{level, level, level} }

func evenLight(_, _ float64) [3]float64 { return all(1) }

func vignette(x, y float64) [3]float64 { return all(1.15 - 0.9*((x-0.5)*(x-0.5)+(y-0.5)*(y-0.5))) }

func stone(_, _ float64) [3]float64 { return [3]float64{0.55, 0.5, 0.45} }

func stoneBesideIvy(x, y float64) [3]float64 {
	if x < 0.5+0.1*math.Sin(4*math.Pi*y) {
		return stone(x, y)
	}
	return [3]float64{0.15, 0.4, 0.1}
}

// daisies crowd towards the right.
func daisies(x, y float64) [3]float64 {
	if hash.Seed(2).At(int(x*20)).At(int(y*20)).Unit() < 0.1+0.5*x {
		return all(0.85)
	}
	return [3]float64{0.1, 0.2, 0.08}
}

func TestLightGoesAndMaterialsStay(t *testing.T) {
	slabs := func(x, y float64) [3]float64 {
		if math.Mod(3*x, 1) < 0.06 || math.Mod(3*y, 1) < 0.06 {
			return all(0.1)
		}
		return stone(x, y)
	}
	cast := func(_, y float64) [3]float64 { return [3]float64{1.25 - 0.5*y, 1.15 - 0.3*y, 1} }
	for name, surface := range map[string]func(x, y float64) [3]float64{"stone": stone, "ivy": stoneBesideIvy, "daisies": daisies, "slabs": slabs} {
		want := grainy(0, surface, evenLight)
		if moved := nodetest.RMSDiff(run(t, want, "{type: equalize, in: src, method: light}"), want); moved > 0.006 {
			t.Errorf("%s under even light moves by %.4f", name, moved)
		}
		for lamp, light := range map[string]func(x, y float64) [3]float64{"a vignette": vignette, "a cast": cast} {
			lit := grainy(0, surface, light)
			before, after := nodetest.RMSDiff(lit, want), nodetest.RMSDiff(run(t, lit, "{type: equalize, in: src, method: light}"), want)
			if after > before/3 {
				t.Errorf("%s under %s: the error went from %.4f to %.4f", name, lamp, before, after)
			}
		}
	}
}

func TestAPaleLeafInTheShadeKeepsItsHue(t *testing.T) {
	leaves := func(x, y float64) [3]float64 {
		if math.Hypot(x-0.1, y-0.5) < 0.04 {
			return [3]float64{1.2, 1.5, 0.6}
		}
		return [3]float64{0.48, 0.6, 0.24}
	}
	got := run(t, grainy(0, leaves, func(x, _ float64) [3]float64 { return all(0.45 + 0.8*x) }), "{type: equalize, in: src, method: light}")
	red, green := min(got.At(0, got.W/10, got.H/2), 1), min(got.At(1, got.W/10, got.H/2), 1)
	if green < 0.99 || math.Abs(float64(red/green)-0.8) > 0.04 {
		t.Errorf("a file would hold red %.2f and green %.2f", red, green)
	}
}

func TestCrowdedPetalsAreNoHighContrast(t *testing.T) {
	meadow := grainy(0, func(x, y float64) [3]float64 { return daisies(0.3+0.7*x, y) }, evenLight)
	if moved := nodetest.RMSDiff(run(t, meadow, "{type: equalize, in: src, contrast: 1}"), meadow); moved > 0.01 {
		t.Errorf("the meadow moves by %.4f", moved)
	}
}

func TestCalmLeavesAPaintedLineWhite(t *testing.T) {
	for name, across := range map[string]func(x, y float64) float64{
		"upright":       func(x, _ float64) float64 { return x - 0.4 },
		"over the wrap": func(_, y float64) float64 { return math.Remainder(y, 1) },
	} {
		road := grainy(raster.XY, func(x, y float64) [3]float64 {
			if math.Abs(across(x, y)) < 0.02 {
				return all(0.88)
			}
			return stone(x, y)
		}, evenLight)
		if moved := nodetest.MaxDiff(run(t, road, "{type: equalize, in: src, method: calm, contrast: 0.6}"), road); moved > 0.03 {
			t.Errorf("%s: a pixel moves by %.3f", name, moved)
		}
	}
}

func TestCalmTakesFaintBandsAndBlotches(t *testing.T) {
	bands := func(_, y float64) [3]float64 { return all(1 + 0.1*math.Sin(4*math.Pi*y)) }
	blotch := func(x, y float64) [3]float64 { return all(1 - 0.2*math.Exp(-((x-0.3)*(x-0.3)+(y-0.6)*(y-0.6))/0.01)) }
	const calm = "{type: equalize, in: src, method: calm}"
	want := grainy(raster.XY, stone, evenLight)
	for name, light := range map[string]func(x, y float64) [3]float64{"bands": bands, "a blotch": blotch} {
		tile := grainy(raster.XY, stone, light)
		if before, after := nodetest.RMSDiff(tile, want), nodetest.RMSDiff(run(t, tile, calm), want); after > before/2 {
			t.Errorf("%s went from %.4f to %.4f", name, before, after)
		}
	}
	for name, m := range map[string]*raster.Image{"two materials": grainy(raster.XY, stoneBesideIvy, evenLight), "the rows of a trim": grainy(raster.X, stone, bands)} {
		if moved := nodetest.RMSDiff(run(t, m, calm), m); moved > 0.004 {
			t.Errorf("%s moved by %.4f", name, moved)
		}
	}
}
