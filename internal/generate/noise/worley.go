package noise

import (
	"math"
	"slices"
)

// Feature says what Worley noise shows.
type Feature string

// The features.
const (
	// F1 and F2 are the distances to the nearest point and to the next.
	F1 Feature = "f1"
	F2 Feature = "f2"
	// Walls is their difference, which is zero between two points' regions.
	Walls Feature = "f2-f1"
	// ID is a random level for the nearest point.
	ID Feature = "id"
)

// Metric says how Worley noise measures distance.
type Metric string

// The metrics. Squared is the square of Euclidean.
const (
	Euclidean Metric = "euclidean"
	Squared   Metric = "squared"
	Manhattan Metric = "manhattan"
	Chebyshev Metric = "chebyshev"
)

// Worley is Steven Worley's cellular noise, with one point in each cell.
// Distances are in cells, and stop at farthest.
type Worley struct {
	Feature Feature
	Metric  Metric
	// Jitter is the share of its cell, from 0 to 1, in which a point may lie.
	Jitter float64
}

// Every point within farthest lies in a window of four cells along x, so the
// search is exact. The usual three cells miss some, which shows as cracks.
const (
	farthest    = 1.5
	windowCells = 4
)

// A cell's detail is finer than a smooth noise's, so it is gone sooner. The
// kernels rely on that: they never meet more cells than columns.
func (Worley) limit() float64 { return 1 }

type worleySampler struct {
	Worley
	*lattice
	join, keep int
	// scale turns cells along y and z into cells along x, which undoes the
	// stretch that rounding the counts brought.
	scale [3]float64
	// first is each column's first entry of a row of points, and from how far the
	// column lies from that entry's cell. Both go on to a whole vector.
	first []int32
	from  []float32
	// points has a slot for each row of cells that is in use. A slot holds the
	// points' x, y and z within their cells, and their ids, each a plane long.
	// Entry i is cell i - 2, as a window starts up to two cells before the image.
	points []float32
	plane  int
	// held names the row in each slot. A layer of cells has slotRows of them.
	held     [][2]int
	slotRows int
	// The rest is scratch for addNearest.
	slots, kept             []int32
	places, heights, trials []float32
}

// slotLayers covers the ranks on either side.
const slotLayers = 8

func (n Worley) sampler(l *lattice) sampler {
	width := (len(l.cell) + widestVector - 1) / widestVector * widestVector
	s := &worleySampler{
		Worley: n, lattice: l, first: make([]int32, width), from: make([]float32, width),
		plane: l.axes[0].cells + 1 + windowCells + widestVector, slotRows: slotLayers,
	}
	switch n.Metric {
	case Manhattan:
		s.join = bySum
	case Chebyshev:
		s.join = byLargest
	}
	switch n.Feature {
	case F2, Walls:
		s.keep = keepSecond
	case ID:
		s.keep = keepID
	}
	stretch := func(a latticeAxis) float64 { return a.wanted / float64(a.cells) }
	for i, a := range l.axes {
		s.scale[i] = min(max(stretch(a)/stretch(l.axes[0]), 1/farthest), farthest)
	}
	slots, most := s.slotRows, windowCells*len(flatOrder)
	if l.volume {
		// A brick's rows come round again in each slice.
		s.slotRows += min(brickRows, l.axes[1].pixels) * l.axes[1].cells / l.axes[1].pixels
		slots, most = slotLayers*s.slotRows, windowCells*len(solidOrder)
	} else {
		s.scale[2] = 0
	}
	s.points, s.held = make([]float32, slots*4*s.plane), slices.Repeat([][2]int{{math.MinInt, 0}}, slots)
	s.trials, s.kept = make([]float32, most*4*widestVector), make([]int32, most+1)
	for x := range width {
		column := min(x, len(l.cell)-1)
		cell, within := l.cell[column], l.within[column]
		s.first[x], s.from[x] = cell, within+2
		if within >= 0.5 {
			s.first[x], s.from[x] = cell+1, within+1
		}
	}
	return s.sample
}

// sample goes by bands of rows, each within one row of cells. A taller band
// shares the search among more pixels, but leaves more points in the running.
func (s *worleySampler) sample(sum *sheet, top, z int, t terms) {
	down := s.axes[1]
	tallest := min(max(down.pixels/down.cells/2, 16), 32)
	for y := 0; y < sum.height; y += len(s.heights) {
		j, v := down.place(top + y)
		s.heights = append(s.heights[:0], float32(s.scale[1]*v))
		last := v
		for next := y + 1; next < min(y+tallest, sum.height); next++ {
			cell, within := down.place(top + next)
			if cell != j {
				break
			}
			s.heights, last = append(s.heights, float32(s.scale[1]*within)), within
		}
		s.listRows(j, v, last, z)
		addNearest(sum.from(y), sum.stride, s.first, s.from, s.heights, s.points, s.plane, s.slots, s.places,
			s.search(t), s.trials, s.kept, s.join, s.keep, s.flags())
	}
}

