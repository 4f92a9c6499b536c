package shade

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

const (
	sphereDistance = 4.5
	// sphereZoom is half the shorter side of the picture, a unit from the eye.
	sphereZoom = 0.242
	groundZoom = 0.3
	// The ground is seen from 40 degrees above it.
	groundSin, groundCos = 0.6428, 0.7660
	groundDistance       = 2.8
	planeDistance        = 2.6
)

// A tracer follows rays in a space where the sphere has a radius of one, and
// the planes lie at z = 0. The height map's top lies on the shape.
type tracer struct {
	*Surface
	View
	// pixel is the side of a pixel, where the picture's shorter side runs from -1 to 1.
	pixel float32
	// tiles is how many tiles span a unit, and relief the length of a unit of height.
	tiles, relief float32
	// sharpness is the share of a pixel that one ray stands for.
	sharpness float32
	sketch    bool
}

func (s *Surface) tracer(view View, rays int, sketch bool) *tracer {
	c := &tracer{sketch: sketch, Surface: s, View: view, pixel: 2 / float32(min(view.Width, view.Height)), tiles: float32(view.Repeat) / 2}
	if view.Shape == Plane {
		c.tiles = float32(view.Repeat) / (c.pixel * float32(view.Width))
	}
	if span := s.highest - s.lowest; span > 1e-6 {
		// Deeper than this, the sphere would be eaten away.
		c.relief = min(s.depth/c.tiles, 0.4/span)
	}
	c.sharpness = 1 / tone.Sqrt(float32(rays))
	return c
}

// locate gives a point's place in the maps, and its altitude above the shape.
// The sphere is mapped stereographically: it has no pole or seam in view, and
// what is round stays round.
func (c *tracer) locate(p space.Vector) (u, v, altitude float32) {
	scale, altitude := c.tiles, p.Z
	if c.Shape == Sphere {
		radius := p.Length()
		scale, altitude = 2*scale/(radius+p.Z+1e-6), radius-1
	}
	return 0.5 + p.X*scale, 0.5 - p.Y*scale*c.aspect, altitude
}

// trace follows the ray through a point of the picture, in pixels.
func (c *tracer) trace(h *hit, x, y float32) {
	right, up := (x-float32(c.Width)/2)*c.pixel, (float32(c.Height)/2-y)*c.pixel
	h.shapeNormal, h.cover = space.Vector{Z: 1}, 0
	switch c.Shape {
	case Plane:
		h.toEye, h.width = space.V(-right, -up, planeDistance*c.pixel*float32(max(c.Width, c.Height))/2).Unit(), c.pixel*c.tiles*c.sharpness
		h.u, h.v = x*c.pixel*c.tiles+float32(c.Corner[0]), y*c.pixel*c.tiles*c.aspect+float32(c.Corner[1])
	case Ground:
		ray := space.V(right*groundZoom, groundCos+up*groundZoom*groundSin, up*groundZoom*groundCos-groundSin).Unit()
		if ray.Z > -0.05 {
			return
		}
		eye := space.V(0, -groundCos*groundDistance, groundSin*groundDistance)
		enter := eye.Z / -ray.Z
		h.toEye, h.width = ray.Times(-1), c.pixel*groundZoom*enter*c.tiles*c.sharpness/tone.Sqrt(-ray.Z)
		at, _ := c.march(h, eye, ray, enter, enter+c.thickness()/-ray.Z)
		c.read(h)
		// Fading with distance gives the picture depth.
		h.cover /= 1 + 0.3*(at.X*at.X+at.Y*at.Y)
		return
	default:
		if !c.traceSphere(h, space.V(right*sphereZoom, up*sphereZoom, -1).Unit()) {
			return
		}
	}
	c.read(h)
}

func (c *tracer) thickness() float32 { return c.relief * (c.highest - c.lowest) }

func (c *tracer) traceSphere(h *hit, ray space.Vector) bool {
	eye, nearest := space.Vector{Z: sphereDistance}, -ray.Z*sphereDistance
	miss := sphereDistance*sphereDistance - nearest*nearest
	if miss >= 1 {
		return false
	}
	half, core := tone.Sqrt(1-miss), 1-c.thickness()
	enter, leave, solid := nearest-half, nearest+half, miss < core*core
	if solid {
		leave = nearest - tone.Sqrt(core*core-miss)
	}
	squeeze := 2 / (1 + eye.Z + ray.Z*enter) / tone.Sqrt(max(half, 0.15))
	h.toEye, h.width = ray.Times(-1), c.pixel*sphereZoom*enter*c.tiles*c.sharpness*squeeze
	at, found := c.march(h, eye, ray, enter, leave)
	h.shapeNormal = at.Unit()
	return found || solid
}

// march finds where the ray first dips under the height map between two
// distances, or else takes the last, and places the hit there.
func (c *tracer) march(h *hit, eye, ray space.Vector, from, to float32) (at space.Vector, found bool) {
	if c.relief > 0 {
		i, _ := c.levelFor(h.width)
		heights := &c.levels[i]
		gap := func(distance float32) float32 {
			u, v, altitude := c.locate(eye.Plus(ray.Times(distance)))
			return altitude + c.relief*(c.highest-heights.height(u, v))
		}
		steps := tone.Limit((to-from)*c.tiles/h.width/5, 3, 48)
		longest, above := (to-from)/steps, gap(from)
		// A grazing ray slows down near the surface, or it would step over ridges.
		shortest := longest * min(8/steps, 1)
		for from < to && !found {
			step := max(tone.Limit(2*above, shortest, longest), 1e-5)
			next := gap(from + step)
			if found = next <= 0; found {
				to = crossing(gap, from, from+step, max(above, 0), next)
			}
			from, above = from+step, next
		}
	}
	at = eye.Plus(ray.Times(to))
	h.u, h.v, _ = c.locate(at)
	return at, found
}

// crossing closes in on a zero of gap between a point above and one below.
func crossing(gap func(float32) float32, from, to, above, below float32) float32 {
	for range 2 {
		middle := (from + to) / 2
		if g := gap(middle); g > 0 {
			from, above = middle, g
		} else {
			to, below = middle, g
		}
	}
	return from + (to-from)*above/(above-below+1e-12)
}

func (c *tracer) read(h *hit) {
	h.right, h.up = tangents(h.shapeNormal)
	c.fill(h, c.sketch)
}
