package lamps

import (
	"math"
	"slices"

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
	beamSpread     = 0.15
	nearnessSpread = 1.0
	aimSpread      = 0.08 // radians, for a lamp that is placed by hand
	// witnesses is how many samples count as independent, for each spare photo. Gloss and bounced light mislead many alike.
	witnesses = 300.0
)

// The unknowns of one lamp.
const (
	logStrength = iota
	beamAcross
	beamUp
	aimRound
	aimUp
	perLamp
)

// guess lists the unknowns, in units of their spreads: the nearness, and then those of each lamp.
type guess []float64

func (g guess) lamp(k int) []float64 { return g[1+perLamp*k:][:perLamp] }

// fitting is what stays the same from one guess to the next.
type fitting struct {
	nominal rig
	samples []reading
	// byHand, from 0 to 1, is how far the lamps' beams and angles are in doubt.
	byHand float64
}

func (f fitting) rig(g guess) rig {
	within := func(v, most float64) float64 { return min(max(v, -most), most) }
	r := f.nominal
	// Lamps lie outside the frame, and a beam lights all of it.
	r.nearness = within(g[0]*nearnessSpread, 1.2)
	// What all lamps share is the exposure, and the angles that the user gave.
	var shared [perLamp]float64
	for k := range r.count {
		for _, i := range []int{logStrength, aimRound, aimUp} {
			shared[i] += g.lamp(k)[i] / float64(r.count)
		}
	}
	for k := range r.count {
		own := [perLamp]float64(g.lamp(k))
		for i := range own {
			own[i] -= shared[i]
		}
		r.strength[k] = math.Exp(within(own[logStrength]*strengthSpread, 3))
		r.beam[k] = [2]float64{within(own[beamAcross]*f.byHand*beamSpread, 1), within(own[beamUp]*f.byHand*beamSpread, 1)}
		r.move(k, within(own[aimRound]*f.byHand*aimSpread, 0.3), within(own[aimUp]*f.byHand*aimSpread, 0.3))
	}
	return r
}

// calibrate first takes the lamps' angles as given. If the lamps then come out equally
// strong, the rig is exact. As far as they do not, their angles and beams are in doubt too.
func calibrate(w raster.Worker, nominal rig, samples []reading) rig {
	f, g := fitting{nominal: nominal, samples: samples}, make(guess, 1+perLamp*nominal.count)
	for k, level := range levels(samples, nominal.count) {
		g.lamp(k)[logStrength] = level / strengthSpread
	}
	// The steps find the nearest answer, so they start from the better of a level surface and equal lamps.
	if levelled := f.rig(g); survey(&nominal, samples).misfit < survey(&levelled, samples).misfit {
		clear(g)
	}
	f.improve(w, g)
	var squares float64
	for k := range nominal.count {
		squares += math.Pow(g.lamp(k)[logStrength]*strengthSpread, 2) / float64(nominal.count)
	}
	uneven := math.Sqrt(squares)
	if f.byHand = ramp(uneven, 0.02, 0.05); f.byHand > 0 {
		f.improve(w, g)
	}
	// A percent is as well as strengths can be told.
	for k := range nominal.count {
		g.lamp(k)[logStrength] *= ramp(uneven, 0.008, 0.02)
	}
	g[0] *= ramp(g[0]*nearnessSpread, 0.01, 0.04)
	return f.rig(g)
}

// improve takes Gauss-Newton steps, and weighs the photos anew for each.
func (f fitting) improve(w raster.Worker, g guess) {
	const steps, nudge, settled, longest = 8, 1e-4, 0.02, 2
	var free []int
	for i := range g {
		if i == 0 || (i-1)%perLamp == logStrength || f.byHand > 0 {
			free = append(free, i)
		}
	}
	for range steps {
		lights := f.rig(g)
		e := weigh(&lights, f.samples)
		errors := e.errors(g, lights)
		columns := make([][]float64, len(free))
		w.Parallel(len(free), func(lo, hi int) {
			for i := lo; i < hi; i++ {
				nudged := slices.Clone(g)
				nudged[free[i]] += nudge
				columns[i] = e.errors(nudged, f.rig(nudged))
			}
		})
		step, size := leastSquaresStep(columns, errors, nudge), 0.0
		for _, s := range step {
			size = max(size, math.Abs(s))
		}
		if math.IsNaN(size) {
			return
		}
		for i, s := range step {
			g[free[i]] += s * longest / max(size, longest)
		}
		if size < settled {
			return
		}
	}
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
