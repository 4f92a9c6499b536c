package remap

import (
	"math"
	"unsafe"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// reader reads one row's worth of positions from any planes of one format.
type reader struct {
	xs, ys []float32
	format raster.Format
	filter Filter
	taps
	// corners holds the four pixels around each position of a piece, and alphas their alphas.
	corners, alphas [4][piece]float32
}

func newReader(f raster.Format, n int, filter Filter) *reader {
	return &reader{xs: make([]float32, n), ys: make([]float32, n), format: f, filter: filter}
}

// eachPiece finds the pixels around the positions, a piece at a time, for fn to read. It spoils the positions.
func (r *reader) eachPiece(fn func(x, end int)) {
	axes := [2]axis{{r.format.W, 1, r.format.Tiles.Has(raster.X)}, {r.format.H, r.format.W, r.format.Tiles.Has(raster.Y)}}
	for x := 0; x < len(r.xs); x += piece {
		end := min(x+piece, len(r.xs))
		for i, at := range [2][]float32{r.xs[x:end], r.ys[x:end]} {
			if r.filter == Cubic {
				room := r.along(i, len(at))
				axes[i].seek(room[:], at, r.corners[0][:len(at)])
				continue
			}
			if r.filter == Nearest {
				vec.ScaleOffset(at, at, 1, 0.5)
			}
			a := axes[i]
			straddle(r.indices[i][:len(at)], r.indices[i][piece:], r.weights[i][:], at, a.period(), float32(a.n-1), int32(a.stride))
		}
		if r.filter == Cubic {
			r.findEdges(end - x)
		}
		fn(x, end)
	}
}

// read fills dst with the plane's values at the positions of the piece.
func (r *reader) read(dst, plane []float32) {
	if r.filter == Cubic {
		r.weighCubic(dst, r.whole(plane))
		return
	}
	r.fetch(plane, len(dst))
	r.blend(dst, plane)
}

// readAlpha is read for the alpha of a premultiplied source. It readies readWeighed.
func (r *reader) readAlpha(dst, plane []float32) {
	for k := range r.fetch(plane, len(dst)) {
		corner := r.corners[k][:len(dst)]
		vec.Clamp(corner, corner, tone.LeastAlpha, math.MaxFloat32)
		copy(r.alphas[k][:], corner)
	}
	r.blend(dst, plane)
}

// readWeighed is read for a colour, which it premultiplies.
func (r *reader) readWeighed(dst, plane []float32) {
	for k := range r.fetch(plane, len(dst)) {
		vec.Mul(r.corners[k][:len(dst)], r.corners[k][:], r.alphas[k][:])
	}
	r.blend(dst, plane)
}

// whole panics if a plane is too short. Every index is inside the format, so no other bounds are checked.
func (r *reader) whole(plane []float32) []float32 { return plane[: r.format.W*r.format.H : len(plane)] }

// fetch fills as many corners as the filter has, for n pixels, and counts them.
func (r *reader) fetch(plane []float32, n int) (corners int) {
	if r.filter == Linear {
		columns, rows := &r.indices[0], &r.indices[1]
		fetchCorners(&r.corners, columns[:n], columns[piece:], rows[:], rows[piece:], unsafe.Pointer(&r.whole(plane)[0]))
		return 4
	}
	for i := range min(n, piece) {
		r.corners[0][i] = plane[r.indices[0][i]+r.indices[1][i]]
	}
	return 1
}

func (r *reader) blend(dst, plane []float32) {
	if r.filter != Linear {
		copy(dst, r.corners[0][:])
		return
	}
	// The next row is likely to read just below this one, as its first or its last pixel does.
	below := func(i int) []float32 {
		return plane[min(max(int(r.indices[1][piece+i]+r.indices[0][i])+r.format.W-i, 0), len(plane)-1):]
	}
	c := &r.corners
	bilinear(dst, c[0][:], c[1][:], c[2][:], c[3][:], r.weights[0][:], r.weights[1][:], below(0), below(len(dst)-1))
}

// fetchCorners does nothing but load. That lets many loads be under way at once, and
// is several times quicker than gather instructions, or than blending in the same loop.
func fetchCorners(corners *[4][piece]float32, lefts, rights, tops, bottoms []int32, plane unsafe.Pointer) {
	lefts = lefts[:min(len(lefts), piece)]
	rights, tops, bottoms = rights[:len(lefts)], tops[:len(lefts)], bottoms[:len(lefts)]
	_ = corners[0][0] // checked here, and not in the loop
	for i, left := range lefts {
		top, bottom, right := unsafe.Add(plane, 4*int(tops[i])), unsafe.Add(plane, 4*int(bottoms[i])), rights[i]
		corners[0][i], corners[1][i] = *(*float32)(unsafe.Add(top, 4*int(left))), *(*float32)(unsafe.Add(top, 4*int(right)))
		corners[2][i], corners[3][i] = *(*float32)(unsafe.Add(bottom, 4*int(left))), *(*float32)(unsafe.Add(bottom, 4*int(right)))
	}
}

// straddleGo finds the pixels before and after each position, times stride, and how far
// it lies past the first. The period is zero on an axis that does not tile.
func straddleGo(before, after []int32, shares, at []float32, period, last float32, stride int32) {
	n, tiles := int(last)+1, period > 0
	after, shares, at = after[:len(before)], shares[:len(before)], at[:len(before)]
	for i, v := range at {
		if !(v > -farthest) {
			v = -farthest
		} else if v > farthest {
			v = farthest
		}
		whole := int(v)
		if float32(whole) > v {
			whole--
		}
		before[i], after[i] = int32(raster.Edge(whole, n, tiles))*stride, int32(raster.Edge(whole+1, n, tiles))*stride
		shares[i] = v - float32(whole)
	}
}

// bilinearGo weighs four pixels. u and v are the weights of right and bottom.
// The vector kernel also has the processor fetch the starts of two slices that will be read soon.
func bilinearGo(dst, topLeft, topRight, bottomLeft, bottomRight, u, v, _, _ []float32) {
	n := len(dst)
	topLeft, topRight, bottomLeft, bottomRight, u, v = topLeft[:n], topRight[:n], bottomLeft[:n], bottomRight[:n], u[:n], v[:n]
	for i := range dst {
		// Each product is rounded, so that arm64 gives what plain Go gives on amd64.
		upper := float32((1-u[i])*topLeft[i]) + float32(u[i]*topRight[i])
		lower := float32((1-u[i])*bottomLeft[i]) + float32(u[i]*bottomRight[i])
		dst[i] = float32((1-v[i])*upper) + float32(v[i]*lower)
	}
}
