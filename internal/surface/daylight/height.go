package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// Height guesses a height from 0 to 1. Alpha is not kept.
func Height(w raster.Worker, photo *raster.Image, hints Hints) *raster.Image {
	photo = photo.Scrubbed(w)
	r := read(reduce(w, photo), hints)
	form, _ := r.form(hints)
	return r.withGrain(form, photo)
}

// form weighs the cues into the working copy's height, and says whether it took the joints for light.
func (r *reading) form(hints Hints) (height layer, lightJoints bool) {
	// Shading alone has about this contrast, so what is stronger is paint or hollows.
	const usualContrast = 0.25
	strength := limit(math.Log(r.contrast/usualContrast+1e-9), -0.5, 0.5)
	confirmed := r.shading.agreement(r.rims)
	evidence := -5.8 + 5.4*limit(r.leaning, -0.1, 0.45) + 6.2*min(r.lopsided, 0.35) - strength +
		1.2*r.shading.agreement(r.skylight) + 2.7*limit(confirmed, -0.15, 0.15)
	if r.given {
		evidence += 1.9
	}
	shading := 3.5 * logistic(evidence) * min(1, 0.2+1.6*r.sunShare())

	// Wide joints look like stains where they meet, so they are sought in the whole photo.
	lines := r.whole.lightLines()
	lightness, mortar, hollows := r.lightness(), lines.mortar(), r.hollows()
	// Joints run on and meet. Light lines that each stand alone are glints, or
	// ridges such as treads if they are most of what the photo shows.
	alone := limit((0.35-lines.joined())/0.2, 0, 1)
	ridges := alone * limit((lines.explains(r.whole.soft)-0.5)/0.15, 0, 1)
	var light float64
	switch {
	case hints.FindJoints:
		light = (1 - alone) * logistic(10*(lightness+mortar.agreement(r.rims)/2-0.35))
	case hints.LightJoints:
		light, ridges = 1, 0
	default:
		lightness = min(lightness, -0.3)
	}
	dark, faint := logistic(-1.7-3*lightness)*(1-light), logistic(-strength)
	// Busy places are often high, as grass is. They count as low as far as another cue agrees,
	// unless the photo is so faint that darkness alone tells all.
	painted := logistic(3 * math.Log(r.contrast/faintContrast+1e-9))
	rims := 1.2*shading*limit(confirmed, 0, 0.2) + 0.6*painted*max(hollows.agreement(r.rims), 0) + 0.3*light

	sum := newCue(r.shading.mixed(shading, r.skylight.layer, 0.15*shading).
		plus(hollows.layer, dark*(1-faint)).plus(r.darkness().layer, dark*faint).
		plus(r.rims.layer, rims*(1-ridges)).plus(mortar.layer, 2*light-0.7*ridges), 1e-3)
	if hints.High != nil {
		sum = overruled(sum, r.picked(*hints.High))
	}
	if hints.Low != nil {
		sum = overruled(sum, r.picked(*hints.Low).inverted())
	}
	// A photo with nothing in it stays flat.
	return fitted(sum.layer, float64(tone.Unit(float32(r.contrast/faintestRelief)))), light > 0.5
}

// faintestRelief is the contrast below which a photo may show only its noise.
const faintestRelief = 0.004

// overruled puts what the user said in place of what was guessed about the same parts.
func overruled(guess, said cue) cue {
	return newCue(guess.plus(said.layer, 2.5-guess.agreement(said)), 1e-3)
}

// fitted spreads a height over a share of the range from 0 to 1, and eases the rare extremes into its ends.
func fitted(a layer, share float64) layer {
	const straight = 0.4
	lo, hi := a.quantile(0.005), a.quantile(0.995)
	gain := 2 * straight * share / (hi - lo + 1e-6)
	return a.scaled(gain, -gain*(lo+hi)/2).each(func(v float32) float32 {
		if over := tone.Abs(v) - straight; over > 0 {
			v *= (straight + over/(1+over/(0.48-straight))) / (straight + over)
		}
		return 0.5 + v
	})
}
