package corner

import "image"

// site is a place for a piece, with every other place at which it must be the same.
type site struct {
	// at counts pitches from the top left corner of a tile.
	at      image.Point
	centres []image.Point
}

// sites lists the places of the pieces, in rounds: corners, then edges, then insides.
func (l layout) sites() (rounds [][]site) {
	add := func(at image.Point, kind func(Corners) Corners) {
		var round []site
		index := map[Corners]int{}
		for _, slot := range Slots() {
			shared := kind(CornersAt(Color, slot))
			if _, seen := index[shared]; !seen {
				index[shared], round = len(round), append(round, site{at: at})
			}
			s := &round[index[shared]]
			s.centres = append(s.centres, image.Pt((slot.X*l.pieces.X+at.X)*l.pitch.X, (slot.Y*l.pieces.Y+at.Y)*l.pitch.Y))
		}
		rounds = append(rounds, round)
	}
	add(image.Point{}, func(c Corners) Corners { return Corners{TopLeft: c.TopLeft} })
	for x := 1; x < l.pieces.X; x++ {
		add(image.Pt(x, 0), func(c Corners) Corners { return Corners{TopLeft: c.TopLeft, TopRight: c.TopRight} })
	}
	for y := 1; y < l.pieces.Y; y++ {
		add(image.Pt(0, y), func(c Corners) Corners { return Corners{TopLeft: c.TopLeft, BottomLeft: c.BottomLeft} })
	}
	for y := 1; y < l.pieces.Y; y++ {
		for x := 1; x < l.pieces.X; x++ {
			add(image.Pt(x, y), func(c Corners) Corners { return c })
		}
	}
	return rounds
}

// These are shares of the pitch.
const (
	// band is how far to either side of an edge all tiles that have it are equal.
	band = 0.1
	// core is how far from its centre a piece always shows, so that tiles differ.
	core = 0.3
)

// allows reports whether a piece at a site may take a cell, which is counted from its centre.
func (l layout) allows(at, cell image.Point) bool {
	// The margin keeps a blend, and what levelling reads, inside the limits.
	margin := float64(l.guard() + 1)
	outer := func(cell, pitch int) float64 { return (abs(float64(cell)+0.5) + margin) / float64(pitch) }
	toBorder := func(cell, at, pieces, pitch int) float64 {
		from := float64(at*pitch+cell) + 0.5
		return (min(from, float64(pieces*pitch)-from) - margin) / float64(pitch)
	}
	outX, outY := outer(cell.X, l.pitch.X), outer(cell.Y, l.pitch.Y)
	inX, inY := toBorder(cell.X, at.X, l.pieces.X, l.pitch.X), toBorder(cell.Y, at.Y, l.pieces.Y, l.pitch.Y)
	// The diagonals of the corners part the pieces of level edges from those of upright ones.
	switch {
	case at == image.Point{}:
		return max(outX, outY) < 1
	case at.Y == 0:
		return outX < 1 && inX > band && outY < min(inX, 1)
	case at.X == 0:
		return outY < 1 && inY > band && outX < min(inY, 1)
	}
	return max(outX, outY) < 1 && min(inX, inY) > band
}

func abs[T int | float32 | float64](v T) T { return max(v, -v) }
