package cut

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// Overlap lays a rectangle of one cost map over a rectangle of another. A cut
// runs down it, and keeps the first on its left and the second on its right.
type Overlap struct {
	First, Second     CostMap
	FirstAt, SecondAt image.Point
	Width, Height     int
	// feather is the room that the join will need on each side of the cut.
	feather int
	// Penalties, if there are any, multiply the cost of cutting at each column.
	Penalties []float32
}

// Path gives for each row the first column that comes from the second picture.
type Path []int

// Finder finds cuts, and keeps its buffers from one to the next.
type Finder struct {
	edgeCosts edgeCosts
	total     []float32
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

// clearance keeps a cut off the sides, where brightness could not be evened out.
// One along joints has less to even out, and needs the room.
func (o *Overlap) clearance() int {
	if o.First.hasJoints || o.Second.hasJoints {
		return min(max(o.Width/24, 2), o.Width/2)
	}
	return min(max(o.Width/10, 2), o.Width/2)
}

// margin is the clearance, or more if the feather needs it.
func (o *Overlap) margin() int { return max(o.clearance(), min(o.feather, o.Width/2)) }

// descend fills total with the least cost of reaching each column of the last
// row, going round from firstRow. A path may run sideways between rows, so it can
// follow the outline of a stone. start is its column before the first row, or -1 for any.
func (f *Finder) descend(o *Overlap, firstRow, start int, remember bool) {
	f.edgeCosts.start(o)
	n := f.edgeCosts.columns
	f.total = sized(f.total, n)
	if remember {
		f.from = sized(f.from, n*o.Height)
	}
	clear(f.total)
	if start >= 0 {
		vec.Fill(f.total, math.MaxFloat32/4)
		f.total[start] = 0
	}
	for i := range o.Height {
		down, across := f.edgeCosts.row(o, (firstRow+i)%o.Height)
		if remember {
			f.slideNoting(across, f.from[i*n:][:n])
		} else {
			f.slide(across)
		}
		vec.Add(f.total, f.total, down)
	}
}

func sized[T float32 | int16](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

// slide lets paths run sideways. Costs are never negative, so they compare as
// their bits do, which needs no branch.
func (f *Finder) slide(across []float32) {
	total, across := f.total, across[:len(f.total)]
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

func (f *Finder) slideNoting(across []float32, from []int16) {
	total, across := f.total[:len(from)], across[:len(from)]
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
