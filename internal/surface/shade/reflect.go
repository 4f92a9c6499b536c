package shade

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

// shade is the light that leaves a hit for the eye.
func (st *lighting) shade(h *hit) space.Vector {
	n, facing := h.normal, h.normal.Dot(h.toEye)
	if facing < 0.05 {
		// A bump that faces away is seen edge on.
		n, facing = n.Plus(h.toEye.Times(0.05-facing)).Unit(), 0.05
	}
	diffuse, mirror := h.albedo.Times(1-h.metallic), space.Grey(0.04).Towards(h.albedo, h.metallic)
	alpha := h.roughness * h.roughness

	// The share of the surroundings that is reflected, by Karis's fit.
	gloss := 1 - h.roughness
	falloff := 1 - facing
	falloff *= falloff
	edge := min(gloss*gloss, falloff*falloff*falloff)*gloss + 0.0425 - 0.0275*h.roughness
	scale, bias := 1.04-0.572*h.roughness-1.04*edge, max(1.04*edge+0.022*h.roughness-0.04, 0)
	// Light that bounces more than once keeps rough metal from going dull.
	boost := space.Grey(1).Plus(mirror.Times(1/(scale+bias) - 1))
	reflected := n.Times(2*facing).Plus(h.toEye.Times(-1)).Towards(n, alpha*0.7).Unit()
	inward := tone.Ease(1 + 1.3*reflected.Dot(h.shapeNormal))
	ambient := st.glossy(reflected, h.roughness).Tinted(mirror.Times(scale).Plus(space.Grey(bias))).Tinted(boost).Times(inward)
	ambient = ambient.Plus(st.matt(n).Tinted(diffuse))
	color := ambient.Times(h.open).Plus(h.emission.Times(emissionGain))

	lit := n.Dot(st.key)
	if lit <= 0 {
		return color
	}
	halfway := st.key.Plus(h.toEye).Unit()
	grazing := 1 - tone.Unit(halfway.Dot(h.toEye))
	fresnel := mirror.Towards(space.Grey(1), grazing*grazing*grazing*grazing*grazing)
	round := 1 - st.keyShown*st.keyWidth*st.keyWidth/(alpha*alpha+st.keyWidth*st.keyWidth)
	direct := diffuse.Times(0.96).Plus(fresnel.Tinted(boost).Times(round * highlight(alpha, st.keyWidth, n.Dot(halfway), lit, facing)))
	// Crevices too fine for the shadow ray are left to the occlusion map.
	return color.Plus(direct.Tinted(st.keyColor).Times(lit * st.visible(h) * (0.4 + 0.6*h.open)))
}

const emissionGain = 1.5

// highlight is pi times the GGX distribution (Walter and others) times Smith's
// height-correlated visibility (Heitz), for a light of some width.
func highlight(alpha, lightWidth, halfway, lit, facing float32) float32 {
	a2 := min(alpha*alpha+lightWidth*lightWidth, 1)
	d := min(halfway*halfway, 1)*(a2-1) + 1
	masking := lit*tone.Sqrt(facing*facing*(1-a2)+a2) + facing*tone.Sqrt(lit*lit*(1-a2)+a2)
	return a2 / (d * d) * 0.5 / masking
}
