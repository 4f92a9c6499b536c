// Package nodetest tests node types, a program's own as well as the built-in ones.
// Invariants holds them to the rules of the catalogue. Bench runs one on images
// made in a test, and the other functions make and measure such images.
package nodetest

import (
	"cmp"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Feeds names images that a graph may wire as if they were nodes.
type Feeds map[string]*raster.Image

// Bench is the setting of a test's graphs. The zero value is a 64 x 64 frame.
type Bench struct {
	// Catalog is nil for the built-in types.
	Catalog *runtime.Catalog
	// Version is the graph's format version, or 0 for the newest.
	Version int
	Size    raster.Size
	Seed    int
	Threads int
	Memory  int64
	Feeds   Feeds
	Options runtime.Options
}

// Try evaluates out in a graph whose nodes are given one a line, as in a file.
// It starts with an empty cache.
func (b Bench) Try(t testing.TB, nodeLines, out string) (*raster.Image, error) {
	t.Helper()
	engine, plan := b.Plan(t, nodeLines)
	return engine.Image(t.Context(), plan, graph.ParseOutput(out))
}

// Image is Try for a graph that must work.
func (b Bench) Image(t testing.TB, nodeLines, out string) *raster.Image {
	t.Helper()
	image, err := b.Try(t, nodeLines, out)
	if err != nil {
		t.Fatal(err)
	}
	return image
}

// Node evaluates the main output of one node, such as "{type: blur, in: photo}".
func (b Bench) Node(t testing.TB, node string) *raster.Image {
	t.Helper()
	return b.Image(t, "it: "+node, "it")
}

// Outputs evaluates every output of one node. A material gives each of its maps.
func (b Bench) Outputs(t testing.TB, nodeLines, node string) ([]*raster.Image, error) {
	t.Helper()
	engine, plan := b.Plan(t, nodeLines)
	declared, _ := plan.Node(node)
	outputs := withMaps(declared.Outputs)
	images := make([]*raster.Image, len(outputs))
	for i, out := range outputs {
		var err error
		if images[i], err = engine.Image(t.Context(), plan, graph.Output{Node: node, Port: out.Name}); err != nil {
			return nil, err
		}
	}
	return images, nil
}

// withMaps puts a material's maps in its place.
func withMaps(declared []runtime.Output) (outputs []runtime.Output) {
	for _, out := range declared {
		if out.From.Type() != runtime.MaterialWire {
			outputs = append(outputs, out)
			continue
		}
		for _, name := range runtime.MapNames() {
			outputs = append(outputs, runtime.Output{Name: out.Name + "." + string(name), From: runtime.MapOut(nil)})
		}
	}
	return outputs
}

var builtIn = sync.OnceValue(nodes.Catalog)

// Plan returns a new engine, and its plan of the nodes.
func (b Bench) Plan(t testing.TB, nodeLines string) (*runtime.Engine, *runtime.Plan) {
	t.Helper()
	size := cmp.Or(b.Size, raster.Size{W: 64, H: 64})
	var text strings.Builder
	fmt.Fprintf(&text, "tilewright: %d\nsize: [%d, %d, %d]\nseed: %d\nnodes:\n", cmp.Or(b.Version, graph.NewestVersion), size.W, size.H, max(size.D, 1), b.Seed)
	for line := range strings.Lines(nodeLines) {
		fmt.Fprintf(&text, "  %s\n", strings.TrimSpace(line))
	}
	feeds := runtime.Family{Name: "test"}
	for name, image := range b.Feeds {
		fmt.Fprintf(&text, "  %s: {type: feed_%d}\n", name, len(feeds.Types))
		feeds.Types = append(feeds.Types, feed(fmt.Sprint("feed_", len(feeds.Types)), image))
	}
	g, err := graph.Parse("test.yaml", []byte(text.String()))
	if err != nil {
		t.Fatal(err)
	}
	if b.Catalog == nil {
		b.Catalog = builtIn()
	}
	engine := runtime.NewEngine(b.Catalog.With(feeds), runtime.Config{Threads: b.Threads, Memory: cmp.Or(b.Memory, 8<<30)})
	return engine, engine.Plan(g, b.Options)
}

// feed stands in for a read node: it is scaled with the render.
func feed(typeName string, image *raster.Image) func() runtime.Node {
	give := runtime.ImageOut(func(*runtime.Context) (*raster.Image, error) { return image, nil })
	return func() runtime.Node {
		return runtime.Node{
			Type: typeName, Reach: runtime.Volumes, Unscaled: true,
			Outputs: []runtime.Output{{Name: "out", From: give}},
		}
	}
}
