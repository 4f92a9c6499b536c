package meshfile

import "github.com/tilewright/tilewright/internal/base/space"

// placement is an affine map, given by where it puts the axes and the origin.
type placement struct{ x, y, z, origin space.Vector }

var unmoved = placement{x: space.V(1, 0, 0), y: space.V(0, 1, 0), z: space.V(0, 0, 1)}

func (n *gltfNode) placement() placement {
	if m := n.Matrix; m != nil {
		return placement{vectorOf(m[0:]), vectorOf(m[4:]), vectorOf(m[8:]), vectorOf(m[12:])}
	}
	p := unmoved
	if q := n.Rotation; q != nil {
		axis := vectorOf(q[:])
		turned := func(v space.Vector) space.Vector {
			return v.Plus(axis.Cross(axis.Cross(v).Plus(v.Times(q[3]))).Times(2))
		}
		p.x, p.y, p.z = turned(p.x), turned(p.y), turned(p.z)
	}
	if s := n.Scale; s != nil {
		p.x, p.y, p.z = p.x.Times(s[0]), p.y.Times(s[1]), p.z.Times(s[2])
	}
	if n.Translation != nil {
		p.origin = vectorOf(n.Translation[:])
	}
	return p
}

func (p placement) direction(v space.Vector) space.Vector {
	return p.x.Times(v.X).Plus(p.y.Times(v.Y)).Plus(p.z.Times(v.Z))
}

func (p placement) point(v space.Vector) space.Vector { return p.direction(v).Plus(p.origin) }

// of places a child's own placement.
func (p placement) of(child placement) placement {
	return placement{p.direction(child.x), p.direction(child.y), p.direction(child.z), p.point(child.origin)}
}

func (p placement) mirrors() bool { return p.x.Cross(p.y).Dot(p.z) < 0 }

// normal stays square to the surface under an uneven scale, by the matrix of cofactors.
func (p placement) normal(n space.Vector) space.Vector {
	n = placement{x: p.y.Cross(p.z), y: p.z.Cross(p.x), z: p.x.Cross(p.y)}.direction(n).Unit()
	if p.mirrors() {
		return n.Times(-1)
	}
	return n
}
