package document

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/runtime"
)

const stone = `# A stone, typed by hand.
tilewright: 1
size: 32
params:
  rough: {default: 0.5, min: 0, max: 1}
nodes:
  grain: {type: noise, gain: $rough}  # the base
  torus:
    type: tile_circular
    in: grain

  walls: {type: voronoi_masks}
  cells: {type: zmerge, in: {source: torus, masks: walls}}
  both:  {type: merge, in: {B: cells, a: torus}, mix: 0.5}
  out: {type: write, in: both}
`

var (
	catalog = nodes.Catalog()
	engine  = runtime.NewEngine(catalog, runtime.Config{})
)

func open(t *testing.T, text string) *Document {
	t.Helper()
	path := filepath.Join(t.TempDir(), "stone.yaml")
	must(t, os.WriteFile(path, []byte(text), 0o666))
	d, err := Open(path, board.NewTypes(catalog, engine))
	must(t, err)
	return d
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func pick[T any](random *rand.Rand, items []T) (item T) {
	if len(items) == 0 {
		return item
	}
	return items[random.IntN(len(items))]
}

// randomEdit tries one edit, which may well be refused.
func randomEdit(d *Document, random *rand.Rand) error {
	at := geom.Pt(random.Float64()*900, random.Float64()*900)
	a, b := pick(random, d.Board.Cards), pick(random, d.Board.Cards)
	add := func() error {
		n := pick(random, catalog.Types())
		return d.Add(Addition{Type: n.Type, At: at})
	}
	if a == nil {
		return add()
	}
	if d.Select(a.Name); a != b && random.IntN(3) == 0 {
		d.Select(b.Name, a.Name)
	}
	edits := []func() error{
		add, add, d.Group, d.Delete, d.Extract, d.Duplicate, d.Arrange,
		func() error {
			return d.Rename(a.Name, pick(random, []string{"a", "no", "1e3", "石", "two words", "a: b", b.Name}))
		},
		func() error { return d.ToggleDisabled(d.Selected()...) },
		func() error { return d.Move(d.Selection, at) },
		func() error { return d.SwapInputs(a) },
		func() error { return d.Ungroup(a) },
		func() error { return d.Enter(a) },
		func() error { d.Leave(0); return nil },
		func() error { return d.AddNote(random.IntN(2) == 0, at) },
		func() error {
			return d.GroupIntoFile(filepath.Join(d.Folder(), fmt.Sprintf("group%d.yaml", random.Int())))
		},
	}
	if in := pick(random, b.In); in != nil {
		edits = append(edits, func() error { return d.Connect(pick(random, a.Out), in, nil) },
			func() error { return d.Disconnect(in) }, func() error { return d.Insert(a, in, at) })
		if in.Source != nil {
			edits = append(edits, func() error { return d.AddDot(in, at) })
		}
	}
	if k := pick(random, a.Decl.Knobs); k.Name != "" && k.Name != "file" {
		edits = append(edits, func() error { return d.SetKnob(a, k, graph.Value{Text: "1"}) },
			func() error { return d.ResetKnob(a, k.Name) }, func() error { return d.Expose(a, k) }, func() error { return d.Untie(a, k) })
	}
	return pick(random, edits)()
}

func TestRandomEditsUndoneRestoreTheFile(t *testing.T) {
	for seed := range uint64(60) {
		original := stone
		if seed%3 == 0 {
			original = "\uFEFF" + strings.ReplaceAll(stone, "\n", "\r\n")
		}
		d, random := open(t, original), rand.New(rand.NewPCG(seed, 0))
		versions := []string{original}
		for range 25 {
			d.Checkpoint()
			err := randomEdit(d, random)
			text := string(d.Graph.Bytes())
			if text == versions[len(versions)-1] {
				continue
			}
			if err != nil || len(d.Graph.Problems) > 0 {
				t.Fatalf("seed %d: %q gave %v and %v:\n%s", seed, d.UndoLabel(), err, d.Graph.Problems, text)
			}
			versions = append(versions, text)
		}
		for _, want := range slices.Backward(versions) {
			if got := string(d.Graph.Bytes()); got != want {
				t.Fatalf("seed %d: undo gave\n%s\nnot\n%s", seed, got, want)
			}
			must(t, d.Undo())
		}
		must(t, d.SaveAs(d.Source))
		if saved, _ := os.ReadFile(d.Source); string(saved) != original || d.Dirty() {
			t.Fatalf("seed %d: the saved file is\n%s", seed, saved)
		}
		for _, want := range versions[1:] {
			if must(t, d.Redo()); string(d.Graph.Bytes()) != want {
				t.Fatalf("seed %d: redo gave\n%s\nnot\n%s", seed, d.Graph.Text(), want)
			}
		}
	}
}

func TestGroupingAnyNodesKeepsThePictureOrIsRefused(t *testing.T) {
	grouped := 0
	for subset := 1; subset < 1<<5; subset++ {
		d := open(t, stone)
		key := func() string { return engine.Plan(d.Graph, runtime.Options{}).Key(graph.Output{Node: "out"}) }
		before := key()
		for i, n := range d.Graph.Nodes {
			if subset>>i&1 == 1 {
				d.Nodes = append(d.Nodes, n.Name)
			}
		}
		chosen := d.Nodes
		if err := d.GroupIntoFile(filepath.Join(d.Folder(), "part.yaml")); err == nil {
			grouped++
		} else if !strings.Contains(err.Error(), "comes back") {
			t.Errorf("%v: %v", chosen, err)
		}
		if before == "" || key() != before {
			t.Errorf("grouping %v changed the picture:\n%s", chosen, d.Graph.Text())
		}
	}
	if grouped < 15 {
		t.Errorf("only %d groups were made", grouped)
	}
}

func TestDeletingHealsOnlyWhereTheTypesFit(t *testing.T) {
	d := open(t, stone)
	d.Select("cells", "both")
	must(t, d.Delete())
	if from := d.Board.Card("out").Source(); from == nil || from.Card.Name != "torus" {
		t.Errorf("the pipe was not healed:\n%s", d.Graph.Text())
	}

	d = open(t, stone+"  dots: {type: speckle}\n  sites: {type: voronoi_masks, in: dots}\n  more: {type: zmerge, in: {source: torus, masks: sites}}\n")
	d.Select("sites")
	must(t, d.Delete())
	if d.Board.Card("more").Inlet("masks").Wired {
		t.Errorf("points were wired into an input for masks:\n%s", d.Graph.Text())
	}
}

func TestAFileWithACycleCanBeRepaired(t *testing.T) {
	d := open(t, "tilewright: 1\nnodes:\n  a: {type: dot, in: b}\n  b: {type: dot, in: a}\n  c: {type: invert, in: b}\n  d: {type: invert, in: gone}\n")
	d.Select("a", "b")
	must(t, d.Delete())
	must(t, d.Disconnect(d.Board.Card("d").In...))
	must(t, d.Graph.Problems.Err())
}

func TestAKnobThatIsTiedChangesItsParameter(t *testing.T) {
	d := open(t, stone)
	grain := d.Board.Card("grain")
	gain := grain.Decl.Knobs[slices.IndexFunc(grain.Decl.Knobs, func(k runtime.Knob) bool { return k.Name == "gain" })]
	must(t, d.SetKnob(grain, gain, graph.Value{Text: "0.75"}))
	if want := strings.Replace(stone, "default: 0.5", "default: 0.75", 1); d.Graph.Text() != want {
		t.Errorf("got\n%s", d.Graph.Text())
	}
}
