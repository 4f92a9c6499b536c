package cells

import (
	"math"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/generate/torus"
	"github.com/tilewright/tilewright/internal/tiling/blend"
	"github.com/tilewright/tilewright/raster"
)

// Masks gives each cell of a diagram a mask that fades across its walls. The
// masks sum to one. They are worked out row by row, and never stored.
type Masks struct {
	*Diagram
	fade  float64
	taper blend.Taper
	seed  hash.Seed
	// regions follows the diagram's sweep, and bands indexes it.
	regions []region
	bands   torus.Bands
	// steps counts from zero to the width of the widest region.
	steps []float32
}

// region is the convex area that one cell's mask covers.
type region struct {
	site torus.Point
	// top and bottom are offsets from the site.
	top, bottom float32
	cell        int32
	// limits holds the cell's walls, and a bevel for each very sharp corner.
	limits []limit
}

// limit is a line that lies gap away from a site, along its outward unit normal.
// perX is one over the size of normalX.
type limit struct{ normalX, normalY, gap, perX float32 }

func newLimit(normal torus.Point, gap float64) limit {
	// A level line leans a hair, so that every row crosses it somewhere.
	x := math.Copysign(max(math.Abs(normal.X), 1e-12), normal.X)
	return limit{float32(x), float32(normal.Y), float32(gap), float32(1 / math.Abs(x))}
}

const (
	// leastFade is the narrowest fade, in pixels, that rounding leaves intact.
	leastFade = 0.02
	// slack covers rounding, and the mitres of cells grown by half of leastFade.
	slack = 3 * leastFade
	// sharpestMitre is the cosine between two walls' normals at a corner of 29
	// degrees. A sharper corner's fade would reach over four times as far as a
	// wall's, so it is bevelled.
	sharpestMitre = -0.875
)

// NewMasks makes the masks of a diagram. The fade, in pixels, is capped at the
// spacing of the cells and at the picture's shorter side, so that few masks
// meet at any pixel. The seed picks the cells' IDs.
func NewMasks(d *Diagram, fade float64, taper blend.Taper, seed hash.Seed) *Masks {
	fade = min(fade, d.Spacing(), d.torus.Width, d.torus.Height)
	if fade < leastFade {
		fade = 0
	}
	m := &Masks{Diagram: d, fade: fade, taper: taper, seed: seed, regions: make([]region, d.Count())}
	var outline []torus.Point
	limits, widest := make([]limit, 0, 6*d.Count()+d.Count()/16+16), 0.0
	for i, cell := range d.sweep {
		r, start := region{site: d.sites[cell], cell: cell}, len(limits)
		limits = appendLimits(limits, d.walls[cell])
		r.limits = limits[start:]
		outline = m.AppendOutline(outline[:0], int(cell))
		for _, p := range outline {
			r.top, r.bottom = min(r.top, float32(p.Y-slack)), max(r.bottom, float32(p.Y+slack))
			widest = max(widest, 2*math.Abs(p.X))
		}
		m.regions[i] = r
	}
	m.steps = counting(int(widest) + 3)
	m.bands = torus.NewBands(d.size.H, d.Count(), func(i int) (top, bottom float64) {
		r := &m.regions[i]
		return r.site.Y + float64(r.top), r.site.Y + float64(r.bottom)
	})
	return m
}

func appendLimits(limits []limit, walls []Wall) []limit {
	for i, wall := range walls {
		limits = append(limits, newLimit(wall.normal(), float64(wall.gap)))
		if before := walls[(i+len(walls)-1)%len(walls)].normal(); before.Dot(wall.normal()) < sharpestMitre {
			tip := cornerDirection(before, wall.normal())
			limits = append(limits, newLimit(tip, tip.Dot(wall.start())))
		}
	}
	return limits
}

func counting(length int) []float32 {
	steps := make([]float32, length)
	for i := range steps {
		steps[i] = float32(i)
	}
	return steps
}

// cornerDirection points out of a sharp corner. It is made of the walls'
// directions, since their normals all but cancel.
func cornerDirection(before, after torus.Point) torus.Point {
	out := torus.Point{X: after.Y - before.Y, Y: before.X - after.X}
	return out.Times(1 / out.Length())
}

// Fade is the width of the fade in pixels, after capping.
func (m *Masks) Fade() float64 { return m.fade }

// AppendOutline appends the corners of the area that a cell's mask covers, as
// offsets from its site.
func (m *Masks) AppendOutline(outline []torus.Point, cell int) []torus.Point {
	walls := m.walls[cell]
	for i, wall := range walls {
		mitre := func(a, b torus.Point) torus.Point {
			return wall.start().Plus(a.Plus(b).Times(m.fade / 2 / (1 + a.Dot(b))))
		}
		before, after := walls[(i+len(walls)-1)%len(walls)].normal(), wall.normal()
		if before.Dot(after) < sharpestMitre {
			tip := cornerDirection(before, after)
			outline = append(outline, mitre(before, tip), mitre(tip, after))
		} else {
			outline = append(outline, mitre(before, after))
		}
	}
	return outline
}

// Bytes is the memory that the set holds.
func (m *Masks) Bytes() int64 {
	const perCell = unsafe.Sizeof(torus.Point{}) + unsafe.Sizeof([]Wall{}) + unsafe.Sizeof(region{}) +
		6*(unsafe.Sizeof(Wall{})+unsafe.Sizeof(limit{}))
	return int64(m.Count())*int64(perCell) + m.bands.Bytes()
}

// EachRow calls a function for every row, in parallel. start makes that
// function, about once a thread, so that it can have scratch space.
func (m *Masks) EachRow(w raster.Worker, start func() func(row *Row)) {
	type tracer struct {
		row   Row
		visit func(*Row)
	}
	tracers := pool.New(func() *tracer { return &tracer{Row{masks: m}, start()} })
	w.Parallel(m.size.H, func(lo, hi int) {
		t := tracers.Get()
		defer tracers.Put(t)
		for t.row.Y = lo; t.row.Y < hi; t.row.Y++ {
			t.visit(&t.row)
		}
	})
}
