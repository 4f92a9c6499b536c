package noise

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
)

// The kernels' codes for how to join the axes' distances, and for what to keep
// beside the nearest.
const (
	bySquares = iota
	bySum
	byLargest
)

const (
	keepNothing = iota
	keepSecond
	keepID
)

// The kernels' flags.
const (
	inVolume = 1 << iota
	takesRoots
)

// search holds the numbers of one band of rows, at these places.
type search = [8]float32

const (
	// atStart is the distance to beat.
	atStart = iota
	// The band's heights lie within atReach of atMiddle.
	atMiddle
	atReach
	// The noise is a weighted sum, less one, of the nearest distance and what is kept beside it.
	atBestWeight
	atOtherWeight
	// The terms.
	atLinear
	atAbs
	atSquare
)

// joined adds the offset along one more axis to the distance over the others.
func joined(join int, offset, others float32) float32 {
	switch join {
	case bySum:
		return magnitude(offset) + others
	case byLargest:
		return max(magnitude(offset), others)
	}
	return offset*offset + others
}

// A rival is a point that may be among the nearest to some pixel of a block.
type rival struct {
	// aside is its distance along z, and least the least that it can be from the block.
	x, y, aside, id, least float32
}

// addNearestGo adds the terms of Worley noise to a band of rows, which lie stride apart and at these heights.
// slots lists the rows of cells to try, as places in points. For each, places has the least distance to
// it, and the starts of its cells along y and z.
//
// A block of pixels first bounds its distance to each point, which leaves few for its pixels to try. For the
// vector kernels, a block is a column in each lane. They need at most one cell a column, whole vectors of columns,
// a vector's padding after the points, and room in trials and kept for every point.
func addNearestGo(band []float32, stride int, first []int32, from, heights, points []float32, plane int,
	slots []int32, places []float32, p *search, _ []float32, _ []int32, join, keep, flags int,
) {
	const widest = 16
	var room [windowCells * ranks * ranks]rival
	for left, right := 0, 0; left < len(first); left = right {
		for right < min(left+widest, len(first)) && first[right] == first[left] {
			right++
		}
		rivals := findRivals(room[:0], from[left:right], points[first[left]:], plane, slots, places, p, join, keep)
		for y, height := range heights {
			addNearestOf(band[y*stride:][left:right], from[left:right], height, rivals, p, join, keep, flags)
		}
	}
}

// ordered gives a distance as an integer of the same order, whose min and max need no branch.
func ordered(distance float32) uint32 { return math.Float32bits(distance) }

// beyond is how far an offset passes a reach, or zero.
func beyond(offset, reach float32) float32 {
	offset -= reach
	return (offset + magnitude(offset)) / 2
}

func findRivals(rivals []rival, from, points []float32, plane int, slots []int32, places []float32, p *search, join, keep int) []rival {
	const rounding = 1e-6
	middle, reach := (from[0]+from[len(from)-1])/2, (from[len(from)-1]-from[0])/2+rounding
	// No pixel's nearest is farther than best, nor its next than second.
	best, second := ordered(p[atStart]), ordered(p[atStart])
	bound := &best
	if keep == keepSecond {
		bound = &second
	}
	for row, slot := range slots {
		gap, startY, startZ := places[3*row], places[3*row+1], places[3*row+2]
		if ordered(gap) >= *bound {
			continue
		}
		window := func(n int) *[windowCells]float32 { return (*[windowCells]float32)(points[int(slot)+n*plane:]) }
		xs, ys, zs, ids := window(0), window(1), window(2), window(3)
		for n := range windowCells {
			x, y, aside := xs[n]+float32(n), ys[n]+startY, joined(join, zs[n]+startZ, 0)
			dx, dy := magnitude(x-middle), magnitude(y-p[atMiddle])
			most := ordered(joined(join, dx+reach, joined(join, dy+p[atReach], aside)))
			best, second = min(best, most), min(second, max(best, most))
			least := joined(join, beyond(dx, reach), joined(join, beyond(dy, p[atReach]), aside))
			rivals = append(rivals, rival{x, y, aside, ids[n], least})
		}
	}
	count := 0
	for _, r := range rivals {
		if rivals[count] = r; ordered(r.least) <= *bound {
			count++
		}
	}
	return rivals[:count]
}

// addNearestOf serves one row of a block. It spoils the rivals' least.
func addNearestOf(row, from []float32, height float32, rivals []rival, p *search, join, keep, flags int) {
	for i := range rivals {
		r := &rivals[i]
		r.least = joined(join, r.y-height, r.aside)
	}
	t, start := terms{p[atLinear], p[atAbs], p[atSquare]}, ordered(p[atStart])
	row = row[:len(from)]
	for x, place := range from {
		best, other := start, start
		switch {
		case keep == keepID:
			for i := range rivals {
				r := &rivals[i]
				if d := ordered(joined(join, r.x-place, r.least)); d < best {
					best, other = d, math.Float32bits(r.id)
				}
			}
		case join == bySquares:
			for i := range rivals {
				dx := rivals[i].x - place
				d := ordered(dx*dx + rivals[i].least)
				best, other = min(best, d), min(other, max(best, d))
			}
		default:
			for i := range rivals {
				d := ordered(joined(join, rivals[i].x-place, rivals[i].least))
				best, other = min(best, d), min(other, max(best, d))
			}
		}
		nearest, kept := math.Float32frombits(best), math.Float32frombits(other)
		if flags&takesRoots != 0 {
			if nearest = tone.Sqrt(nearest); keep == keepSecond {
				kept = tone.Sqrt(kept)
			}
		}
		row[x] += t.at(p[atBestWeight]*nearest + p[atOtherWeight]*kept - 1)
	}
}
