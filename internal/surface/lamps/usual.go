package lamps

import (
	"math"
	"slices"
)

// usual describes a series as a whole.
type usual struct {
	// misfit is what noise leaves unexplained at the usual brightness.
	misfit, brightness float64
	// gloss, from 0 to 1, is how clearly it shows glints.
	gloss float64
}

// misfitAt lets half of the misfit grow with the brightness.
func (u usual) misfitAt(brightness float64) float64 {
	return u.misfit * (0.5 + 0.5*brightness/u.brightness)
}

func survey(lights *rig, pixels []reading) usual {
	misfits, brightnesses, glints := make([]float64, len(pixels)), make([]float64, len(pixels)), []float64{0}
	for i, at := range pixels {
		p := newPixel(at, lights)
		p.weighByBrightness()
		p.fit(vector{}, 0)
		misfits[i], brightnesses[i] = math.Sqrt(p.squaredMisfit()), p.facing.length()
		for k := range lights.count {
			if excess, _, others := p.without(k); lights.mirrors(k, others.normal()) > 0.75 {
				glints = append(glints, excess/(others.length()+1e-9))
			}
		}
	}
	brightness := max(quantile(brightnesses, 0.5), 1e-6)
	// The lower third is free of glints even on a glossy surface.
	misfit := max(1.5*quantile(misfits, 1.0/3), 0.005*brightness)
	return usual{misfit, brightness, ramp(quantile(glints, 0.75), 0.15, 0.4)}
}

func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}
