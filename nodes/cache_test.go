package nodes_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// delivered is all that a user gets of a render.
type delivered struct {
	files    map[string]string
	warnings string
	cached   []string
}

// deliver renders with an engine of its own, as another process would.
func deliver(t *testing.T, b nodetest.Bench, text, cache string) delivered {
	t.Helper()
	b.Options.Cache = cache
	engine, plan := b.Plan(t, text)
	report, err := engine.Render(t.Context(), runtime.Job{Plan: plan, OutDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	d := delivered{files: map[string]string{}, warnings: fmt.Sprint(report.Warnings)}
	for _, path := range report.Files {
		content, _ := os.ReadFile(path)
		d.files[filepath.Base(path)] = string(content)
	}
	for _, path := range report.CachedFiles {
		d.cached = append(d.cached, filepath.Base(path))
	}
	return d
}

// sameAsUncached renders with the cache and without, and returns the files that came from it.
func sameAsUncached(t *testing.T, b nodetest.Bench, text, cache string) string {
	t.Helper()
	got, want := deliver(t, b, text, cache), deliver(t, b, text, "")
	if !maps.Equal(got.files, want.files) || got.warnings != want.warnings {
		t.Errorf("with the cache, %s gave other files or the warnings\n%s\nand not\n%s", text, got.warnings, want.warnings)
	}
	return strings.Join(got.cached, " ")
}

func cacheEntries(cache string) []string {
	paths, _ := filepath.Glob(filepath.Join(cache, "*", strings.Repeat("?", 64)))
	return paths
}

var small = nodetest.Bench{Size: raster.Size{W: 24, H: 24}}

// tinted has warnings above its maps, in their files and after them.
const tinted = `
	hills: {type: perlin, frequency: 3}
	steep: {type: expression, in: {v: hills}, formula: "4 * v - 1"}
	rough: {type: blur, in: {source: hills, mask: hills}, mask_channel: alpha}
	tint: {type: gradient_map, in: hills, gradient: [[0, "#000"], [1, "%s"]]}
	paint: {type: resize, in: tint, size: [%d, %[2]d]}
	out: {type: material, in: {albedo: paint, height: steep, roughness: rough, emission: steep}, file: m%[3]s}`

func TestOnlyTheFilesThatChangeAreMadeAgain(t *testing.T) {
	for _, c := range []struct{ knobs, same, others string }{
		{".png", "m_albedo.png", "m_emission.png m_height.png m_normal.png m_occlusion.png m_roughness.png"},
		{".dds, preset: godot", "m_albedo.dds", "m_emission.dds m_height.dds m_normal.dds m_orm.dds"},
		{".png, preset: unity, untile: hex", "m_BaseMap.png", "m_Emission.png m_Height.png m_MaskMap.png m_Normal.png"},
		{".glb, preset: gltf", "", ""},
		{".html, preset: web, untile: corner", "", ""},
	} {
		cache := t.TempDir()
		for i, round := range []struct {
			color  string
			size   int
			cached string
		}{{"#111", 24, ""}, {"#111", 24, c.same + " " + c.others}, {"#f80", 24, c.others}, {"#f80", 16, ""}} {
			got := sameAsUncached(t, small, fmt.Sprintf(tinted, round.color, round.size, c.knobs), cache)
			if !slices.Equal(strings.Fields(got), slices.Sorted(slices.Values(strings.Fields(round.cached)))) {
				t.Errorf("file: m%s, round %d: the cache gave %q, not %q", c.knobs, i, got, round.cached)
			}
		}
	}
}

func TestCachedFilesFollowAllThatGoesIntoThem(t *testing.T) {
	const text = "a: {type: perlin}\nout: {type: write, in: a, file: %s}"
	cache, plain, resized, volume := t.TempDir(), small, small, small
	plain.Options.NoRecipe, resized.Options.Size.W, volume.Size.D = true, 12, 2
	for _, c := range []struct {
		bench         nodetest.Bench
		knobs, cached string
	}{
		{small, "a.png", ""}, {small, "a.png, columns: auto", "a.png"}, {small, "a.png, bits: 16", ""}, {small, "a.tif", ""},
		{plain, "a.png", ""}, {resized, "a.png", ""}, {small, "a.png, embed: false", ""}, {small, "a.png, embed: false", "a.png"},
		{volume, "a#.png", ""}, {volume, "a#.png", "a0.png a1.png"},
	} {
		if got := sameAsUncached(t, c.bench, fmt.Sprintf(text, c.knobs), cache); got != c.cached {
			t.Errorf("file: %s took %q from the cache, not %q", c.knobs, got, c.cached)
		}
	}
}

func TestADamagedEntryCostsOnlyTime(t *testing.T) {
	cache, text := t.TempDir(), fmt.Sprintf(tinted, "#111", 24, ".png, preset: godot")
	want := deliver(t, small, text, cache)
	for i, path := range cacheEntries(cache) {
		content, _ := os.ReadFile(path)
		if content[len(content)-1-i*7] ^= 4; i%3 == 0 {
			content = content[:len(content)/2]
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
		if got := deliver(t, small, text, cache); !maps.Equal(got.files, want.files) || got.warnings != want.warnings {
			t.Fatalf("damage to entry %d changed the render", i)
		}
	}
	if got := deliver(t, small, text, cache); len(got.cached) != 5 {
		t.Errorf("the cache was not mended: it gave %v", got.cached)
	}
}

func TestACacheThatCannotBeWrittenIsOnlyAWarning(t *testing.T) {
	const text = "a: {type: perlin}\nout: {type: write, in: a, file: a.png}"
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if got := deliver(t, small, text, file); !maps.Equal(got.files, deliver(t, small, text, "").files) || !strings.Contains(got.warnings, "cannot add to the cache in "+file) {
		t.Errorf("it warned %q", got.warnings)
	}
}

// slowBench has the node "slow", which is worth keeping, warns, and counts its runs.
func slowBench(runs *atomic.Int32) nodetest.Bench {
	slow := func() runtime.Node {
		var source *raster.Image
		return runtime.Node{
			Type: "slow", Inputs: []runtime.Input{{Name: "source", Into: runtime.ImageIn(&source)}},
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
				runs.Add(1)
				c.Warnf("it took a while")
				time.Sleep(30 * time.Millisecond)
				return source.Tiling(raster.X), nil
			})}},
		}
	}
	b := small
	b.Catalog = nodes.Catalog().With(runtime.Family{Name: "slow", Types: []func() runtime.Node{slow}})
	return b
}

