package lamps

import (
	"math"
)

// pixel solves for one place: each photo shows its light, dotted with facing.
type pixel struct {
	reading
	rig    *rig
	lights [Most]vector
	// weight is how far each photo is believed.
	weight [Most]float64
	// facing is the normal times the brightness of the albedo.
	facing  vector
	inverse symmetric
}

const (
	// leastWeight keeps a shadow as a hint where nothing else is known.
	leastWeight = 0.002
	// guessWeight is how far the surroundings are believed where photos are lacking.
	guessWeight = 0.02
)

func newPixel(at reading, lights *rig) pixel {
	p := pixel{reading: at, rig: lights}
	lights.shine(&p.lights, at.x, at.y)
	return p
}

// solve weighs the photos and fits facing. It returns 1 if three of them can be
// believed, and less if not; the guess, unless it is zero, then makes up for them.
func (p *pixel) solve(u usual, guess vector) (trust float64) {
	trust = p.weighByBrightness()
	pull := 0.0
	if guess != (vector{}) {
		pull = guessWeight * (1 - trust)
	}
	if p.fit(guess, pull); p.rig.count > 5 && p.doubt(u) > 0 {
		p.vetBrightest(u)
		p.fit(guess, pull)
	}
	for range p.rig.count - Fewest {
		if !p.doubtWorst(u) {
			break
		}
		p.fit(guess, pull)
	}
	return trust
}

// weighByBrightness leaves out what is clipped, far darker than the other photos, or
// whitened by a glint. Of the rest the dim count less, as bounced light is more of them.
func (p *pixel) weighByBrightness() (trust float64) {
	var level [Most]float64
	first, second := 0, 1
	for k := range p.rig.count {
		level[k] = p.seen[k]/p.lights[k].z + 1e-12
		if level[k] > level[first] {
			first, second = k, first
		} else if k > 0 && level[k] > level[second] {
			second = k
		}
	}
	// The brightest may be a glint.
	lit, believed := min(level[first], 2*level[second]), 0.0
	for k := range p.rig.count {
		weight := (1 - p.clipped[k]) * ramp(level[k], 0.08*lit, 0.25*lit)
		if k == first && level[k] > 1.2*level[second] {
			weight *= 1 - p.whitened(first, second)*ramp(level[k], 1.2*level[second], 1.5*level[second])
		}
		p.weight[k], believed = max(weight*min(level[k]/lit, 1), leastWeight), believed+weight
	}
	return min(max(believed-(Fewest-1), 0), 1)
}

// whitened is 1 if one photo has clearly lost the colour that another shows.
func (p *pixel) whitened(k, other int) float64 {
	saturation := p.colorful[other] / (p.seen[other] + 0.01)
	if saturation < 0.2 {
		return 0
	}
	return ramp(saturation, 0.2, 0.4) * ramp(1-p.colorful[k]/(p.seen[k]+0.01)/saturation, 0.3, 0.5)
}

// fit is weighted least squares, with a pull towards a guess.
func (p *pixel) fit(guess vector, pull float64) {
	const ridge = 1e-10
	p.inverse = symmetric{xx: pull + ridge, yy: pull + ridge, zz: pull + ridge}
	sum := guess.times(pull)
	for k := range p.rig.count {
		p.inverse.add(p.lights[k], p.weight[k])
		sum = sum.plus(p.lights[k].times(p.weight[k] * p.seen[k]))
	}
	p.inverse.invert()
	p.facing = p.inverse.apply(sum)
}

// misfit is how much brighter a photo is than the fit.
func (p *pixel) misfit(k int) float64 { return p.seen[k] - p.lights[k].dot(p.facing) }

// squaredMisfit sums over the photos that are believed.
func (p *pixel) squaredMisfit() (sum float64) {
	for k := range p.rig.count {
		sum += p.weight[k] * p.misfit(k) * p.misfit(k)
	}
	return sum
}

// doubt runs from 0 where the photos agree as well as usual, to 1 where one must be wrong.
func (p *pixel) doubt(u usual) float64 {
	noise := u.misfitAt(p.facing.length())
	return ramp(math.Sqrt(p.squaredMisfit()), 1.5*noise, 4*noise)
}

// vetBrightest sets the brightest photos aside, and lets back those that the rest
// bear out. Close lamps glint together, and would vouch for each other one by one.
func (p *pixel) vetBrightest(u usual) {
	const kept = 4
	before, believed := p.weight, 0
	for _, weight := range before {
		if weight > 0.05 {
			believed++
		}
	}
	for range min(believed-kept, 3) {
		brightest, most := 0, 0.0
		for k := range p.rig.count {
			if level := p.seen[k] / p.lights[k].z; p.weight[k] > 0.05 && level > most {
				brightest, most = k, level
			}
		}
		p.weight[brightest] = 0
	}
	p.fit(vector{}, 0)
	noise := u.misfitAt(p.facing.length())
	for k := range p.rig.count {
		if p.weight[k] == 0 {
			p.weight[k] = max(before[k]*(1-ramp(p.misfit(k), 3*noise, 10*noise)), leastWeight)
		}
	}
}

// doubtWorst takes weight from the photo that the others contradict, and reports
// whether there was one. Among four, any could be the one, so the blame goes where
// a shadow or a glint is likely. It is shared smoothly, so that it leaves no outline.
func (p *pixel) doubtWorst(u usual) bool {
	doubt := p.doubt(u)
	if doubt == 0 {
		return false
	}
	var blame [Most]float64
	total := 0.0
	for k := range p.rig.count {
		excess, spare, others := p.without(k)
		gain := p.weight[k] * excess * excess * spare
		gain *= gain * p.likelihood(k, excess, others, u.gloss)
		blame[k] = gain * gain
		total += blame[k]
	}
	if total == 0 {
		return false
	}
	for k := range p.rig.count {
		kept := 1 - doubt*blame[k]/total
		p.weight[k] = max(p.weight[k]*kept*kept, leastWeight)
	}
	return true
}

// without gives the fit of the other photos, and how much brighter one is than they
// foretell. spare, from 0 to 1, is how well they can tell. If they cannot, there is no excess.
func (p *pixel) without(k int) (excess, spare float64, others vector) {
	pull := p.inverse.apply(p.lights[k])
	if spare = 1 - p.weight[k]*pull.dot(p.lights[k]); spare < 1e-3 {
		return 0, 0, p.facing
	}
	excess = p.misfit(k) / spare
	return excess, spare, p.facing.plus(pull.times(-p.weight[k] * excess))
}

// likelihood says how well a shadow or a glint would explain a photo's excess over what the others give.
func (p *pixel) likelihood(k int, excess float64, others vector, gloss float64) float64 {
	const unexplained = 0.02
	expected := p.seen[k] - excess
	if excess < 0 {
		dark := -excess / expected
		return unexplained + 0.5*dark*dark*dark
	}
	// Where the lamp grazes or misses, bounced light shows. On a glossy surface a glint is likelier.
	grazing := 1 - ramp(expected/(others.length()*p.lights[k].z+1e-12), 0, 0.7)
	return unexplained + (1-0.93*gloss)*grazing + p.rig.mirrors(k, others.normal())
}
