//go:build peers

package surface_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
)

// No engine is at hand, so each one's shader is given a small host that follows the
// engine's conventions. All must draw this: the albedo's red, and the normal's x and y.
const sameLook = "vec4(%s.r, 0.5 + 0.5 * %s.x, 0.5 + %s * %[2]s.y, 1.0)"

func godotScene(t *testing.T, folder, view string) scene {
	t.Helper()
	s := scene{Source: string(contents(t, folder, "m.gdshader"))}
	for _, found := range regexp.MustCompile(`// (\S+) .*\nuniform sampler2D (\w+) : (source_color)?`).FindAllStringSubmatch(s.Source, -1) {
		s.Maps = append(s.Maps, sceneMap{Uniform: found[2], File: filepath.Join(folder, found[1]), SRGB: found[3] != ""})
	}
	s = s.edited(t, `(?m)^(shader_type|group_uniforms) .*`, "").edited(t, ` : [^=;\n]*(filter|hint_range)[^=;]*`, "").edited(t, `uniform (float|vec2)`, "const $1")
	s.Source = `in vec2 frame; out vec4 color; const bool OUTPUT_IS_SRGB = false;
		vec2 UV; vec3 ALBEDO, NORMAL_MAP, VIEW = vec3(0, 0, 1), TANGENT = vec3(1, 0, 0), BINORMAL = vec3(0, 1, 0); float AO, ROUGHNESS, METALLIC;
		` + s.Source + "void main() { UV = " + view + "; fragment(); vec3 normal = 2.0 * NORMAL_MAP - 1.0; color = " + fmt.Sprintf(sameLook, "ALBEDO", "normal", "0.5") + "; }"
	return s
}

// hlslScene compiles the file in a host, and turns the result into GLSL.
func hlslScene(t *testing.T, folder, view string, unity bool) scene {
	t.Helper()
	code := string(contents(t, folder, "m.hlsl"))
	var s scene
	var globals, body, arguments string
	for _, found := range regexp.MustCompile(`// (\w+Map): (\S+) \((sRGB)?`).FindAllStringSubmatch(code, -1) {
		name := found[1]
		s.Maps = append(s.Maps, sceneMap{Uniform: "SPIRV_Cross_Combined" + name + name + "Sampler", File: filepath.Join(folder, found[2]), SRGB: found[3] != "", Flip: unity})
		globals += fmt.Sprintf("Texture2D %s; SamplerState %[1]sSampler;\n", name)
		body += fmt.Sprintf("UnityTexture2D unity%s = {%[1]s, %[1]sSampler};\n", name)
		arguments += ", unity" + name
	}
	if unity {
		// v runs up the picture, and so does green.
		globals += "struct UnityTexture2D { Texture2D tex; SamplerState samplerstate; };\nvec3 UnpackNormal(vec4 texel) { return texel.xyz * 2 - 1; }\n" + code
		body += "vec3 Albedo; m_surface_float(UV * vec2(1, -1)" + arguments + ", Albedo, Normal, Metallic, Occlusion, Smoothness, Height);\n" +
			"return " + fmt.Sprintf(sameLook, "Albedo", "Normal", "0.5") + ";"
	} else {
		// Both run down. glslang needs the structs outside the function.
		structs, rest, _ := strings.Cut(code, "MFunctions functions;")
		globals += "vec4 UnpackNormalMap(vec4 texel) { return texel * 2 - 1; }\n" + structs
		body = "MFunctions functions;" + strings.Replace(rest, "return Albedo", "return "+fmt.Sprintf(sameLook, "Albedo", "Normal", "-0.5"), 1)
	}
	program := globals + "vec4 main(vec2 frame : TEXCOORD0) : SV_Target { vec2 UV = " + view +
		"; vec3 Normal; float Metallic, Occlusion, Roughness, Smoothness, Height;\n" + body + "}\n"
	file := filepath.Join(t.TempDir(), "host.frag")
	if err := os.WriteFile(file, []byte(regexp.MustCompile(`\bvec(\d)`).ReplaceAllString(program, "float$1")), 0o644); err != nil {
		t.Fatal(err)
	}
	run := func(name string, arguments ...string) string {
		out, err := exec.Command(testenv.Program(t, name), arguments...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, out)
		}
		return string(out)
	}
	run("glslangValidator", "-D", "-V", "-e", "main", "--auto-map-bindings", "-o", file+".spv", file)
	s.Source = run("spirv-cross", "--es", "--version", "300", "--rename-interface-variable", "in", "0", "frame", file+".spv")
	return s.edited(t, `#version.*|precision mediump float;`, "")
}

func TestPeerEveryLanguageDrawsWhatTheGLSLDoes(t *testing.T) {
	const view, side = "(frame - 0.4) * vec2(3.0, 6.0)", 384
	g := startGPU(t)
	for _, method := range untileMethods {
		t.Run(method, func(t *testing.T) {
			written := func(preset string) string {
				folder, _ := render(t, hills(), hillsMaterial+"tone_variation: 0.5, preset: "+preset+", untile: "+method+"}")
				return folder
			}
			glsl, look := sceneOf(t, written("glsl")), fmt.Sprintf(sameLook, "s.albedo", "s.normal", "0.5")+".rgb"
			want := g.picture(t, "glsl", glsl.seen(view, look, side, side))

			flipped := glsl.edited(t, `(M_REPEAT_SIZE = vec2\(1.0, )`, "$1-").seen(view+" * vec2(1.0, -1.0)", look, side, side)
			flipped.Maps = nil
			for _, m := range glsl.Maps {
				m.Flip = true
				flipped.Maps = append(flipped.Maps, m)
			}
			for name, s := range map[string]scene{
				"flipped": flipped, "godot": godotScene(t, written("godot"), view),
				"unity": hlslScene(t, written("unity"), view, true), "unreal": hlslScene(t, written("unreal"), view, false),
			} {
				s.Width, s.Height = side, side
				if apart := 255 * nodetest.RMSDiff(g.picture(t, name, s), want); apart > 1 {
					t.Errorf("%s is %.1f levels from the GLSL", name, apart)
				}
			}
		})
	}
}