const slowly = `
	hills: {type: perlin}
	soft: {type: blur, in: {source: hills, mask: hills}, mask_channel: alpha}
	costly: {type: slow, in: soft}
	last: {type: blur, in: costly, sigma: %dpx}
	out: {type: write, in: last, file: a.exr}`

func TestACostlyResultSparesAllAboveIt(t *testing.T) {
	var runs atomic.Int32
	b, cache := slowBench(&runs), t.TempDir()
	// A busy machine may find the cheap nodes worth keeping too, and spend its allowance on them.
	for sigma := 1; ; sigma++ {
		before := runs.Load()
		sameAsUncached(t, b, fmt.Sprintf(slowly, sigma), cache)
		if runs.Load() == before+1 {
			// The file that was made from the loaded result carries the warnings above that.
			sameAsUncached(t, b, fmt.Sprintf(slowly, sigma), cache)
			break
		} else if sigma == 6 {
			t.Fatal("the costly node runs every time")
		}
	}
}

func TestPersistKeepsAnImageForTheNextEngine(t *testing.T) {
	var runs atomic.Int32
	b, cache := slowBench(&runs), t.TempDir()
	b.Options.Cache = cache
	var warned []string
	b.Options.Observe = func(e runtime.Event) {
		if len(e.Problems) > 0 {
			warned = append(warned, e.Node)
		}
	}
	var first *raster.Image
	for round, wantRuns := range []int32{1, 1, 2, 2} {
		warned = nil
		engine, plan := b.Plan(t, fmt.Sprintf(slowly, 1))
		image, err := engine.Image(t.Context(), plan, graph.Output{Node: "costly"})
		if err == nil {
			err = engine.Persist(t.Context(), plan)
		}
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = image
		}
		if slices.Sort(warned); runs.Load() != wantRuns || fmt.Sprint(warned) != "[costly soft]" || image.Format != first.Format || !slices.Equal(image.Plane(0), first.Plane(0)) {
			t.Fatalf("round %d: %d runs, warnings of %v, and an image of %+v", round, runs.Load(), warned, image.Format)
		}
		for _, path := range cacheEntries(cache) {
			// A flipped pixel is found only when all have been read.
			if content, _ := os.ReadFile(path); round == 1 {
				content[len(content)-10] ^= 1
				_ = os.WriteFile(path, content, 0o666) // or else the next round fails
			}
		}
	}
}

func TestMaterialsOfSeveralSizesShareACache(t *testing.T) {
	const text = "%s\nout: {type: material, in: {%s}, preset: unreal, file: m.png}"
	cache := t.TempDir()
	sized := func(size int) string {
		return fmt.Sprintf(text, fmt.Sprintf("a: {type: perlin}\nb: {type: resize, in: a, size: [%d, %[1]d]}", size), "albedo: b")
	}
	// All have the same packed map but for its size, which in the second is the frame's.
	for _, again := range []bool{false, true} {
		for _, graph := range []string{sized(16), fmt.Sprintf(text, "", ""), sized(8)} {
			if got := sameAsUncached(t, small, graph, cache); again != (got != "") {
				t.Errorf("%s took %q from the cache", graph, got)
			}
		}
	}
}
