package daylight

import (
	"math"
	"math/cmplx"
)

// A reading is what a photo says of its light. Its constants, and those of the
// weights that follow from it, were fitted on rendered surfaces: see docs/relief.md.
type reading struct {
	// study is the photo without its stains, and whole the photo with them.
	*study
	whole *study
	// light points to where the light comes from: real to the right, imaginary to the top.
	light complex128
	given bool
	// lopsided and leaning are the signs of that light, and contrast the photo's.
	lopsided, leaning, contrast float64
	// shading and skylight are the heights that explain the brightness, and the blue of what faces away.
	shading, skylight, rims cue
}

func read(photo *study, hints Hints) *reading {
	r := &reading{study: photo.unstained(), whole: photo, given: !hints.FindAngle}
	signs := r.signs()
	if r.light = signs.axis(); r.given {
		r.light = cmplx.Rect(1, hints.Angle*math.Pi/180)
	}
	r.shading, r.rims = newCue(integrated(r.soft, r.light), 1e-4), r.study.rims()
	// A light from one side or the other shades alike, so the joints must say which.
	if !r.given && imag(r.light)+r.shading.agreement(r.rims) < 0 {
		r.light, r.shading = -r.light, r.shading.inverted()
	}
	r.skylight = newCue(integrated(r.blue, -r.light), 5e-4)
	r.lopsided, r.leaning = signs.along(r.light)
	r.contrast = r.soft.band(1, 8).deviation()
	return r
}

// faintContrast is more than an even sky makes on a surface of one colour, and less than a sun does.
const faintContrast = 0.135

// sunniness is how sure it is that the light comes from one side, from 0 to 1.
func (r *reading) sunniness() float64 {
	evidence := -5.3 + 9.8*limit(r.leaning, 0, 0.4) + 20.5*min(r.lopsided, 0.2) + 1.5*r.shading.agreement(r.skylight) +
		4.7*limit(r.shading.agreement(r.rims), -0.2, 0) + 3.4*limit(math.Log(r.contrast/faintContrast+1e-9), -0.5, 0)
	if r.given {
		evidence += 3
	}
	return logistic(evidence)
}
