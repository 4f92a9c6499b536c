package nodes_test

import (
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// brightest is the column of the brightest pixel in a guide's first row.
type brightest struct{ column, bytes int }

func (b brightest) Bytes() int64 { return int64(b.bytes) }

// searchingBench has the node "seek", which rolls that column to the left edge, and counts its searches.
func searchingBench(searches *atomic.Int32) nodetest.Bench {
	seek := func() runtime.Node {
		var source, guide *raster.Image
		var found brightest
		var bytes int
		return runtime.Node{
			Type: "seek",
			Inputs: []runtime.Input{
				{Name: "source", Into: runtime.ImageIn(&source), Moved: true},
				{Name: "guide", Into: runtime.ImageIn(&guide), Optional: true, Guides: "source"},
			},
			Knobs: []runtime.Knob{{Name: "bytes", Into: runtime.Integer(&bytes), Default: "0", Min: -1, Max: 1 << 30}},
			Search: runtime.SearchInto(&found, func(*runtime.Context) (brightest, error) {
				if searches.Add(1); bytes < 0 {
					return brightest{}, errors.New("nothing to find")
				}
				row := source.Row(0, 0)
				return brightest{slices.Index(row, slices.Max(row)), bytes}, nil
			}),
			Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(func(c *runtime.Context) (*raster.Image, error) {
				out := c.NewImage(source.Format)
				for row := range out.Channels * out.H {
					source.ReadRow(out.Row(row/out.H, row%out.H), row/out.H, found.column, row%out.H)
				}
				return out, nil
			})}},
		}
	}
	format := nodetest.Picture(16, 16, 1, raster.XY)
	feeds := nodetest.Feeds{"one": nodetest.Random(format, 1), "two": nodetest.Random(format, 2), "three": nodetest.Random(format, 3)}
	return nodetest.Bench{Size: format.Size, Feeds: feeds, Catalog: nodes.Catalog().With(runtime.Family{Name: "searching", Types: []func() runtime.Node{seek}})}
}

func TestAllThatShareAGuideShareOneSearch(t *testing.T) {
	var searches atomic.Int32
	bench := searchingBench(&searches)
	engine, plan := bench.Plan(t, `set: {type: surface, in: {height: one, roughness: two, metallic: three}}
		whole: {type: seek, in: set}
		part: {type: seek, in: {source: three, guide: set.height}}
		alone: {type: seek, in: two}
		tuned: {type: seek, in: two, bytes: 1}`)
	for _, c := range []struct {
		output, source, guide string
		searches              int32
	}{
		{"whole.height", "one", "one", 1}, {"whole.roughness", "two", "one", 1}, {"whole.metallic", "three", "one", 1},
		{"part", "three", "one", 1}, {"alone", "two", "two", 2}, {"tuned", "two", "two", 3},
	} {
		got, err := engine.Image(t.Context(), plan, graph.ParseOutput(c.output))
		if err != nil {
			t.Fatal(err)
		}
		row := bench.Feeds[c.guide].Row(0, 0)
		if want := bench.Feeds[c.source].At(0, slices.Index(row, slices.Max(row)), 5); got.At(0, 0, 5) != want || searches.Load() != c.searches {
			t.Errorf("%s starts with %v after %d searches, want %v after %d", c.output, got.At(0, 0, 5), searches.Load(), want, c.searches)
		}
	}
}

func TestASearchAnswersForItsMemoryAndItsErrors(t *testing.T) {
	bench := searchingBench(new(atomic.Int32))
	bench.Memory = 1 << 20
	if _, err := bench.Try(t, "it: {type: seek, in: one, bytes: 2000000}", "it"); err == nil || !strings.Contains(err.Error(), "past the budget") {
		t.Errorf("a search that holds twice the budget gave %v", err)
	}
	if _, err := bench.Try(t, "it: {type: seek, in: one, bytes: -1}", "it"); err == nil || !strings.Contains(err.Error(), `"it": nothing to find`) {
		t.Errorf("a search that fails gave %v", err)
	}
}
