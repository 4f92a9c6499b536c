package document

import (
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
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
	// All of them take several seconds.
	every := 5
	if os.Getenv("CI") == "true" {
		every = 1
	}
	types, grouped := board.NewTypes(catalog, engine), 0
	for i, name := range builtIn() {
		if i%every != 0 {
			continue
		}
		d, err := Open("example:"+name, types)
		must(t, err)
		before, places := keysOf(t, d), d.Board.Places()
		selectStretch(d, rand.New(rand.NewPCG(uint64(i), 7)))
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
		if grouped++; !maps.Equal(keysOf(t, d), before) || !maps.Equal(d.Board.Places(), places) || len(d.Graph.Parts()) > 1 {
			t.Fatalf("%s: grouping and ungrouping %v gave\n%s", name, chosen, d.Graph.Text())
		}
	}
	if grouped < len(builtIn())/every/2 {
		t.Errorf("only %d groups were made", grouped)
	}
}

func TestAGraphOfEitherVersionCanBeBroughtInAndUngrouped(t *testing.T) {
	for i, name := range []string{"lib/moss", "lib/seamless_noise", "lib/seamless_noise", "paper"} {
		d := open(t, fmt.Sprintf("tilewright: %d\nsize: 256\nnodes:\n  it: {type: subgraph, file: example:%s}\n  end: {type: dot, in: it}\n", 1+i%2, name))
		original := d.Graph
		key := keysOf(t, d)["end"]
		// A default or a parameter that is written out may give another key.
		changed := func() bool {
			return keysOf(t, d)["end"] != key && !slices.Equal(smallPicture(t, original, "end"), smallPicture(t, d.Graph, "end"))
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

func smallPicture(t *testing.T, g *graph.Graph, node string) []float32 {
	image, err := engine.Image(t.Context(), engine.Plan(g, runtime.Options{Size: raster.Size{W: 16}}), graph.Output{Node: node})
	must(t, err)
	var values []float32
	for channel := range image.Channels {
		values = append(values, image.Plane(channel)...)
	}
	return values
}

const twoGroups = `tilewright: 1
size: 32
nodes:
  it: {type: subgraph, file: "group:tinted"}
groups:
  tinted:
    nodes:
      photo: {type: subgraph, file: "group:photo"}
      ramp: {type: gradient_map, in: photo, gradient: [[0, "#ff000000"], [1, "#0000ff"]]}
  photo:
    nodes:
      grain: {type: subgraph, file: grain.yaml}
`

func openTwoGroups(t *testing.T) *Document {
	d := open(t, twoGroups)
	must(t, os.WriteFile(filepath.Join(d.Folder(), "grain.yaml"), []byte("nodes: {a: {type: perlin}}\n"), 0o666))
	d.Refresh()
	return d
}

func TestSaveAsFromInsideAGroupKeepsItsFiles(t *testing.T) {
	d := openTwoGroups(t)
	must(t, d.Enter(d.Board.Card("it")))
	before := keysOf(t, d)
	must(t, d.ToggleDisabled(d.Board.Card("ramp")))
	must(t, d.SaveAs(filepath.Join(t.TempDir(), "moved.yaml")))
	must(t, d.Undo())
	if !maps.Equal(keysOf(t, d), before) || !strings.Contains(d.Graph.Text(), "../") {
		t.Errorf("in the group %q of\n%s", d.Graph.GroupName, d.Graph.Text())
	}
}

func TestGroupsPasteIntoAnotherVersionAndFolderOnce(t *testing.T) {
	from, into := openTwoGroups(t), open(t, "tilewright: 2\nsize: 32\nnodes: {}\n")
	from.Select("it")
	text, err := from.Copy()
	must(t, err)
	var copied Copied
	copied.Remember(from, text)
	text, err = copied.For(into, text)
	must(t, err)
	for range 2 {
		must(t, into.Paste(text, geom.Point{}))
	}
	if !slices.Equal(smallPicture(t, into.Graph, "it2"), smallPicture(t, from.Graph, "it")) || len(into.Graph.Parts()) != 3 {
		t.Errorf("got\n%s", into.Graph.Text())
	}
}

func TestPortsAreNamedAfterWhatTheyCarry(t *testing.T) {
	d := open(t, `tilewright: 2
params: {seed: 2}
nodes:
  wall: {type: surface}
  floor: {type: surface}
  perlin: {type: perlin}
  mortar: {type: merge, in: {b: wall.height, a: floor.height, mask: perlin}}
  perlin2: {type: perlin, seed: $seed}
  both: {type: surface, in: {height: mortar, roughness: perlin2}}
`)
	before := keysOf(t, d)["both"]
	d.Select("mortar", "perlin2")
	must(t, d.Group())
	var names []string
	for _, in := range d.Current().Decl.Inputs {
		names = append(names, in.Name)
	}
	for _, out := range d.Current().Decl.Outputs {
		names = append(names, out.Name)
	}
	if got := strings.Join(names, " "); got != "height floor_height mask mortar roughness" || keysOf(t, d)["both"] != before {
		t.Errorf("the ports are %q in\n%s", got, d.Graph.Text())
	}
}

func TestUngroupRefusesWhatWouldChangeThePicture(t *testing.T) {
	for _, key := range []string{"seed: 3", "disabled: true"} {
		d := open(t, "nodes:\n  it: {type: subgraph, file: 'group:a', "+key+"}\ngroups:\n  a:\n    nodes: {n: {type: perlin}}\n")
		if d.Ungroup(d.Board.Card("it")) == nil || d.Dirty() {
			t.Errorf("with %s:\n%s", key, d.Graph.Text())
		}
	}
}

func TestAGroupThatAnEditRemovesIsLeft(t *testing.T) {
	d := openTwoGroups(t)
	must(t, d.Enter(d.Board.Card("it")))
	must(t, d.Enter(d.Board.Card("photo")))
	g, err := d.Graph.WithContent([]byte(strings.Replace(twoGroups, "group:photo", "grain.yaml", 1)))
	must(t, err)
	if must(t, d.Replace("Reload", g)); d.Graph.GroupName != "tinted" || d.Board.Card("ramp") == nil {
		t.Errorf("in the group %q, by %v", d.Graph.GroupName, d.Trail())
	}
}

func TestHiddenInputsStayHiddenThroughGroupAndUngroup(t *testing.T) {
	d := open(t, stone)
	d.Select("both")
	must(t, d.ToggleInputsHidden())
	for _, step := range []func() error{d.Group, func() error { return d.Ungroup(d.Current()) }} {
		if must(t, step()); !d.Board.Card("both").InputsHidden {
			t.Errorf("after %s:\n%s", d.UndoLabel(), d.Graph.Text())
		}
	}
}
