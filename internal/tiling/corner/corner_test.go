package corner_test

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/raster"
)

var serial raster.Serial

func size(width, height int) raster.Size { return raster.Size{W: width, H: height, D: 1} }

func draw(s raster.Size, tiles raster.Axes, value func(x, y int) float64) *raster.Image {
	m := raster.New(raster.Grey(s, tiles))
	for i := range m.Plane(0) {
		m.Plane(0)[i] = float32(value(i%s.W, i/s.W))
	}
	return m
}

func random(x, y int) float64 { return hash.Seed(7).At(x).At(y).Unit() }

func grain(s raster.Size, tiles raster.Axes, blur float64) *raster.Image {
	return gauss.Blur(serial, draw(s, tiles, random), blur)
}

func atlasOf(t testing.TB, source *raster.Image, r corner.Request) (*raster.Image, *corner.Plan) {
	t.Helper()
	plan, err := corner.Find(serial, source, r)
	if err != nil {
		t.Fatal(err)
	}
	return plan.Apply(serial, source, r.Tile), plan
}

func level(atlas *raster.Image) *raster.Image {
	return corner.Arrange(serial, atlas, 8, 8, func(x, y int) int { return hash.Seed(1).At(x).At(y).Below(2) })
}

// colors is the lattice of the atlas, written out.
var colors = [5]string{"01000", "01110", "11101", "00100", "01000"}

func TestTheAtlasHoldsEachTileOnce(t *testing.T) {
	seen := map[corner.Corners]bool{}
	for _, slot := range corner.Slots() {
		c := corner.CornersAt(func(x, y int) int { return int(colors[y][x] - '0') }, slot)
		if seen[c] = true; c != corner.CornersAt(corner.Color, slot) || c.Slot() != slot {
			t.Errorf("%v has the corners %v, and %v lies at %v", slot, corner.CornersAt(corner.Color, slot), c, c.Slot())
		}
	}
	if len(seen) != 16 {
		t.Errorf("%d tiles differ", len(seen))
	}
}

// A filter that reads past a tile's border reads its neighbour in the atlas. So for no seam to
// show, at full size or in a mipmap, that must equal every tile that may lie there in a level.
func TestEveryLegalPairJoins(t *testing.T) {
	for name, c := range map[string]struct {
		source *raster.Image
		tile   raster.Size
		mips   int
	}{
		"a photo":     {grain(size(200, 160), 0, 1), size(64, 64), 2},
		"a soft tile": {grain(size(256, 256), raster.XY, 6), size(128, 128), 3},
		"many pieces": {grain(size(330, 90), raster.X, 1), size(259, 51), 0},
	} {
		t.Run(name, func(t *testing.T) {
			atlas, _ := atlasOf(t, c.source, corner.Request{Tile: c.tile})
			for mip := 0; mip <= c.mips; mip++ {
				small := view.Whole(atlas).Shrink(serial, 1<<mip).Tiling(raster.XY)
				checkPairs(t, fmt.Sprint("across, level ", mip), small, func(x, y int) byte { return colors[y][x] })
				checkPairs(t, fmt.Sprint("down, level ", mip), view.Transposed(serial, small).Tiling(raster.XY), func(x, y int) byte { return colors[x][y] })
			}
		})
	}
}

func checkPairs(t *testing.T, what string, atlas *raster.Image, color func(x, y int) byte) {
	width, height, pairs := atlas.W/4, atlas.H/4, 0
	var across, within float64
	for i := range 16 * 16 {
		a, b := image.Pt(i%4, i/4%4), image.Pt(i/16%4, i/64)
		if color(a.X+1, a.Y) != color(b.X, b.Y) || color(a.X+1, a.Y+1) != color(b.X, b.Y+1) {
			continue
		}
		pairs++
		for y := -1; y <= height; y++ {
			left := func(x int) float64 { return float64(atlas.At(0, (a.X+1)*width+x, a.Y*height+y)) }
			right := func(x int) float64 { return float64(atlas.At(0, b.X*width+x, b.Y*height+y)) }
			if left(0) != right(0) || left(-1) != right(-1) {
				t.Fatalf("%s: %v and %v differ at their border, in line %d", what, a, b, y)
			}
			across += math.Abs(right(0) - left(-1))
			for x := range width {
				within += math.Abs(right(x+1)-right(x)) / float64(width)
			}
		}
	}
	if pairs != 64 || across > 1.25*within {
		t.Errorf("%s: over %d pairs, the step at the border is %.2f of those within", what, pairs, across/within)
	}
}

func deviation(m *raster.Image) float64 {
	mean, sum := m.Mean(serial)[0], 0.0
	for _, v := range m.Plane(0) {
		sum += math.Pow(float64(v)-mean, 2)
	}
	return math.Sqrt(sum / float64(m.Pixels()))
}

