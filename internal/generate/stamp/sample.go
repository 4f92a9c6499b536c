package stamp

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// A course says how a run of pixels crosses a stamp. It has these numbers for the width, and again for the height.
type course = [2 * courseNumbers]float64

const (
	// Pixel i lies atStart + i atStep from the stamp's middle, in pixels of the frame.
	atStart = iota
	atStep
	// The share of it within the stamp is atEdge less that distance, up to atMost.
	atEdge
	atMost
	// The distance times atScale, plus atMiddle, is a place in the image, from zero to atLast.
	atScale
	atMiddle
	atLast
	// Each is read between two pixels, of which the first is at most atLastPair and counts atStride in the index.
	atLastPair
	atStride
	courseNumbers
)

// setAxis fills in all but the start, for a stamp that reaches half either way.
func setAxis(axis []float64, step, half float64, size, stride int) {
	last := float64(size - 1)
	// A stamp smaller than a pixel covers no more than its size.
	axis[atStep], axis[atEdge], axis[atMost] = step, half+0.5, min(2*half, 1)
	axis[atScale], axis[atMiddle], axis[atLast] = float64(size)/(2*half), last/2, last
	axis[atLastPair], axis[atStride] = max(last-1, 0), float64(stride)
}

// block is the count of pixels that the kernels here take at a time. They go on to a whole one.
const block = 8

var counting = func() (steps [batch + block]float64) {
	for i := range steps {
		steps[i] = float64(i)
	}
	return steps
}()

// spots says where a batch of pixels falls on a stamp.
type spots struct {
	// Each lies some way right and down from the pixel of an index.
	index       [batch + block]int32
	right, down [batch + block]float32
	// inside is the share of the pixel within the stamp's edges.
	inside [batch + block]float32
}

// locate works out n spots, from the one numbered first.
func (s *spots) locate(first, n int, c *course) {
	locate(s.index[first:], s.right[first:], s.down[first:], s.inside[first:], counting[:(n+block-1)/block*block], c)
}

// Products are rounded throughout, so that the same stamp is on top at every vector level.
func locateGo(index []int32, right, down, inside []float32, steps []float64, c *course) {
	index, right, down, inside = index[:len(steps)], right[:len(steps)], down[:len(steps)], inside[:len(steps)]
	within := func(v, most float64) float64 {
		if v > most {
			return most
		} else if v > 0 {
			return v
		}
		return 0
	}
	x, y := (*[courseNumbers]float64)(c[:]), (*[courseNumbers]float64)(c[courseNumbers:])
	lastColumn, lastRow, stride := int32(x[atLastPair]), int32(y[atLastPair]), int32(y[atStride])
	for i, step := range steps {
		dx, dy := x[atStart]+float64(step*x[atStep]), y[atStart]+float64(step*y[atStep])
		inside[i] = float32(within(x[atEdge]-math.Abs(dx), x[atMost]) * within(y[atEdge]-math.Abs(dy), y[atMost]))
		u, v := within(float64(dx*x[atScale])+x[atMiddle], x[atLast]), within(float64(dy*y[atScale])+y[atMiddle], y[atLast])
		column, row := min(int32(u), lastColumn), min(int32(v), lastRow)
		index[i], right[i], down[i] = row*stride+column, float32(u-float64(column)), float32(v-float64(row))
	}
}

// read fills n of dst, and on to a whole block, with a channel's values at the spots. The image comes from paired.
func (s *spots) read(dst []float32, n int, m *raster.Image, channel int) []float32 {
	whole, plane := (n+block-1)/block*block, m.Plane(channel)
	// An earlier stamp may have left an index that is too large for this one.
	clear(s.index[n:whole])
	interpolate(dst[:whole], plane, plane[min(m.H-1, 1)*m.W:], s.index[:], s.right[:], s.down[:])
	return dst[:n]
}

// paired gives an image at least two columns, since neighbours are read as one.
func paired(w raster.Worker, m *raster.Image) *raster.Image {
	if m.W > 1 {
		return m
	}
	format := m.Format
	format.W = 2
	wide := w.NewImage(format)
	for c := range m.Channels {
		for i := range wide.Plane(c) {
			wide.Plane(c)[i] = m.Plane(c)[i/2]
		}
	}
	return wide
}

// interpolateGo blends two neighbours of a plane, and the two of below, which starts a row later.
func interpolateGo(dst, plane, below []float32, index []int32, right, down []float32) {
	index, right, down, plane = index[:len(dst)], right[:len(dst)], down[:len(dst)], plane[:len(below)]
	for i, at := range index {
		b, d, a, c := plane[at+1], below[at+1], plane[at], below[at]
		upper, lower := a+float32(right[i]*(b-a)), c+float32(right[i]*(d-c))
		dst[i] = upper + float32(down[i]*(lower-upper))
	}
}

// weighGo sets dst to a weighted sum of x and y, times by. All four have one length.
func weighGo(dst, x, y, by []float32, weightX, weightY float32) {
	x, y, by = x[:len(dst)], y[:len(dst)], by[:len(dst)]
	for i := range dst {
		dst[i] = (float32(x[i]*weightX) + float32(y[i]*weightY)) * by[i]
	}
}
