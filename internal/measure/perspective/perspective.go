// Package perspective finds the view in which a photographed surface is square on:
// its long lines parallel and level, and its texture of one size all over.
package perspective

import (
	"math"

	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

const (
	// Lines are sought at two sizes, as a weave or a grain may drown them at the first.
	fineSide, coarseSide = 280, 100
	// With no leading direction, an eighth of the edges lie near any angle.
	leadingShare, crossingShare = 0.21, 0.17
	// straightEnough parts courses and planks from grain, waves and grass.
	straightEnough = 0.2
	// Lines steeper than mostTilt degrees are taken to be diagonal by design.
	mostTilt = 20
	// Less than leastTilt degrees and leastTaper is not worth a resampling.
	leastTilt, leastTaper = 0.7, 0.025
	// A texture that shrinks would jump in size at the wrap, which is worth giving up more of the photograph for.
	steepKeep = 0.72
)

// View is the part of a photograph that looks square on once it is pinned.
type View struct {
	// Corners are in pixels.
	Corners homography.Quad
	// Tilt is how many degrees the lines were off level, and Taper how much
	// their gaps grew from one end to the other.
	Tilt, Taper float64
	// ByLines says that long lines were seen, and not only a texture that shrinks.
	ByLines bool
}

// Find returns the view that straightens a photograph, if it needs one. The view
// keeps a share of each side, or somewhat less if the surface recedes steeply.
func Find(w raster.Worker, m *raster.Image, keep float64) (View, bool) {
	if min(m.W, m.H) < 64 {
		return View{}, false
	}
	factor := view.Factor(m.Size, fineSide)
	small := view.Whole(m).Brightness(w, factor)
	seen := sightingOf(w, small, factor)
	if seen.known < 2 {
		if families, ok := receding(w, small, seen.families, seen.known); ok {
			whole := seen
			whole.families = families
			if view, ok := whole.view(m.Size, steepKeep*keep); ok {
				return view, true
			}
		}
	}
	if seen.known == 0 {
		return View{}, false
	}
	return seen.view(m.Size, keep)
}

// sighting is two directions of a surface, as a reduced copy of a photograph shows them.
type sighting struct {
	size     raster.Size
	factor   int
	families [2]lineFamily
	// known counts the families that were found as lines. The others are taken to be parallel.
	known int
	// doubt raises what it takes to act on them.
	doubt float64
}

func sightingOf(w raster.Worker, small *raster.Image, factor int) sighting {
	s := sighting{size: small.Size, factor: factor, doubt: 1}
	s.families, s.known = findLines(w, small)
	if further := view.Factor(small.Size, coarseSide); s.known == 0 && further > 1 {
		if s.families, s.known = findLines(w, view.Whole(small).Shrink(w, further)); s.known > 0 {
			// Short lines are measured less well.
			s.doubt = 3
			s.families[0].spread /= float64(further)
			s.families[1].spread /= float64(further)
		}
	}
	return s
}

// view is the largest in which both families are parallel, if that changes enough.
func (s sighting) view(photo raster.Size, keep float64) (View, bool) {
	var taper, tilt float64
	families := s.families
	for i, p := range s.families {
		families[i].spread /= float64(s.factor)
		taper = max(taper, math.Abs(p.spread)*p.length(s.size))
		tilt = max(tilt, math.Abs(math.Remainder(p.angle, math.Pi/2))*180/math.Pi)
	}
	centre := homography.Point{X: float64(s.size.W*s.factor) / 2, Y: float64(s.size.H*s.factor) / 2}
	flat, angle := homography.Affine(1, 0, 0, 1, centre).After(flatOf(families)), families[0].angle
	if level := angle - math.Remainder(angle, math.Pi/2); tilt <= mostTilt && (tilt >= s.doubt*leastTilt || taper >= s.doubt*leastTaper) {
		if corners, ok := largest(flat, level, photo, keep); ok {
			return View{corners, tilt, taper, s.known > 0}, true
		}
	}
	corners, ok := largest(flat, angle, photo, keep)
	return View{corners, 0, taper, s.known > 0}, ok && taper >= s.doubt*leastTaper
}

// flatOf takes distances along two families of lines to the picture, about its centre.
func flatOf(families [2]lineFamily) (flat homography.Map) {
	for i, p := range families {
		sin, cos := math.Sincos(p.angle)
		flat[0][i], flat[1][i], flat[2][i] = cos, sin, -p.spread
	}
	flat[2][2] = 1
	return flat
}

// findLines returns the leading family of straight lines and those that cross them,
// and how many of the two it found. The missing ones are level, or cross at a right angle.
func findLines(w raster.Worker, grey *raster.Image) (families [2]lineFamily, found int) {
	edges := edgesOf(w, grey)
	directions := directionsOf(edges)
	degrees, share := directions.commonest(90, 90)
	if share >= leadingShare {
		if main := fitLineFamily(edges, degrees, grey.Size); main.straightness >= straightEnough {
			families[0], found = main, 1
		}
	}
	families[1].angle = families[0].angle + math.Pi/2
	if degrees, share = directions.commonest(degrees+90, 25); found == 1 && share >= crossingShare {
		if crossing := fitLineFamily(edges, degrees, grey.Size); crossing.straightness >= straightEnough {
			families[1], found = crossing, 2
		}
	}
	return families, found
}

// largest finds the corners of the largest view in which the main lines run at an angle.
func largest(flat homography.Map, angle float64, photo raster.Size, keep float64) (corners homography.Quad, ok bool) {
	sin, cos := math.Sincos(angle)
	toPhoto, size := flat.After(homography.Affine(cos, sin, -sin, cos, homography.Point{})).Inside(photo)
	// The inset keeps the filter's taps off the photograph's edge.
	const inset = 1.5
	right, bottom := float64(size.W)-inset, float64(size.H)-inset
	for i, corner := range (homography.Quad{{X: inset, Y: inset}, {X: right, Y: inset}, {X: right, Y: bottom}, {X: inset, Y: bottom}}) {
		p := toPhoto.At(corner)
		if corners[i] = p; !(p.X > -1 && p.Y > -1 && p.X < float64(photo.W+1) && p.Y < float64(photo.H+1)) {
			return corners, false // the horizon crosses the photograph
		}
	}
	kept := corners.Size()
	return corners, corners.Check() == nil && float64(kept.W) >= keep*float64(photo.W) && float64(kept.H) >= keep*float64(photo.H)
}
