package noise

import (
	"math"
	"sync"

	"github.com/tilewright/tilewright/internal/base/hash"
)

// Perlin is Ken Perlin's gradient noise, with his quintic fade.
type Perlin struct{}

// Value is random levels at the lattice's corners, joined by the same fade.
type Value struct{}

func (Perlin) limit() float64 { return finest }
func (Value) limit() float64  { return finest }

// corner is the plane that a corner of the lattice stands for: a slope along
// each axis, then its level at the corner.
type corner [4]float32

// A corner's hash picks from a table, by its top bits.
const cornerBits = 10

type cornerTable [1 << cornerBits]corner

func (t *cornerTable) pick(cell hash.Seed) *corner { return &t[cell>>(64-cornerBits)] }

// The gradients are spread evenly over the circle and the sphere, as a few
// directions would show as streaks. Their lengths let the noise just reach 1.
var (
	flatGradients = newCornerTable(func(share float64, _ int) corner {
		sin, cos := math.Sincos(2 * math.Pi * share)
		return corner{float32(math.Sqrt2 * cos), float32(math.Sqrt2 * sin)}
	})
	solidGradients = newCornerTable(func(share float64, i int) corner {
		length, z := 2/math.Sqrt(3), 2*share-1
		sin, cos := math.Sincos(2 * math.Pi * math.Phi * float64(i))
		ring := length * math.Sqrt(1-z*z)
		return corner{float32(ring * cos), float32(ring * sin), float32(length * z)}
	})
	flatLevels = newCornerTable(func(share float64, _ int) corner { return corner{3: float32(2*share - 1)} })
)

// newCornerTable returns a function that makes the table when first asked.
func newCornerTable(entry func(share float64, i int) corner) func() *cornerTable {
	return sync.OnceValue(func() *cornerTable {
		t := new(cornerTable)
		for i := range t {
			t[i] = entry((float64(i)+0.5)/float64(len(t)), i)
		}
		return t
	})
}

func (Perlin) sampler(l *lattice) sampler {
	if l.volume {
		return newCornerSampler(l, solidGradients())
	}
	return newCornerSampler(l, flatGradients())
}

func (Value) sampler(l *lattice) sampler { return newCornerSampler(l, flatLevels()) }

func fade[T float32 | float64](t T) T { return t * t * t * (t*(t*6-15) + 10) }

// cornerSampler blends the corners' planes along z and x once for each row of
// the lattice. A row of pixels is then a weighted sum of four rows.
type cornerSampler struct {
	*lattice
	table *cornerTable
	// For each corner of one lattice row: its slopes along x and y, and its level.
	slopesX, slopesY, levels []float32
	// above and below each hold a lattice row's level and slope along y, by column.
	above, below [2][]float32
	j, z         int
}

func newCornerSampler(l *lattice, table *cornerTable) sampler {
	corners := func() []float32 { return make([]float32, l.axes[0].cells+2+2*widestVector) }
	row := func() [2][]float32 { return [2][]float32{make([]float32, len(l.cell)), make([]float32, len(l.cell))} }
	s := &cornerSampler{lattice: l, table: table, slopesX: corners(), slopesY: corners(), levels: corners(), above: row(), below: row(), z: -1}
	return func(sum *sheet, top, z int, t terms) {
		for y := range sum.height {
			s.addRow(sum.row(y), top+y, z, t)
		}
	}
}

func (s *cornerSampler) addRow(row []float32, y, z int, t terms) {
	j, v := s.axes[1].place(y)
	switch {
	case z == s.z && j == s.j:
	case z == s.z && j == s.j+1:
		s.above, s.below = s.below, s.above
		s.blendRow(s.below, j+1, z)
	default:
		s.blendRow(s.above, j, z)
		s.blendRow(s.below, j+1, z)
	}
	s.j, s.z = j, z
	f := fade(v)
	weights := [4]float32{float32(1 - f), float32((1 - f) * v), float32(f), float32(f * (v - 1))}
	addBlend(row, s.above[0], s.above[1], s.below[0], s.below[1], &weights, t.linear, t.abs, t.square)
}

// addBlendGo adds the terms of a weighted sum of four rows to dst.
func addBlendGo(dst, p, q, r, s []float32, weights *[4]float32, linear, abs, square float32) {
	p, q, r, s = p[:len(dst)], q[:len(dst)], r[:len(dst)], s[:len(dst)]
	wp, wq, wr, ws := weights[0], weights[1], weights[2], weights[3]
	if abs == 0 && square == 0 {
		wp, wq, wr, ws = wp*linear, wq*linear, wr*linear, ws*linear
		for i := range dst {
			dst[i] += (wp*p[i] + wq*q[i]) + (wr*r[i] + ws*s[i])
		}
		return
	}
	for i := range dst {
		dst[i] += terms{linear, abs, square}.at((wp*p[i] + wq*q[i]) + (wr*r[i] + ws*s[i]))
	}
}

func (s *cornerSampler) blendRow(dst [2][]float32, j, z int) {
	cells := s.axes[0].cells
	slopesX, slopesY, levels := s.slopesX[:cells], s.slopesY[:cells], s.levels[:cells]
	if s.volume {
		k, within := s.axes[2].place(z)
		front, back, w, f := s.rowSeed(j, k), s.rowSeed(j, k+1), float32(within), float32(fade(within))
		for i := range cells {
			a, b := s.table.pick(front.At(i)), s.table.pick(back.At(i))
			slopesX[i], slopesY[i] = a[0]+f*(b[0]-a[0]), a[1]+f*(b[1]-a[1])
			levels[i] = (1-f)*(a[3]+a[2]*w) + f*(b[3]+b[2]*(w-1))
		}
	} else {
		seed := s.rowSeed(j, 0)
		for i := range cells {
			c := s.table.pick(seed.At(i))
			slopesX[i], slopesY[i], levels[i] = c[0], c[1], c[3]
		}
	}
	// The shift carries the last columns into the first cell again.
	for i := cells; i < cells+2; i++ {
		s.slopesX[i], s.slopesY[i], s.levels[i] = s.slopesX[i-cells], s.slopesY[i-cells], s.levels[i-cells]
	}
	if cells > len(s.cell) {
		blendCornersGo(dst[0], dst[1], s.cell, s.within, s.slopesX, s.slopesY, s.levels)
		return
	}
	blendCorners(dst[0], dst[1], s.cell, s.within, s.slopesX, s.slopesY, s.levels)
}

// blendCornersGo blends the two corners of each column's cell. The vector
// kernels need at most one cell a column, and a vector's padding after the corners.
func blendCornersGo(level, slope []float32, cell []int32, within, slopesX, slopesY, levels []float32) {
	level, slope, within = level[:len(cell)], slope[:len(cell)], within[:len(cell)]
	slopesX, slopesY = slopesX[:len(levels)], slopesY[:len(levels)]
	for x, i := range cell {
		u := within[x]
		f := fade(u)
		left, right := levels[i]+slopesX[i]*u, levels[i+1]+slopesX[i+1]*(u-1)
		level[x], slope[x] = left+f*(right-left), slopesY[i]+f*(slopesY[i+1]-slopesY[i])
	}
}
