package quilt

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/tiling/avoid"
	"github.com/tilewright/tilewright/raster"
)

// cells is the side of the grid on which the source's uses are counted.
const cells = 24

// The weights of the reasons to avoid a place, in units of the logarithm of a
// cut's cost: at 0.7, a place is worth a cut twice as bad to avoid.
const (
	twinWeight     = 2.5
	useWeight      = 0.6
	landmarkWeight = 0.5
	softWeight     = 3
	detailWeight   = 0.3
)

// shownPart is a part of the source, seen in the result.
type shownPart struct {
	part image.Rectangle
	at   image.Point
	// fringe is how far beyond the part the cuts may let more be seen.
	fringe image.Point
}

// usage remembers what the result already shows of the source.
type usage struct {
	source, frame raster.Size
	shown         []shownPart
	// uses counts how often each cell is shown, and meanUses is its mean.
	uses     grid
	meanUses float64
	// detail is each cell's energy of fine detail, over the mean. Smooth places
	// join best, so detailDeficit counts what the choices so far lack.
	detail        grid
	detailDeficit float64
	// bold is the energy of coarser detail, over the median.
	bold      grid
	landmarks []landmark
}

// grid holds a number for each cell of the source.
type grid [cells * cells]float64

// newUsage starts with nothing shown. look is the guide's, reduced by factor.
func newUsage(w raster.Worker, guide, look *raster.Image, factor int, frame raster.Size, avoided *avoid.Area) *usage {
	u := &usage{source: guide.Size, frame: frame, landmarks: findLandmarks(w, look, factor)}
	// Green stands for brightness.
	u.detail, u.bold = gradientEnergy(w, guide.Channel(min(1, guide.Colors()-1))), gradientEnergy(w, look)
	// What is avoided is blank, and no measure of the rest.
	var bold []float64
	mean := 0.0
	for i := range u.detail {
		x, y := (2*(i%cells)+1)*guide.W/(2*cells), (2*(i/cells)+1)*guide.H/(2*cells)
		if !avoided.Touches(image.Rect(x, y, x+1, y+1)) || i == len(u.detail)-1 && bold == nil {
			bold, mean = append(bold, u.bold[i]), mean+u.detail[i]
		}
	}
	slices.Sort(bold)
	mean, median := mean/float64(len(bold)), bold[len(bold)/2]
	for i := range u.detail {
		u.detail[i] /= mean
		u.bold[i] /= median
	}
	return u
}

func gradientEnergy(w raster.Worker, m *raster.Image) (energy grid) {
	// span is a cell's pixels on one axis: at least one, and each with a next.
	span := func(cell, length int) (start, end int) {
		start = cell * (length - 1) / cells
		return start, max((cell+1)*(length-1)/cells, start+1)
	}
	w.Parallel(cells, func(lo, hi int) {
		for i := lo * cells; i < hi*cells; i++ {
			left, right := span(i%cells, m.W)
			top, bottom := span(i/cells, m.H)
			for y := top; y < bottom; y++ {
				row := m.Row(0, y)[left:]
				energy[i] += float64(vec.SquaredDistance(row[:right-left], row[1:]) + vec.SquaredDistance(row[:right-left], m.Row(0, y+1)[left:]))
			}
			energy[i] = energy[i]/float64((right-left)*(bottom-top)) + 1e-12
		}
	})
	return energy
}

// covered is the rectangle of cells under a part of the source.
func (u *usage) covered(part image.Rectangle) image.Rectangle {
	cell := func(at, length int) int { return (at*cells + length/2) / length }
	left, top := min(cell(part.Min.X, u.source.W), cells-1), min(cell(part.Min.Y, u.source.H), cells-1)
	return image.Rect(left, top, max(cell(part.Max.X, u.source.W), left+1), max(cell(part.Max.Y, u.source.H), top+1))
}

func (u *usage) mean(g *grid, part image.Rectangle) float64 {
	r, sum := u.covered(part), 0.0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, v := range g[y*cells+r.Min.X : y*cells+r.Max.X] {
			sum += v
		}
	}
	return sum / float64(r.Dx()*r.Dy())
}

func (u *usage) add(s shownPart) {
	u.shown = append(u.shown, s)
	u.count(s, 1)
	u.detailDeficit = min(max(u.detailDeficit+1-u.mean(&u.detail, s.part), -2), 8)
}

// count adds a number of uses of a part.
func (u *usage) count(s shownPart, times float64) {
	r := u.covered(s.part)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			u.uses[y*cells+x] += times
		}
	}
	u.meanUses += times * float64(r.Dx()*r.Dy()) / (cells * cells)
	for i := range u.landmarks {
		u.landmarks[i].uses += times * u.landmarks[i].chance(s)
	}
}

// twinReach is the distance, in patches, beyond which a twin goes unnoticed.
const twinReach = 3.5

// near lists the shown parts close enough to a slot to make twins with it.
func (u *usage) near(own image.Rectangle) []shownPart {
	var near []shownPart
	reach := int(twinReach * float64(own.Dy()))
	keep := func(s shownPart) {
		if u.apart(s.at.Sub(own.Min), own.Size()) < twinReach {
			near = append(near, s)
		}
	}
	// Parts are in order of height, so only the latest and the first can be near.
	last := len(u.shown) - 1
	for ; last >= 0 && u.shown[last].at.Y > own.Min.Y-reach; last-- {
		keep(u.shown[last])
	}
	for i := 0; i <= last && u.shown[i].at.Y+u.frame.H < own.Min.Y+reach; i++ {
		keep(u.shown[i])
	}
	return near
}

// apart is the length of a shift around the frame, in patches of a size.
func (u *usage) apart(shift, patch image.Point) float64 {
	around := func(d, length int) float64 {
		d = raster.Edge(d, length, true)
		return float64(min(d, length-d))
	}
	x, y := around(shift.X, u.frame.W)/float64(patch.X), around(shift.Y, u.frame.H)/float64(patch.Y)
	return math.Sqrt(x*x + y*y)
}

// reuseCost is how much a part would repeat, or dull, the result.
func (u *usage) reuseCost(s shownPart, near []shownPart) float64 {
	twins := 0.0
	for _, other := range near {
		if shared := s.part.Intersect(other.part); !shared.Empty() {
			distance := u.apart(s.at.Sub(s.part.Min).Sub(other.at.Sub(other.part.Min)), s.part.Size())
			closeness := max(0, 1-distance/twinReach)
			twins += 2 * closeness * closeness * float64(shared.Dx()*shared.Dy()) / float64(s.part.Dx()*s.part.Dy())
		}
	}
	landmarks := 0.0
	for _, l := range u.landmarks {
		landmarks += l.chance(s) * l.weight * l.uses
	}
	uses := (u.mean(&u.uses, s.part) - u.meanUses) / math.Sqrt(1+u.meanUses)
	detail := u.mean(&u.detail, s.part)
	// A part that is out of focus would show as a soft patch.
	softness := max(0, math.Log(0.85/u.mean(&u.bold, s.part)))
	return twinWeight*twins + useWeight*uses + landmarkWeight*landmarks + softWeight*softness - detailWeight*u.detailDeficit*min(detail, 3)
}
