package equalize

import (
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/filter/view"
	"github.com/tilewright/tilewright/raster"
)

// withoutStripes covers each lone stripe of another material, such as a road marking, with
// what lies beside it. Calming would smear it into a faint band, and so turn it grey.
func withoutStripes(w raster.Worker, m *raster.Image) *raster.Image {
	tiles := m.Tiles
	for range 2 {
		m = view.Transposed(w, m)
		for _, stripe := range stripeRows(w, m) {
			for y := stripe.first; y < stripe.end; y++ {
				mirrored := stripe.first - 1 - (y - stripe.first)
				if mirrored < 0 {
					mirrored = stripe.end + (stripe.end - 1 - y)
				}
				for c := range m.Channels {
					copy(m.Row(c, y), m.Row(c, min(mirrored, m.H-1)))
				}
			}
		}
	}
	return m.Tiling(tiles)
}

type rowRange struct{ first, end int }

// stripeRows finds the rows that are far from the usual colour, if they are few. Many belong to a pattern.
func stripeRows(w raster.Worker, m *raster.Image) (stripes []rowRange) {
	const leastStrong, overUsual, mostStripes, widest = 0.2, 5, 2, 0.15
	means, off := view.Whole(m).ShrinkBy(w, m.W, 1), make([]float64, m.H)
	for c := range means.Channels {
		usual := slices.Sorted(slices.Values(means.Plane(c)))[m.H/2]
		for y, v := range means.Plane(c) {
			off[y] = max(off[y], math.Abs(float64(v-usual)))
		}
	}
	strong := max(leastStrong, overUsual*slices.Sorted(slices.Values(off))[m.H*3/4])
	for y := 0; y < m.H; y++ {
		first := y
		for y < m.H && off[y] > strong {
			y++
		}
		// Paint has an edge, where a band of light or shade fades. A row on either side is partly covered.
		sharp := func(beside int) bool { return off[raster.Edge(beside, m.H, true)] < slices.Max(off[first:y])/2 }
		if y > first && float64(y-first) <= widest*float64(m.H) && (first == 0 || sharp(first-2)) && (y == m.H || sharp(y+1)) {
			stripes = append(stripes, rowRange{max(first-1, 0), min(y+1, m.H)})
		}
	}
	if len(stripes) > mostStripes {
		return nil
	}
	return stripes
}
