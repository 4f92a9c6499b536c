package ink

import (
	"math"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/raster"
)

// bandRows is the height of the bands by which edges are looked up.
const bandRows = 16

type layout uint8

const (
	// clipped drops what leaves the frame, and wrapping brings it back on the other side.
	clipped layout = iota
	wrapping
	// transposed swaps x and y.
	transposed
)

// edge is a side of a polygon, from its top down.
type edge struct {
	top, bottom, x, slope float64
	// lap counts the frames by which it was moved up. Each lap is filled by itself.
	lap     int32
	winding int8
	cut     bool
}

func (e *edge) at(y float64) float64 { return e.x + (y-e.top)*e.slope }

// table holds a region's edges, by the bands that they cross.
type table struct {
	width, height int
	layout        layout
	evenOdd       bool
	edges         []edge
	firstBand     int
	bands         [][]int32
}

func (r Region) table(w raster.Worker, size raster.Size, l layout) *table {
	t := &table{width: size.W, height: size.H, layout: l, evenOdd: r.EvenOdd}
	if l&transposed != 0 {
		t.width, t.height = t.height, t.width
	}
	count, entries, lastBand := 0, 0, -1
	t.firstBand = t.height
	t.eachEdge(r, func(_ edge, first, last int) {
		count, entries = count+1, entries+last-first+1
		t.firstBand, lastBand = min(t.firstBand, first), max(lastBand, last)
	})
	if count == 0 {
		return t
	}
	budget.Reserve(w, count*int(unsafe.Sizeof(edge{}))+entries*8)
	t.edges, t.bands = make([]edge, 0, count), make([][]int32, lastBand-t.firstBand+1)
	t.eachEdge(r, func(e edge, first, last int) {
		for band := first - t.firstBand; band <= last-t.firstBand; band++ {
			t.bands[band] = append(t.bands[band], int32(len(t.edges)))
		}
		t.edges = append(t.edges, e)
	})
	return t
}

// eachEdge visits the edges that touch the frame's rows, with their first and last bands.
func (t *table) eachEdge(r Region, visit func(e edge, first, last int)) {
	height := float64(t.height)
	r.sides(func(from, to outline.Point, cut bool) {
		if t.layout&transposed != 0 {
			from, to = outline.Point{X: from.Y, Y: from.X}, outline.Point{X: to.Y, Y: to.X}
		}
		e := edge{winding: 1, cut: cut}
		if from.Y > to.Y {
			from, to, e.winding = to, from, -1
		}
		// A level edge crosses no scanline, but says where to put one.
		if e.x = from.X; to.Y-from.Y > 1e-100 {
			e.slope = (to.X - from.X) / (to.Y - from.Y)
		} else if from.X == to.X {
			return
		}
		lap, lastLap := 0.0, 0.0
		if t.layout&wrapping != 0 {
			lap, lastLap = math.Floor(from.Y/height), math.Floor(to.Y/height)
		}
		for ; lap <= lastLap; lap++ {
			e.top, e.bottom, e.lap = from.Y-lap*height, to.Y-lap*height, int32(lap)
			if e.bottom > 0 && e.top < height {
				visit(e, int(max(e.top, 0))/bandRows, int(min(e.bottom, height-1))/bandRows)
			}
		}
	})
}

func (t *table) band(y int) []int32 {
	if i := y/bandRows - t.firstBand; i >= 0 && i < len(t.bands) {
		return t.bands[i]
	}
	return nil
}

// rimScanlines is how often in a row the rim is looked for.
const rimScanlines = 4

// rim lists the stretches of edges that part inside from outside. It finds only the
// steep ones, and leaves the others to the transposed table.
func (t *table) rim(w raster.Worker) (rim []segment) {
	const step = 1.0 / rimScanlines
	type stretch struct {
		edge     int32
		from, to float64
	}
	found := make([][]stretch, len(t.bands))
	w.Parallel(len(t.bands), func(lo, hi int) {
		var s scan
		// latest holds one more than the index of each edge's last stretch in the band.
		latest := map[int32]int{}
		for band := lo; band < hi; band++ {
			clear(latest)
			extend := func(edge int32, y float64) {
				if edge == noEdge || math.Abs(t.edges[edge].slope) > 1.001 {
					return
				}
				if i := latest[edge]; i > 0 && found[band][i-1].to == y {
					found[band][i-1].to += step
					return
				}
				found[band] = append(found[band], stretch{edge, y, y + step})
				latest[edge] = len(found[band])
			}
			top := (t.firstBand + band) * bandRows
			for row := top; row < min(top+bandRows, t.height); row++ {
				s.start(t, row)
				for y := float64(row); y < float64(row+1); y += step {
					for _, span := range s.spansAt(t, y+step/2) {
						extend(span.from.edge, y)
						extend(span.to.edge, y)
					}
				}
			}
		}
	})
	for _, stretches := range found {
		for _, s := range stretches {
			e := &t.edges[s.edge]
			// An end within a step is the edge's own, which no scanline came near enough to see.
			point := func(y, end float64) outline.Point {
				if math.Abs(y-end) <= step/2 {
					y = end
				}
				if t.layout&transposed != 0 {
					return outline.Point{X: y, Y: e.at(y)}
				}
				return outline.Point{X: e.at(y), Y: y}
			}
			rim = append(rim, newSegment(point(s.from, e.top), point(s.to, e.bottom), 0))
		}
	}
	return rim
}
