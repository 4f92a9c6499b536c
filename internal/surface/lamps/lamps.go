// Package lamps finds the normals and the albedo of a surface from photos under a
// moved lamp: the photometric stereo of Woodham.
//
// Vectors have x to the right, y up and z towards the camera. Positions are
// measured from the middle of the frame, in lengths of its longer side.
package lamps

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Fewest and Most bound the photos of a series.
const (
	Fewest = 3
	Most   = 8
)

// Setup says where the lamp stood, in degrees.
type Setup struct {
	// First is the direction of the first photo's lamp, anticlockwise from the right.
	First     float64
	Elevation float64
	Clockwise bool
	// Correct fits the strength of each lamp, and how near it stood.
	Correct bool
}

// Solve fills the three channels of normals and of albedo. The photos are
// sRGB-encoded, and have one size, one or three channels, and no alpha. A level
// part of the albedo is as bright as in the photos.
func Solve(w raster.Worker, photos []*raster.Image, setup Setup, normals, albedo *raster.Image) {
	s := series{photos: photos, size: photos[0].Size, tiles: raster.XY}
	for _, photo := range photos {
		s.tiles &= photo.Tiles
	}
	lights, samples := newRig(setup, len(photos)), s.samples(w)
	if setup.Correct {
		lights = calibrate(w, lights, samples)
	}
	noise := noiseOf(&lights, s.pixels(w))
	trust := w.NewImage(raster.Grey(s.size, s.tiles))
	// Until the end, normals holds each normal times the brightness of the albedo.
	solveRows := func(wanted func(x, y int) bool, guess func(x, y int) vector) {
		w.Parallel(s.size.H, func(lo, hi int) {
			row := s.newRow()
			for y := lo; y < hi; y++ {
				row.read(y)
				for x := range s.size.W {
					if !wanted(x, y) {
						continue
					}
					p := row.pixel(x, &lights)
					sure := p.solve(noise, guess(x, y))
					trust.Row(0, y)[x] = float32(sure)
					for c, v := range [3]float64{p.facing.x, p.facing.y, p.facing.z} {
						normals.Row(c, y)[x], albedo.Row(c, y)[x] = float32(v), row.albedo(c, x, &p)
					}
				}
			}
		})
	}
	solveRows(func(int, int) bool { return true }, func(int, int) vector { return vector{} })
	around := surroundings(w, normals, trust)
	solveRows(func(x, y int) bool { return trust.Row(0, y)[x] < 1 }, around.at)
	encode(w, normals, albedo)
}

func encode(w raster.Worker, normals, albedo *raster.Image) {
	w.Parallel(normals.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			r, g, b := normals.Row(0, y), normals.Row(1, y), normals.Row(2, y)
			for x := range r {
				n := vector{float64(r[x]), float64(g[x]), float64(b[x])}.normal()
				r[x], g[x], b[x] = float32(0.5+0.5*n.x), float32(0.5+0.5*n.y), float32(0.5+0.5*n.z)
			}
			for c := range 3 {
				tone.ToSRGB(albedo.Row(c, y), albedo.Row(c, y))
			}
		}
	})
}
