package nodes_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// The invariants compare pictures, and so cannot judge a knob that acts on files.
func TestAnIdleKnobChangesNoFile(t *testing.T) {
	t.Parallel()
	turned := map[string]string{
		"quality": "20", "dx10_header": "true", "mipmaps": "false", "keep_coverage": "true", "compression": "none", "fps": "3",
		"engine_file": "false", "bright_emission": "clip", "patch_size": "0.3", "patch_turn": "45", "lattice": "manual", "lattice_u": "0.25",
	}
	bench := nodetest.Bench{Size: raster.Size{W: 16, H: 16}, Feeds: nodetest.Feeds{"it": nodetest.Random(nodetest.Picture(16, 16, 4, raster.XY), 1)}}
	written := func(knobs map[string]string) map[string]string {
		node := "out: {in: it, embed: false"
		for name, value := range knobs {
			node += fmt.Sprintf(", %s: %s", name, value)
		}
		dir, files := t.TempDir(), map[string]string{}
		engine, plan := bench.Plan(t, node+"}")
		if _, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: dir}); err != nil {
			t.Fatal(node, err)
		}
		entries, _ := os.ReadDir(dir) // None fails the test.
		for _, entry := range entries {
			data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if files[entry.Name()] = string(data); err != nil {
				t.Fatal(err)
			}
		}
		return files
	}
	cases := []map[string]string{{"type": "write", "file": "a.dds", "mipmaps": "false"}}
	for _, extension := range []string{"png", "jpg", "tif", "exr", "tga", "dds", "gif"} {
		cases = append(cases, map[string]string{"type": "write", "file": "a." + extension})
	}
	for _, preset := range []string{"plain", "gltf", "unity", "unreal", "godot", "glsl", "materialx", "web"} {
		cases = append(cases, map[string]string{"type": "material", "file": "a.png", "preset": preset})
	}
	for _, knobs := range cases {
		n, err := nodes.Catalog().Lookup(knobs["type"])
		if err != nil {
			t.Fatal(err)
		}
		value := func(k runtime.Knob) graph.Value {
			if text, set := knobs[k.Name]; set {
				return graph.Value{Text: text}
			}
			return graph.Value{Text: k.DefaultIn(graph.NewestVersion)}
		}
		others := maps.Clone(knobs)
		for _, k := range n.Knobs {
			if !n.Unmet(k.Condition(), value, func(input string) bool { return input == n.Inputs[0].Name }).Always() && turned[k.Name] != "" {
				others[k.Name] = turned[k.Name]
			}
		}
		before, after := written(knobs), written(others)
		if len(others) == len(knobs) || len(before) == 0 {
			t.Errorf("%v has no idle knob, or writes nothing", knobs)
		}
		for name := range before {
			if len(before) != len(after) || before[name] != after[name] {
				t.Errorf("%s differs between %v and %v", name, knobs, others)
			}
		}
	}
}
