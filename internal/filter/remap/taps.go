package remap

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// piece is the most pixels that are read at a time, so that their taps stay in the processor's
// cache. The vector kernel weighBlocks is generated for this number.
const piece = 256

// Farther out, single precision cannot tell one pixel from the next.
const farthest = 1 << 22

// A tap holds one of the pixels around each position, along one axis.
type tap struct {
	indices []int32
	weights []float32
}

// taps holds up to four for each axis of a piece.
type taps struct {
	// The taps of an axis lie a piece apart.
	indices [2][4 * piece]int32
	weights [2][4 * piece]float32
	// atEdge lists the pixels whose four columns do not lie side by side.
	atEdge []int
}

// along returns the taps of one axis, for so many pixels.
func (r *taps) along(axis, count int) (four [4]tap) {
	for k := range four {
		four[k] = tap{r.indices[axis][k*piece:][:count], r.weights[axis][k*piece:][:count]}
	}
	return four
}

// axis is a side of a source. Its pixels lie stride values apart.
type axis struct {
	n, stride int
	tiles     bool
}

func (a axis) period() float32 {
	if a.tiles {
		return float32(a.n)
	}
	return 0
}

// seek sets the taps around each position, and leaves in its place how far it lies past a pixel.
func (a axis) seek(taps []tap, positions, scratch []float32) {
	vec.Clamp(positions, positions, -farthest, farthest)
	if len(taps) == 1 {
		vec.ScaleOffset(positions, positions, 1, 0.5)
	}
	whole := scratch
	tone.Floor(whole, positions)
	for k, t := range taps {
		indices(t.indices, whole, float32(k-(len(taps)-1)/2), a.period(), float32(a.n-1), int32(a.stride))
	}
	vec.Sub(positions, positions, whole)
	weigh(taps, positions, scratch)
}

// weigh sets the weights, for positions that lie t past a pixel.
func weigh(taps []tap, t, scratch []float32) {
	switch len(taps) {
	case 1:
		vec.Fill(taps[0].weights, 1)
	case 2:
		vec.ScaleOffset(taps[0].weights, t, -1, 1)
		copy(taps[1].weights, t)
	default:
		for k, highestFirst := range [4][4]float32{{-0.5, 1, -0.5, 0}, {1.5, -2.5, 0, 1}, {-1.5, 2, 0.5, 0}, {0.5, -0.5, 0, 0}} {
			weights := taps[k].weights
			vec.ScaleOffset(scratch, t, highestFirst[0], highestFirst[1])
			vec.Mul(scratch, scratch, t)
			vec.ScaleOffset(scratch, scratch, 1, highestFirst[2])
			vec.Fill(weights, highestFirst[3])
			vec.MulAdd(weights, scratch, t)
		}
	}
}

// findEdges readies the first n pixels for weighCubic, once their four columns are set.
func (r *taps) findEdges(n int) {
	columns := &r.indices[0]
	r.atEdge = r.atEdge[:0]
	for i, left := range columns[:n] {
		if columns[3*piece+i] != left+3 {
			r.atEdge = append(r.atEdge, i)
		}
	}
}

// weighCubic fills dst with the sum of all sixteen taps.
func (r *taps) weighCubic(dst, plane []float32) {
	from := 0
	blocks := func(to int) {
		if from < to {
			weighBlocks(dst[from:to], plane, r.indices[0][from:], r.indices[1][from:], r.weights[0][from:], r.weights[1][from:])
		}
	}
	for _, i := range r.atEdge {
		blocks(i)
		dst[i], from = r.weighTaps(plane, i), i+1
	}
	blocks(len(dst))
}

// weighTaps reads one pixel of a piece, wherever its columns lie.
func (r *taps) weighTaps(plane []float32, i int) (sum float32) {
	columns, across := r.indices[0][i:], r.weights[0][i:]
	for k := i; k < 4*piece; k += piece {
		row := plane[r.indices[1][k]:]
		sum += r.weights[1][k] * (across[0]*row[columns[0]] + across[piece]*row[columns[piece]] + across[2*piece]*row[columns[2*piece]] + across[3*piece]*row[columns[3*piece]])
	}
	return sum
}

// weighBlocksGo sums four neighbours in each of four rows. The taps lie a piece apart.
func weighBlocksGo(dst, plane []float32, lefts, rows []int32, across, down []float32) {
	for i := range dst {
		var sum float32
		for k := i; k < i+4*piece; k += piece {
			four := plane[rows[k]+lefts[i]:][:4]
			sum += down[k] * (across[i]*four[0] + across[i+piece]*four[1] + across[i+2*piece]*four[2] + across[i+3*piece]*four[3])
		}
		dst[i] = sum
	}
}

// indicesGo is raster.Edge for a row of whole numbers, times stride. The period
// is zero on an axis that does not tile.
func indicesGo(dst []int32, whole []float32, offset, period, last float32, stride int32) {
	for i, v := range whole {
		dst[i] = int32(raster.Edge(int(v+offset), int(last)+1, period > 0)) * stride
	}
}

func gatherAddGo(dst, plane []float32, rows, columns []int32, weights []float32) {
	for i, weight := range weights {
		dst[i] += weight * plane[rows[i]+columns[i]]
	}
}
