package document

import "github.com/tilewright/tilewright/graph"

// Sides is what one viewer shows.
type Sides struct {
	// A is the picture, and B the other side of a wipe. Either may be zero.
	A, B graph.Output
}

// Of gives the sides of the left viewer, 0, or of the right one, 1.
func (v *View) Of(viewer int) *Sides {
	if viewer == v.Active {
		return &v.Sides
	}
	return &v.Other
}

// Activate picks the viewer that keys and edits act on.
func (v *View) Activate(viewer int) {
	if viewer != v.Active {
		v.Active, v.Sides, v.Other = viewer, v.Other, v.Sides
	}
}

// restoreView takes each viewer whose node is not in g back to an earlier view.
func (d *Document) restoreView(g *graph.Graph, earlier View) {
	for viewer := range 2 {
		if _, exists := g.Node(d.View.Of(viewer).A.Node); !exists {
			if *d.View.Of(viewer) = *earlier.Of(viewer); viewer == d.View.Active {
				d.View.Keys = earlier.Keys
			}
		}
	}
}

func (d *Document) pruneView() {
	for viewer := range 2 {
		sides := d.View.Of(viewer)
		if d.Board.Outlet(sides.A) == nil {
			sides.A = Result(d.Board)
		}
		if d.Board.Outlet(sides.B) == nil {
			sides.B = graph.Output{}
		}
	}
}
