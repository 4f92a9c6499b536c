package pixel

import (
	"github.com/tilewright/tilewright/internal/base/vec"
	"github.com/tilewright/tilewright/raster"
)

// Filtered runs a filter that mixes pixels and returns a new image. The filter
// sees premultiplied colours, and its normals are made unit length again.
func Filtered(w raster.Worker, m *raster.Image, filter func(*raster.Image) *raster.Image) *raster.Image {
	out := filter(m.Premultiplied(w))
	Straighten(w, out)
	return out
}

// Straighten finishes, in place, what a filter has made of premultiplied colours.
func Straighten(w raster.Worker, out *raster.Image) {
	out.Unpremultiply(w)
	if out.Alpha {
		vec.Clamp(out.Plane(out.Colors()), out.Plane(out.Colors()), 0, 1)
	}
	out.Renormalize(w)
}
