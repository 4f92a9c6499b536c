package quilt

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/hash"
	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

const (
	// Places are compared on a copy in which a patch is coarsePatch pixels wide,
	// and the chosen one is aligned on a copy in which it is up to finePatch.
	coarsePatch, finePatch = 44, 260
	// A patch tries one place for each pixelsPerCandidate that it covers, so that time
	// follows the size of the result.
	pixelsPerCandidate               = 60
	fewestCandidates, mostCandidates = 12, 700
	// One candidate in cutOneIn goes on to have its cuts found.
	cutOneIn = 6
	// Along a course any two faces agree, so courseBaseCost keeps cuts to the joints.
	courseBaseCost = 0.5
)

// level is the guide at one reduction, both ways round.
type level struct {
	factor          int
	upright, turned cut.CostMap
}

// slot is the room for one patch in the result.
type slot struct {
	*cut.Patch
	// own is the patch's part of the result. It may reach past the right edge.
	own image.Rectangle
	// phase is the shift from the result to the source that the patch must be in step with.
	phase image.Point
	// clear holds any corners that a survey found: in step, and clear of what is avoided.
	clear []image.Point
}

func slotsOf(layout *cut.Layout, width int) (rows [][]slot) {
	top := 0
	for _, strip := range layout.Strips {
		var row []slot
		left := strip.Left
		for i := range strip.Patches {
			patch := &strip.Patches[i]
			row = append(row, slot{Patch: patch, own: image.Rect(left, top, left+patch.Width, top+strip.Height)})
			left = (left + patch.Width) % width
		}
		rows, top = append(rows, row), top+strip.Height
	}
	return rows
}

// contact is where a new patch will overlap one that is already chosen.
type contact struct {
	// area is measured from the new patch's corner, and there is its corner in the source.
	area  image.Rectangle
	there image.Point
	// stacked says that the cut runs across, between two strips.
	stacked bool
	// later says that the other patch lies to the right of the cut, or below it.
	later bool
}

// candidate is a place in the source, and how well it would do. Lower is better.
type candidate struct {
	from                           image.Point
	reuseCost, mismatchCost, score float64
}

type chooser struct {
	Request
	room
	coarse level
	// fine holds only brightness.
	fine  level
	rows  [][]slot
	usage *usage
	// mayContinue is for a row of so few repeats that to carry on is the most varied choice.
	mayContinue bool
}

func newChooser(w raster.Worker, j job, r room, rows [][]slot) *chooser {
	c, guide := &chooser{Request: j.Request, room: r, rows: rows}, j.Guide
	c.mayContinue = j.stripes.count > 0 && 6*j.Lattice.Steps[0].X > float64(guide.W)
	first := c.rows[0][0].own
	side, thinnest := math.Sqrt(float64(first.Dx()*first.Dy())), min(c.overlap.X, c.overlap.Y)
	if c.overlap.Y == 0 {
		thinnest = min(c.overlap.X, guide.H)
	}
	factor := max(1, min(int(math.Round(side/coarsePatch)), thinnest/6))
	newCostMap := cut.NewCostMap
	if j.Thorough {
		newCostMap = cut.NewMaterialCostMap
	}
	costMap := newCostMap(w, guide, factor, c.lattice)
	if j.piece > 0 {
		costMap = costMap.Marked(w, view.Whole(j.Marks), factor, math.Sqrt(float64(j.sample.Pixels())))
	}
	if c.lattice.Rank == 1 {
		costMap.BaseCost = max(costMap.BaseCost, courseBaseCost)
	}
	c.coarse = level{factor, costMap.Indexed(), costMap.Transposed(w).Indexed()}
	c.fine.factor = min(int(math.Ceil(side/finePatch)), factor)
	c.fine.upright = cut.CostMap{Look: cut.FineLook(w, view.Whole(guide), c.fine.factor, side/4)}.Indexed()
	c.usage = newUsage(w, guide, costMap.Look, factor, c.Size, c.avoided)
	c.usage.landmarks = append(c.usage.landmarks, j.lines.landmarks()...)
	return c
}

func (c *chooser) chooseAll(w raster.Worker) {
	for row := range c.rows {
		for column, s := range c.rows[row] {
			s.From = c.choose(w, s, c.contacts(row, column, false), c.usage.near(s.own), c.Seed.At(1).At(row).At(column))
			c.usage.add(c.shown(s, s.From))
		}
	}
}

