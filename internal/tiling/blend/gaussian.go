package blend

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
)

const (
	knots   = 128
	buckets = 2048
	// reach is the score of the last knot, in standard deviations.
	reach    = 4.0
	knotStep = 2 * reach / (knots - 1)
)

// Gaussian maps one channel's values to a standard normal distribution and
// back. Both ways follow one polyline through the channel's quantiles, so a
// sample that is blended with nothing comes back as it was.
type Gaussian struct {
	// value holds the quantiles at evenly spaced scores. The last is repeated.
	value [knots + 1]float32
	// exact is the score of a value that equals a knot. Equal values share
	// their middle rank, as any other order would paint a false gradient.
	exact [knots]float32
	// slope is the score per unit of value from each knot to the next.
	slope [knots]float32
	// start gives a knot to search on from, for each of some equal buckets of
	// values. They span the inner knots, so that an outlier does not widen them.
	start     [buckets]uint8
	perBucket float32
}

// NewGaussian fits the transform to a sample of a channel, which it sorts.
func NewGaussian(sample []float32) *Gaussian {
	return newGaussian(sample, bounds{slices.Min(sample), slices.Max(sample)})
}

// newGaussian takes the ends from the whole channel, as the sample may have missed them.
func newGaussian(sample []float32, ends bounds) *Gaussian {
	vec.Sort(sample)
	g := new(Gaussian)
	for k := range knots {
		g.value[k] = sample[min(int(rank(score(k))*float64(len(sample))), len(sample)-1)]
	}
	g.value[0], g.value[knots-1], g.value[knots] = ends.least, ends.most, ends.most
	for k := range knots {
		g.slope[k] = knotStep / max(g.value[k+1]-g.value[k], 1e-30)
	}
	g.shareTies()
	g.perBucket = buckets / max(g.value[knots-1-outerKnots]-g.value[outerKnots], 1e-20)
	for k := range knots {
		for b := g.bucket(g.value[k]) + 1; b < buckets; b++ {
			g.start[b] = uint8(k)
		}
	}
	return g
}

// outerKnots is how many knots at each end lie outside the buckets.
const outerKnots = 12

func (g *Gaussian) bucket(v float32) int {
	switch at := (v - g.value[outerKnots]) * g.perBucket; {
	case at >= buckets:
		return buckets - 1
	case at > 0:
		return int(at)
	}
	return 0
}

func (g *Gaussian) shareTies() {
	for first := 0; first < knots; {
		last := first
		for last+1 < knots && g.value[last+1] == g.value[first] {
			last++
		}
		middle := math.Sqrt2 * math.Erfinv(rank(score(first))+rank(score(last))-1)
		for ; first <= last; first++ {
			g.exact[first] = float32(middle)
		}
	}
}

func score(knot int) float64     { return float64(knot)*knotStep - reach }
func rank(score float64) float64 { return 0.5 + 0.5*math.Erf(score/math.Sqrt2) }

// Encode writes the scores of values to dst, which may be the same slice.
func (g *Gaussian) Encode(dst, values []float32) {
	dst = dst[:len(values)]
	for i, v := range values {
		k := int(g.start[g.bucket(v)])
		for k < knots-1 && g.value[k+1] <= v {
			k++
		}
		if low := g.value[k]; v > low && k < knots-1 {
			dst[i] = float32(k)*knotStep - reach + (v-low)*g.slope[k]
		} else {
			dst[i] = g.exact[k]
		}
	}
}

// Decode turns scores back into values, in place.
func (g *Gaussian) Decode(scores []float32) {
	for i, s := range scores {
		switch at := (s + reach) * (1 / knotStep); {
		case at >= knots-1:
			scores[i] = g.value[knots]
		case at > 0:
			k := uint(int32(at)) % knots
			scores[i] = g.value[k] + (at-float32(int32(at)))*(g.value[k+1]-g.value[k])
		default:
			scores[i] = g.value[0]
		}
	}
}
