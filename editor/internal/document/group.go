package document

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/files/filename"
	"github.com/tilewright/tilewright/internal/text/literal"
)

// toGroup lists the cards that are selected or lie on a selected backdrop, in the file's order, and the notes that do.
func (d *Document) toGroup() (cards []*board.Card, notes []string) {
	chosen := d.WithBackdropContents(d.Selection)
	nodes, _ := chosen.Sets()
	return slices.DeleteFunc(slices.Clone(d.Board.Cards), func(c *board.Card) bool { return !nodes[c.Name] || staysOutside(c) }), chosen.Notes
}

// staysOutside reports a node that would not do its job from inside a group.
func staysOutside(c *board.Card) bool { return c.Decl.Write != nil || c.Is("input") || c.Is("output") }

// CheckGroup says why the selected nodes cannot become a subgraph, or returns nil.
func (d *Document) CheckGroup() error {
	cards, _ := d.toGroup()
	if len(cards) == 0 {
		return errors.New("select the nodes to group first: write, material, input and output nodes stay outside")
	}
	in, _ := borders(cards)
	below := board.Downstream(cards...)
	if i := slices.IndexFunc(in, func(b *border) bool { return below[b.from.Card] }); i >= 0 {
		through, cure := in[i].from.Card, "select that too"
		if staysOutside(through) {
			cure = "a " + through.Type + " node stays outside"
		}
		return fmt.Errorf("the pipe leaves the group and comes back through %s: %s", through.Name, cure)
	}
	return nil
}

// grouping is the selection on its way into a subgraph.
type grouping struct {
	Selection
	cards   []*board.Card
	in, out []*border
	// body is the subgraph, in the place of the document's file, and knobs hand it the parameters that it uses.
	body  *graph.Graph
	knobs []graph.Knob
}

// Group moves the selection into a group in the file, and puts a subgraph node in
// its place. The picture stays the same.
func (d *Document) Group() error {
	s, err := d.prepareGroup()
	if err != nil {
		return err
	}
	return d.edit("Group", func(e *transaction) {
		// The bounds are checked where the values come from, and may widen there.
		body := &transaction{Graph: s.body}
		for _, p := range s.body.Params {
			p.Min, p.Max = nil, nil
			body.do(body.SetParam(p))
		}
		g, name, err := e.AddGroup(d.NameForGroup(), body.Graph)
		e.do(g, cmp.Or(body.err, err))
		s.replace(e, name, graph.Value{Text: literal.GroupFile(name)})
	})
}

// result is the card whose place the subgraph node takes, so that the pipe below stays straight.
func (s *grouping) result() *board.Card {
	if len(s.out) == 0 {
		return s.cards[0]
	}
	return s.out[0].from.Card
}

// replace puts a subgraph node in the place of the selection.
func (s *grouping) replace(e *transaction, name string, file graph.Value) {
	node := graph.Node{Name: e.UnusedName(name), Type: "subgraph", Knobs: append([]graph.Knob{{Name: "file", Value: file}}, s.knobs...)}
	for _, b := range s.in {
		node.Inputs = append(node.Inputs, graph.Input{Port: strings.ToLower(b.port), From: b.readers[0].From})
	}
	if len(s.in) == 1 {
		node.Inputs[0].Port = ""
	}
	// Wires that were all hidden stay so. The place follows below.
	node.InputsHidden = len(s.in) > 0 && !slices.ContainsFunc(s.in, func(b *border) bool {
		return slices.ContainsFunc(b.readers, func(in *board.Inlet) bool { return !in.Card.InputsHidden })
	})
	node.Placed = node.InputsHidden
	e.do(e.AddNode(node))
	for i, b := range s.out {
		output := graph.Output{Node: node.Name}
		if len(s.out) > 1 {
			output.Port = strings.ToLower(b.port)
		}
		for _, reader := range b.readers {
			e.connect(output, reader.Port())
		}
		if i == 0 {
			output.Port = ""
		}
		e.view.follow(b.from.Card.Name, func(graph.Output) graph.Output { return output })
	}
	e.flush()
	e.do(e.CutNodes(s.Nodes...))
	e.do(e.RemoveNotes(s.Notes...))
	e.place(node.Name, s.result().Rect.Center())
	e.selection = Selection{Nodes: []string{node.Name}}
	// The name may have been that of a node which has gone.
	if _, taken := e.Node(name); !taken {
		e.rename(node.Name, name)
	}
}

