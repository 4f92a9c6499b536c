package shade_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/base/tone"
	"github.com/tilewright/tilewright/internal/files/meshfile"
	"github.com/tilewright/tilewright/internal/surface/shade"
	"github.com/tilewright/tilewright/internal/surface/solid"
	"github.com/tilewright/tilewright/internal/surface/surroundings"
	"github.com/tilewright/tilewright/nodetest"
	"github.com/tilewright/tilewright/raster"
)

var serial = raster.Serial{}

func among(key surroundings.Key, light func(space.Vector) space.Vector) shade.Light {
	l := shade.DefaultLight
	l.Surroundings = surroundings.New(serial, key, 256, light)
	return l
}

func white(roughness, metallic float32) shade.Material {
	return shade.Material{Plain: shade.Plain{Color: [3]float32{1, 1, 1}, Roughness: roughness, Metallic: metallic}}
}

// level looks along z at a sphere, whose usual camera is 6 degrees up.
var level = shade.View{Shape: shade.Sphere, Width: side, Height: side, Repeat: 1, Camera: shade.Camera{Pitch: -6}}

func TestAWhiteBallVanishesInAFurnace(t *testing.T) {
	light := among(surroundings.Key{}, func(space.Vector) space.Vector { return space.Grey(0.5) })
	light.Backdrop = true
	for _, roughness := range []float32{0, 0.4, 1} {
		got := shade.Prepare(serial, white(roughness, 1)).Render(serial, level, light).Plane(1)
		if darkest, brightest := raster.ToLinear(slices.Min(got)), raster.ToLinear(slices.Max(got)); darkest < 0.495 || brightest > 0.505 {
			t.Errorf("at roughness %v it runs from %v to %v", roughness, darkest, brightest)
		}
	}
}

func TestAMirrorBallShowsEachDirectionWhereTheLawOfReflectionPutsIt(t *testing.T) {
	// Each direction is its own colour. A key at the usual bearing leaves them unturned.
	light := among(surroundings.Key{Bearing: -45}, func(d space.Vector) space.Vector { return d.Plus(space.Grey(1)).Times(0.3) })
	for _, turn := range []float64{0, 90} {
		light.Turn = turn
		got := shade.Prepare(serial, white(0, 1)).Render(serial, level, light)
		for _, pixel := range [][2]int{{32, 32}, {45, 30}, {20, 15}, {28, 55}} {
			eye, ray := space.V(0, 0, 4.5), space.V((float32(pixel[0])+0.5-32)/128, (32-0.5-float32(pixel[1]))/128, -1).Unit()
			nearest := -eye.Dot(ray)
			normal := eye.Plus(ray.Times(nearest - tone.Sqrt(1-eye.Dot(eye)+nearest*nearest)))
			want := ray.Minus(normal.Times(2 * ray.Dot(normal)))
			if turn == 90 {
				want = space.V(-want.Z, want.Y, want.X)
			}
			at := func(c int) float32 { return raster.ToLinear(got.At(c, pixel[0], pixel[1]))/0.3 - 1 }
			if seen := space.V(at(0), at(1), at(2)); seen.Minus(want).Length() > 0.03 {
				t.Errorf("turned by %v, pixel %v mirrors %v, not %v", turn, pixel, seen, want)
			}
		}
	}
}

