package tilesearch

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

// Rows is a run of a photo's rows, of which copies can be stacked.
type Rows struct {
	// The run is Period high from Start, and its end lies Overlap over the next one's start.
	Start, Period, Overlap int
	// Count copies fill the height that was asked for.
	Count int
	// Stagger is how far each lies to the right of the one above, in repeats.
	// Count of them add up to a whole number.
	Stagger float64
}

// BestRows finds the run that joins best, of those that fill a height with least
// stretch. The rows repeat after some pixels, or slide freely if that is 0.
func BestRows(w raster.Worker, guide *raster.Image, marks cut.Marks, repeat float64, height int) Rows {
	const staggers, mostStretch, leastKept = 6, 0.15, 0.6
	axes, factor := reduce(w, guide, Request{Style: cut.Style{Marks: marks, Thorough: true}})
	a := axes[1]
	lo, hi := a.periods(leastKept*float64(guide.H), mostKept*float64(guide.H))
	var spans []span
	var rows []Rows
	for _, s := range a.propose(lo, hi) {
		count := max(1, int(math.Round(float64(height)/float64(s.period*factor))))
		var tried []int
		for i := range staggers {
			stagger := math.Round(float64(i*count)/staggers) / float64(count)
			stagger -= math.Round(stagger)
			s.drift = int(math.Round(stagger * repeat / float64(factor)))
			if !slices.Contains(tried, s.drift) {
				spans, rows, tried = append(spans, s), append(rows, Rows{Count: count, Stagger: stagger}), append(tried, s.drift)
			}
		}
	}
	a.score(w, spans, func(s span) float64 {
		repeats := float64(height) / float64(s.period*factor)
		stretch := math.Log(repeats/max(1, math.Round(repeats))) / mostStretch
		// Rows that may as well line up should, and long pieces should stay long.
		staggered := 0.15 * float64(min(s.drift*s.drift, 1))
		return float64(hi) / float64(s.period) * (1 + 0.03*float64(s.period)/float64(s.overlap)) * (1 + stretch*stretch + staggered)
	})
	best := 0
	for i, s := range spans {
		if s.score < spans[best].score {
			best = i
		}
	}
	s, found := align(w, guide, spans[best], raster.Y, factor, true).within(guide.H), rows[best]
	found.Start, found.Period, found.Overlap = s.start, s.period, s.overlap
	return found
}
