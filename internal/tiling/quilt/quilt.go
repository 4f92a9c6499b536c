// Package quilt makes a large texture that wraps, from patches of a photograph
// joined by cuts (after Efros and Freeman 2001).
package quilt

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

const (
	// A patch of usualPatch of the source's sides holds whole stones, and still
	// leaves a choice of places to take it from.
	usualPatch   = 0.27
	longPatch    = 0.36
	largestPatch = 0.45
	coursePatch  = 0.42
	// lowestStrip, in pixels, gathers courses that are too thin to be cut one by one.
	lowestStrip = 32
	// smallestPatch, in pixels, bounds the count of patches and so the time.
	smallestPatch = 14
	smallestFrame = 8
	// Patches and strips vary in size by jitter either way, so that cuts form no grid.
	jitter = 0.15
)

// SmallestSource is the fewest pixels a side that patches are taken from. A smaller source is repeated first.
const SmallestSource = 64

// Request says what quilt is wanted.
type Request struct {
	cut.Style
	Size raster.Size
	// Axes are those to cover. With one, the result is a trim: it keeps the first
	// photo's rows or columns, and so its size on the other axis.
	Axes raster.Axes
	// Patch is the mean distance between patches in pixels, or 0 to suit the source.
	Patch float64
	// Overlap is how far patches overlap, as a share of Patch, up to 0.8.
	Overlap float64
	// Variety, about 1, weighs new content against good joins.
	Variety float64
	Seed    hash.Seed
}

// Make quilts photos of one surface. The first gives the result its brightness and its pattern's scale.
func Make(w raster.Worker, photos []Photo, request Request) (*raster.Image, error) {
	photos = slices.Clone(photos)
	tiles, turned := request.Axes, request.Axes == raster.Y
	turn := func() {
		request.Size.W, request.Size.H = request.Size.H, request.Size.W
		for i, p := range photos {
			photos[i] = p.transposed(w)
		}
	}
	if turned {
		request.Axes = raster.X
		turn()
	}
	if request.Axes == raster.X {
		request.Size.H = photos[0].Guide.H
	}
	fitPhotos(w, photos, request)
	if request.Axes == raster.XY && levelCourses(photos[0].Lattice.Transposed()) {
		turned = true
		turn()
	}
	out, err := cover(w, photos, request)
	if err != nil {
		return nil, err
	}
	if turned {
		out = view.Transposed(w, out)
	}
	return out.Tiling(tiles), nil
}

// fitPhotos stretches photos a little, in place, so that their pattern wraps around the result.
func fitPhotos(w raster.Worker, photos []Photo, request Request) {
	for i, p := range photos {
		switch {
		case request.Axes == raster.X:
			photos[i] = p.asTrim(w, raster.Size{W: request.Size.W, H: max(request.Size.H, smallestFrame), D: 1})
		case i == 0:
			photos[i] = p.stretched(w, p.Lattice.Fit(w, p.Guide, request.Size))
		default:
			photos[i] = p.stretched(w, p.Lattice.Onto(w, p.Guide, photos[0].Lattice))
		}
	}
}

// job is a request, with the photos made ready.
type job struct {
	Request
	Photo
	avoided *avoid.Area
	// sample is the size that patches are suited to.
	sample raster.Size
	lines  loneLines
}

func cover(w raster.Worker, photos []Photo, request Request) (*raster.Image, error) {
	j := job{Request: request}
	j.Size.W, j.Size.H = max(j.Size.W, smallestFrame), max(j.Size.H, smallestFrame)
	for i, p := range photos {
		photos[i] = p.roomy(w, j.Axes)
	}
	j.Photo, j.sample = sheet(w, photos), photos[0].Guide.Size
	for _, p := range photos[1:] { // A patch that fills a photo would hardly ever come from it.
		j.sample.W, j.sample.H = min(j.sample.W, p.Guide.W*5/4), min(j.sample.H, p.Guide.H*5/4)
	}
	j.avoided = avoid.New(w, j.Avoid, j.Guide.Size, avoid.Fine*len(photos))
	j.lines = findLoneLines(w, j.Guide, j.Lattice)
	if j.Axes == raster.X {
		j.lines.rows = nil
	}
	layout, room, rows, err := j.arrange(w)
	if err != nil {
		return nil, err
	}
	newChooser(w, j, room, rows).chooseAll(w)
	return layout.Render(w, j.Source, j.Guide, j.Style).Resample(w, request.Size), nil
}

