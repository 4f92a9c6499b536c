package corner

import (
	"cmp"
	"image"
	"slices"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/morph"
	"github.com/tilewright/tilewright/internal/tiling/mincut"
	"github.com/tilewright/tilewright/raster"
)

// shown is one cell of the atlas while it is being filled.
type shown struct {
	// source is an index into the stock, and laid one into the canvas's pieces. Both count from 1, and 0 is empty.
	source, laid int32
	// seams holds the cost of the join to the right of the cell, and below it.
	seams [2]float32
}

// laid is how a piece lies.
type laid struct {
	// at is its site's. place is its centre in the stock, and from that in pixels.
	at, place, from image.Point
	copies          int
}

// canvas is the atlas in cells. It wraps.
type canvas struct {
	layout
	w      raster.Worker
	stock  *stock
	seed   hash.Seed
	size   image.Point
	shown  []shown
	pieces []laid
}

func newCanvas(w raster.Worker, l layout, s *stock, seed hash.Seed) *canvas {
	size := l.cells().Mul(Side)
	return &canvas{layout: l, w: w, stock: s, seed: seed, size: size, shown: budget.Slice[shown](w, size.X*size.Y)}
}

func (c *canvas) at(cell image.Point) *shown {
	return &c.shown[raster.Edge(cell.Y, c.size.Y, true)*c.size.X+raster.Edge(cell.X, c.size.X, true)]
}

// fill lays a piece at every site.
func (c *canvas) fill() (rounds [][]piece) {
	for _, sites := range c.sites() {
		var round []piece
		for _, s := range sites {
			o := c.open(s)
			round = append(round, c.lay(o, c.bestJoin(o)))
		}
		rounds = append(rounds, round)
	}
	return rounds
}

// opening is a site as it stands before its piece is laid. Its slices cover the window.
type opening struct {
	site
	width           int
	shown           []shown
	allowed, forced []bool
	// needed bounds the cells for which a piece must have a source.
	needed image.Rectangle
}

func (c *canvas) open(s site) *opening {
	count := c.window().Dx() * c.window().Dy()
	o := &opening{site: s, width: c.window().Dx(), shown: make([]shown, count), allowed: make([]bool, count)}
	needed := make([]bool, count)
	c.eachCell(func(i int, cell image.Point) {
		o.shown[i], o.allowed[i] = *c.at(s.centres[0].Add(cell)), c.allows(s.at, cell)
		x, y := float64(cell.X)/float64(c.pitch.X), float64(cell.Y)/float64(c.pitch.Y)
		needed[i] = o.allowed[i] && (o.shown[i].source == 0 || x*x+y*y < core*core)
	})
	o.forced = c.grown(needed, c.guard())
	o.needed = c.leastWindow()
	c.eachCell(func(i int, cell image.Point) {
		if o.forced[i] = o.forced[i] && o.allowed[i]; o.forced[i] {
			o.needed = o.needed.Union(image.Rectangle{cell, cell.Add(image.Pt(1, 1))}.Inset(-c.guard()))
		}
	})
	return o
}

// eachCell visits the cells of a window, row by row, from its centre.
func (l layout) eachCell(visit func(i int, cell image.Point)) {
	i := 0
	for y := -l.pitch.Y; y < l.pitch.Y; y++ {
		for x := -l.pitch.X; x < l.pitch.X; x++ {
			visit(i, image.Pt(x, y))
			i++
		}
	}
}

// plane draws the cells of a window that pass a test.
func (l layout) plane(test func(i int) bool) *raster.Image {
	m := raster.New(raster.Grey(sizeOf(l.window().Size()), 0))
	for i, values := 0, m.Plane(0); i < len(values); i++ {
		if test(i) {
			values[i] = 1
		}
	}
	return m
}

// grown widens some cells of a window, or narrows them by a negative count.
func (l layout) grown(cells []bool, by int) []bool {
	m := morph.Dilate(raster.Serial{}, l.plane(func(i int) bool { return cells[i] == (by > 0) }), morph.Square, float64(abs(by)))
	out := make([]bool, len(cells))
	for i, v := range m.Plane(0) {
		out[i] = (v > 0) == (by > 0)
	}
	return out
}

// bestJoin cuts the few best matches to fit, and returns the one that shows least.
func (c *canvas) bestJoin(o *opening) join {
	if o.at == (image.Point{}) {
		return join{match: c.blandest(o), taken: o.forced}
	}
	// An edge recurs four times as often as an inside, and no later piece can mend it.
	tries := 3
	if len(o.centres) > 1 {
		tries = 6
	}
	matches := c.search(o, c.effort(tries))
	joins := make([]join, len(matches))
	c.w.Parallel(len(matches), func(lo, hi int) {
		var g mincut.Grid
		for i := lo; i < hi; i++ {
			joins[i] = c.join(o, matches[i], &g)
		}
	})
	return slices.MinFunc(joins, func(a, b join) int { return cmp.Compare(a.harm(), b.harm()) })
}

// lay puts a piece on the canvas, at each of its centres.
func (c *canvas) lay(o *opening, j join) piece {
	p := piece{centres: o.centres, cells: make([]role, len(j.taken))}
	whole, around, deep := c.grown(j.taken, -c.guard()), c.grown(j.taken, 1), c.grown(j.taken, -1)
	for i, is := range j.taken {
		if is {
			p.cells[i] = taken
		}
		if o.shown[i].source != 0 && around[i] && !deep[i] {
			p.cells[i] |= anchor
		}
	}
	from := c.alignedPixel(o, j.place, p.cells)
	p.shift = from.Sub(c.sitePixel(o.at))
	use := c.stock.useWeight(len(o.centres))
	c.pieces = append(c.pieces, laid{o.at, j.place, from, len(o.centres)})
	c.eachCell(func(i int, cell image.Point) {
		now := o.shown[i]
		// Where the piece fades into nothing, the next must still cover it.
		if j.taken[i] && (now.source != 0 || whole[i]) {
			now.source, now.laid = int32(c.stock.index(j.place.Add(cell))+1), int32(len(c.pieces))
			c.stock.use(j.place.Add(cell), use)
		}
		for axis, by := range [2]int{1, o.width} {
			switch {
			case j.links == nil || i+by >= len(j.taken):
			case j.taken[i] != j.taken[i+by]:
				now.seams[axis] = j.links[i][axis]
			case j.taken[i]:
				now.seams[axis] = 0
			}
		}
		if now != o.shown[i] {
			for _, centre := range o.centres {
				*c.at(centre.Add(cell)) = now
			}
		}
	})
	return p
}
