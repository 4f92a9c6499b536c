package inspect_test

import (
	"image"
	"math"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

var serial raster.Serial

func grey(width, height int, value func(x, y int) float64) *raster.Image {
	return nodetest.Make(nodetest.Picture(width, height, 1, 0), func(_, x, y int) float64 { return value(x, y) })
}

// bricks has hard joints that start on the wrap, and a shade for each brick.
func bricks(width, height int) *raster.Image {
	return grey(width, height, func(x, y int) float64 {
		if x = (x + y/32*32) % 256; y%32 < 4 || x%64 < 4 {
			return 0.9
		}
		return 0.2 + 0.3*hash.Seed(1).At(x/64).At(y/32).Unit()
	})
}

func TestTiles(t *testing.T) {
	volume := raster.Format{Size: raster.Size{W: 60, H: 70, D: 40}, Channels: 1, Tiles: raster.X | raster.Z}
	hidden := nodetest.Make(nodetest.Picture(64, 64, 2, 0), func(c, x, _ int) float64 { return float64((1 - c) * x) })
	for name, c := range map[string]struct {
		image *raster.Image
		want  raster.Axes
	}{
		"constant":            {grey(40, 30, func(_, _ int) float64 { return 0.4 }), raster.XY},
		"one pixel":           {grey(1, 1, func(_, _ int) float64 { return 0.4 }), raster.XY},
		"white noise":         {nodetest.Random(nodetest.Picture(90, 70, 3, 0), 1), raster.XY},
		"smooth":              {nodetest.Waves(nodetest.Picture(90, 70, 3, raster.XY), 1), raster.XY},
		"smooth one way":      {nodetest.Waves(nodetest.Picture(90, 70, 3, raster.Y), 1), raster.Y},
		"volume":              {nodetest.Waves(volume, 1), raster.X | raster.Z},
		"ramp":                {grey(64, 64, func(x, _ int) float64 { return float64(x) / 64 }), raster.Y},
		"ramp under no alpha": {hidden, raster.XY},
		"two checks":          {grey(64, 64, func(x, y int) float64 { return float64((x/32 + y/32) % 2) }), raster.XY},
		"bricks":              {bricks(256, 256), raster.XY},
		"half a course":       {bricks(256, 240), raster.X},
		"odd courses":         {grey(160, 144, func(x, y int) float64 { return float64((x/16 + y/16) % 2) }), raster.X},
	} {
		if got := inspect.Tiles(serial, c.image.Tiling(0)); got != c.want {
			t.Errorf("%s tiles on %03b, want %03b: %+v", name, got, c.want, inspect.Judge(serial, c.image).Seams)
		}
	}
}

func read(t *testing.T, path string) *raster.Image {
	t.Helper()
	m, _, err := imagefile.ReadFile(serial, path, imagefile.DecodeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// These are the photos whose seams are faintest, or best hidden among harsh lines.
func TestPhotosFailHoweverCropped(t *testing.T) {
	for _, name := range []string{"brick_grey", "brick_red", "gabion_stones", "paper", "wood_worn"} {
		photo := read(t, testenv.Shared(t, "data/photos/"+name+".png"))
		for i := range 6 {
			seed, m := hash.Seed(i), photo
			if i > 0 {
				m = view.Crop(serial, m, image.Rect(seed.At(0).Below(m.W/3), seed.At(1).Below(m.H/3), m.W-seed.At(2).Below(m.W/3), m.H-seed.At(3).Below(m.H/3)))
			}
			if i%2 == 1 {
				m = view.Transposed(serial, m)
			}
			if inspect.Tiles(serial, m) == raster.XY {
				t.Errorf("%s passes as %v", name, m.Size)
			}
		}
	}
}

func TestHardEdgesInsideExcuseNoSeam(t *testing.T) {
	for _, name := range []string{"brick_grey", "deck_planks", "paper", "sandstone", "wood_worn"} {
		photo := view.Crop(serial, read(t, testenv.Shared(t, "data/photos/"+name+".png")), image.Rect(0, 0, 400, 360)).Channel(0)
		cross := func(x, y int) bool { return x/30 == 5 || y/30 == 6 }
		for fault, pixel := range map[string]func(x, y int) (value, alpha float32){
			"white cross": func(x, y int) (float32, float32) {
				if cross(x, y) {
					return 1, 1
				}
				return photo.At(0, x, y), 1
			},
			"textured cross": func(x, y int) (float32, float32) {
				if cross(x, y) {
					return 1 - photo.At(0, y, x), 1
				}
				return photo.At(0, x, y), 1
			},
			"noisy stripes": func(x, y int) (float32, float32) {
				if x%110 >= 90 && x < 330 || y%100 >= 80 && y < 300 {
					return 0.2 + 0.003*float32(hash.Seed(1).At(x).At(y).Signed()), 1
				}
				return photo.At(0, x, y), 1
			},
			"shadow from the middle on": func(x, y int) (float32, float32) {
				return photo.At(0, x, y) / float32((1+x/200)*(1+y/180)), 1
			},
			"hole": func(x, y int) (float32, float32) {
				if x/130 == 1 && y/120 == 1 {
					return 0, 0
				}
				return photo.At(0, x, y), 1
			},
		} {
			m := nodetest.Make(nodetest.Picture(photo.W, photo.H, 2, 0), func(c, x, y int) float64 {
				value, alpha := pixel(x, y)
				return float64([]float32{value, alpha}[c])
			})
			if inspect.Tiles(serial, m) == raster.XY {
				t.Errorf("%s passes with a %s", name, fault)
			}
		}
	}
}

// Shakes have random widths, so only the courses keep time. The grain runs on across the wrap.
func TestHalfACourseAtTheWrap(t *testing.T) {
	shakes := func(height int) *raster.Image {
		return grey(300, height, func(x, y int) float64 {
			course := hash.Seed(2).At((y + 20) / 40 % 8)
			joint := (x+course.Below(300))%300%(37+course.At(1).Below(20)) < 2 && y > 8 && y < height-8
			if (y+20)%40 < 3 || joint {
				return 0.1
			}
			return 0.6 + 0.1*hash.Seed(3).At(x).Signed()
		})
	}
	if whole, half := inspect.Judge(serial, shakes(320)).Seams[1], inspect.Judge(serial, shakes(306)).Seams[1]; whole.Visible() || half.Courses < 1 {
		t.Errorf("whole courses %+v, and a short one %+v", whole, half)
	}
}

func TestEvenlySpacedEdgesAreDrawn(t *testing.T) {
	for _, stripes := range []int{2, 3, 5, 9} {
		m := grey(200, 100, func(x, y int) float64 {
			return hash.Seed(4).At(x*stripes/200).At(y/2).Unit() + 0.01*hash.Seed(5).At(x).At(y).Unit()
		})
		if seam := inspect.Judge(serial, m).Seams[0]; seam.Visible() {
			t.Errorf("%d stripes: %+v", stripes, seam)
		}
	}
}

func TestScannedMapsPass(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "data/pbr"), "*", "*.jpg"))
	if len(paths) == 0 {
		t.Fatal("no maps")
	}
	for _, path := range paths {
		if tiles := inspect.Tiles(serial, read(t, path)); tiles != raster.XY {
			t.Errorf("%s tiles on %02b", path, tiles)
		}
	}
}

