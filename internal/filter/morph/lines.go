package morph

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// OpenByLines keeps of a grey picture's light parts only those that hold a
// straight line of twice reach pixels, in one of eight directions.
func OpenByLines(w raster.Worker, m *raster.Image, reach float64) *raster.Image {
	var longest *raster.Image
	from, to := w.NewImage(m.Format), w.NewImage(m.Format)
	for _, step := range []offset{{1, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 1}, {1, -2}, {1, -1}, {2, -1}} {
		steps := int(math.Round(reach / math.Hypot(float64(step.x), float64(step.y))))
		copy(from.Plane(0), m.Plane(0))
		for _, pick := range []func(dst, a, b []float32){vec.Min, vec.Max} {
			for done := 0; done < steps; {
				more := min(2*done+1, steps-done)
				pass{offsets: []offset{{step.x * more, step.y * more}}, share: 1}.run(w, to, from, pick)
				from, to, done = to, from, done+more
			}
		}
		if longest == nil {
			longest = from.Clone(w)
		}
		vec.Max(longest.Plane(0), longest.Plane(0), from.Plane(0))
	}
	return longest
}
