package bond

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// wantCover checks that the bricks that All gives fill the frame, and returns them.
func wantCover(t *testing.T, l Layout, frame raster.Size) (bricks []Brick) {
	t.Helper()
	area, seen := 0.0, map[hash.Seed]bool{}
	for b := range l.All(frame) {
		area += (b.Right - b.Left) * (b.Bottom - b.Top)
		x, y := math.Mod(b.Right-1e-3+float64(frame.W), float64(frame.W)), math.Mod(b.Top+1e-3+float64(frame.H), float64(frame.H))
		if seen[b.Seed] || l(x, y).Seed != b.Seed {
			t.Fatalf("%+v comes twice, or is another across the wrap", b)
		}
		bricks, seen[b.Seed] = append(bricks, b), true
	}
	if math.Abs(area-float64(frame.Pixels())) > 1e-3 {
		t.Fatalf("the bricks cover %g of %v", area, frame)
	}
	return bricks
}

func TestAllGivesEachBrickOnce(t *testing.T) {
	frame := raster.Size{W: 200, H: 131, D: 1}
	for _, bond := range []Bond{Running, Stack, Flemish, English, Random, Herringbone, Basket} {
		wall := Wall{Bond: bond, Rows: 12, Columns: 4, Offset: 0.3, UnevenRows: 0.5, UnevenLengths: 0.5}
		wantCover(t, wall.Lay(raster.Serial{}, frame, frame), frame)
	}
}

func TestPanelsFillAnyFrameAndKeepTheirLeastSize(t *testing.T) {
	for i := range 150 {
		random := rand.New(rand.NewPCG(2, uint64(i)))
		frame := raster.Size{W: 200, H: 100 + random.IntN(500), D: 1}
		p := Panels{
			Start: []Start{Interlocked, Rows, Columns}[i%3], Depth: random.IntN(6), Least: 0.01 + 0.1*random.Float64(),
			Regularity: random.Float64(), Variety: random.Float64() / 2, Seed: hash.Seed(i),
		}
		for _, b := range wantCover(t, p.Lay(frame, frame), frame) {
			width, height := b.Right-b.Left, b.Bottom-b.Top
			if min(width, height) < 200*p.Least-1e-6 || math.Abs(width-height) > 1e-6 && b.Upright != (height > width) {
				t.Fatalf("%+v in %v has the panel %+v", p, frame, b)
			}
			if b.Left == 0 || b.Top == 0 {
				t.Fatalf("%+v in %v has a joint on the wrap", p, frame)
			}
		}
	}
}

func TestRegularPanelsAreHalvedToTheirDepth(t *testing.T) {
	frame := raster.Size{W: 256, H: 256, D: 1}
	for start, first := range map[Start]int{Interlocked: 8, Rows: 2, Columns: 2} {
		for depth := range 5 {
			panels := wantCover(t, Panels{Start: start, Depth: depth, Least: 0.02, Regularity: 1}.Lay(frame, frame), frame)
			for _, b := range panels {
				if area := (b.Right - b.Left) * (b.Bottom - b.Top); area != float64(frame.Pixels()/(first<<depth)) {
					t.Fatalf("%s at depth %d has %d panels, one of area %g", start, depth, len(panels), area)
				}
			}
		}
	}
}

func TestNoJointOfTheInterlockedStartRunsRightThrough(t *testing.T) {
	frame := raster.Size{W: 256, H: 256, D: 1}
	for seed := range hash.Seed(20) {
		lengths := map[[2]float64]float64{}
		for _, b := range wantCover(t, Panels{Start: Interlocked, Least: 0.05, Seed: seed}.Lay(frame, frame), frame) {
			lengths[[2]float64{math.Mod(b.Left+256, 256), -1}] += b.Bottom - b.Top
			lengths[[2]float64{-1, math.Mod(b.Top+256, 256)}] += b.Right - b.Left
		}
		for line, length := range lengths {
			if length > 255 {
				t.Errorf("seed %d: the joint at %v runs right through", seed, line)
			}
		}
	}
}
