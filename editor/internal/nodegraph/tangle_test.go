package nodegraph

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/editor/internal/pane"
	"github.com/tilewright/tilewright/editor/internal/ui"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/graphs"
	"github.com/tilewright/tilewright/nodes"
	"github.com/tilewright/tilewright/runtime"
)

// tangle counts what makes a graph hard to read, from the wires as they are drawn.
type tangle struct {
	wires int
	// throughCards counts wires that run behind a card, and crossings the pairs of ports whose wires cross.
	throughCards, crossings int
	// chains counts the wires that are all that one card gives and the next takes, and bent those whose cards are out of line.
	chains, bent int
}

func (t *tangle) add(doc *document.Document) {
	p := &Pane{Context: &pane.Context{Services: &pane.Services{UI: &ui.Context{}}, Doc: doc}}
	p.UI.Scale, p.camera = 1, camera{Zoom: 1, stretch: 1}
	paths := map[*board.Outlet][][]geom.Point{}
	var ports []*board.Outlet
	for _, c := range doc.Board.Cards {
		for _, in := range c.In {
			if in.Source == nil || in.Hidden() {
				continue
			}
			path, from := slices.Clone(p.wirePath(in, geom.Around(geom.Point{}, 1e7, 1e7))), in.Source.Card
			if paths[in.Source] == nil {
				ports = append(ports, in.Source)
			}
			paths[in.Source] = append(paths[in.Source], path)
			if t.wires++; slices.ContainsFunc(doc.Board.Cards, func(c *board.Card) bool { return enters(path, c.Rect.Inset(1, 1)) }) {
				t.throughCards++
			}
			if len(c.Inputs) == 1 && len(from.Out) == 1 && len(in.Source.Readers) == 1 {
				if t.chains++; math.Abs(from.Rect.Center().X-c.Rect.Center().X) > 1 {
					t.bent++
				}
			}
		}
	}
	for i, a := range ports {
		for _, b := range ports[:i] {
			if slices.ContainsFunc(paths[a], func(one []geom.Point) bool {
				return slices.ContainsFunc(paths[b], func(other []geom.Point) bool { return cross(one, other) })
			}) {
				t.crossings++
			}
		}
	}
}

func enters(path []geom.Point, r geom.Rect) bool {
	return cross(path, []geom.Point{r.At(0, 0), r.At(1, 0), r.At(1, 1), r.At(0, 1), r.At(0, 0)})
}

func cross(one, other []geom.Point) bool {
	left := func(a, b, p geom.Point) bool { return (b.X-a.X)*(p.Y-a.Y) > (b.Y-a.Y)*(p.X-a.X) }
	for i := 1; i < len(one); i++ {
		for j := 1; j < len(other); j++ {
			a, b, c, d := one[i-1], one[i], other[j-1], other[j]
			if left(a, b, c) != left(a, b, d) && left(c, d, a) != left(c, d, b) {
				return true
			}
		}
	}
	return false
}

func builtInGraphs(t testing.TB) (docs []*document.Document) {
	catalog := nodes.Catalog()
	types := board.NewTypes(catalog, runtime.NewEngine(catalog, runtime.Config{}))
	examples, _ := fs.Glob(graphs.FS, "*.yaml") // the patterns are sound
	library, _ := fs.Glob(graphs.FS, "lib/*.yaml")
	for _, name := range append(examples, library...) {
		g, err := graph.Load("example:" + strings.TrimSuffix(name, ".yaml"))
		if err != nil {
			t.Fatal(err)
		}
		docs = append(docs, document.From(g, types))
	}
	return docs
}

// layOutAfresh shows all wires and lays a graph out.
func layOutAfresh(t testing.TB, doc *document.Document) {
	if err := errors.Join(doc.ShowAllWires(), doc.Arrange()); err != nil {
		t.Fatal(err)
	}
}

// onBackdrops lists the nodes on each backdrop.
func onBackdrops(doc *document.Document) (nodes [][]string) {
	for _, note := range doc.Graph.Notes {
		nodes = append(nodes, doc.WithBackdropContents(document.Selection{Notes: []string{note.Name}}).Nodes)
	}
	return nodes
}

func TestBuiltInGraphsAreNoTangle(t *testing.T) {
	var stored, afresh tangle
	for i, doc := range builtInGraphs(t) {
		if stored.add(doc); i%5 != 2 {
			continue // BenchmarkTangle lays them all out.
		}
		before := onBackdrops(doc)
		layOutAfresh(t, doc)
		if afresh.add(doc); !slices.EqualFunc(before, onBackdrops(doc), slices.Equal) {
			t.Errorf("%s: backdrops had %v, and now have %v", doc.Source, before, onBackdrops(doc))
		}
	}
	if stored.throughCards > 0 || stored.crossings > stored.wires/4 || stored.bent > stored.chains/50 {
		t.Errorf("as they are stored: %+v", stored)
	}
	if afresh.throughCards > 0 || afresh.crossings > afresh.wires/2 || afresh.bent > afresh.chains/50 {
		t.Errorf("laid out afresh: %+v", afresh)
	}
}

// BenchmarkTangle reports on all built-in graphs, as they are stored and laid out afresh with no wire hidden.
func BenchmarkTangle(b *testing.B) {
	for _, state := range []string{"stored", "afresh"} {
		b.Run(state, func(b *testing.B) {
			var all tangle
			for b.Loop() {
				all = tangle{}
				for _, doc := range builtInGraphs(b) {
					if state == "afresh" {
						layOutAfresh(b, doc)
					}
					all.add(doc)
				}
			}
			for unit, count := range map[string]int{"wires": all.wires, "behind": all.throughCards, "crossings": all.crossings, "chains": all.chains, "bent": all.bent} {
				b.ReportMetric(float64(count), unit)
			}
		})
	}
}

// BenchmarkLargeGraph times the layout and the wires of 1,000 nodes, a third of which also read one from far above.
func BenchmarkLargeGraph(b *testing.B) {
	text, random := "nodes:\n  n0: {type: perlin}\n", rand.New(rand.NewPCG(1, 1))
	for i := 1; i < 1000; i++ {
		if near := max(i-1-random.IntN(8), 0); i%3 == 0 {
			text += fmt.Sprintf("  n%d: {type: merge, in: {b: n%d, a: n%d}}\n", i, near, max(i-1-random.IntN(80), 0))
		} else {
			text += fmt.Sprintf("  n%d: {type: blur, in: n%d}\n", i, near)
		}
	}
	g, err := graph.Parse("large.yaml", []byte(text))
	if err != nil {
		b.Fatal(err)
	}
	doc := document.From(g, board.NewTypes(nodes.Catalog(), nil))
	b.Run("layout", func(b *testing.B) {
		for b.Loop() {
			board.Arrange(doc.Board.Cards, nil)
		}
	})
	b.Run("wires", func(b *testing.B) {
		for b.Loop() {
			new(routes).follow(doc)
		}
		var all tangle
		all.add(doc)
		b.ReportMetric(float64(all.throughCards), "behind")
	})
}