// arrange divides the result into slots. Their patches are made smaller until they
// fit between the parts to avoid, with a fair choice of places.
func (j job) arrange(w raster.Worker) (layout cut.Layout, r room, rows [][]slot, err error) {
	const shrink, fairChoice, smallest = 0.87, 0.12, 0.16
	joint := 0
	if cutByCourse(j.Lattice) {
		joint = lattice.FirstJoint(w, view.Whole(j.Guide), j.Lattice.Steps[0].Length())
	}
	for scale := 1.0; scale > smallest; scale *= shrink {
		layout = j.divide(scale)
		r, rows = room{source: j.Guide.Size, avoided: j.avoided, lattice: j.Lattice, overlap: layout.Overlap}, slotsOf(&layout, j.Size.W)
		if cutByCourse(j.Lattice) { // Each overlap of two strips has a joint down its middle.
			r.phase.Y = joint - layout.Overlap.Y/2
		}
		// The smaller patches get, the more a poor choice is put up with.
		if j.avoided == nil || r.survey(w, rows) > fairChoice*scale {
			return layout, r, rows, nil
		}
	}
	return layout, r, nil, avoid.ErrTooLittle
}

func levelCourses(l lattice.Lattice) bool { return l.Rank == 1 && l.Steps[0].X == 0 }

// cutByCourse reports whether strips are one course high. Courses that are
// hardly alike cannot stand in for each other, and are kept with their neighbours.
func cutByCourse(l lattice.Lattice) bool { return levelCourses(l) && l.Strength > 0.15 }

// patchShares suits a patch to the source, as shares of its sides. Among courses
// it is long and one course high, so that only one joint has to agree at each end.
func patchShares(source raster.Size, l lattice.Lattice) (across, down float64) {
	switch {
	case cutByCourse(l):
		period := l.Steps[0].Length()
		return coursePatch, math.Ceil(lowestStrip/period) * period / float64(source.H)
	case l.Rank == 2: // the usual overlap should hold a whole cell, for a cut to go round
		x, y := l.Reach()
		return min(max(4*x/float64(source.W), usualPatch), longPatch), min(max(4*y/float64(source.H), usualPatch), longPatch)
	}
	return usualPatch, usualPatch
}

// divide lays out strips and patches, with no place in the source yet. They are scale times their due size.
func (j job) divide(scale float64) cut.Layout {
	source, lines, request := j.sample, j.lines, j.Request
	count := func(frame, source int, lines []int, share, reach, scale float64) int {
		patch := request.Patch
		if patch == 0 {
			if patch = share * float64(source); len(lines) > 0 { // it must fit between them, with places to spare
				patch = min(patch, longPatch*float64(widestGap(lines, source)))
			}
		}
		// Wherever a patch falls in the pattern, the source must hold a place in step.
		fitting := (float64(source) - 2*reach) / (1 + jitter + request.Overlap)
		fewest := int(math.Ceil(float64(frame) / max(min(largestPatch*float64(source), fitting), smallestPatch)))
		return max(2, fewest, int(math.Round(float64(frame)/max(scale*min(patch, largestPatch*float64(source)), smallestPatch))))
	}
	frame, seed := request.Size, request.Seed.At(0)
	across, down := patchShares(source, j.Lattice)
	reachX, reachY := j.Lattice.Reach()
	unevenness, scaleDown := jitter, scale
	if cutByCourse(j.Lattice) {
		unevenness, scaleDown = 0, 1
	}
	columns, rows := count(frame.W, source.W, lines.columns, across, reachX, scale), count(frame.H, source.H, lines.rows, down, reachY, scaleDown)
	overlap := func(frame, count int) int { return max(2, int(request.Overlap*float64(frame/count))) }
	layout := cut.Layout{Overlap: image.Pt(overlap(frame.W, columns), overlap(frame.H, rows))}
	if j.Axes == raster.X {
		rows, layout.Overlap.Y = 1, 0
	}
	for row, height := range parts(frame.H, rows, unevenness, seed.At(-1)) {
		strip := cut.Strip{Height: height, Left: seed.At(row).At(-1).Below(frame.W)}
		for _, width := range parts(frame.W, columns, jitter, seed.At(row)) {
			strip.Patches = append(strip.Patches, cut.Patch{Width: width})
			layout.Overlap.X = min(layout.Overlap.X, width)
		}
		layout.Overlap.Y = min(layout.Overlap.Y, height)
		layout.Strips = append(layout.Strips, strip)
	}
	return layout
}

// parts splits a length into n that are nearly equal.
func parts(length, n int, unevenness float64, seed hash.Seed) []int {
	sizes, start := make([]int, n), 0
	for i := range sizes {
		end := length
		if i < n-1 {
			end = int(math.Round((float64(i+1) + unevenness/2*seed.At(i).Signed()) * float64(length) / float64(n)))
		}
		sizes[i], start = end-start, end
	}
	return sizes
}
