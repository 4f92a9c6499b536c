package document

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/editor/internal/arrange"
	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/geom"
	"github.com/tilewright/tilewright/graph"
)

// BackdropHeader is the height of the bar by which a backdrop is dragged.
const BackdropHeader = arrange.Header

// NoteRect is where a note is. One with no size gets a usable one.
func NoteRect(n graph.Note) geom.Rect {
	if n.Size == [2]float64{} {
		n.Size = [2]float64{200, 100}
	}
	const far = board.Farthest
	return geom.R(geom.Clamp(n.Place[0], -far, far), geom.Clamp(n.Place[1], -far, far), geom.Clamp(n.Size[0], 80, far), geom.Clamp(n.Size[1], 40, far))
}

func backdropAround(r geom.Rect) geom.Rect {
	const margin = arrange.Margin
	return geom.R(r.X-margin, r.Y-margin-BackdropHeader, r.W+2*margin, r.H+2*margin+BackdropHeader)
}

func (e *transaction) setNote(n graph.Note, r geom.Rect) {
	n.Place, n.Size = [2]float64{math.Round(r.X), math.Round(r.Y)}, [2]float64{math.Round(r.W), math.Round(r.H)}
	e.notes = append(e.notes, n)
	// A note belongs with the nodes around it, so their places must be kept too.
	e.moved = true
}

// AddNote adds a note at a point, or a backdrop around the selected nodes.
func (d *Document) AddNote(backdrop bool, at geom.Point) error {
	note, r := graph.Note{Text: "Note"}, d.Board.FreeSpot(geom.Around(at, 200, 100), nil)
	if backdrop {
		note, r = graph.Note{Text: "Backdrop", Backdrop: true}, geom.Around(at, 360, 260)
		if len(d.Nodes) > 0 {
			r = backdropAround(board.Bounds(d.Selected()))
		}
	}
	return d.edit("Add "+note.Text, func(e *transaction) {
		e.setNote(note, r)
		if e.flush(); e.err == nil {
			e.selection = Selection{Notes: []string{e.Notes[len(e.Notes)-1].Name}}
		}
	})
}

// SetNote changes a note, and puts it at r.
func (d *Document) SetNote(n graph.Note, r geom.Rect) error {
	return d.edit("Edit note", func(e *transaction) { e.setNote(n, r) })
}

// WithBackdropContents adds to a selection all that lies on its backdrops.
func (d *Document) WithBackdropContents(s Selection) Selection {
	carried := Selection{slices.Clone(s.Nodes), slices.Clone(s.Notes)}
	chosen, nodes, notes := setOf(s.Notes), setOf(s.Nodes), setOf(s.Notes)
	for _, backdrop := range d.Graph.Notes {
		if !backdrop.Backdrop || !chosen[backdrop.Name] {
			continue
		}
		area := NoteRect(backdrop)
		for _, c := range d.Board.Cards {
			if area.Contains(c.Rect.Center()) && !nodes[c.Name] {
				carried.Nodes, nodes[c.Name] = append(carried.Nodes, c.Name), true
			}
		}
		for _, n := range d.Graph.Notes {
			if r := NoteRect(n); area.Contains(r.Min()) && area.Contains(r.Max()) && !notes[n.Name] {
				carried.Notes, notes[n.Name] = append(carried.Notes, n.Name), true
			}
		}
	}
	return carried
}

// Bounds is the rectangle around a selection, or around everything if it is empty.
func (d *Document) Bounds(s Selection) (r geom.Rect) {
	if s.Empty() {
		r = board.Bounds(d.Board.Cards)
	}
	for _, name := range s.Nodes {
		r = r.Union(d.Board.Card(name).Rect)
	}
	notes := setOf(s.Notes)
	for _, n := range d.Graph.Notes {
		if s.Empty() || notes[n.Name] {
			r = r.Union(NoteRect(n))
		}
	}
	return r
}
