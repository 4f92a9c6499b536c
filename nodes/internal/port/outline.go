package port

import (
	"github.com/tilewright/tilewright/raster"
	"github.com/tilewright/tilewright/runtime"
)

// Bounds is a rectangle in pixels, measured from a pivot.
type Bounds struct{ Left, Top, Right, Bottom float64 }

// Outline turns the rectangle about its pivot, and puts that at a pixel of the frame.
func (b Bounds) Outline(frame raster.Size, x, y float64, angle Angle) runtime.Outline {
	cos, sin := angle.Direction()
	at := func(dx, dy float64) [2]float64 {
		return [2]float64{(x + cos*dx - sin*dy) / float64(frame.W), (y + sin*dx + cos*dy) / float64(frame.H)}
	}
	return runtime.Outline{
		Corners: [4][2]float64{at(b.Left, b.Top), at(b.Right, b.Top), at(b.Right, b.Bottom), at(b.Left, b.Bottom)},
		Pivot:   at(0, 0),
	}
}
