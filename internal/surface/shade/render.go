package shade

import (
	"github.com/tilewright/tilewright/raster"
)

// rayPatterns place one, two and four rays in a pixel.
var rayPatterns = [][][2]float32{
	{{0.5, 0.5}},
	{{0.25, 0.25}, {0.75, 0.75}},
	{{0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}},
}

// raysFor gives fewer rays to the pixels of a large picture.
func raysFor(view View) [][2]float32 {
	if view.Width*view.Height > 1<<20 {
		return rayPatterns[1]
	}
	return rayPatterns[2]
}

// Render draws a finished, antialiased picture in sRGB. The plane is traced, and so are the
// sphere and the ground among the round lamps. All else is a Model.
func (s *Surface) Render(w raster.Worker, view View, light Light) *raster.Image {
	switch {
	case view.Shape == Plane && float64(view.Width) >= view.Repeat*float64(s.levels[0].w):
		return s.tracer(view, 1, false).draw(w, light, rayPatterns[0])
	case view.Shape == Plane, light.Surroundings == nil && (view.Shape == Sphere || view.Shape == Ground):
		return s.tracer(view, len(raysFor(view)), false).draw(w, light, raysFor(view))
	}
	side := min(view.Width, view.Height)
	return s.Dress(w, view.Shape.Mesh(w, min(side*side, FineTriangles)), view.Repeat, 1).Render(w, view, light)
}

// Sketch draws a traced shape the quick way, for a view that is being dragged.
func (s *Surface) Sketch(w raster.Worker, view View, light Light) *raster.Image {
	return s.tracer(view, 1, true).draw(w, light, rayPatterns[0])
}

func (c *tracer) draw(w raster.Worker, light Light, rays [][2]float32) *raster.Image {
	f := newFilm(w, c.lighting(c.Shape, light), c.View, light, len(rays))
	w.Parallel(c.Height, func(lo, hi int) {
		var h hit
		for y := lo; y < hi; y++ {
			for _, ray := range rays {
				for x := range c.Width {
					c.trace(&h, float32(x)+ray[0], float32(y)+ray[1])
					f.expose(x, y, &h)
				}
			}
		}
	})
	return f.develop(w)
}
