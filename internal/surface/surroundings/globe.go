package surroundings

import (
	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/raster"
)

// A globe holds a colour for every direction, on an octahedron that is unfolded into a square with
// the zenith in its middle. The outer points lie on the very edge, so no lookup has to wrap.
type globe struct {
	// cells is the side of the square, which has one more point than that.
	cells  int
	colors []space.Vector
}

// paintGlobe asks for the colour of each point, by its unit direction.
func paintGlobe(w raster.Worker, cells int, color func(towards space.Vector) space.Vector) *globe {
	g := &globe{cells, make([]space.Vector, (cells+1)*(cells+1))}
	w.Parallel(cells+1, func(lo, hi int) {
		for i := lo * (cells + 1); i < hi*(cells+1); i++ {
			g.colors[i] = color(g.onOctahedron(i).Unit())
		}
	})
	return g
}

// fold swaps the corners of the square with the lower half of the octahedron.
func fold(x, z float32) (float32, float32) {
	return tone.Pick(x < 0, -1, 1) * (1 - tone.Abs(z)), tone.Pick(z < 0, -1, 1) * (1 - tone.Abs(x))
}

func (g *globe) onOctahedron(i int) space.Vector {
	x, z := float32(2*(i%(g.cells+1))-g.cells)/float32(g.cells), float32(2*(i/(g.cells+1))-g.cells)/float32(g.cells)
	y := 1 - tone.Abs(x) - tone.Abs(z)
	if y < 0 {
		x, z = fold(x, z)
	}
	return space.V(x, y, z)
}

// solidAngle is the share of the unit sphere's surface that a point stands for.
func (g *globe) solidAngle(i int) float32 {
	r := g.onOctahedron(i).Length()
	angle := 4 / (float32(g.cells*g.cells) * r * r * r)
	if i%(g.cells+1)%g.cells == 0 {
		angle /= 2
	}
	if i/(g.cells+1)%g.cells == 0 {
		angle /= 2
	}
	return angle
}

// unfolded places a direction in the square, from 0 to 1.
func unfolded(towards space.Vector) (x, y float32) {
	scale := 1 / (tone.Abs(towards.X) + tone.Abs(towards.Y) + tone.Abs(towards.Z))
	if x, y = towards.X*scale, towards.Z*scale; towards.Y < 0 {
		x, y = fold(x, y)
	}
	if !(x >= -1 && y >= -1) { // Not a direction at all.
		return 0, 0
	}
	return 0.5 + x/2, 0.5 + y/2
}

func (g *globe) at(x, y float32) space.Vector {
	x, y = x*float32(g.cells), y*float32(g.cells)
	column, row := min(int(x), g.cells-1), min(int(y), g.cells-1)
	upper := g.colors[row*(g.cells+1)+column:][:g.cells+3]
	x -= float32(column)
	return upper[0].Towards(upper[1], x).Towards(upper[g.cells+1].Towards(upper[g.cells+2], x), y-float32(row))
}

// halved averages by a tent. Past an edge, the square goes on as that edge's other half.
func (g *globe) halved() *globe {
	n := g.cells
	half := &globe{n / 2, make([]space.Vector, (n/2+1)*(n/2+1))}
	for i := range half.colors {
		for tap := range 9 {
			dx, dy := tap%3-1, tap/3-1
			x, y := 2*(i%(n/2+1))+dx, 2*(i/(n/2+1))+dy
			if x < 0 || x > n {
				x, y = x-2*dx, n-y
			}
			if y < 0 {
				x, y = n-x, -y
			} else if y > n {
				x, y = n-x, 2*n-y
			}
			half.colors[i] = half.colors[i].Plus(g.colors[y*(n+1)+x].Times(float32((2-dx*dx)*(2-dy*dy)) / 16))
		}
	}
	return half
}
