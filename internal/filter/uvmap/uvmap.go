// Package uvmap lays a source on the tiles of a picture of coordinates, in which red
// and green run over each tile and jump between tiles.
package uvmap

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Map is a picture of coordinates.
type Map struct {
	raster.Format
	// U and V are the coordinates. ID tells tiles apart, and Cover is 0 off them. Those two may be nil.
	U, V, ID, Cover []float32
}

// New takes the ID from a grey picture of the same size, or without one from blue.
func New(uv, id *raster.Image) *Map {
	m := &Map{Format: uv.Format, U: uv.Plane(0), V: uv.Plane(min(1, uv.Colors()-1))}
	if id != nil {
		m.ID, m.Tiles = id.Plane(0), m.Tiles&id.Tiles
	} else if uv.Colors() > 2 {
		m.ID = uv.Plane(2)
	}
	if uv.Alpha {
		m.Cover = uv.Plane(uv.Colors())
	}
	return m
}

// A step is a change of u and v.
type step struct{ u, v float32 }

func (s step) size() float32 { return tone.Abs(s.u) + tone.Abs(s.v) }

func (m *Map) between(from, to int) step { return step{m.U[to] - m.U[from], m.V[to] - m.V[from]} }

func (m *Map) shows(pixel int) bool { return m.Cover == nil || m.Cover[pixel] > 0 }

// leastJump is the step that parts two tiles whose ids are alike.
const leastJump = 0.25

// joined reports whether two neighbours lie on one tile.
func (m *Map) joined(a, b int) bool {
	return m.shows(a) && m.shows(b) && (m.ID == nil || tone.Abs(m.ID[a]-m.ID[b]) < 1e-5) && m.between(a, b).size() < leastJump
}

// slope is the step at a pixel along one axis, taken from the side on which
// there is no jump. Past an edge that does not wrap, a pixel is its own neighbour.
func (m *Map) slope(before, at, after int) (_ step, known bool) {
	behind, ahead := m.between(before, at), m.between(at, after)
	if m.shows(before) && m.shows(after) && before != at && after != at && agree(behind, ahead) {
		return step{(behind.u + ahead.u) / 2, (behind.v + ahead.v) / 2}, true
	}
	hasBehind, hasAhead := before != at && m.joined(before, at), after != at && m.joined(at, after)
	if hasBehind && (!hasAhead || behind.size() < ahead.size()) {
		return behind, true
	}
	return ahead, hasAhead
}

func agree(a, b step) bool {
	return 4*step{a.u - b.u, a.v - b.v}.size() <= step{a.u + b.u, a.v + b.v}.size()
}

// slopes gives the steps for a pixel to the right, and for one down.
func (m *Map) slopes(x, y int) (right, down step) {
	at, wrapX, wrapY := y*m.W+x, m.Tiles.Has(raster.X), m.Tiles.Has(raster.Y)
	right, hasRight := m.slope(y*m.W+raster.Edge(x-1, m.W, wrapX), at, y*m.W+raster.Edge(x+1, m.W, wrapX))
	down, hasDown := m.slope(raster.Edge(y-1, m.H, wrapY)*m.W+x, at, raster.Edge(y+1, m.H, wrapY)*m.W+x)
	// The tip of a tile may be one pixel wide, and a whole tile one pixel.
	switch {
	case !hasRight && !hasDown:
		const smallest = 0.25
		return step{smallest, 0}, step{0, smallest}
	case !hasRight:
		right = step{down.v, -down.u}
	case !hasDown:
		down = step{-right.v, right.u}
	}
	return right, down
}

// rowOfSlopes fills a row's changes of u and of v, for a pixel to the right and for one down.
func (m *Map) rowOfSlopes(right, down [2][]float32, y int) {
	inner := y > 0 && y < m.H-1
	for x, at := 0, y*m.W; x < m.W; x, at = x+1, at+1 {
		if !m.shows(at) {
			right[0][x], right[1][x], down[0][x], down[1][x] = 0, 0, 0, 0
			continue
		}
		// Most pixels lie well inside a tile.
		if inner && x > 0 && x < m.W-1 && m.Cover == nil {
			left, ahead, above, below := m.between(at-1, at), m.between(at, at+1), m.between(at-m.W, at), m.between(at, at+m.W)
			if agree(left, ahead) && agree(above, below) {
				right[0][x], right[1][x], down[0][x], down[1][x] = (left.u+ahead.u)/2, (left.v+ahead.v)/2, (above.u+below.u)/2, (above.v+below.v)/2
				continue
			}
		}
		r, d := m.slopes(x, y)
		right[0][x], right[1][x], down[0][x], down[1][x] = r.u, r.v, d.u, d.v
	}
}
