//go:build peers

package surface_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/raster"
)

var keptFrames = flag.String("frames", "", "a folder in which to keep the frames that Chromium draws")

// A scene is an exported shader, its maps, and a view of them. testdata/frame.html draws it.
type scene struct {
	Source                    string
	Maps                      []sceneMap
	Width, Height, Anisotropy int
}

type sceneMap struct {
	Uniform, File string
	SRGB, Flip    bool
}

var samplerLine = regexp.MustCompile(`uniform sampler2D (\w+); // (\S+) \((sRGB)?`)

// sceneOf loads m.glsl as its comments tell a user to.
func sceneOf(t *testing.T, folder string) scene {
	t.Helper()
	s := scene{Source: string(contents(t, folder, "m.glsl"))}
	for _, line := range samplerLine.FindAllStringSubmatch(s.Source, -1) {
		s.Maps = append(s.Maps, sceneMap{Uniform: line[1], File: filepath.Join(folder, line[2]), SRGB: line[3] != ""})
	}
	return s
}

// Views give a uv for each place in the frame.
const grazing = "vec2(frame.x - 0.5, 1.0) * 0.9 / (frame.y + 0.04)"

func fromAbove(repeats float64) string { return fmt.Sprintf("(frame - 0.4) * %f", repeats) }

// Looks give a colour for the surface s.
const (
	albedoLook = "encoded(s.albedo)"
	litLook    = "encoded(s.albedo * (0.35 * s.occlusion + 1.5 * max(dot(s.normal, normalize(vec3(-1.0, 1.0, 0.9))), 0.0)))"
)

func (s scene) seen(view, look string, width, height int) scene {
	s.Width, s.Height = width, height
	s.Source += `
		vec3 encoded(vec3 light) { return mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light)); }
		in vec2 frame;
		out vec4 color;
		void main() { MSurface s = m_surface(` + view + `); color = vec4(` + look + `, 1.0); }`
	return s
}

// edited replaces all matches of a pattern in the shader, to spoil it or to set a constant.
func (s scene) edited(t *testing.T, pattern, with string) scene {
	t.Helper()
	source := regexp.MustCompile(pattern).ReplaceAllString(s.Source, with)
	if source == s.Source {
		t.Fatalf("the shader has no %s", pattern)
	}
	s.Source = source
	return s
}

type gpu struct{ browser *testenv.Browser }

func startGPU(t *testing.T) gpu {
	t.Helper()
	g := gpu{testenv.Chromium(t)}
	g.browser.Open(t, "testdata/frame.html", 64, 64)
	return g
}

// draw returns the frame's file.
func (g gpu) draw(t *testing.T, name string, s scene) string {
	t.Helper()
	job, err := json.Marshal(s)
	if err != nil {
		t.Fatal(err)
	}
	folder := *keptFrames
	if folder == "" {
		folder = t.TempDir()
	}
	file := filepath.Join(folder, strings.ReplaceAll(t.Name(), "/", "_")+"_"+name+".png")
	if err := os.WriteFile(file, testenv.Eval[[]byte](t, g.browser, "draw("+string(job)+")"), 0o644); err != nil {
		t.Fatal(err)
	}
	return file
}

func (g gpu) picture(t *testing.T, name string, s scene) *raster.Image {
	t.Helper()
	folder, file := filepath.Split(g.draw(t, name, s))
	return decoded(t, folder, file, raster.Data)
}
