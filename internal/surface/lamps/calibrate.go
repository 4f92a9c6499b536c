package lamps

import (
	"math"

	"github.com/tilewright/tilewright/raster"
)

// A strong lamp looks much like a tilted surface, and near lamps like a dome. Two
// things tell them apart. Four photos or more must agree with each other, which they
// do only under the true lamps, if the surface has slopes. And a material is about
// level. The lamps are fitted to both at once, so the second settles only what the
// first leaves open. Paint cancels out of both.

// These say how far each thing is expected to stray.
const (
	tiltSpread     = 0.03 // the surface's mean slope
	bendSpread     = 0.06 // the change of its slope across the frame
	strengthSpread = 0.3  // the logarithm of a lamp's strength
	beamSpread     = 0.05
	nearnessSpread = 1.0
	// witnesses is how many samples count as independent. Gloss and bounced light mislead many alike.
	witnesses = 300.0
)

// guess lists the unknowns: the nearness, then each lamp's log strength and beam.
type guess []float64

func (g guess) rig(r rig) rig {
	// Lamps lie outside the frame, and a beam lights all of it.
	r.nearness = min(max(g[0], -0.1), 1.2)
	for k := range r.count {
		own := g[1+3*k:]
		r.strength[k] = math.Exp(min(max(own[0], -3), 3))
		r.beam[k] = [2]float64{min(max(own[1], -1), 1), min(max(own[2], -1), 1)}
	}
	return r
}

func spreadOf(unknown int) float64 {
	if unknown == 0 {
		return nearnessSpread
	}
	return [3]float64{strengthSpread, beamSpread, beamSpread}[(unknown-1)%3]
}

// calibrate fits the lamps by Gauss-Newton steps, and weighs the photos anew for each.
func calibrate(w raster.Worker, nominal rig, samples []reading) rig {
	const steps, nudge, settled, longest = 12, 1e-4, 2e-3, 0.3
	g := make(guess, 1+3*nominal.count)
	for k, level := range levels(samples, nominal.count) {
		g[1+3*k] = level
	}
	for range steps {
		lights := g.rig(nominal)
		e := weigh(&lights, samples)
		// Each unknown has a column of errors with it nudged, and the last has none nudged.
		columns := make([][]float64, len(g)+1)
		w.Parallel(len(columns), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				nudged := append(guess{}, g...)
				if i < len(g) {
					nudged[i] += nudge
				}
				columns[i] = e.errors(nudged, nominal)
			}
		})
		step, size := leastSquaresStep(columns[:len(g)], columns[len(g)], nudge), 0.0
		for _, s := range step {
			size = max(size, math.Abs(s))
		}
		if math.IsNaN(size) {
			break
		}
		for i, s := range step {
			g[i] += s * min(1, longest/max(size, settled))
		}
		if size < settled {
			break
		}
	}
	g[0] = max(g[0], 0)
	return g.rig(nominal)
}

// levels is the logarithm of each photo's mean brightness, about a mean of zero.
func levels(samples []reading, count int) []float64 {
	logs, mean := make([]float64, count), 0.0
	for k := range logs {
		sum := 1e-6
		for i := range samples {
			sum += samples[i].seen[k]
		}
		logs[k] = math.Log(sum)
		mean += logs[k] / float64(count)
	}
	for k := range logs {
		logs[k] -= mean
	}
	return logs
}

// evidence is the samples, solved under one guess. Their weights hold while it is nudged.
type evidence struct {
	pixels []pixel
	// say is each sample's share in the shape of the surface, and sway scales its misfits.
	say, sway []float64
}

func weigh(lights *rig, samples []reading) evidence {
	e := evidence{make([]pixel, len(samples)), make([]float64, len(samples)), make([]float64, len(samples))}
	usual := noiseOf(lights, samples)
	for i, at := range samples {
		p := newPixel(at, lights)
		trust := p.weighByBrightness()
		// Doubting a photo would hide the very misfit that shows a wrong lamp, so a sample that misfits far counts less as a whole.
		p.fit(vector{}, 0)
		brightness := p.facing.length()
		far := p.squaredMisfit() / (4 * usual.at(brightness) * usual.at(brightness))
		e.pixels[i], e.say[i] = p, trust*ramp(brightness, 0.02*usual.brightness, 0.1*usual.brightness)
		e.sway[i] = e.say[i] * math.Sqrt(witnesses/float64(len(samples))/(1+far)) * brightness / usual.at(brightness)
	}
	return e
}

// errors lists all that is wrong with a guess, each in units of what is expected.
func (e evidence) errors(g guess, nominal rig) []float64 {
	lights := g.rig(nominal)
	errors := make([]float64, 0, len(e.pixels)*lights.count+len(g)+7)
	var shape symmetric
	var slopes [2]vector
	for i := range e.pixels {
		p := e.pixels[i]
		lights.shine(&p.lights, p.x, p.y)
		p.fit(vector{}, 0)
		sway := e.sway[i] / max(p.facing.length(), 1e-9)
		for k := range lights.count {
			errors = append(errors, sway*math.Sqrt(p.weight[k])*p.misfit(k))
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
	for i, unknown := range g {
		errors = append(errors, unknown/spreadOf(i))
	}
	return errors
}

// leastSquaresStep is the change of the unknowns that would bring the errors nearest to zero.
func leastSquaresStep(nudged [][]float64, errors []float64, nudge float64) []float64 {
	n := len(nudged)
	for _, column := range nudged {
		for i := range column {
			column[i] = (column[i] - errors[i]) / nudge
		}
	}
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, n+1)
		for j := range i + 1 {
			rows[i][j] = dot(nudged[i], nudged[j])
			rows[j][i] = rows[i][j]
		}
		rows[i][n] = -dot(nudged[i], errors)
	}
	// The matrix is positive definite, so elimination needs no pivoting.
	for i, pivot := range rows {
		for j, row := range rows {
			if factor := row[i] / pivot[i]; j != i {
				for c := range row {
					row[c] -= factor * pivot[c]
				}
			}
		}
	}
	step := make([]float64, n)
	for i, row := range rows {
		step[i] = row[n] / row[i]
	}
	return step
}

func dot(a, b []float64) (sum float64) {
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}
