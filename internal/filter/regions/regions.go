// Package regions finds the connected parts of a mask, joined across the wrap
// where the picture tiles.
package regions

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/raster"
)

// Region is one connected part.
type Region struct {
	// Min and Max bound its pixels' edges. A region that crosses the wrap is
	// held in one piece, so they may lie outside the picture.
	Min, Max [2]int32
	// Endless marks the axes along which it meets itself across the wrap.
	Endless raster.Axes
	// Key tells it from the others, and as a rule is the same at any resolution.
	Key int32
}

// A Run is a row of pixels of one region, from X up to End.
type Run struct {
	X, End int32
	Region int32
	// Shift moves it to its place in the region's bounds.
	Shift [2]int32
}

// Map holds every region, and the runs that make them up.
type Map struct {
	Regions []Region
	runs    []Run
	// starts holds the index of each row's first run.
	starts []int
}

// Row lists the runs of row y from left to right.
func (m *Map) Row(y int) []Run { return m.runs[m.starts[y]:m.starts[y+1]] }

// At returns the run that holds a pixel, or nil.
func (m *Map) At(x, y int) *Run {
	row := m.Row(y)
	if i := firstPast(row, int32(x)); i < len(row) && int(row[i].X) <= x {
		return &row[i]
	}
	return nil
}

// firstPast finds the first run that ends past a column. It is several times as fast as a search by a function.
func firstPast(row []Run, x int32) int {
	lo := 0
	for hi := len(row); lo < hi; {
		if middle := (lo + hi) >> 1; row[middle].End <= x {
			lo = middle + 1
		} else {
			hi = middle
		}
	}
	return lo
}

// Find labels the parts of a grey picture that reach a level. Pixels join by
// their sides, not their corners.
func Find(w raster.Worker, mask *raster.Image, level float32) *Map {
	m := &Map{starts: make([]int, mask.H+1)}
	// The runs are counted first, so that they are allocated once.
	eachRun(w, mask, level, func(y, _, _, _ int) { m.starts[y+1]++ })
	for y := range mask.H {
		m.starts[y+1] += m.starts[y]
	}
	m.runs = budget.Slice[Run](w, m.starts[mask.H])
	eachRun(w, mask, level, func(y, nth, x, end int) {
		m.Row(y)[nth] = Run{X: int32(x), End: int32(end), Region: int32(m.starts[y] + nth)}
	})
	f := forest{runs: m.runs, endless: make([]raster.Axes, len(m.runs))}
	for y := range mask.H {
		w.Parallel(0, nil)
		if row := m.Row(y); mask.Tiles.Has(raster.X) && len(row) > 0 && row[0].X == 0 && int(row[len(row)-1].End) == mask.W {
			f.join(m.starts[y+1]-1, m.starts[y], [2]int32{int32(mask.W), 0})
		}
		if y+1 < mask.H {
			m.joinRows(f, y, y+1, 0)
		} else if mask.Tiles.Has(raster.Y) {
			m.joinRows(f, y, 0, int32(mask.H))
		}
	}
	m.collect(w, f)
	m.name(w, mask.Size)
	return m
}

func eachRun(w raster.Worker, mask *raster.Image, level float32, visit func(y, nth, x, end int)) {
	w.Parallel(mask.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row := mask.Row(0, y)
			for x, nth := 0, 0; x < len(row); x++ {
				start := x
				for x < len(row) && row[x] >= level {
					x++
				}
				if x > start {
					visit(y, nth, start, x)
					nth++
				}
			}
		}
	})
}

func (m *Map) joinRows(f forest, upper, lower int, shift int32) {
	for a, b := m.starts[upper], m.starts[lower]; a < m.starts[upper+1] && b < m.starts[lower+1]; {
		if m.runs[a].X < m.runs[b].End && m.runs[b].X < m.runs[a].End {
			f.join(a, b, [2]int32{0, shift})
		}
		if m.runs[a].End < m.runs[b].End {
			a++
		} else {
			b++
		}
	}
}

// collect turns each tree of runs into a region.
func (m *Map) collect(w raster.Worker, f forest) {
	trees := 0
	for i := range m.runs {
		if f.root(i) == i {
			trees++
		}
	}
	m.Regions = budget.Slice[Region](w, trees)[:0]
	for y := range int32(len(m.starts) - 1) {
		for i := m.starts[y]; i < m.starts[y+1]; i++ {
			run := &m.runs[i]
			lo, hi := [2]int32{run.X + run.Shift[0], y + run.Shift[1]}, [2]int32{run.End + run.Shift[0], y + 1 + run.Shift[1]}
			// A root is the first run of its tree, so it has its region by now.
			if int(run.Region) == i {
				run.Region = int32(len(m.Regions))
				m.Regions = append(m.Regions, Region{Min: lo, Max: hi, Endless: f.endless[i], Key: int32(-1 - i)})
			} else {
				run.Region = m.runs[run.Region].Region
			}
			r := &m.Regions[run.Region]
			r.Min, r.Max = [2]int32{min(r.Min[0], lo[0]), min(r.Min[1], lo[1])}, [2]int32{max(r.Max[0], hi[0]), max(r.Max[1], hi[1])}
		}
	}
}

// name gives each region the number of the first point to land in it, of an
// even sequence (Roberts's R2) that is fixed to the frame and not to its pixels.
// Specks that no point hits keep the key that they have.
func (m *Map) name(w raster.Worker, size raster.Size) {
	const stepX, stepY = 0.7548776662466927, 0.5698402909980532
	left := len(m.Regions)
	for i := 0; i < min(size.Pixels()/4, 256*len(m.Regions)) && left > 0; i++ {
		if i%4096 == 0 {
			w.Parallel(0, nil)
		}
		_, x := math.Modf(0.31 + float64(i)*stepX)
		_, y := math.Modf(0.43 + float64(i)*stepY)
		if run := m.At(int(x*float64(size.W)), int(y*float64(size.H))); run != nil && m.Regions[run.Region].Key < 0 {
			m.Regions[run.Region].Key = int32(i)
			left--
		}
	}
}
