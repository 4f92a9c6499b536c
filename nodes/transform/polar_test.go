package transform_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestRingsMatchTheirFormula(t *testing.T) {
	b := fed(200, 200, coordinates(300, 50))
	for _, c := range []struct {
		inner, outer, sweep, angle float64
		repeats                    int
	}{{0.2, 0.45, 360, 0, 1}, {0.1, 0.4, 360, 40, 3}, {0.45, 0.3, 120, 180, 2}} {
		got := b.Node(t, fmt.Sprintf("{type: polar, in: source, inner: %g, outer: %g, sweep: %g, angle: %g, repeats: %d}", c.inner, c.outer, c.sweep, c.angle, c.repeats))
		if area, want := got.Mean(raster.Serial{})[2], math.Pi*math.Abs(c.outer*c.outer-c.inner*c.inner)*c.sweep/360; math.Abs(area-want) > 0.0005 {
			t.Errorf("%+v covers %.4f, want %.4f", c, area, want)
		}
		for i, cover := range got.Plane(2) {
			x, y := (float64(i%200)-99.5)/200, (float64(i/200)-99.5)/200
			turned := math.Remainder(math.Atan2(x, -y)*180/math.Pi+c.angle, 360) / c.sweep
			u := 0.5 + turned*float64(c.repeats)
			if c.sweep < 360 {
				u = (0.5 - turned) * float64(c.repeats)
			}
			u, v := u-math.Floor(u), (math.Hypot(x, y)-c.outer)/(c.inner-c.outer)
			if cover > 0.999 && min(u, v) > 0.08 && max(u, v) < 0.92 && math.Hypot(float64(got.Plane(0)[i])-u, float64(got.Plane(1)[i])-v) > 0.003 {
				t.Fatalf("%+v: pixel %d reads (%g, %g), want (%g, %g)", c, i, got.Plane(0)[i], got.Plane(1)[i], u, v)
			}
		}
	}
}

func TestARingCanKeepTheSourcesProportions(t *testing.T) {
	got := fed(201, 201, coordinates(300, 150)).Node(t, "{type: polar, in: source, fit: width, inner: 60px, outer: 80px}")
	// At twelve o'clock, midway, a pixel is as many of the source's across as down.
	across, down := 300*(got.At(0, 101, 30)-got.At(0, 100, 30)), 150*(got.At(1, 100, 31)-got.At(1, 100, 30))
	if want := 300 / (2 * math.Pi * 70); math.Abs(float64(across)-want) > 0.01 || math.Abs(float64(down)-want) > 0.01 || got.At(2, 100, 18) != 0 {
		t.Errorf("the steps are %g and %g, want %g, and nothing outside", across, down, want)
	}
}

func TestUnwrappingARingGivesTheStrip(t *testing.T) {
	b := fed(200, 200, nodetest.Waves(nodetest.Picture(200, 200, 1, raster.XY), 1))
	for _, knobs := range []string{"angle: 25", "repeats: 3, inner: 0.45, outer: 0.15", "sweep: 200, center: [0.48, 0.52]"} {
		got := b.Image(t, "ring: {type: polar, in: source, outside: edge, "+knobs+"}\nit: {type: polar, in: ring, mode: unwrap, "+knobs+"}", "it")
		if c := nodetest.Correlation(got.Plane(0), b.Feeds["source"].Plane(0)); c < 0.99 {
			t.Errorf("%s: the correlation is %.3f", knobs, c)
		}
	}
}

func TestKaleidoscopesMirrorOneWedge(t *testing.T) {
	b := fed(120, 90, coordinates(240, 240))
	for folds := 1; folds <= 8; folds++ {
		got := b.Node(t, fmt.Sprintf("{type: polar, in: source, mode: kaleidoscope, folds: %d, angle: 30, scale: 2, center: [0.45, 0.55]}", folds))
		if got.Tiles.Has(raster.Y) != (folds%2 == 0) || nodetest.Seam(got, got.Tiles) > 1 {
			t.Errorf("%d folds tile on %v, with a seam of %.2f", folds, got.Tiles, nodetest.Seam(got, got.Tiles))
		}
		for i := range got.Pixels() {
			x, y := (float64(i%120)-59.5)/240, (float64(i/120)-44.5)/240
			sin, cos := math.Sincos(math.Abs(math.Remainder(math.Atan2(x, -y), 2*math.Pi/float64(folds))) - math.Pi/6)
			if u, v := 0.45+math.Hypot(x, y)*sin, 0.55-math.Hypot(x, y)*cos; math.Hypot(float64(got.Plane(0)[i])-u, float64(got.Plane(1)[i])-v) > 1e-4 {
				t.Fatalf("%d folds: pixel %d reads (%g, %g), want (%g, %g)", folds, i, got.Plane(0)[i], got.Plane(1)[i], u, v)
			}
		}
	}
}

func TestAKaleidoscopeMirrorsAPhotoWhereItRunsOut(t *testing.T) {
	got := fed(120, 120, coordinates(240, 240).Tiling(0)).Node(t, "{type: polar, in: source, mode: kaleidoscope, folds: 2, scale: 0.25}")
	for x := 60; x < 120; x++ {
		u := 0.5 + 4*(float64(x)-59.5)/120
		if want := math.Abs(math.Remainder(u, 2)); want > 0.08 && want < 0.92 && math.Abs(float64(got.At(0, x, 55))-want) > 1e-3 {
			t.Fatalf("column %d reads %g, want %g", x, got.At(0, x, 55), want)
		}
	}
}

func TestARingWithNoWidthIsRefused(t *testing.T) {
	if _, err := fed(8, 8, coordinates(8, 8)).Try(t, "it: {type: polar, in: source, inner: 0.45}", "it"); err == nil || !strings.Contains(err.Error(), "no width") {
		t.Errorf("got %v", err)
	}
}
