//go:build peers

package shader

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"

	"github.com/tilewright/tilewright/internal/files/mapset"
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

// hosted puts a shader where its engine would, in a whole program that calls it.
func hosted(t *testing.T, s Setup, l Language) string {
	t.Helper()
	text := source(t, s, l)
	if l == GLSL {
		entry, _ := s.Entry()
		return "#version 300 es\nprecision highp float;\nprecision highp int;\n" + text +
			"in vec2 uv;\nout vec4 color;\nvoid main() { color = vec4(" + entry + "(uv).albedo, 1.0); }\n"
	}
	d := &draft{Setup: s, language: l}
	var globals, locals, arguments string
	for _, m := range d.Textures() {
		globals += fmt.Sprintf("Texture2D %s; SamplerState %[1]sSampler;\n", m.Uniform)
		locals += fmt.Sprintf("UnityTexture2D unity%s; unity%[1]s.tex = %[1]s; unity%[1]s.samplerstate = %[1]sSampler;\n", m.Uniform)
		arguments += ", unity" + m.Uniform
	}
	for _, o := range d.Outputs() {
		globals += fmt.Sprintf("static float%s %s;\n", map[bool]string{true: "3"}[o.Vector], o.Target)
		arguments += ", " + o.Target
	}
	if l == Unreal {
		// glslang parses a struct of functions within a function, but then mistakes who calls whom.
		structs, body, _ := strings.Cut(text, "\n"+camel(s.Prefix())+"Functions functions;")
		return globals + structs + "float3 Custom(float2 UV) {\n" + camel(s.Prefix()) + "Functions functions;" + body + "}\nfloat4 main(float2 uv : TEXCOORD0) : SV_Target { return float4(Custom(uv), 1); }\n"
	}
	return "struct UnityTexture2D { Texture2D tex; SamplerState samplerstate; };\nfloat3 UnpackNormal(float4 texel) { return texel.xyz * 2 - 1; }\n" +
		text + text + globals + "float4 main(float2 uv : TEXCOORD0) : SV_Target {\n" + locals +
		s.Prefix() + "_surface_float(uv" + arguments + ");\nreturn float4(Albedo, 1); }\n"
}

// compile returns what glslang has against a program.
func compile(t *testing.T, program string, hlsl bool) error {
	t.Helper()
	file := filepath.Join(t.TempDir(), "shader.frag")
	if err := os.WriteFile(file, []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	arguments := []string{file}
	if hlsl {
		arguments = append(arguments, "-D", "-V", "-e", "main", "--auto-map-bindings", "-o", file+".spv")
	}
	out, err := exec.Command(testenv.Program(t, "glslangValidator"), arguments...).CombinedOutput()
	if err != nil || strings.Contains(string(out), "WARNING") {
		return fmt.Errorf("%s\n%s", out, program)
	}
	return nil
}

func TestPeerGlslangAcceptsEveryShader(t *testing.T) {
	for _, l := range []Language{GLSL, Unity, Unreal} {
		for _, method := range methods {
			s := setupOf(method, mapset.Albedo, mapset.Normal, mapset.ORM, mapset.Height, mapset.Emission)
			if err := compile(t, hosted(t, s, l), l != GLSL); err != nil {
				t.Fatalf("%s %s: %.1500v", l, method, err)
			}
		}
	}
}
