package shade

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/budget"
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/surface/solid"
	"github.com/tilewright/tilewright/internal/surface/zbuffer"
	"github.com/tilewright/tilewright/raster"
)

// How many triangles suit a sketch and a finished picture.
const (
	SketchTriangles = 40_000
	FineTriangles   = 700_000
)

// Mesh makes a built-in shape with about so many triangles. The plane has none, and gives the ground.
func (s Shape) Mesh(w raster.Worker, triangles int) *solid.Mesh {
	const bytesEach, fewest = 120, 2000
	triangles = max(triangles, fewest)
	budget.Reserve(w, bytesEach*triangles)
	switch s {
	case Sphere:
		return solid.Sphere(triangles)
	case Cube:
		return solid.Cube(triangles)
	case Cylinder:
		return solid.Cylinder(triangles)
	}
	return solid.Ground(triangles)
}

// Model is a material on a mesh. It is safe to share between goroutines.
type Model struct {
	// surface has the depth by which it is displaced, and the aspect at which it lies.
	surface Surface
	mesh    *solid.Mesh
	// positions are displaced, and lie within a radius.
	positions []space.Vector
	radius    float32
	// repeatU and repeatV turn the mesh's uvs into the maps'.
	repeatU, repeatV float32
}

// Dress repeats the maps on a mesh, and displaces it by a multiple of the material's depth, about the mean height.
func (s *Surface) Dress(w raster.Worker, mesh *solid.Mesh, repeat, displacement float64) *Model {
	// Part of a tile would leave a seam at the back, for which the material would get the blame.
	if tiles := repeat * mesh.Around; tiles >= 0.75 {
		repeat = math.Round(tiles) / mesh.Around
	}
	m := &Model{surface: *s, mesh: mesh, positions: budget.Slice[space.Vector](w, len(mesh.Vertices)), repeatU: float32(repeat)}
	if m.surface.depth *= float32(displacement); mesh.Unwrapped {
		m.surface.aspect = 1
	}
	m.repeatV = m.repeatU * m.surface.aspect
	offset := func(*solid.Vertex) float32 { return 0 }
	if span := s.highest - s.lowest; span > 1e-6 && m.surface.depth != 0 {
		// Deeper than this, a shape would be eaten away.
		relief, mean := tone.Limit(m.surface.depth*mesh.Tile/m.repeatU, -0.4/span, 0.4/span), s.levels[len(s.levels)-1].planes[height][0]
		offset = func(v *solid.Vertex) float32 {
			// What is finer than the triangles would only make them jagged.
			level := m.heightAt(v, mesh.Spacing)
			if over, share := m.overlay(v, mesh.Spacing); share > 0 {
				level += share * (m.heightAt(&over, mesh.Spacing) - level)
			}
			return relief * (tone.Limit(level, s.lowest, s.highest) - tone.Limit(mean, s.lowest, s.highest))
		}
	}
	m.displace(w, offset)
	return m
}

// displace moves the vertices of a joint alike, by their mean, so that no seam or crease opens.
func (m *Model) displace(w raster.Worker, offset func(*solid.Vertex) float32) {
	vertices := m.mesh.Vertices
	w.Parallel(len(vertices), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			m.positions[i] = vertices[i].Normal.Unit().Times(offset(&vertices[i]))
		}
	})
	type joint struct {
		sum   space.Vector
		count float32
	}
	joints := budget.Slice[joint](w, len(vertices))
	for i, j := range m.mesh.Joints {
		joints[j] = joint{joints[j].sum.Plus(m.positions[i]), joints[j].count + 1}
	}
	for i, j := range m.mesh.Joints {
		m.positions[i] = vertices[i].Position.Plus(joints[j].sum.Times(1 / joints[j].count))
		m.radius = max(m.radius, 1.05*m.positions[i].Length())
	}
}

// Render draws a finished, antialiased picture in sRGB. The view's shape says only what its camera counts from.
func (m *Model) Render(w raster.Worker, view View, light Light) *raster.Image {
	return m.draw(w, view, light, raysFor(view), max(min(view.Width, view.Height), 256))
}

// Sketch draws it the quick way, for a view that is being dragged.
func (m *Model) Sketch(w raster.Worker, view View, light Light) *raster.Image {
	return m.draw(w, view, light, rayPatterns[0], 192)
}

