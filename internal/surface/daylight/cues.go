package daylight

import (
	"math"
)

// A cue is a guess at the height, with a deviation of 1 in the shapes that matter most.
type cue struct {
	layer
	// shapes is the guess without its grain and its broad swells.
	shapes layer
}

// newCue scales a guess, but leaves weak one that is not much above faintest, and so may be noise.
func newCue(guess layer, faintest float64) cue {
	m := guess.w.mark()
	shapes := guess.band(1, 16)
	gain := 1 / math.Hypot(shapes.deviation(), faintest)
	c := cue{guess.scaled(gain, -gain*guess.mean()), shapes.scaled(gain, 0)}
	m.release(c.layer, c.shapes)
	return c
}

func (c cue) agreement(other cue) float64 { return c.shapes.covariance(other.shapes) }

func (c cue) inverted() cue { return cue{c.scaled(-1, 0), c.shapes.scaled(-1, 0)} }

// swollen favours wide shapes over narrow ones, by a power of their width. Between
// the lines of a net this raises pillows, so stones come out rounded.
func swollen(a layer, power float64) layer {
	m := a.w.mark()
	sum, smooth, weight := a.blank(), a.blurred(0.5), 0.0
	for sigma := 0.5; sigma <= 32; sigma *= 2 {
		// Each octave is one blur less the next, and none begins at the last.
		finer := weight
		// The finest octaves are left to the grain.
		if weight = math.Pow(sigma, power) * min(1, 0.7*sigma); sigma == 32 {
			weight = 0
		}
		// Blurring in steps lets no single line on the border stand for all beyond it.
		if sigma > 0.5 {
			smooth = smooth.blurred(sigma * math.Sqrt(0.75))
		}
		sum = sum.plus(smooth, weight-finer)
		m.release(sum, smooth)
	}
	return m.only(sum)
}

// darkness takes the dark for low, as less sky reaches it.
func (s *study) darkness() cue { return newCue(swollen(s.deep, 0.55), 1e-3) }

// hollows does so only where lighter ground lies on both sides, so wide dark paint stays level.
func (s *study) hollows() cue {
	m := s.w.mark()
	deep := s.deep.blurred(0.7)
	return newCue(m.only(swollen(deep.minus(deep.closed(20)), 0.5)), 1e-3)
}

// rims takes for low the places where edges crowd, whatever their colour: both
// sides of a joint, and the grit between stones.
func (s *study) rims() cue {
	m := s.w.mark()
	energy := s.soft.blurred(0.7).squaredSlope().scaled(0.1, 0).
		plus(s.deep.minus(s.soft).blurred(1).squaredSlope(), 4).
		plus(s.blue.blurred(1).squaredSlope(), 2).plus(s.green.blurred(1).squaredSlope(), 3)
	return newCue(m.only(swollen(energy.root().closed(4).scaled(-1, 0), 0.7)), 1e-4)
}

// lightness is above 0 if the photo's light thin things stand out more than its dark ones.
func (s *study) lightness() float64 {
	const radius = 8
	defer s.w.mark().release()
	deep, soft := s.deep.blurred(0.7), s.soft.blurred(0.7)
	return math.Log((soft.minus(soft.opened(radius)).deviation() + 1e-4) / (deep.closed(radius).minus(deep).deviation() + 2e-4))
}

// picked takes for high what is near an sRGB colour, in sun and in shade alike.
func (s *study) picked(color [4]float32) cue {
	m := s.w.mark()
	soft, blue, green := s.traitsOf(color)
	squared := s.soft.blank()
	for _, away := range []layer{s.soft.scaled(0.7, -0.7*soft), s.blue.scaled(1, -blue), s.green.scaled(1.5, -1.5*green)} {
		away = away.blurred(0.7)
		squared = squared.plus(away.times(away), 1)
	}
	distance := squared.root()
	// Two means part the photo into what is near the colour and what is not.
	near, far := distance.quantile(0.02), distance.quantile(0.9)
	for range 5 {
		round := s.w.mark()
		beyond := distance.step((near+far)/2, (near+far)/2+1e-3)
		share, sum := beyond.mean(), beyond.times(distance).mean()
		near, far = (distance.mean()-sum)/(1-share+1e-6), sum/(share+1e-6)
		round.release()
	}
	// A colour that the photo does not have picks nothing.
	const farthest = 0.6
	near, far = min(near, farthest/2), min(far, farthest)
	return newCue(m.only(swollen(distance.step(near, max(far, near+0.05)).scaled(-1, 0), 0.5)), 0.02)
}
