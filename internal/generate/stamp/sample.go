package stamp

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
)

// An axis says where a batch of pixels falls along the width or the height of a stamp.
type axis struct {
	// offsets holds the distances from the stamp's middle, in pixels of the frame.
	offsets [batch]float64
	// Each pixel lies a fraction of the way from near to far in the image's planes.
	near, far [batch]int32
	fraction  [batch]float32
	// inside is the share of the pixel within the stamp's edges. unit runs from 0 to 1 between them.
	inside, unit [batch]float32
}

// locate works out the rest from the first n offsets. The stamp reaches half
// either way, and its image has size pixels that lie stride apart.
func (a *axis) locate(n int, half float64, size, stride int) {
	// The kernel takes whole blocks. Stale offsets do no harm, as indices are clamped.
	const block = 8
	offsets := a.offsets[:(n+block-1)/block*block]
	locate(a.near[:], a.far[:], a.fraction[:], a.inside[:], a.unit[:], offsets, half, float64(size-1), float64(stride))
}

func locateGo(near, far []int32, fraction, inside, unit []float32, offsets []float64, half, last, stride float64) {
	// A stamp smaller than a pixel covers no more than its size.
	toUnit, most := 0.5/half, float32(min(2*half, 1))
	index := func(i int) int32 { return int32(min(max(i, 0), int(last)) * int(stride)) }
	for i, offset := range offsets {
		u := float64(offset*toUnit) + 0.5
		at := float64(u*(last+1)) - 0.5
		whole := math.Floor(at)
		near[i], far[i], fraction[i] = index(int(whole)), index(int(whole)+1), float32(at-whole)
		inside[i], unit[i] = tone.Limit(float32(half+0.5-math.Abs(offset)), 0, most), tone.Unit(float32(u))
	}
}

// read fills dst with a plane's values at the located pixels.
func read(dst, plane []float32, x, y *axis) {
	interpolate(dst, plane, x.near[:], x.far[:], y.near[:], y.far[:], x.fraction[:], y.fraction[:])
}

func interpolateGo(dst, plane []float32, left, right, top, bottom []int32, u, v []float32) {
	for i := range dst {
		a, b, c, d := plane[top[i]+left[i]], plane[top[i]+right[i]], plane[bottom[i]+left[i]], plane[bottom[i]+right[i]]
		upper, lower := a+float32(u[i]*(b-a)), c+float32(u[i]*(d-c))
		dst[i] = upper + float32(v[i]*(lower-upper))
	}
}
