package remap

import (
	"github.com/tilewright/tilewright/internal/base/pool"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Flow combines each pixel with those on the path that leaves it along the
// field, which gives for a row the whole way in pixels if each kept its course.
// combine merges the results of two halves of a path. A path is followed in
// 2^passes steps by doubling: pointer jumping, as Wyllie has it for lists.
func Flow(w raster.Worker, m *raster.Image, field func(dx, dy []float32, y int), fieldTiles raster.Axes, passes int, combine func(dst, near, far []float32)) *raster.Image {
	format := m.Format
	format.Tiles &= fieldTiles
	images := [2]*raster.Image{w.NewImage(format), w.NewImage(format)}
	pair := raster.Format{Size: m.Size, Channels: 2}
	jumps := [2]*raster.Image{w.NewImage(pair), w.NewImage(pair)}
	jump := jumps[1]
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			field(jump.Row(0, y), jump.Row(1, y), y)
			for c := range 2 {
				vec.ScaleOffset(jump.Row(c, y), jump.Row(c, y), 1/float32(int(1)<<passes), 0)
			}
		}
	})
	columns, readers := Columns(m.W), pool.New(func() *reader { return newReader(format, format.W, Linear) })
	for pass := range passes {
		next, nextJump := images[pass%2], jumps[pass%2]
		w.Parallel(m.H, func(lo, hi int) {
			r := readers.Get()
			defer readers.Put(r)
			for y := lo; y < hi; y++ {
				vec.Add(r.xs, columns, jump.Row(0, y))
				vec.ScaleOffset(r.ys, jump.Row(1, y), 1, float32(y))
				r.eachPiece(func(x, end int) {
					for c := range m.Channels {
						far := next.Row(c, y)[x:end]
						r.read(far, m.Plane(c))
						combine(far, m.Row(c, y)[x:end], far)
					}
					for c := 0; c < 2 && pass < passes-1; c++ {
						onward := nextJump.Row(c, y)[x:end]
						r.read(onward, jump.Plane(c))
						vec.Add(onward, onward, jump.Row(c, y)[x:end])
					}
				})
			}
		})
		m, jump = next, nextJump
	}
	return m
}
