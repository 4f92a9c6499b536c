package upgrade

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/graphs"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// declareLevel gives its level, plus its extra if it has an input.
func declareLevel() runtime.Node {
	var (
		level, extra float64
		source       *raster.Image
	)
	run := func(*runtime.Context) (*raster.Image, error) {
		if source != nil {
			level += extra
		}
		return nodetest.Flat(nodetest.Picture(1, 1, 1, 0), level), nil
	}
	return runtime.Node{
		Type:   "level",
		Inputs: []runtime.Input{{Name: "source", Into: runtime.ImageIn(&source), Optional: true}},
		Knobs: []runtime.Knob{
			{Name: "the_level", Into: runtime.Number(&level), Default: "1", Defaults: map[int]string{2: "2"}, Max: 9},
			{Name: "extra", Into: runtime.Number(&extra), Default: "10", Defaults: map[int]string{2: "20"}, Max: 99, Input: "source"},
		},
		Outputs: []runtime.Output{{Name: "out", From: runtime.ImageOut(run)}},
	}
}

var engine = runtime.NewEngine(nodes.Catalog().With(runtime.Family{Types: []func() runtime.Node{declareLevel}}), runtime.Config{})

func parse(t *testing.T, text string) *graph.Graph {
	t.Helper()
	g, err := graph.Parse("g.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func newest(t *testing.T, g *graph.Graph) Upgrade {
	t.Helper()
	u, err := Newest(engine, g)
	if err != nil {
		t.Fatal(err)
	}
	return u
}

// wantValues checks the first pixel of every node.
func wantValues(t *testing.T, g *graph.Graph, want string) {
	t.Helper()
	var got []float32
	for _, n := range g.Nodes {
		image, err := engine.Image(t.Context(), engine.Plan(g, runtime.Options{}), graph.Output{Node: n.Name})
		if err != nil {
			t.Fatalf("%v in\n%s", err, g.Text())
		}
		got = append(got, image.Plane(0)[0])
	}
	if fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s, from\n%s", got, want, g.Text())
	}
}

func TestUpgradeWritesOutOnlyWhatWouldChange(t *testing.T) {
	g := parse(t, "# Mine\nnodes:\n  a: {type: level}  # plain\n  b:\n    type: level\n    in: a\n  c: {type: level, The-Level: 5}\n")
	wantValues(t, g, "[1 11 5]")
	u := newest(t, g)
	wantValues(t, u.Kept, "[1 11 5]")
	wantValues(t, u.Adopted, "[2 22 5]")
	want := "# Mine\ntilewright: 2\nnodes:\n  a: {type: level, the_level: 1}  # plain\n  b:\n    type: level\n    in: a\n    the_level: 1\n    extra: 10\n  c: {type: level, The-Level: 5}\n"
	if u.Kept.Text() != want || len(u.Differences) != 3 || fmt.Sprint(u.Differences[2].Old, u.Differences[2].New) != "10 20" {
		t.Errorf("got %v and\n%s", u.Differences, u.Kept.Text())
	}
	if again := newest(t, u.Kept); again.Kept != u.Kept || again.Differences != nil {
		t.Error("a second upgrade changed the file")
	}
}

func TestUpgradeSurvivesAnchorsAndOtherSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"nodes:\n  a: &a {type: level}\n  b: *a\n  c: {<<: *a, type: constant, color: 7}\n  d: {<<: *a, in: a}\n": "[1 1 7 11]",
		"x-base: &b {type: level}\nnodes:\n  a: *b\n  b: {<<: *b, the_level: 3}\n":                                "[1 3]",
		`{"tilewright": 1, "nodes": {"a": {"type": "level"}}}`:                                                    "[1]",
		"\uFEFF---\r\nTilewright: '1'\r\nnodes:\r\n\ta:\r\n\t\ttype: level\r\n":                                   "[1]",
	} {
		kept := newest(t, parse(t, text)).Kept
		if wantValues(t, kept, want); kept.Version != graph.NewestVersion {
			t.Errorf("it has version %d:\n%s", kept.Version, kept.Text())
		}
	}
}

func TestJSONStaysJSON(t *testing.T) {
	kept := newest(t, parse(t, "{\n  \"size\": 8,\n  \"nodes\": {\n    \"a\": {\"type\": \"level\"},\n    \"g\": {\"type\": \"read\", \"file\": \"a.png\"}\n  }\n}\n")).Kept
	if !json.Valid(kept.Bytes()) || !strings.Contains(kept.Text(), `"kind": "auto"`) {
		t.Errorf("got\n%s", kept.Text())
	}
}

