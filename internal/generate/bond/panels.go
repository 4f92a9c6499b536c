package bond

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/raster"
)

// Start names the rectangles that panels are cut from.
type Start string

// The starts. Interlocked is a herringbone of eight, the fewest that leave no joint running all the way round.
const (
	Interlocked Start = "interlocked"
	Rows        Start = "rows"
	Columns     Start = "columns"
)

// Panels describes a frame that is cut into rectangles at random.
type Panels struct {
	Start Start
	// Depth is the most times that a rectangle of the start is cut in two.
	Depth int
	// Least is the shortest side that a cut may leave, as a share of the frame's width.
	Least float64
	// Regularity at 1 halves the longer side, and at 0 cuts either side anywhere.
	Regularity float64
	// Variety is the chance that a cut is left out, and all below it.
	Variety float64
	Seed    hash.Seed
}

// span is a panel's extent on one axis, in modules.
type span struct{ from, to int }

// modules is the grid of one axis. Every joint lies on it, so two joints are
// in line or clearly apart, and sizes recur as in things that were designed.
type modules struct {
	// lines divides the axis into the cells of the start.
	lines        division
	count, least int
	// length is a module's, as a share of the frame's width.
	length float64
	// A position in pixels is pixels times that in modules, less shift.
	pixels, shift float64
}

// modulesOf fits a grid to an axis that is length frame widths long, and holds some cells.
func (p Panels) modulesOf(length float64, cells, pixels int, seed hash.Seed) modules {
	const finest, slack = 1 << 10, 1e-9
	each := 8
	for each < finest && length/float64(cells*each) > p.Least/2+slack {
		each *= 2
	}
	m := modules{count: cells * each, lines: make(division, cells+1)}
	m.length, m.pixels = length/float64(m.count), float64(pixels)/float64(m.count)
	m.least = max(int(math.Ceil(p.Least/m.length-slack)), 1)
	play := float64(min(max(each-m.least, 0)/2, each*3/8))
	for i := range m.lines {
		m.lines[i] = float64(i*each) + math.Round((1-p.Regularity)*play*seed.At(i%cells).Signed())
	}
	// Half a module keeps every joint off the wrap.
	m.shift = (float64(seed.At(-1).Below(m.count)) + 0.5) * m.pixels
	return m
}

// line is where a cell starts, in any turn of the circle.
func (m modules) line(cell int) int {
	cells := len(m.lines) - 1
	within := raster.Edge(cell, cells, true)
	return int(m.lines[within]) + (cell-within)/cells*m.count
}

// cellAt finds the cell of a position in modules, in any turn of the circle.
func (m modules) cellAt(at float64) int {
	part, from, _ := m.lines.find(at)
	return part + int(math.Round((from-m.lines[part])/float64(m.count)))*(len(m.lines)-1)
}

// Lay fits the panels to the frame. They are chosen by proportions, which is the
// frame's shape before it was rounded to pixels.
func (p Panels) Lay(frame, proportions raster.Size) Layout {
	const mostRepeats = 64
	shape, repeat := float64(proportions.H)/float64(proportions.W), 2
	if p.Start == Interlocked {
		repeat = 4
	}
	axes := [2]modules{
		p.modulesOf(1, repeat*multiple(min(1/shape, mostRepeats), 1), frame.W, p.Seed.At(0)),
		p.modulesOf(shape, repeat*multiple(min(shape, mostRepeats), 1), frame.H, p.Seed.At(1)),
	}
	return func(x, y float64) Brick {
		at := [2]float64{(x + axes[0].shift) / axes[0].pixels, (y + axes[1].shift) / axes[1].pixels}
		panel, seed := p.first(&axes, at)
		for range p.Depth {
			axis, cut, ok := p.cut(&axes, panel, seed.At(0))
			if !ok {
				break
			}
			if at[axis] < float64(cut) {
				panel[axis].to, seed = cut, seed.At(1)
			} else {
				panel[axis].from, seed = cut, seed.At(2)
			}
		}
		pixel := func(axis, module int) float64 { return float64(module)*axes[axis].pixels - axes[axis].shift }
		return Brick{
			Left: pixel(0, panel[0].from), Right: pixel(0, panel[0].to), Top: pixel(1, panel[1].from), Bottom: pixel(1, panel[1].to),
			Upright: axes[1].lengthOf(panel[1]) > axes[0].lengthOf(panel[0])+1e-9, Seed: seed.At(3),
		}
	}
}

func (m modules) lengthOf(s span) float64 { return m.length * float64(s.to-s.from) }

// first finds the rectangle of the start at a position in modules. Each is two cells long.
func (p Panels) first(axes *[2]modules, at [2]float64) (panel [2]span, seed hash.Seed) {
	cell := [2]int{axes[0].cellAt(at[0]), axes[1].cellAt(at[1])}
	long, behind := 0, (cell[0]+cell[1])&1
	switch diagonal := (cell[0] - cell[1]) & 3; {
	case p.Start == Columns:
		long = 1
	case p.Start == Interlocked && diagonal >= 2:
		long, behind = 1, 3-diagonal
	}
	cell[long] -= behind
	end := cell
	end[long]++
	seed = p.Seed.At(2)
	for axis := range axes {
		m := &axes[axis]
		panel[axis], seed = span{m.line(cell[axis]), m.line(end[axis] + 1)}, seed.At(raster.Edge(cell[axis], len(m.lines)-1, true))
	}
	return panel, seed
}

// cut picks where a panel is divided, if it is.
func (p Panels) cut(axes *[2]modules, panel [2]span, seed hash.Seed) (axis, at int, ok bool) {
	if seed.At(0).Unit() < p.Variety {
		return 0, 0, false
	}
	// The longer side is cut, unless chance outweighs the difference.
	if math.Log2(axes[1].lengthOf(panel[1])/axes[0].lengthOf(panel[0])) > 2*(1-p.Regularity)*seed.At(1).Signed()+1e-6*(seed.At(3).Unit()-0.5) {
		axis = 1
	}
	play := func() int { return panel[axis].to - panel[axis].from - 2*axes[axis].least }
	if play() < 0 {
		axis = 1 - axis
	}
	share := 0.5 + 0.5*(1-p.Regularity)*seed.At(2).Signed()
	return axis, panel[axis].from + axes[axis].least + int(share*float64(play()+1)), play() >= 0
}
