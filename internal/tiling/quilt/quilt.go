// Package quilt makes a large texture that wraps, from patches of a photograph
// joined by cuts (after Efros and Freeman 2001).
package quilt

import (
	"errors"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/joints"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/tilesearch"
	"github.com/tilewright/tilewright/raster"
)

const (
	// A patch of usualPatch of the source's sides holds whole stones, and still
	// leaves a choice of places to take it from.
	usualPatch   = 0.27
	longPatch    = 0.36
	largestPatch = 0.45
	coursePatch  = 0.42
	// Overlaps are shares of a patch. One should hold a whole piece, for a cut to go round.
	usualOverlap, widestOverlap = 0.6, 0.8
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
	// Overlap is how far patches overlap, as a share of Patch, up to 0.8, or 0 to suit the source.
	Overlap float64
	// Variety, about 1, weighs new content against good joins.
	Variety float64
	Seed    hash.Seed
	// pattern is the lattice as it was found, which a small frame may have no room for.
	pattern lattice.Lattice
}

// Plan is all that was decided on the guides.
type Plan struct {
	// The cuts start from the photos, each made ready and laid on one sheet.
	cuts  cut.Plan
	ready []cut.Steps
	sheet sheet
}

// Apply quilts one map of each photo, of its guide's size.
func (p Plan) Apply(w raster.Worker, maps ...*raster.Image) *raster.Image {
	ready := make([]*raster.Image, len(maps))
	for i, m := range maps {
		ready[i] = p.ready[i].Apply(w, m)
	}
	return p.cuts.Apply(w, p.sheet.paste(w, ready))
}

// First is the plan as the first photo sees it. If there are others, only its Guided and Breaks hold.
func (p Plan) First() cut.Plan {
	p.cuts.Before = p.ready[0]
	return p.cuts
}

// Bytes is the memory that the plan holds.
func (p Plan) Bytes() int64 { return p.cuts.Bytes() }

// Find plans a quilt of photos of one surface. The first gives the result its brightness and its pattern's scale.
func Find(w raster.Worker, photos []Photo, request Request) (Plan, error) {
	photos, request.pattern = slices.Clone(photos), photos[0].Lattice
	for i, p := range photos {
		if request.Thorough && request.Axes == raster.XY {
			photos[i] = p.unrolled(w)
		}
	}
	if band := photos[0].Lattice.Band; band != 0 && request.Axes == raster.XY {
		if len(photos) == 1 {
			if out, err := turnedIf(band == raster.Y, coverWithBands)(w, photos, request); err == nil {
				return out, nil
			}
		}
		photos[0].Lattice.Band = 0
	}
	if request.Axes != raster.XY {
		return turnedIf(request.Axes == raster.Y, lengthen)(w, photos, request)
	}
	fit := photos[0].Lattice.Fit
	if request.Thorough {
		fit = photos[0].Lattice.FitLevel
	}
	first := photos[0].stretched(w, fit(w, photos[0].Guide, request.Size))
	for i, p := range photos[1:] {
		photos[i+1] = p.stretched(w, p.Lattice.Onto(w, p.Guide, first.Lattice))
	}
	photos[0] = first
	return turnedIf(levelCourses(first.Lattice.Transposed()), coverFreely)(w, photos, request)
}

// A method makes a quilt of one kind.
type method func(raster.Worker, []Photo, Request) (Plan, error)

// turnedIf has a method work with rows for columns.
func turnedIf(turned bool, m method) method {
	if !turned {
		return m
	}
	return func(w raster.Worker, photos []Photo, request Request) (Plan, error) {
		photos, request.Size.W, request.Size.H = slices.Clone(photos), request.Size.H, request.Size.W
		for i, p := range photos {
			photos[i] = p.transposed(w)
		}
		out, err := m(w, photos, request)
		if err != nil {
			return Plan{}, err
		}
		axes := request.Axes
		out.cuts.Finish(w, func(w raster.Worker, m *raster.Image) *raster.Image { return view.Transposed(w, m).Tiling(axes) })
		return out, nil
	}
}

func coverFreely(w raster.Worker, photos []Photo, request Request) (Plan, error) {
	return cover(w, photos, request, stripes{})
}

func lengthen(w raster.Worker, photos []Photo, request Request) (Plan, error) {
	request.Size.H = photos[0].Guide.H
	for i, p := range photos {
		photos[i] = p.asTrim(w, raster.Size{W: request.Size.W, H: max(request.Size.H, smallestFrame), D: 1})
	}
	return cover(w, photos, request, stripes{count: 1})
}

func coverWithBands(w raster.Worker, photos []Photo, request Request) (Plan, error) {
	band, stacked := photos[0].asBand(w, request.Size)
	if stacked.count == 0 {
		return Plan{}, errors.New("the frame is too low for a band")
	}
	return cover(w, []Photo{band}, request, stacked)
}

// job is a request, with the photos made ready.
type job struct {
	Request
	Photo
	avoided *avoid.Area
	// sample is the size that patches are suited to.
	sample raster.Size
	lines  loneLines
	// stripes has a count if each strip keeps the source's rows.
	stripes stripes
	// piece is the width of the pieces between joints, or 0 if there are none to mind.
	piece float64
}

func cover(w raster.Worker, photos []Photo, request Request, stacked stripes) (Plan, error) {
	j, free := job{Request: request, stripes: stacked}, raster.XY
	if stacked.count > 0 {
		free = raster.X
	}
	j.Size.W, j.Size.H = max(j.Size.W, smallestFrame), max(j.Size.H, smallestFrame)
	for i, p := range photos {
		photos[i] = p.roomy(w, free)
	}
	plan := Plan{sheet: newSheet(w, photos)}
	for _, p := range photos {
		plan.ready = append(plan.ready, p.steps)
	}
	j.Photo, j.sample = plan.sheet.joined(w, photos), photos[0].Guide.Size
	for _, p := range photos[1:] { // A patch that fills a photo would hardly ever come from it.
		j.sample.W, j.sample.H = min(j.sample.W, p.Guide.W*5/4), min(j.sample.H, p.Guide.H*5/4)
	}
	j.avoided = avoid.New(w, j.Avoid, j.Guide.Size, avoid.Fine*len(photos))
	j.lines = findLoneLines(w, j.Guide, j.Lattice)
	if free == raster.X {
		j.lines.rows = nil
	}
	if j.Thorough {
		l := j.Lattice
		if free == raster.X {
			l.Band = raster.X
		}
		var network joints.Network
		if j.Marks, network = tilesearch.Mark(w, j.Guide, l); network.Mask != nil {
			j.piece, j.lines = network.Spacing, loneLines{}
		}
	}
	if j.Overlap == 0 {
		j.Overlap = min(max(j.piece/(usualPatch*math.Sqrt(float64(j.sample.Pixels()))), usualOverlap), widestOverlap)
	}
	layout, room, rows, err := j.arrange(w)
	if err != nil {
		return Plan{}, err
	}
	c := newChooser(w, j, room, rows)
	if c.chooseAll(w); j.Thorough {
		c.relay(w)
	}
	var report cut.Report
	plan.cuts, report = layout.Cut(w, j.Guide, j.Style)
	plan.cuts.Breaks = report.Breaks(j.pattern, j.piece)
	plan.cuts.Finish(w, resampling(request.Size))
	return plan, nil
}
