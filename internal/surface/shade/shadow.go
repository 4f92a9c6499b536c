package shade

import (
	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/zbuffer"
	"github.com/tilewright/tilewright/raster"
)

// visible is the share of the key light that neither the shape nor the relief hides.
func (st *lighting) visible(h *hit) float32 {
	rise := st.key.Dot(h.shapeNormal)
	share := tone.Ease(0.5 + rise/st.penumbra)
	if st.shadows != nil && share > 0 {
		share = min(share, st.shadows.visible(h.at, h.shapeNormal, rise))
	}
	if st.highest == st.lowest || st.depth == 0 || share == 0 {
		return share
	}
	run := tone.Sqrt(max(1-rise*rise, 1e-6))
	slope := rise / run
	if st.around == nil { // Stored previews take slopes for angles, which dims a light that is nearly square on.
		soft := st.penumbra * (1 + slope*slope)
		return min(tone.Ease(0.5+(slope-st.horizon(h, run, slope-soft/2))/soft), share)
	}
	half := st.penumbra / 2
	horizon := st.horizon(h, run, (slope-half)/(1+max(slope, 0)*half))
	return min(tone.Ease(0.5+(rise-horizon*run)/tone.Sqrt(1+horizon*horizon)/st.penumbra), share)
}

// horizon is the steepest slope up to the relief on the way to the key light, whose lower edge has a slope too.
func (st *lighting) horizon(h *hit, run, lowerEdge float32) float32 {
	du, dv := st.key.Dot(h.right)/run, -st.key.Dot(h.up)/run*st.aspect
	// Past this, even the highest point lies under that edge.
	end := min(st.depth*(st.highest-h.height)/max(lowerEdge, 0.02), 0.25)
	horizon := float32(-1)
	for distance := 1.5 * max(h.width, 1/float32(st.levels[0].w)); distance < end; distance *= 1.6 {
		i, _ := st.levelFor(max(h.width, distance/8))
		if tangent := (st.levels[i].height(h.u+du*distance, h.v+dv*distance) - h.height) * st.depth / distance; tangent > horizon {
			horizon = tangent
		}
	}
	return horizon
}

// A shadowMap is a mesh as the key light sees it (Williams).
type shadowMap struct {
	right, up, key space.Vector
	// near is the height towards the light above a plane behind the mesh, in a square of pixels that have a size.
	near  []float32
	side  int
	pixel float32
}

// behind is further from the origin than any mesh reaches.
const behind = 2

func (m *Model) shadowMap(w raster.Worker, key space.Vector, side int) *shadowMap {
	s := &shadowMap{key: key, near: budget.Slice[float32](w, side*side), side: side, pixel: 2 * m.radius / float32(side)}
	s.right, s.up = key.Square()
	// So far from the light, perspective is too slight to bend the uvs of a cut-out.
	const far = 64
	frame := m.frame(w, side, side, func(p space.Vector) zbuffer.Point {
		x, y, near := s.place(p)
		return zbuffer.At(x, y, near+far)
	})
	w.Parallel(frame.Bands(), func(lo, hi int) {
		room := make([]zbuffer.Fragment, zbuffer.BandRows*side)
		for band := lo; band < hi; band++ {
			for i, f := range frame.Draw(room, band, [2]float32{0.5, 0.5}, m.solidAbove(0.5, func(float32) float32 { return s.pixel })) {
				s.near[band*zbuffer.BandRows*side+i] = f.Near - far
			}
		}
	})
	return s
}

func (s *shadowMap) place(p space.Vector) (x, y, near float32) {
	return float32(s.side)/2 + p.Dot(s.right)/s.pixel, float32(s.side)/2 - p.Dot(s.up)/s.pixel, behind + p.Dot(s.key)
}

// visible averages a box of three pixels (Reeves, Salesin and Cook). The point is first
// lifted off its surface, the more as the light grazes it, or it would shade itself.
func (s *shadowMap) visible(at, normal space.Vector, rise float32) (share float32) {
	x, y, near := s.place(at.Plus(normal.Times(s.pixel * (1 + 2.2*tone.Sqrt(max(1-rise*rise, 0))))))
	if !(x >= 2 && y >= 2 && x < float32(s.side-3) && y < float32(s.side-3)) {
		return 1
	}
	left, top := int(x-1.5), int(y-1.5)
	x, y = x-1.5-float32(left), y-1.5-float32(top)
	for j, down := range [4]float32{1 - y, 1, 1, y} {
		row := s.near[(top+j)*s.side+left:][:4]
		for i, across := range [4]float32{1 - x, 1, 1, x} {
			share += tone.Pick(row[i] < near+s.pixel, down*across/9, 0)
		}
	}
	return share
}
