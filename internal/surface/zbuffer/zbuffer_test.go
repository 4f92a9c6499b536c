package zbuffer_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tilewright/tilewright/internal/base/space"
	"github.com/tilewright/tilewright/internal/surface/zbuffer"
	"github.com/tilewright/tilewright/raster"
)

const width, height = 50, 37

func draw(points []zbuffer.Point, triangles [][3]int32) (seen []zbuffer.Fragment) {
	f := zbuffer.Frame{Width: width, Height: height, Points: points, Triangles: triangles}
	f.Sort(raster.Serial{})
	for band := range f.Bands() {
		seen = append(seen, f.Draw(make([]zbuffer.Fragment, zbuffer.BandRows*width), band, [2]float32{0.5, 0.5}, nil)...)
	}
	return seen
}

// The twin casts a ray through each pixel, and meets the triangles by Cramer's rule.
func TestEachPixelShowsWhatARayMeetsFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var corners []space.Vector
	var points []zbuffer.Point
	var triangles [][3]int32
	for i := range int32(30) {
		x, y, depth := random.Float32()*90-20, random.Float32()*70-15, 1+3*random.Float32()
		corners, points = append(corners, space.V(x, y, 1).Times(depth)), append(points, zbuffer.At(x, y, 1/depth))
		if i%3 == 2 {
			triangles = append(triangles, [3]int32{i - 2, i - 1, i})
		}
	}
	wrong, covered := 0, 0
	for i, got := range draw(points, triangles) {
		ray := space.V(float32(i%width)+0.5, float32(i/width)+0.5, 1)
		var want zbuffer.Fragment
		for n := range triangles {
			a, b, c := corners[3*n], corners[3*n+1], corners[3*n+2]
			wa, wb, wc := ray.Dot(b.Cross(c)), ray.Dot(c.Cross(a)), ray.Dot(a.Cross(b))
			sum := wa + wb + wc
			if near := sum / a.Dot(b.Cross(c)); min(wa/sum, wb/sum, wc/sum) >= 0 && near > want.Near {
				want = zbuffer.Fragment{Near: near, B: wb / sum, C: wc / sum, Triangle: int32(n)}
			}
		}
		if want.Near > 0 {
			covered++
		}
		if got.Triangle != want.Triangle || space.V(got.Near-want.Near, got.B-want.B, got.C-want.C).Length() > 0.005 {
			wrong++
		}
	}
	// Corners are rounded to 1/256 of a pixel, which may move an edge over a pixel's middle.
	if wrong > 4 || covered < width*height/2 {
		t.Errorf("%d of %d covered pixels differ", wrong, covered)
	}
}

func TestNothingLeaksBetweenTrianglesOfAnySize(t *testing.T) {
	for _, radius := range []float64{100, 1e5} {
		points, triangles := []zbuffer.Point{zbuffer.At(20.5, 16.5, 1)}, [][3]int32{}
		for i := range int32(64) {
			sin, cos := math.Sincos(float64(i) * math.Pi / 32)
			points, triangles = append(points, zbuffer.At(float32(20.5+radius*cos), float32(16.5+radius*sin), 1)), append(triangles, [3]int32{0, 1 + i, 1 + (i+1)%64})
		}
		if i := slices.IndexFunc(draw(points, triangles), func(f zbuffer.Fragment) bool { return f.Near == 0 }); i >= 0 {
			t.Errorf("a fan of radius %v leaks at pixel %d", radius, i)
		}
	}
}
