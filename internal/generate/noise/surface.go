package noise

import (
	"math"
	"slices"
	"sync"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

const (
	// An image is made in tiles of about this side, which stay in cache.
	tileSide = 256
	// A smooth octave is sampled on every second, fourth, ... pixel, and
	// interpolated from there, while that costs it no more than tolerance.
	levels    = 6
	tolerance = 4e-5
)

// FillGrid samples the centres of pixels that are step apart, from a corner at
// origin. A volume is sampled in three dimensions, even if it has one slice.
func (s *Simplex) FillGrid(w raster.Worker, dst *raster.Image, origin [3]float64, step float64, volume bool) {
	rows := path{dimensions: 1, step: step, origin: origin[1]}
	if volume || dst.D > 1 {
		rows.dimensions, rows.depth = 2, origin[2]+step/2
	}
	s.fill(w, dst, path{dimensions: 1, step: step, origin: origin[0]}, rows)
}

// FillTorus samples a picture one unit wide, with each of the given axes bent
// into a circle of the same length.
func (s *Simplex) FillTorus(w raster.Worker, dst *raster.Image, axes raster.Axes) {
	along := func(axis raster.Axes, pixels int) path {
		p := path{dimensions: 1, step: 1 / float64(dst.W)}
		if axes.Has(axis) {
			p.dimensions, p.period = 2, pixels
		}
		return p
	}
	s.fill(w, dst, along(raster.X, dst.W), along(raster.Y, dst.H))
}

// shownOctave is an octave as one fill needs it.
type shownOctave struct {
	*simplexOctave
	weight float64
	// level counts how often its sampling is halved.
	level int
}

// shown lists the octaves that show on these paths, by level, and gives the
// value that their curves are added to.
func (s *Simplex) shown(columns, rows path) (octaves []shownOctave, base float64) {
	mean := s.curve.mean(simplexLattices[columns.dimensions+rows.dimensions].moments)
	base = mean
	for i := range s.octaves {
		o := shownOctave{simplexOctave: &s.octaves[i]}
		if o.weight = o.share * visible(o.frequency*columns.step, finest); o.weight == 0 {
			continue
		}
		spacing := max(columns.roughness(o.frequency), rows.roughness(o.frequency))
		o.level = halvings(spacing, o.weight*(s.curve.linear+math.Abs(s.curve.abs)))
		octaves, base = append(octaves, o), base+o.weight*(s.curve.constant-mean)
	}
	slices.SortStableFunc(octaves, func(a, b shownOctave) int { return a.level - b.level })
	return octaves, base
}

// roughness is the lattice units to a pixel. A circle adds some for its turning,
// which brings a whole wave however small its radius.
func (p path) roughness(frequency float64) float64 {
	if p.period > 0 {
		return frequency*p.step + 2/float64(p.period)
	}
	return frequency * p.step
}

// halvings counts how often an octave's sampling may be halved, when the result
// changes by up to slope for a change of one in the noise.
func halvings(spacing, slope float64) (level int) {
	// Measured: interpolation is off by up to 100 spacing^6, for samples that are
	// at most a sixth of a lattice unit apart.
	widest := min(math.Pow(tolerance/(100*slope), 1.0/6), 1.0/6)
	for spacing *= 2; spacing <= widest && level < levels-1; spacing *= 2 {
		level++
	}
	return level
}

func (s *Simplex) fill(w raster.Worker, dst *raster.Image, columns, rows path) {
	octaves, base := s.shown(columns, rows)
	height := min(dst.H, tileSide)
	width := tileSide * min(tileSide/max(height, 1), 8)
	across, down := (dst.W+width-1)/width, (dst.H+tileSide-1)/tileSide
	w.Parallel(across*down*dst.D, func(lo, hi int) {
		p := painters.Get().(*painter)
		defer painters.Put(p)
		for i := lo; i < hi; i++ {
			left, top, z := i%across*width, i/across%down*height, i/(across*down)
			p.columns, p.rows = columns, rows
			p.rows.depth += float64(z) * rows.step
			x, y := sampleRun{left, 1, min(width, dst.W-left)}, sampleRun{top, 1, min(height, dst.H-top)}
			p.paintTile(dst.Slice(z), x, y, octaves, s.curve, float32(base))
		}
	})
}

// painter holds one thread's scratch memory.
type painter struct {
	columns, rows path
	sheets        [levels]sheet
	splatter      splatter
	prober        prober
}

var painters = sync.Pool{New: func() any { return new(painter) }}

func (p *painter) paintTile(dst *raster.Image, x, y sampleRun, octaves []shownOctave, c curve, base float32) {
	row := func(i int) []float32 { return dst.Row(0, y.first+i)[x.first:][:x.n] }
	if c.abs == 0 && c.square == 0 {
		// With nothing to fold, the octaves share one pass of interpolation.
		sum := p.paint(0, x, y, octaves, func(o shownOctave) float32 { return float32(o.weight) })
		for i := range y.n {
			vec.ScaleOffset(row(i), sum.row(i), float32(c.linear), base)
		}
		return
	}
	for i := range y.n {
		vec.Fill(row(i), base)
	}
	for k, o := range octaves {
		samples := p.paint(0, x, y, octaves[k:k+1], func(shownOctave) float32 { return 1 })
		for i := range y.n {
			c.terms(o.weight).add(row(i), samples.row(i))
		}
	}
}

// paint returns the weighted sum of the octaves, all of this level or coarser,
// on the sample runs.
func (p *painter) paint(level int, x, y sampleRun, octaves []shownOctave, weight func(shownOctave) float32) *sheet {
	own := 0
	for own < len(octaves) && octaves[own].level == level {
		own++
	}
	sum := &p.sheets[level]
	sum.resize(x.n, y.n)
	if own < len(octaves) {
		sum.enlarge(p.paint(level+1, x.coarser(), y.coarser(), octaves[own:], weight))
	} else {
		clear(sum.values)
	}
	for _, o := range octaves[:own] {
		columns, rows := &p.splatter.columns, &p.splatter.rows
		columns.lay(p.columns, x, o.frequency, o.shift[:])
		rows.lay(p.rows, y, o.frequency, o.shift[p.columns.dimensions:])
		if crowded(columns, rows) {
			p.prober.add(sum, columns, rows, o.simplexOctave, weight(o))
		} else {
			p.splatter.add(sum, o.simplexOctave, weight(o))
		}
	}
	return sum
}

// crowded reports whether there are too many vertices to splat.
func crowded(columns, rows *track) bool {
	// Vertices beyond the ends count too, which matters in small frames.
	const margin = 2
	h := &simplexLattices[columns.dimensions+rows.dimensions]
	area := (float64(columns.n)*columns.spacing + margin) * (float64(rows.n)*rows.spacing + margin)
	return h.density*area > h.crowded[vec.Active()]*float64(columns.n*rows.n)
}
