package raster

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// Resample returns the image at another size, through a Catmull-Rom filter
// that widens when it shrinks, so nothing aliases. A picture given a depth is
// repeated along it. Normals stay unit length.
func (m *Image) Resample(w Worker, size Size) *Image {
	if size == m.Size {
		return m
	}
	out := m.Premultiplied(w)
	// Shrinking across rows comes first, as it works on whole rows at a time;
	// growing comes last, so no step is larger than both ends.
	if size.D < m.D {
		out = out.resampleRows(w, Z, size.D)
	}
	if size.H < m.H {
		out = out.resampleRows(w, Y, size.H)
	}
	if size.W != m.W {
		out = out.resampleColumns(w, size.W)
	}
	if size.H > m.H {
		out = out.resampleRows(w, Y, size.H)
	}
	if size.D > m.D {
		out = out.resampleRows(w, Z, size.D)
	}
	if m.D == 1 && size.D > 1 {
		out.Tiles |= Z
	}
	out.Unpremultiply(w)
	if out.Alpha {
		alpha := out.Plane(out.Colors())
		vec.Clamp(alpha, alpha, 0, 1)
	}
	out.Renormalize(w)
	return out
}

// Renormalize makes a normal map's vectors unit length again, in place, on a
// result that the caller made. It leaves other kinds alone.
func (m *Image) Renormalize(w Worker) {
	if m.Kind != Normal || m.Colors() < 3 {
		return
	}
	eachRow(w, m.Rows(), func(y int) {
		r, g, b := m.Row(0, y), m.Row(1, y), m.Row(2, y)
		for x := range r {
			nx, ny, nz := r[x]-0.5, g[x]-0.5, b[x]-0.5
			length := float32(math.Sqrt(float64(nx*nx + ny*ny + nz*nz)))
			if length < 1e-6 {
				nx, ny, nz, length = 0, 0, 1, 1
			}
			scale := 0.5 / length
			r[x], g[x], b[x] = 0.5+nx*scale, 0.5+ny*scale, 0.5+nz*scale
		}
	})
}

// taps holds, for each output sample, the weights of the width source samples
// that start at first. Indices may lie beyond the edge.
type taps struct {
	width   int
	first   []int
	weights []float32
	halves  bool
}

func newTaps(from, to int) taps {
	step := float64(from) / float64(to)
	stretch := max(step, 1)
	t := taps{width: int(math.Ceil(4 * stretch)), first: make([]int, to), halves: from == 2*to}
	t.weights = make([]float32, to*t.width)
	for i := range to {
		centre := (float64(i)+0.5)*step - 0.5
		t.first[i] = int(math.Floor(centre-2*stretch)) + 1
		weight := func(k int) float64 { return catmullRom((float64(t.first[i]+k) - centre) / stretch) }
		total := 0.0
		for k := range t.width {
			total += weight(k)
		}
		for k := range t.width {
			t.of(i)[k] = float32(weight(k) / total)
		}
	}
	return t
}

func (t taps) of(i int) []float32 { return t.weights[i*t.width : (i+1)*t.width] }

func catmullRom(x float64) float64 {
	switch x = math.Abs(x); {
	case x < 1:
		return (1.5*x-2.5)*x*x + 1
	case x < 2:
		return ((2.5-0.5*x)*x-4)*x + 2
	}
	return 0
}

func (m *Image) resampleColumns(w Worker, width int) *Image {
	format := m.Format
	format.W = width
	out, t := w.NewImage(format), newTaps(m.W, width)
	w.Parallel(m.Rows(), func(lo, hi int) {
		var padded, rows [4][]float32
		for i := range padded {
			padded[i] = make([]float32, t.first[width-1]-t.first[0]+t.width)
		}
		source, lines, spare := m.Strip(lo, hi), (hi-lo)*m.Channels, make([]float32, m.W-1)
		for first := 0; first < lines; first += len(rows) {
			for i := range rows {
				line := min(first+i, lines-1) // the last is repeated to make up the four
				source.ReadRow(padded[i], line%m.Channels, t.first[0], line/m.Channels)
				rows[i] = out.Row(line%m.Channels, lo+line/m.Channels)
			}
			t.weigh(&rows, &padded, spare)
		}
	})
	return out
}

// weigh filters four lines at once, as each addition to one sum must wait for the last.
func (t taps) weigh(rows, padded *[4][]float32, spare []float32) {
	if t.halves {
		// All have the same weights, and a vector kernel is quicker even though every other result is dropped.
		for i, line := range padded {
			vec.FIR(spare, line, t.of(0))
			for x := range rows[i] {
				rows[i][x] = spare[2*x]
			}
		}
		return
	}
	for x, first := range t.first {
		weights, from := t.of(x), first-t.first[0]
		to := from + len(weights)
		a, b, c, d := padded[0][from:to], padded[1][from:to], padded[2][from:to], padded[3][from:to]
		var sumA, sumB, sumC, sumD float32
		for k, weight := range weights {
			sumA += weight * a[k]
			sumB += weight * b[k]
			sumC += weight * c[k]
			sumD += weight * d[k]
		}
		rows[0][x], rows[1][x], rows[2][x], rows[3][x] = sumA, sumB, sumC, sumD
	}
}

// resampleRows resamples along Y or Z, where each output row is a weighted sum
// of whole source rows.
func (m *Image) resampleRows(w Worker, axis Axes, length int) *Image {
	format, from, stride := m.Format, m.H, 1
	if axis == Z {
		format.D, from, stride = length, m.D, m.H
	} else {
		format.H = length
	}
	out, t := w.NewImage(format), newTaps(from, length)
	w.Parallel(out.Rows(), func(lo, hi int) {
		rows := make([][]float32, t.width)
		for y := lo; y < hi; y++ {
			along, base := y%out.H, y/out.H*m.H
			if axis == Z {
				along, base = y/out.H, y%out.H
			}
			for c := range m.Channels {
				for k := range rows {
					rows[k] = m.Row(c, base+stride*Edge(t.first[along]+k, from, m.Tiles.Has(axis)))
				}
				vec.WeightedSum(out.Row(c, y), rows, t.of(along))
			}
		}
	})
	return out
}
