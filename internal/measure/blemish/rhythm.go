package blemish

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/fourier"
	"github.com/tilewright/tilewright/internal/filter/gauss"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

var breakLevels = levels{clear: 3.2, edge: 1.8}

// breaks is how badly each cell matches the places at which a regular pattern repeats,
// over what is usual. It is nil if there is no such pattern. What is already found is left out.
func (s survey) breaks(w raster.Worker, found *raster.Image) *raster.Image {
	detail := gauss.Blur(w, s.color, 0.6)
	broad := newPool(w, s.side/10, found).of(w, s.color)
	for c := range detail.Channels {
		vec.Sub(detail.Plane(c), detail.Plane(c), broad.Plane(c))
		vec.Lerp(detail.Plane(c), detail.Plane(c), make([]float32, found.Pixels()), found.Plane(0))
	}
	shifts := repeats(w, detail.Channel(0).Tiling(0))
	if len(shifts) < 6 {
		return nil
	}
	format := raster.Grey(detail.Size, 0)
	const none = 1e6
	best, second, gaps, other := w.NewImage(format), w.NewImage(format), w.NewImage(format), make([]float32, detail.W)
	vec.Fill(best.Plane(0), none)
	vec.Fill(second.Plane(0), none)
	bounds := image.Rect(0, 0, detail.W, detail.H)
	for _, shift := range shifts {
		for y := range detail.H {
			clear(gaps.Row(0, y))
			for c := range detail.Channels {
				detail.ReadRow(other, c, shift.X, y+shift.Y)
				vec.Sub(other, other, detail.Row(c, y))
				vec.MulAdd(gaps.Row(0, y), other, other)
			}
		}
		// A pair that differs tells as much of one place as of the other.
		pairs := bounds.Intersect(bounds.Sub(shift))
		pooled := gauss.Blur(w, view.Crop(w, gaps, pairs), 0.02*s.side)
		for _, to := range [2]image.Point{{}, shift} {
			for y := pairs.Min.Y; y < pairs.Max.Y; y++ {
				gap := pooled.Row(0, y-pairs.Min.Y)
				a, b := best.Row(0, y+to.Y)[pairs.Min.X+to.X:][:len(gap)], second.Row(0, y+to.Y)[pairs.Min.X+to.X:][:len(gap)]
				vec.Max(other[:len(gap)], a, gap)
				vec.Min(b, b, other)
				vec.Min(a, a, gap)
			}
		}
	}
	for i, v := range second.Plane(0) {
		if second.Plane(0)[i] = float32(math.Sqrt(float64(max(v, 0)))); v >= none {
			second.Plane(0)[i] = 0
		}
	}
	clear(gaps.Plane(0))
	for c := range detail.Channels {
		vec.MulAdd(gaps.Plane(0), detail.Plane(c), detail.Plane(c))
	}
	usual := quantiles(second.Plane(0), 0.6)[0] + leastTone
	for i, energy := range gauss.Blur(w, gaps, 0.02*s.side).Plane(0) {
		// A mismatch that is slight for the contrast around it is no break, however calm the rest is.
		gap := second.Plane(0)[i]
		share := gap / float32(math.Sqrt(float64(max(energy, 1e-8))))
		second.Plane(0)[i] = min(gap/usual, 10*share*share*share)
	}
	return dampedAtBorders(w, second.Tiling(s.color.Tiles), 0.02*s.side)
}

// repeats lists the shifts, but not their opposites, under which a picture matches itself well.
func repeats(w raster.Worker, m *raster.Image) (shifts []image.Point) {
	const most, leastMatch = 24, 0.3
	reachX, reachY := m.W*6/10, m.H*6/10
	sums := fourier.Autocorrelation(w, m, reachX, reachY)
	match := func(p image.Point) float32 {
		if p.Y < 0 {
			p = p.Mul(-1)
		}
		return sums.Row(0, p.Y)[reachX+p.X] / float32((m.W-max(p.X, -p.X))*(m.H-p.Y))
	}
	least := leastMatch*match(image.Point{}) + 1e-8
	for y := range reachY {
		for x := 1 - reachX; x < reachX; x++ {
			p := image.Pt(x, y)
			if (y > 0 || x > 0) && 100*(x*x+y*y) > m.Pixels() && match(p) > least &&
				!slices.ContainsFunc(neighbours[:], func(d image.Point) bool { return match(p.Add(d)) > match(p) }) {
				shifts = append(shifts, p)
			}
		}
	}
	slices.SortStableFunc(shifts, func(a, b image.Point) int { return cmp.Compare(match(b), match(a)) })
	return shifts[:min(len(shifts), most)]
}

var neighbours = [8]image.Point{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}
