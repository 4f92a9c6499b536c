//go:build peers

package meshfile

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/tools/testenv"
)

func TestPeerBlendersFilesHoldItsScene(t *testing.T) {
	folder := t.TempDir()
	said, err := exec.CommandContext(t.Context(), testenv.Program(t, "blender"), "-b", "--factory-startup", "--python-exit-code", "1", "-P", "testdata/export.py", "--", folder).CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	var scene struct {
		Triangles int
		Area      float32
		Corners   [][5]float32
	}
	if text, err := os.ReadFile(filepath.Join(folder, "figures.json")); err != nil || json.Unmarshal(text, &scene) != nil {
		t.Fatal("no figures: ", err)
	}
	for _, name := range []string{"scene.obj", "bare.obj", "scene.glb", "my scène.gltf"} {
		m, err := ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		// Blender measures a bent quad as if it were flat.
		if got := areaOf(m); len(m.Triangles) != scene.Triangles || got < 0.999*scene.Area || got > 1.01*scene.Area {
			t.Errorf("%s: %d triangles cover %v, and in Blender %d cover %v", name, len(m.Triangles), got, scene.Triangles, scene.Area)
		}
		for _, c := range scene.Corners {
			if !slices.ContainsFunc(m.Vertices, func(v Vertex) bool {
				return near(v.Position, space.V(c[0], c[1], c[2])) && (name == "bare.obj" || near(space.V(v.U, v.V, 0), space.V(c[3], c[4], 0)))
			}) {
				t.Fatalf("%s lacks the corner %v", name, c)
			}
		}
		against := 0
		for _, corners := range m.Triangles {
			if crossOf(m, corners).Dot(m.Vertices[corners[0]].Normal.Plus(m.Vertices[corners[1]].Normal).Plus(m.Vertices[corners[2]].Normal)) < 0 {
				against++
			}
		}
		if against > len(m.Triangles)/50 {
			t.Errorf("%s: %d triangles run against their normals", name, against)
		}
	}
}
