package photo_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// strays returns the share of a picture that is marked, and the share of an object.
func strays(t *testing.T, m *raster.Image, object shape) (ofAll, ofObject float64) {
	t.Helper()
	b := nodetest.Bench{Size: m.Size, Feeds: nodetest.Feeds{"photo": m}}
	mask := b.Image(t, "it: {type: blemishes, in: photo}", "it")
	ofAll = mask.Mean(serial)[0]
	return ofAll, (ofAll - marked(mask, object, 0).Mean(serial)[0]) / maskOf(m, object).Mean(serial)[0]
}

func TestBlemishesAreStraysAndNotMaterials(t *testing.T) {
	spot, ring := disc(140, 100, 24), func(x, y float64) bool { return math.Abs(math.Hypot(x-140, y-100)-21) < 3 }
	grain := func(x, y int) float64 { return 0.4 + 0.1*hash.Seed(1).At(x).At(y).Signed() }
	dimmed := func(x, y int) float64 { return grain(x, y) * (1 - float64((x-160)*(x-160)+(y-128)*(y-128))/9e4) }
	with := func(s shape, object, ground func(x, y int) float64) *raster.Image {
		return nodetest.Make(nodetest.Picture(320, 256, 1, 0), func(_, x, y int) float64 {
			if s(float64(x), float64(y)) {
				return object(x, y)
			}
			return ground(x, y)
		})
	}
	for name, m := range map[string]*raster.Image{
		"a stain":              with(spot, func(x, y int) float64 { return grain(x, y) / 2 }, grain),
		"a smooth patch":       with(spot, func(_, _ int) float64 { return 0.4 }, grain),
		"a ring, with its eye": with(ring, func(_, _ int) float64 { return 1 }, grain),
	} {
		if all, object := strays(t, m, spot); object < 0.95 || all > 0.08 {
			t.Errorf("%s: %.2f of it is marked, and %.2f of the picture", name, object, all)
		}
	}
	// The bricks that it cuts into are odd too, but none beyond them.
	if all, object := strays(t, with(spot, func(x, y int) float64 { return wallAt(y, x) }, wallAt), spot); object < 0.95 || all > math.Pi*(24+40)*(24+40)/(320*256) {
		t.Errorf("upright bricks: %.2f of them is marked, and %.2f of the picture", object, all)
	}
	for name, m := range map[string]*raster.Image{
		"a wall":        wallOf(320, 256, 0),
		"two materials": with(func(x, y float64) bool { return x+y/3 < 150 }, wallAt, grain),
		"a vignette":    with(spot, dimmed, dimmed),
	} {
		if all, _ := strays(t, m, spot); all > 0 {
			t.Errorf("%s: %.3f of it is marked", name, all)
		}
	}
}

func TestBlemishesFindsALeafOnAPhotoAndLittleElse(t *testing.T) {
	for _, name := range []string{"brick_red", "grass_meadow", "water"} {
		path := testenv.Shared(t, "data/photos/"+name+".png")
		photo, _, err := imagefile.ReadFile(serial, path, imagefile.DecodeOptions{})
		if err != nil {
			t.Fatal(err)
		}
		photo = photo.Tiling(0).Widened(serial, raster.Format{Channels: 3})
		leaf := disc(0.4*float64(photo.W), 0.6*float64(photo.H), 0.04*float64(photo.W))
		pasted := raster.FromPlanes(photo.Format, marked(photo.Channel(0), leaf, 0.85).Plane(0), marked(photo.Channel(1), leaf, 0.8).Plane(0), marked(photo.Channel(2), leaf, 0.15).Plane(0))
		clean, _ := strays(t, photo, leaf)
		if _, found := strays(t, pasted, leaf); clean >= 0.02 || found < 0.99 {
			t.Errorf("%s: %.3f of the clean photo is marked, and %.2f of the leaf", name, clean, found)
		}
	}
}
