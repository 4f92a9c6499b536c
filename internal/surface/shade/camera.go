package shade

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/surface/zbuffer"
)

// Camera goes around a target. Its angles and zoom count from a shape's usual view, which is its zero value.
type Camera struct {
	// Yaw goes to the right around the upright, and Pitch upwards, in degrees.
	Yaw, Pitch float64
	// Zoom is in doublings. It narrows the lens, so the eye never enters a mesh.
	Zoom   float64
	Target space.Vector
}

const (
	eyeDistance = 4.5
	// usualSpan is half the picture's shorter side, a unit from the eye.
	usualSpan = 0.25
	// furthestTarget keeps all of a mesh well ahead of the eye.
	furthestTarget = 1.5
)

func (v View) usualCamera() Camera {
	switch v.Shape {
	case Sphere:
		return Camera{Pitch: 6}
	case Ground: // It is wider than it is high, so a wide picture shows it larger.
		return Camera{Pitch: 42, Zoom: 0.35 + max(min(math.Log2(float64(v.Width)/float64(v.Height)), 0.55), 0), Target: space.V(0, -0.06, 0.04)}
	case Cylinder:
		return Camera{Pitch: 20, Zoom: 0.05, Target: space.V(0, -0.04, 0)}
	case Cube:
		return Camera{Yaw: 28, Pitch: 22, Zoom: 0.13, Target: space.V(0, -0.06, 0)}
	}
	return Camera{Yaw: 15, Pitch: 14, Zoom: 0.05}
}

// Orbited gives the camera after a drag, in shares of the picture's shorter side. The mesh follows the pointer.
func (v View) Orbited(right, down float64) Camera {
	const degrees, steepest = 200, 89
	c, usual := v.Camera, v.usualCamera()
	// Closer up, the same drag turns it less.
	speed := degrees * math.Exp2(-max(c.Zoom, 0)*0.7)
	c.Yaw, c.Pitch = math.Remainder(c.Yaw-right*speed, 360), max(min(c.Pitch+down*speed, steepest-usual.Pitch), -steepest-usual.Pitch)
	return c
}

// Panned is like Orbited.
func (v View) Panned(right, down float64) Camera {
	// What the pointer holds is the mesh's near side.
	const depth = eyeDistance - 0.6
	c, l := v.Camera, v.lens()
	c.Target = c.Target.Plus(l.up.Times(float32(down)).Minus(l.right.Times(float32(right))).Times(2 * l.span * depth))
	c.Target = c.Target.Times(min(furthestTarget/c.Target.Length(), 1))
	return c
}

// Zoomed gives the camera after a zoom about a point, which is measured as a drag from the middle.
func (v View) Zoomed(doublings, right, down float64) Camera {
	const widest, closest = -1.5, 5
	zoom := max(min(v.Camera.Zoom+doublings, closest), widest)
	slide := 1 - math.Exp2(zoom-v.Camera.Zoom)
	v.Camera.Zoom = zoom
	return v.Panned(right*slide, down*slide)
}

// A lens is a camera in place.
type lens struct {
	eye, right, up, back space.Vector
	// span is half the shorter side and pixel the side of a pixel, both a unit from the eye.
	span, pixel      float32
	middleX, middleY float32
}

func (v View) lens() *lens {
	c, usual := v.Camera, v.usualCamera()
	l := &lens{back: space.Heading(c.Yaw+usual.Yaw, c.Pitch+usual.Pitch), right: space.Heading(c.Yaw+usual.Yaw+90, 0), middleX: float32(v.Width) / 2, middleY: float32(v.Height) / 2}
	l.eye, l.up = c.Target.Plus(usual.Target).Plus(l.back.Times(eyeDistance)), l.back.Cross(l.right)
	l.span = usualSpan / float32(math.Exp2(c.Zoom+usual.Zoom))
	l.pixel = l.span / min(l.middleX, l.middleY)
	return l
}

func (l *lens) project(p space.Vector) zbuffer.Point {
	p = p.Minus(l.eye)
	near := -1 / p.Dot(l.back)
	scale := near / l.pixel
	return zbuffer.At(l.middleX+p.Dot(l.right)*scale, l.middleY-p.Dot(l.up)*scale, near)
}
