package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/relief"
)

// shade is the log of the light, as far as the photo alone tells. Each part of it is
// measured from a level that keeps the edges of wide things, so none leaves a halo at one.
func (r *reading) shade() layer {
	m := r.w.mark()
	deep, sunny := r.deep.blurred(0.7), r.sunniness()
	clefts := deep.minus(deep.closed(8))
	shade := clefts.scaled((1-sunny)*min(0.2, mostOcclusion/(clefts.deviation()+1e-6)), 0)
	if r.sunShare() == 0 {
		return m.only(shade)
	}
	unpainted := r.deep.plus(r.paint(r.deep), -0.6)
	level := unpainted.levelled(10)
	detail := unpainted.minus(level)
	// Sky light shifts the hue only so far.
	const bluest = 0.12
	blue := r.blue.blurred(0.7)
	// A slope can only be a little lighter than level ground, so what is light is more often paint.
	sun := detail.clamped(-tone.Huge, 0).plus(detail.clamped(0, tone.Huge), 0.55).
		plus(level.minus(level.levelled(32)), 0.7).plus(blue.levelled(16).minus(blue).clamped(-bluest, bluest), 0.9)
	return m.only(shade.plus(sun, r.sunShare()))
}

// sunShare is how much of the photo's contrast is taken for the sun's work. In doubt it is none.
func (r *reading) sunShare() float64 {
	// Shading alone seldom has more contrast than this.
	const strongest = 0.32
	return limit(1.5*r.sunniness()/(1+math.Pow(r.contrast/strongest, 4))-0.35, 0, 1)
}

// shadeOf lets a height explain what it can of the photo, and keeps of the guess only what that leaves over.
func (r *reading) shadeOf(height, guess layer) layer {
	m := r.w.mark()
	// The usual depth for the height's slopes. The fit makes up for a wrong one.
	height = height.scaled(0.5/(math.Sqrt(height.squaredSlope().mean())+1e-6), 0)
	right, up := height.slopes()
	upright := height.squaredSlope().scaled(1, 1).root()
	sky := layer{r.w, relief.Occlusion(r.w, height.Image, 1, 24)}
	shapes := func(a layer) layer { return a.minus(a.blurred(24)) }
	target, terms := shapes(r.deep), []layer{shapes(right.over(upright, 0)), shapes(up.over(upright, 0)), shapes(sky)}
	weights := make([]float64, len(terms))
	// Each round fits every term to what the others leave, with paint's outliers cut back.
	rest := target
	for range 4 {
		bound := 2 * rest.usual()
		for i, term := range terms {
			step := rest.clamped(-bound, bound).covariance(term) / (term.covariance(term) + 1e-6)
			weights[i], rest = weights[i]+step, rest.plus(term, -step)
		}
	}
	// A height that was guessed from this photo explains some of its paint too. So slopes
	// count only if they explain much, and hollows only as much as an even sky makes.
	sloped := terms[0].mixed(weights[0], terms[1], weights[1])
	sun := limit((sloped.deviation()/(target.deviation()+1e-9)-0.3)/0.2, 0, 1)
	explained := sloped.mixed(sun, terms[2], limit(weights[2], 0, mostOcclusion*(1+2*sun)/(terms[2].deviation()+1e-6)))
	twice := limit(guess.covariance(explained)/(explained.covariance(explained)+1e-9), 0, 1)
	share := limit(1-explained.covariance(explained)/(guess.covariance(target)+1e-9), 0, 1)
	return m.only(explained.plus(guess.plus(explained, -twice), math.Sqrt(share)))
}

// mostOcclusion is the deviation in log luminance that can be put down to an even sky without harm to paint.
const mostOcclusion = 0.035
