// Package document is the graph being edited: its history, what is selected and
// viewed, and every edit that the editor can make. It knows no window.
package document

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
	"github.com/tilewright/tilewright/internal/workflow/packer"
)

// Document is one open graph.
type Document struct {
	// Source is where the graph came from, or where it would be saved.
	Source string
	// OnDisk says that Source is the graph's own file, which saving replaces.
	OnDisk bool
	// Graph and Board are the present version, and Selection is on it. Within a group, they are the group's.
	Graph *graph.Graph
	Board *board.Board
	Selection
	View View
	// Variant is the one that is viewed, edited and rendered, or empty for the defaults.
	Variant string

	// Outside is the node that the file was entered from, if any.
	Outside *Outside

	// entered lists the nodes whose groups were entered, the outermost first.
	entered []level
	calls   *calls

	types      *board.Types
	undo, redo []version
	// merging lets the next edit join the last one, if it has the same label.
	merging bool
	// jointLabel, if set, takes the place of each edit's own.
	jointLabel string
	// saved is the text that need not be asked about on closing.
	saved string
	// overtakenBy is the text that the file was known to hold when a draft of it was recovered.
	overtakenBy string
	// unpacked is a pack's files on disk, once its graph has been saved.
	unpacked *packer.Unpacked
}

// version is what undo or redo returns to.
type version struct {
	label     string
	graph     *graph.Graph
	places    map[string]geom.Point
	selection Selection
	view      View
	variant   string
	entered   []level
}

// These bound the memory of undo over hours of editing: in steps, and in bytes of their text.
const longestHistory, largestHistory = 500, 64 << 20

// From starts a document on a graph that has no file of its own yet.
func From(g *graph.Graph, types *board.Types) *Document {
	d := &Document{Source: g.Location(), types: types, saved: g.Text()}
	d.adopt(g, nil)
	return d
}

// Name is the file's name, for the title.
func (d *Document) Name() string { return filepath.Base(d.Source) }

// Folder is where the graph's file is, or would be.
func (d *Document) Folder() string { return filepath.Dir(d.Source) }

// Dirty reports whether there are unsaved edits.
func (d *Document) Dirty() bool { return d.Graph.Text() != d.saved }

// adopt makes a version of the file the present one, given any of its graphs. It
// leaves the groups that are no longer there.
func (d *Document) adopt(g *graph.Graph, places map[string]geom.Point) {
	graphs := d.descend(g)
	if depth := len(graphs) - 1; depth < len(d.entered) {
		left := d.entered[depth]
		d.entered, d.Selection, d.View, places = d.entered[:depth], left.selection, left.view, left.places
	}
	g = graphs[len(graphs)-1]
	d.Graph, d.Board, d.calls = g, board.New(g, d.types, places), nil
	d.pruneSelection()
	active, _ := g.Main().Variant(d.Variant)
	d.Variant = active.Name
	d.pruneView()
}

// Refresh reads the subgraph files again.
func (d *Document) Refresh() {
	d.types.ForgetFiles()
	d.adopt(d.Graph, d.Board.Places())
}

func (d *Document) version(label string) version {
	return version{label, d.Graph, d.Board.Places(), d.Selection, d.View, d.Variant, d.entered}
}

// Checkpoint ends the undo step, as at the start of each click or key. Between
// checkpoints, edits of one kind are one step, so that a drag is undone at once.
func (d *Document) Checkpoint() { d.merging = false }

// Jointly makes edits of several kinds count as of one, with a label.
func (d *Document) Jointly(label string, edits func() error) error {
	d.jointLabel = label
	defer func() { d.jointLabel = "" }()
	return edits()
}

// UndoLabel names the edit that Undo would take back, or is empty.
func (d *Document) UndoLabel() string { return lastLabel(d.undo) }

// RedoLabel names the edit that Redo would make again, or is empty.
func (d *Document) RedoLabel() string { return lastLabel(d.redo) }

func lastLabel(history []version) string {
	if len(history) == 0 {
		return ""
	}
	return history[len(history)-1].label
}

