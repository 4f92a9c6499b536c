package perspective

import (
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// shoot photographs the part of a floor within some corners. Tiles have lines
// both ways, and planks only level ones.
func shoot(corners homography.Quad, tiles bool) (*raster.Image, homography.Map) {
	toFloor := corners.From(400, 300)
	return nodetest.Make(nodetest.Picture(400, 300, 1, 0), func(_, x, y int) float64 {
		p := toFloor.At(homography.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5})
		gap := math.Abs(math.Remainder(p.Y, 31))
		if tiles {
			gap = min(gap, math.Abs(math.Remainder(p.X, 43)))
		}
		return 0.6 - 0.4*math.Exp(-gap*gap/5) + 0.05*hash.Seed(1).At(x).At(y).Signed()
	}), toFloor
}

func TestViewIsSquareOnTheFloor(t *testing.T) {
	for name, c := range map[string]struct {
		corners homography.Quad
		tiles   bool
	}{
		"planks that converge": {homography.Quad{{Y: 20}, {X: 400, Y: -30}, {X: 400, Y: 340}, {Y: 300}}, false},
		"turned planks":        {homography.Quad{{X: 15, Y: -20}, {X: 415, Y: 20}, {X: 385, Y: 320}, {X: -15, Y: 280}}, false},
		"tiles from a corner":  {homography.Quad{{X: -30, Y: -25}, {X: 420, Y: 0}, {X: 400, Y: 290}, {X: 0, Y: 320}}, true},
	} {
		photo, toFloor := shoot(c.corners, c.tiles)
		view, found := Find(raster.Serial{}, photo, 0.7)
		if !found {
			t.Errorf("%s: no view", name)
			continue
		}
		var floor homography.Quad
		for i, corner := range view.Corners {
			floor[i] = toFloor.At(corner)
		}
		off := max(math.Abs(floor[0].Y-floor[1].Y), math.Abs(floor[2].Y-floor[3].Y))
		if c.tiles {
			off = max(off, math.Abs(floor[0].X-floor[3].X), math.Abs(floor[1].X-floor[2].X))
		}
		if off > 2 {
			t.Errorf("%s: the view's sides are %.1f pixels off the floor's lines: %.1f", name, off, floor)
		}
	}
}

func TestNothingToStraighten(t *testing.T) {
	square, _ := shoot(homography.Quad{{}, {X: 400}, {X: 400, Y: 300}, {Y: 300}}, true)
	format := nodetest.Picture(200, 200, 3, 0)
	for name, m := range map[string]*raster.Image{"square on": square, "noise": nodetest.Random(format, 1), "flat": nodetest.Flat(format, 1)} {
		if view, found := Find(raster.Serial{}, m, 0.7); found {
			t.Errorf("%s: %+v", name, view)
		}
	}
}

func TestALoneLineShowsNoVanishingPoint(t *testing.T) {
	for seed := range 12 {
		row, column := 60+15*seed, 320-20*seed
		road := nodetest.Make(nodetest.Picture(400, 300, 1, 0), func(_, x, y int) float64 {
			if max(y-row, row-y) < 6 || seed%2 == 0 && max(x-column, column-x) < 6 {
				return 1
			}
			return 0.3 + 0.2*hash.Seed(seed).At(x).At(y).Signed()
		})
		if view, found := Find(raster.Serial{}, road, 0.7); found {
			t.Errorf("lines at x %d and y %d: %+v", column, row, view)
		}
	}
}

// unevenScale is how much larger a map makes things at one corner of a picture than at another.
func unevenScale(m homography.Map, size raster.Size) float64 {
	least, most := math.Inf(1), 0.0
	for _, p := range (homography.Quad{{}, {X: float64(size.W)}, {X: float64(size.W), Y: float64(size.H)}, {Y: float64(size.H)}}) {
		at, right, below := m.At(p), m.At(homography.Point{X: p.X + 1, Y: p.Y}), m.At(homography.Point{X: p.X, Y: p.Y + 1})
		area := (right.X-at.X)*(below.Y-at.Y) - (right.Y-at.Y)*(below.X-at.X)
		least, most = min(least, area), max(most, area)
	}
	return math.Sqrt(most / least)
}

// straightens fails unless the view of a photo leaves at most some unevenness of scale.
func straightens(t *testing.T, name string, photo *raster.Image, toFloor homography.Map, most float64) {
	t.Helper()
	view, found := Find(raster.Serial{}, photo, 0.74)
	if !found {
		t.Errorf("%s: no view", name)
		return
	}
	size := view.Corners.Size()
	if left := unevenScale(toFloor.After(view.Corners.From(float64(size.W), float64(size.H))), size); left > most {
		t.Errorf("%s: sizes differed by %.2f, and still do by %.2f", name, unevenScale(toFloor, photo.Size), left)
	}
}

// Level planks show no vanishing point, only their spacing.
func TestLevelCoursesThatShrink(t *testing.T) {
	photo, toFloor := shoot(homography.Quad{{X: -80}, {X: 480}, {X: 400, Y: 400}, {Y: 400}}, false)
	straightens(t, "planks", photo, toFloor, 1.08)
}

func testPhoto(t *testing.T, name string) *raster.Image {
	t.Helper()
	m, _, err := imagefile.ReadFile(raster.Serial{}, testenv.Shared(t, "data/photos/"+name+".png"), imagefile.DecodeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return m.Luminance(raster.Serial{})
}

func TestTexturesThatShrink(t *testing.T) {
	for name, most := range map[string]float64{"bark": 1.25, "brick_red": 1.25, "fabric_gingham": 1.05, "paper": 1.35} {
		floor := testPhoto(t, name)
		side, size := float64(floor.W), raster.Size{W: floor.W * 7 / 10, H: floor.H * 7 / 10, D: 1}
		toFloor := homography.Quad{{}, {X: side}, {X: 0.8 * side, Y: 0.8 * side}, {X: 0.2 * side, Y: 0.8 * side}}.From(float64(size.W), float64(size.H))
		straightens(t, name, homography.Warp(raster.Serial{}, floor, toFloor, size, homography.GreenUp), toFloor, most)
	}
}

// The blur of grass_meadow and water, and the large shapes of the others, are no perspective.
func TestFlatPhotosAreLeft(t *testing.T) {
	for _, name := range []string{"bark", "brick_red", "cobble_mossy", "gabion_stones", "grass_meadow", "pebbles", "sandstone", "water", "wood_worn"} {
		photo := testPhoto(t, name)
		for _, m := range []*raster.Image{photo, view.Transposed(raster.Serial{}, photo)} {
			if seen, found := Find(raster.Serial{}, m, 0.74); found {
				t.Errorf("%s: %+v", name, seen)
			}
		}
	}
}
