package shader

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/files/mapset"
	"github.com/tilewright/tilewright/raster"
)

var methods = []Method{None, Hex, Voronoi, Grid, Variation, Corner}

func setupOf(method Method, kinds ...mapset.Kind) Setup {
	s := Setup{Method: method, PatchSize: 0.5, Turn: 180, Steps: [2]Step{{X: 1.0 / StepCount}, {Y: 1.0 / StepCount}}}
	s.Set = mapset.Set{Title: "wall", Width: 64, Height: 64, Depth: 0.02, EmissionStrength: 1, AlphaMode: mapset.Opaque}
	if method == Corner {
		s.Atlas = [2]float64{2, 2}
	}
	for _, kind := range kinds {
		s.Maps[kind] = mapset.Map{File: "wall_" + kindNames[kind] + ".png", SRGB: isColor(kind)}
		s.Levels[kind] = Levels{Mean: [4]float64{0.2, 0.3, 0.4, 1}, Spread: [4]float64{0.1, 0.1, 0.1}}
	}
	return s
}

func source(t *testing.T, s Setup, l Language) string {
	t.Helper()
	text, err := s.Source(l)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

var oddTitles = []string{"", "a\nvoid main() {}", "ends in \\", "*/ /* \"it's\" ??/", "7 up", "gl", "__x__ vec2 TAPS", "стена\r\u2028", "{{.Title}} %s $1 \x000\x00", strings.Repeat("long ", 300)}

var comments = regexp.MustCompile(`//.*`)

func TestTitlesAndFileNamesStayInTheirComments(t *testing.T) {
	for _, l := range []Language{GLSL, Godot, Unity, Unreal} {
		for _, title := range oddTitles {
			odd, tame := setupOf(Hex, mapset.Albedo), setupOf(Hex, mapset.Albedo)
			odd.Title, odd.Maps[mapset.Albedo].File = title, title+".png"
			tame.Title = odd.Prefix()
			text := source(t, odd, l)
			if comments.ReplaceAllString(text, "") != comments.ReplaceAllString(source(t, tame, l), "") {
				t.Errorf("%s: the title %q changes the code", l, title)
			}
			if found := regexp.MustCompile(`[^\t\n -~]|\\|/\*`).FindString(text); found != "" {
				t.Errorf("%s: the title %q leaves %q in the file", l, title, found)
			}
		}
		s := setupOf(Hex, mapset.Albedo)
		s.Title = "Old mix, vec2 LEAN(x); untile_ TAPS"
		if !strings.HasPrefix(source(t, s, l), "// "+s.Title+", ") {
			t.Errorf("%s translates the title", l)
		}
	}
}

func TestAShaderReadsOnlyTheMapsThatThereAre(t *testing.T) {
	for _, l := range []Language{GLSL, Godot, Unity, Unreal} {
		for _, method := range methods {
			text := strings.ToLower(source(t, setupOf(method, mapset.Albedo, mapset.Roughness), l))
			named := regexp.MustCompile(`([a-z]+?)_?map\b`).FindAllStringSubmatch(comments.ReplaceAllString(text, ""), -1)
			var maps []string
			for _, found := range named {
				maps = append(maps, found[1])
			}
			if slices.Sort(maps); !slices.Equal(slices.Compact(maps), []string{"albedo", "roughness"}) {
				t.Errorf("%s %s names the maps %v", l, method, slices.Compact(maps))
			}
		}
	}
	if _, err := setupOf("spiral", mapset.Albedo).Source(GLSL); err == nil {
		t.Error("an unknown method gives a shader")
	}
}

func TestACutOutsGLSLGivesItsCutoff(t *testing.T) {
	for mode, want := range map[mapset.AlphaMode]bool{mapset.Mask: true, mapset.Blend: false, mapset.Opaque: false} {
		s := setupOf(Hex, mapset.Albedo)
		if s.AlphaMode, s.AlphaCutoff = mode, 0.375; strings.Contains(source(t, s, GLSL), "0.375") != want {
			t.Errorf("with the mode %s, the cutoff is given: %v", mode, !want)
		}
	}
}

// On a phone, both engines keep one of a normal's channels in alpha.
func TestEnginesUnpackTheirOwnNormals(t *testing.T) {
	for l, want := range map[Language]string{Unity: "lean = UnpackNormal(", Unreal: "lean = UnpackNormalMap("} {
		for _, method := range methods {
			if !strings.Contains(source(t, setupOf(method, mapset.Albedo, mapset.Normal), l), want) {
				t.Errorf("%s, %s: the normal map is read as if it were stored plainly", l, method)
			}
		}
	}
}

func TestEverydayTitlesMakeNoMacroThatAnEngineMayHave(t *testing.T) {
	common := regexp.MustCompile(`\b[A-Z]+_(SIZE|INCLUDED)\b`)
	for _, l := range []Language{GLSL, Unity, Unreal} {
		s := setupOf(Hex, mapset.Albedo)
		s.Title = "tile"
		if name := common.FindString(source(t, s, l)); name != "" {
			t.Errorf("%s declares %s", l, name)
		}
	}
}

// Godot cannot be run, so its shader may use only the words that were looked up in its
// source: servers/rendering/shader_language.cpp and shader_types.cpp.
const godotWords = `shader_type spatial render_mode depth_prepass_alpha group_uniforms uniform const struct void float int uint vec2 vec3 vec4 sampler2D
	if for return out inout source_color hint_normal hint_default_black hint_range filter_linear_mipmap_anisotropic repeat_enable
	abs clamp cos dFdx dFdy distance dot exp2 floor inversesqrt max min mix normalize pow radians sin smoothstep sqrt step textureGrad
	UV VIEW TANGENT BINORMAL OUTPUT_IS_SRGB ALBEDO ALPHA ALPHA_SCISSOR_THRESHOLD NORMAL_MAP AO ROUGHNESS METALLIC EMISSION`

func TestGodotKnowsEveryWordAndNoNameHidesAnother(t *testing.T) {
	declaration := regexp.MustCompile(`\b(?:void|float|u?int|vec\d|sampler2D|Untile\w+|struct|group_uniforms) ([A-Za-z]\w*)`)
	for _, method := range methods {
		for _, alpha := range []mapset.AlphaMode{mapset.Mask, mapset.Blend} {
			s := setupOf(method, mapset.Albedo, mapset.Normal, mapset.ORM, mapset.Height, mapset.Emission)
			s.AlphaMode = alpha
			globals := strings.Fields(godotWords)
			for part := range strings.SplitSeq(comments.ReplaceAllString(source(t, s, Godot), ""), "\n}") {
				var locals []string
				for line := range strings.Lines(part) {
					for i, found := range declaration.FindAllStringSubmatch(line, -1) {
						if name := found[1]; slices.Contains(globals, name) || slices.Contains(locals, name) {
							t.Errorf("%s: %s is declared twice", method, name)
						} else if i == 0 && line[0] != '\t' {
							globals = append(globals, name)
						} else {
							locals = append(locals, name)
						}
					}
					for _, found := range regexp.MustCompile(`(?:^|[^.\w])([A-Za-z]\w*)`).FindAllStringSubmatch(line, -1) {
						if name := found[1]; !slices.Contains(globals, name) && !slices.Contains(locals, name) {
							t.Errorf("%s: Godot may not know %s", method, name)
						}
					}
				}
			}
		}
	}
}

func TestLevelsAreThoseThatAGPUReads(t *testing.T) {
	// One column in four is light.
	stripes := raster.FromPlanes(raster.Grey(raster.Size{W: 64, H: 32, D: 1}, raster.XY), slices.Repeat([]float32{0.8, 0.5, 0.5, 0.5}, 16*32))
	light, dark := float64(raster.ToLinear(0.8)), float64(raster.ToLinear(0.5))
	slope := 0.6 / math.Sqrt(1-2*0.6*0.6)
	for kind, values := range map[mapset.Kind][2]float64{mapset.Albedo: {light, dark}, mapset.ORM: {0.8, 0.5}, mapset.Normal: {slope, 0}} {
		got := Measure(kind, stripes)
		mean, spread := (values[0]+3*values[1])/4, (values[0]-values[1])*math.Sqrt(3)/4
		if math.Abs(got.Mean[1]-mean) > 1e-3 || math.Abs(got.Spread[1]-spread) > 1e-3 {
			t.Errorf("%s: got %v, want %.4f ± %.4f", kindNames[kind], got, mean, spread)
		}
	}
}
