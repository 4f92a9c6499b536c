package meshfile

import (
	"slices"

	"github.com/tilewright/tilewright/internal/base/space"
)

// mostCorners bounds the search for ears, whose time grows with the square of the corners or faster.
const mostCorners = 4096

// addPolygon cuts a face into triangles by clipping ears (Meisters), so that a
// concave one keeps its outline. It uses up corners.
func (m *Mesh) addPolygon(corners []int32) {
	at := func(i int) space.Vector { return m.Vertices[corners[(i+len(corners))%len(corners)]].Position }
	var normal space.Vector
	for i := 2; i < len(corners); i++ {
		normal = normal.Plus(at(i - 1).Minus(at(0)).Cross(at(i).Minus(at(0))))
	}
	turn := func(a, b, c space.Vector) float32 { return b.Minus(a).Cross(c.Minus(a)).Dot(normal) }
	// Only a corner that turns inwards can lie in an ear.
	var dents []space.Vector
	for i := 0; i < len(corners) && len(corners) > 3; i++ {
		if turn(at(i-1), at(i), at(i+1)) < 0 {
			dents = append(dents, at(i))
		}
	}
	isEar := func(a, b, c space.Vector) bool {
		return turn(a, b, c) > 0 && !slices.ContainsFunc(dents, func(p space.Vector) bool {
			return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0
		})
	}
	// An outline that crosses itself may have no ear. What is left of it is then cut up as it comes.
	for i, misses, patience := 1, 0, 64*len(corners); len(corners) >= 3; i++ {
		n := len(corners)
		if i %= n; n > 3 && misses < n && patience > 0 && !isEar(at(i-1), at(i), at(i+1)) {
			misses, patience = misses+1, patience-1
			continue
		}
		m.Triangles = append(m.Triangles, [3]int32{corners[(i+n-1)%n], corners[i], corners[(i+1)%n]})
		corners, misses = slices.Delete(corners, i, i+1), 0
	}
}
