package quilt

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

// room says where in the source a patch may lie.
type room struct {
	source  raster.Size
	avoided *avoid.Area
	lattice lattice.Lattice
	overlap image.Point
}

// farthest is the last corner at which a slot's patch lies within the source.
func (r room) farthest(s slot) image.Point {
	return image.Pt(r.source.W, r.source.H).Sub(s.own.Size()).Sub(r.overlap)
}

func (r room) isClear(s slot, from image.Point) bool {
	return !r.avoided.Touches(image.Rectangle{Min: from, Max: from.Add(s.own.Size()).Add(r.overlap)})
}

// try draws a corner that is in step with the lattice, and reports whether the patch may lie there.
func (r room) try(s slot, seed hash.Seed) (from image.Point, fits bool) {
	origin, farthest := s.own.Min.Add(s.phase), r.farthest(s)
	x, y := r.lattice.Snap(float64(seed.At(0).Below(farthest.X+1)-origin.X), float64(seed.At(1).Below(farthest.Y+1)-origin.Y))
	from = image.Pt(int(math.Round(x)), int(math.Round(y))).Add(origin)
	return from, from == clamped(from, farthest) && r.isClear(s, from)
}

// place picks a corner at random, and in step with the lattice if there is room.
func (r room) place(s slot, seed hash.Seed) (from image.Point) {
	for attempt := range 16 {
		var fits bool
		if from, fits = r.try(s, seed.At(attempt)); fits {
			return from
		}
	}
	if len(s.clear) > 0 {
		return s.clear[seed.Below(len(s.clear))]
	}
	return clamped(from, r.farthest(s))
}

// probes is how many corners are tried, to learn how much room a mask leaves a patch.
const probes = 400

// survey gives each slot some corners that are clear. It returns the mean share
// of tries that were, or 0 if a slot has none.
func (r room) survey(w raster.Worker, rows [][]slot) float64 {
	const enough = 12
	found, tried := 0, 0
	for _, row := range rows {
		w.Parallel(0, nil)
		for i := range row {
			s := &row[i]
			for probe := 0; probe < probes && len(s.clear) < enough; probe, tried = probe+1, tried+1 {
				if from, fits := r.try(*s, hash.Seed(tried)); fits {
					s.clear, found = append(s.clear, from), found+1
				}
			}
			if len(s.clear) == 0 && r.avoided != nil {
				return 0
			}
		}
	}
	return float64(found) / float64(tried)
}

func clamped(p, farthest image.Point) image.Point {
	return image.Pt(min(max(p.X, 0), farthest.X), min(max(p.Y, 0), farthest.Y))
}
