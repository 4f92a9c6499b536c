package perspective

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/tilewright/tilewright/raster"
)

const (
	// A surface is at most mostRecession nearer at the picture's border than at its centre.
	// Under leastRecession it is left as it is.
	leastRecession, mostRecession = 0.02, 0.45
	// The parts of a texture must be alike once the view is undone, by leastLikeness.
	// That must explain leastExplained of how they differed, with leastCertainty.
	leastLikeness, leastExplained, leastCertainty = 0.4, 0.05, 4.5
	// A recession under slight shows only in a regular pattern, where it explains slightExplained or more.
	slight, slightExplained = 0.06, 0.2
	// The steeper a recession, the more it must explain, and the more certainly: their product is at least this many times it.
	proofForSteepness = 2.6
	// Blur looks like nearness, but is also faint. So the near end must have leastFocus of the
	// far end's detail, unless so much is explained that no blur could have done it.
	leastFocus, beyondBlur = 0.7, 0.4
)

// receding completes the families from the first unknown one on, if the texture clearly shrinks across the picture.
func receding(w raster.Worker, grey *raster.Image, families [2]lineFamily, unknown int) ([2]lineFamily, bool) {
	t := textureOf(w, grey)
	r := recessionOf(t, families, unknown, grey.Size)
	most := 0.0
	for _, p := range r.families[unknown:] {
		most = max(most, math.Abs(p.spread)*p.length(grey.Size)/2)
	}
	explained := r.gain / (1 - r.likeness + r.gain)
	sure := r.likeness >= leastLikeness && explained >= leastExplained && r.certainty >= leastCertainty &&
		explained*r.certainty >= proofForSteepness*most && (most >= slight || explained >= slightExplained)
	return r.families, sure && most >= leastRecession && most < 0.95*mostRecession &&
		(explained >= beyondBlur || t.focus(flatOf(r.families)) >= leastFocus)
}

// recession is the spread of families of lines that are not seen, as told by how the texture shrinks.
type recession struct {
	families [2]lineFamily
	// likeness is how alike the picture's parts then are, and gain how much of that the spread brings.
	likeness, gain float64
	// certainty is the gain over its standard error among the parts.
	certainty float64
}

// recessionOf fits the spread of the families from the first unknown one on.
func recessionOf(t *texture, families [2]lineFamily, unknown int, size raster.Size) recession {
	best := recession{families: families}
	if len(t.apart) == 0 {
		return best
	}
	before := t.likeness(flatOf(families))
	after := before
	try := func(from [2]lineFamily, i int, step float64) {
		reach := families[i].length(size) / 2
		if from[i].spread += step / reach; math.Abs(from[i].spread)*reach > mostRecession {
			return
		}
		if each := t.likeness(flatOf(from)); floats.Sum(each) > floats.Sum(after) {
			best.families, after = from, each
		}
	}
	// A regular pattern matches only near the truth, so the whole range is walked first.
	const coarse = 0.05
	for i := 1; i >= unknown; i-- {
		from := best.families
		for step := coarse; step < mostRecession; step += coarse {
			try(from, i, step)
			try(from, i, -step)
		}
	}
	for step := coarse; step > 0.003; step /= 2 {
		for range 4 {
			from := best.families
			for i := unknown; i < 2; i++ {
				try(from, i, step)
				try(from, i, -step)
			}
			if from == best.families {
				break
			}
		}
	}
	n := float64(len(after))
	gains := floats.SubTo(make([]float64, len(after)), after, before)
	best.likeness, best.gain = floats.Sum(after)/n, floats.Sum(gains)/n
	floats.AddConst(-best.gain, gains)
	best.certainty = best.gain * n / (floats.Norm(gains, 2) + 1e-9)
	return best
}
