package uvmap

import (
	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// A run is a stretch of a row that lies on one tile.
type run struct {
	// end is the column after its last.
	end int32
	// size is how many pixels it takes u, and v, to go from 0 to 1 on that tile.
	size [2]float32
	// first is an earlier run of the tile, or this one.
	first int32
	// rates sums the slopes of u and of v at some samples.
	rates   [2]float32
	samples float32
}

// sizes measures each tile as a whole, so that what is laid out by its size is not
// torn where the slopes vary. It gives the runs of each row.
func (m *Map) sizes(w raster.Worker) [][]run {
	starts := make([]int, m.H+1)
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			for x := 0; x < m.W; x = m.runEnd(x, y) {
				starts[y+1]++
			}
		}
	})
	for y := range m.H {
		starts[y+1] += starts[y]
	}
	runs, rows := tileRuns(budget.Slice[run](w, starts[m.H])), make([][]run, m.H)
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			rows[y] = runs[starts[y]:starts[y+1]]
			for i, x := starts[y], 0; x < m.W; i, x = i+1, int(runs[i].end) {
				runs[i] = m.measure(x, m.runEnd(x, y), y)
				runs[i].first = int32(i)
			}
		}
	})
	for y := range m.H {
		w.Parallel(0, nil)
		if m.Tiles.Has(raster.X) && m.continues(y*m.W+m.W-1, y*m.W) {
			runs.join(starts[y], starts[y+1]-1)
		}
		below := raster.Edge(y+1, m.H, m.Tiles.Has(raster.Y))
		for i, j, x := starts[y], starts[below], 0; x < m.W; {
			end := int(min(runs[i].end, runs[j].end))
			if middle := (x + end) / 2; m.continues(y*m.W+middle, below*m.W+middle) {
				runs.join(i, j)
			}
			if x = end; int(runs[i].end) == end {
				i++
			}
			if int(runs[j].end) == end {
				j++
			}
		}
	}
	for i := range runs {
		tile := &runs[runs.find(i)]
		runs[i].size = [2]float32{float32(m.W), float32(m.H)}
		if tile.samples > 0 {
			runs[i].size = [2]float32{tile.samples / tile.rates[0], tile.samples / tile.rates[1]}
		}
	}
	return rows
}

// continues is joined, but keeps a black ground apart from the black corner of each tile on it.
func (m *Map) continues(a, b int) bool {
	return m.joined(a, b) && (m.U[a] == 0 && m.V[a] == 0) == (m.U[b] == 0 && m.V[b] == 0)
}

func (m *Map) runEnd(x, y int) int {
	row := y * m.W
	us, vs, ids := m.U[row:][:m.W], m.V[row:][:m.W], m.ID
	for x++; x < len(us); x++ {
		// The usual case, without a call.
		u, v := us[x]-us[x-1], vs[x]-vs[x-1]
		if u*u+v*v < leastJump*leastJump/4 && us[x]*us[x-1] > 0 && (ids == nil || ids[row+x] == ids[row+x-1]) && (m.Cover == nil || m.Cover[row+x]*m.Cover[row+x-1] > 0) {
			continue
		}
		if at := row + x; !m.continues(at-1, at) && (m.shows(at-1) || m.shows(at)) {
			return x
		}
	}
	return m.W
}

func (m *Map) measure(from, end, y int) run {
	const stride = 16
	r := run{end: int32(end)}
	for x := from + min(end-from, stride)/2; x < end && m.shows(y*m.W+x); x += stride {
		// Where the rim of a tile is drawn out over a gap, u and v do not span a plane.
		if right, down := m.slopes(x, y); tone.Abs(right.u*down.v-right.v*down.u) > 1e-12 {
			r.rates[0] += tone.Sqrt(right.u*right.u + down.u*down.u)
			r.rates[1] += tone.Sqrt(right.v*right.v + down.v*down.v)
			r.samples++
		}
	}
	return r
}

// tileRuns is a union-find forest, whose roots hold the sums of their tiles.
type tileRuns []run

func (r tileRuns) find(i int) int {
	for ; int(r[i].first) != i; i = int(r[i].first) {
		r[i].first = r[r[i].first].first
	}
	return i
}

func (r tileRuns) join(i, j int) {
	if i, j = r.find(i), r.find(j); i != j {
		root, other := &r[min(i, j)], &r[max(i, j)]
		root.rates, root.samples = [2]float32{root.rates[0] + other.rates[0], root.rates[1] + other.rates[1]}, root.samples+other.samples
		other.first = root.first
	}
}
