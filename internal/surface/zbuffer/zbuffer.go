// Package zbuffer finds the nearest triangle at each pixel, band by band, with
// Pineda's edge functions. Whole numbers keep shared edges from leaking.
package zbuffer

import (
	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/raster"
)

const (
	// BandRows is the height of a band, whose fragments stay in the processor's cache.
	BandRows = 16
	// A pixel has 1<<fine steps.
	fine = 8
	// reach is the furthest that a point may lie from the picture, in pixels, lest products overflow.
	reach = 1 << 21
)

// Point is a projected vertex.
type Point struct {
	x, y int32
	near float32
}

// At places a point, in pixels. Near is one over its depth, which must be positive.
func At(x, y, near float32) Point {
	step := func(v float32) int32 {
		if v > -reach && v < reach {
			return int32(v * (1 << fine))
		} else if v > 0 {
			return reach << fine
		}
		return -reach << fine
	}
	return Point{step(x), step(y), near}
}

// Fragment is what is seen at a pixel.
type Fragment struct {
	// Near is one over the depth, or zero where nothing is seen.
	Near float32
	// B and C weigh the second and third corners, with perspective.
	B, C     float32
	Triangle int32
}

// Frame is triangles on a picture. Those that run anticlockwise on it face the eye.
type Frame struct {
	Width, Height int
	Points        []Point
	Triangles     [][3]int32
	// FrontsOnly leaves out the triangles that face away.
	FrontsOnly bool

	// Band i has the triangles sorted[starts[i]:starts[i+1]].
	starts []int
	sorted []int32
}

// Bands counts the bands.
func (f *Frame) Bands() int { return (f.Height + BandRows - 1) / BandRows }

func (f *Frame) corners(triangle int32) (a, b, c Point) {
	t := &f.Triangles[triangle]
	return f.Points[t[0]], f.Points[t[1]], f.Points[t[2]]
}

// edge is twice the area of a triangle, and positive if that runs anticlockwise with y down.
func edge(a, b Point, x, y int32) int64 {
	return int64(b.y-a.y)*int64(x-a.x) - int64(b.x-a.x)*int64(y-a.y)
}

// FacesAway reports whether a triangle shows its back.
func (f *Frame) FacesAway(triangle int32) bool {
	a, b, c := f.corners(triangle)
	return edge(a, b, c.x, c.y) < 0
}

// Sort lists the triangles of each band. It comes before Draw.
func (f *Frame) Sort(w raster.Worker) {
	// A span is a triangle's first band, and the one after its last.
	spans := budget.Slice[[2]uint16](w, len(f.Triangles))
	w.Parallel(len(spans), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			a, b, c := f.corners(int32(i))
			area := edge(a, b, c.x, c.y)
			top, bottom := int(min(a.y, b.y, c.y)>>fine), int(max(a.y, b.y, c.y)>>fine)
			if area == 0 || area < 0 && f.FrontsOnly || bottom < 0 || top >= f.Height || max(a.x, b.x, c.x) < 0 || int(min(a.x, b.x, c.x)>>fine) >= f.Width {
				continue
			}
			spans[i] = [2]uint16{uint16(max(top, 0) / BandRows), uint16(min(bottom, f.Height-1)/BandRows + 1)}
		}
	})
	// Counted two places on, each start moves to its own place while the list is filled.
	f.starts = make([]int, f.Bands()+2)
	for _, span := range spans {
		for band := span[0]; band < span[1]; band++ {
			f.starts[band+2]++
		}
	}
	for i := 2; i < len(f.starts); i++ {
		f.starts[i] += f.starts[i-1]
	}
	f.sorted = budget.Slice[int32](w, f.starts[len(f.starts)-1])
	for i, span := range spans {
		for band := span[0]; band < span[1]; band++ {
			f.sorted[f.starts[band+1]] = int32(i)
			f.starts[band+1]++
		}
	}
}

// Draw fills the rows of a band, which must have room, and returns them. The sample
// lies at an offset in each pixel. Unless it is nil, solid says where a triangle has no hole.
func (f *Frame) Draw(room []Fragment, band int, offset [2]float32, solid func(Fragment) bool) []Fragment {
	first, rows := int32(band*BandRows), int32(min(BandRows, f.Height-band*BandRows))
	out := room[:int(rows)*f.Width]
	clear(out)
	const almost = 1<<fine - 1
	dx, dy := int32(offset[0]*(1<<fine)), int32(offset[1]*(1<<fine))
	for _, triangle := range f.sorted[f.starts[band]:f.starts[band+1]] {
		a, b, c := f.corners(triangle)
		left, right := max((min(a.x, b.x, c.x)-dx+almost)>>fine, 0), min((max(a.x, b.x, c.x)-dx)>>fine, int32(f.Width-1))
		top, bottom := max((min(a.y, b.y, c.y)-dy+almost)>>fine, first), min((max(a.y, b.y, c.y)-dy)>>fine, first+rows-1)
		if left > right || top > bottom {
			continue
		}
		area := edge(a, b, c.x, c.y)
		sign := area>>63 | 1
		share := 1 / float32(area*sign)
		stepA, stepB, stepC := sign*int64(c.y-b.y)<<fine, sign*int64(a.y-c.y)<<fine, sign*int64(b.y-a.y)<<fine
		for y := top; y <= bottom; y++ {
			px, py := left<<fine+dx, y<<fine+dy
			wa, wb, wc := sign*edge(b, c, px, py), sign*edge(c, a, px, py), sign*edge(a, b, px, py)
			row := out[int(y-first)*f.Width:][left : right+1]
			for x := range row {
				if wa|wb|wc >= 0 {
					nearB, nearC := float32(wb)*share*b.near, float32(wc)*share*c.near
					if near := float32(wa)*share*a.near + nearB + nearC; near > row[x].Near {
						depth := 1 / near
						if found := (Fragment{near, nearB * depth, nearC * depth, triangle}); solid == nil || solid(found) {
							row[x] = found
						}
					}
				}
				wa, wb, wc = wa+stepA, wb+stepB, wc+stepC
			}
		}
	}
	return out
}
