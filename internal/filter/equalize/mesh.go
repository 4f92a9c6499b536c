package equalize

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// mostCells bounds each side of a mesh.
const mostCells = 48

// mesh is a coarse grid over a picture, with links between cells that lie near each other.
type mesh struct {
	grid  raster.Format
	links []link
}

type link struct{ from, to int32 }

func newMesh(picture raster.Format, cell float64) mesh {
	count := func(side int) int { return min(max(int(math.Round(float64(side)/cell)), 4), mostCells, side) }
	m := mesh{grid: raster.Grey(raster.Size{W: count(picture.W), H: count(picture.H), D: 1}, picture.Tiles)}
	inside := func(i, n int, axis raster.Axes) bool { return i >= 0 && i < n || picture.Tiles.Has(axis) }
	for y := range m.grid.H {
		for x := range m.grid.W {
			// The longer links reach over a joint or a vein.
			for _, step := range [...][2]int{{1, 0}, {0, 1}, {1, 1}, {-1, 1}, {2, 0}, {0, 2}} {
				if u, v := x+step[0], y+step[1]; inside(u, m.grid.W, raster.X) && inside(v, m.grid.H, raster.Y) {
					to := raster.Edge(v, m.grid.H, true)*m.grid.W + raster.Edge(u, m.grid.W, true)
					m.links = append(m.links, link{int32(y*m.grid.W + x), int32(to)})
				}
			}
		}
	}
	return m
}

// levels finds the values of the cells whose differences fit the links' steps best,
// by conjugate gradients. steps holds a weighted sum for each link, channel after channel.
// A faint pull towards zero leaves each material, which no link joins to the next, its own mean.
// If some levels are known already, it acts on the sum. anchors, if any, weigh the cells in that mean.
func (m mesh) levels(w raster.Worker, weights, steps []float32, known *raster.Image, anchors []float32) *raster.Image {
	format, n := m.grid, m.grid.Pixels()
	format.Channels = max(len(steps)/max(len(weights), 1), 1)
	out := w.NewImage(format)
	if len(weights) == 0 {
		return out
	}
	side := float64(max(m.grid.W, m.grid.H))
	pull := make([]float32, n)
	if vec.Fill(pull, float32(0.6*average(weights)/(side*side))+1e-12); anchors != nil {
		vec.ScaleOffset(pull, anchors, pull[0]/float32(average(anchors)+1e-12), pull[0]/4)
	}
	rest, way, bent := make([]float32, n), make([]float32, n), make([]float32, n)
	for c := range out.Channels {
		if clear(rest); known != nil {
			vec.Mul(bent, known.Plane(c), pull)
			vec.Sub(rest, rest, bent)
		}
		for i, l := range m.links {
			step := steps[c*len(m.links)+i]
			rest[l.to] += step
			rest[l.from] -= step
		}
		copy(way, rest)
		left := vec.Dot(rest, rest)
		for round, enough := 0, 1e-5*left; round < 3*int(side) && left > enough; round++ {
			vec.Mul(bent, way, pull)
			for i, l := range m.links {
				flow := weights[i] * (way[l.to] - way[l.from])
				bent[l.to] += flow
				bent[l.from] -= flow
			}
			stiffness := vec.Dot(way, bent)
			if !(stiffness > 0) {
				break
			}
			vec.AddScaled(out.Plane(c), way, left/stiffness)
			vec.AddScaled(rest, bent, -left/stiffness)
			before := left
			left = vec.Dot(rest, rest)
			vec.Mix(way, rest, way, 1, left/before)
		}
	}
	return out
}
