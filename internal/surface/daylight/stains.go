package daylight

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
)

// These are lengths at half size. Anything thinner than twice stainRadius may be a
// joint, and anything wider than twice coatRadius is no part of the relief.
const stainRadius, coatRadius, broadly = 4, 14, 24

// unstained takes the wide patches of paint out of a photo.
func (s *study) unstained() *study {
	m, size, printed := s.w.mark(), s.soft.Size, s.printed()
	var patches [3]layer
	for c, light := range s.linear {
		round := s.w.mark()
		tone := light.resized(size.Scaled(0.5)).clamped(0, brightest).log(0.002 * s.level)
		// Where wide joints meet they would pass for a stain, so they are filled in. A print has none.
		patches[c] = round.only(tone.plus(darkLines(tone), 1-printed).levelled(stainRadius))
	}
	coat := coats(luminanceOf(patches))
	for c, patch := range patches {
		patches[c] = patch.minus(coat)
	}
	// Where the fine relief is strong, so is the shading of its wide slopes.
	marked, faintest := patches[0].blank(), 0.02+0.25*min(s.soft.band(1, 8).usual(), 0.16)
	for range 2 {
		marked = s.w.mark().only(stains(against(patches, marked), faintest))
	}
	marked = marked.scaled(1-printed, printed)
	var gains [3]layer
	for c, patch := range against(patches, marked) {
		gains[c] = patch.times(marked).plus(coat, 1).resized(size)
	}
	m.release(gains[:]...)
	return s.divided(gains)
}

// darkLines is how far the long, thin lines of a tone at half size lie below their sides.
func darkLines(tone layer) layer {
	const radius, reach = 7, 20
	return tone.closed(radius).minus(tone).openedByLines(reach)
}

// divided takes the logs of three gains out of the photo. They are softer than
// the paint's own edges, so on those the surroundings stand in.
func (s *study) divided(gains [3]layer) *study {
	m := s.w.mark()
	steep := gains[0].squaredSlope().plus(gains[1].squaredSlope(), 1).plus(gains[2].squaredSlope(), 1).root()
	known := steep.step(0.2, 0.1).eroded(1).scaled(0.999, 0.001)
	var linear [3]layer
	for c, gain := range gains {
		round := s.w.mark()
		light := s.linear[c].times(gain.scaled(-1, 0).exp())
		around := light.times(known).blurred(2.5).over(known.blurred(2.5), 0)
		linear[c] = round.only(around.plus(light.minus(around).times(known), 1))
	}
	m.release(linear[:]...)
	return newStudy(linear)
}

// printed is 1 if strong hues explain nearly all of the photo's wide shapes, as on a flat print.
func (s *study) printed() float64 {
	defer s.w.mark().release()
	wide := func(a layer) float64 { return a.band(3, 16).deviation() }
	colorful := limit((wide(s.blue)+wide(s.green)-0.3)/0.15, 0, 1)
	if colorful == 0 {
		return 0
	}
	return colorful * limit((0.37-wide(s.soft.minus(s.paint(s.soft)))/(wide(s.soft)+1e-9))/0.12, 0, 1)
}

// against measures the patches from the broad tone of what is not marked.
func against(patches [3]layer, marked layer) (left [3]layer) {
	weight := marked.scaled(-1, 1.01)
	for c, patch := range patches {
		m := patch.w.mark()
		left[c] = m.only(patch.minus(patch.times(weight).blurred(broadly).over(weight.blurred(broadly), 0)))
	}
	return left
}

// stains marks the patches whose tone or hue is rare for their size. Hollows and
// stones come in crowds, so what stands alone is more likely paint.
func stains(patches [3]layer, faintestTone float64) layer {
	const rare, certain = 3.0, 4.0
	traits := []struct {
		layer
		// Differences below faintest are never stains, however even the rest is.
		faintest, weight float64
	}{
		{luminanceOf(patches), faintestTone, 1},
		{patches[2].minus(patches[0]), 0.03, 0.5},
		{patches[1].minus(patches[0].mixed(0.5, patches[2], 0.5)), 0.03, 0.5},
	}
	marked := patches[0].blank()
	// Among stones of many tones, a stain shows only over several of them.
	for _, sigma := range []float64{0, 2 * stainRadius} {
		rarity := marked.blank()
		for _, trait := range traits {
			seen := trait.blurred(sigma)
			seen = seen.scaled(1/(seen.usual()+trait.faintest), 0)
			rarity = rarity.plus(seen.times(seen), trait.weight)
		}
		// The margin takes in a stain's faint rim.
		marked = marked.combined(rarity.root().step(rare, certain).dilated(1.5*stainRadius+sigma), vec.Max)
	}
	return marked.blurred(stainRadius / 2)
}

// coats is the tone of the wide areas, if strong and sharp edges part them. These may be too many to be rare.
func coats(patches layer) layer {
	m := patches.w.mark()
	wide := patches.levelled(coatRadius)
	edges := wide.dilated(1).minus(wide.eroded(1)).step(math.Log(1.3), math.Log(1.7))
	// A sure edge is as long as the photo is wide.
	length := edges.mean() * float64(edges.H) / 2
	return m.only(wide.centred().scaled(limit(2*length-0.6, 0, 1), 0))
}
