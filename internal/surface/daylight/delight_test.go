package daylight

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/raster"
)

func delit(photo *raster.Image) *raster.Image {
	return Delight(serial, photo, Removal{Hints: unaided, Amount: 1})
}

func errorOf(m, truth *raster.Image) float64 {
	return spreadOf(difference(stopsOf(m, 1), stopsOf(truth, 1)))
}

func TestShadingAndTheBlueOfShadowsGo(t *testing.T) {
	s := pebbles(7)
	photo, truth := s.sunlit(60), s.albedo()
	result := delit(photo)
	if share := errorOf(result, truth) / errorOf(photo, truth); share > 0.45 {
		t.Errorf("%.2f of the shading is left", share)
	}
	tint := func(m *raster.Image) float64 { return spreadOf(difference(stopsOf(m, 2), stopsOf(m, 0))) }
	if share := tint(result) / tint(photo); share > 0.6 {
		t.Errorf("%.2f of the shadows' blue is left", share)
	}
}

func TestATrueHeightTellsLightFromGreyPaint(t *testing.T) {
	s := pebbles(8).painted(func(x, y int) bool { return (x/5*7+y/5*13)%5 < 2 }, func(paint [3]float64) [3]float64 { return scaled(paint, 0.55) })
	photo, truth := s.sunlit(140), s.albedo()
	helped := Delight(serial, photo, Removal{Hints: unaided, Amount: 1, Height: grey(s.height)})
	if with, without := errorOf(helped, truth), errorOf(delit(photo), truth); with > 0.85*without {
		t.Errorf("the error is %.2f stops with the height, and %.2f without", with, without)
	}
}

func TestPaintIsKeptWithNoHalo(t *testing.T) {
	s := pebbles(9).painted(func(x, _ int) bool { return x >= side/2 }, func(paint [3]float64) [3]float64 { return scaled(paint, 0.35) })
	miss := difference(stopsOf(delit(s.sunlit(90)), 1), stopsOf(s.albedo(), 1))
	exposure := meanOf(miss, everywhere)
	for from := 0; from < side; from += 8 {
		if off := meanOf(miss, func(x, _ int) bool { return x/8 == from/8 }) - exposure; math.Abs(off) > 0.15 {
			t.Errorf("columns from %d are off by %.2f stops, beside an edge of 1.5 at %d", from, off, side/2)
		}
	}
}

func TestAPhotoWithoutSunIsNotHarmed(t *testing.T) {
	for _, s := range []scene{wall(brick, pale), wall(brick, sooty), pebbles(10)} {
		photo, truth := s.overcast(), s.albedo()
		if worse := errorOf(delit(photo), truth) - errorOf(photo, truth); worse > 0.03 {
			t.Errorf("the albedo is %.2f stops worse than the photo", worse)
		}
	}
}

func TestBlackCrevicesAreLifted(t *testing.T) {
	photo := wall(pale, pale).painted(inJoint, func([3]float64) [3]float64 { return [3]float64{0.001, 0.001, 0.003} }).albedo()
	result, middle := delit(photo), func(_, y int) bool { return y%24 == 1 }
	if below := meanOf(stopsOf(result, 1), func(x, y int) bool { return !inJoint(x, y) }) - meanOf(stopsOf(result, 1), middle); below > 2.5 || below < 0 {
		t.Errorf("crevices lie %.1f stops below the stone", below)
	}
	if blue := meanOf(difference(stopsOf(result, 2), stopsOf(result, 0)), middle); math.Abs(blue-math.Log2(pale[2]/pale[0])) > 0.15 {
		t.Errorf("crevices are %.2f stops bluer than red, and not of the stone's hue", blue)
	}
}

func TestAGlintGoesAndAWhiteLineStays(t *testing.T) {
	glint, line := disc(50, 60, 3), func(x, _ int) bool { return x/3 == 40 }
	s := scene{nil, sand}.painted(func(x, y int) bool { return glint(x, y) || line(x, y) }, func([3]float64) [3]float64 { return white })
	blue := stopsOf(delit(s.albedo()), 2)
	ground := meanOf(blue, disc(150, 150, 10))
	if left := meanOf(blue, glint) - ground; math.Abs(left) > 0.3 {
		t.Errorf("the glint is %.2f stops above the ground", left)
	}
	if left := meanOf(blue, line) - ground; left < 2 {
		t.Errorf("the line is only %.2f stops above the ground", left)
	}
}

