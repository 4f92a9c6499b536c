// Package solid makes the meshes that a material is shown on: built-in shapes and
// imported ones, with tangents, at any fineness, and ready to be displaced without cracks.
package solid

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

// Vertex is a corner of triangles.
type Vertex struct {
	Position, Normal space.Vector
	// Right is the way that U grows. The maps' up is Normal x Right, times Hand, which is -1 where they are mirrored.
	Right space.Vector
	Hand  float32
	// U and V place it in the maps, with V down. Density is how much they grow in a unit of length.
	U, V, Density float32
}

// Mesh lies within a unit of the origin, with y up. Triangles run anticlockwise.
type Mesh struct {
	Vertices  []Vertex
	Triangles [][3]int32
	// Joints numbers the places of the vertices from 0, so that those which lie together can move together.
	Joints []int32
	// Spacing is about the length of an edge, and Tile the length that a unit of U covers.
	Spacing, Tile float32
	// Closed says that the backs of its triangles are hidden, and Convex that it cannot shade itself.
	Closed, Convex bool
	// Unwrapped says that the uvs are an artist's, and must not be stretched to suit the maps.
	Unwrapped bool
	// Around is how far U grows on a way round that comes back to its start, or 0.
	Around float64
	// Overlay, unless nil, lays the maps on a second time. It gives their place where the mesh has
	// a normal, and their share there, which rises from 0 to 1 as they take over.
	Overlay func(normal space.Vector) (place Vertex, share float32)
}

// joints numbers the distinct positions in their order.
func joints(count int, position func(i int) space.Vector) (of []int32, distinct int) {
	of = make([]int32, count)
	known := make(map[space.Vector]int32, count)
	for i := range of {
		joint, seen := known[position(i)]
		if !seen {
			joint = int32(len(known))
			known[position(i)] = joint
		}
		of[i] = joint
	}
	return of, len(known)
}

func (m *Mesh) join() *Mesh {
	m.Joints, _ = joints(len(m.Vertices), func(i int) space.Vector { return m.Vertices[i].Position })
	return m
}

// A facet is what a triangle says of the maps on it. Areas are doubled.
type facet struct {
	normal, right space.Vector
	area, uvArea  float32
	hand          float32
}

func facetOf(a, b, c *Vertex) facet {
	ab, ac := b.Position.Minus(a.Position), c.Position.Minus(a.Position)
	cross := ab.Cross(ac)
	// With V down, maps that are not mirrored give a negative area.
	f := facet{normal: cross.Unit(), area: cross.Length(), uvArea: (b.U-a.U)*(c.V-a.V) - (c.U-a.U)*(b.V-a.V), hand: 1}
	if f.uvArea > 0 {
		f.hand = -1
	}
	f.right, f.uvArea = ab.Times(c.V-a.V).Minus(ac.Times(b.V-a.V)).Times(-f.hand).Unit(), tone.Abs(f.uvArea)
	return f
}

// orient gives the vertices their tangents and densities, and the mesh its Tile.
// No vertex may be shared by a mirrored triangle and another.
func (m *Mesh) orient() *Mesh {
	areas := make([]float32, len(m.Vertices))
	var area, uvArea float64
	for _, t := range m.Triangles {
		f := facetOf(&m.Vertices[t[0]], &m.Vertices[t[1]], &m.Vertices[t[2]])
		area, uvArea = area+float64(f.area), uvArea+float64(f.uvArea)
		for _, i := range t {
			v := &m.Vertices[i]
			v.Right, v.Density, areas[i] = v.Right.Plus(f.right.Times(f.area)), v.Density+f.uvArea, areas[i]+f.area
			v.Hand = f.hand
		}
	}
	for i := range m.Vertices {
		v, share := &m.Vertices[i], 1/(areas[i]+1e-20)
		v.Density = min(tone.Sqrt(v.Density*share), 1e6)
		if v.Right = v.Right.Times(share).Across(v.Normal).Unit(); v.Right.Length() < 0.9 {
			v.Right, _ = v.Normal.Square()
		}
	}
	m.Tile = tone.Limit(tone.Sqrt(float32(area/(uvArea+1e-20))), 1e-6, 1e3)
	return m
}

// spacingFor is the edge of about so many triangles that cover an area.
func spacingFor(area float32, triangles int) float32 { return tone.Sqrt(2 * area / float32(triangles)) }
