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
		return "float4 UnpackNormalMap(float4 texel) { return texel * 2 - 1; }\n" + globals + structs + "float3 Custom(float2 UV) {\n" + camel(s.Prefix()) + "Functions functions;" + body + "}\nfloat4 main(float2 uv : TEXCOORD0) : SV_Target { return float4(Custom(uv), 1); }\n"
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
	var setups []Setup
	for _, method := range methods {
		full := setupOf(method, mapset.Albedo, mapset.Normal, mapset.ORM, mapset.Height, mapset.Emission)
		full.AlphaMode = mapset.Mask
		setups = append(setups, full, setupOf(method, mapset.Albedo, mapset.MaskMap))
	}
	for _, title := range oddTitles {
		s := setupOf(Hex, mapset.Albedo, mapset.Roughness, mapset.Metallic, mapset.Occlusion)
		s.Title, s.Maps[mapset.Albedo].File = title, title+".png"
		setups = append(setups, s)
	}
	for _, l := range []Language{GLSL, Unity, Unreal} {
		for _, s := range setups {
			if err := compile(t, hosted(t, s, l), l != GLSL); err != nil {
				t.Fatalf("%s, %s, %q: %v", l, s.Method, s.Title, err)
			}
		}
		broken := strings.Replace(hosted(t, setups[0], l), "pixel.place", "pixel.spot", 1)
		if compile(t, broken, l != GLSL) == nil {
			t.Errorf("%s: a broken shader passes", l)
		}
	}
}

func TestPeerTwoMaterialsShareOneShader(t *testing.T) {
	wall, floor := setupOf(Hex, mapset.Albedo, mapset.Normal), setupOf(Corner, mapset.Albedo, mapset.Normal)
	floor.Title = "floor"
	for _, l := range []Language{GLSL, Unity} {
		program := strings.Replace(hosted(t, wall, l), "// wall, ", source(t, floor, l)+"// wall, ", 1)
		if err := compile(t, program, l != GLSL); err != nil || !strings.Contains(program, "floor_choose") {
			t.Errorf("%s: %v", l, err)
		}
	}
}