// Undo takes back the last edit, if there is one.
func (d *Document) Undo() error { return d.travel(&d.undo, &d.redo) }

// Redo makes the last undone edit again, if there is one.
func (d *Document) Redo() error { return d.travel(&d.redo, &d.undo) }

func (d *Document) travel(from, to *[]version) error {
	last := len(*from) - 1
	if last < 0 {
		return nil
	}
	v := (*from)[last]
	// A version from before "save as" must find its files from the new place.
	g, err := d.movedTo(v.graph, d.Graph.Location())
	if err != nil {
		return err
	}
	back, elsewhere := d.version(v.label), !slices.Equal(trail(v.entered), d.Trail())
	if elsewhere {
		// Both ways, an edit is shown in the group where it was made.
		back, back.graph, back.variant = v, d.Graph, d.Variant
	}
	*from, *to = (*from)[:last], append(*to, back)
	d.Selection, d.Variant, d.merging = v.selection, v.variant, false
	if d.restoreView(g, v.view); elsewhere {
		d.View, d.entered = v.view, v.entered
	}
	d.adopt(g, v.places)
	return nil
}

// transaction is an edit in the making. After a step has failed, the rest are void.
type transaction struct {
	*graph.Graph
	err error
	// wires and notes wait to be written together, when the edit ends or calls flush.
	wires []graph.Wire
	notes []graph.Note
	// places holds the middles of all nodes, as the edit leaves them.
	places map[string]geom.Point
	// moved asks for all places to be written to the file.
	moved     bool
	selection Selection
	view      View
	variant   string
}

func (e *transaction) do(g *graph.Graph, err error) {
	if e.err = cmp.Or(e.err, err); e.err == nil {
		e.Graph = g
	}
}

// flush writes the wires and notes that are waiting. One at a time, each would
// cost a reading of the whole file.
func (e *transaction) flush() {
	if e.wires != nil {
		e.do(e.Rewire(e.wires...))
	}
	if e.notes != nil {
		e.do(e.SetNotes(e.notes...))
	}
	e.wires, e.notes = nil, nil
}

func (e *transaction) fail(err error) { e.err = cmp.Or(e.err, err) }

func (e *transaction) place(name string, middle geom.Point) {
	e.places[name], e.moved = geom.Pt(math.Round(middle.X), math.Round(middle.Y)), true
}

// writePlaces stores the layout. A file with none gets it only now, so that
// changing a knob or a wire never adds one.
func (e *transaction) writePlaces() {
	changed := map[string][2]float64{}
	for _, n := range e.Nodes {
		if p, ok := e.places[n.Name]; ok && (!n.Placed || p.Distance(geom.Pt(n.Place[0], n.Place[1])) > 1e-6) {
			changed[n.Name] = [2]float64{math.Round(p.X), math.Round(p.Y)}
		}
	}
	e.do(e.Move(changed))
}

// edit makes one undoable change, or on an error none at all.
func (d *Document) edit(label string, change func(*transaction)) error {
	e := &transaction{Graph: d.Graph, places: d.Board.Places(), selection: d.Selection, view: d.View, variant: d.Variant}
	change(e)
	if e.flush(); e.moved {
		e.writePlaces()
	}
	if e.err != nil || e.Text() == d.Graph.Text() {
		return e.err
	}
	if label = cmp.Or(d.jointLabel, label); !d.merging || d.UndoLabel() != label {
		room := min(largestHistory/len(e.Text()), longestHistory)
		d.undo = append(slices.Delete(d.undo, 0, max(len(d.undo)+1-room, 0)), d.version(label))
	}
	d.redo, d.merging, d.Selection, d.View, d.Variant = nil, true, e.selection, e.view, e.variant
	d.adopt(e.Graph, e.places)
	return nil
}

// Change makes an edit that needs nothing but the graph.
func (d *Document) Change(label string, change func(*graph.Graph) (*graph.Graph, error)) error {
	return d.edit(label, func(e *transaction) { e.do(change(e.Graph)) })
}
