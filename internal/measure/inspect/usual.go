package inspect

import (
	"cmp"
	"math"
	"slices"

	"github.com/tilewright/tilewright/raster"
)

const (
	// fewestLayers is the least that has a usual line.
	fewestLayers = 32
	// strayLines may be harsh without excusing the wrap: the edges of two stripes, signs or holes.
	strayLines = 4
	// level is one step of an 8-bit file.
	level = 1.0 / 255
)

// textured reports whether there is opaque detail on both sides of a joint at a
// place. A painted stripe or a hole has none, and so says nothing of how
// the picture's own detail carries on.
func (j joints) textured(p, near, next int) bool {
	q := p + j.aside
	if q+max(near, next) >= j.img.Pixels() {
		return false
	}
	if j.alpha != nil && !(min(j.alpha[p+near], j.alpha[q+near], j.alpha[p+next], j.alpha[q+next]) > 0.99) {
		return false
	}
	var before, after float32
	for c := range j.img.Colors() {
		plane := j.img.Plane(c)
		before, after = before+abs(plane[p+near]-plane[q+near]), after+abs(plane[p+next]-plane[q+next])
	}
	return min(before, after) > level/2
}

func abs(v float32) float32 { return math.Float32frombits(size(v)) }

// balance is how much the plainer side of a joint varies along it, over the other side.
func (j joints) balance(joint int, places []int) float64 {
	variation := func(layer int) float64 {
		sum, at := float32(0), j.offset(layer)
		for c := range j.img.Colors() {
			plane := j.img.Plane(c)
			for i, p := range places {
				// The root keeps a few harsh places, where another line crosses, from deciding.
				sum += float32(math.Sqrt(float64(abs(plane[p+at] - plane[places[(i+len(places)/16+1)%len(places)]+at]))))
			}
		}
		return float64(sum * sum)
	}
	before, after := variation(joint-2), variation(joint+1)
	return finite(min(before, after) / max(before, after))
}

// onTexture measures a fault at the textured places alone. With few of those there is no evidence.
// Nor is there in the edge of paint that JPEG has made noisy, unless the wrap is such an edge too.
func (j joints) onTexture(fault func(joint int, places []int) float64) func(int, []int) float64 {
	leastBalance := 0.55 * j.balance(0, j.places(measurePlaces))
	return func(joint int, places []int) float64 {
		near, next := j.offset(joint-1), j.offset(joint)
		kept := slices.DeleteFunc(slices.Clone(places), func(p int) bool { return !j.textured(p, near, next) })
		if len(kept) < max(len(places)/6, 16) || j.balance(joint, places) < leastBalance {
			return 0
		}
		return finite(fault(joint, kept))
	}
}

// standOut measures the wrap, and the harshest inner joint but for a few strays.
// If the wrap is one of a set of evenly spaced lines, as in a drawn pattern, those are what is usual.
func (j joints) standOut(w raster.Worker, fault func(joint int, places []int) float64) (wrap, usual float64) {
	fault = j.onTexture(fault)
	few, many := j.places(screenPlaces), j.places(measurePlaces)
	if wrap = fault(0, many); wrap == 0 {
		return 0, 0
	}
	screened, inner := make([]float64, j.layers), make([]int, j.layers-1)
	w.Parallel(len(inner), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			inner[i], screened[i+1] = i+1, fault(i+1, few)
		}
	})
	slices.SortFunc(inner, func(a, b int) int { return cmp.Or(cmp.Compare(screened[b], screened[a]), a-b) })
	harshest := make([]float64, suspects)
	for i := range harshest {
		harshest[i] = fault(inner[i], many)
	}
	slices.Sort(harshest)
	// The wrap may lie in a joint, whose sand is like nothing else in the picture.
	usual = max(harshest[suspects-1-strayLines], min(fault(-3, many), fault(3, many)))
	// The edge of a shadow is not like the wrap, as broad shapes run on under it.
	broad := j
	broad.aside *= 8
	unrelated := broad.decorrelation(0, many) - 0.35
	twin := func(joint int) float64 {
		if broad.decorrelation(joint, many) < unrelated {
			return 0
		}
		return fault(joint, many)
	}
	for parts := 2; parts <= strayLines+1; parts++ {
		faintest := math.Inf(1)
		for i := 1; i < parts; i++ {
			faintest = min(faintest, max(twin(i*j.layers/parts), twin((i*j.layers+parts-1)/parts)))
		}
		usual = max(usual, faintest)
	}
	return wrap, usual
}

// unusualStep is how much more abrupt the wrap is than the usual harsh line.
func (j joints) unusualStep(w raster.Worker) float64 {
	wrap, usual := j.standOut(w, j.abruptness)
	// A map that was filtered without wrapping has a slight kink, but its detail carries on.
	carriesOn := max(0, 1-finite(j.decorrelation(0, j.places(measurePlaces))))
	return finite(wrap / (1.3*usual + 0.09 + 0.1*carriesOn + j.chance()/2))
}

// unusualGrain is how much of the agreement that the usual harsh line has, the wrap lacks.
func (j joints) unusualGrain(w raster.Worker) float64 {
	wrap, usual := j.standOut(w, j.decorrelation)
	return finite(max(min(wrap, 1)-usual, 0) / (0.4*max(1-usual, 0.22) + 1.5*j.chance()))
}

// chance is about how far luck moves a share of a joint's places.
func (j joints) chance() float64 {
	return 1 / math.Sqrt(float64(min(measurePlaces, j.img.Pixels()/j.layers)))
}

// abruptness is jump as a share of the step, place by place. Faint and harsh
// detail count alike, so a short, harsh edge weighs no more than its length.
func (j joints) abruptness(joint int, places []int) float64 {
	far, near, next, beyond := j.offset(joint-2), j.offset(joint-1), j.offset(joint), j.offset(joint+1)
	var sum float32
	for _, p := range places {
		var before, across, after float32
		for c := range j.img.Colors() {
			plane := j.img.Plane(c)
			before += abs(plane[p+near] - plane[p+far])
			across += abs(plane[p+next] - plane[p+near])
			after += abs(plane[p+beyond] - plane[p+next])
		}
		sum += max(across-max(before, after), 0) / (across + level*float32(j.img.Colors()))
	}
	return float64(sum) / float64(len(places))
}
