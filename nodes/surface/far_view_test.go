package surface_test

import (
	"image"
	"math"
	"testing"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

func TestTheFarViewRepeatsOnTheLeftAlone(t *testing.T) {
	const repeat = 96 // below this, corner tiles are so small that their joins cover them
	source := nodetest.Random(nodetest.Picture(24, 24, 1, raster.XY), 1).Resample(raster.Serial{}, raster.Size{W: repeat, H: repeat, D: 1})
	b := nodetest.Bench{Size: raster.Size{W: 8 * repeat, H: 2 * repeat, D: 1}, Feeds: nodetest.Feeds{"grain": source}}
	for _, knobs := range []string{"untile: hex", "untile: voronoi", "untile: grid", "untile: variation, patch_size: 0.2", "untile: corner", "atlas: true"} {
		m := b.Node(t, "{type: far_view, in: grain, lattice: off, "+knobs+"}")
		part := func(x, width, height int) *raster.Image {
			return view.Crop(raster.Serial{}, m.Channel(0), image.Rect(x, 0, x+width, height))
		}
		alike := func(x int) float64 {
			return nodetest.Correlation(part(x, 3*repeat, m.H).Plane(0), part(x+repeat, 3*repeat, m.H).Plane(0))
		}
		plain := nodetest.Correlation(part(repeat, repeat, repeat).Plane(0), source.Plane(0))
		contrast := nodetest.Deviation(part(m.W/2, m.W/2, m.H).Plane(0)) / nodetest.Deviation(source.Plane(0))
		if plain < 0.999 || alike(0) < 0.999 || alike(m.W/2) > 0.6 || math.Abs(contrast-1) > 0.15 {
			t.Errorf("%s: the left is the source by %.3f and repeats by %.3f; the right repeats by %.2f, with %.2f of the contrast", knobs, plain, alike(0), alike(m.W/2), contrast)
		}
	}
}
