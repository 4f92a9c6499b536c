package photo_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// wallAt is a running bond of 40 x 16 pixels, with grain.
func wallAt(x, y int) float64 {
	if y%16 < 3 || (x+y/16%2*20)%40 < 3 {
		return 0.8
	}
	return 0.3 + 0.03*hash.Seed(4).At(x).At(y).Signed()
}

func wallOf(width, height int, tiles raster.Axes) *raster.Image {
	return nodetest.Make(nodetest.Picture(width, height, 1, tiles), func(_, x, y int) float64 { return wallAt(x, y) })
}

type shape func(x, y float64) bool

func disc(x0, y0, r float64) shape {
	return func(x, y float64) bool { return math.Hypot(x-x0, y-y0) < r }
}

// marked is a picture with a value wherever a shape is.
func marked(m *raster.Image, s shape, value float64) *raster.Image {
	return nodetest.Make(m.Format, func(c, x, y int) float64 {
		if s(float64(x), float64(y)) {
			return value
		}
		return float64(m.Row(c, y)[x])
	})
}

func maskOf(m *raster.Image, s shape) *raster.Image {
	return marked(raster.New(raster.Grey(m.Size, 0)), s, 1)
}

func healed(t testing.TB, source, hole *raster.Image, knobs string) *raster.Image {
	t.Helper()
	b := nodetest.Bench{Size: source.Size, Feeds: nodetest.Feeds{"source": source, "hole": hole}}
	return b.Image(t, "it: {type: heal, in: {source: source, hole: hole}"+knobs+"}", "it")
}

func TestAHealedWallIsTheWallAgain(t *testing.T) {
	for name, c := range map[string]struct {
		tiles raster.Axes
		hole  shape
	}{
		"a disc":            {0, disc(110, 90, 30)},
		"a corner":          {0, disc(0, 0, 40)},
		"a stroke":          {0, func(x, y float64) bool { return math.Abs(y-0.6*x-20) < 5 }},
		"across the wrap":   {raster.XY, func(x, y float64) bool { return disc(0, 90, 25)(x, y) || disc(240, 90, 25)(x, y) }},
		"all the way round": {raster.XY, func(_, y float64) bool { return math.Abs(y-70) < 12 }},
	} {
		wall := wallOf(240, 192, c.tiles)
		got := healed(t, marked(wall, c.hole, 9), maskOf(wall, c.hole), "")
		if d := nodetest.MaxDiff(got, wall); d > 0.12 || got.Tiles != c.tiles {
			t.Errorf("%s: it is off by %.2f, and tiles on %v", name, d, got.Tiles)
		}
	}
}

func TestAFillIsAsSharpAsItsSurroundingsAndAsBright(t *testing.T) {
	ramp := func(x int) float64 { return 0.2 + float64(x)/400 }
	grain := nodetest.Make(nodetest.Picture(200, 160, 1, 0), func(_, x, y int) float64 { return ramp(x) + 0.05*hash.Seed(1).At(x).At(y).Signed() })
	hole := disc(90, 80, 25)
	var left []float32
	for i, v := range healed(t, marked(grain, hole, 9), maskOf(grain, hole), "").Plane(0) {
		if x, y := i%200, i/200; hole(float64(x), float64(y)) {
			left = append(left, v-float32(ramp(x)))
		} else if !disc(90, 80, 25*1.4+6)(float64(x), float64(y)) && v != grain.Plane(0)[i] {
			t.Fatalf("the pixel at %d, %d has changed", x, y)
		}
	}
	if got, want := nodetest.Deviation(left), 0.05/math.Sqrt(3); math.Abs(got/want-1) > 0.12 {
		t.Errorf("the grain deviates by %.4f, not %.4f", got, want)
	}
}

func TestAnotherStrokeLeavesAFillAlone(t *testing.T) {
	grain, first := nodetest.Random(nodetest.Picture(400, 120, 3, 0), 1), disc(50, 60, 10)
	both := func(x, y float64) bool { return first(x, y) || disc(330, 50, 20)(x, y) }
	one, two := healed(t, grain, maskOf(grain, first), ""), healed(t, grain, maskOf(grain, both), "")
	right := func(x, _ float64) bool { return x > 200 }
	nodetest.Near(t, marked(two, right, 0), marked(one, right, 0), 0)
	if nodetest.MaxDiff(one, grain) == 0 || nodetest.MaxDiff(one, healed(t, grain, maskOf(grain, first), ", seed: 1")) == 0 {
		t.Error("the hole, or the seed, changes nothing")
	}
}

