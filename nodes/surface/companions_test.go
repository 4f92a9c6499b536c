package surface_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"html"
	"io"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/files/godot"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/internal/files/materialx"
	"github.com/tilewright/tilewright/internal/files/shader"
	"github.com/tilewright/tilewright/internal/surface/webpage"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

// glowingVeil has an alpha of 0.6, and an emission whose light reaches 12.83.
const glowingVeil = "in: {albedo: veil, height: height, emission: blaze, metallic: metallic}, depth: 0.035"

func listed(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// readTres gives a resource's class and properties. A link becomes its class and its file.
func readTres(t *testing.T, text []byte) map[string]string {
	t.Helper()
	unquoted := func(value string) string {
		if plain, err := strconv.Unquote(value); err == nil {
			return plain
		}
		return value
	}
	const quoted = `("(?:[^"\\]|\\.)*")`
	head, link := regexp.MustCompile(`^\[gd_resource type="(\w+)" load_steps=\d+ format=3]$`), regexp.MustCompile(`^\[ext_resource type="(\w+)" path=`+quoted+` id=("\d+")]$`)
	found, links := map[string]string{}, map[string]string{}
	for line := range strings.SplitSeq(string(text), "\n") {
		name, value, sets := strings.Cut(line, " = ")
		switch h, l := head.FindStringSubmatch(line), link.FindStringSubmatch(line); {
		case h != nil:
			found["class"] = h[1]
		case l != nil:
			links["ExtResource("+l[3]+")"] = l[1] + " " + unquoted(l[2])
		case sets && links[value] != "":
			found[name] = links[value]
		case sets:
			found[name] = unquoted(value)
		case line != "" && line != "[resource]":
			t.Fatalf("a stray line in the resource: %s", line)
		}
	}
	return found
}

func TestATresUsesEveryMap(t *testing.T) {
	always := map[string]string{
		"class": "ORMMaterial3D", "resource_name": "a", "albedo_texture": "Texture2D a_albedo.png", "orm_texture": "Texture2D a_orm.png",
		"ao_enabled": "true", "metallic": "1.0", "roughness": "1.0", "texture_filter": "5",
	}
	for knobs, want := range map[string]map[string]string{
		"in: albedo": {},
		"in: veil, alpha_mode: mask, alpha_cutoff: 0.3": {"transparency": "2", "alpha_scissor_threshold": "0.3"},
		glowingVeil: {
			"transparency": "1", "normal_enabled": "true", "normal_texture": "Texture2D a_normal.png",
			"emission_enabled": "true", "emission_texture": "Texture2D a_emission.png", "emission_energy_multiplier": "12.82",
			"heightmap_enabled": "true", "heightmap_texture": "Texture2D a_height.png", "heightmap_scale": "3.5", "heightmap_deep_parallax": "true",
		},
	} {
		folder, _ := exported(t, knobs+", preset: godot, file: a.tres")
		for name, value := range always {
			want[name] = value
		}
		got := readTres(t, contents(t, folder, "a.tres"))
		if energy := got["emission_energy_multiplier"]; len(energy) > 5 {
			got["emission_energy_multiplier"] = energy[:5]
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives\n%v, want\n%v", knobs, got, want)
		}
	}
}

func TestAnUntiledTresSetsEverySamplerOfItsShader(t *testing.T) {
	folder, names := exported(t, allMaps+", preset: godot, untile: hex, file: a.png")
	want := map[string]string{"class": "ShaderMaterial", "resource_name": "a", "shader": "Shader a.gdshader"}
	for _, sampler := range regexp.MustCompile(`// (\S+) \(.*\nuniform sampler2D (\w+)`).FindAllStringSubmatch(string(contents(t, folder, "a.gdshader")), -1) {
		want["shader_parameter/"+sampler[2]] = "Texture2D " + sampler[1]
	}
	if got := readTres(t, contents(t, folder, "a.tres")); !reflect.DeepEqual(got, want) || len(got) != 8 {
		t.Errorf("beside %v, the resource has\n%v, want\n%v", names, got, want)
	}
}

func TestVersion1WritesNoEngineFileAndTakesAnyFormat(t *testing.T) {
	for preset, want := range map[string]string{"godot": "a_albedo.tif a_orm.tif", "unity": "a_BaseMap.tif a_MaskMap.tif", "unreal": "T_a_BC.tif T_a_ORM.tif"} {
		folder, _ := render(t, nodetest.Bench{Version: 1}, "m: {type: material, file: a.tif, preset: "+preset+"}")
		if got := strings.Join(listed(t, folder), " "); got != want {
			t.Errorf("%s wrote %s, want %s", preset, got, want)
		}
	}
}

func TestThePlanNamesTheFilesOfEveryPreset(t *testing.T) {
	for _, knobs := range []string{
		"gltf", "gltf, file: a.GLB", "unity", "unreal", "godot", "godot, untile: grid", "glsl", "materialx, file: a.mtlx", "web, file: a.html", "web, untile: hex, file: a.jpg",
	} {
		_, names := exported(t, allMaps+", preset: "+knobs)
		_, plan := nodetest.Bench{Feeds: maps()}.Plan(t, "m: {type: material, "+allMaps+", preset: "+knobs+"}")
		alone := strings.Contains(knobs, "GLB") || strings.Contains(knobs, "web")
		if planned := slices.Sorted(slices.Values(plan.Writes())); !slices.Equal(planned, names) || alone != (len(names) == 1) {
			t.Errorf("%s plans %v, and writes %v", knobs, planned, names)
		}
	}
}

func TestAGLBHoldsTheFilesThatLieBesideAGLTF(t *testing.T) {
	loose, _ := exported(t, allMaps+", preset: gltf, embed: false, file: a.gltf")
	folder, _ := exported(t, allMaps+", preset: gltf, embed: false, file: a.glb")
	file := contents(t, folder, "a.glb")
	end := 20 + binary.LittleEndian.Uint32(file[12:])
	var scene struct {
		Images []struct {
			Name       string
			BufferView int
		}
		BufferViews []struct{ ByteOffset, ByteLength int }
	}
	if err := json.Unmarshal(file[20:end], &scene); err != nil || len(scene.Images) != 4 {
		t.Fatalf("got %v and %v, want four pictures", err, scene.Images)
	}
	for _, image := range scene.Images {
		if view := scene.BufferViews[image.BufferView]; !bytes.Equal(file[end+8:][view.ByteOffset:][:view.ByteLength], contents(t, loose, image.Name)) {
			t.Errorf("%s differs", image.Name)
		}
	}
}

func TestImportNotesGiveTheNumbers(t *testing.T) {
	for _, preset := range []string{"unity", "unreal"} {
		folder, names := exported(t, glowingVeil+", alpha_mode: mask, alpha_cutoff: 0.3, file: a.png, preset: "+preset)
		notes := string(contents(t, folder, "a_import.txt"))
		for _, want := range append(names, " 0.035.", " 3.5 cm", " 12.83", " 0.3") {
			if want != "a_import.txt" && !strings.Contains(notes, want) {
				t.Errorf("the notes for %s lack %q:\n%s", preset, want, notes)
			}
		}
	}
}

func TestImportNotesBesideAShaderLeadToIt(t *testing.T) {
	for _, preset := range []string{"unity", "unreal"} {
		folder, names := exported(t, glowingVeil+", alpha_mode: mask, alpha_cutoff: 0.3, untile: corner, file: a.png, preset: "+preset)
		notes := string(contents(t, folder, "a_import.txt"))
		// The depth is that of a repeat, as the shader's uv is, and not of the atlas.
		for _, want := range append(names, "a.hlsl", " 0.035 ", " 0.3") {
			if want != "a_import.txt" && !strings.Contains(notes, want) {
				t.Errorf("the notes for %s lack %q:\n%s", preset, want, notes)
			}
		}
		if strings.Contains(notes, "12.8") {
			t.Errorf("the notes for %s would apply the emission's strength a second time:\n%s", preset, notes)
		}
	}
}

func TestWhatAnEngineCannotDoGetsAWarning(t *testing.T) {
	const bricks, noise = "a: {type: bricks}\n", "a: {type: perlin}\n"
	for _, c := range []struct {
		source, knobs string
		height        int
		want          string
	}{
		{noise, "unity", 96, "128 x 96 pixels"}, {noise, "unreal", 96, "power of two"}, {noise, "godot", 96, "power of two"}, {noise, "gltf", 96, "power of two"},
		{noise, "godot", 32, ""}, {noise, "plain", 96, ""}, {noise, "web", 96, ""},
		{noise, "materialx, untile: voronoi", 32, "voronoi is in the GLSL"}, {noise, "materialx, untile: hex, lattice: off", 32, ""},
		{bricks, "materialx, untile: hex", 128, "regular pattern"}, {noise, "materialx, untile: hex, alpha_mode: mask", 32, "hex is in the GLSL"},
		{noise, "web, shape: cube", 32, "has no cube"}, {noise, "web, shape: cylinder", 32, "has no cylinder"}, {noise, "web, shape: plane", 32, ""}, {noise, "gltf, shape: cube", 32, ""},
	} {
		_, warnings := render(t, nodetest.Bench{Size: raster.Size{W: 128, H: c.height}}, c.source+"m: {type: material, in: {height: a}, preset: "+c.knobs+"}")
		if !strings.Contains(warnings, c.want) || (warnings == "") != (c.want == "") {
			t.Errorf("%s at a height of %d warns %q, want %q", c.knobs, c.height, warnings, c.want)
		}
	}
}

func TestAPageOfJPEGsKeepsItsCutOut(t *testing.T) {
	for albedo, want := range map[string]string{"veil": "a_albedo.png png, a_orm.jpg jpeg, ", "albedo": "a_albedo.jpg jpeg, a_orm.jpg jpeg, "} {
		folder, _ := exported(t, "in: "+albedo+", preset: web, file: a.jpg")
		got := ""
		for _, link := range regexp.MustCompile(`download="(.*?)".*data:image/(\w+)`).FindAllSubmatch(contents(t, folder, "a.html"), -1) {
			got += string(link[1]) + " " + string(link[2]) + ", "
		}
		if got != want {
			t.Errorf("with %s the page holds %s, want %s", albedo, got, want)
		}
	}
}

// awkward is more than a file's name can hold, so it is given straight to the writers.
const awkward = "9 \"wall\" 'x' </script><!-- */ ]]> &amp; \\n \\\nb\r#1 100%20 ${a} {{.}} стена 壁 🧱"

func awkwardSet() mapset.Set {
	set := mapset.Set{Title: awkward, Width: 1, Height: 1, AlphaMode: mapset.Opaque, EmissionStrength: 1}
	for _, kind := range []mapset.Kind{mapset.Albedo, mapset.Roughness, mapset.ORM} {
		set.Maps[kind] = mapset.Map{File: awkward + ".png", Format: imagefile.PNG}
	}
	return set
}

func TestTitlesAndNamesStayText(t *testing.T) {
	written := func(write func(io.Writer) error) []byte {
		var out bytes.Buffer
		if err := write(&out); err != nil {
			t.Fatal(err)
		}
		return out.Bytes()
	}
	set := awkwardSet()
	plain := readTres(t, written(func(out io.Writer) error { return godot.WriteMaterial(out, set) }))
	untiled := readTres(t, written(func(out io.Writer) error { return godot.WriteShaderMaterial(out, set) }))
	if plain["resource_name"] != awkward || plain["albedo_texture"] != "Texture2D "+awkward+".png" || untiled["shader"] != "Shader "+awkward+".gdshader" {
		t.Errorf("the resources have %q and %q", plain, untiled)
	}

	var document mtlx
	if err := xml.Unmarshal(written(func(out io.Writer) error { return materialx.Write(out, set, materialx.Tiling{}) }), &document); err != nil {
		t.Fatal(err)
	}
	if described := document.describe(t); document.Nodes[len(document.Nodes)-1].Doc != awkward || !strings.Contains(described, "file="+awkward+".png") {
		t.Errorf("the document is %s", described)
	}

	page := string(written(webpage.Page{Setup: shader.Setup{Set: set, Method: shader.None}}.Write))
	for pattern, want := range map[string]string{`<title>([^<]*)</title>`: awkward, `<h1[^>]*>([^<]*)</h1>`: awkward, `download="([^"]*)"`: awkward + ".png"} {
		if got := regexp.MustCompile(pattern).FindStringSubmatch(page); got == nil || html.UnescapeString(got[1]) != want {
			t.Errorf("the page's %s is %q", pattern, got)
		}
	}
	if strings.Count(page, "</script") != 1 || strings.Contains(page, "<!--") {
		t.Error("the title has become markup")
	}
}

func TestAPageDrawsThroughTheExportedGLSL(t *testing.T) {
	for _, method := range []string{"hex", "corner"} {
		written := func(preset, name string) []byte {
			folder, _ := render(t, nodetest.Bench{}, "a: {type: perlin}\nm: {type: material, in: {height: a}, file: a.png, untile: "+method+", preset: "+preset+"}")
			return contents(t, folder, name)
		}
		var scene struct {
			Tilings struct{ Untiled struct{ Source string } }
		}
		_, data, _ := bytes.Cut(written("web", "a.html"), []byte("const material = "))
		if err := json.NewDecoder(bytes.NewReader(data)).Decode(&scene); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(scene.Tilings.Untiled.Source, string(written("glsl", "a.glsl"))) {
			t.Errorf("the page's shader for %s is not the exported one", method)
		}
	}
}
