package solid

import (
	"errors"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/files/meshfile"
)

// Import centres and scales a file's mesh. Faces with no normals are smoothed
// up to a crease, and those with no uvs are mapped along the nearest axis.
func Import(file *meshfile.Mesh) (*Mesh, error) {
	positions := fitted(file)
	m, smooth := &Mesh{}, smoother(file, positions)
	// A file's vertex may become several. The latest few are looked through, by a chain of indices from 1.
	latest, before := make([]int32, len(positions)), []int32{}
	share := func(of int32, v Vertex) int32 {
		for i, tries := latest[of], 0; i > 0 && tries < 8; i, tries = before[i-1], tries+1 {
			if m.Vertices[i-1] == v {
				return i - 1
			}
		}
		m.Vertices, before = append(m.Vertices, v), append(before, latest[of])
		latest[of] = int32(len(m.Vertices))
		return latest[of] - 1
	}
	for _, t := range file.Triangles {
		var corners [3]Vertex
		var normals space.Vector
		mapped := true
		for k, i := range t {
			v := file.Vertices[i]
			corners[k] = Vertex{Position: positions[i], Normal: v.Normal.Unit(), U: v.U, V: v.V}
			normals, mapped = normals.Plus(corners[k].Normal), mapped && v.Mapped
		}
		f := facetOf(&corners[0], &corners[1], &corners[2])
		if f.area == 0 {
			continue
		}
		m.Unwrapped = m.Unwrapped || mapped
		for k := range corners {
			if corners[k].Normal.Length() < 0.9 {
				corners[k].Normal = smooth(t[k], f.normal)
			}
			if !mapped {
				corners[k].U, corners[k].V = boxMapped(corners[k].Position, f.normal)
			}
		}
		if normals.Dot(f.normal) < 0 { // The file's normals say which side is out.
			t[1], t[2], corners[1], corners[2] = t[2], t[1], corners[2], corners[1]
		}
		// A vertex on a mirror's line becomes two.
		hand := facetOf(&corners[0], &corners[1], &corners[2]).hand
		for k := range corners {
			corners[k].Hand = hand
			t[k] = share(t[k], corners[k])
		}
		m.Triangles = append(m.Triangles, t)
	}
	if len(m.Triangles) == 0 {
		return nil, errors.New("none of its faces has any area")
	}
	m.Spacing = spacingFor(m.area(), len(m.Triangles))
	return m.orient().join(), nil
}

// fitted puts the middle of the faces' box at the origin, and the furthest corner a unit away.
func fitted(file *meshfile.Mesh) []space.Vector {
	low := file.Vertices[file.Triangles[0][0]].Position
	high := low
	eachCorner := func(do func(p space.Vector)) {
		for _, t := range file.Triangles {
			for _, i := range t {
				do(file.Vertices[i].Position)
			}
		}
	}
	eachCorner(func(p space.Vector) {
		low, high = space.V(min(low.X, p.X), min(low.Y, p.Y), min(low.Z, p.Z)), space.V(max(high.X, p.X), max(high.Y, p.Y), max(high.Z, p.Z))
	})
	middle, radius := low.Towards(high, 0.5), float32(1e-18)
	eachCorner(func(p space.Vector) { radius = max(radius, p.Minus(middle).Length()) })
	positions := make([]space.Vector, len(file.Vertices))
	for i, v := range file.Vertices {
		positions[i] = v.Position.Minus(middle).Times(1 / radius)
	}
	return positions
}

// smoother gives the mean normal of the faces at a vertex that lean little from one of them.
func smoother(file *meshfile.Mesh, positions []space.Vector) func(vertex int32, face space.Vector) space.Vector {
	// The cosine of 40 degrees. A point with more faces than mostFaces is a tip, and stays sharp.
	const crease, mostFaces = 0.766, 64
	var joint []int32
	var around [][]space.Vector
	return func(vertex int32, face space.Vector) space.Vector {
		if joint == nil {
			var distinct int
			joint, distinct = joints(len(positions), func(i int) space.Vector { return positions[i] })
			around = make([][]space.Vector, distinct)
			for _, t := range file.Triangles {
				cross := positions[t[1]].Minus(positions[t[0]]).Cross(positions[t[2]].Minus(positions[t[0]]))
				for _, i := range t {
					around[joint[i]] = append(around[joint[i]], cross)
				}
			}
		}
		var sum space.Vector
		if faces := around[joint[vertex]]; len(faces) <= mostFaces {
			for _, cross := range faces {
				if cross.Dot(face) > crease*cross.Length() {
					sum = sum.Plus(cross)
				}
			}
		}
		if sum = sum.Unit(); sum.Length() < 0.9 {
			return face
		}
		return sum
	}
}

// boxMapped lays a tile across 1.5 units, upright on the sides and never mirrored.
func boxMapped(p, normal space.Vector) (u, v float32) {
	side := func(v float32) float32 { return tone.Pick(v < 0, -1, 1) }
	switch x, y, z := tone.Abs(normal.X), tone.Abs(normal.Y), tone.Abs(normal.Z); {
	case y > x && y > z:
		u, v = p.X, p.Z*side(normal.Y)
	case x > z:
		u, v = -p.Z*side(normal.X), -p.Y
	default:
		u, v = p.X*side(normal.Z), -p.Y
	}
	return 0.5 + u/1.5, 0.5 + v/1.5
}
