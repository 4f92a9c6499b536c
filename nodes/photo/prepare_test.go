package photo_test

import (
	"math"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

var serial raster.Serial

func run(t *testing.T, source *raster.Image, node string) *raster.Image {
	t.Helper()
	return nodetest.Bench{Feeds: nodetest.Feeds{"src": source}}.Node(t, node)
}

func TestCropKeepsPixels(t *testing.T) {
	source := nodetest.Random(nodetest.Picture(40, 20, 4, raster.XY), 1)
	want := nodetest.Make(nodetest.Picture(20, 7, 4, 0), func(c, x, y int) float64 { return float64(source.At(c, x+10, y+3)) })
	nodetest.Near(t, run(t, source, "{type: crop, in: src, top_left: [0.25, 3px], bottom_right: [30px, 0.5]}"), want, 0)
	nodetest.Near(t, run(t, source, "{type: crop, in: src, top_left: [30px, 3px], bottom_right: [0.25, 0.5]}"), want, 0)
	if strip := run(t, source, "{type: crop, in: src, bottom_right: [900px, 0.5]}"); strip.W != 40 || strip.Tiles != raster.X {
		t.Errorf("a strip of the whole width is %v and tiles on %02b", strip.Size, strip.Tiles)
	}
}

func TestCornerPinUndoesPerspective(t *testing.T) {
	// A camera shows the floor's point (u, v) at (u, v) / (1 + v / 400), moved by (10, 10).
	floor := func(u, v float64) float64 { return 0.5 + 0.2*math.Sin(u/5) + 0.2*math.Cos(v/7) }
	photo := nodetest.Make(nodetest.Picture(128, 110, 1, 0), func(_, x, y int) float64 {
		px, py := float64(x)-9.5, float64(y)-9.5
		return floor(px/(1-py/400), py/(1-py/400))
	})
	got := run(t, photo, "{type: corner_pin, in: src, size: 100, top_left: 10px, top_right: [110px, 10px], bottom_right: 90px, bottom_left: [10px, 90px]}")
	nodetest.Near(t, got, nodetest.Make(got.Format, func(_, x, y int) float64 { return floor(float64(x)+0.5, float64(y)+0.5) }), 0.004)
}

func TestCornerPinTurnsNormals(t *testing.T) {
	format := nodetest.Picture(16, 16, 3, 0)
	format.Kind = raster.Normal
	tilted := func(n [3]float64) *raster.Image {
		return nodetest.Make(format, func(c, _, _ int) float64 { return 0.5 + n[c]/2 })
	}
	// A quarter turn anticlockwise: what faced right faces up.
	const turn = "{type: corner_pin, in: src, top_left: [1, 0], top_right: [1, 1], bottom_right: [0, 1], bottom_left: [0, 0]"
	nodetest.Near(t, run(t, tilted([3]float64{0.6, 0, 0.8}), turn+"}"), tilted([3]float64{0, 0.6, 0.8}), 1e-5)
	nodetest.Near(t, run(t, tilted([3]float64{0.6, 0, 0.8}), turn+", green: directx}"), tilted([3]float64{0, -0.6, 0.8}), 1e-5)
}

func TestCornerPinAveragesWhatItShrinks(t *testing.T) {
	checks := nodetest.Make(nodetest.Picture(200, 200, 1, 0), func(_, x, y int) float64 { return float64((x + y) % 2) })
	got := run(t, checks, "{type: corner_pin, in: src, size: 37, top_left: 0.1, top_right: [0.9, 0.05], bottom_right: 0.95, bottom_left: [0.05, 0.8]}")
	nodetest.Near(t, got, nodetest.Flat(got.Format, 0.5), 0.03)
}

func TestCornerPinRefusesCrossedCorners(t *testing.T) {
	bench := nodetest.Bench{Feeds: nodetest.Feeds{"src": nodetest.Flat(nodetest.Picture(8, 8, 1, 0), 1)}}
	if _, err := bench.Try(t, "pin: {type: corner_pin, in: src, top_left: [1, 0], top_right: [0, 0]}", "pin"); err == nil || !strings.Contains(err.Error(), "cross") {
		t.Errorf("got %v", err)
	}
}

func TestEqualizeRecoversTheTexture(t *testing.T) {
	format := nodetest.Picture(200, 160, 3, 0)
	noise := nodetest.Random(format, 1)
	texture := nodetest.Make(format, func(c, x, y int) float64 { return 0.4 + 0.2*float64(noise.At(c, x, y)) })
	// Light falls off downwards, and turns from red to blue across.
	lit := nodetest.Make(format, func(c, x, y int) float64 {
		return float64(texture.At(c, x, y)) * (1 + 0.8*(0.5-float64(y)/159) + 0.3*float64(c-1)*(float64(x)/199-0.5))
	})
	// light compares a sample of the pixels, and broad all of them.
	for method, gain := range map[string]float64{"broad": 25, "light": 20} {
		if before, after := nodetest.RMSDiff(lit, texture), nodetest.RMSDiff(run(t, lit, "{type: equalize, in: src, method: "+method+"}"), texture); after > before/gain {
			t.Errorf("%s: the error went from %.4f to %.4f", method, before, after)
		}
	}
	cast := run(t, lit, "{type: equalize, in: src, color: 0}")
	if red, blue := cast.At(0, 199, 80)+cast.At(0, 198, 80), cast.At(2, 199, 80)+cast.At(2, 198, 80); blue < red {
		t.Errorf("with color 0 the cast is gone: red %g, blue %g", red, blue)
	}
}

func TestEqualizeEvensContrast(t *testing.T) {
	noise := nodetest.Random(nodetest.Picture(160, 160, 1, 0), 1)
	hazy := nodetest.Make(noise.Format, func(_, x, y int) float64 { return 0.5 + float64(noise.At(0, x, y)-0.5)*(0.2+0.3*float64(y)/160) })
	got := run(t, hazy, "{type: equalize, in: src, contrast: 1}")
	if ratio := nodetest.Deviation(got.Strip(0, 40).Plane(0)) / nodetest.Deviation(got.Strip(120, 160).Plane(0)); ratio < 0.9 {
		t.Errorf("the top has %.2f of the bottom's contrast", ratio)
	}
}

func TestEqualizeIgnoresHiddenColour(t *testing.T) {
	source := nodetest.Make(nodetest.Picture(64, 64, 2, 0), func(c, x, _ int) float64 {
		if x < 30 {
			return 0
		}
		return [2]float64{0.7, 1}[c]
	})
	nodetest.Near(t, run(t, source, "{type: equalize, in: src}"), source, 1e-3)
}

func TestPeriodicComponent(t *testing.T) {
	from := func(values [3][4]float64) *raster.Image {
		return nodetest.Make(nodetest.Picture(4, 3, 1, 0), func(_, x, y int) float64 { return values[y][x] })
	}
	nodetest.Near(t, run(t, from([3][4]float64{{0, 1, 2, 3}, {0, 2, 4, 3}, {0, 3, 3, 3}}), "{type: tile_periodic, in: src}"),
		from([3][4]float64{{1.2393, 1.8607, 1.9393, 1.9607}, {1.125, 2.375, 3.625, 1.875}, {1.0107, 2.8893, 2.3107, 1.7893}}), 1e-4)

	// Its wrapping Laplacian is the source's own, taken over the neighbours that exist.
	source := nodetest.Random(nodetest.Picture(37, 23, 3, 0), 1)
	laplacian := func(m *raster.Image) *raster.Image {
		return nodetest.Make(m.Format, func(c, x, y int) float64 {
			return float64(m.At(c, x-1, y) + m.At(c, x+1, y) + m.At(c, x, y-1) + m.At(c, x, y+1) - 4*m.At(c, x, y))
		})
	}
	nodetest.Near(t, laplacian(run(t, source, "{type: tile_periodic, in: src}")), laplacian(source), 1e-4)
}

func TestEqualizeKeepsTheHueOfShadows(t *testing.T) {
	// Red rock, redder on the left, with deep cracks.
	source := nodetest.Make(nodetest.Picture(200, 160, 3, 0), func(c, x, y int) float64 {
		colour := [3]float64{0.8, 0.15 + 0.35*float64(x)/200, 0.1}[c]
		if y%16 < 2 {
			return colour / 10
		}
		return colour
	})
	got := run(t, source, "{type: equalize, in: src}")
	for _, x := range []int{20, 180} {
		if lit, shaded := got.At(1, x, 88)/got.At(0, x, 88), got.At(1, x, 80)/got.At(0, x, 80); math.Abs(float64(shaded/lit-1)) > 0.1 {
			t.Errorf("at %d, green over red is %.2f in the light and %.2f in a crack", x, lit, shaded)
		}
	}
}

func TestLiftedShadowsDoNotTurnGarish(t *testing.T) {
	// Blue water, with a trough that is nearly black and faintly purple.
	source := nodetest.Make(nodetest.Picture(200, 160, 3, 0), func(c, x, y int) float64 {
		trough := math.Exp(-math.Pow(math.Hypot(float64(x-100), float64(y-80))/30, 4))
		return (1-trough)*[3]float64{0.1, 0.3, 0.5}[c] + trough*[3]float64{0.03, 0.01, 0.06}[c]
	})
	got := run(t, source, "{type: equalize, in: src, method: broad}")
	if red, green := got.At(0, 100, 80), got.At(1, 100, 80); green < 0.1 || red > green {
		t.Errorf("the trough is still dark or purple: red %.2f, green %.2f", red, green)
	}
}
