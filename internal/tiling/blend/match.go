package blend

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

const (
	// tail is the share of pixels at each end that Match only shifts. Else a
	// result with fewer sparkles than its source would be given new ones.
	tail = 0.02
	// matchBands divides the values between the tails. Each band moves as its
	// middle pixel does, so the noise on a flat ground is never torn apart.
	matchBands = 24
	matchSteps = 256
)

// Match gives each colour of m about the histogram of that of like, in place.
func Match(w raster.Worker, m, like *raster.Image) {
	ours, theirs := survey(m), survey(like)
	for c := range m.Colors() {
		curve := newToneCurve(pick(m.Plane(c), ours), pick(like.Plane(c), theirs))
		curve.fitTails(extremes(w, m, c), extremes(w, like, c))
		w.Parallel(m.Rows(), func(lo, hi int) {
			scratch := make([]float32, m.W)
			for y := lo; y < hi; y++ {
				curve.apply(m.Row(c, y), scratch)
			}
		})
	}
}

// toneCurve is a table from low to high, and a straight line beyond each.
type toneCurve struct {
	low, high    float32
	table        [matchSteps + 2]float32
	below, above float32
}

// newToneCurve maps one sample to another. It sorts both.
func newToneCurve(from, to []float32) *toneCurve {
	vec.Sort(from)
	vec.Sort(to)
	first := int(tail * float64(len(from)))
	end := len(from) - first
	t := &toneCurve{low: from[first], high: from[end-1]}

	var in, out []float32
	for band := 1; first < end; band++ {
		top, next := t.low+(t.high-t.low)*float32(band)/matchBands, first
		for next < end && (from[next] <= top || band == matchBands) {
			next++
		}
		if next > first {
			in = append(in, from[(first+next-1)/2])
			out = append(out, to[(first+next)*len(to)/(2*len(from))])
		}
		first = next
	}
	k := 0
	for i := range t.table {
		v := t.low + (t.high-t.low)*float32(i)/matchSteps
		for k+1 < len(in) && in[k+1] <= v {
			k++
		}
		slope := float32(1)
		if k+1 < len(in) && v > in[k] {
			slope = (out[k+1] - out[k]) / (in[k+1] - in[k])
		}
		t.table[i] = out[k] + slope*(v-in[k])
	}
	return t
}

// fitTails squeezes what would go beyond the range of the target.
func (t *toneCurve) fitTails(from, to bounds) {
	vec.Clamp(t.table[:], t.table[:], to.least, to.most)
	squeeze := func(length, room float32) float32 {
		if length > room {
			return room / length
		}
		return 1
	}
	t.below = squeeze(t.low-from.least, t.table[0]-to.least)
	t.above = squeeze(from.most-t.high, to.most-t.table[matchSteps])
}

func (t *toneCurve) apply(values, steps []float32) {
	vec.Clamp(steps, values, t.low, t.high)
	vec.Sub(values, values, steps)
	vec.ScaleOffset(steps, steps, 1, -t.low)
	vec.ScaleOffset(steps, steps, matchSteps/max(t.high-t.low, 1e-20), 0)
	for x, beyond := range values {
		slope := t.above
		if beyond < 0 {
			slope = t.below
		}
		i := min(int(steps[x]), matchSteps)
		values[x] = t.table[i] + (steps[x]-float32(i))*(t.table[i+1]-t.table[i]) + slope*beyond
	}
}