// sheet makes upright quads that face z, each from x0 to x1 at a depth, with a u at either end.
func sheet(t *testing.T, quads ...[5]float32) *solid.Mesh {
	file := &meshfile.Mesh{}
	for _, q := range quads {
		first := int32(len(file.Vertices))
		for _, corner := range [][2]int{{0, -1}, {1, -1}, {1, 1}, {0, 1}} {
			y := float32(corner[1])
			file.Vertices = append(file.Vertices, meshfile.Vertex{Position: space.V(q[corner[0]], y, q[2]), U: q[3+corner[0]], V: (1 - y) / 2, Mapped: true})
		}
		file.Triangles = append(file.Triangles, [3]int32{first, first + 1, first + 2}, [3]int32{first, first + 2, first + 3})
	}
	m, err := solid.Import(file)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// sunFrom is a white light of strength 0.5 and nothing else.
func sunFrom(bearing, height float64) shade.Light {
	light := darkness()
	light.Turn, light.Lift = bearing+45, height
	return light
}

var darkness = sync.OnceValue(func() shade.Light {
	return among(surroundings.Key{Color: space.Grey(0.5), Radius: 0.02}, func(space.Vector) space.Vector { return space.Vector{} })
})

func TestANormalMapIsMirroredWithItsUVs(t *testing.T) {
	m, lean := white(1, 0), space.V(0.48, 0.36, 0.8)
	m.Normal = nodetest.Make(nodetest.Picture(4, 4, 3, raster.XY), func(c, _, _ int) float64 { return 0.5 + float64([]float32{lean.X, lean.Y, lean.Z}[c])/2 })
	got := shade.Prepare(serial, m).Dress(serial, sheet(t, [5]float32{-1, 0, 0, 1, 0}, [5]float32{0, 1, 0, 0, 1}), 1, 1).Render(serial, level, sunFrom(40, 30))
	for x, normal := range map[int]space.Vector{24: space.V(-lean.X, lean.Y, lean.Z), 40: lean} {
		if lit, want := raster.ToLinear(got.At(1, x, 32)), 0.5*normal.Dot(space.Heading(40, 30)); tone.Abs(lit-want) > 0.015 {
			t.Errorf("column %d has %v, and by Lambert's law %v", x, lit, want)
		}
	}
}

func TestAMeshShadesItselfButNotThroughItsHoles(t *testing.T) {
	// From 45 degrees, the front sheet's shadow falls from x = -0.4 to 0.
	mesh := sheet(t, [5]float32{-1, 1, -0.3, 0, 0.2}, [5]float32{-1, -0.6, 0.3, 0.6, 0.9})
	for _, alpha := range []float64{1, 0} {
		m := white(1, 0)
		format := nodetest.Picture(side, side, 4, raster.XY)
		format.Alpha = true
		m.Albedo = nodetest.Make(format, func(c, x, _ int) float64 {
			if c == 3 && x > side/2 {
				return alpha
			}
			return 1
		})
		got := shade.Prepare(serial, m).Dress(serial, mesh, 1, 1).Render(serial, level, sunFrom(-45, 0))
		if behind, clear := raster.ToLinear(got.At(1, 28, 32)), raster.ToLinear(got.At(1, 40, 32)); math.Abs(float64(behind/clear)-(1-alpha)) > 0.03 || clear < 0.33 {
			t.Errorf("with alpha %v, the wall has %v behind the sheet and %v beside it", alpha, behind, clear)
		}
	}
}

func TestDisplacementMovesTheOutlineByTheDepth(t *testing.T) {
	// The ground is seen edge on. Half of it stands half the depth above the mean.
	step := nodetest.Make(flat, func(_, x, _ int) float64 { return float64(x / (side / 2)) })
	view := shade.View{Shape: shade.Ground, Width: 128, Height: 128, Camera: shade.Camera{Pitch: -42, Zoom: -0.35, Target: space.V(0, 0.06, -0.04)}}
	surface := shade.Prepare(serial, shade.Material{Height: step, Emission: nodetest.Flat(flat, 1), Depth: 0.1})
	for _, amount := range []float64{1, 2} {
		got := surface.Dress(serial, shade.Ground.Mesh(serial, 4000), 1, amount).Sketch(serial, view, darkness())
		top := 0
		for top < 128 && got.At(1, 84, top) < 0.8 {
			top++
		}
		if want := 64 - amount*0.05*math.Sqrt2/(4.5-math.Sqrt2/2)*256; math.Abs(float64(top)-want) > 1 {
			t.Errorf("times %v, the top is at row %d, not %.1f", amount, top, want)
		}
	}
}

func TestDisplacedShapesHaveNoCracks(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	rough := nodetest.Make(nodetest.Picture(8, 8, 1, raster.XY), func(_, _, _ int) float64 { return random.Float64() })
	surface := shade.Prepare(serial, shade.Material{Height: rough, Emission: nodetest.Flat(rough.Format, 1), Depth: 0.1})
	for _, shape := range []shade.Shape{shade.Sphere, shade.Cube, shade.Cylinder} {
		// So many repeats do not meet at the seams.
		model := surface.Dress(serial, shape.Mesh(serial, 3000), 1.3, 1)
		for yaw := 0.0; yaw < 360; yaw += 45 {
			view := shade.View{Shape: shape, Width: side, Height: side, Camera: shade.Camera{Yaw: yaw, Pitch: 15, Zoom: 1.6}}
			if darkest := slices.Min(model.Sketch(serial, view, darkness()).Plane(1)); darkest < 0.9 {
				t.Errorf("from %v degrees, the backdrop shows through the %s", yaw, shape)
			}
		}
	}
}

func TestAnyTangleOfTrianglesGivesAPicture(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	odd := func() float32 { return []float32{0, 0, 1, -1, 0.5, 1e-12, 1e14, random.Float32()}[random.IntN(8)] }
	bumps := nodetest.Waves(nodetest.Picture(9, 5, 1, raster.XY), 1)
	surface, drawn := shade.Prepare(serial, shade.Material{Height: bumps, Depth: 0.1, Plain: shade.Clay}), 0
	for range 40 {
		file := &meshfile.Mesh{}
		for range 8 {
			file.Vertices = append(file.Vertices, meshfile.Vertex{Position: space.V(odd(), odd(), odd()), Normal: space.V(odd(), 0, odd()), U: odd(), V: odd(), Mapped: odd() != 0})
			file.Triangles = append(file.Triangles, [3]int32{random.Int32N(8), random.Int32N(8), random.Int32N(8)})
		}
		mesh, err := solid.Import(file)
		if err != nil {
			continue
		}
		drawn++
		for _, triangles := range []int{1, 300} {
			got := surface.Dress(serial, mesh.About(triangles), 32, 4).Sketch(serial, shade.View{Width: 17, Height: 19, Camera: shade.Camera{Zoom: 5 * float64(drawn%2)}}, darkness())
			if slices.ContainsFunc(got.Plane(0), func(v float32) bool { return !(v >= 0 && v <= 1.001) }) {
				t.Fatalf("a pixel is out of range for %+v", file)
			}
		}
	}
	if drawn < 20 {
		t.Errorf("only %d were drawn", drawn)
	}
}

// BenchmarkModel draws a cube with every map, on one core.
func BenchmarkModel(b *testing.B) {
	maps := nodetest.Picture(1024, 1024, 3, raster.XY)
	surface := shade.Prepare(serial, shade.Material{Albedo: nodetest.Waves(maps, 1), Height: nodetest.Waves(maps, 2), Roughness: nodetest.Waves(maps, 3), Depth: 0.02})
	light := shade.DefaultLight
	light.Surroundings = surroundings.Studio.Map()
	coarse := surface.Dress(serial, shade.Cube.Mesh(serial, shade.SketchTriangles), 1, 1)
	fine := surface.Dress(serial, shade.Cube.Mesh(serial, shade.FineTriangles), 1, 1)
	b.Run("Sketch", func(b *testing.B) {
		for b.Loop() {
			coarse.Sketch(serial, shade.View{Shape: shade.Cube, Width: 480, Height: 300}, light)
		}
	})
	b.Run("Render", func(b *testing.B) {
		for b.Loop() {
			fine.Render(serial, shade.View{Shape: shade.Cube, Width: 1200, Height: 750}, light)
		}
	})
}
