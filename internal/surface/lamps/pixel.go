package lamps

import (
	"math"
	"slices"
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
func (p *pixel) solve(n noise, guess vector) (trust float64) {
	trust = p.weighByBrightness()
	pull := 0.0
	if guess != (vector{}) {
		pull = guessWeight * (1 - trust)
	}
	p.fit(guess, pull)
	for range p.rig.count - Fewest {
		if !p.doubtWorst(n) {
			break
		}
		p.fit(guess, pull)
	}
	return trust
}

// weighByBrightness leaves out what is clipped, or far darker than the other photos.
func (p *pixel) weighByBrightness() (trust float64) {
	var level [Most]float64
	var first, second float64
	for k := range p.rig.count {
		if level[k] = p.seen[k] / p.lights[k].z; level[k] > first {
			first, second = level[k], first
		} else if level[k] > second {
			second = level[k]
		}
	}
	// The brightest may be a glint.
	lit, believed := min(first, 2*second), 0.0
	for k := range p.rig.count {
		weight := 1 - p.clipped[k]
		if lit > 0 {
			weight *= ramp(level[k], 0.08*lit, 0.25*lit)
		}
		p.weight[k], believed = max(weight, leastWeight), believed+weight
	}
	return min(max(believed-(Fewest-1), 0), 1)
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

// doubtWorst takes weight from the photo that the others contradict, and reports
// whether there was one. Among four, any could be the one, so the blame goes where
// a shadow or a glint is likely. It is shared smoothly, so that it leaves no outline.
func (p *pixel) doubtWorst(n noise) bool {
	usual := n.at(p.facing.length())
	doubt := ramp(math.Sqrt(p.squaredMisfit()), 1.5*usual, 4*usual)
	if doubt == 0 {
		return false
	}
	var blame [Most]float64
	total := 0.0
	for k := range p.rig.count {
		// Without this photo, the fit would move against pull, and miss it by excess.
		pull := p.inverse.apply(p.lights[k])
		spare := 1 - p.weight[k]*pull.dot(p.lights[k])
		if spare < 1e-3 {
			continue
		}
		excess := p.misfit(k) / spare
		gain := p.weight[k] * excess * excess * spare
		gain *= gain * p.likelihood(k, excess, p.facing.plus(pull.times(-p.weight[k]*excess)))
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

// likelihood says how well a shadow or a glint would explain a photo's excess over what the others give.
func (p *pixel) likelihood(k int, excess float64, others vector) float64 {
	const unexplained = 0.02
	expected := p.seen[k] - excess
	switch {
	case excess < 0:
		return unexplained - excess/expected
	case expected < 0: // it faces away, and no photo is darker than black
		return unexplained - expected/excess
	}
	lobe := max(others.normal().dot(p.rig.halfway[k]), 0)
	for range 5 {
		lobe *= lobe
	}
	return unexplained + lobe
}

// noise is the misfit that is usual in a series, at its usual brightness.
type noise struct{ misfit, brightness float64 }

// at lets half of the misfit grow with the brightness.
func (n noise) at(brightness float64) float64 {
	return n.misfit * (0.5 + 0.5*brightness/n.brightness)
}

func noiseOf(lights *rig, pixels []reading) noise {
	misfits, brightnesses := make([]float64, len(pixels)), make([]float64, len(pixels))
	for i, at := range pixels {
		p := newPixel(at, lights)
		p.weighByBrightness()
		p.fit(vector{}, 0)
		misfits[i], brightnesses[i] = math.Sqrt(p.squaredMisfit()), p.facing.length()
	}
	slices.Sort(misfits)
	slices.Sort(brightnesses)
	// The lower third is free of glints even on a glossy surface.
	brightness := max(brightnesses[len(pixels)/2], 1e-6)
	return noise{min(max(1.5*misfits[len(pixels)/3], 0.005*brightness), 0.05*brightness), brightness}
}
