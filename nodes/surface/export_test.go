package surface_test

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapname"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// render writes a graph's files, and returns their folder and the warnings.
func render(t *testing.T, bench nodetest.Bench, lines string) (folder, warnings string) {
	t.Helper()
	engine, plan := bench.Plan(t, lines)
	folder = t.TempDir()
	report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: folder})
	if err != nil {
		t.Fatal(err)
	}
	for _, warning := range report.Warnings {
		warnings += warning.Message + "\n"
	}
	return folder, warnings
}

func contents(t *testing.T, folder, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decoded(t *testing.T, folder, name string, kind raster.Kind) *raster.Image {
	t.Helper()
	m, _, err := imagefile.Decode(raster.Serial{}, contents(t, folder, name), imagefile.DecodeOptions{Kind: kind})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

type gltfMaterial struct {
	AlphaMode   string
	AlphaCutoff float64
	Extensions  struct {
		Strength struct{ EmissiveStrength float64 } `json:"KHR_materials_emissive_strength"`
	}
}

func readGLTF(t *testing.T, folder string) gltfMaterial {
	t.Helper()
	var file struct{ Materials []gltfMaterial }
	if err := json.Unmarshal(contents(t, folder, "m.gltf"), &file); err != nil {
		t.Fatal(err)
	}
	file.Materials[0].AlphaMode = cmp.Or(file.Materials[0].AlphaMode, "OPAQUE") // the format's default
	return file.Materials[0]
}

func TestEveryNameThatAPresetWritesSaysWhatTheFileHolds(t *testing.T) {
	// These are the values of maps, by role and channel.
	want := map[mapname.Role][]float32{
		mapname.Albedo: {0.2, 0.4, 0.6}, mapname.Normal: {0.5, 0.8, 0.9}, mapname.Emission: {1, 0.6, 0},
		mapname.Roughness: {0.4}, mapname.Metallic: {1}, mapname.Occlusion: {0.8}, mapname.Height: {0.3},
	}
	declared, err := nodes.Catalog().Lookup("material")
	if err != nil {
		t.Fatal(err)
	}
	for _, preset := range declared.Knobs[slices.IndexFunc(declared.Knobs, func(k runtime.Knob) bool { return k.Name == "preset" })].Choices() {
		if preset == "web" {
			continue // which has godot's maps, inside the page
		}
		for _, stem := range []string{"wall", "rough_metal", "paint_metallic", "Base", "tile_2"} {
			folder, names := exported(t, allMaps+", preset: "+preset+", file: "+stem+".png")
			sets := mapname.Sets(slices.DeleteFunc(names, func(name string) bool { return filepath.Ext(name) != ".png" }))
			if len(sets) != 1 {
				t.Fatalf("%s: the files are %d sets: %v", preset, len(sets), sets)
			}
			got := map[mapname.Role][]float32{}
			for _, n := range sets[0] {
				m := decoded(t, folder, n.Path, raster.Data)
				for c, role := range n.Channels[:m.Channels] {
					v := m.At(c, 0, 0)
					if role == mapname.Gloss {
						role, v = mapname.Roughness, 1-v
					} else if c == 1 && n.Green == mapname.DirectX {
						v = 1 - v
					}
					got[role] = append(got[role], v)
				}
			}
			for role, values := range want {
				if !slices.EqualFunc(got[role], values, func(a, b float32) bool { return math.Abs(float64(a-b)) < 0.005 }) {
					t.Errorf("%s, %s: by the names, the %s is %v, want %v", preset, stem, role, got[role], values)
				}
			}
		}
	}
}

func TestTheAlphaModeFollowsTheAlpha(t *testing.T) {
	const disc = "hypot(x - 0.5, y - 0.5)"
	for _, c := range []struct{ alpha, knobs, want string }{
		{"1", "", "OPAQUE 0"},
		{"x > 0.5", "", "MASK 0.5"},
		{"saturate((0.3 - " + disc + ") * 128)", "", "MASK 0.5"},
		{"smoothstep(0.32, 0.28, " + disc + ")", ", alpha_cutoff: 0.3", "MASK 0.3"},
		{"saturate(1.2 - abs(fract(9*x + y) - 0.5) * 14)", "", "MASK 0.5"},
		{"smoothstep(0.5, 0.1, " + disc + ")", "", "BLEND 0"},
		{"0.97", "", "BLEND 0"},
		{"0.3 + 0.4 * random(x, y)", "", "BLEND 0"},
		{"x > 0.9 ? 0 : " + disc + " < 0.1 ? 0.7 : 1", "", "BLEND 0"},
		{"x > 0.5", ", alpha_mode: blend", "BLEND 0"},
	} {
		folder, _ := render(t, nodetest.Bench{Size: raster.Size{W: 128, H: 128}},
			"a: {type: expression, formula: '[0.2, 0.6, 0.2, "+c.alpha+"]'}\nm: {type: material, in: a, preset: gltf, file: m.png"+c.knobs+"}")
		if m := readGLTF(t, folder); fmt.Sprint(m.AlphaMode, " ", m.AlphaCutoff) != c.want {
			t.Errorf("alpha %s%s gives %s at %v, want %s", c.alpha, c.knobs, m.AlphaMode, m.AlphaCutoff, c.want)
		}
	}
}

func TestABrightGlowKeepsItsHue(t *testing.T) {
	const glow = "glow: {type: expression, formula: '[3*x, x, 0]'}\nm: {type: material, in: {emission: glow}, "
	peak := float64(raster.ToLinear(3 * 63.5 / 64))
	for _, c := range []struct {
		version              int
		knobs, file, warning string
		strength             float64
	}{
		{1, "preset: gltf, bits: 16, file: m.png", "m_emissive.png", "", peak},
		{2, "bits: 16, file: m.png", "m_emission.png", fmt.Sprintf("strength to %.4g", peak), peak},
		{2, "bits: 32, file: m.exr", "m_emission.exr", "", 1},
	} {
		folder, warnings := render(t, nodetest.Bench{Version: c.version}, glow+c.knobs+"}")
		if !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%s warns %q, want %q", c.knobs, warnings, c.warning)
		}
		if strings.Contains(c.knobs, "gltf") && math.Abs(readGLTF(t, folder).Extensions.Strength.EmissiveStrength-peak) > 1e-3 {
			t.Errorf("the glTF has %+v, want a strength of %v", readGLTF(t, folder), peak)
		}
		m := decoded(t, folder, c.file, raster.Color)
		for x := range m.W {
			for channel, gain := range []float32{3, 1, 0} {
				got, want := float64(raster.ToLinear(m.At(channel, x, 0)))*c.strength, float64(raster.ToLinear(gain*(float32(x)+0.5)/64))
				if math.Abs(got-want) > 2e-3 {
					t.Fatalf("%s: channel %d at %d gives off %v, want %v", c.knobs, channel, x, got, want)
				}
			}
		}
	}
	folder, warnings := render(t, nodetest.Bench{Version: 1}, glow+"file: m.png}")
	if red := decoded(t, folder, "m_emission.png", "").At(0, 32, 0); red != 1 || !strings.Contains(warnings, "bright_emission: scale") {
		t.Errorf("version 1 gives a red of %v, and warns %q", red, warnings)
	}
}

func TestMaterialWritesAnAlbedoAsWriteDoes(t *testing.T) {
	const blades = "a: {type: expression, formula: '[0.2, x, 0.2, sin(50*x + 9*y*y) > 0.9]'}\n"
	var files []string
	for _, c := range [][2]string{
		{"jpg", ""}, {"jpg", ", quality: 40"}, {"dds", ""}, {"dds", ", mipmaps: false"}, {"dds", ", keep_coverage: true"}, {"dds", ", keep_coverage: true, alpha_cutoff: 0.2"},
	} {
		name := "m_albedo." + c[0]
		ours, warnings := render(t, nodetest.Bench{}, blades+"m: {type: material, in: a, file: m."+c[0]+c[1]+"}")
		theirs, wantWarnings := render(t, nodetest.Bench{}, blades+"m: {type: write, in: a, file: "+name+c[1]+"}")
		file := contents(t, ours, name)
		if string(file) != string(contents(t, theirs, name)) || slices.Contains(files, string(file)) {
			t.Errorf("%v: the file differs from that of write, or the knob does nothing", c)
		}
		if warnings != wantWarnings || strings.Contains(warnings, "leaves out the alpha") != (c[0] == "jpg") {
			t.Errorf("%v: material warns %q, and write %q", c, warnings, wantWarnings)
		}
		if c == [2]string{"dds", ""} && binary.LittleEndian.Uint32(contents(t, ours, "m_roughness.dds")[28:]) != 7 {
			t.Error("a DDS of 64 pixels should have 7 levels")
		}
		files = append(files, string(file))
	}
}
