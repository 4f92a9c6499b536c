package noise

import (
	"cmp"
	"math"

	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Basis is a kind of noise on a lattice that wraps: Perlin, Value, White or a Worley.
type Basis interface {
	// limit gives the cells to a pixel at which an octave has faded out, or
	// zero if it stays and its cells stop at the size of a pixel.
	limit() float64
	// sampler returns a sampler for one thread.
	sampler(l *lattice) sampler
}

// A sampler adds the terms of its signed noise to a sheet, whose first row is row y of slice z.
// It may write on to a whole vector. Rows near the last come cheaply.
type sampler func(sum *sheet, y, z int, t terms)

// lattice is one octave's cells, laid over an image.
type lattice struct {
	seed   hash.Seed
	axes   [3]latticeAxis
	volume bool
	// cell and within place each column: the index of its cell, not yet wrapped,
	// and how far across that cell it lies.
	cell   []int32
	within []float32
}

type latticeAxis struct {
	pixels, cells int
	// wanted is the count of cells before rounding.
	wanted float64
	// shift, a fraction of a cell, keeps the lines of the octaves' lattices apart.
	shift float64
}

func (a latticeAxis) place(pixel int) (cell int, within float64) {
	at := (float64(pixel)+0.5)*float64(a.cells)/float64(a.pixels) + a.shift
	cell = int(at)
	return cell, at - float64(cell)
}

func (a latticeAxis) wrap(cell int) int { return raster.Edge(cell, a.cells, true) }

// newLattice rounds the cells on each axis to a whole number, so that it wraps.
// Every frequency counts cells to the length of the width.
func newLattice(size, proportions raster.Size, frequency [3]float64, o octave, stopAtPixels bool) *lattice {
	l := &lattice{seed: o.seed, volume: size.D > 1}
	for i, pixels := range []int{size.W, size.H, size.D} {
		wanted := frequency[i] * o.zoom * float64(pixels) / float64(size.W)
		exact := frequency[i] * o.zoom * float64([3]int{proportions.W, proportions.H, proportions.D}[i]) / float64(proportions.W)
		// Far finer than a pixel, the exact count no longer matters.
		most := 4 * pixels
		if stopAtPixels {
			most = pixels
		}
		cells := int(min(max(math.Round(exact), 1), float64(most)))
		l.axes[i] = latticeAxis{pixels: pixels, cells: cells, wanted: wanted, shift: o.seed.At(-2 - i).Unit()}
	}
	if !l.volume {
		l.axes[2] = latticeAxis{pixels: 1, cells: 1}
	}
	l.cell, l.within = make([]int32, size.W), make([]float32, size.W)
	for x := range size.W {
		cell, within := l.axes[0].place(x)
		l.cell[x], l.within[x] = int32(cell), float32(within)
	}
	return l
}

// rowSeed names a row of cells. Its At(i) names one cell.
func (l *lattice) rowSeed(j, k int) hash.Seed {
	return l.seed.At(l.axes[2].wrap(k)).At(l.axes[1].wrap(j))
}

// cellsPerPixel is the most on any axis that is more than a pixel long.
func (l *lattice) cellsPerPixel() (most float64) {
	for _, a := range l.axes {
		if a.pixels > 1 {
			most = max(most, float64(a.cells)/float64(a.pixels))
		}
	}
	return most
}

// Wrapping is fractal noise that tiles on every axis of an image of any size.
type Wrapping struct {
	Basis Basis
	// Frequency counts the first octave's cells to the length of the width,
	// along each axis. Equal counts give round features in any frame.
	Frequency [3]float64
	// Proportions, if set, is the image's shape before it was rounded to pixels.
	Proportions raster.Size
	Fractal
}

// A brick is made slice by slice, in a sheet that stays in cache for all the octaves.
const brickRows, brickSlices = 64, 8

// Render returns the noise as one channel of data.
func (n Wrapping) Render(w raster.Worker, size raster.Size) *raster.Image {
	out, c := w.NewImage(raster.Grey(size, size.Axes())), n.Mode.curve()
	lattices, weights, base := n.shown(size)
	type mason struct {
		sum      sheet
		samplers []sampler
	}
	masons := pool.New(func() *mason {
		m := new(mason)
		for _, l := range lattices {
			m.samplers = append(m.samplers, n.Basis.sampler(l))
		}
		return m
	})
	down, deep := (size.H+brickRows-1)/brickRows, (size.D+brickSlices-1)/brickSlices
	w.Parallel(down*deep, func(lo, hi int) {
		m := masons.Get()
		defer masons.Put(m)
		for brick := lo; brick < hi; brick++ {
			top, front := brick%down*brickRows, brick/down*brickSlices
			m.sum.resize(size.W, min(brickRows, size.H-top))
			for z := front; z < min(front+brickSlices, size.D); z++ {
				vec.Fill(m.sum.values, float32(base))
				for i, sample := range m.samplers {
					sample(&m.sum, top, z, c.terms(weights[i]))
				}
				for y := range m.sum.height {
					copy(out.Row(0, z*size.H+top+y), m.sum.row(y))
				}
			}
		}
	})
	return out
}

// shown lists the octaves that show, and the value that their curves are added to.
func (n Wrapping) shown(size raster.Size) (lattices []*lattice, weights []float64, base float64) {
	c, limit, faded := n.Mode.curve(), n.Basis.limit(), 0.0
	for _, o := range n.layers() {
		l, weight := newLattice(size, cmp.Or(n.Proportions, size), n.Frequency, o, limit == 0), o.share
		if limit > 0 {
			weight *= visible(l.cellsPerPixel(), limit)
		}
		if faded += o.share - weight; weight > 0 {
			lattices, weights, base = append(lattices, l), append(weights, weight), base+weight*c.constant
		}
	}
	if faded > 0 {
		base += faded * c.mean(measure(n.Basis, size.D > 1))
	}
	return lattices, weights, base
}

// measure takes a basis's moments from a fixed patch of some thousands of cells.
func measure(basis Basis, volume bool) (m moments) {
	size, cells := raster.Size{W: 160, H: 160, D: 1}, 97.0
	if volume {
		size, cells = raster.Size{W: 32, H: 32, D: 32}, 23
	}
	sample := basis.sampler(newLattice(size, size, [3]float64{cells, cells, cells}, octave{zoom: 1}, false))
	var slice sheet
	slice.resize(size.W, size.H)
	each := 1 / float64(size.Pixels())
	for z := range size.D {
		clear(slice.values)
		sample(&slice, 0, z, terms{linear: 1})
		for y := range size.H {
			for _, v := range slice.row(y) {
				n := float64(v)
				m = moments{m.linear + each*n, m.abs + each*math.Abs(n), m.square + each*n*n}
			}
		}
	}
	return m
}
