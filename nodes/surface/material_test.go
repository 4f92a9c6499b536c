package surface_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

var mapFormat = nodetest.Picture(16, 8, 1, raster.XY)

// maps has a value of its own in every channel, so that a mix-up shows.
func maps() nodetest.Feeds {
	color := func(values ...float64) *raster.Image {
		return nodetest.Make(nodetest.Picture(16, 8, len(values), raster.XY), func(c, _, _ int) float64 { return values[c] })
	}
	return nodetest.Feeds{
		"albedo": color(0.2, 0.4, 0.6), "normal": color(0.5, 0.8, 0.9), "emission": color(1, 0.6, 0), "veil": color(0.2, 0.6), "blaze": color(3, 1, 0),
		// A data map that arrives as colour must still get no curve.
		"roughness": color(0.4, 0.4, 0.4), "metallic": color(1), "occlusion": color(0.8), "height": color(0.3),
	}
}

const allMaps = "in: {albedo: albedo, normal: normal, roughness: roughness, metallic: metallic, height: height, occlusion: occlusion, emission: emission}"

// exported renders a material, and returns its folder and the names in it.
func exported(t *testing.T, knobs string) (folder string, names []string) {
	t.Helper()
	engine, plan := nodetest.Bench{Feeds: maps()}.Plan(t, "m: {type: material, "+knobs+"}")
	folder = t.TempDir()
	report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: folder})
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range report.Files {
		names = append(names, filepath.Base(file))
	}
	return folder, slices.Sorted(slices.Values(names))
}

// describe decodes a PNG with the standard library, and prints its first pixel.
func describe(t *testing.T, file string) string {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(picture.At(0, 0))
}

func TestPresetsWriteWhatEachEngineExpects(t *testing.T) {
	const albedo, up, down, orm, height, emission = "{51 102 153 255}", "{128 204 230 255}", "{128 51 230 255}", "{204 102 255 255}", "{19661}", "{255 153 0 255}"
	for _, c := range []struct {
		knobs string
		want  map[string]string
	}{
		{allMaps + ", file: a", map[string]string{
			"a_albedo.png": albedo, "a_normal.png": up, "a_roughness.png": "{102}", "a_metallic.png": "{255}",
			"a_occlusion.png": "{204}", "a_height.png": height, "a_emission.png": emission,
		}},
		{allMaps + ", file: a.gltf, preset: gltf", map[string]string{
			"a.gltf": "", "a_basecolor.png": albedo, "a_normal.png": up, "a_orm.png": orm, "a_height.png": height, "a_emissive.png": emission,
		}},
		{allMaps + ", file: a.png, preset: unity", map[string]string{
			"a_import.txt": "", "a_BaseMap.png": albedo, "a_Normal.png": up, "a_MaskMap.png": "{255 204 255 153}", "a_Height.png": height, "a_Emission.png": emission,
		}},
		{allMaps + ", file: a.png, preset: unreal", map[string]string{
			"a_import.txt": "", "T_a_BC.png": albedo, "T_a_N.png": down, "T_a_ORM.png": orm, "T_a_H.png": height, "T_a_E.png": emission,
		}},
		{allMaps + ", file: a.png, preset: godot, green: directx", map[string]string{
			"a.tres": "", "a_albedo.png": albedo, "a_normal.png": down, "a_orm.png": orm, "a_height.png": height, "a_emission.png": emission,
		}},
		{"in: {height: height}, file: a.png, color: '#336699', roughness: 0.4, bits: 8", map[string]string{
			"a_albedo.png": albedo, "a_normal.png": "{128 128 255 255}", "a_roughness.png": "{102}", "a_occlusion.png": "{255}", "a_height.png": "{77}",
		}},
		{"in: veil, file: T_a, preset: unreal, engine_file: false", map[string]string{"T_a_BC.png": "{51 51 51 153}", "T_a_ORM.png": "{255 153 0 255}"}},
	} {
		folder, names := exported(t, c.knobs)
		if len(names) != len(c.want) {
			t.Errorf("%s wrote %v", c.knobs, names)
		}
		for _, name := range names {
			if want, ok := c.want[name]; !ok {
				t.Errorf("%s wrote %s", c.knobs, name)
			} else if want != "" && describe(t, filepath.Join(folder, name)) != want {
				t.Errorf("%s holds %s, want %s", name, describe(t, filepath.Join(folder, name)), want)
			}
		}
	}
}

func TestOnlyColorIsLinearInFloatFiles(t *testing.T) {
	folder, _ := exported(t, allMaps+", file: a.exr, bits: 32")
	for name, want := range map[string]float32{"a_albedo.exr": raster.ToLinear(0.2), "a_roughness.exr": 0.4, "a_normal.exr": 0.5, "a_height.exr": 0.3} {
		got, _, err := imagefile.ReadFile(raster.Serial{}, filepath.Join(folder, name), imagefile.DecodeOptions{Kind: raster.Data})
		if err != nil {
			t.Fatal(err)
		}
		if tone.Abs(got.At(0, 0, 0)-want) > 1e-5 {
			t.Errorf("%s holds %v, want %v", name, got.At(0, 0, 0), want)
		}
	}
}

