package arrange

import (
	"math"
	"slices"
)

const (
	columnGap = 40
	// laneGap lies between two lanes, and laneClearance between a lane and a node.
	laneGap, laneClearance = 12, 22
	groupGap               = 28
	rowGap                 = 34
	// trackGap lies between wires that run sideways between two rows.
	trackGap = 8
)

// pull is the cost of a wire's two ends being a unit out of line, and how far right of the upper item the lower one wants to be.
func pull(upper *item, l link) (cost int, offset float64) {
	const chain, lane, pipe, branch, side = 600, 40, 240, 30, 8
	switch lower := l.to; {
	case upper.lane && lower.lane:
		return lane, 0
	case upper.lane || lower.lane:
		return side, l.near - l.far
	case upper.cluster != lower.cluster && (l.main || len(upper.below) == 1):
		// If a pipe must bend, it does so between groups.
		return 2 * branch, 0
	case len(upper.below) == 1 && len(lower.above) == 1:
		return chain, 0
	case l.pipe:
		return pipe, 0
	case l.main || len(upper.below) == 1:
		return branch, 0
	}
	return side, 0
}

// placeAcross gives the items the x at which wires are straightest, in the order that they have.
func (l *layout) placeAcross() {
	count := 0
	for _, row := range l.rows {
		for _, it := range row {
			it.index, count = count, count+1
		}
	}
	var springs []spring
	for _, c := range l.clusters {
		c.index, count = count, count+2
		springs = append(springs, spring{c.index, c.index + 1, 0, rigid, 12})
	}
	for _, row := range l.rows {
		springs = l.fence(spread(springs, row), row)
		for _, it := range row {
			for _, down := range it.below {
				cost, offset := pull(it, down)
				springs = append(springs, spring{it.index, down.to.index, int(offset), cost, cost})
			}
		}
		// Rows that no wire joins still lie under each other.
		if len(row) > 0 && row[0].index > 0 && !slices.ContainsFunc(row, func(it *item) bool { return len(it.above) > 0 }) {
			springs = append(springs, spring{0, row[0].index, 0, 1, 1})
		}
	}
	xs := relax(count, springs)
	for _, row := range l.rows {
		for _, it := range row {
			it.x = float64(xs[it.index])
		}
	}
}

func apart(left, right int, distance float64, cost int) spring {
	return spring{left, right, int(math.Ceil(distance)), rigid, cost}
}

// spread keeps a row's neighbours apart.
func spread(springs []spring, row []*item) []spring {
	var left *item
	for _, it := range row {
		if it.standIn {
			continue
		}
		if left != nil {
			gap := float64(columnGap)
			if left.lane && it.lane {
				gap = laneGap
			} else if left.lane || it.lane {
				gap = laneClearance
			}
			springs = append(springs, apart(left.index, it.index, left.box.Right()+gap-it.box.X, 1))
		}
		left = it
	}
	return springs
}

// fence keeps a row's nodes inside their groups' sides, and out of the others'. Lanes pass freely.
func (l *layout) fence(springs []spring, row []*item) []spring {
	last, reach, inside := -1, 0.0, l.root
	then := func(index int, gap, ownReach float64) {
		if last >= 0 {
			springs = append(springs, apart(last, index, reach+gap, 0))
		}
		last, reach = index, ownReach
	}
	leave := func(until *cluster) {
		for ; inside != until; inside = inside.parent {
			then(inside.index+1, Margin, 0)
		}
	}
	for _, it := range row {
		if it.lane || len(l.clusters) == 0 {
			continue
		}
		leave(common(inside, it.cluster))
		gap := float64(groupGap)
		for inside != it.cluster {
			inside = it.cluster.within(inside.depth + 1)
			then(inside.index, gap, 0)
			gap = Margin
		}
		then(it.index, gap-it.box.X, it.box.Right())
	}
	leave(l.root)
	return springs
}

// rowMiddles leaves room between rows for the ends of groups, and for the wires that run sideways.
func (l *layout) rowMiddles() []float64 {
	opening, closing := make([]int, len(l.rows)+1), make([]int, len(l.rows))
	for _, c := range l.clusters {
		opens, closes := 0, 0
		for outer := c; outer != l.root; outer = outer.parent {
			if outer.first == c.first {
				opens++
			}
			if outer.last == c.last {
				closes++
			}
		}
		opening[c.first], closing[c.last] = max(opening[c.first], opens), max(closing[c.last], closes)
	}
	middles, y := make([]float64, len(l.rows)), 0.0
	for i, row := range l.rows {
		above, below := 0.0, 0.0
		for _, it := range row {
			above, below = max(above, -it.box.Y), max(below, it.box.Bottom())
		}
		middles[i] = math.Ceil(y + above)
		y = middles[i] + below + rowGap + float64(trackGap*min(max(tracks(row)-1, 0), 12)+Margin*closing[i]+(Margin+Header)*opening[i+1])
	}
	return middles
}

// tracks is the most ports of a row whose wires run sideways past one place.
func tracks(row []*item) (most int) {
	var starts, ends []float64
	for _, it := range row {
		for i, l := range it.below {
			if slices.ContainsFunc(it.below[:i], func(other link) bool { return other.near == l.near }) {
				continue
			}
			lo, hi := it.x+l.near, it.x+l.near
			for _, same := range it.below[i:] {
				if same.near == l.near {
					lo, hi = min(lo, same.to.x+same.far), max(hi, same.to.x+same.far)
				}
			}
			if hi-lo > 1 {
				starts, ends = append(starts, lo), append(ends, hi)
			}
		}
	}
	slices.Sort(starts)
	slices.Sort(ends)
	for i, start := range starts {
		ended, _ := slices.BinarySearch(ends, start)
		most = max(most, i+1-ended)
	}
	return most
}
