package mincut

// Certain is a gain that outweighs all costs, and so settles a cell.
const Certain = 1 << 28

// Cell is one of a problem's: the gain of taking it, and the cost of parting it from the cell to its right and the one below.
type Cell struct {
	Gain  int32
	Links [2]int32
}

// Banded splits some rows of cells in blocks of a side first, and then again only near
// that cut (Lombaert and others 2005). It is much quicker than Solve, and may miss the least cost.
func (g *Grid) Banded(cells []Cell, width, block int) (taken []bool) {
	taken = make([]bool, len(cells))
	if block > 1 {
		blocks, across := gathered(cells, width, block)
		coarse, open := g.Banded(blocks, across, 1), make([]bool, len(blocks))
		for i := range blocks {
			for n := range 9 {
				x, y := i%across+n%3-1, i/across+n/3-1
				open[i] = open[i] || x >= 0 && x < across && y >= 0 && y*across < len(blocks) && coarse[y*across+x] != coarse[i]
			}
		}
		cells = append([]Cell(nil), cells...)
		for i := range cells {
			if at := i/width/block*across + i%width/block; !open[at] && !cells[i].settled() {
				if cells[i].Gain = -Certain; coarse[at] {
					cells[i].Gain = Certain
				}
			}
		}
	}
	g.Reset(width, len(cells)/width)
	for i, c := range cells {
		x, y := i%width, i/width
		g.Favour(x, y, c.Gain)
		if x+1 < width && (!c.settled() || !cells[i+1].settled()) {
			g.Link(x, y, false, c.Links[0])
		}
		if i+width < len(cells) && (!c.settled() || !cells[i+width].settled()) {
			g.Link(x, y, true, c.Links[1])
		}
	}
	g.Solve()
	for i := range taken {
		taken[i] = g.Taken(i%width, i/width)
	}
	return taken
}

func (c Cell) settled() bool { return c.Gain == Certain || c.Gain == -Certain }

// gathered is the problem in blocks. A cut will find the cheaper links near a block's border, so those count most.
func gathered(cells []Cell, width, block int) (blocks []Cell, across int) {
	across, height := (width+block-1)/block, len(cells)/width
	blocks = make([]Cell, across*((height+block-1)/block))
	for i, c := range cells {
		x, y := i%width, i/width
		b := &blocks[y/block*across+x/block]
		switch {
		case c.settled() && b.Gain != Certain:
			b.Gain = c.Gain
		case !b.settled():
			b.Gain += c.Gain
		}
		near := func(axis, by, room int) int32 {
			return (c.Links[axis] + 3*min(c.Links[axis], cells[i-by].Links[axis], cells[i+by*min(room, 1)].Links[axis])) / 4
		}
		if x%block == block-1 {
			b.Links[0] += near(0, 1, width-1-x)
		}
		if y%block == block-1 {
			b.Links[1] += near(1, width, height-1-y)
		}
	}
	return blocks, across
}
