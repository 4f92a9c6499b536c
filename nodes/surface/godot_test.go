//go:build peers

package surface_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/nodetest"
)

const loadInGodot = `extends SceneTree
func _init():
	var m = load("res://moved here/m.tres")
	var found = [m.resource_name, m.ao_enabled, m.normal_enabled, m.emission_enabled]
	for map in [m.albedo_texture, m.normal_texture, m.emission_texture]:
		found.append(File.new().file_exists(map.resource_path))
	print("loaded ", found)
	quit()
`

// Debian has only Godot 3, which shares the parser of strings, the finding of linked
// files, and some properties. Its server reads no pixels, so the script looks for the files.
func TestPeerGodot3FindsTheMapsOfATres(t *testing.T) {
	program := testenv.Program(t, "godot3-server")
	const title = `"wall" & [1]; #2 50% стена 壁`
	project, _ := render(t, nodetest.Bench{Feeds: maps()},
		"m: {type: material, in: {albedo: albedo, normal: normal, emission: emission}, preset: godot, file: 'moved here/"+title+".png'}")
	older := strings.NewReplacer("ORMMaterial3D", "SpatialMaterial", "format=3", "format=2").Replace(string(contents(t, project, "moved here/"+title+".tres")))
	older = regexp.MustCompile(`"(\d)"`).ReplaceAllString(strings.ReplaceAll(older, "Texture2D", "Texture"), "$1")
	for name, text := range map[string]string{"moved here/m.tres": older, "project.godot": "config_version=4\n", "load.gd": loadInGodot} {
		if err := os.WriteFile(filepath.Join(project, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	// A script that fails does not reach its quit.
	godot := exec.Command(program, "--path", project, "--quit", "--script", "load.gd")
	godot.Env = append(os.Environ(), "HOME="+t.TempDir(), "LC_ALL=C.UTF-8")
	out, err := godot.CombinedOutput()
	if want := "loaded [" + title + strings.Repeat(", True", 6) + "]"; !strings.Contains(string(out), want) {
		t.Errorf("Godot says %v:\n%s\nwant %s", err, out, want)
	}
}
