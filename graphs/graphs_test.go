package graphs_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/graphs"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func eachExample(t *testing.T, pattern string, test func(*testing.T, *graph.Graph)) {
	t.Helper()
	names, err := fs.Glob(graphs.FS, pattern)
	if err != nil || len(names) == 0 {
		t.Fatalf("no example matches %s: %v", pattern, err)
	}
	for _, name := range names {
		name = strings.TrimSuffix(name, ".yaml")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g, err := graph.Load("example:" + name)
			if err != nil {
				t.Fatal(err)
			}
			test(t, g)
		})
	}
}

func newEngine() *runtime.Engine { return runtime.NewEngine(nodes.Catalog(), runtime.Config{}) }

func TestExamplesAreSoundAndTeach(t *testing.T) {
	check := func(t *testing.T, g *graph.Graph) {
		plan := newEngine().Plan(g, runtime.Options{})
		if err := plan.Problems().Err(); err != nil {
			t.Error(err)
		}
		if g.Title == "" || g.Description == "" || slices.ContainsFunc(g.Params, func(p graph.Param) bool { return p.Doc == "" }) {
			t.Error("it needs a title, a description, and a doc for each parameter")
		}
		if slices.ContainsFunc(plan.Reads(), filepath.IsAbs) {
			t.Errorf("it needs outside files: %v", plan.Reads())
		}
		for _, p := range g.Params {
			if !strings.Contains(g.Text(), "$"+p.Name) {
				t.Errorf("nothing uses the parameter %q", p.Name)
			}
		}
		if formatted, err := g.Formatted(); err != nil || !bytes.Equal(formatted.Bytes(), g.Bytes()) {
			t.Errorf("it is not in the style of tilewright fmt (%v)", err)
		}
	}
	eachExample(t, "*.yaml", check)
	eachExample(t, "lib/*.yaml", check)
}

// render returns the files of an example at a size and a seed.
func render(t *testing.T, g *graph.Graph, size raster.Size, seed int) []string {
	t.Helper()
	engine := newEngine()
	report, err := engine.Render(t.Context(), runtime.Job{Plan: engine.Plan(g, runtime.Options{Size: size, Seed: &seed}), OutDir: t.TempDir()})
	if err != nil || len(report.Files) == 0 || len(report.Warnings) > 0 {
		t.Fatalf("wrote %v with warnings %v: %v", report.Files, report.Warnings, err)
	}
	return report.Files
}

func TestEveryWrittenPictureTiles(t *testing.T) {
	eachExample(t, "*.yaml", func(t *testing.T, g *graph.Graph) {
		if g.Size[2] > 1 {
			return
		}
		// The odd seed puts a hard line on the wrap, so a picture gets two more chances.
		failures := map[string][]float64{}
		for seed := 0; seed < 1 || seed < 3 && len(failures) > 0; seed++ {
			for _, file := range render(t, g, raster.Size{W: 341, H: 263}, 1000+seed) {
				picture, _, err := imagefile.ReadFile(raster.Serial{}, file, imagefile.DecodeOptions{})
				if err != nil {
					t.Fatal(err)
				}
				if seam := nodetest.Seam(picture, raster.XY); seam > 1.15 {
					failures[filepath.Base(file)] = append(failures[filepath.Base(file)], seam)
				}
			}
		}
		for file, seams := range failures {
			if len(seams) > 1 {
				t.Errorf("%s has seams of %.2f", file, seams)
			}
		}
	})
}

// An atlas or a GIF is no picture that repeats, so a volume is measured before it is written.
func TestEveryWrittenVolumeTiles(t *testing.T) {
	eachExample(t, "*.yaml", func(t *testing.T, g *graph.Graph) {
		if g.Size[2] == 1 {
			return
		}
		engine := newEngine()
		plan := engine.Plan(g, runtime.Options{Size: raster.Size{W: min(g.Size[0]/2, 96)}})
		for _, writer := range plan.Writers() {
			volume, err := engine.Image(t.Context(), plan, graph.Output{Node: writer})
			if err != nil {
				t.Fatal(err)
			}
			if seam := nodetest.Seam(volume, volume.Axes()); seam > 1.15 || volume.Tiles != volume.Axes() {
				t.Errorf("%s has a seam of %.2f, and is marked as tiling on %03b", writer, seam, volume.Tiles)
			}
		}
	})
}

// A one-shot render fuses per-pixel nodes, and the editor's keeps each result.
func TestFusionAndThreadsChangeNoByte(t *testing.T) {
	eachExample(t, "*.yaml", func(t *testing.T, g *graph.Graph) {
		size := raster.Size{W: 301, H: 233}
		if g.Size[2] > 1 {
			size = raster.Size{W: 61, H: 47, D: 25}
		}
		var contents [2][][]byte
		for i := range contents {
			engine := runtime.NewEngine(nodes.Catalog(), runtime.Config{Threads: 1 + i})
			job := runtime.Job{Plan: engine.Plan(g, runtime.Options{Size: size}), OutDir: t.TempDir(), Keep: i == 0}
			report, err := engine.Render(t.Context(), job)
			if err != nil {
				t.Fatal(err)
			}
			for _, file := range report.Files {
				data, _ := os.ReadFile(file)
				contents[i] = append(contents[i], data)
			}
		}
		if !slices.EqualFunc(contents[0], contents[1], bytes.Equal) {
			t.Error("the files differ")
		}
	})
}

// A height that is not marked so gets normals with a kink at the wrap, too faint for the test of seams.
func TestEveryHeightIsMarkedAsTiling(t *testing.T) {
	eachExample(t, "*.yaml", func(t *testing.T, g *graph.Graph) {
		engine := newEngine()
		plan := engine.Plan(g, runtime.Options{Size: raster.Size{W: 64}})
		if out, found := plan.Map(graph.Output{Node: "material"}, runtime.HeightMap); found {
			if height, err := engine.Image(t.Context(), plan, out); err != nil || height.Tiles != raster.XY {
				t.Errorf("it is not marked as tiling: %v", err)
			}
		}
	})
}