func (s *worleySampler) flags() (flags int) {
	if s.volume {
		flags |= inVolume
	}
	if s.Metric == Euclidean && s.keep != keepID {
		flags |= takesRoots
	}
	return flags
}

func (s *worleySampler) search(t terms) *search {
	first, last := s.heights[0], s.heights[len(s.heights)-1]
	const rounding = 1e-6
	p := search{
		atStart: joined(s.join, farthest, 0), atMiddle: (first + last) / 2, atReach: (last-first)/2 + rounding,
		atOtherWeight: 2, atLinear: t.linear, atAbs: t.abs, atSquare: t.square,
	}
	switch s.Feature {
	case F1:
		p[atBestWeight], p[atOtherWeight] = 2, 0
	case Walls:
		p[atBestWeight] = -2
	case ID:
		// Some point must win, even beyond the limit.
		p[atStart] = 1e30
	}
	return &p
}

// listRows lists the rows of cells that are within the limit of a band, which lies from first to last down row j.
func (s *worleySampler) listRows(j int, first, last float64, z int) {
	k, w := s.axes[2].place(z)
	rows, layers, order := s.byNearness(1, first, last), s.byNearness(2, w, w), flatOrder
	if s.volume {
		order = solidOrder
	}
	s.slots, s.places = s.slots[:0], s.places[:0]
	for _, rank := range order {
		row, layer := rows[rank[0]], layers[rank[1]]
		if gap := joined(s.join, row.gap, joined(s.join, layer.gap, 0)); gap < joined(s.join, farthest, 0) {
			s.slots = append(s.slots, int32(s.slot(j+row.offset, k+layer.offset)))
			s.places = append(s.places, gap, float32(s.scale[1]*float64(row.offset)), float32(s.scale[2]*(float64(layer.offset)-w)))
		}
	}
}

// neighbour is a cell near some pixels on one axis: how many cells away, and the least distance to a point in it.
type neighbour struct {
	offset int
	gap    float32
}

// ranks counts the cells of one axis that can lie within farthest, at the least scale.
const ranks = 7

func (s *worleySampler) byNearness(axis int, first, last float64) (cells [ranks]neighbour) {
	middle, side := (first+last)/2, 1
	if middle < 0.5 {
		side = -1
	}
	for rank, offset := range [ranks]int{0, side, -side, 2 * side, -2 * side, 3 * side, -3 * side} {
		gap := max(math.Abs(float64(offset)+0.5-middle)-(s.Jitter+last-first)/2, 0)
		cells[rank] = neighbour{offset, float32(s.scale[axis] * gap)}
	}
	return cells
}

// The orders list pairs of ranks along y and z, about nearest first, so that
// most far rows of cells are ruled out before they are tried.
var flatOrder, solidOrder = searchOrder(1), searchOrder(ranks)

func searchOrder(layers int) (order [][2]int) {
	for i := range ranks * layers {
		order = append(order, [2]int{i % ranks, i / ranks})
	}
	slices.SortStableFunc(order, func(a, b [2]int) int { return a[0]*a[0] + a[1]*a[1] - b[0]*b[0] - b[1]*b[1] })
	return order
}

// slot returns the place in points of a row of cells.
func (s *worleySampler) slot(j, k int) int {
	// No neighbour lies so far before the image as to make these negative.
	slot := (j + slotLayers) % s.slotRows
	if s.volume {
		slot += (k + slotLayers) % slotLayers * s.slotRows
	}
	start := slot * 4 * s.plane
	if s.held[slot] == [2]int{j, k} {
		return start
	}
	s.held[slot] = [2]int{j, k}
	seed, step, least := s.rowSeed(j, k), float32(s.Jitter)/(1<<16), float32(1-s.Jitter)/2
	cells, scaleY, scaleZ := s.axes[0].cells, float32(s.scale[1]), float32(s.scale[2])
	plane := func(n int) []float32 { return s.points[start+n*s.plane+2:][:cells] }
	x, y, z, id := plane(0), plane(1), plane(2), plane(3)
	for i := range x {
		bits := seed.At(i)
		x[i], y[i] = least+step*float32(uint16(bits)), scaleY*(least+step*float32(uint16(bits>>16)))
		if s.volume || s.keep == keepID {
			z[i], id[i] = scaleZ*(least+step*float32(uint16(bits>>32))), float32(uint16(bits>>48))/(1<<16-1)
		}
	}
	for _, i := range [...]int{-2, -1, cells, cells + 1, cells + 2} {
		from := s.axes[0].wrap(i)
		for at := start + 2; at < start+4*s.plane; at += s.plane {
			s.points[at+i] = s.points[at+from]
		}
	}
	return start
}
