// Package lamps finds the normals and the albedo of a surface from photos under a
// moved lamp: the photometric stereo of Woodham.
//
// Vectors have x to the right, y up and z towards the camera. Positions are
// measured from the middle of the frame, in lengths of its longer side.
package lamps

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/surface/relief"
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
// part of the albedo is as bright as in the photos. It returns the setup that
// the photos show, which is the given one unless that is clearly wrong.
func Solve(w raster.Worker, photos []*raster.Image, setup Setup, normals, albedo *raster.Image) Setup {
	s := series{photos: photos, size: photos[0].Size, tiles: raster.XY}
	for _, photo := range photos {
		s.tiles &= photo.Tiles
	}
	lights := newRig(setup, len(photos))
	if setup.Correct {
		lights = calibrate(w, lights, s.samples(w))
	}
	u := survey(&lights, s.pixels(w))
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
					sure := p.solve(u, guess(x, y))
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
	toSlopes(w, normals, trust, u.brightness)
	shown := likelier(setup, normals)
	removeCurl(w, normals, trust)
	encode(w, normals, albedo)
	return shown
}

// toSlopes replaces each facing by its two slopes, and each trust by the doubt in those.
func toSlopes(w raster.Worker, facing, trust *raster.Image, usualBrightness float64) {
	w.Parallel(trust.Pixels(), func(lo, hi int) {
		x, y, z, sure := facing.Plane(0), facing.Plane(1), facing.Plane(2), trust.Plane(0)
		for i := lo; i < hi; i++ {
			v := vector{float64(x[i]), float64(y[i]), float64(z[i])}
			n, brightness := v.normal(), v.length()/usualBrightness
			// An error in the angle grows in the slope by the square of the secant.
			spread := 1 / (n.z * n.z * (0.2 + 0.8*float64(sure[i])))
			x[i], y[i], sure[i] = float32(n.x/n.z), float32(n.y/n.z), float32(spread*spread/(0.05+brightness))
		}
	})
}

func encode(w raster.Worker, slopes, albedo *raster.Image) {
	w.Parallel(slopes.H, func(lo, hi int) {
		scratch := make([]float32, slopes.W)
		for y := lo; y < hi; y++ {
			vec.Fill(slopes.Row(2, y), 1)
			relief.Encode([3][]float32{slopes.Row(0, y), slopes.Row(1, y), slopes.Row(2, y)}, scratch)
			for c := range 3 {
				tone.ToSRGB(albedo.Row(c, y), albedo.Row(c, y))
			}
		}
	})
}