func (m *Model) hasHoles() bool { return m.surface.levels[0].planes[opacity] != nil }

// draw finds the triangle under each ray first, so that only what is seen is shaded.
func (m *Model) draw(w raster.Worker, view View, light Light, rays [][2]float32, shadowSide int) *raster.Image {
	st, l := m.surface.lighting(view.Shape, light), view.lens()
	if !m.mesh.Convex || m.mesh.Closed && m.hasHoles() {
		st.shadows = m.shadowMap(w, st.key, shadowSide)
	}
	f, frame := newFilm(w, st, view, light, len(rays)), m.frame(w, view.Width, view.Height, l.project)
	if light.Backdrop && st.around != nil {
		f.lens = l
	}
	spread := l.pixel / tone.Sqrt(float32(len(rays)))
	w.Parallel(frame.Bands(), func(lo, hi int) {
		room := make([]zbuffer.Fragment, zbuffer.BandRows*view.Width)
		var h hit
		for band := lo; band < hi; band++ {
			for n, ray := range rays {
				// Each ray has a threshold of its own, so what is half clear or half overlaid covers half of them.
				threshold := (float32(n) + 0.5) / float32(len(rays))
				fragments := frame.Draw(room, band, ray, m.solidAbove(threshold, func(near float32) float32 { return spread / near }))
				for y := range len(fragments) / view.Width {
					for x, fragment := range fragments[y*view.Width:][:view.Width] {
						if h.cover = 0; fragment.Near > 0 {
							m.place(&h, fragment, l.eye, spread/fragment.Near, threshold, !frame.FrontsOnly && frame.FacesAway(fragment.Triangle))
							m.surface.fill(&h, len(rays) == 1)
							h.cover = 1
						}
						f.expose(x, band*zbuffer.BandRows+y, &h)
					}
				}
			}
		}
	})
	return f.develop(w)
}

func (m *Model) frame(w raster.Worker, width, height int, project func(space.Vector) zbuffer.Point) *zbuffer.Frame {
	frame := &zbuffer.Frame{
		Width: width, Height: height, Points: budget.Slice[zbuffer.Point](w, len(m.positions)), Triangles: m.mesh.Triangles, FrontsOnly: m.mesh.Closed && !m.hasHoles(),
	}
	w.Parallel(len(m.positions), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			frame.Points[i] = project(m.positions[i])
		}
	})
	frame.Sort(w)
	return frame
}

// solidAbove tests the albedo's alpha, if it has one. Size gives the length that a fragment covers.
func (m *Model) solidAbove(threshold float32, size func(near float32) float32) func(zbuffer.Fragment) bool {
	if !m.hasHoles() {
		return nil
	}
	return func(f zbuffer.Fragment) bool {
		var v solid.Vertex
		length := size(f.Near)
		m.inMaps(&v, f, length, threshold)
		i, _ := m.surface.levelFor(length * v.Density * m.repeatU)
		return m.surface.levels[i].one(opacity, v.U*m.repeatU, v.V*m.repeatV) > threshold
	}
}

// place makes a hit of a fragment that covers some length. Its normal is that of
// the mesh before it was displaced, as the normal map holds the slopes of the height.
func (m *Model) place(h *hit, f zbuffer.Fragment, eye space.Vector, size, threshold float32, fromBehind bool) {
	var v solid.Vertex
	m.inMaps(&v, f, size, threshold)
	t := &m.mesh.Triangles[f.Triangle]
	h.at = m.positions[t[0]].Times(1 - f.B - f.C).Plus(m.positions[t[1]].Times(f.B)).Plus(m.positions[t[2]].Times(f.C))
	h.shapeNormal, h.right = v.Normal, v.Right.Across(v.Normal).Unit()
	h.up, h.toEye = h.shapeNormal.Cross(h.right).Times(v.Hand), eye.Minus(h.at).Unit()
	facing := h.shapeNormal.Dot(h.toEye)
	// A fold of the relief may show its back too, and that is no other side.
	if fromBehind && facing < 0 {
		h.shapeNormal = h.shapeNormal.Times(-1)
	}
	h.u, h.v, h.width = v.U*m.repeatU, v.V*m.repeatV, size*v.Density*m.repeatU/tone.Sqrt(max(tone.Abs(facing), 0.1))
}
