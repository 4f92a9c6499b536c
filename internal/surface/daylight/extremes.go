package daylight

import (
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/base/vec"
)

// crevices gives how far the log luminance of narrow, black places lies below
// what paint could have, and marks those that are too dark to show their hue.
func (s *study) crevices() (depth, black layer) {
	// No real paint reflects less than this, so what does lies in shadow.
	const darkestPaint = 0.03
	// Scans keep some dark in their joints, down to scanned. In a photo, the deepest go down to raw.
	const scanned, raw = 2.3, 2.9
	m := s.w.mark()
	deep := s.deep.blurred(0.7)
	below := deep.closed(20).combined(s.luminance.blurred(24).log(deepFloor*s.level), vec.Min).minus(deep)
	inShadow := s.luminance.blurred(0.7).eroded(4).step(1.5*darkestPaint, darkestPaint/2).blurred(1.5)
	unscanned := float64(tone.Ease(tone.Unit(float32((below.quantile(0.99) - scanned) / (raw - scanned)))))
	beyond := func(depth float64) layer { return below.scaled(1, -depth).clamped(0, tone.Huge) }
	depth = beyond(1.6).mixed(0.5*(1-unscanned), beyond(0.4), 0.72*unscanned).times(inShadow)
	black = depth.step(0.3, 1.5)
	m.release(depth, black)
	return depth, black
}

// glints marks the small spots that are near white and far lighter than all around
// them, and gives by how much their log luminance is.
func (s *study) glints() (excess, marked layer) {
	const radius = 4
	// Where more of the photo than this is such spots, they are its grain.
	const fewest, most = 0.01, 0.02
	m := s.w.mark()
	white := s.linear[0].combined(s.linear[1], vec.Min).combined(s.linear[2], vec.Min).step(0.45, 0.75)
	// A white line is paint.
	around := s.deep.openedByLines(2*radius).combined(s.deep.opened(radius), vec.Max).combined(s.luminance.blurred(2*radius).log(deepFloor*s.level), vec.Max)
	excess = s.deep.minus(around).clamped(0, tone.Huge)
	spots := white.times(excess.step(0.4, 0.8))
	marked = spots.dilated(2).blurred(0.7).scaled(1-limit((spots.mean()-fewest)/(most-fewest), 0, 1), 0)
	excess = excess.times(marked)
	m.release(excess, marked)
	return excess, marked
}
