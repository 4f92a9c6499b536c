package preview

import (
	"cmp"
	"slices"
	"time"
)

// turn is how one viewer has fared, which decides its place in the line.
type turn struct {
	viewer int
	// quick is set if its last full picture came within an instant.
	quick bool
	// took is how long its last first picture took, or had taken when it was cancelled.
	took time.Duration
	// missed is set while it has had no picture for a request.
	missed bool
	// sharp is set once it has the full picture for the request in hand.
	sharp bool
}

// lineUp starts a request. A viewer that got nothing last time goes first, and else the
// faster one, so neither a slow picture nor a quick drag keeps a viewer waiting for good.
func (w *worker) lineUp() {
	w.turns = slices.DeleteFunc(w.turns, func(t *turn) bool { return t.viewer >= len(w.viewers) })
	for len(w.turns) < len(w.viewers) {
		w.turns = append(w.turns, &turn{viewer: len(w.turns)})
	}
	slices.SortStableFunc(w.turns, func(a, b *turn) int {
		switch {
		case a.missed == b.missed:
			return cmp.Compare(a.took, b.took)
		case a.missed:
			return -1
		}
		return 1
	})
	for _, t := range w.turns {
		t.missed, t.sharp = true, false
	}
}

// publish shows the pictures of one viewer, beside those that the others have.
func (w *worker) publish(t *turn, pictures []Picture, sharp bool) {
	t.missed, t.sharp = false, sharp
	w.update(func(s *State) {
		w.pictures = append(w.pictures, make([][]Picture, len(w.viewers))...)[:len(w.viewers)]
		w.pictures[t.viewer] = pictures
		s.Pictures = slices.Concat(w.pictures...)
		s.Refining = len(w.notify) > 0 || slices.ContainsFunc(w.turns, func(t *turn) bool { return !t.sharp })
		if !slices.ContainsFunc(w.turns, func(t *turn) bool { return t.missed }) {
			s.Shown = w.graph
		}
	})
	w.queue.Wake()
}
