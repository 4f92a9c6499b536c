package daylight

import (
	"math"
	"math/cmplx"
)

// signs is what a photo shows of a light from one side. Directions are complex
// numbers: real to the right, imaginary to the top.
type signs struct {
	// lopsided holds, for busy places and for two hues, which of their sides is the
	// lighter. Paint has no reason to favour a side, whatever its grain or pattern.
	lopsided [3]complex128
	// leaning is the axis along which brightness varies most, at twice its angle.
	leaning complex128
}

func (s *study) signs() signs {
	defer s.w.mark().release()
	found := signs{leaning: leaning(s.soft)}
	right, up := s.soft.blurred(2).slopes()
	slope := math.Hypot(right.deviation(), up.deviation()) + 1e-4
	for i, trait := range []layer{s.soft.blurred(0.7).squaredSlope().root(), s.blue, s.green} {
		trait = trait.band(2, 8)
		found.lopsided[i] = complex(trait.covariance(right), trait.covariance(up)) / complex(slope*(trait.deviation()+0.003), 0)
	}
	return found
}

// axis is the light's direction, taken to lie in the upper half.
func (s signs) axis() complex128 {
	// A grain leans too, and more than any light does.
	doubled := s.leaning * complex(0.2*min(1, 0.5/(cmplx.Abs(s.leaning)+1e-9)), 0)
	for _, side := range s.lopsided {
		doubled += side * side
	}
	if cmplx.Abs(doubled) < 1e-6 {
		return 1i
	}
	return cmplx.Rect(1, math.Mod(cmplx.Phase(doubled)/2+math.Pi, math.Pi))
}

func (s signs) along(light complex128) (lopsided, leaning float64) {
	for _, side := range s.lopsided {
		lopsided = math.Hypot(lopsided, real(side/light))
	}
	return lopsided, real(s.leaning / light / light)
}
