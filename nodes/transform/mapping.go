package transform

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/pool"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/filter/remap"
	"github.com/tilewright/tilewright/internal/filter/slopes"
	"github.com/tilewright/tilewright/nodes/internal/knobs"
	"github.com/tilewright/tilewright/nodes/internal/pixel"
	"github.com/tilewright/tilewright/raster"
)

// A mapping reads a source at places that vary freely from pixel to pixel.
type mapping struct {
	// source is marked as tiling on the axes along which it repeats.
	source *raster.Image
	size   raster.Size
	tiles  raster.Axes
	// cut has the axes on which nothing lies beyond the source.
	cut raster.Axes
	// clear gives the result an alpha, whether or not the source has one.
	clear bool
	place func(r *remap.Row, y int)
}

// row is place, with the cover faded out beyond the source.
func (m mapping) row(r *remap.Row, y int) {
	m.place(r, y)
	for axis, n := range [2]int{m.source.W, m.source.H} {
		if !m.cut.Has(raster.X << axis) {
			continue
		}
		right, down := r.Right[axis], r.Down[axis]
		for x, at := range r.At[axis] {
			inside, rate := float32(n)/2-tone.Abs(at-float32(n)/2), right[x]*right[x]+down[x]*down[x]
			if 4*inside*inside < rate {
				r.Cover[x] *= inside/tone.Sqrt(rate) + 0.5
			} else if inside < 0 {
				r.Cover[x] = 0
			}
		}
	}
}

// zoom is how wide the whole source would be, as a share of the result's width: the
// geometric mean over what shows.
func (m mapping) zoom() float64 {
	const lines = 61
	r, sum, weight := remap.NewRow(m.size.W), 0.0, 0.0
	for line := range lines {
		m.row(r, (2*line+1)*m.size.H/(2*lines))
		for x := 0; x < m.size.W; x += m.size.W/256 + 1 {
			if area := math.Abs(float64(r.Right[0][x]*r.Down[1][x] - r.Right[1][x]*r.Down[0][x])); area > 1e-9 && area < 1e12 {
				sum, weight = sum+float64(r.Cover[x])*math.Log(area), weight+float64(r.Cover[x])
			}
		}
	}
	if weight == 0 {
		return 1
	}
	return float64(m.source.W) / float64(m.size.W) / math.Exp(sum/weight/2)
}

func (m mapping) read(w raster.Worker, filter remap.Filter, steepness knobs.Slopes) *raster.Image {
	source := m.source
	if m.clear {
		source = source.Widened(w, source.Combined(raster.Format{Channels: 2, Alpha: true}))
	}
	out := pixel.Filtered(w, source, func(source *raster.Image) *raster.Image { return remap.Prefiltered(w, source, m.size, filter, m.row) })
	out.Tiles = m.tiles
	if slopes.Has(out.Format) {
		m.carryNormals(w, out, steepness)
	}
	return out
}

func (m mapping) carryNormals(w raster.Worker, out *raster.Image, steepness knobs.Slopes) {
	gain := float32(steepness.Deepened(m.zoom()) * float64(m.size.W) / float64(m.source.W))
	rows := pool.New(func() *remap.Row { return remap.NewRow(m.size.W) })
	slopes.Carry(w, out, func(steps []slopes.Steps, y int) {
		r := rows.Get()
		defer rows.Put(r)
		m.place(r, y)
		for axis, n := range [2]int{m.source.W, m.source.H} {
			stretchesEdge := !(m.source.Tiles | m.cut).Has(raster.X << axis)
			for x, at := range r.At[axis] {
				right, down, scale := r.Right[axis][x], r.Down[axis][x], gain
				switch {
				case !steepness.Follow():
					scale = 1 / (tone.Sqrt(right*right+down*down) + 1e-12)
				case stretchesEdge && (at < 0 || at > float32(n)):
					scale = 0
				}
				steps[x].Right[axis], steps[x].Down[axis] = scale*right, scale*down
			}
		}
	})
}
