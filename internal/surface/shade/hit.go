package shade

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

// A hit is what a ray meets. With no cover, it meets only the backdrop.
type hit struct {
	albedo, emission space.Vector
	// at is its place on a mesh. Right and up are the maps' own there.
	at, right, up                    space.Vector
	normal, shapeNormal, toEye       space.Vector
	roughness, metallic, open, cover float32
	// u and v place it in the maps, and width is its share of theirs.
	u, v, height, width float32
}

// fill reads the material at a hit.
func (s *Surface) fill(h *hit, sketch bool) {
	t := s.at(h.u, h.v, h.width, sketch)
	three := func(first int) space.Vector { return space.V(max(t[first], 0), max(t[first+1], 0), max(t[first+2], 0)) }
	h.albedo, h.emission = three(albedo), three(emission)
	h.metallic, h.open, h.cover, h.height = tone.Unit(t[metallic]), tone.Unit(t[occlusion]), tone.Unit(t[opacity]), t[height]

	bump := space.V(2*t[normal]-1, 2*t[normal+1]-1, max(2*t[normal+2]-1, 0.02))
	h.normal = h.right.Times(bump.X).Plus(h.up.Times(bump.Y)).Plus(h.shapeNormal.Times(bump.Z)).Unit()
	// Bumps too small to see roughen the surface (Toksvig), and do not sparkle.
	r := tone.Unit(t[roughness])
	h.roughness = tone.Sqrt(tone.Sqrt(min(r*r*r*r+max(0.995-bump.Length(), 0), 1)))
}
