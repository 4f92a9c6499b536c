// Package tilesearch makes a photograph tile: it finds the crop whose opposite
// ends join best, and has package cut join them.
package tilesearch

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/homography"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/inspect"
	"github.com/tilewright/tilewright/internal/measure/joints"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/internal/tiling/periodic"
	"github.com/tilewright/tilewright/raster"
)

// SmallestSide is the fewest pixels that leave room for a cut. Of a smaller
// picture, Tile takes the periodic component.
const SmallestSide = 8

// Request says what tile is wanted.
type Request struct {
	cut.Style
	// Axes lists those to make seamless.
	Axes raster.Axes
	// Keep is the least share of the width, and of the height, to keep.
	Keep [2]float64
	// Aspect is the tile's width over its height, or 0 for any.
	Aspect  float64
	Lattice lattice.Lattice
	// straightened says that the photo was resampled to its lattice, and needs no further shear to meet it.
	straightened bool
}

// Mark finds the marks of a guide, and the joints among them. Joints that a
// lattice keeps in step need no care.
func Mark(w raster.Worker, guide *raster.Image, l lattice.Lattice) (cut.Marks, joints.Network) {
	var network joints.Network
	if l.Rank == 0 || l.Band != 0 {
		network = joints.Find(w, guide)
	}
	// Among small pieces a cut finds joints by itself, and to keep them all would be clutter.
	const smallPiece = 0.085
	if network.Spacing < smallPiece*math.Sqrt(float64(guide.Pixels())) {
		network = joints.Network{}
	}
	return cut.NewMarks(w, guide, network), network
}

// Tile plans how to make a picture tile. It searches the guide for the crop whose
// ends can best be joined.
func Tile(w raster.Worker, guide *raster.Image, request Request) (best cut.Plan) {
	if axes := request.Axes; axes.Has(raster.X) && guide.W < SmallestSide || axes.Has(raster.Y) && guide.H < SmallestSide {
		best.Guided = guide
		best.Finish(w, func(w raster.Worker, m *raster.Image) *raster.Image {
			return periodic.Component(w, m.Tiling(raster.XY&^axes)).Tiling(axes)
		})
		return best
	}
	var network joints.Network
	var straightening cut.Steps
	if request.Thorough {
		guide, straightening = request.straighten(w, guide)
		request.Marks, network = Mark(w, guide, request.Lattice)
	}
	// A search on a small copy cannot tell whether one line will stand out, or a
	// band fall flat, and either would repeat as a grid. So the best few crops are
	// tried on the guide, until one is as good as the photograph.
	crops, factor := search(w, guide, request)
	baseline := inspect.NewBaseline(w, guide)
	var chosen crop
	var report cut.Report
	leastFault := math.Inf(1)
	for _, c := range crops[:min(len(crops), max(1, triedPixels/guide.Pixels()))] {
		c = c.aligned(w, guide, factor, request)
		tried, joins := c.cut(w, guide, request)
		d := baseline.Compare(w, tried.Guided)
		if fault := max(d.Line/1.07, 0.96/d.Whole, 0.93/d.Band) + looseEndFault*joins.LooseEnds; best.Guided == nil || fault < leastFault {
			chosen, best, report, leastFault = c, tried, joins, fault
		}
		if leastFault <= 1 {
			break
		}
	}
	// Two ends may be lit so differently that they seem unalike, though they are in step.
	if l := request.Lattice; max(l.Miss(float64(chosen.x.period), float64(chosen.x.drift)), l.Miss(float64(chosen.y.drift), float64(chosen.y.period))) < inStep {
		report.Unmatched = 0
	}
	best.Before, best.Breaks = straightening.Then(best.Before...), report.Breaks(request.Lattice, network.Spacing)
	return best
}

// looseEndFault is what a joint that stops short adds to a fault, which passes up to 1.
const looseEndFault = 0.04

// straighten takes the warp out of a grid, whose ends would otherwise meet out of
// step. A trim must keep its rows as they are.
func (r *Request) straighten(w raster.Worker, guide *raster.Image) (*raster.Image, cut.Steps) {
	if r.Axes != raster.XY {
		return guide, nil
	}
	fit := r.Lattice.Straighten(w, guide)
	straight := fit.Apply(w, guide)
	if min(straight.W, straight.H) < SmallestSide {
		return guide, nil
	}
	r.Lattice, r.Keep = fit.Lattice, [2]float64{r.Keep[0] * float64(guide.W) / float64(straight.W), r.Keep[1] * float64(guide.H) / float64(straight.H)}
	r.straightened = straight != guide
	return straight, cut.Steps{fit.Apply}
}

// triedPixels bounds the work of trying crops.
const triedPixels = 16 << 20

// crop is the part of a photograph that a tile is cut from.
type crop struct{ x, y span }

func (c crop) cut(w raster.Worker, guide *raster.Image, request Request) (cut.Plan, cut.Report) {
	x, y := c.x, c.y
	var shearing cut.Steps
	if x.drift != 0 || y.drift != 0 {
		// The ends meet askew, as in a wall shot a little off level. A shear brings them square.
		shear := homography.Affine(1, float64(y.drift)/float64(y.period), float64(x.drift)/float64(x.period), 1, homography.Point{})
		if toSource, size := shear.Inside(guide.Size); size.W >= x.period+min(x.overlap, 4) && size.H >= y.period+min(y.overlap, 4) {
			shearing = cut.Steps{func(w raster.Worker, m *raster.Image) *raster.Image {
				return homography.Nudge(w, m, toSource, nil, size)
			}}
			if guide = shearing.Apply(w, guide); request.Marks != nil {
				request.Marks = shearing.Apply(w, request.Marks)
			}
			x, y = x.within(size.W), y.within(size.H)
		}
	}
	layout := cut.Layout{
		Overlap: image.Pt(x.overlap, y.overlap),
		Strips:  []cut.Strip{{Height: y.period, Patches: []cut.Patch{{From: image.Pt(x.start, y.start), Width: x.period}}}},
	}
	plan, report := layout.Cut(w, guide, request.Style)
	plan.Before = shearing
	if by := firstJoints(w, guide, request.Lattice, x, y); by != (image.Point{}) {
		plan.Finish(w, func(w raster.Worker, tile *raster.Image) *raster.Image {
			return view.Crop(w, tile, image.Rect(0, 0, tile.W, tile.H).Add(by)).Tiling(tile.Tiles)
		})
	}
	return plan, report
}

// span is the crop on one axis.
type span struct {
	// The tile is period long from start, and its end lies overlap over its start.
	start, period, overlap int
	// drift is how far along the other axis the end lies from the start that it matches.
	drift int
	// score is lower for a better join, and mismatch is that of the whole overlap.
	score, mismatch float64
}

// within moves and trims a span to fit a length.
func (s span) within(length int) span {
	s.period = min(s.period, length-min(s.overlap, 2))
	s.overlap = min(s.overlap, length-s.period, s.period)
	s.start = min(s.start, length-s.period-s.overlap)
	return s
}