// shown is the part of a patch that is likely to survive the cuts.
func (c *chooser) shown(s slot, from image.Point) shownPart {
	inset := c.overlap.Div(2)
	return shownPart{image.Rectangle{Max: s.own.Size()}.Add(from).Add(inset), s.own.Min.Add(inset), inset}
}

// contacts lists the overlaps of a slot with those before it, around the wrap too, or with all.
func (c *chooser) contacts(row, column int, all bool) []contact {
	slots := c.rows[row]
	own := slots[column].own
	var contacts []contact
	side := image.Rect(0, c.overlap.Y/4, c.overlap.X, own.Dy()+3*c.overlap.Y/4)
	if column > 0 || all {
		before := slots[raster.Edge(column-1, len(slots), true)]
		contacts = append(contacts, contact{area: side, there: before.From.Add(image.Pt(before.Width, side.Min.Y))})
	}
	if column == len(slots)-1 || all {
		contacts = append(contacts, contact{area: side.Add(image.Pt(own.Dx(), 0)), there: slots[(column+1)%len(slots)].From.Add(side.Min), later: c.Thorough})
	}
	stack := func(others []slot, top, theirTop int) {
		for _, other := range others {
			for _, lap := range [3]int{-c.Size.W, 0, c.Size.W} {
				// Each patch shows from the middle of one side overlap to that of the next.
				left := other.own.Min.X + lap - own.Min.X
				start, end := max(left, 0)+c.overlap.X/2, min(left+other.Width, own.Dx())+c.overlap.X/2
				if end-start >= 2*c.coarse.factor {
					area := image.Rect(start, top, end, top+c.overlap.Y)
					contacts = append(contacts, contact{area, other.From.Add(image.Pt(start-left, theirTop)), true, c.Thorough && top > 0})
				}
			}
		}
	}
	if above := c.rows[raster.Edge(row-1, len(c.rows), true)]; c.overlap.Y > 0 && (row > 0 || all) {
		stack(above, 0, above[0].own.Dy())
	}
	if c.overlap.Y > 0 && (row == len(c.rows)-1 || all) {
		stack(c.rows[(row+1)%len(c.rows)], own.Dy(), 0)
	}
	return contacts
}

// choose tries places at random, finds the cuts of those that look alike and
// fresh, and takes the best.
func (c *chooser) choose(w raster.Worker, s slot, contacts []contact, near []shownPart, seed hash.Seed) image.Point {
	candidates := make([]candidate, min(max(s.own.Dx()*s.own.Dy()/pixelsPerCandidate, fewestCandidates), mostCandidates))
	if len(candidates) < 4*fewestCandidates { // too little work to share
		w.Parallel(0, nil)
		w = raster.Serial{}
	}
	w.Parallel(len(candidates), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			t := &candidates[i]
			t.from = c.place(s, seed.At(i))
			t.mismatchCost = c.mismatchCost(c.coarse, t.from, contacts)
			t.reuseCost = c.reuseCost(s, t.from, contacts, near)
			t.score = t.reuseCost + t.mismatchCost
		}
	})
	byScore := func(a, b candidate) int { return cmp.Compare(a.score, b.score) }
	slices.SortStableFunc(candidates, byScore)
	candidates = candidates[:len(candidates)/cutOneIn]
	w.Parallel(len(candidates), func(lo, hi int) {
		var finder cut.Finder
		for i := lo; i < hi; i++ {
			t := &candidates[i]
			t.score = t.reuseCost + t.mismatchCost + cutWeight*math.Log(c.cutCost(&finder, t.from, contacts))
		}
	})
	best := slices.MinFunc(candidates, byScore)
	if best.mismatchCost < math.Log(cut.Alike)-0.1 {
		return c.align(s, best.from, contacts)
	}
	return best.from
}

// The weights, in a score, of a pattern that carries on and of a cheap cut.
const matchWeight, cutWeight = 4, 2

func (c *chooser) reuseCost(s slot, from image.Point, contacts []contact, near []shownPart) float64 {
	cost := c.Variety * c.usage.reuseCost(c.shown(s, from), near)
	if c.mayContinue {
		return cost
	}
	return cost + c.continuationCost(from, contacts)
}

