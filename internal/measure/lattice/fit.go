package lattice

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/raster"
)

// Fit is a lattice that wraps around a frame, with the slight stretch of the
// source that makes it so.
type Fit struct {
	Lattice
	stretched bool
	toSource  homography.Map
	size      raster.Size
	wander    *raster.Image
}

// Fit changes the lattice as little as it takes for both sides of a frame to be
// steps of it, and finds where the guide's pattern strays from it. A frame too
// small to hold the pattern gets no lattice.
func (l Lattice) Fit(w raster.Worker, guide *raster.Image, frame raster.Size) Fit {
	whole, fits := l.wholeWaves(frame)
	if !fits {
		return Fit{}
	}
	return l.stretchTo(w, guide, whole, 1)
}

// wholeWaves rounds the lattice's waves to whole cycles across a frame.
func (l Lattice) wholeWaves(frame raster.Size) (whole [2]Vector, fits bool) {
	width, height := float64(frame.W), float64(frame.H)
	waves := dual(l.Rank, l.Steps)
	for i, wave := range waves[:l.Rank] {
		whole[i] = Vector{math.Round(wave.X*width) / width, math.Round(wave.Y*height) / height}
		if x, y := math.Abs(wave.X), math.Abs(wave.Y); x > nearAxis*y {
			whole[i].Y = 0
		} else if y > nearAxis*x {
			whole[i].X = 0
		}
		if whole[i].minus(waves[i]).Length() >= wave.Length()/3 {
			return whole, false
		}
	}
	return whole, true
}

// stretchTo gives the lattice other waves. Along its courses, the picture shrinks by zoom.
func (l Lattice) stretchTo(w raster.Worker, guide *raster.Image, whole [2]Vector, zoom float64) Fit {
	source, fit := guide.Size, Fit{Lattice: l}
	fit.Steps = dual(l.Rank, whole)
	from, to := whole, l.Steps
	switch l.Rank {
	case 0:
		return fit
	case 1: // courses are turned
		from[1] = whole[0].across().times(1 / whole[0].Length())
		to[1] = l.Steps[0].across().times(zoom / l.Steps[0].Length())
	}
	if math.Abs(from[0].cross(from[1])) < 1e-12 {
		return Fit{}
	}
	x, y := to[0].times(from[0].X).plus(to[1].times(from[1].X)), to[0].times(from[0].Y).plus(to[1].times(from[1].Y))
	// A pixel over the whole picture is as well as the lattice is known.
	drift := max(x.minus(Vector{1, 0}).Length()*float64(source.W), y.minus(Vector{0, 1}).Length()*float64(source.H))
	fit.wander = l.wander(w, guide)
	if fit.stretched = drift > 1 || fit.wander != nil; fit.stretched {
		fit.toSource, fit.size = homography.Affine(x.X, y.X, x.Y, y.Y, homography.Point{}).Inside(source)
	}
	return fit
}

// Apply stretches a source, or a guide of its size, to the fitted lattice, with its
// courses straightened. The result may be a little smaller, and then no longer tiles.
func (f Fit) Apply(w raster.Worker, m *raster.Image) *raster.Image {
	if !f.stretched {
		return m
	}
	return homography.Nudge(w, m, f.toSource, f.wander, f.size)
}

// Stretches reports whether Apply changes a picture.
func (f Fit) Stretches() bool { return f.stretched }

// Size is that of what Apply makes of a source of a size.
func (f Fit) Size(source raster.Size) raster.Size {
	if f.stretched {
		return f.size
	}
	return source
}
