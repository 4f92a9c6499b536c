// Package skyline packs rectangles into a frame, by the skyline method that Jukka Jylänki describes.
package skyline

import (
	"cmp"
	"image"
	"slices"
)

// A roof is the part of the skyline from x to the next roof, which is filled down to y.
type roof struct{ x, y int }

// Pack returns the top left corner of each rectangle, or false if they do not fit.
// The tallest goes first, each as high up as it can.
func Pack(sizes []image.Point, frame image.Point) (corners []image.Point, fits bool) {
	order := make([]int, len(sizes))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(sizes[b].Y-sizes[a].Y, sizes[b].X-sizes[a].X) })
	corners = make([]image.Point, len(sizes))
	// The last roof only ends the one before it.
	roofs := []roof{{0, 0}, {frame.X, 0}}
	for _, i := range order {
		first, end, top := highest(roofs, sizes[i].X)
		if first < 0 || top+sizes[i].Y > frame.Y {
			return nil, false
		}
		corners[i] = image.Pt(roofs[first].x, top)
		built := []roof{{roofs[first].x, top + sizes[i].Y}}
		if right := roofs[first].x + sizes[i].X; right < roofs[end].x {
			built = append(built, roof{right, roofs[end-1].y})
		}
		roofs = slices.Replace(roofs, first, end, built...)
	}
	return corners, true
}

// highest finds the run of roofs over which a width lies highest, and how high. first is -1 if it is too wide.
func highest(roofs []roof, width int) (first, end, top int) {
	first = -1
	for from := range roofs {
		to, y := from, 0
		for ; to < len(roofs) && roofs[to].x < roofs[from].x+width; to++ {
			y = max(y, roofs[to].y)
		}
		if to < len(roofs) && (first < 0 || y < top) {
			first, end, top = from, to, y
		}
	}
	return first, end, top
}
