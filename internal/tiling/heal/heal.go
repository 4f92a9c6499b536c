// Package heal fills holes in a picture with whole pieces of the rest of it. A
// piece is found by what surrounds its place, and joined along a minimum cut.
// Further pieces then cover the joins that show most, as in the graph-cut
// textures of Kwatra and others (2003).
package heal

import (
	"errors"
	"image"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// ErrTooLittle says that the masks leave nothing to fill a hole from.
var ErrTooLittle = errors.New("too little of the picture is left to fill from")

// level is where a mask turns white.
const level = 0.5

// Request says what to fill.
type Request struct {
	// Hole and Avoid are grey, and of the guide's size. Avoid may be nil.
	Hole, Avoid *raster.Image
	// Margin is how far beyond a hole a cut may run, as a share of the hole's half width.
	Margin float64
	Seed   hash.Seed
}

// Plan is where every filled pixel comes from. It serves any map of a material, at any size.
type Plan struct {
	// size and tiles are the guide's.
	size  raster.Size
	tiles raster.Axes
	fills []fill
	// cramped lists the parts of the hole for which no piece was found.
	cramped []run
}

// fill is the pieces of one hole, in the order in which they are laid.
type fill struct {
	// cells counts those that span the whole picture.
	cells  image.Point
	pieces []piece
	// feather is the width of a join, in cells.
	feather float32
}

// piece is a part of the picture, laid over another.
type piece struct {
	// window is in cells from the picture's corner, and may cross the wrap.
	window image.Rectangle
	// shift leads to the source, in the guide's pixels.
	shift image.Point
	// cover is the piece's share of each cell, and anchors marks those at which it is levelled.
	cover, anchors *raster.Image
}

// Find plans the fills on a guide. Each hole is solved on its own, from the picture as it was.
func Find(w raster.Worker, guide *raster.Image, r Request) (*Plan, error) {
	plan := &Plan{size: guide.Size, tiles: guide.Tiles}
	holes := findHoles(w, r.Hole.Tiling(guide.Tiles), r.Margin)
	if len(holes) == 0 {
		return plan, nil
	}
	if leavesTooLittle(r) {
		return nil, ErrTooLittle
	}
	guide = guide.Scrubbed(w)
	largest := 0
	for _, h := range holes {
		g := h.grid(guide, r.Margin, false)
		largest = max(largest, g.Dx()*g.Dy())
	}
	budget.Reserve(w, bytesPerCell*largest)
	plan.fills = make([]fill, len(holes))
	w.Parallel(len(holes), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			plan.fills[i] = holes[i].solve(Scratch{w}, guide, r)
		}
	})
	for i, f := range plan.fills {
		if f.pieces == nil {
			plan.cramped = append(plan.cramped, holes[i].runs...)
		}
	}
	return plan, nil
}

// Bytes is the memory that the plan holds.
func (p *Plan) Bytes() int64 {
	bytes := int64(cap(p.cramped)) * int64(unsafe.Sizeof(run{}))
	for _, f := range p.fills {
		for _, piece := range f.pieces {
			bytes += piece.cover.Bytes() + piece.anchors.Bytes()
		}
	}
	return bytes
}

// Cramped reports that some hole is filled smoothly, as no whole piece lies clear of the masks.
func (p *Plan) Cramped() bool { return p.cramped != nil }

// leavesTooLittle reports whether a fill would be a few scraps, repeated.
func leavesTooLittle(r Request) bool {
	const leastShare = 0.05
	var missing, usable int
	for i, hole := range r.Hole.Plane(0) {
		if hole >= level {
			missing++
		} else if r.Avoid == nil || r.Avoid.Plane(0)[i] < level {
			usable++
		}
	}
	return float64(usable) < leastShare*float64(missing)
}

// solve covers a hole with large pieces, and again with small ones unless the
// first fit well. It returns no pieces if the masks leave no room to take one from.
func (h hole) solve(w raster.Worker, guide *raster.Image, r Request) fill {
	g := h.grid(guide, r.Margin, false)
	blank := newCanvas(w, guide, r, h, g)
	c := blank.copy()
	if !c.cover(g.core) {
		wide := h.grid(guide, r.Margin, true)
		if wide.Rectangle == g.Rectangle {
			return fill{}
		}
		if c = newCanvas(w, guide, r, h, wide); !c.cover(wide.core) {
			return fill{}
		}
	} else if !c.crowded && g.core >= 4*leastCore && c.harshness() > fitsWell*float64(len(c.own)) && len(c.pieces) < 8 {
		if blank.cover(g.core*2/5) && blank.harshness() < c.harshness()/c.smallPenalty() {
			c = blank
		}
	}
	c.mend()
	return fill{cells: c.cells, pieces: c.pieces, feather: c.feather()}
}

// fitsWell is the harshness of joins, for each cell filled, that needs no second try.
const fitsWell = 0.1

// Scratch is a worker for small pictures that soon die. The budget would count
// them all until the end, so the most that live at once are reserved instead.
type Scratch struct{ raster.Worker }

// NewImage returns an image that is not counted.
func (Scratch) NewImage(f raster.Format) *raster.Image { return raster.New(f) }
