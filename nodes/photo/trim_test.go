package photo_test

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestALengthenedTrimKeepsItsRowsAndItsBeads(t *testing.T) {
	const pitch = 37
	shade := func(y int) float64 { return 0.3 * hash.Seed(1).At(y).Unit() }
	trim := nodetest.Make(nodetest.Picture(300, 50, 1, 0), func(_, x, y int) float64 {
		if math.Hypot(float64(x%pitch-18), float64(y-30)) < radius {
			return 0.9
		}
		return shade(y) + 0.02*hash.Seed(2).At(x).At(y).Signed()
	})
	upright := cutUp(t, view.Transposed(serial, trim), 64, 1000, "untile_quilt", ", axes: y")
	if upright.Tiles != raster.Y {
		t.Errorf("the upright trim tiles on %v", upright.Tiles)
	}
	for _, got := range []*raster.Image{cutUp(t, trim, 1000, 64, "untile_quilt", ", axes: x"), view.Transposed(serial, upright)} {
		if got.W != 1000 || got.H != trim.H {
			t.Fatalf("the trim is %v", got.Size)
		}
		for i, v := range got.Strip(0, 18).Plane(0) {
			if y := i / got.W; math.Abs(float64(v)-shade(y)) > 0.05 {
				t.Fatalf("row %d holds %g, and not %g", y, v, shade(y))
			}
		}
		beads := blobs(got)
		for _, b := range beads {
			if len(beads) != 1000/pitch || b.width < 2*radius-2 || b.width > 2*radius {
				t.Fatalf("one of %d beads is %d wide", len(beads), b.width)
			}
		}
	}
}

// The photos differ in size, exposure, scale and phase. Only the second has dimples in its studs.
func TestSeveralPhotosFeedOneQuilt(t *testing.T) {
	studs := func(width, height, pitch, shift int, gain float64, dimpled bool) *raster.Image {
		format := nodetest.Picture(width, height, 3, 0)
		format.Kind = raster.Color
		return nodetest.Make(format, func(_, x, y int) float64 {
			r := math.Hypot(float64((x+shift)%pitch-pitch/2), float64((y+2*shift)%pitch-pitch/2)) * 32 / float64(pitch)
			level := 0.25 + 0.6*min(max(radius+0.5-r, 0), 1)
			if dimpled && r < 2.5 {
				level = 0.65
			}
			return gain * (level + 0.04*hash.Seed(pitch).At(x).At(y).Signed())
		})
	}
	bench := nodetest.Bench{
		Size:  raster.Size{W: 512, H: 512, D: 1},
		Feeds: nodetest.Feeds{"near": studs(256, 256, 32, 0, 1, false), "far": studs(330, 290, 36, 11, 0.55, true)},
	}
	got := bench.Node(t, "{type: untile_quilt, in: {source: near, source2: far}}")
	found, dimples, cores := blobs(got), 0, 0
	for _, b := range found {
		if len(found) != 16*16 || max(b.width, b.height) > 2*radius+2 || min(b.width, b.height) < 2*radius-2 {
			t.Fatalf("one of %d studs is %d x %d", len(found), b.width, b.height)
		}
	}
	for i, v := range got.Plane(0) {
		x, y := i%got.W, i/got.W
		// Only the very middle of a stud has the stud this far on every side.
		if min(got.At(0, x-8, y), got.At(0, x+8, y), got.At(0, x, y-8), got.At(0, x, y+8)) > 0.6 {
			if cores++; v < 0.74 {
				dimples++
			}
		}
	}
	if share := float64(dimples) / float64(cores); !(share > 0.2 && share < 0.8) {
		t.Errorf("%d of %d middles of studs are the second photo's", dimples, cores)
	}
}