func TestMeasures(t *testing.T) {
	noise := nodetest.Random(nodetest.Picture(240, 120, 1, raster.XY), 1)
	if r := inspect.Judge(serial, noise); r.Repeat > 0.1 || r.Light > 0.05 {
		t.Errorf("noise: %+v", r)
	}
	repeated := grey(240, 120, func(x, y int) float64 { return float64(noise.At(0, x%80, y)) })
	if r := inspect.Judge(serial, repeated); r.Repeat < 0.95 || max(r.RepeatShift.X, -r.RepeatShift.X) != 80 || r.RepeatShift.Y != 0 {
		t.Errorf("a repeat every 80 pixels: %+v", r)
	}
	// From 0.41 to 0.59 between the percentiles, over 0.54.
	lit := grey(240, 120, func(x, _ int) float64 { return 0.4 + 0.2*float64(x)/240 })
	if r := inspect.Judge(serial, lit); math.Abs(r.Light-0.333) > 0.02 {
		t.Errorf("a ramp's light is %.3f", r.Light)
	}
	faded := grey(240, 120, func(x, y int) float64 {
		if x < 20 {
			return float64(noise.At(0, x, y)) / 2
		}
		return float64(noise.At(0, x, y))
	})
	if d := inspect.NewBaseline(serial, noise).Compare(serial, faded); math.Abs(d.Band-0.5) > 0.05 || d.Whole < 0.95 {
		t.Errorf("a band at half contrast: %+v", d)
	}
	if d := inspect.NewBaseline(serial, noise).Compare(serial, gauss.Blur(serial, noise, 1)); d.Whole > 0.3 {
		t.Errorf("blurred noise: %+v", d)
	}
}

