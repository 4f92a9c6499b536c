package corner

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// stock is the source in cells. It has a margin all round, so that a window around any of its cells can be read.
type stock struct {
	cut.CostMap
	layout  layout
	pattern lattice.Lattice
	// brightness is in pixels, for aligning to them.
	brightness *raster.Image
	// phase is a pixel that is in step with a tile's corner.
	phase lattice.Vector
	// cells spans the source once.
	cells, margin image.Point
	// rough is the look without its fine detail, for a first search.
	rough *raster.Image
	// standing is how much each cell stands out from afar, and shunned what counts against showing it once more.
	standing, shunned *raster.Image
	// unusable is what is masked or lies beyond the source, and blocked marks the cells near that.
	unusable *avoid.Area
	blocked  *raster.Image
	// places lists centres for a piece, and roomy those whose whole window is usable.
	places, roomy []image.Point
}

// newStock measures a straightened guide, and gives the layout its blur.
func newStock(w raster.Worker, guide, mask *raster.Image, pattern lattice.Lattice, l *layout) *stock {
	s := &stock{pattern: pattern, brightness: guide.Luminance(w).Tiling(guide.Tiles)}
	// The middle of a course lies on each piece's, so that the cuts have joints to follow.
	switch columns, rows := pattern.Periods(); {
	case l.courses.Has(raster.Y):
		s.phase.Y = float64(lattice.FirstJoint(w, view.Whole(guide), rows)) + rows/2
	case l.courses.Has(raster.X):
		s.phase.X = float64(lattice.FirstJoint(w, view.Whole(view.Transposed(w, s.brightness)), columns)) + columns/2
	}
	window, tile := l.window().Size(), l.cells()
	s.cells = image.Pt(max(round(float64(guide.W*tile.X)/l.tile.X), window.X), max(round(float64(guide.H*tile.Y)/l.tile.Y), window.Y))
	s.margin = l.pitch.Add(image.Pt(nudge, nudge))
	padded := image.Rectangle{s.margin.Mul(-1), s.cells.Add(s.margin)}
	small := guide.Resample(w, sizeOf(s.cells))
	pad := func(m *raster.Image) *raster.Image { return view.Crop(w, m.Tiling(guide.Tiles), padded).Tiling(0) }
	s.CostMap = cut.NewMaterialCostMap(w, small, 1, pattern)
	l.blur = blurFor(s.Look, min(l.pitch.X, l.pitch.Y))
	s.layout = *l
	s.measureStanding(w, small)
	s.Look, s.Visibility, s.standing, s.shunned = pad(s.Look), pad(s.Visibility), pad(s.standing), pad(s.shunned)
	s.rough = gauss.Blur(w, s.Look, float64(l.pitch.X+l.pitch.Y)/80)

	s.blocked = w.NewImage(s.standing.Format)
	const slack = 3 // for the filter, and for aligning to the pixel
	if masked := avoid.New(w, mask, small.Size, math.MaxInt).Mask(w, 0); masked != nil {
		s.blocked = morph.Dilate(w, pad(masked), morph.Square, slack)
	}
	for i := range s.blocked.Plane(0) {
		x, y := i%s.Look.W-s.margin.X, i/s.Look.W-s.margin.Y
		if raster.Edge(x, s.cells.X, false) != x && !guide.Tiles.Has(raster.X) || raster.Edge(y, s.cells.Y, false) != y && !guide.Tiles.Has(raster.Y) {
			s.blocked.Plane(0)[i] = 1
		}
	}
	s.unusable = avoid.New(w, s.blocked, s.blocked.Size, math.MaxInt)
	// A cut keeps off by as far as it blends.
	s.blocked = morph.Dilate(w, s.blocked, morph.Square, float64(l.guard()))
	s.listPlaces()
	return s
}

// blurFor is wider where the look bends little for its slopes, as a narrow join would show there as a crease.
func blurFor(look *raster.Image, pitch int) float64 {
	var steps, bends float64
	plane := look.Plane(0)
	for _, by := range [2]int{1, look.W} {
		for i := by; i+by < len(plane); i += 3 {
			step, bend := float64(plane[i+by]-plane[i]), float64(plane[i+by]-2*plane[i]+plane[i-by])
			steps, bends = steps+step*step, bends+bend*bend
		}
	}
	return min(max(6*(math.Sqrt(steps/(bends+1e-12))-1), sharpBlur), max(float64(pitch)/24, 2*sharpBlur))
}

func (s *stock) listPlaces() {
	const most = 40000
	stride := max(1, int(math.Sqrt(float64(s.cells.X*s.cells.Y)/most)))
	for y := 0; y < s.cells.Y; y += stride {
		for x := 0; x < s.cells.X; x += stride {
			place := image.Pt(x, y).Add(s.margin)
			if s.holds(place, s.layout.window()) {
				s.roomy = append(s.roomy, place)
			}
			if s.holds(place, s.layout.leastWindow()) {
				s.places = append(s.places, place)
			}
		}
	}
}

// holds reports whether the source has all of some cells around a place.
func (s *stock) holds(place image.Point, needed image.Rectangle) bool {
	return s.layout.window().Add(place).In(image.Rect(0, 0, s.Look.W, s.Look.H)) && !s.unusable.Touches(needed.Add(place))
}

// wrapped brings a place back to its first copy.
func (s *stock) wrapped(place image.Point) image.Point {
	if s.brightness.Tiles.Has(raster.X) {
		place.X = raster.Edge(place.X-s.margin.X, s.cells.X, true) + s.margin.X
	}
	if s.brightness.Tiles.Has(raster.Y) {
		place.Y = raster.Edge(place.Y-s.margin.Y, s.cells.Y, true) + s.margin.Y
	}
	return place
}

// cell is the size of one in the source's pixels.
func (s *stock) cell() lattice.Vector {
	return lattice.Vector{X: float64(s.brightness.W) / float64(s.cells.X), Y: float64(s.brightness.H) / float64(s.cells.Y)}
}

// inStep is the pixel nearest to a place from which a piece at a site keeps the pattern, and that pixel's cell.
func (s *stock) inStep(place, at image.Point) (pixel, cell image.Point) {
	size, to := s.cell(), s.layout.sitePixel(at)
	toX, toY := s.phase.X+float64(to.X), s.phase.Y+float64(to.Y)
	place = place.Sub(s.margin)
	x, y := s.pattern.Snap(float64(place.X)*size.X-toX, float64(place.Y)*size.Y-toY)
	return image.Pt(round(x+toX), round(y+toY)), image.Pt(round((x+toX)/size.X), round((y+toY)/size.Y)).Add(s.margin)
}

func (s *stock) index(cell image.Point) int { return cell.Y*s.Look.W + cell.X }

// use counts a showing of a cell against the next, wherever the stock has it.
func (s *stock) use(cell image.Point, weight float32) {
	for y := cell.Y % s.cells.Y; y < s.Look.H; y += s.cells.Y {
		for x := cell.X % s.cells.X; x < s.Look.W; x += s.cells.X {
			s.shunned.Plane(0)[y*s.Look.W+x] += weight
		}
	}
}

func sizeOf(p image.Point) raster.Size { return raster.Size{W: p.X, H: p.Y, D: 1} }