func TestHealCopiesNothingThatIsAvoidedAndFitsItsMasks(t *testing.T) {
	wall, hole := wallOf(240, 192, 0), disc(60, 90, 20)
	avoided := func(x, y float64) bool { return x > 110 || y < 40 }
	// The map "origin" tells where a pixel came from, and sways nothing.
	b := nodetest.Bench{Size: wall.Size, Feeds: nodetest.Feeds{
		"wall": wall, "origin": maskOf(wall, avoided), "hole": maskOf(wall, hole).Resample(serial, wall.Scaled(2)),
		"avoid": maskOf(wall, avoided).Resample(serial, wall.Scaled(0.5)),
	}}
	nodetest.Near(t, b.Image(t, "it: {type: heal, in: {source: origin, guide: wall, hole: hole, avoid: avoid}}", "it"), b.Feeds["origin"], 1e-6)
	b.Feeds["wall"] = marked(wall, hole, 9)
	nodetest.Near(t, b.Image(t, "it: {type: heal, in: {source: wall, hole: hole, avoid: avoid}}", "it"), wall, 0.12)
}

func TestHealFillsTransparencyOnlyIfAsked(t *testing.T) {
	wall := wallOf(200, 160, 0)
	holed := raster.FromPlanes(nodetest.Picture(200, 160, 2, 0), marked(wall, disc(90, 80, 20), 9).Plane(0), marked(nodetest.Flat(wall.Format, 1), disc(90, 80, 20), 0).Plane(0))
	nothing := raster.New(wall.Format)
	nodetest.Near(t, healed(t, holed, nothing, ""), holed, 0)
	if got := healed(t, holed, nothing, ", transparent: fill"); got.Alpha || nodetest.MaxDiff(got, wall) > 0.12 {
		t.Errorf("it has alpha (%v), or is off by %.2f", got.Alpha, nodetest.MaxDiff(got, wall))
	}
}

func TestAMaskThatLeavesTooLittleIsRefused(t *testing.T) {
	wall := wallOf(100, 80, 0)
	b := nodetest.Bench{Size: wall.Size, Feeds: nodetest.Feeds{"wall": wall, "hole": maskOf(wall, func(x, _ float64) bool { return x > 2 })}}
	if _, err := b.Outputs(t, "it: {type: heal, in: {source: wall, hole: hole}}", "it"); err == nil || !strings.Contains(err.Error(), "too little") {
		t.Errorf("got %v", err)
	}
}

func TestALargerRenderHealsAlikeAndStaysSharp(t *testing.T) {
	const text = `wall: {type: perlin, frequency: 8}
		hole: {type: expression, formula: "hypot(x - 0.4, y - 0.5) < 0.1"}
		it: {type: heal, in: {source: wall, hole: hole}}`
	b := nodetest.Bench{Size: raster.Size{W: 128, H: 128, D: 1}}
	small := b.Image(t, text, "it")
	b.Options = runtime.Options{Size: raster.Size{W: 256}}
	large, middle := b.Image(t, text, "it"), disc(102, 128, 60)
	nodetest.Near(t, marked(large, middle, 0), marked(b.Image(t, text, "wall"), middle, 0), 1e-6)
	if d := nodetest.RMSDiff(large.Resample(serial, small.Scaled(0.25)), small.Resample(serial, small.Scaled(0.25))); d > 0.01 {
		t.Errorf("the sizes differ by %.3f", d)
	}
}

// The cost is to follow the hole, and not the picture.
func BenchmarkHeal(b *testing.B) {
	for name, c := range map[string]struct {
		side   int
		radius float64
	}{"160px in 717": {717, 80}, "20px in 717": {717, 10}, "160px in 4096": {4096, 80}} {
		grain := nodetest.Waves(nodetest.Picture(c.side, c.side, 3, 0), 1)
		hole := maskOf(grain, disc(320, 390, c.radius))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				healed(b, grain, hole, "")
			}
		})
	}
}

func TestNothingUnderAHoleShows(t *testing.T) {
	for trial := range 5 {
		seed := hash.Seed(7).At(trial)
		format := nodetest.Picture(20+seed.At(0).Below(160), 8+seed.At(1).Below(130), 1+2*seed.At(2).Below(2), raster.Axes(seed.At(3).Below(4)))
		var discs []shape
		for i := range 1 + seed.At(4).Below(4) {
			at := seed.At(5 + i)
			discs = append(discs, disc(float64(at.At(0).Below(format.W)), float64(at.At(1).Below(format.H)), 0.6+at.At(2).Unit()*float64(min(format.W, format.H))/4))
		}
		hole := func(x, y float64) bool { return slices.ContainsFunc(discs, func(d shape) bool { return d(x, y) }) }
		source, knobs := nodetest.Waves(format, trial), fmt.Sprint(", margin: ", float64(seed.At(9).Below(3))/2)
		mask := maskOf(source, hole)
		if d := nodetest.MaxDiff(healed(t, marked(source, hole, 50), mask, knobs), healed(t, marked(source, hole, -50), mask, knobs)); d > 1e-3 {
			t.Errorf("trial %d, %v tiling on %v%s: what was removed changes the fill by %g", trial, format.Size, format.Tiles, knobs, d)
		}
	}
}
