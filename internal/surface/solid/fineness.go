package solid

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/space"
)

// About gives the mesh with no more than about so many triangles, and not far fewer.
func (m *Mesh) About(triangles int) *Mesh {
	if len(m.Triangles) > 2*triangles {
		return m.coarser(triangles)
	}
	return m.Finer(triangles)
}

func (m *Mesh) area() float32 {
	var twice float64
	for _, t := range m.Triangles {
		a := m.Vertices[t[0]].Position
		twice += float64(m.Vertices[t[1]].Position.Minus(a).Cross(m.Vertices[t[2]].Position.Minus(a)).Length())
	}
	return float32(twice / 2)
}

// Finer halves the longest edges until there would be more than so many triangles.
// An edge's length alone decides, so the two sides of a seam agree.
func (m *Mesh) Finer(triangles int) *Mesh {
	out := *m
	out.Vertices = slices.Clip(m.Vertices)
	for longest := float32(1.4); longest > 1e-4; longest *= 0.7 {
		isLong := func(a, b int32) bool {
			between := out.Vertices[a].Position.Minus(out.Vertices[b].Position)
			return between.Dot(between) > longest*longest
		}
		count := len(out.Triangles)
		for _, t := range out.Triangles {
			for k := range t {
				if isLong(t[k], t[(k+1)%3]) {
					count++
				}
			}
		}
		if count > triangles {
			break
		}
		if count > len(out.Triangles) {
			out.split(isLong, count)
		}
	}
	if len(out.Triangles) == len(m.Triangles) {
		return m
	}
	out.Spacing = spacingFor(m.area(), len(out.Triangles))
	return out.join()
}

func (m *Mesh) split(isLong func(a, b int32) bool, count int) {
	middles := make(map[[2]int32]int32, (count-len(m.Triangles))/2)
	middle := func(i, j int32) int32 {
		edge := [2]int32{min(i, j), max(i, j)}
		if _, made := middles[edge]; !made {
			a, b := m.Vertices[i], m.Vertices[j]
			half := func(a, b space.Vector) space.Vector { return a.Plus(b).Times(0.5) }
			middles[edge] = int32(len(m.Vertices))
			m.Vertices = append(m.Vertices, Vertex{
				half(a.Position, b.Position), half(a.Normal, b.Normal), half(a.Right, b.Right), a.Hand, (a.U + b.U) / 2, (a.V + b.V) / 2, (a.Density + b.Density) / 2,
			})
		}
		return middles[edge]
	}
	out := make([][3]int32, 0, count)
	// Only the triangle's own edges are cut, the longest first, which keeps the parts from growing thin.
	var cut func(t [3]int32, long [3]bool)
	cut = func(t [3]int32, long [3]bool) {
		k, most := -1, float32(0)
		for i := range t {
			if between := m.Vertices[t[i]].Position.Minus(m.Vertices[t[(i+1)%3]].Position); long[i] && between.Dot(between) > most {
				k, most = i, between.Dot(between)
			}
		}
		if k < 0 {
			out = append(out, t)
			return
		}
		a, b, c := t[k], t[(k+1)%3], t[(k+2)%3]
		between := middle(a, b)
		cut([3]int32{a, between, c}, [3]bool{2: long[(k+2)%3]})
		cut([3]int32{between, b, c}, [3]bool{1: long[(k+1)%3]})
	}
	for _, t := range m.Triangles {
		cut(t, [3]bool{isLong(t[0], t[1]), isLong(t[1], t[2]), isLong(t[2], t[0])})
	}
	m.Triangles = out
}

// coarser moves the vertices in each cell of a grid to one of them (Rossignac and
// Borrel), and drops the triangles that collapse. Each keeps its own normal and uv.
func (m *Mesh) coarser(triangles int) *Mesh {
	out := *m
	out.Vertices, out.Triangles, out.Spacing = nil, nil, max(1.2*spacingFor(m.area(), triangles), 1e-4)
	cells, count := joints(len(m.Vertices), func(i int) space.Vector {
		p := m.Vertices[i].Position.Plus(space.Grey(2)).Times(1 / out.Spacing)
		return space.V(float32(int(p.X)), float32(int(p.Y)), float32(int(p.Z)))
	})
	// These count from 1.
	leaders, kept := make([]int32, count), make([]int32, len(m.Vertices))
	for _, t := range m.Triangles {
		if a, b, c := cells[t[0]], cells[t[1]], cells[t[2]]; a == b || b == c || c == a {
			continue
		}
		for k, i := range t {
			if leaders[cells[i]] == 0 {
				leaders[cells[i]] = i + 1
			}
			v, leader := m.Vertices[i], leaders[cells[i]]-1
			// One that lies on the leader's side of every seam is as good as the leader.
			if l := &m.Vertices[leader]; v.Hand == l.Hand && v.Normal.Dot(l.Normal) > 0.8 && space.V(v.U-l.U, v.V-l.V, 0).Length() < 3*out.Spacing*v.Density {
				i, v = leader, *l
			}
			if v.Position = m.Vertices[leader].Position; kept[i] == 0 {
				out.Vertices = append(out.Vertices, v)
				kept[i] = int32(len(out.Vertices))
			}
			t[k] = kept[i] - 1
		}
		out.Triangles = append(out.Triangles, t)
	}
	return out.join()
}
