package solid

import (
	"math"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
)

// Sphere has about so many triangles. It is three tiles around, in level rows that meet at the back.
// Those would pinch at the poles, so a cap of the maps lies over each.
func Sphere(triangles int) *Mesh {
	const around = 3
	m := &Mesh{Spacing: spacingFor(4*math.Pi, triangles), Closed: true, Convex: true, Around: around, Overlay: polarCap}
	steps := m.stepsOver(math.Pi)
	var rings []ring
	for i := range steps + 1 {
		latitude := (0.5 - float64(i)/float64(steps)) * math.Pi
		sin, cos := math.Sincos(latitude)
		if i == 0 || i == steps {
			cos = 0
		}
		// Mercator's map keeps shapes. Eased as Miller did, it also reaches the poles.
		const eased = 0.9
		rise := math.Asinh(math.Tan(eased*latitude)) / eased / (2 * math.Pi)
		rings = append(rings, ring{cos, sin, cos, sin, func(turn, _, _ float64) (u, v float64) { return 0.5 + turn*around, 0.5 - rise*around }})
	}
	m.lathe(rings, false)
	// That of the maps which show. The rows that crowd under the caps must not count.
	m.orient().Tile = 1.6
	return m.join()
}

// polarCap is stereographic. At its density the maps run on into it from the front, and a tile is centred on the pole.
func polarCap(normal space.Vector) (place Vertex, share float32) {
	// It begins and ends at the sines of 48 and 65 degrees.
	const begins, ends, density = 0.743, 0.906, 0.75
	height := tone.Abs(normal.Y)
	if height <= begins {
		return place, 0
	}
	side, shrink := normal.Y/height, 1/(1+height)
	place = Vertex{
		Position: normal, Normal: normal, Right: space.V(1, 0, 0).Minus(normal.Plus(space.V(0, side, 0)).Times(normal.X * shrink)), Hand: 1, Density: 2 * density * shrink,
	}
	place.U, place.V = 0.5+normal.X*place.Density, 0.5+side*(normal.Z*place.Density-1)
	return place, min((height-begins)/(ends-begins), 1)
}

// Cylinder stands upright, with round rims. It is three tiles around and one high.
func Cylinder(triangles int) *Mesh {
	const radius, bevel, around = 0.68, 0.05, 3
	const tile = 2 * math.Pi * radius / around
	// Measured over the surface, the side reaches to the middle of each rim.
	const straight, arc = tile/2 - bevel*math.Pi/4, bevel * math.Pi / 4
	m := &Mesh{Spacing: spacingFor(2*math.Pi*radius*(tile+radius), triangles), Closed: true, Convex: true, Around: around}
	flat, bent, tall := m.stepsOver(radius-bevel), m.stepsOver(arc)+1, m.stepsOver(straight)
	for _, side := range []float64{1, -1} {
		var lid, wall []ring
		onLid := func(from float64) func(_, sin, cos float64) (u, v float64) {
			return func(_, sin, cos float64) (u, v float64) { return 0.5 + from*sin/tile, 0.5 + side*from*cos/tile }
		}
		onWall := func(rise float64) func(turn, _, _ float64) (u, v float64) {
			return func(turn, _, _ float64) (u, v float64) { return 0.5 + turn*around, 0.5 - side*rise/tile }
		}
		for i := range flat {
			r := (radius - bevel) * float64(i) / float64(flat)
			lid = append(lid, ring{r, side * (straight + bevel), 0, side, onLid(r)})
		}
		for i := range 2*bent + 1 {
			along := arc * float64(i) / float64(bent)
			sin, cos := math.Sincos(along / bevel)
			r := ring{radius - bevel + bevel*sin, side * (straight + bevel*cos), sin, side * cos, onLid(radius - bevel + along)}
			if i <= bent {
				lid = append(lid, r)
			}
			if r.uv = onWall(straight + 2*arc - along); i >= bent {
				wall = append(wall, r)
			}
		}
		for i := tall - 1; i >= 0; i-- {
			rise := straight * float64(i) / float64(tall)
			wall = append(wall, ring{radius, side * rise, 1, 0, onWall(rise)})
		}
		m.lathe(lid, side < 0)
		m.lathe(wall, side < 0)
	}
	return m.orient().join()
}