func TestDitherAndEmbed(t *testing.T) {
	for _, on := range []bool{false, true} {
		folder, _ := exported(t, fmt.Sprintf("file: a.png, roughness: 0.5, dither: %v, embed: %v", on, on))
		data, _ := os.ReadFile(filepath.Join(folder, "a_roughness.png"))
		got, _, err := imagefile.Decode(raster.Serial{}, data, imagefile.DecodeOptions{})
		if err != nil {
			t.Fatal(err)
		}
		recipe, _ := imagefile.Recipe(data)
		if dithered := slices.Min(got.Plane(0)) != slices.Max(got.Plane(0)); dithered != on || strings.Contains(recipe, "material") != on {
			t.Errorf("with both %v, dithered is %v and the recipe is %q", on, dithered, recipe)
		}
	}
}

func TestFilesThatAnEngineCannotUseAreRefused(t *testing.T) {
	for _, c := range [][2]string{
		{"preset: gltf, file: a.exr", "PNG or JPEG"}, {"preset: unity, file: a.jpg", "four channels"}, {"file: a.jpg, bits: 16", "not 16"}, {"file: a.xyz", "a.xyz"},
		{"preset: godot, file: a.tif", "Godot takes PNG, JPEG, TGA, EXR or DDS pictures, not TIFF"}, {"preset: godot, file: a.gif", "not GIF"},
		{"preset: web, file: a.dds", "PNG or JPEG"}, {"preset: godot, file: a.glb", `"a.glb": it needs preset: gltf`},
		{"preset: godot, engine_file: false, file: a.tres", "preset: godot and engine_file: true"}, {"file: a.hlsl", "preset: unity or unreal and a method for untile"},
	} {
		_, plan := nodetest.Bench{}.Plan(t, "m: {type: material, "+c[0]+"}")
		if problems := plan.Problems(); len(problems) != 1 || !strings.Contains(problems[0].Error(), c[1]) {
			t.Errorf("%s: got %v, want a word of %s", c[0], problems, c[1])
		}
	}
}

const validate = `
const fs = require("fs"), path = require("path"), file = process.argv[1];
require("gltf-validator").validateBytes(new Uint8Array(fs.readFileSync(file)), {
  externalResourceFunction: async uri => new Uint8Array(fs.readFileSync(path.join(path.dirname(file), decodeURIComponent(uri)))),
}).then(report => console.log(JSON.stringify(report)));`

func TestGLTFPassesTheKhronosValidator(t *testing.T) {
	node := testenv.Program(t, "node")
	global, _ := exec.Command("npm", "root", "-g").Output() // NODE_PATH may serve without npm
	t.Setenv("NODE_PATH", os.Getenv("NODE_PATH")+string(os.PathListSeparator)+strings.TrimSpace(string(global)))
	if exec.Command(node, "-e", `require.resolve("gltf-validator")`).Run() != nil {
		testenv.Missing(t, "the npm package gltf-validator")
	}
	for knobs, textures := range map[string]int{
		allMaps + `, file: "wall é #1 100%.png"`: 4, "in: veil, file: a.jpg": 2, "in: {albedo: veil, emission: blaze}, alpha_mode: mask, file: a.png": 3,
		allMaps + `, file: '"wall" & 壁.glb'`: 4, "in: veil, file: a.glb": 2,
	} {
		folder, names := exported(t, "preset: gltf, "+knobs)
		out, err := exec.Command(node, "-e", validate, filepath.Join(folder, names[0])).Output()
		var report struct {
			Issues struct{ NumErrors, NumWarnings int }
			Info   struct {
				Resources []struct{ Image *struct{ Width int } }
			}
		}
		if err := cmp.Or(err, json.Unmarshal(out, &report)); err != nil {
			t.Fatal(err)
		}
		read := 0
		for _, resource := range report.Info.Resources {
			if resource.Image != nil && resource.Image.Width == mapFormat.W {
				read++
			}
		}
		if report.Issues.NumErrors+report.Issues.NumWarnings > 0 || read != textures {
			t.Errorf("%s: %s", knobs, out)
		}
	}
}

func TestAHeightThatIsClippedSaysSo(t *testing.T) {
	ramp := nodetest.Make(mapFormat, func(_, x, _ int) float64 { return float64(x) / 11 })
	for file, want := range map[string]string{"m.png": "25% of the height", "m.exr": "0 warnings"} {
		engine, plan := nodetest.Bench{Feeds: nodetest.Feeds{"ramp": ramp}}.Plan(t, "m: {type: material, in: {height: ramp}, file: "+file+"}")
		report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()})
		if got := fmt.Sprint(len(report.Warnings), " warnings: ", report.Warnings); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s: got %v and %s, want %q", file, err, got, want)
		}
	}
}
