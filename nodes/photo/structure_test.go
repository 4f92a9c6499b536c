package photo_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func grain(x, y int) float64 { return 0.03 * hash.Seed(9).At(x).At(y).Signed() }

// A close view of a herringbone shows one spine, and no plank's other end.
func TestAHerringboneGetsWholePlanks(t *testing.T) {
	const pitch, joint, spine = 72, 5, 120
	floor := nodetest.Make(nodetest.Picture(330, 240, 1, 0), func(_, x, y int) float64 {
		u, v := x+y-spine+10*pitch, x-y+spine+10*pitch
		across := u
		if u/pitch <= v/pitch {
			across = v
		}
		if across%pitch < joint {
			return 0.1
		}
		return 0.75 + grain(x, y)
	})
	for _, cutter := range cutters {
		got := cutUp(t, floor, 432, 340, cutter, "")
		planks := slices.DeleteFunc(blobs(got), func(b blob) bool { return b.area < 10 })
		least, most := math.MaxInt, 0
		for _, b := range planks {
			least, most = min(least, b.area), max(most, b.area)
		}
		if len(planks) < 4 || most > 2*least || stubs(got) > 0 {
			t.Errorf("%s: %d planks have from %d to %d pixels, and %d lie on loose ends", cutter, len(planks), least, most, stubs(got))
		}
	}
}

// stubs counts the ends of the dark lines of a picture that wraps: the places
// on a line round which a small square meets it only once.
func stubs(m *raster.Image) (count int) {
	const reach = 7
	var ring [][2]int
	for i := range 8 * reach {
		along := i%(2*reach) - reach
		ring = append(ring, [4][2]int{{along, -reach}, {reach, along}, {-along, reach}, {-reach, -along}}[i/(2*reach)])
	}
	for i, v := range m.Plane(0) {
		dark := func(j int) bool { return m.At(0, i%m.W+ring[j%len(ring)][0], i/m.W+ring[j%len(ring)][1]) < 0.5 }
		meetings := 0
		for j := 0; j < len(ring) && v < 0.5; j++ {
			if dark(j) && !dark(j+1) {
				meetings++
			}
		}
		if meetings == 1 {
			count++
		}
	}
	return count
}

func TestFlagstonesKeepTheirOutlines(t *testing.T) {
	const stone = 60
	paving := nodetest.Make(nodetest.Picture(260, 260, 1, 0), func(_, x, y int) float64 {
		nearest, next := math.Inf(1), math.Inf(1)
		for i := range 7 * 7 {
			site := hash.Seed(3).At(i)
			d := math.Hypot(float64(x)-stone*(float64(i%7-1)+0.9*site.At(0).Unit()), float64(y)-stone*(float64(i/7-1)+0.9*site.At(1).Unit()))
			nearest, next = min(nearest, d), min(next, max(nearest, d))
		}
		if next-nearest < 3 {
			return 0.15
		}
		return 0.7 + grain(x, y)
	})
	if thorough, basic := stubs(cutUp(t, paving, 384, 384, "untile_quilt", "")), stubs(cutUp(t, paving, 384, 384, "untile_quilt", ", search: basic")); 4*thorough > basic {
		t.Errorf("%d pixels lie on loose ends, and %d after a basic search", thorough, basic)
	}
}

// A knitted panel: a column of large beads between two of small ones.
func TestColumnsOfAPanelRunThrough(t *testing.T) {
	panel := nodetest.Make(nodetest.Picture(200, 220, 1, 0), func(_, x, y int) float64 {
		bead := func(column, pitch int, radius float64) bool {
			return math.Hypot(float64(x-column), float64(y%pitch-pitch/2)) < radius
		}
		if bead(100, 48, 18) || bead(62, 16, 5) || bead(143, 24, 8) {
			return 0.8
		}
		return 0.25 + grain(x, y)
	})
	for turned := range 2 {
		turn := func(m *raster.Image) *raster.Image {
			if turned == 0 {
				return m
			}
			return view.Transposed(serial, m)
		}
		got := turn(cutUp(t, turn(panel), 400, 400, "untile_quilt", ""))
		halves := view.Whole(got).ShrinkBy(serial, 1, got.H/2)
		if alike := nodetest.Correlation(halves.Row(0, 0), halves.Row(0, 1)); !(alike > 0.9) {
			t.Errorf("turned %d times: the upper half is only %.2f like the lower", turned, alike)
		}
	}
}