// prepareGroup builds the subgraph of the selection.
func (d *Document) prepareGroup() (*grouping, error) {
	if err := d.CheckGroup(); err != nil {
		return nil, err
	}
	s := new(grouping)
	s.cards, s.Notes = d.toGroup()
	for _, c := range s.cards {
		s.Nodes = append(s.Nodes, c.Name)
	}
	text, err := d.Graph.Copy(s.Nodes, s.Notes)
	if err == nil {
		s.body, err = d.Graph.WithContent([]byte(text))
	}
	if err != nil {
		return nil, err
	}
	e := &transaction{Graph: s.body, places: d.Board.Places()}
	for _, p := range s.body.Params {
		name := p.Name
		for taken := literal.IsSubgraphKey(name); taken; _, taken = e.Param(name) {
			name += "_value"
		}
		e.do(e.RenameParam(p.Name, name))
		s.knobs = append(s.knobs, graph.Knob{Name: strings.ToLower(name), Value: graph.Value{Text: "$" + p.Name}})
	}
	s.in, s.out = borders(s.cards)
	s.addPorts(e, d.Bounds(s.Selection))
	e.writePlaces()
	s.body = e.Graph
	return s, e.err
}

// addPorts gives the body its inputs above some bounds, and its outputs below.
func (s *grouping) addPorts(e *transaction, bounds geom.Rect) {
	renamed := namePorts(s.cards, s.in, s.out)
	e.renameAll(renamed)
	inner := func(c *board.Card) string { return cmp.Or(renamed[c.Name], c.Name) }
	var ports []graph.Node
	entries := map[*board.Outlet]graph.Output{}
	for _, b := range s.in {
		ports, entries[b.from] = append(ports, graph.Node{Name: b.port, Type: "input"}), graph.Output{Node: b.port}
	}
	for _, b := range s.out {
		from := b.from.Output()
		if len(b.readers) > 0 {
			from = b.readers[0].From
		}
		from.Node = inner(b.from.Card)
		ports = append(ports, graph.Node{Name: b.port, Type: "output", Inputs: []graph.Input{{From: from}}})
	}
	e.do(e.AddNodes(ports...))
	e.feedCopies(s.cards, inner, func(in *board.Inlet) graph.Output { return entries[in.Source] })
	e.flush()
	const clear = board.Spacing + board.Body/2
	e.placeInRow(s.in, bounds.Y-clear, func(b *border) float64 { return b.readers[0].Card.Rect.Center().X })
	e.placeInRow(s.out, bounds.Bottom()+clear, func(b *border) float64 { return b.from.Card.Rect.Center().X })
}

// placeInRow puts ports side by side, each as near as it can be to where its wire is straight.
func (e *transaction) placeInRow(ports []*border, y float64, wanted func(*border) float64) {
	x := math.Inf(-1)
	for _, b := range slices.SortedStableFunc(slices.Values(ports), func(a, b *border) int { return cmp.Compare(wanted(a), wanted(b)) }) {
		x = max(wanted(b), x+board.CardWidth+board.Spacing)
		e.place(b.port, geom.Pt(x, y))
	}
}

// NodeName makes a name for a node from that of a file.
func NodeName(path string) string {
	stem := filename.Stem(path)
	words := strings.FieldsFunc(stem, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
	name := []rune(strings.Join(words, "_"))
	return cmp.Or(string(name[:min(len(name), 40)]), "file")
}
