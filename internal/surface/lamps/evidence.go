package lamps

import "math"

// evidence is the samples, solved under one guess. Their weights hold while it is nudged.
type evidence struct {
	pixels []pixel
	// say is each sample's share in the shape of the surface, and sway scales its misfits.
	say, sway []float64
}

func weigh(lights *rig, samples []reading) evidence {
	e := evidence{make([]pixel, len(samples)), make([]float64, len(samples)), make([]float64, len(samples))}
	u := survey(lights, samples)
	for i, at := range samples {
		p := newPixel(at, lights)
		trust := p.weighByBrightness()
		// Doubting a photo would hide the very misfit that shows a wrong lamp, so a sample that misfits far counts less as a whole.
		p.fit(vector{}, 0)
		brightness := p.facing.length()
		far := p.squaredMisfit() / (4 * u.misfitAt(brightness) * u.misfitAt(brightness))
		e.pixels[i], e.say[i] = p, trust*ramp(brightness, 0.02*u.brightness, 0.1*u.brightness)
		matt := 1.0
		for k := range lights.count {
			matt = min(matt, 1-ramp(lights.mirrors(k, p.facing.normal()), 0.2, 0.5))
		}
		e.sway[i] = e.say[i] * matt * math.Sqrt(witnesses*float64(lights.count-Fewest)/float64(len(samples))) / (1 + far) / u.misfitAt(brightness)
	}
	return e
}

// errors lists all that is wrong with a guess, each in units of what is expected.
func (e evidence) errors(g guess, lights rig) []float64 {
	errors := make([]float64, 0, len(e.pixels)*lights.count+len(g)+7)
	var shape symmetric
	var slopes [2]vector
	for i := range e.pixels {
		p := e.pixels[i]
		lights.shine(&p.lights, p.x, p.y)
		p.fit(vector{}, 0)
		for k := range lights.count {
			errors = append(errors, e.sway[i]*math.Sqrt(p.weight[k])*p.misfit(k))
		}
		n, at := p.facing.normal(), vector{p.x, p.y, 1}
		shape.add(at, e.say[i])
		slopes[0], slopes[1] = slopes[0].plus(at.times(e.say[i]*n.x/n.z)), slopes[1].plus(at.times(e.say[i]*n.y/n.z))
	}
	// A plane is fitted to each slope: its level is the tilt, and its rise the bend.
	const ridge = 1e-3
	shape.xx, shape.yy, shape.zz = shape.xx+ridge, shape.yy+ridge, shape.zz+ridge
	shape.invert()
	for _, sums := range slopes {
		plane := shape.apply(sums)
		errors = append(errors, plane.x/bendSpread, plane.y/bendSpread, plane.z/tiltSpread)
	}
	return append(errors, g...)
}