// With only two periods in the source, patches in step must cross its border.
func TestAQuiltTakesPatchesAcrossTheBorderOfATile(t *testing.T) {
	const side, period = 128, 64
	onBorder := func(x, y int) bool { return math.Hypot(math.Remainder(float64(x), side), float64(y-period)) < 6 }
	for tiles, crosses := range map[raster.Axes]bool{raster.XY: true, 0: false} {
		tile := nodetest.Make(nodetest.Picture(side, side, 1, tiles), func(_, x, y int) float64 {
			if onBorder(x, y) {
				return 1
			}
			return 0.3 + grain(x, y)
		})
		// The guide hides the spot, which would otherwise be shunned.
		guide := nodetest.Make(tile.Format, func(_, x, y int) float64 {
			return 0.4 + 0.2*math.Cos(2*math.Pi*float64(x)/period)*math.Cos(2*math.Pi*float64(y)/period) + grain(x, y)
		})
		bench := nodetest.Bench{Size: raster.Size{W: 384, H: 384, D: 1}, Feeds: nodetest.Feeds{"src": tile, "pattern": guide}}
		got := bench.Node(t, "{type: untile_quilt, in: {source: src, guide: pattern}, lattice: manual, lattice_u: [64px, 0], lattice_v: [0, 64px]}")
		if whole := slices.ContainsFunc(blobs(got), func(b blob) bool { return b.area > 100 }); whole != crosses {
			t.Errorf("tiling on %v, the spot on the border shows as %v", tiles, blobs(got))
		}
	}
}

// staggered has studs whose columns crowd together towards the right, as on a curved basket.
func staggered(width, height int) *raster.Image {
	return nodetest.Make(nodetest.Picture(width, height, 1, 0), func(_, x, y int) float64 {
		u := float64(x) * (1 + 0.07*float64(x)/float64(width))
		return 0.4 + 0.35*math.Cos(u*math.Pi/19)*math.Cos(float64(y)*math.Pi/19) + grain(x, y)
	})
}

func TestALevelPatternStaysLevelAndMostOfItIsKept(t *testing.T) {
	for _, knobs := range []string{"", ", size: graph"} {
		got := cutUp(t, staggered(340, 260), 256, 256, "tile_cut", knobs)
		// Between two rows of studs lies a row with no contrast, but only if they are level.
		flattest := math.Inf(1)
		for y := range got.H {
			flattest = min(flattest, nodetest.Deviation(got.Row(0, y)))
		}
		if studs := len(blobs(got)); flattest > 0.04 || studs < 50 {
			t.Errorf("%q: %d studs, and the flattest row has a deviation of %.3f", knobs, studs, flattest)
		}
	}
}

func TestACutGoesRoundAStain(t *testing.T) {
	for _, at := range []int{45, 195} { // near either end
		photo := nodetest.Make(nodetest.Picture(240, 240, 1, 0), func(_, x, y int) float64 {
			if math.Hypot(float64(x-at), float64(y-120)) < 6 {
				return 0.55
			}
			return 0.3 + 5*grain(x, y)
		})
		if stains := blobs(cutUp(t, photo, 64, 64, "tile_cut", "")); len(stains) > 0 {
			t.Errorf("the stain at %d shows as %v", at, stains)
		}
	}
}

func TestJoinsDoNotTintOneMaterialWithAnother(t *testing.T) {
	format := nodetest.Picture(240, 240, 3, 0)
	format.Kind = raster.Color
	leaves := discs(240)
	photo := nodetest.Make(format, func(c, x, y int) float64 {
		if x > 150 && leaves.At(0, x, y) > 0.5 {
			return [3]float64{0.1, 0.8, 0.1}[c]
		}
		return 0.4 + grain(x, y)
	})
	got, tint, stones := cutUp(t, photo, 400, 400, "untile_quilt", ", variety: 4"), 0.0, 0.0
	for i, green := range got.Plane(1) {
		if gap := math.Abs(float64(green - got.Plane(0)[i])); gap < 0.3 {
			tint, stones = tint+gap, stones+1
		}
	}
	if stones == float64(got.Pixels()) || tint/stones > 0.003 {
		t.Errorf("%.0f grey pixels are tinted by %.4f", stones, tint/stones)
	}
}

func TestAQuiltSaysWhenItFallsOutOfStep(t *testing.T) {
	bench := nodetest.Bench{Size: raster.Size{W: 266, H: 266, D: 1}, Feeds: nodetest.Feeds{"src": staggered(160, 160)}}
	for knobs, warned := range map[string]bool{"": false, ", lattice: manual, lattice_u: [0, 53px], lattice_v: [53px, 0]": true} {
		engine, plan := bench.Plan(t, "it: {type: untile_quilt, in: src"+knobs+"}\nout: {type: write, in: it, file: out.tga}")
		report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Contains(fmt.Sprint(report.Warnings), "out of step"); got != warned {
			t.Errorf("%q: the warnings are %v", knobs, report.Warnings)
		}
	}
}
