package corner

import (
	"image"
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/measure/joints"
	"github.com/tilewright/tilewright/internal/measure/lattice"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// stock is the source in cells. Where it tiles it runs on for a window beyond the wrap.
type stock struct {
	cut.CostMap
	layout  layout
	pattern lattice.Lattice
	// brightness is in pixels, for aligning to them.
	brightness *raster.Image
	// cells spans the source once.
	cells image.Point
	// rough is the look without its fine detail, for a first search.
	rough *raster.Image
	// standing is how much each cell stands out from afar, and shunned what counts against showing it once more.
	standing, shunned *raster.Image
	avoided           *avoid.Area
	// places lists centres for a piece that are clear of the mask.
	places []image.Point
}

// newStock measures a straightened guide, and gives the layout its blur.
func newStock(w raster.Worker, guide, mask *raster.Image, pattern lattice.Lattice, l *layout) *stock {
	s := &stock{pattern: pattern, brightness: guide.Luminance(w).Tiling(guide.Tiles)}
	window, tile := l.window().Size(), l.cells()
	s.cells = image.Pt(
		max(round(float64(guide.W*tile.X)/l.tile.X), window.X), max(round(float64(guide.H*tile.Y)/l.tile.Y), window.Y))
	padded := image.Rectangle{Max: s.cells}
	if guide.Tiles.Has(raster.X) {
		padded.Max.X += window.X
	}
	if guide.Tiles.Has(raster.Y) {
		padded.Max.Y += window.Y
	}
	inCells := func(m *raster.Image) *raster.Image {
		return view.Crop(w, m.Resample(w, sizeOf(s.cells)), padded).Tiling(0)
	}
	small := inCells(guide)
	s.CostMap = cut.NewMaterialCostMap(w, small, 1, pattern)
	s.rough = gauss.Blur(w, s.Look, float64(l.pitch.X+l.pitch.Y)/80)
	l.blur = blurFor(s.Look, min(l.pitch.X, l.pitch.Y))
	s.layout = *l
	s.measureStanding(w, small)
	if mask != nil {
		const slack = 2 // for the filter, and for aligning to the pixel
		near := avoid.New(w, mask, sizeOf(s.cells), math.MaxInt).Mask(w, slack)
		if near != nil {
			s.avoided = avoid.New(w, view.Crop(w, near.Tiling(guide.Tiles), padded), small.Size, math.MaxInt)
		}
	}
	s.listPlaces()
	return s
}

// blurFor is wider where the look bends little for its slopes, as a narrow join would show there as a crease.
func blurFor(look *raster.Image, pitch int) float64 {
	const sharp = 0.7
	var steps, bends float64
	plane := look.Plane(0)
	for _, by := range [2]int{1, look.W} {
		for i := by; i+by < len(plane); i += 3 {
			step, bend := float64(plane[i+by]-plane[i]), float64(plane[i+by]-2*plane[i]+plane[i-by])
			steps, bends = steps+step*step, bends+bend*bend
		}
	}
	return max(min(6*(math.Sqrt(steps/(bends+1e-12))-1), float64(pitch)/24), sharp)
}

// measureStanding marks what differs from the usual in tone, in contrast, or as a rare spot.
func (s *stock) measureStanding(w raster.Worker, small *raster.Image) {
	pitch := float64(s.layout.pitch.X+s.layout.pitch.Y) / 2
	s.standing, s.shunned = w.NewImage(raster.Grey(small.Size, 0)), w.NewImage(raster.Grey(small.Size, 0))
	standing := s.standing.Plane(0)
	addDeparture := func(m *raster.Image, weight, unseen float32) {
		mean, squares := m.Mean(w), make([]float32, len(standing))
		for c := range m.Channels {
			vec.ScaleOffset(m.Plane(c), m.Plane(c), 1, float32(-mean[c]))
			vec.MulAdd(squares, m.Plane(c), m.Plane(c))
		}
		usual := float32(raster.FromPlanes(s.standing.Format, squares).Mean(w)[0])
		vec.AddScaled(standing, squares, weight/(usual+unseen*unseen))
	}
	look := view.Whole(small).Look(w, 1)
	addDeparture(gauss.Blur(w, look, pitch/10), 0.4, 0.004)
	addDeparture(gauss.Blur(w, look, pitch/3), 0.4, 0.004)
	energy := w.NewImage(s.standing.Format)
	vec.Mul(energy.Plane(0), s.Look.Plane(0), s.Look.Plane(0))
	addDeparture(gauss.Blur(w, energy, pitch/4), 0.2, 0.1)
	if marks := cut.NewMarks(w, small, joints.Network{}); marks != nil {
		vec.AddScaled(standing, marks.Plane(0), -30)
		vec.AddScaled(s.shunned.Plane(0), marks.Plane(0), -4)
	}
}

func (s *stock) listPlaces() {
	const most = 40000
	stride := max(2, int(math.Sqrt(float64(s.cells.X*s.cells.Y)/most)))
	for y := 0; y < s.cells.Y; y += stride {
		for x := 0; x < s.cells.X; x += stride {
			if place := image.Pt(x, y).Add(s.layout.pitch); s.holds(place) {
				s.places = append(s.places, place)
			}
		}
	}
}

// holds reports whether a piece may be taken from around a cell.
func (s *stock) holds(place image.Point) bool {
	window := s.layout.window().Add(place)
	return window.In(image.Rect(0, 0, s.Look.W, s.Look.H)) && !s.avoided.Touches(window)
}

// wrapped brings a place back to its first copy.
func (s *stock) wrapped(place image.Point) image.Point {
	if s.Look.W > s.cells.X {
		place.X = raster.Edge(place.X-s.layout.pitch.X, s.cells.X, true) + s.layout.pitch.X
	}
	if s.Look.H > s.cells.Y {
		place.Y = raster.Edge(place.Y-s.layout.pitch.Y, s.cells.Y, true) + s.layout.pitch.Y
	}
	return place
}

// cell is the size of one in the source's pixels.
func (s *stock) cell() lattice.Vector {
	return lattice.Vector{X: float64(s.brightness.W) / float64(s.cells.X), Y: float64(s.brightness.H) / float64(s.cells.Y)}
}

// inStep is the pixel nearest to a place from which a piece at a site keeps the pattern, and that pixel's cell.
func (s *stock) inStep(place, at image.Point) (pixel, cell image.Point) {
	size, l := s.cell(), s.layout
	toX, toY := l.tile.X*float64(at.X)/float64(l.pieces.X), l.tile.Y*float64(at.Y)/float64(l.pieces.Y)
	x, y := s.pattern.Snap(float64(place.X)*size.X-toX, float64(place.Y)*size.Y-toY)
	return image.Pt(round(x+toX), round(y+toY)), image.Pt(round((x+toX)/size.X), round((y+toY)/size.Y))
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