// Cube has a tile on each face, and round edges. The maps run on around its sides, and from the front over the top.
func Cube(triangles int) *Mesh {
	const half, bevel = 0.61, 0.05
	const straight, arc = half - bevel, bevel * math.Pi / 4
	m := &Mesh{Spacing: spacingFor(24*half*half, triangles), Closed: true, Convex: true, Around: 4}
	steps := max(m.stepsOver(2*(straight+arc)), 4)
	// place gives a step's place on the inner cube, and the slope of its normal.
	place := func(i int) (inner, slope float32) {
		along := float64(2*i-steps) / float64(steps) * (straight + arc)
		within := max(min(along, straight), -straight)
		if i == 0 || i == steps { // Exactly, so that faces meet.
			return float32(within), float32(math.Copysign(1, along))
		}
		return float32(within), float32(math.Tan((along - within) / bevel))
	}
	x, y, z := space.V(1, 0, 0), space.V(0, 1, 0), space.V(0, 0, 1)
	for _, face := range []struct {
		right, up space.Vector
		u, v      float32
	}{{x, y, 0, 0}, {z.Times(-1), y, 1, 0}, {x.Times(-1), y, 2, 0}, {z, y, -1, 0}, {x, z.Times(-1), 0, -1}, {x, z, 0, 1}} {
		out := face.right.Cross(face.up)
		m.grid(steps, func(column, row int) Vertex {
			across, lean := place(column)
			up, rise := place(steps - row)
			normal := out.Plus(face.right.Times(lean)).Plus(face.up.Times(rise)).Unit()
			return Vertex{
				Position: out.Times(straight).Plus(face.right.Times(across)).Plus(face.up.Times(up)).Plus(normal.Times(bevel)), Normal: normal,
				U: face.u + float32(column)/float32(steps), V: face.v + float32(row)/float32(steps),
			}
		})
	}
	return m.orient().join()
}

// Ground is one level tile, whose top edge is the far one.
func Ground(triangles int) *Mesh {
	const side = math.Sqrt2
	m := &Mesh{Spacing: spacingFor(side*side, triangles), Convex: true}
	steps := m.stepsOver(side)
	m.grid(steps, func(column, row int) Vertex {
		u, v := float32(column)/float32(steps), float32(row)/float32(steps)
		return Vertex{Position: space.V((u-0.5)*side, 0, (v-0.5)*side), Normal: space.V(0, 1, 0), U: u, V: v}
	})
	return m.orient().join()
}

func (m *Mesh) stepsOver(length float64) int { return int(math.Ceil(length / float64(m.Spacing))) }

// grid adds a square of cells, whose rows run down as its front is seen.
func (m *Mesh) grid(steps int, at func(column, row int) Vertex) {
	for row := range steps + 1 {
		for column := range steps + 1 {
			here := int32(len(m.Vertices))
			m.Vertices = append(m.Vertices, at(column, row))
			if above := here - int32(steps) - 1; row > 0 && column > 0 {
				m.Triangles = append(m.Triangles, [3]int32{above - 1, here - 1, here}, [3]int32{above - 1, here, above})
			}
		}
	}
}

// A ring is a circle about the y axis, with the outward and upward parts of its normal.
type ring struct {
	radius, y, outward, upward float64
	// uv takes the share of a turn from z towards x, and that angle's sine and cosine.
	uv func(turn, sin, cos float64) (u, v float64)
}

// lathe joins rings that run from the top down, or else from the bottom up. Each has
// as many vertices as its length needs, so no triangles crowd at the axis.
func (m *Mesh) lathe(rings []ring, fromBelow bool) {
	var last, lastSteps int32
	for n, r := range rings {
		first, steps := int32(len(m.Vertices)), int32(m.stepsOver(2*math.Pi*r.radius))
		for i := range steps + 1 {
			// It begins and ends at the back, in one place.
			count := float64(max(steps, 1))
			sin, cos := math.Sincos(2 * math.Pi * (math.Mod(float64(i), count)/count - 0.5))
			u, v := r.uv(float64(i)/count-0.5, sin, cos)
			m.Vertices = append(m.Vertices, Vertex{
				Position: space.V(float32(r.radius*sin), float32(r.y), float32(r.radius*cos)),
				Normal:   space.V(float32(r.outward*sin), float32(r.upward), float32(r.outward*cos)), U: float32(u), V: float32(v),
			})
		}
		for i, j := int32(0), int32(0); n > 0 && (i < lastSteps || j < steps); {
			t := [3]int32{last + i, first + j, first + j + 1}
			if j == steps || i < lastSteps && (2*i+1)*steps < (2*j+1)*lastSteps {
				i++
				t[2] = last + i
			} else {
				j++
			}
			if fromBelow {
				t[1], t[2] = t[2], t[1]
			}
			m.Triangles = append(m.Triangles, t)
		}
		last, lastSteps = first, steps
	}
}
