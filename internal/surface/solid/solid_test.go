package solid

import (
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/files/meshfile"
)

// box is a cube of six separate quads, with no normals or uvs.
func box(t *testing.T) *Mesh {
	file := &meshfile.Mesh{}
	for _, out := range []space.Vector{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {Z: 1}, {Z: -1}} {
		right, up := out.Square()
		first := int32(len(file.Vertices))
		for _, corner := range [][2]float32{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
			file.Vertices = append(file.Vertices, meshfile.Vertex{Position: out.Plus(right.Times(corner[0])).Plus(up.Times(corner[1])).Times(40).Plus(space.V(900, 0, 0))})
		}
		file.Triangles = append(file.Triangles, [3]int32{first, first + 1, first + 2}, [3]int32{first, first + 2, first + 3})
	}
	return imported(t, file)
}

func imported(t *testing.T, file *meshfile.Mesh) *Mesh {
	m, err := Import(file)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func closedMeshes(t *testing.T) map[string]*Mesh {
	return map[string]*Mesh{"sphere": Sphere(3000), "cube": Cube(3000), "cylinder": Cylinder(3000), "box": box(t), "finer box": box(t).Finer(3000), "coarser sphere": Sphere(20000).About(3000)}
}

func TestEveryEdgeHasATwinThatRunsTheOtherWay(t *testing.T) {
	for name, m := range closedMeshes(t) {
		edges := map[[2]int32]int{}
		for _, corners := range m.Triangles {
			for k, i := range corners {
				edges[[2]int32{m.Joints[i], m.Joints[corners[(k+1)%3]]}]++
			}
		}
		for edge, count := range edges {
			if edges[[2]int32{edge[1], edge[0]}] != count {
				t.Fatalf("the %s is open at %v", name, edge)
			}
		}
		if n := len(m.Triangles); name != "box" && (n < 1500 || n > 4500) {
			t.Errorf("the %s has %d triangles, and 3000 were asked for", name, n)
		}
	}
}

// mostlyShown gives a triangle's corners in the overlay, if that has the greater share there.
func mostlyShown(m *Mesh, a, b, c *Vertex) (_, _, _ *Vertex) {
	first, share := m.Overlay(a.Normal)
	if share < 0.5 {
		return a, b, c
	}
	second, _ := m.Overlay(b.Normal)
	third, _ := m.Overlay(c.Normal)
	return &first, &second, &third
}

func TestTheMapsLieEvenlyAndTangentsFollowThem(t *testing.T) {
	meshes := closedMeshes(t)
	meshes["ground"] = Ground(200)
	delete(meshes, "coarser sphere")
	for name, m := range meshes {
		for _, corners := range m.Triangles {
			a, b, c := &m.Vertices[corners[0]], &m.Vertices[corners[1]], &m.Vertices[corners[2]]
			if m.Overlay != nil {
				a, b, c = mostlyShown(m, a, b, c)
			}
			f := facetOf(a, b, c)
			// At a pole, this would go to zero or to infinity.
			if scale := tone.Sqrt(f.uvArea/f.area) * m.Tile; scale < 0.7 || scale > 1.5 || f.normal.Dot(a.Normal) < 0.7 {
				t.Fatalf("the %s has a scale of %v and the normal %v at %+v", name, scale, f.normal, a)
			}
			step, up := b.Position.Minus(a.Position), a.Normal.Cross(a.Right).Times(a.Hand)
			if byTangents := space.V(step.Dot(a.Right), -step.Dot(up), 0); byTangents.Unit().Dot(space.V(b.U-a.U, b.V-a.V, 0).Unit()) < 0.9 {
				t.Fatalf("the %s's tangents at %+v do not lead to %+v", name, a, b)
			}
		}
	}
}

func TestMissingNormalsAreSmoothUpToACrease(t *testing.T) {
	for _, v := range box(t).Vertices {
		if max(tone.Abs(v.Normal.X), tone.Abs(v.Normal.Y), tone.Abs(v.Normal.Z)) < 0.999 || tone.Abs(v.Position.Length()-1) > 1e-4 {
			t.Fatalf("a corner of the box is %+v", v)
		}
	}
	ball := Sphere(2000)
	file := &meshfile.Mesh{Triangles: ball.Triangles}
	for _, v := range ball.Vertices {
		file.Vertices = append(file.Vertices, meshfile.Vertex{Position: v.Position, U: v.U, V: v.V, Mapped: true})
	}
	m := imported(t, file)
	if len(m.Vertices) != len(ball.Vertices) || slices.ContainsFunc(m.Vertices, func(v Vertex) bool { return v.Normal.Dot(v.Position) < 0.998 }) {
		t.Errorf("the ball has %d vertices, not %d, or is not round", len(m.Vertices), len(ball.Vertices))
	}
}

func TestAMeshWithNoAreaIsRefused(t *testing.T) {
	if _, err := Import(&meshfile.Mesh{Vertices: make([]meshfile.Vertex, 3), Triangles: [][3]int32{{0, 1, 2}}}); err == nil {
		t.Error("it was imported")
	}
}
