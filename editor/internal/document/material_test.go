package document

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/runtime"
)

// dunes has a wire of each form. Its blanks are the version, and the name of the sand's material.
const dunes = `tilewright: %d
size: 32
nodes:
  sand: {type: subgraph, file: "example:sand"}
  turned: {type: transform, in: %[2]s, rotate: 90}
  damp: {type: blur, in: turned.occlusion}
  tint: {type: expression, in: {colour: %[2]s.albedo, damp: damp, high: turned.height}, formula: a * damp * high}
  wet: {type: surface, in: {base: turned, albedo: tint}}
  both: {type: layer, in: {b: wet, a: %[2]s, mask: wet.roughness}}
  out: {type: material, in: both}
`

func openDunes(t *testing.T, version int) *Document {
	return open(t, fmt.Sprintf(dunes, version, []string{1: "sand.maps", 2: "sand"}[version]))
}

// keyOf stands for a picture: equal keys give equal pixels.
func keyOf(t *testing.T, g *graph.Graph, node string) string {
	t.Helper()
	plan := engine.Plan(g, runtime.Options{})
	key := plan.Key(graph.Output{Node: node})
	if key == "" {
		t.Fatalf("%s has no picture: %v\n%s", node, plan.Problems(), g.Text())
	}
	return key
}

func pixelsOf(t *testing.T, g *graph.Graph, node string) []float32 {
	t.Helper()
	image, err := engine.Image(t.Context(), engine.Plan(g, runtime.Options{}), graph.Output{Node: node})
	must(t, err)
	return slices.Concat(image.Plane(0), image.Plane(1), image.Plane(2))
}

func TestGroupingMaterialsKeepsThePicture(t *testing.T) {
	grouped := 0
	for subset := 1; subset < 1<<6; subset++ {
		d := openDunes(t, 1+subset%3%2)
		before := keyOf(t, d.Graph, "out")
		for i, n := range d.Graph.Nodes {
			if subset>>i&1 == 1 {
				d.Nodes = append(d.Nodes, n.Name)
			}
		}
		chosen := d.Nodes
		if d.CheckGroup() != nil {
			continue
		}
		must(t, d.GroupIntoFile(filepath.Join(d.Folder(), "part.yaml")))
		if grouped++; keyOf(t, d.Graph, "out") != before {
			t.Errorf("grouping %v changed the picture:\n%s", chosen, d.Graph.Text())
		}
		expectTypesOfPlan(t, d)
	}
	if grouped < 15 {
		t.Errorf("only %d groups were made", grouped)
	}
}

func expectTypesOfPlan(t *testing.T, d *Document) {
	t.Helper()
	plan := engine.Plan(d.Graph, runtime.Options{})
	for _, c := range d.Board.Cards {
		for _, port := range c.Out {
			for _, o := range append(port.Spares(), port) {
				if want := plan.Type(o.Output()); plan.Key(o.Output()) != "" && o.Type != want && o.Type != runtime.AnyWire {
					t.Fatalf("%v gives %s, not %s:\n%s", o.Output(), want, o.Type, d.Graph.Text())
				}
			}
		}
	}
}

func TestTheBoardAgreesWithThePlanAfterRandomEdits(t *testing.T) {
	for seed := range uint64(12) {
		d, random := openDunes(t, 1+int(seed%2)), rand.New(rand.NewPCG(seed, 1))
		for range 15 {
			_ = randomEdit(d, random) // One that is refused changes nothing.
			must(t, d.Graph.Problems.Err())
			expectTypesOfPlan(t, d)
		}
	}
}

func TestCopiesOfMaterialNodesKeepTheirPictures(t *testing.T) {
	for version := 1; version <= 2; version++ {
		d := openDunes(t, version)
		want := keyOf(t, d.Graph, "out")
		d.Select("damp", "tint", "wet", "both", "out")
		if must(t, d.Duplicate()); keyOf(t, d.Graph, "out2") != want {
			t.Errorf("the duplicate differs:\n%s", d.Graph.Text())
		}

		d.SelectAll()
		text, err := d.Copy()
		must(t, err)
		other := open(t, fmt.Sprintf("tilewright: %d\nsize: 32\n", 3-version))
		// Keys differ here, by the defaults of knobs that play no part.
		if must(t, other.Paste(text, geom.Point{})); !slices.Equal(pixelsOf(t, other.Graph, "both"), pixelsOf(t, d.Graph, "both")) {
			t.Errorf("pasting from version %d changed the picture:\n%s", version, other.Graph.Text())
		}
	}
}

func TestDeletingAMaterialHandsItsMapsOn(t *testing.T) {
	d := openDunes(t, 1)
	d.Select("turned", "wet")
	must(t, d.Delete())
	for _, want := range []string{"in: sand.maps.occlusion}", "high: sand.maps.height}", "{b: sand.maps, a: sand.maps, mask: sand.maps.roughness}"} {
		if !strings.Contains(d.Graph.Text(), want) {
			t.Errorf("there is no %q in\n%s", want, d.Graph.Text())
		}
	}
}

func TestAGroupThatMovesAMaterialFitsAMaterialWire(t *testing.T) {
	d := openDunes(t, 2)
	d.Select("turned")
	must(t, d.Duplicate())
	must(t, d.GroupIntoFile(filepath.Join(d.Folder(), "turn.yaml")))
	must(t, d.Extract())
	must(t, d.Insert(d.Board.Card("turn"), d.Board.Card("out").In[0], geom.Point{}))
	keyOf(t, d.Graph, "out")
	if CanInsert(board.NewCard(d.Graph, graph.Node{Type: "blur"}, d.types), d.Board.Card("out").In[0]) {
		t.Error("blur would go into a material's wire")
	}
}

func TestASubgraphOfAnotherVersionIsPreviewedOnItsMaterial(t *testing.T) {
	inner := open(t, "tilewright: 1\nnodes:\n  source: {type: input}\n  where: {type: input}\n  mixed: {type: surface, in: {base: source, roughness: where}}\n")
	d := open(t, fmt.Sprintf("tilewright: 2\nsize: 32\nnodes:\n  sand: {type: subgraph, file: 'example:sand'}\n"+
		"  user: {type: subgraph, file: '%s', in: {source: sand, where: sand.height}}\n", inner.Source))
	inner.Outside = d.OutsideOf(d.Board.Card("user"))
	if keysOf(t, inner)["mixed"] != keyOf(t, d.Graph, "user") {
		t.Error("the preview differs")
	}
}

func TestASubgraphOpensOnItsFirstOutput(t *testing.T) {
	d := open(t, "nodes:\n  wall: {type: surface}\n  out: {type: output, in: wall}\n  coverage: {type: output, in: wall.height}\n")
	if d.View.A.Node != "out" {
		t.Errorf("it shows %v", d.View.A)
	}
}
