package cut

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/vec"
)

// stride is the least cost of a step, which keeps a path from wandering.
const stride = 0.01

// Overlap lays a rectangle of one terrain over a rectangle of another. A cut
// runs down it, and keeps the first on its left and the second on its right.
type Overlap struct {
	First, Second     Terrain
	FirstAt, SecondAt image.Point
	Width, Height     int
	// feather is the room that the join will need on each side of the cut.
	feather int
	// tolls, if there are any, multiply the cost of cutting at each column.
	tolls []float32
}

// Path gives for each row the first column that comes from the second picture.
type Path []int

// Finder finds cuts, and keeps its buffers from one to the next.
type Finder struct {
	total, mismatch, scratch, down, across []float32
	// berth spreads a mismatch sideways. In a pattern, a cut that slipped between
	// two joints that nearly meet would leave a sliver of a brick.
	berth []float32
	// from holds, for each row and column, the column at which the best path to it left the row above.
	from []int16
}

// Cost is the cost per row of the best cut.
func (f *Finder) Cost(o *Overlap) float64 {
	f.descend(o, 0, -1, false)
	return float64(slices.Min(f.total)) / float64(o.Height)
}

// Open returns the best cut from top to bottom.
func (f *Finder) Open(o *Overlap) Path {
	f.descend(o, 0, -1, true)
	return f.trace(o, 0, slices.Index(f.total, slices.Min(f.total)))
}

// Closed returns a cut that ends where it starts. It passes through the middle
// of the best open cut, which is the part least swayed by the free ends.
func (f *Finder) Closed(o *Overlap) Path {
	row := o.Height / 2
	start := f.Open(o)[row] - o.margin()
	f.descend(o, row+1, start, true)
	return f.trace(o, row+1, start)
}

// margin keeps a cut off the sides, where brightness could not be evened out.
func (o *Overlap) margin() int { return min(max(o.Width/10, 2, o.feather), o.Width/2) }

// descend fills total with the least cost of reaching each column of the last
// row, going round from firstRow. A path may run sideways between rows, so it can
// follow the outline of a stone. start is its column before the first row, or -1 for any.
func (f *Finder) descend(o *Overlap, firstRow, start int, remember bool) {
	left := o.margin()
	n := max(1, o.Width-2*left)
	f.total, f.down, f.across = sized(f.total, n), sized(f.down, n), sized(f.across, n)
	f.mismatch, f.scratch, f.berth = sized(f.mismatch, o.Width), sized(f.scratch, o.Width), f.berth[:0]
	if weight := 0.6 - o.First.Fusing; weight > 0 && 2*left < o.Width {
		f.berth = sized(f.berth, 2*min(left, max(o.Width/10, 2))+1)
		vec.Fill(f.berth, weight/float32(len(f.berth)))
	}
	if remember {
		f.from = sized(f.from, n*o.Height)
	}
	clear(f.total)
	if start >= 0 {
		vec.Fill(f.total, math.MaxFloat32/4)
		f.total[start] = 0
	}
	for i := range o.Height {
		f.price(o, left, (firstRow+i)%o.Height)
		if remember {
			f.slideNoting(f.from[i*n:][:n])
		} else {
			f.slide()
		}
		vec.Add(f.total, f.total, f.down)
	}
}

func sized[T float32 | int16](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

// price fills down and across with the cost of cutting beside and above each pixel of a row.
func (f *Finder) price(o *Overlap, left, y int) {
	a, b := o.FirstAt.Add(image.Pt(0, y)), o.SecondAt.Add(image.Pt(0, y))
	vec.Fill(f.mismatch, o.First.Fusing)
	for c := range o.First.Look.Channels {
		vec.Sub(f.scratch, o.First.Look.Row(c, a.Y)[a.X:], o.Second.Look.Row(c, b.Y)[b.X:])
		vec.MulAdd(f.mismatch, f.scratch, f.scratch)
	}
	mismatch, plain := f.mismatch[left:][:len(f.total)], f.scratch[:len(f.total)]
	if len(f.berth) > 0 {
		vec.FIR(plain, f.mismatch[left-len(f.berth)/2:], f.berth)
		vec.Add(mismatch, mismatch, plain)
	}
	if o.tolls != nil {
		vec.Mul(mismatch, mismatch, o.tolls[left:])
	}
	for c, cost := range [2][]float32{f.down, f.across} {
		vec.Add(plain, o.First.Plain.Row(c, a.Y)[a.X+left:], o.Second.Plain.Row(c, b.Y)[b.X+left:])
		vec.Mul(cost, plain, mismatch)
		vec.Clamp(cost, cost, stride, 1e6) // bad numbers must not lead the path astray
	}
}

// slide lets paths run sideways. Costs are never negative, so they compare as
// their bits do, which needs no branch.
func (f *Finder) slide() {
	total, across := f.total, f.across[:len(f.total)]
	least := func(a, b float32) float32 {
		return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
	}
	// Both directions run at once, each from the old totals or better.
	last := len(total) - 1
	rightward, leftward := total[0], total[last]
	for x := 1; x <= last; x++ {
		rightward = least(total[x], rightward+across[x-1])
		total[x] = rightward
		leftward = least(total[last-x], leftward+across[last-x])
		total[last-x] = leftward
	}
}

func (f *Finder) slideNoting(from []int16) {
	total, across := f.total[:len(from)], f.across[:len(from)]
	from[0] = 0
	for x := 1; x < len(total); x++ {
		from[x] = int16(x)
		if via := total[x-1] + across[x-1]; via < total[x] {
			total[x], from[x] = via, from[x-1]
		}
	}
	for x := len(total) - 2; x >= 0; x-- {
		if via := total[x+1] + across[x]; via < total[x] {
			total[x], from[x] = via, from[x+1]
		}
	}
}

func (f *Finder) trace(o *Overlap, firstRow, end int) Path {
	path, n := make(Path, o.Height), len(f.total)
	for i := o.Height - 1; i >= 0; i-- {
		path[(firstRow+i)%o.Height] = o.margin() + end
		end = int(f.from[i*n+end])
	}
	return path
}

// Alike is the Mismatch below which two looks show one pattern, and are worth
// aligning to the pixel.
const Alike = 0.72

// Mismatch is the mean squared difference of the two looks, over the sum of
// their energies: 0 where they agree, and 1 where they are unrelated. It
// reads one row in rowStep.
func (o *Overlap) Mismatch(rowStep int) float64 {
	var apart, energy float64
	for c := range o.First.Look.Channels {
		for y := 0; y < o.Height; y += rowStep {
			a := o.First.Look.Row(c, o.FirstAt.Y+y)[o.FirstAt.X:][:o.Width]
			b := o.Second.Look.Row(c, o.SecondAt.Y+y)[o.SecondAt.X:][:o.Width]
			apart += float64(vec.SquaredDistance(a, b))
			energy += float64(vec.Dot(a, a) + vec.Dot(b, b))
		}
	}
	return (apart + 1e-6) / (energy + 1e-6)
}