func TestAnAnchorOnTheVersionKeepsItsNumber(t *testing.T) {
	if kept := newest(t, parse(t, "tilewright: &one 1\nseed: *one\n")).Kept; kept.Seed != 1 || kept.Version != graph.NewestVersion {
		t.Errorf("got\n%s", kept.Text())
	}
}

func TestABareNameKeepsItsOutput(t *testing.T) {
	u := newest(t, parse(t, "nodes:\n  wall: {type: subgraph, file: example:sand}\n  a: {type: level, in: wall, the_level: 1, extra: 1}\n  b: {type: dot, in: {source: wall.maps}}\n"))
	if want := "in: wall.material, the_level: 1, extra: 1}\n  b: {type: dot, in: {source: wall.maps}}\n"; !strings.HasSuffix(u.Kept.Text(), want) || len(u.Differences) != 1 {
		t.Errorf("got %v and\n%s", u.Differences, u.Kept.Text())
	}
}

func TestUpgradeRefusesWhatItCannotKnow(t *testing.T) {
	for text, want := range map[string]string{
		"nodes:\n  a: {type: theirs}\n":            `g.yaml:2:13: node "a": the defaults of the type "theirs" are unknown`,
		"nodes:\n  a: {type: level, the_level:}\n": "g.yaml:2:",
	} {
		if _, err := Newest(engine, parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPastingKeepsThePictureInEitherDirection(t *testing.T) {
	const here, theirs = "nodes:\n  a: {type: level}\n", "nodes:\n  a: {type: level}\n  b: {type: level, in: a}\n"
	for _, c := range []struct{ into, text, want string }{
		{"tilewright: 2\n" + here, theirs, "[2 1 11]"},
		{"tilewright: 1\n" + here, "tilewright: 2\n" + theirs, "[1 2 22]"},
		{"tilewright: 2\n" + here, "tilewright: 2\n" + theirs, "[2 2 22]"},
		{"tilewright: 2\n" + here, "bare: {type: level}", "[2 2]"},
	} {
		g := parse(t, c.into)
		pasted, _, err := Paste(engine, g, c.text)
		if err != nil {
			t.Fatal(err)
		}
		if wantValues(t, pasted, c.want); !strings.HasPrefix(pasted.Text(), c.into) {
			t.Errorf("what was there has changed:\n%s", pasted.Text())
		}
	}
}

func TestASubgraphKeepsItsOwnVersion(t *testing.T) {
	for version, want := range map[int]string{1: "[1]", 2: "[2]"} {
		inner := filepath.Join(t.TempDir(), "inner.yaml")
		if err := os.WriteFile(inner, fmt.Appendf(nil, "tilewright: %d\nnodes:\n  a: {type: level}\n", version), 0o666); err != nil {
			t.Fatal(err)
		}
		g := parse(t, fmt.Sprintf("nodes:\n  s: {type: subgraph, file: '%s'}\n", inner))
		wantValues(t, g, want)
		wantValues(t, newest(t, g).Adopted, want)
	}
}

func TestEveryExampleKeepsItsPictures(t *testing.T) {
	names, _ := fs.Glob(graphs.FS, "*.yaml")
	if len(names) == 0 {
		t.Fatal("there are no examples")
	}
	for _, name := range names {
		g, err := graph.Load("example:" + name)
		if err != nil {
			t.Fatal(err)
		}
		small := runtime.Options{Size: raster.Size{W: 32}}
		before, after := engine.Plan(g, small), engine.Plan(newest(t, g).Kept, small)
		for _, end := range before.Ends() {
			was, errWas := engine.Image(t.Context(), before, graph.Output{Node: end})
			now, errNow := engine.Image(t.Context(), after, graph.Output{Node: end})
			if errWas != nil || errNow != nil || nodetest.MaxDiff(was, now) != 0 {
				t.Errorf("%s: %s has changed (%v, %v)", name, end, errWas, errNow)
			}
		}
	}
}

func TestAFileThatExpandsPastALimitIsRefused(t *testing.T) {
	for want, shape := range map[string]struct{ groups, uses int }{"limit of 5000 nodes": {14, 2}, "nested past the limit": {34, 1}} {
		text := "nodes:\n  a: {type: subgraph, file: 'group:g0'}\ngroups:\n"
		for i := range shape.groups {
			text += fmt.Sprintf("  g%d:\n    nodes:\n", i)
			for use := range shape.uses {
				text += fmt.Sprintf("      n%d: {type: subgraph, file: 'group:g%d'}\n", use, i+1)
			}
		}
		text += fmt.Sprintf("  g%d: {nodes: {end: {type: level}}}\n", shape.groups)
		if _, err := Newest(engine, parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
