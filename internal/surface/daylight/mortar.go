package daylight

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/filter/regions"
)

// lightLines marks the long, thin, light lines. Bloom on a brick is too wide or too short.
type lightLines struct {
	// marked goes from 0 to 1, and contrast is by how much the clearest stand out.
	marked   layer
	contrast float64
}

func (s *study) lightLines() lightLines {
	m := s.w.mark()
	// Mortar is greyer than brick, so it stands out most in the brick's darkest channel.
	darkest := s.linear[0]
	for _, channel := range s.linear[1:] {
		if channel.mean() < darkest.mean() {
			darkest = channel
		}
	}
	tone := darkest.log(softFloor*s.level).mixed(0.5, s.soft, 0.5).blurred(0.7)
	lines := tone.blank()
	for _, radius := range []float64{5, 11} {
		thin := tone.minus(tone.opened(radius)).closed(1)
		lines = lines.combined(thin.openedByLines(2.2*radius), vec.Max)
	}
	// A joint is as deep where it is dirty as where it is clean.
	floor, full := lines.quantile(0.5), lines.quantile(0.95)
	return lightLines{m.only(lines.step(floor, full+1e-3)), full - floor}
}

// mortar takes the lines for low.
func (l lightLines) mortar() cue {
	return newCue(l.marked.w.mark().only(swollen(l.marked.scaled(-l.contrast, 0), 0.5)), 1e-3)
}

// joined is the share of the lines that belong to a net or a course, which runs a good way across the photo.
func (l lightLines) joined() float64 {
	const level, far = 0.5, 0.3
	found := regions.Find(l.marked.w, l.marked.Image, level)
	var long, all float64
	for y := range l.marked.H {
		for _, run := range found.Row(y) {
			r, length := found.Regions[run.Region], float64(run.End-run.X)
			if all += length; float64(max(r.Max[0]-r.Min[0], r.Max[1]-r.Min[1])) >= far*float64(min(l.marked.W, l.marked.H)) {
				long += length
			}
		}
	}
	return long / max(all, 1)
}

// explains is the share of the variance of a tone's shapes that the lines account for.
func (l lightLines) explains(tone layer) float64 {
	defer tone.w.mark().release()
	lines, shapes := l.marked.band(1, 16), tone.band(1, 16)
	both := lines.covariance(shapes)
	return both * both / (lines.covariance(lines)*shapes.covariance(shapes) + 1e-12)
}
