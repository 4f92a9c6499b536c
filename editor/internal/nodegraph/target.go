package nodegraph

import (
	"slices"

	"github.com/tilewright/tilewright/editor/internal/board"
	"github.com/tilewright/tilewright/editor/internal/document"
	"github.com/tilewright/tilewright/editor/internal/geom"
)

// target is what is under the pointer. With a port, card is set too.
type target struct {
	card   *board.Card
	inlet  *board.Inlet
	outlet *board.Outlet
	// wire is the input at which the wire ends.
	wire *board.Inlet
	// stub is the input whose wire is hidden.
	stub *board.Inlet
	note string
	// corner is set on the grip that resizes the note.
	corner bool
}

// How near the pointer must be, on the screen.
const portReach, wireReach = 10, 5

func (p *Pane) targetAt(screen geom.Point) target {
	at := p.camera.ToPlane(screen)
	if in := p.stubAt(screen); in != nil {
		return target{stub: in}
	}
	if t := p.cardAt(screen); t.card != nil {
		return t
	}
	if t := p.noteAt(at, false); t.note != "" {
		return t
	}
	if wire := p.wireNear(screen, wireReach, func(*board.Inlet) bool { return true }); wire != nil {
		return target{wire: wire}
	}
	return p.noteAt(at, true)
}

func (p *Pane) cardAt(screen geom.Point) (found target) {
	reach := min(portReach, 16*p.camera.Zoom)
	for _, c := range p.Doc.Board.Cards {
		r := p.cardRect(c)
		if !r.Inset(-reach, -reach).Contains(screen) {
			continue
		}
		nearest := reach
		if r.Contains(screen) {
			// On the card the ports give way, so that a small one can still be moved.
			found, nearest = target{card: c}, min(reach, r.H/6)
		}
		for _, in := range c.In {
			if d := p.onScreen(c, in.At()).Distance(screen); d < nearest {
				found, nearest = target{card: c, inlet: in}, d
			}
		}
		for _, out := range c.Out {
			if d := p.onScreen(c, out.At()).Distance(screen); d < nearest {
				found, nearest = target{card: c, outlet: out}, d
			}
		}
	}
	return found
}

func (p *Pane) noteAt(at geom.Point, backdrops bool) target {
	for _, note := range slices.Backward(p.Doc.Graph.Notes) {
		r := document.NoteRect(note)
		if note.Backdrop != backdrops || !r.Contains(at) {
			continue
		}
		if corner := p.camera.ToScreen(at).Distance(p.camera.ToScreen(r.Max())) < min(20, r.H*p.camera.Zoom/2); corner || !backdrops || at.Y < r.Y+document.BackdropHeader/p.camera.stretch {
			return target{note: note.Name, corner: corner}
		}
	}
	return target{}
}

// wireNear finds the nearest wanted wire within reach of a point of the screen.
func (p *Pane) wireNear(screen geom.Point, reach float64, wanted func(*board.Inlet) bool) (found *board.Inlet) {
	around := geom.Around(screen, 2*reach, 2*reach)
	for _, c := range p.Doc.Board.Cards {
		for _, in := range c.In {
			if !p.shows(in) {
				continue
			}
			if d := screen.DistanceToPath(p.wirePath(in, around)); d < reach && wanted(in) {
				found, reach = in, d
			}
		}
	}
	return found
}
