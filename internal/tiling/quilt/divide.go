package quilt

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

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
		for i, row := range rows {
			phase := image.Pt(-int(math.Round(float64(i)*j.stripes.stagger*j.Lattice.Steps[0].X)), 0)
			if cutByCourse(j.Lattice) { // Each overlap of two strips has a joint down its middle.
				phase.Y = joint - layout.Overlap.Y/2
			}
			for column := range row {
				row[column].phase = phase
			}
		}
		// The smaller patches get, the more a poor choice is put up with.
		if j.avoided == nil && !j.Thorough || r.survey(w, rows) > fairChoice*scale || j.avoided == nil {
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
	if j.Lattice.Rank == 0 { // a lattice leaves few enough places as it is
		across, down = max(across, min(1.6*j.piece/float64(source.W), longPatch)), max(down, min(1.6*j.piece/float64(source.H), longPatch))
	}
	reachX, reachY := j.Lattice.Reach()
	unevenness, scaleDown := jitter, scale
	if cutByCourse(j.Lattice) {
		unevenness, scaleDown = 0, 1
	}
	columns, rows := count(frame.W, source.W, lines.columns, across, reachX, scale), count(frame.H, source.H, lines.rows, down, reachY, scaleDown)
	overlap := func(frame, count int) int { return max(2, int(request.Overlap*float64(frame/count))) }
	layout := cut.Layout{Overlap: image.Pt(overlap(frame.W, columns), overlap(frame.H, rows))}
	if j.stripes.count > 0 {
		rows, layout.Overlap.Y, unevenness = j.stripes.count, j.stripes.overlap, 0
		layout.Banded = true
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
