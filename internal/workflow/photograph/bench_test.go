package photograph_test

import (
	"path/filepath"
	goruntime "runtime"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/imagefile"
	"github.com/tilewright/tilewright/internal/tools/testenv"
	"github.com/tilewright/tilewright/internal/workflow/photograph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

type planner func(raster.Worker, []string, photograph.Options) (*photograph.Plan, error)

// fileToFile does what the commands do, and returns the path written.
func fileToFile(t testing.TB, plan planner, path string, size int) string {
	t.Helper()
	engine := runtime.NewEngine(nodes.Catalog(), runtime.Config{})
	p, err := plan(raster.Serial{}, []string{path}, photograph.Options{Size: raster.Size{W: size}, Load: photograph.Through(t.Context(), engine)})
	if err != nil {
		t.Fatal(err)
	}
	g, err := graph.Parse("photo.yaml", p.YAML(""))
	if err != nil {
		t.Fatal(err)
	}
	var files []string
	dir, renders := t.TempDir(), p.Renders()
	err = engine.Batch(t.Context(), len(renders), func(i int) runtime.Job { return runtime.Job{Plan: engine.Plan(g, renders[i]), OutDir: dir} },
		func(_ int, report runtime.Report, err error) {
			if files = append(files, report.Files...); err != nil {
				t.Fatal(err)
			}
		})
	if err != nil {
		t.Fatal(err)
	}
	return files[0]
}

func bench(b *testing.B, plan planner, path string, size int) {
	for b.Loop() {
		fileToFile(b, plan, path, size)
	}
	// The process's high-water mark, so run one benchmark at a time to read it.
	var memory goruntime.MemStats
	goruntime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
}

func BenchmarkSeamlessPebbles(b *testing.B) {
	bench(b, photograph.Seamless, testenv.Shared(b, "data/photos/pebbles.png"), 0)
}

// largePhoto writes a JPEG of 24 megapixels.
func largePhoto(b *testing.B) string {
	var w raster.Serial
	small, _, err := imagefile.ReadFile(w, testenv.Shared(b, "data/photos/gabion_stones.png"), imagefile.DecodeOptions{})
	if err != nil {
		b.Fatal(err)
	}
	path := filepath.Join(b.TempDir(), "large.jpg")
	if err := imagefile.WriteFile(w, path, small.Resample(w, raster.Size{W: 6000, H: 4000, D: 1}), imagefile.EncodeOptions{}); err != nil {
		b.Fatal(err)
	}
	goruntime.GC()
	return path
}

// The aim is under 10 s and 2 GB.
func BenchmarkSeamless24Megapixels(b *testing.B) { bench(b, photograph.Seamless, largePhoto(b), 0) }

// The aim is under 15 s and 2.5 GB.
func BenchmarkMaterial24Megapixels(b *testing.B) {
	bench(b, func(w raster.Worker, paths []string, options photograph.Options) (*photograph.Plan, error) {
		return photograph.Material(w, paths, photograph.MaterialOptions{Options: options})
	}, largePhoto(b), 4096)
}

// The aim is under 10 s.
func BenchmarkUntile4096(b *testing.B) {
	for _, name := range []string{"pebbles", "brick_red", "gravel_grey", "water"} {
		b.Run(name, func(b *testing.B) { bench(b, photograph.Untile, testenv.Shared(b, "data/photos/"+name+".png"), 4096) })
	}
}
