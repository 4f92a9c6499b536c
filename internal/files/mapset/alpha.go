package mapset

import "github.com/tilewright/tilewright/raster"

// AlphaMode says what a renderer does with the base colour's alpha.
type AlphaMode string

// The modes.
const (
	Opaque AlphaMode = "opaque"
	// Mask discards what lies below a cutoff. Unlike Blend it needs no sorting, and casts shadows.
	Mask  AlphaMode = "mask"
	Blend AlphaMode = "blend"
)

// AlphaModeFor is the cheapest mode that shows a base colour as it is. A cut-out
// has partial alpha only along its edges, which may be antialiased.
func AlphaModeFor(w raster.Worker, m *raster.Image, cutoff float32) AlphaMode {
	if m == nil || !m.Alpha {
		return Opaque
	}
	type count struct{ seenThrough, cut, partial, offEdge int }
	alpha, rows := m.Channel(m.Colors()), make([]count, m.H)
	w.Parallel(m.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row := &rows[y]
			for x, a := range alpha.Row(0, y) {
				row.seenThrough += oneIf(a < 254.5/255)
				row.cut += oneIf(a < cutoff)
				if isPartial(a) {
					row.partial++
					row.offEdge += oneIf(!onEdge(alpha, x, y, cutoff))
				}
			}
		}
	})
	var all count
	for _, row := range rows {
		all = count{all.seenThrough + row.seenThrough, all.cut + row.cut, all.partial + row.partial, all.offEdge + row.offEdge}
	}
	switch {
	case all.seenThrough == 0:
		return Opaque
	case all.cut == 0 || all.offEdge > all.partial/4:
		return Blend
	}
	return Mask
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func isPartial(alpha float32) bool { return alpha > 0.05 && alpha < 0.95 }

// onEdge reports whether, within two pixels, alpha crosses the cutoff and reaches an end of its range.
func onEdge(alpha *raster.Image, x, y int, cutoff float32) bool {
	least, most := float32(1), float32(0)
	for i := range 25 {
		a := alpha.At(0, x+i%5-2, y+i/5-2)
		least, most = min(least, a), max(most, a)
	}
	return least < cutoff && most >= cutoff && (!isPartial(least) || !isPartial(most))
}
