package cut

import (
	"image"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Alike is the Mismatch below which two looks show one pattern, and are worth
// aligning to the pixel.
const Alike = 0.72

// Mismatch is the mean squared difference of the two looks, over the sum of
// their energies: 0 where they agree, and 1 where they are unrelated. It
// reads one row in rowStep. Both cost maps must be Indexed.
func (o *Overlap) Mismatch(rowStep int) float64 {
	return mismatchSums{}.plus(o, o.First.index, o.Second.index, rowStep).ratio()
}

// partMismatch is the Mismatch of the same part of two looks. They are compared only
// once, so their planes are read as they are.
func partMismatch(first, second *raster.Image, part image.Rectangle) float64 {
	var sums mismatchSums
	for c := range first.Channels {
		a, b := index{width: first.W, channels: 1, values: first.Plane(c)}, index{width: second.W, channels: 1, values: second.Plane(c)}
		sums = sums.plus(&Overlap{FirstAt: part.Min, SecondAt: part.Min, Width: part.Dx(), Height: part.Dy()}, &a, &b, 2)
	}
	return sums.ratio()
}

type mismatchSums struct{ apart, energy float64 }

// plus adds the rows of an overlap. Stored graphs' pictures depend on the order of these sums.
func (s mismatchSums) plus(o *Overlap, first, second *index, rowStep int) mismatchSums {
	for y := 0; y < o.Height; y += rowStep {
		i, j := (o.FirstAt.Y+y)*first.width+o.FirstAt.X, (o.SecondAt.Y+y)*second.width+o.SecondAt.X
		a, b := first.run(i, o.Width), second.run(j, o.Width)
		if first.energy == nil {
			s.energy += float64(vec.Dot(a, a) + vec.Dot(b, b))
		} else {
			s.energy = s.energy + first.energyOf(i, o.Width) + second.energyOf(j, o.Width)
		}
		s.apart += float64(vec.SquaredDistance(a, b))
	}
	return s
}

func (s mismatchSums) ratio() float64 { return (s.apart + 1e-6) / (s.energy + 1e-6) }

// index is a look laid out so that a run of pixels is compared in one pass.
type index struct {
	width, channels int
	// values holds the channels of each pixel together, and energy, unless it is
	// nil, the sum of all squares before each pixel.
	values []float32
	energy []float64
}

// Indexed returns the cost map, ready for Mismatch.
func (t CostMap) Indexed() CostMap {
	look := t.Look
	t.index = &index{look.W, look.Channels, make([]float32, look.Channels*look.Pixels()), make([]float64, look.Pixels()+1)}
	values, energy := t.index.values, t.index.energy[1:]
	for c := range look.Channels {
		for i, v := range look.Plane(c) {
			values[i*look.Channels+c] = v
			energy[i] += float64(v * v)
		}
	}
	for i := 1; i < len(energy); i++ {
		energy[i] += energy[i-1]
	}
	return t
}

func (in *index) run(at, length int) []float32 {
	return in.values[at*in.channels : (at+length)*in.channels]
}

func (in *index) energyOf(at, length int) float64 { return in.energy[at+length] - in.energy[at] }
