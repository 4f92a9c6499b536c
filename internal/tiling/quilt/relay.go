package quilt

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// One patch in relaidOneIn is laid again.
const relaidOneIn = 5

// relay chooses anew the patches that join worst. Each was chosen before half of
// its neighbours were, and the last ones had to close the wrap.
func (c *chooser) relay(w raster.Worker) {
	worst := c.judgeAll(w)
	slices.SortStableFunc(worst, func(a, b verdict) int { return cmp.Compare(b.cost, a.cost) })
	var finder cut.Finder
	for _, v := range worst[:len(worst)/relaidOneIn] {
		s, contacts := c.rows[v.row][v.column], c.contacts(v.row, v.column, true)
		c.usage.count(c.shown(s, s.From), -1)
		near := c.shownAround(v.row, v.column)
		score := func(from image.Point) float64 {
			return c.reuseCost(s, from, contacts, near) + c.joinCost(&finder, from, contacts)
		}
		if from := c.choose(w, s, contacts, near, c.Seed.At(2).At(v.row).At(v.column)); score(from) < score(s.From) {
			s.From = from
		}
		c.usage.count(c.shown(s, s.From), 1)
	}
}

func (c *chooser) joinCost(finder *cut.Finder, from image.Point, contacts []contact) float64 {
	return c.mismatchCost(c.coarse, from, contacts) + cutWeight*math.Log(c.cutCost(finder, from, contacts))
}

// shownAround lists what the patches near to one show.
func (c *chooser) shownAround(row, column int) (near []shownPart) {
	own, rows := c.rows[row][column], min(len(c.rows), 2*int(math.Ceil(twinReach))+1)
	for i := range rows {
		for _, s := range c.rows[raster.Edge(row+i-rows/2, len(c.rows), true)] {
			if s.Patch != own.Patch && c.usage.apart(s.own.Min.Sub(own.own.Min), own.own.Size()) < twinReach {
				near = append(near, c.shown(s, s.From))
			}
		}
	}
	return near
}

// verdict is how well a patch joins all its neighbours.
type verdict struct {
	row, column int
	cost        float64
}

func (c *chooser) judgeAll(w raster.Worker) []verdict {
	columns := len(c.rows[0])
	verdicts := make([]verdict, len(c.rows)*columns)
	w.Parallel(len(verdicts), func(lo, hi int) {
		var finder cut.Finder
		for i := lo; i < hi; i++ {
			row, column := i/columns, i%columns
			verdicts[i] = verdict{row, column, c.joinCost(&finder, c.rows[row][column].From, c.contacts(row, column, true))}
		}
	})
	return verdicts
}