func TestALevelKeepsTheContrastAndHardlyRepeats(t *testing.T) {
	source := grain(size(256, 256), 0, 0.8)
	atlas, plan := atlasOf(t, source, corner.Request{Tile: size(96, 96)})
	if across, down := plan.Span(); across != 96.0/256 || down != across {
		t.Errorf("a tile covers %g x %g of the source", across, down)
	}
	laid := level(atlas)
	if kept := deviation(laid) / deviation(source); kept < 0.93 || kept > 1.05 {
		t.Errorf("the contrast is %.2f of the source's", kept)
	}
	for _, shift := range []image.Point{{96, 0}, {0, 96}, {96, 96}, {384, 0}} {
		gaps := draw(laid.Size, 0, func(x, y int) float64 { return float64(laid.At(0, x, y) - laid.At(0, x+shift.X, y+shift.Y)) })
		if alike := 1 - math.Pow(deviation(gaps)/deviation(laid), 2)/2; alike > 0.35 {
			t.Errorf("the level matches itself by %.2f at %v", alike, shift)
		}
	}
}

// wall has bricks of 40 x 16 pixels in a running bond, each of its own tone.
func wall(s raster.Size, tiles raster.Axes) *raster.Image {
	return draw(s, tiles, func(x, y int) float64 {
		if x += y / 16 % 2 * 20; y%16 < 3 || x%40 < 3 {
			return 0.05
		}
		return 0.6 + 0.2*random(x%s.W/40, y/16) + 0.05*random(x, y)
	})
}

func TestBricksKeepTheirBond(t *testing.T) {
	for _, source := range []*raster.Image{wall(size(320, 320), raster.XY), wall(size(333, 301), 0)} {
		plan, err := corner.Find(serial, source, corner.Request{Tile: size(100, 100), Lattice: lattice.Examine(serial, source)})
		if err != nil {
			t.Fatal(err)
		}
		across, down := plan.Span()
		tile := size(int(math.Round(across*float64(source.W))), int(math.Round(down*float64(source.H))))
		laid, want := level(plan.Apply(serial, source, tile)), wall(size(8*tile.W, 8*tile.H), 0)
		wrong := 0
		for i, v := range laid.Plane(0) {
			if (v < 0.35) != (want.Plane(0)[i] < 0.35) {
				wrong++
			}
		}
		if share := float64(wrong) / float64(laid.Pixels()); share > 0.005 || math.Abs(math.Log(float64(tile.W)/float64(tile.H))) > 0.05 {
			t.Errorf("with tiles of %v, %.1f%% of the level is out of bond", tile, 100*share)
		}
	}
}

func TestWhatIsAvoidedNeverShows(t *testing.T) {
	for _, tiles := range []raster.Axes{0, raster.XY} {
		mask := draw(size(160, 160), 0, func(x, y int) float64 { return max(min(22-math.Hypot(float64(x-50), float64(y-5)), 1), 0) })
		source := grain(mask.Size, tiles, 1)
		plan, err := corner.Find(serial, source, corner.Request{Tile: size(64, 64), Avoid: mask})
		if err != nil {
			t.Fatal(err)
		}
		if shown := plan.Apply(serial, mask, size(64, 64)); slices.Max(shown.Plane(0)) > 0.5/255 {
			t.Errorf("tiling on %v, the masked part shows by %g", tiles, slices.Max(shown.Plane(0)))
		}
	}
	all := draw(size(64, 64), 0, func(int, int) float64 { return 1 })
	if _, err := corner.Find(serial, all, corner.Request{Avoid: all}); !errors.Is(err, avoid.ErrTooLittle) {
		t.Errorf("a white mask gives %v", err)
	}
}

func TestAFlatSourceStaysFlatAtAnyShape(t *testing.T) {
	for _, c := range [][2]raster.Size{{size(1, 1), size(8, 8)}, {size(500, 3), size(20, 20)}, {size(40, 40), size(1, 1)}, {size(30, 70), size(100, 3)}} {
		atlas, _ := atlasOf(t, draw(c[0], 0, func(int, int) float64 { return 0.5 }), corner.Request{Tile: c[1]})
		if !(deviation(atlas) < 1e-4) || atlas.Size != size(4*c[1].W, 4*c[1].H) {
			t.Errorf("from %v to tiles of %v, the atlas is %v and deviates by %g", c[0], c[1], atlas.Size, deviation(atlas))
		}
	}
}

// A smooth height guides, and its cuts cross the sharp edges of the other maps.
func TestNoMapTurnsBlotchy(t *testing.T) {
	height := grain(size(160, 160), raster.XY, 3)
	_, plan := atlasOf(t, height, corner.Request{Tile: size(80, 80)})
	cracks := grain(height.Size, raster.XY, 1.2)
	dark := draw(height.Size, raster.XY, func(x, y int) float64 { return 0.55 + math.Copysign(0.25, float64(cracks.At(0, y, x))-0.5) })
	for _, kind := range []raster.Kind{raster.Data, raster.Color} {
		format := dark.Format
		format.Kind = kind
		atlas := plan.Apply(serial, raster.FromPlanes(format, dark.Plane(0)), size(80, 80))
		if low, high := slices.Min(atlas.Plane(0)), slices.Max(atlas.Plane(0)); low < 0.15 || high > 0.95 {
			t.Errorf("%v of 0.3 and 0.8 runs from %.2f to %.2f", kind, low, high)
		}
	}
}
