package shade

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/solid"
	"github.com/tilewright/tilewright/internal/surface/zbuffer"
)

// inMaps finds how the maps lie on a fragment that covers some length. It takes the overlay where that shows more than a threshold.
func (m *Model) inMaps(v *solid.Vertex, f zbuffer.Fragment, size, threshold float32) {
	t, first := &m.mesh.Triangles[f.Triangle], 1-f.B-f.C
	a, b, c := &m.mesh.Vertices[t[0]], &m.mesh.Vertices[t[1]], &m.mesh.Vertices[t[2]]
	v.Normal = a.Normal.Times(first).Plus(b.Normal.Times(f.B)).Plus(c.Normal.Times(f.C)).Unit()
	v.Right, v.Hand = a.Right.Times(first).Plus(b.Right.Times(f.B)).Plus(c.Right.Times(f.C)), a.Hand
	v.U, v.V, v.Density = first*a.U+f.B*b.U+f.C*c.U, first*a.V+f.B*b.V+f.C*c.V, first*a.Density+f.B*b.Density+f.C*c.Density
	if m.mesh.Overlay == nil {
		return
	}
	if over, shown := m.overlay(v, size); shown > threshold {
		*v = over
	}
}

// overlay gives the mesh's second place in the maps, and how much of that shows. Where the two
// share the mesh the higher one shows, so that the border goes round stones and along joints.
func (m *Model) overlay(v *solid.Vertex, size float32) (over solid.Vertex, shown float32) {
	if m.mesh.Overlay == nil {
		return over, 0
	}
	over, share := m.mesh.Overlay(v.Normal)
	span := m.surface.highest - m.surface.lowest
	if share <= 0 || share >= 1 || span <= 1e-6 {
		return over, share
	}
	// The grain of a surface would fray the border.
	const soft, grain = 0.15, 0.008
	size = max(size, grain)
	lead := (m.heightAt(&over, size) - m.heightAt(v, size)) / span
	return over, tone.Ease(0.5 + (lead+(2*share-1)*(1+soft/2))/soft)
}

// heightAt is the height around a place, over some length of the mesh.
func (m *Model) heightAt(v *solid.Vertex, size float32) float32 {
	s, u, down := &m.surface, v.U*m.repeatU, v.V*m.repeatV
	i, next := s.levelFor(size * v.Density * m.repeatU)
	return (1-next)*s.levels[i].height(u, down) + next*s.levels[min(i+1, len(s.levels)-1)].height(u, down)
}
