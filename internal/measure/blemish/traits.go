package blemish

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// surveySide is the most cells a side, and cellPixels how many pixels across one are looked at.
const surveySide, cellPixels = 128, 4

// survey is a picture reduced to cells.
type survey struct {
	// color is brightness, and two colour differences if there are any.
	color *raster.Image
	// grain holds the squared steps of brightness at three sizes, and those of colour.
	grain *raster.Image
	// direction holds how much steeper steps are across than down, and on one diagonal than the other.
	direction *raster.Image
	// side is the geometric mean of the width and the height.
	side float64
}

func newSurvey(w raster.Worker, m *raster.Image) survey {
	side := math.Sqrt(float64(m.Pixels()))
	cells := m.Scaled(min(surveySide, side/3) / side)
	shrunk := func(m *raster.Image, factor int) *raster.Image {
		return view.Whole(m).Shrink(w, factor).Tiling(m.Tiles)
	}
	fine := view.Whole(m.Scrubbed(w)).Look(w, max(1, min(m.W/cells.W, m.H/cells.H)/cellPixels)).Tiling(m.Tiles)
	fine = fine.Resample(w, raster.Size{W: cells.W * cellPixels, H: cells.H * cellPixels, D: 1})
	middle := shrunk(fine, 2)
	s := survey{color: shrunk(middle, 2), side: math.Sqrt(float64(cells.Pixels()))}
	tensor := shrunk(steps(w, middle, 0), 2)
	tints := w.NewImage(raster.Grey(cells, 0))
	for c := 1; c < middle.Channels; c++ {
		vec.Add(tints.Plane(0), tints.Plane(0), steps(w, s.color, c).Plane(0))
	}
	format := raster.Format{Size: cells, Channels: 4, Kind: raster.Data, Tiles: m.Tiles}
	s.grain = raster.FromPlanes(format, shrunk(steps(w, fine, 0).Channel(0), cellPixels).Plane(0), tensor.Plane(0), steps(w, s.color, 0).Plane(0), tints.Plane(0))
	format.Channels = 2
	s.direction = raster.FromPlanes(format, tensor.Plane(1), tensor.Plane(2))
	return s
}

// steps is the structure tensor of a channel: its trace, and the two parts that tell direction.
func steps(w raster.Worker, m *raster.Image, c int) *raster.Image {
	out := w.NewImage(raster.Format{Size: m.Size, Channels: 3, Kind: raster.Data, Tiles: m.Tiles})
	w.Parallel(m.H, func(lo, hi int) {
		here, below := make([]float32, m.W+1), make([]float32, m.W+1)
		rising, falling := make([]float32, m.W), make([]float32, m.W)
		for y := lo; y < hi; y++ {
			m.ReadRow(here, c, 0, y)
			m.ReadRow(below, c, 0, y+1)
			// Beyond a border the picture is mirrored, as a repeated line would read as blur.
			if y+1 == m.H && !m.Tiles.Has(raster.Y) {
				m.ReadRow(below, c, 0, y-1)
			}
			if !m.Tiles.Has(raster.X) {
				here[m.W], below[m.W] = here[max(m.W-2, 0)], below[max(m.W-2, 0)]
			}
			vec.Sub(rising, here[1:], below)
			vec.Sub(falling, below[1:], here)
			vec.Mul(out.Row(1, y), rising, falling)
			vec.Mul(rising, rising, rising)
			vec.Mul(falling, falling, falling)
			vec.Mix(out.Row(0, y), rising, falling, 0.5, 0.5)
			vec.Mix(out.Row(2, y), rising, falling, 0.5, -0.5)
		}
	})
	return out
}

// The least spread that a trait is taken to have, so that what the eye cannot tell apart stays alike.
const leastTone, leastTint, leastGrain, leastDirection = 0.012, 0.006, 0.08, 0.08

// traits describes the surroundings of every stride'th cell, each trait in units of its usual spread.
// A few cells tell only their colour; more tell their grain too.
func (s survey) traits(w raster.Worker, sigma float64, stride int, withGrain bool, found *raster.Image) (traits [][]float32) {
	pool := newPool(w, sigma, found)
	pooled := func(m *raster.Image) *raster.Image { return sampled(w, pool.of(w, m), stride) }
	// Mostly against the surroundings, as a photo's light may span more than a stain does.
	color, broad := pooled(s.color), sampled(w, newPool(w, 0.1*s.side, found).of(w, s.color), stride)
	for c := range color.Channels {
		vec.AddScaled(color.Plane(c), broad.Plane(c), -0.75)
		traits = append(traits, standardized(color.Plane(c), []float32{leastTone, leastTint, leastTint}[c]))
	}
	if !withGrain {
		return traits
	}
	const faint = 2e-5
	grain, direction := pooled(s.grain), pooled(s.direction)
	for c := range direction.Channels {
		for i, v := range direction.Plane(c) {
			direction.Plane(c)[i] = v / (max(grain.Plane(1)[i], 0) + faint)
		}
		traits = append(traits, standardized(direction.Plane(c), leastDirection))
	}
	for c := range grain.Channels {
		for i, v := range grain.Plane(c) {
			grain.Plane(c)[i] = float32(math.Log(float64(max(v, 0)+faint)) / 2)
		}
	}
	// The sizes of grain rise and fall together, so it is their ratios that tell more.
	vec.Sub(grain.Plane(0), grain.Plane(0), grain.Plane(1))
	vec.Sub(grain.Plane(2), grain.Plane(2), grain.Plane(1))
	for c := range grain.Channels {
		traits = append(traits, standardized(grain.Plane(c), leastGrain))
	}
	return traits
}

func strided(size raster.Size, stride int) raster.Size {
	return raster.Size{W: (size.W + stride - 1) / stride, H: (size.H + stride - 1) / stride, D: 1}
}

// sampled keeps the middle cell of each block.
func sampled(w raster.Worker, m *raster.Image, stride int) *raster.Image {
	size := strided(m.Size, stride)
	out := w.NewImage(view.Sized(m, size.W, size.H))
	for c := range m.Channels {
		for y := range out.H {
			row := m.Row(c, (2*y+1)*m.H/(2*out.H))
			for x := range out.W {
				out.Row(c, y)[x] = row[(2*x+1)*m.W/(2*out.W)]
			}
		}
	}
	return out
}

// standardized centres and scales values in place, by quantiles that a stray does not move.
func standardized(values []float32, least float32) []float32 {
	q := quantiles(values, 0.16, 0.5, 0.84)
	spread := max((q[2]-q[0])/2, least)
	vec.ScaleOffset(values, values, 1/spread, -q[1]/spread)
	return values
}

// quantiles is taken from a sample of the values.
func quantiles(values []float32, shares ...float64) (found []float32) {
	sample := make([]float32, min(len(values), 701))
	for i := range sample {
		sample[i] = values[scattered(i, len(sample), len(values))]
	}
	slices.Sort(sample)
	for _, share := range shares {
		found = append(found, sample[int(share*float64(len(sample)))])
	}
	return found
}

// scattered picks the i'th of count from total, evenly but in step with no pattern.
func scattered(i, count, total int) int {
	_, within := math.Modf(float64(i) * math.Phi)
	from, end := i*total/count, (i+1)*total/count
	return from + int(within*float64(end-from))
}
