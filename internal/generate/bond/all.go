package bond

import (
	"iter"
	"math"

	"github.com/tilewright/tilewright/raster"
)

// All gives each brick of a frame once, by walking along every line on which one starts.
func (l Layout) All(frame raster.Size) iter.Seq[Brick] {
	const nudge = 1e-7
	width, height := float64(frame.W), float64(frame.H)
	return func(yield func(Brick) bool) {
		for y := 0.0; y < height-nudge; {
			next := math.Inf(1)
			for x := 0.0; x < width-nudge; {
				b := l(x+nudge, y+nudge)
				// What crosses the right or the bottom was met at the left or the top.
				if (y == 0 || b.Top > y-nudge) && b.Right < width+nudge && b.Bottom < height+nudge && !yield(b) {
					return
				}
				x, next = max(b.Right, x+nudge), min(next, max(b.Bottom, y+nudge))
			}
			y = next
		}
	}
}
