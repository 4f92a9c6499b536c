// Package ink turns outlines into pixels: what they cover, how far each pixel is
// from them, and where it lies along them. All lengths are in pixels.
package ink

import (
	"fmt"
	"math"

	"github.com/tilewright/tilewright/internal/base/outline"
	"github.com/tilewright/tilewright/raster"
)

// Region is the inside of some polygons.
type Region struct {
	Polygons outline.Lines
	// EvenOdd makes a hole of what is enclosed twice. Otherwise only polygons that run the other way do.
	EvenOdd bool
	// Cuts are taken out of it.
	Cuts outline.Lines
}

// sides calls visit for each side of each polygon.
func (r Region) sides(visit func(from, to outline.Point, cut bool)) {
	for i, polygons := range []outline.Lines{r.Polygons, r.Cuts} {
		for _, polygon := range polygons {
			from := polygon.Vertices[len(polygon.Vertices)-1].Point
			for _, to := range polygon.Vertices {
				visit(from, to.Point, i == 1)
				from = to.Point
			}
		}
	}
}

// MostTravel bounds the length of a drawing's edges, in widths and heights of its frame.
// The work of filling and of measuring distances follows it.
const MostTravel = 10_000

// ErrLong refuses a drawing of more than MostTravel.
var ErrLong = fmt.Errorf("it is too long: its edges would cross the frame more than %d times", MostTravel)

// CheckLength refuses lines that are too much work to draw round a frame.
func CheckLength(lines outline.Lines, frame outline.Point) error {
	travel := 0.0
	Region{Polygons: lines}.sides(func(from, to outline.Point, _ bool) {
		travel += math.Abs(to.X-from.X)/frame.X + math.Abs(to.Y-from.Y)/frame.Y
	})
	bounds := lines.Bounds()
	if far := max(bounds.Min.Length(), bounds.Max.Length()); !(far <= MostTravel*frame.X) {
		return fmt.Errorf("it lies more than %d frames away", MostTravel)
	}
	if !(travel <= MostTravel) {
		return ErrLong
	}
	return nil
}

// Cover returns the share of each pixel that the region covers, in a frame that wraps.
// Where it meets its own copies, they unite.
func (r Region) Cover(w raster.Worker, size raster.Size) *raster.Image {
	table, out := r.table(w, size, wrapping), w.NewImage(raster.Grey(size, raster.XY))
	w.Parallel(size.H, func(lo, hi int) {
		var s scan
		for y := lo; y < hi; y++ {
			s.cover(table, y, out.Row(0, y))
		}
	})
	return out
}

// Depth returns the distance from the region's edge, positive inside and up to reach.
// It is exact where cover, the result of Cover, is above zero. Elsewhere it is
// -reach. Edges that lie within the region, where polygons overlap, do not count.
func (r Region) Depth(w raster.Worker, cover *raster.Image, reach float64) *raster.Image {
	rim := append(r.table(w, cover.Size, wrapping).rim(w), r.table(w, cover.Size, wrapping|transposed).rim(w)...)
	depth := distances(w, cover.Size, rim, reach, cover)
	w.Parallel(cover.H, func(lo, hi int) {
		for y := lo; y < hi; y++ {
			row := depth.Row(0, y)
			for x, covered := range cover.Row(0, y) {
				if covered == 0 {
					row[x] = float32(-reach)
				} else if covered < 0.5 {
					row[x] = -row[x]
				}
			}
		}
	})
	return depth
}
