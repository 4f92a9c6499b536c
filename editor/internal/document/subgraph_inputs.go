package document

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/workflow/upgrade"
	"github.com/tilewright/tilewright/runtime"
)

// SubgraphInputs is what feeds a subgraph node, kept so that the subgraph's file
// can be previewed on the pictures that it really gets. The zero value is none.
type SubgraphInputs struct {
	engine *runtime.Engine
	outer  *graph.Graph
	// text is a copy of the nodes above, which above names in the same order.
	text  string
	above []string
	// feeds holds the source of each wired port.
	feeds []graph.Input
}

// InputsOf gathers what feeds a subgraph node whose file is open as inner.
func (d *Document) InputsOf(c *board.Card, inner *Document) (SubgraphInputs, error) {
	s := SubgraphInputs{engine: d.types.Engine, outer: d.Graph}
	for _, in := range c.In {
		if in.Source != nil {
			s.feeds = append(s.feeds, graph.Input{Port: in.Name, From: in.Source.InFull()})
		}
	}
	if s.feeds == nil {
		return s, nil
	}
	above := c.Upstream()
	for _, other := range d.Board.Cards {
		if other != c && above[other] {
			s.above = append(s.above, other.Name)
		}
	}
	// A copy holds no variants.
	varied := &transaction{Graph: d.Graph}
	if d.adoptVariant(varied); varied.err != nil {
		return s, varied.err
	}
	moved, err := d.movedTo(varied.Graph, inner.Graph.Location())
	if err == nil {
		s.text, err = moved.Copy(s.above, nil)
	}
	return s, err
}

// Feed returns a subgraph with its input nodes fed, for previewing only. It is
// safe for concurrent use.
func (s SubgraphInputs) Feed(inner *graph.Graph) *graph.Graph {
	if s.feeds == nil {
		return inner
	}
	g, names, err := upgrade.Paste(s.engine, inner, s.text)
	if err != nil {
		return inner
	}
	e := &transaction{Graph: g}
	e.do(e.SetSize(s.outer.Size))
	e.do(e.SetRenderSize(s.outer.RenderSize))
	e.do(e.SetSeed(s.outer.Seed))
	for _, feed := range s.feeds {
		i := slices.Index(s.above, feed.From.Node)
		if n, ok := inner.Node(feed.Port); ok && n.Type == "input" && i >= 0 {
			e.connect(graph.Output{Node: names[i], Port: feed.From.Port}, graph.Port{Node: n.Name, First: "default"})
		}
	}
	e.flush()
	return e.Graph
}