// continuationCost weighs against a patch that merely carries on from its neighbour,
// which joins perfectly and would copy the photograph whole.
func (c *chooser) continuationCost(from image.Point, contacts []contact) float64 {
	for _, touch := range contacts {
		if gap := from.Add(touch.area.Min).Sub(touch.there); 3*max(gap.X, -gap.X) < c.overlap.X && 3*max(gap.Y, -gap.Y) < max(c.overlap.Y, 1) {
			return 20
		}
	}
	return 0
}

// lay reduces a contact to a level.
func (l level) lay(from image.Point, touch contact) cut.Overlap {
	size := touch.area.Size().Div(l.factor)
	room := image.Pt(l.upright.Look.W, l.upright.Look.H).Sub(size)
	reduced := func(p image.Point) image.Point {
		return clamped(p.Add(image.Pt(l.factor/2, l.factor/2)).Div(l.factor), room)
	}
	return cut.Overlap{
		First: l.upright, FirstAt: reduced(touch.there),
		Second: l.upright, SecondAt: reduced(from.Add(touch.area.Min)),
		Width: size.X, Height: size.Y,
	}
}

// turn gives the same overlap with rows for columns.
func (l level) turn(o cut.Overlap) cut.Overlap {
	return cut.Overlap{
		First: l.turned, FirstAt: image.Pt(o.FirstAt.Y, o.FirstAt.X),
		Second: l.turned, SecondAt: image.Pt(o.SecondAt.Y, o.SecondAt.X),
		Width: o.Height, Height: o.Width,
	}
}

// mismatchCost is the mean logarithm of the mismatch with each neighbour. What is
// gained beyond cut.Alike counts many times over: among stones one place matches
// about as well as another, but a line that carries on must not be given up.
func (c *chooser) mismatchCost(l level, from image.Point, contacts []contact) float64 {
	sum, area := 0.0, 1e-9
	for _, touch := range contacts {
		o := l.lay(from, touch)
		if o.Height > o.Width && l.turned.Look != nil { // long rows are quicker
			o = l.turn(o)
		}
		weight := float64(o.Width * o.Height)
		mismatch := math.Log(o.Mismatch(2) + 0.03)
		sum, area = sum+weight*(mismatch+matchWeight*min(0, mismatch-math.Log(cut.Alike))), area+weight
	}
	return sum / area
}

func (c *chooser) cutCost(finder *cut.Finder, from image.Point, contacts []contact) float64 {
	sum, length := 1e-9, 1e-9
	for _, touch := range contacts {
		o := c.coarse.lay(from, touch)
		if touch.later {
			o.FirstAt, o.SecondAt = o.SecondAt, o.FirstAt
		}
		if touch.stacked {
			o = c.coarse.turn(o)
		}
		sum, length = sum+float64(o.Height)*finder.Cost(&o), length+float64(o.Height)
	}
	return sum / length
}

// align walks a patch downhill on the fine copy, so that lines meet to the pixel.
func (c *chooser) align(s slot, from image.Point, contacts []contact) image.Point {
	reach := c.coarse.factor
	if c.lattice.Rank == 0 {
		reach *= 3 // nothing but its neighbours holds it in step
	}
	best, least := from, c.mismatchCost(c.fine, from, contacts)
	for stride := max(reach/2, c.fine.factor); stride >= c.fine.factor; {
		centre := best
		for _, way := range [4]image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			next := clamped(centre.Add(way.Mul(stride)), c.farthest(s))
			if gap := next.Sub(from); max(gap.X, -gap.X, gap.Y, -gap.Y) <= reach && c.isClear(s, next) {
				if mismatchCost := c.mismatchCost(c.fine, next, contacts); mismatchCost < least {
					best, least = next, mismatchCost
				}
			}
		}
		if best == centre {
			stride /= 2
		}
	}
	// Steps of no whole number of pixels would be rounded the same way at each
	// join, and what that adds up to would tear the pattern where it wraps.
	if gap := best.Sub(from); c.Thorough && c.lattice.Rank > 0 && max(gap.X, -gap.X, gap.Y, -gap.Y) <= c.fine.factor {
		return from
	}
	return best
}
