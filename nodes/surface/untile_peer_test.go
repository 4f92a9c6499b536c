//go:build peers

package surface_test

import (
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/filter/fourier"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/tiling/corner"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

var untileMethods = []string{"hex", "voronoi", "grid", "variation", "corner"}

func square(side int) raster.Size { return raster.Size{W: side, H: side, D: 1} }

// baked renders a gallery material once, and returns a node that reads it back.
func baked(t *testing.T, example string) string {
	t.Helper()
	folder, _ := render(t, nodetest.Bench{Size: square(512)},
		"s: {type: subgraph, file: 'example:"+example+"'}\nout: {type: material, in: s, file: m.png}")
	return readBack(filepath.Join(folder, "m_albedo.png"))
}

func readBack(albedo string) string {
	return "{type: read_material, file: " + strconv.Quote(albedo) + "}"
}

// exportedScene writes the material of a node as GLSL.
func exportedScene(t *testing.T, node, method string) scene {
	t.Helper()
	folder, _ := render(t, nodetest.Bench{}, "s: "+node+"\nout: {type: material, in: s, preset: glsl, file: m.png, untile: "+method+"}")
	return sceneOf(t, folder)
}

func TestPeerShadersHideTheRepeat(t *testing.T) {
	g := startGPU(t)
	for name, material := range map[string]func(*testing.T) string{
		"gravel":  func(t *testing.T) string { return baked(t, "gravel") },
		"bark":    func(t *testing.T) string { return baked(t, "bark") },
		"bark014": func(t *testing.T) string { return readBack(testenv.Shared(t, "data/pbr/bark014/albedo.jpg")) },
	} {
		t.Run(name, func(t *testing.T) {
			node := material(t)
			// As in a game, texels and pixels do not line up, so plain repeats are filtered too.
			frame := func(method string) string {
				return g.draw(t, method, exportedScene(t, node, method).seen(fromAbove(8), albedoLook, 1200, 1200))
			}
			plain := frame("none")
			if repeat := judged(t, plain, plain).Repeat; repeat < 0.95 {
				t.Errorf("plain repeats score %.3f", repeat)
			}
			for _, method := range untileMethods {
				most := 0.25
				if method == "variation" || method == "corner" {
					most = 0.6
				}
				s := judged(t, frame(method), plain)
				t.Logf("%-9s repeat %.2f, detail %.2f, colour %.1f", method, s.Repeat, s.Detail, s.Colour)
				if s.Repeat > most || s.Detail < 0.9 || s.Colour > 4 {
					t.Errorf("%s scores %+v", method, s)
				}
			}
		})
	}
}

// judged scores a frame as tilescore does. Where that is at hand, it must agree.
func judged(t *testing.T, frameFile, plainFile string) testenv.Scores {
	t.Helper()
	frame, plain := decoded(t, "", frameFile, raster.Data), decoded(t, "", plainFile, raster.Data)
	ours := testenv.Scores{Repeat: repeatScore(frame), Detail: math.Sqrt(gradientPower(frame) / gradientPower(plain)), Colour: colourScore(frame, plain)}
	if _, err := os.Stat(filepath.Join(testenv.Root(t), "..", "shared")); err != nil {
		return ours
	}
	theirs := testenv.Tilescore(t, frameFile, plainFile)
	if math.Abs(ours.Repeat-theirs.Repeat) > 0.02 || math.Abs(ours.Detail-theirs.Detail) > 0.01 || math.Abs(ours.Colour-theirs.Colour) > 0.2 {
		t.Errorf("%s: we score %+v, and tilescore %+v", frameFile, ours, theirs)
	}
	return theirs
}

// repeatScore is the highest correlation of the fine detail with itself, at a shift of 24 pixels or more.
func repeatScore(m *raster.Image) (highest float64) {
	w := raster.Serial{}
	grey := m.Luminance(w).Tiling(raster.XY)
	fine := gauss.Blur(w, grey, 2)
	for i, v := range grey.Plane(0) {
		fine.Plane(0)[i] -= v
	}
	spectrum := fourier.Of(w, fine, 0)
	for i, re := range spectrum.Re {
		spectrum.Re[i], spectrum.Im[i] = re*re+spectrum.Im[i]*spectrum.Im[i], 0
	}
	spectrum.Inverse(w, fine.Plane(0))
	for i, v := range fine.Plane(0) {
		if x, y := fourier.Frequency(i%m.W, m.W), fourier.Frequency(i/m.W, m.H); x*x+y*y >= 24*24 {
			highest = max(highest, float64(v/fine.At(0, 0, 0)))
		}
	}
	return highest
}

func gradientPower(m *raster.Image) (sum float64) {
	grey := m.Luminance(raster.Serial{})
	for y := 1; y < m.H; y++ {
		for x := 1; x < m.W; x++ {
			dx, dy := grey.At(0, x, y)-grey.At(0, x-1, y), grey.At(0, x, y)-grey.At(0, x, y-1)
			sum += float64(dx*dx + dy*dy)
		}
	}
	return sum
}

// colourScore is the earth mover's distance in 8-bit levels, for the worst channel.
func colourScore(a, b *raster.Image) (worst float64) {
	for c := range 3 {
		var surplus [256]int
		for i, v := range a.Plane(c) {
			surplus[int(255*v+0.5)]++
			surplus[int(255*b.Plane(c)[i]+0.5)]--
		}
		carried, moved := 0, 0.0
		for _, count := range surplus {
			carried += count
			moved += math.Abs(float64(carried))
		}
		worst = max(worst, moved/float64(a.Pixels()))
	}
	return worst
}

// withTaps lets a look call taps(), which gives red where the place that a tap reads
// jumps, green where patches are mixed, and blue for the slot of an atlas.
func withTaps(s scene, method, view string) scene {
	count, weigh := shader.Method(method).Taps(), "m_interlock(m_height_map, taps);"
	if count == 1 {
		weigh = ""
	}
	s.Source += fmt.Sprintf(`
		vec3 taps(vec2 frame) {
			vec2 uv = %s;
			MTap taps[%d];
			m_choose(m_pixel(uv, dFdx(uv), dFdy(uv)), taps);
			%s
			vec2 found = vec2(0.0), slot = mod(floor(4.0 * taps[0].uv), 4.0);
			for (int i = 0; i < taps.length(); i++) {
				float jump = length(dFdx(taps[i].uv) - taps[i].dx) + length(dFdy(taps[i].uv) - taps[i].dy);
				found = max(found, vec2(jump > 0.05 && taps[i].weight > 0.5, taps[i].weight > 0.2 && taps[i].weight < 0.8));
			}
			return vec3(found, (slot.x + 4.0 * slot.y) / 255.0);
		}`, view, count, weigh)
	return s
}

// standsOut compares the marked pixels of a frame with the others of their rows: in
// mean, by 8-bit levels, and in contrast, as a ratio.
func standsOut(frame *raster.Image, marks []float32) (shift, contrast float64) {
	grey := frame.Luminance(raster.Serial{})
	var count, own, usual float64
	for y := range grey.H {
		var rows [2][]float32
		for x, v := range grey.Row(0, y) {
			marked := int(marks[y*grey.W+x] + 0.5)
			rows[marked] = append(rows[marked], v)
		}
		if len(rows[0]) < grey.W/4 { // patches are a few pixels wide here
			continue
		}
		var mean float64
		for _, v := range rows[0] {
			mean += float64(v) / float64(len(rows[0]))
		}
		deviation := nodetest.Deviation(rows[0])
		for _, v := range rows[1] {
			off := float64(v) - mean
			count, shift, own, usual = count+1, shift+off, own+off*off, usual+deviation*deviation
		}
	}
	return 255 * shift / count, math.Sqrt(own / usual)
}

func TestPeerNoBorderShowsAtAGrazingAngle(t *testing.T) {
	g, gravel := startGPU(t), baked(t, "gravel")
	for _, method := range untileMethods {
		t.Run(method, func(t *testing.T) {
			s := exportedScene(t, gravel, method)
			s.Anisotropy = 8
			marks := g.picture(t, "taps", withTaps(s, method, grazing).seen(grazing, "taps(frame)", 1200, 400))
			shows := func(name string, s scene, marks []float32) bool {
				shift, contrast := standsOut(g.picture(t, name, s.seen(grazing, albedoLook, 1200, 400)), marks)
				t.Logf("%s: %+.1f levels, contrast %.2f", name, shift, contrast)
				return !(math.Abs(shift) <= 4 && contrast >= 0.9 && contrast <= 1.1)
			}
			if shows("borders", s, marks.Plane(0)) {
				t.Error("the borders of cells show")
			}
			// These are the gradients that a plain texture() takes.
			if !shows("implicit gradients", s.edited(t, `tap\.d(.) = .*`, "tap.d$1 = dFd$1(tap.uv);"), marks.Plane(0)) {
				t.Error("the check misses the borders that implicit gradients draw")
			}
			if method == "corner" {
				return
			}
			if shows("joins", s, marks.Plane(1)) {
				t.Error("the joins of patches show")
			}
			if !shows("plain mix", s.edited(t, `inversesqrt\(power\)`, "1.0"), marks.Plane(1)) {
				t.Error("the check misses the joins of a mix that loses contrast")
			}
		})
	}
}

// hills has no grain, and is twice as wide as high.
func hills() nodetest.Bench {
	format := nodetest.Picture(256, 128, 1, raster.XY)
	height := nodetest.Make(format, func(_, x, y int) float64 {
		across, down := 2*math.Pi*float64(x)/256, 2*math.Pi*float64(y)/128
		return 0.5 + 0.15*(math.Sin(8*across+down)+math.Sin(5*across-3*down+1)+math.Sin(3*across+4*down+2))
	})
	colour := nodetest.Waves(nodetest.Picture(256, 128, 3, raster.XY), 1)
	return nodetest.Bench{Size: format.Size, Feeds: nodetest.Feeds{"hills": height, "colour": colour}}
}

const hillsMaterial = "out: {type: material, in: {albedo: colour, height: hills}, depth: 0.04, lattice: off, patch_turn: 180, file: m.png, "

// worstAgreement is the least correlation, in any square of a frame, between the slopes
// of its normals and those of its height. Blue holds that, or 0 near a join.
func worstAgreement(frame *raster.Image) float64 {
	const side = 32
	worst := 1.0
	for block := range frame.Pixels() / (side * side) {
		var leans, slopes []float32
		for i := range side * side {
			x, y := block%(frame.W/side)*side+i%side, block/(frame.W/side)*side+i/side
			if x == 0 || y == 0 || x == frame.W-1 || y == frame.H-1 {
				continue
			}
			left, right, above, below := frame.At(2, x-1, y), frame.At(2, x+1, y), frame.At(2, x, y-1), frame.At(2, x, y+1)
			if min(left, right, above, below) > 0 {
				leans, slopes = append(leans, frame.At(0, x, y), frame.At(1, x, y)), append(slopes, left-right, below-above)
			}
		}
		if len(leans) > side*side/2 {
			worst = min(worst, nodetest.Correlation(leans, slopes))
		}
	}
	return worst
}

func TestPeerABumpStaysABumpInEveryTurnedPatch(t *testing.T) {
	g := startGPU(t)
	for _, method := range untileMethods[:4] {
		folder, _ := render(t, hills(), hillsMaterial+"preset: glsl, untile: "+method+"}")
		view := "frame * vec2(4.0, 8.0)"
		agreement := func(name string, s scene) float64 {
			look := "vec3(s.normal.xy * 0.5 + 0.5, s.height * (1.0 - taps(frame).g))"
			return worstAgreement(g.picture(t, method+name, withTaps(s, method, view).seen(view, look, 768, 768)))
		}
		s := sceneOf(t, folder)
		worst := agreement("", s)
		t.Logf("%s: %.2f", method, worst)
		if worst < 0.9 {
			t.Errorf("%s: somewhere the normals agree with the height by only %.2f", method, worst)
		}
		if worst := agreement(" with the other green", s.edited(t, `GREEN_DOWN = -1`, "GREEN_DOWN = 1")); worst > 0 {
			t.Errorf("%s: normals that turn the wrong way still agree by %.2f", method, worst)
		}
	}
}

func TestPeerBricksKeepTheirCourses(t *testing.T) {
	g, bricks := startGPU(t), baked(t, "bricks")
	// Each row's mean height peaks in the bricks and dips in the joints.
	relief := func(method string) float64 {
		frame := g.picture(t, method, exportedScene(t, bricks, method).seen(fromAbove(4), "vec3(s.height)", 768, 768))
		return nodetest.Deviation(frame.Resample(raster.Serial{}, raster.Size{W: 1, H: frame.H, D: 1}).Plane(0))
	}
	plain := relief("none")
	for _, method := range untileMethods {
		if kept := relief(method) / plain; kept < 0.9 {
			t.Errorf("%s keeps %.2f of the courses", method, kept)
		}
	}
	if kept := relief("hex, lattice: off") / plain; kept > 0.7 {
		t.Errorf("with no lattice, %.2f of the courses remain", kept)
	}
}

func TestPeerCornerLaysOnlyTilesThatJoin(t *testing.T) {
	const tiles = 24
	folder, _ := render(t, hills(), hillsMaterial+"preset: glsl, untile: corner}")
	view := fmt.Sprintf("(frame - 0.5) * %d.0 * M_ATLAS_REPEATS / 4.0", tiles)
	frame := startGPU(t).picture(t, "slots", withTaps(sceneOf(t, folder), "corner", view).seen(view, "taps(frame)", tiles, tiles))
	at := func(x, y int) corner.Corners {
		slot := int(255*frame.At(2, x, y) + 0.5)
		return corner.CornersAt(corner.Color, image.Pt(slot%corner.Side, slot/corner.Side))
	}
	for y := 1; y < tiles; y++ {
		for x := 1; x < tiles; x++ {
			here, left, above := at(x, y), at(x-1, y), at(x, y-1)
			if here.TopLeft != left.TopRight || here.BottomLeft != left.BottomRight || here.TopLeft != above.BottomLeft || here.TopRight != above.BottomRight {
				t.Fatalf("tile %d, %d is %v, with %v on its left and %v above", x, y, here, left, above)
			}
		}
	}
	if used := len(slices.Compact(slices.Sorted(slices.Values(frame.Plane(2))))); used != 16 {
		t.Errorf("%d of the 16 tiles are used", used)
	}
}

func TestPeerToneVariesWidelyAndKeepsTheMean(t *testing.T) {
	folder, _ := render(t, nodetest.Bench{}, "out: {type: material, color: '#808080', preset: glsl, untile: hex, tone_variation: 0.5, file: m.png}")
	frame := startGPU(t).picture(t, "far", sceneOf(t, folder).seen(fromAbove(128), albedoLook, 256, 256))
	mean, deviation := 255*frame.Mean(raster.Serial{})[1], 255*nodetest.Deviation(frame.Plane(1))
	step := 255 * math.Sqrt(gradientPower(frame)/float64(frame.Pixels()))
	if math.Abs(mean-128) > 2 || deviation < 5 || deviation > 15 || step > deviation/2 {
		t.Errorf("the tone is %.1f ± %.1f, and changes by %.1f in half a repeat", mean, deviation, step)
	}
}
