package heal

import (
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/internal/tiling/cut"
	"github.com/tilewright/tilewright/raster"
)

const (
	// broadTrust is so little that only some dozen anchors together bend the membrane.
	broadTrust = 0.01
	// hiding is how large a step, in units of the roughness beside it, goes unseen.
	hiding = 1.5
)

// Levelling is what to add to a piece so that it meets what is shown at its
// anchors. Steps that an outline hides are left, as levelling them would add a halo.
func Levelling(shown, next, anchors *raster.Image) *raster.Image {
	var w raster.Serial
	colors := shown.Colors()
	gaps, weights := planes(image.Rect(0, 0, shown.W, shown.H), colors), anchors.Clone(w)
	for c := range colors {
		vec.Sub(gaps.Plane(c), shown.Plane(c), next.Plane(c))
	}
	if shown.Alpha { // what cannot be seen has no brightness to match
		vec.Mul(weights.Plane(0), weights.Plane(0), shown.Plane(colors))
		vec.Mul(weights.Plane(0), weights.Plane(0), next.Plane(colors))
	}
	var cells []int
	var roughness []float32
	for i, weight := range weights.Plane(0) {
		if weight > 0 {
			var square float32
			for c := range colors {
				square += max(bend(shown, anchors, c, i), bend(next, anchors, c, i))
			}
			cells, roughness = append(cells, i), append(roughness, float32(math.Sqrt(float64(square))))
		}
	}
	levels := cut.Spread(w, gaps, weights, broadTrust)
	if cells == nil {
		return levels
	}
	// Grain that is everywhere hides little: the eye follows a step right through it.
	grain := 1.3 * slices.Sorted(slices.Values(roughness))[len(roughness)/3]
	steps := raster.New(gaps.Format)
	for n, i := range cells {
		var own, steady [4]float32
		var total, ownSize, steadySize float32
		each(image.Rect(-2, -2, 3, 3).Add(image.Pt(i%shown.W, i/shown.W)).Intersect(image.Rect(0, 0, shown.W, shown.H)), func(_ int, p image.Point) {
			if k := p.Y*shown.W + p.X; weights.Plane(0)[k] > 0 {
				total++
				for c := range colors {
					steady[c] += gaps.Plane(c)[k]
				}
			}
		})
		for c := range colors {
			own[c], steady[c] = gaps.Plane(c)[i]-steady[c]/total, steady[c]/total-levels.Plane(c)[i]
			ownSize, steadySize = ownSize+own[c]*own[c], steadySize+steady[c]*steady[c]
		}
		seen := func(square, rough float32) float32 {
			return max(1-hiding*rough/float32(math.Sqrt(float64(square))+1e-9), 0)
		}
		for c := range colors {
			steps.Plane(c)[i] = seen(steadySize, max(roughness[n]-grain, grain/10))*steady[c] + seen(ownSize, roughness[n])*own[c]
		}
	}
	steps = cut.Spread(w, steps, weights, 8)
	for c := range colors {
		vec.Add(levels.Plane(c), levels.Plane(c), steps.Plane(c))
	}
	return levels
}

// bend is the square of the sharpest bend near a cell. Only anchors are read, as other cells may lie in the hole.
func bend(m, anchors *raster.Image, c, at int) (most float32) {
	plane, safe := m.Plane(c), anchors.Plane(0)
	for _, by := range [4]int{1, m.W - 1, m.W, m.W + 1} {
		for i := at - by; i <= at+by; i += max(by, 1) {
			if i-by >= 0 && i+by < len(plane) && safe[i-by]*safe[i]*safe[i+by] > 0 {
				bend := plane[i-by] - 2*plane[i] + plane[i+by]
				most = max(most, bend*bend)
			}
		}
	}
	return most
}
