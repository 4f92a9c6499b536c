package surface_test

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// shaderConstant reads the numbers of a constant or a uniform's default.
func shaderConstant(t *testing.T, source []byte, name string) (numbers []float64) {
	t.Helper()
	found := regexp.MustCompile(name + `\b[^=\n]*= (?:vec\d\()?([-\d., ]+)`).FindSubmatch(source)
	if found == nil {
		t.Fatalf("the shader has no %s", name)
	}
	for text := range strings.SplitSeq(string(found[1]), ", ") {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil {
			t.Fatal(err)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

func speckled(across, down float64) *raster.Image {
	return gauss.BlurAxes(raster.Serial{}, nodetest.Random(nodetest.Picture(160, 160, 1, raster.XY), 1), [3]float64{across, down})
}

// jointed is speckled, but for dark lines.
func jointed(isJoint func(x, y int) bool) *raster.Image {
	ground := speckled(1.5, 1.5)
	return nodetest.Make(ground.Format, func(_, x, y int) float64 {
		if isJoint(x, y) {
			return 0.1
		}
		return float64(ground.At(0, x, y))
	})
}

func TestPatchesShiftAndTurnAsThePatternAllows(t *testing.T) {
	whole := func(v float64) bool { return math.Abs(math.Remainder(v, 1)) < 1e-5 }
	anyShift := func(x, y float64) bool { return math.Hypot(x, y) < 0.01 }
	bond := jointed(func(x, y int) bool { return y%20 < 3 || (x+y/20*20)%40 < 3 })
	for _, c := range []struct {
		name, knobs string
		height      *raster.Image
		turn        float64
		allows      func(x, y float64) bool
	}{
		{"gravel", "", speckled(1.5, 1.5), 180, anyShift},
		{"bark", "", speckled(1, 3), 0, anyShift},
		{"bark, when asked", "patch_turn: 20", speckled(1, 3), 20, anyShift},
		{"running bond", "", bond, 0, func(x, y float64) bool { return whole(8*y) && whole(4*x+4*y) }},
		{"uneven planks", "", jointed(func(_, y int) bool { return y < 3 || y/3 == 6 || y/3 == 17 || y/3 == 25 || y/3 == 39 }), 0, func(_, y float64) bool { return y == 0 }},
		{"by hand", "lattice: manual, lattice_u: [0.51, 0], lattice_v: [0, 0.25]", bond, 0, func(x, y float64) bool { return whole(2*x) && whole(4*y) }},
	} {
		folder, _ := render(t, nodetest.Bench{Feeds: nodetest.Feeds{"h": c.height}}, "m: {type: material, in: {height: h}, untile: hex, file: m.png, "+c.knobs+"}")
		source := contents(t, folder, "m.glsl")
		turn, a, b := shaderConstant(t, source, "M_PATCH_TURN")[0], shaderConstant(t, source, "M_STEP_A"), shaderConstant(t, source, "M_STEP_B")
		if turn != c.turn || !c.allows(a[0], a[1]) || !c.allows(b[0], b[1]) || whole(a[0]) && whole(a[1]) {
			t.Errorf("%s: patches turn by %v, and shift by %v and %v", c.name, turn, a, b)
		}
	}
}

func TestEachPresetGetsAShaderInItsLanguage(t *testing.T) {
	for knobs, want := range map[string]string{
		"preset: plain": "", "preset: godot": "", "preset: glsl": "m.glsl", "untile: grid": "m.glsl", "preset: gltf, untile: corner": "m.glsl",
		"preset: godot, untile: hex": "m.gdshader", "preset: unity, untile: voronoi": "m.hlsl", "preset: unreal, untile: variation": "m.hlsl",
	} {
		folder, _ := render(t, nodetest.Bench{}, "m: {type: material, file: m.png, "+knobs+"}")
		var got string
		for _, name := range []string{"m.glsl", "m.gdshader", "m.hlsl"} {
			if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
				got += name
			}
		}
		if got != want {
			t.Errorf("%s writes the shader %q, and not %q", knobs, got, want)
		}
	}
}

func TestCornerCutsAllMapsAlikeAndKeepsTheScale(t *testing.T) {
	bench := nodetest.Bench{Feeds: nodetest.Feeds{"h": nodetest.Waves(nodetest.Picture(64, 64, 1, raster.XY), 1)}}
	folder, _ := render(t, bench, "m: {type: material, in: {height: h, roughness: h}, depth: 0.05, preset: godot, untile: corner, file: m.png}")
	height, orm := decoded(t, folder, "m_height.png", raster.Data), decoded(t, folder, "m_orm.png", raster.Data)
	if height.W != 256 || height.H != 256 { // its waves are so broad that a tile shows all of it
		t.Fatalf("the atlas is %v", height.Size)
	}
	nodetest.Near(t, orm.Channel(1), height, 0.01)
	if depth := shaderConstant(t, contents(t, folder, "m.gdshader"), "height_scale")[0]; depth != 0.05 {
		t.Errorf("the shader's depth is %v of a repeat", depth)
	}
}

func TestATileOfAWholeRepeatKeepsItsPixels(t *testing.T) {
	bench := nodetest.Bench{Feeds: nodetest.Feeds{"h": nodetest.Waves(nodetest.Picture(48, 48, 1, raster.XY), 1)}}
	folder, _ := render(t, bench, "m: {type: material, in: {height: h}, untile: corner, lattice: manual, lattice_u: [1, 0], lattice_v: [0, 0.25], file: m.png}")
	repeats := shaderConstant(t, contents(t, folder, "m.glsl"), "M_ATLAS_REPEATS")[0]
	if atlas := decoded(t, folder, "m_height.png", raster.Data); repeats != 4 || atlas.W != 4*48 {
		t.Errorf("an atlas of %v spans %g repeats", atlas.Size, repeats)
	}
}

func TestCornerKeepsCoursesThatAreOnlyPainted(t *testing.T) {
	bond := jointed(func(x, y int) bool { return y%20 < 3 || (x+y/20*20)%40 < 3 })
	for name, height := range map[string]*raster.Image{"flat": nodetest.Flat(bond.Format, 0.5), "rough": speckled(1, 1)} {
		folder, _ := render(t, nodetest.Bench{Feeds: nodetest.Feeds{"paint": bond, "h": height}}, "m: {type: material, in: {albedo: paint, height: h}, untile: corner, file: m.png}")
		atlas, joints := decoded(t, folder, "m_albedo.png", raster.Color), 0
		for y, inJoint := 0, false; y < atlas.H; y++ {
			was := inJoint
			if inJoint = slices.Max(atlas.Row(0, y)) < 0.3; inJoint && !was {
				joints++
			}
		}
		if courses := 8 * shaderConstant(t, contents(t, folder, "m.glsl"), "M_ATLAS_REPEATS")[1]; math.Abs(float64(joints)-courses) > 1 {
			t.Errorf("on a %s height, %d joints of %g run right across", name, joints, courses)
		}
	}
}

func TestBlendingWarnsOfAMaterialThatDoesNotTile(t *testing.T) {
	for tiles, want := range map[raster.Axes]bool{raster.XY: false, raster.X: true} {
		bench := nodetest.Bench{Feeds: nodetest.Feeds{"h": nodetest.Waves(nodetest.Picture(32, 32, 1, tiles), 1)}}
		if _, warnings := render(t, bench, "m: {type: material, in: {height: h}, untile: hex}"); strings.Contains(warnings, "does not tile") != want {
			t.Errorf("tiling on %v: %q", tiles, warnings)
		}
	}
}

func TestEveryMethodTakesTinyAndThinMaps(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {3, 2}, {70, 1}, {17, 45}} {
		bench := nodetest.Bench{Feeds: nodetest.Feeds{"h": nodetest.Random(nodetest.Picture(size[0], size[1], 4, raster.XY), 1)}}
		for _, method := range []string{"hex", "corner"} {
			folder, _ := render(t, bench, "m: {type: material, in: {albedo: h, height: h}, file: m.png, untile: "+method+"}")
			if got := shaderConstant(t, contents(t, folder, "m.glsl"), "M_REPEAT_SIZE")[1]; math.Abs(got*float64(size[0])/float64(size[1])-1) > 1e-6 {
				t.Errorf("%s: maps of %v have the height %v", method, size, got)
			}
		}
	}
}
