package document

import (
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/graphs"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

func builtIn() []string {
	examples, _ := fs.Glob(graphs.FS, "*.yaml") // the patterns are sound
	library, _ := fs.Glob(graphs.FS, "lib/*.yaml")
	return append(examples, library...)
}

// keysOf gives the key of each node's picture in the graph that is entered.
func keysOf(t *testing.T, d *Document) map[string]string {
	t.Helper()
	callers, variant := d.Callers()
	plan, keys := engine.Plan(d.Graph, runtime.Options{Callers: callers, Variant: variant}), map[string]string{}
	if err := plan.Problems().Err(); err != nil {
		t.Fatalf("%v in\n%s", err, d.Graph.Text())
	}
	for _, n := range d.Graph.Nodes {
		keys[n.Name] = plan.Key(graph.Output{Node: n.Name})
	}
	return keys
}

// selectStretch selects a few nodes, and all that lies between them.
func selectStretch(d *Document, random *rand.Rand) {
	var ends []*board.Card
	above := map[*board.Card]bool{}
	for range 1 + random.IntN(3) {
		ends = append(ends, pick(random, d.Board.Cards))
		maps.Copy(above, ends[len(ends)-1].Upstream())
	}
	d.Select()
	below := board.Downstream(ends...)
	for _, c := range d.Board.Cards {
		if above[c] && below[c] && c.Decl.Write == nil && !c.Is("input") && !c.Is("output") {
			d.Nodes = append(d.Nodes, c.Name)
		}
	}
}

func TestGroupingAndUngroupingAnyExampleKeepsEveryKey(t *testing.T) {
	types, grouped := board.NewTypes(catalog, engine), 0
	for i, name := range builtIn() {
		d, err := Open("example:"+name, types)
		must(t, err)
		before := keysOf(t, d)
		selectStretch(d, rand.New(rand.NewPCG(uint64(i), 1)))
		if d.CheckGroup() != nil {
			continue
		}
		chosen := d.Nodes
		must(t, d.Group())
		for node, key := range keysOf(t, d) {
			if node != d.Nodes[0] && key != before[node] {
				t.Fatalf("%s: grouping %v changed %s:\n%s", name, chosen, node, d.Graph.Text())
			}
		}
		must(t, d.Ungroup(d.Current()))
		if grouped++; !maps.Equal(keysOf(t, d), before) || len(d.Graph.Parts()) > 1 {
			t.Fatalf("%s: grouping and ungrouping %v gave\n%s", name, chosen, d.Graph.Text())
		}
	}
	if grouped < len(builtIn())/2 {
		t.Errorf("only %d groups were made", grouped)
	}
}

func TestAGraphOfEitherVersionCanBeBroughtInAndUngrouped(t *testing.T) {
	for i, name := range []string{"lib/moss", "lib/seamless_noise", "lib/seamless_noise", "paper", "sand"} {
		d := open(t, fmt.Sprintf("tilewright: %d\nsize: 256\nnodes:\n  it: {type: subgraph, file: example:%s}\n  end: {type: dot, in: it}\n", 1+i%2, name))
		original := d.Graph
		key := keysOf(t, d)["end"]
		// A default or a parameter that is written out may give another key.
		changed := func() bool {
			return keysOf(t, d)["end"] != key && !slices.Equal(smallPicture(t, original), smallPicture(t, d.Graph))
		}
		if must(t, d.BringIn(d.Board.Card("it"))); changed() || d.GroupOf(d.Board.Card("it")) == nil {
			t.Errorf("%s, brought in, has another picture or is no group", name)
		}
		if err := d.Ungroup(d.Board.Card("it")); err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		if changed() {
			t.Errorf("%s, ungrouped, has another picture", name)
		}
	}
}

func smallPicture(t *testing.T, g *graph.Graph) []float32 {
	image, err := engine.Image(t.Context(), engine.Plan(g, runtime.Options{Size: raster.Size{W: 16}}), graph.Output{Node: "end"})
	must(t, err)
	var values []float32
	for channel := range image.Channels {
		values = append(values, image.Plane(channel)...)
	}
	return values
}
