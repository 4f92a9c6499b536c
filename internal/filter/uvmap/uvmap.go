// Package uvmap lays a source on the tiles of a picture of coordinates, in which red
// and green run over each tile and jump between tiles.
package uvmap

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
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

// batch is the most pixels that are worked on at a time.
const batch = 512

// rowOfSlopes fills a row's changes of u and of v, for a pixel to the right and for one down.
func (m *Map) rowOfSlopes(right, down [2][]float32, y int) {
	exactly := func(x int) {
		var r, d step
		if m.shows(y*m.W + x) {
			r, d = m.slopes(x, y)
		}
		right[0][x], right[1][x], down[0][x], down[1][x] = r.u, r.v, d.u, d.v
	}
	if y == 0 || y == m.H-1 {
		for x := range m.W {
			exactly(x)
		}
		return
	}
	exactly(0)
	exactly(m.W - 1)
	// Most pixels lie well inside a tile.
	var across, along [batch]float32
	for x := 1; x < m.W-1; x += batch {
		n, at := min(batch, m.W-1-x), y*m.W+x
		m.centred(across[:n], right[0][x:x+n], right[1][x:x+n], at, 1)
		m.centred(along[:n], down[0][x:x+n], down[1][x:x+n], at, m.W)
		for i := range n {
			if !(across[i] <= 0 && along[i] <= 0 && (m.Cover == nil || m.showsAround(at+i))) {
				exactly(x + i)
			}
		}
	}
}

func (m *Map) showsAround(at int) bool {
	return m.Cover[at] > 0 && m.Cover[at-1] > 0 && m.Cover[at+1] > 0 && m.Cover[at-m.W] > 0 && m.Cover[at+m.W] > 0
}

// centred gives the mean of the steps on both sides of some pixels from at on.
// Where the two do not agree, discord is above zero.
func (m *Map) centred(discord, us, vs []float32, at, stride int) {
	var room [2][batch]float32
	behind, ahead := room[0][:len(us)], room[1][:len(us)]
	clear(discord)
	addSize := func(of []float32, weight float32) {
		vec.ScaleOffset(ahead, of, -1, 0)
		vec.Max(ahead, ahead, of)
		vec.AddScaled(discord, ahead, weight)
	}
	for i, plane := range [2][]float32{m.U, m.V} {
		mean := [2][]float32{us, vs}[i]
		vec.Sub(behind, plane[at:], plane[at-stride:])
		vec.Sub(ahead, plane[at+stride:], plane[at:])
		vec.Mix(mean, behind, ahead, 0.5, 0.5)
		vec.Sub(behind, behind, ahead)
		addSize(behind, 4)
		addSize(mean, -2)
	}
}
