package quilt

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/tilewright/tilewright/internal/gauss"
	"github.com/tilewright/tilewright/internal/vec"
	"github.com/tilewright/tilewright/internal/window"
	"github.com/tilewright/tilewright/raster"
)

// A line is lone if it is loneLine times stronger than the third strongest of
// its direction. Lines that are many belong to the texture.
const loneLine = 2

// findLoneLines lists a bar, pipe or crack that crosses a look. A patch could
// show only a stub of it, so it counts as much used from the start.
func findLoneLines(w raster.Worker, look *raster.Image, factor int, level bool) (lines []landmark) {
	add := func(place image.Rectangle) {
		lines = append(lines, landmark{place: image.Rectangle{place.Min.Mul(factor), place.Max.Mul(factor)}, weight: 1, uses: 16})
	}
	for _, x := range loneColumns(w, look) {
		add(image.Rect(x-1, 0, x+2, look.H))
	}
	if level {
		for _, y := range loneColumns(w, window.Transposed(w, look)) {
			add(image.Rect(0, y-1, look.W, y+2))
		}
	}
	return lines
}

func loneColumns(w raster.Worker, look *raster.Image) []int {
	means := window.Whole(look).ShrinkBy(w, 1, look.H)
	near, around, strength := gauss.Blur(w, means, 1), gauss.Blur(w, means, 4), make([]float32, look.W)
	for c := range means.Channels {
		vec.Sub(around.Plane(c), near.Plane(c), around.Plane(c))
		vec.MulAdd(strength, around.Plane(c), around.Plane(c))
	}
	columns := make([]int, look.W)
	for x := range columns {
		columns[x] = x
	}
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(strength[b], strength[a]) })
	var lines []int
	for _, x := range columns {
		if slices.ContainsFunc(lines, func(line int) bool { return max(line-x, x-line) <= 6 }) {
			continue
		}
		if len(lines) == 2 {
			// A look has a deviation of 1, so a line below faint is lost in it.
			const faint = 0.15
			least := max(loneLine*math.Sqrt(float64(strength[x])), faint)
			return slices.DeleteFunc(lines, func(line int) bool { return !(float64(strength[line]) > least*least) })
		}
		lines = append(lines, x)
	}
	return nil
}