func TestWhatGivesTheRepeatAway(t *testing.T) {
	bump := func(d, width float64) float64 { return math.Exp(-d * d / (width * width)) }
	band := func(_, y float64) float64 { return 0.08 * bump(y-50, 20) }
	for name, c := range map[string]struct {
		tone     func(x, y float64) float64
		repeated raster.Axes
		cause    inspect.Cause
		at       image.Point
	}{
		"grain":   {func(_, _ float64) float64 { return 0 }, raster.XY, "", image.Point{}},
		"stripes": {func(x, _ float64) float64 { return 0.2 * math.Sin(2*math.Pi*x/100) }, raster.XY, "", image.Point{}},
		"spot":    {func(x, y float64) float64 { return -0.3 * bump(math.Hypot(x-220, y-60), 8) }, raster.XY, inspect.Feature, image.Pt(220, 60)},
		"patch":   {func(x, y float64) float64 { return 0.1 * bump(math.Hypot(x-80, y-120), 45) }, raster.XY, inspect.Patch, image.Pt(80, 120)},
		"band":    {band, raster.XY, inspect.Band, image.Pt(150, 50)},
		"trim":    {band, raster.X, "", image.Point{}},
	} {
		tile := grey(300, 240, func(x, y int) float64 {
			return 0.5 + c.tone(float64(x), float64(y)) + 0.1*hash.Seed(1).At(x).At(y).Signed()
		})
		g := inspect.JudgeOn(serial, tile, c.repeated).Giveaway
		if off := g.Middle().Sub(c.at); g.Shows() != (c.cause != "") || g.Shows() && (g.Cause != c.cause || off.X*off.X+off.Y*off.Y > 100) {
			t.Errorf("%s: %+v", name, g)
		}
	}
}

func TestHiddenColourChangesNoMeasure(t *testing.T) {
	// Large enough to be measured on reduced copies, which mix neighbours.
	wall := bricks(700, 650)
	over := func(hidden float64) *raster.Image {
		return nodetest.Make(nodetest.Picture(wall.W, wall.H, 2, 0), func(c, x, y int) float64 {
			switch hole := x < 300 && (x+y)%3 == 0; {
			case hole && c == 0:
				return hidden
			case hole:
				return 0
			case c == 0:
				return float64(wall.At(0, x, y))
			}
			return 1
		})
	}
	if dark, light := inspect.Judge(serial, over(0)), inspect.Judge(serial, over(1)); !reflect.DeepEqual(dark, light) {
		t.Errorf("over black %+v, and over white %+v", dark, light)
	}
}
