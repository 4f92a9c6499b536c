package lamps

import "math"

type vector struct{ x, y, z float64 }

func (a vector) plus(b vector) vector   { return vector{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vector) times(s float64) vector { return vector{a.x * s, a.y * s, a.z * s} }
func (a vector) dot(b vector) float64   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vector) length() float64        { return math.Sqrt(a.dot(a)) }

// normal is the unit vector, kept to slopes that a camera above can see. Black is level.
func (a vector) normal() vector {
	const steepest = 6
	a.z = max(a.z, math.Sqrt(a.x*a.x+a.y*a.y)/steepest, 1e-9)
	return a.times(1 / a.length())
}

// symmetric is a symmetric 3 x 3 matrix.
type symmetric struct{ xx, xy, xz, yy, yz, zz float64 }

// add adds weight times the outer product of v with itself.
func (m *symmetric) add(v vector, weight float64) {
	u := v.times(weight)
	m.xx += u.x * v.x
	m.xy += u.x * v.y
	m.xz += u.x * v.z
	m.yy += u.y * v.y
	m.yz += u.y * v.z
	m.zz += u.z * v.z
}

func (m *symmetric) apply(v vector) vector {
	return vector{m.xx*v.x + m.xy*v.y + m.xz*v.z, m.xy*v.x + m.yy*v.y + m.yz*v.z, m.xz*v.x + m.yz*v.y + m.zz*v.z}
}

// invert is for a positive definite matrix.
func (m *symmetric) invert() {
	xx, xy, xz := m.yy*m.zz-m.yz*m.yz, m.xz*m.yz-m.xy*m.zz, m.xy*m.yz-m.xz*m.yy
	s := 1 / (m.xx*xx + m.xy*xy + m.xz*xz)
	*m = symmetric{xx * s, xy * s, xz * s, (m.xx*m.zz - m.xz*m.xz) * s, (m.xy*m.xz - m.xx*m.yz) * s, (m.xx*m.yy - m.xy*m.xy) * s}
}

// ramp goes smoothly from 0 at lo to 1 at hi.
func ramp(v, lo, hi float64) float64 {
	if v <= lo {
		return 0
	} else if v >= hi {
		return 1
	}
	t := (v - lo) / (hi - lo)
	return t * t * (3 - 2*t)
}