func TestAMarkedShadowGoesThoughTheMaskIsRough(t *testing.T) {
	s, shadow := pebbles(11), disc(96, 96, 50)
	truth := s.overcast()
	photo := s.painted(shadow, func(paint [3]float64) [3]float64 {
		return [3]float64{paint[0] * blueSky[0], paint[1] * blueSky[1], paint[2] * blueSky[2]}
	}).overcast()
	for name, marked := range map[string]func(x, y int) bool{"exact": shadow, "rough": disc(101, 96, 54)} {
		mask := grey(func(x, y int) float64 {
			if marked(x, y) {
				return 1
			}
			return 0
		})
		result := Delight(serial, photo, Removal{Shadow: mask})
		for c := range 3 {
			if left := spreadOf(difference(stopsOf(result, c), stopsOf(truth, c))); left > 0.15 {
				t.Errorf("with the %s mask, %.2f stops are left in channel %d", name, left, c)
			}
		}
	}
}

func TestALargePhotoLosesItsFineShadingToo(t *testing.T) {
	// Five copies across make pebbles whose edges the working copy is too coarse to hold.
	small := pebbles(12).sunlit(45).Tiling(raster.XY)
	large := raster.New(raster.Format{Size: raster.Size{W: 5 * side, H: 3 * side, D: 1}, Channels: 3, Kind: raster.Color, Tiles: raster.XY})
	for row := range 3 * large.H {
		small.ReadRow(large.Row(row%3, row/3), row%3, 0, row/3)
	}
	steps := func(m *raster.Image) float64 {
		stops := stopsOf(m, 1)
		return spreadOf(func(x, y int) float64 { return stops(x+1, y) - stops(x, y) })
	}
	if share := steps(delit(large)) / steps(large); share > 0.5 {
		t.Errorf("%.2f of the steps between pixels is left", share)
	}
}

func TestLogsAndExponentialsMatchTheLibrary(t *testing.T) {
	for v := float32(-12); v < 12; v += 0.0137 {
		values := []float32{v}
		exponentials(values)
		if want := math.Exp(float64(v)); math.Abs(float64(values[0])/want-1) > 3e-6 {
			t.Fatalf("exp(%g) = %g, want %g", v, values[0], want)
		}
		want := math.Log(float64(values[0]))
		if logs(values); math.Abs(float64(values[0])-want) > 3e-6 {
			t.Fatalf("log gives %g, want %g", values[0], want)
		}
	}
}

func TestAMaskThatIsTooWideOrNarrowLeavesNoRingOnABusySurface(t *testing.T) {
	s, from := wall(brick, pale), func(x, y int) float64 { return math.Hypot(float64(x-96), float64(y-96)) }
	shadowed := s.under(func(x, y int) [3]float64 { return scaled(white, 1-0.75*limit((50-from(x, y))/6+0.5, 0, 1)) })
	for _, radius := range []float64{46, 50, 55} {
		mask := grey(func(x, y int) float64 { return limit(radius-from(x, y), 0, 1) })
		left := difference(stopsOf(Delight(serial, shadowed, Removal{Shadow: mask}), 0), stopsOf(s.albedo(), 0))
		for ring := 40.0; ring < 60; ring += 2 {
			if off := meanOf(left, func(x, y int) bool { return math.Abs(from(x, y)-ring) < 1 }); math.Abs(off) > 0.35 {
				t.Errorf("a mask of radius %g leaves %.2f stops at %g", radius, off, ring)
			}
		}
	}
}

func TestAVerySoftMaskKeepsItsOwnEdge(t *testing.T) {
	shadow := func(x, y int) float64 { return limit((85-math.Hypot(float64(x-96), float64(y-96)))/60, 0, 1) }
	w := &scratch{Worker: serial}
	mask := layer{w, grey(shadow)}
	got := refitted(mask, mask.step(0.3, 0.7), mask.scaled(-0.8, 1), 0.2)
	if moved := spreadOf(difference(valueOf(got.Image), shadow)); moved > 0.01 {
		t.Errorf("the mask is moved by %.2f", moved)
	}
}
